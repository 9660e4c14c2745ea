"""A row of every kind for one repository, all with the same id and the same word in their text.

With one id for everything, a test can fill any route or form without knowing what it asks for.
"""

import contextlib

from django.contrib import admin
from django.contrib.auth.models import Permission
from django.db import models as fields
from django.utils import timezone
from reversion.models import Version

from archives import models
from archives.database import packing
from archives.editing import history, undeleting
from harvester.models import Checkpoint, Harvest, HeldRecord
from oai.models import ConsumerFeed
from tests.support import factories

SITE_WIDE = {
    "auth": "Whoever may change accounts can give themselves any repository.",
    "authtoken": "As for accounts.",
    "axes": "Sign-ins are the site's.",
    "oai.FeedSettings": "There is one for the site.",
    "oai.AccessToken": "A harvester's token is for the whole feed.",
    "oai.NamedSet": "A set may span repositories, and its name is public.",
}
"""Apps and models whose rows belong to no repository. Their screens are still searched."""

WITHOUT_ROWS = {"archives.ApiToken", "oai.FeedStatus", "oai.Item"}
"""Models that only give a screen its place in the admin."""

_PARTS = ("Identifier", "Date", "Extent", "Language", "Note", "Container", "DigitalObject")


def is_site_wide(model):
    return bool({model._meta.app_label, model._meta.label} & SITE_WIDE.keys())


class Holdings:
    """Every record is Internal Only, so `word` has no business on another repository's screens."""

    def __init__(self, key, word):
        self.key, self.word, self.rows = key, word, {}
        self.repository = self._make("Repository", short_name=word, name=word, internal=True)
        self.user = factories.ArchivistFactory(id=key, repositories=[self.repository])
        self.user.user_permissions.set(Permission.objects.all())
        self.rows[type(self.user)] = self.user
        unit = {"title": word, "internal": True}
        self.resource = self._make("Resource", repository=self.repository, **unit)
        self.component = self._make("Component", resource=self.resource, **unit)
        agent = self._make("Agent", primary_name=word, internal=True)
        subject = self._make("Subject", term=word, internal=True)
        self._make("AgentLink", resource=self.resource, agent=agent)
        self._make("SubjectLink", resource=self.resource, subject=subject)
        for name in _PARTS:
            self._make(name, resource=self.resource)
        factories.NoteFactory(id=key + 1, component=self.component, content=word)
        models.Note.objects.filter(pk=key).update(content=word)
        self._make_history([self.repository, self.resource, self.component, agent, subject])
        source = {"name": word, "url": f"https://{word}.example.org/oai"}
        self._make("Harvest", **source, **self._owner())
        self.row_of(Checkpoint, destination="stored")
        self.row_of(HeldRecord, packed=packing.packer()(f"<note>{word}</note>".encode()))
        self.row_of(models.Upload, repository=word)
        self.row_of(ConsumerFeed, profile="primo", sponsors="", title="", admin_email="")
        for model in admin.site._registry:
            if not is_site_wide(model) and model._meta.label not in WITHOUT_ROWS:
                self.row_of(model)

    def _owner(self):
        links = (one for one in Harvest._meta.fields if one.related_model in self.rows)
        return {one.name: self.rows[one.related_model] for one in links}

    def _make(self, name, /, **values):
        row = getattr(factories, f"{name}Factory")(id=self.key, **values)
        self.rows[type(row)] = row
        return row

    def _make_history(self, records):
        """A version of each record and a deletion of each kind, with ids just above `key`."""
        history.keep(self.user, self.word, records)
        self._renumber(Version.objects.filter(revision__user=self.user))
        unit = {"title": self.word, "internal": True}
        doomed = [
            factories.ComponentFactory(id=self.key + 1, resource=self.resource, **unit),
            factories.ResourceFactory(id=self.key + 1, repository=self.repository, **unit),
            factories.AgentFactory(id=self.key + 1, primary_name=f"{self.word} 2", internal=True),
            factories.SubjectFactory(id=self.key + 1, term=f"{self.word} 2", internal=True),
        ]
        factories.AgentLinkFactory(id=self.key + 1, resource=doomed[1], agent=doomed[2])
        factories.SubjectLinkFactory(id=self.key + 1, resource=doomed[1], subject=doomed[3])
        for record in doomed:
            undeleting.delete(self.user, record)
        self._renumber(models.Deletion.objects.filter(revision__user=self.user))

    def _renumber(self, rows):
        for number, row in enumerate(rows.order_by("pk")):
            rows.model.objects.filter(pk=row.pk).update(id=self.key + number)

    def row_of(self, model, **values):
        """Its row of any model, made if need be: linked to its other rows, and full of `word`."""
        model = model._meta.concrete_model
        if model not in self.rows:
            for field in model._meta.fields:
                with contextlib.suppress(LookupError):
                    values.setdefault(field.name, self._value(field))
            self.rows[model] = model._base_manager.create(**values)
            for field in model._meta.many_to_many:
                if field.related_model in self.rows:
                    getattr(self.rows[model], field.name).add(self.rows[field.related_model])
        return self.rows[model]

    def _value(self, field):
        """Raises LookupError to leave the field to its default."""
        if field.is_relation:
            if field.null:
                return self.rows[field.related_model]
            return self.row_of(field.related_model)
        if field.primary_key:
            return self.key
        if field.has_default() or field.null:
            raise LookupError
        if field.choices:
            return field.choices[0][0]
        return {
            fields.TextField: self.word,
            fields.CharField: self.word,
            fields.SlugField: self.word,
            fields.DateTimeField: timezone.now(),
            fields.JSONField: {},
            fields.IntegerField: self.key,
            fields.BigIntegerField: self.key,
            fields.PositiveIntegerField: 1,
        }[type(field)]
