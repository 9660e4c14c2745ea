"""Factories for the rows that tests make through the ORM.

Defaults are fictional and the same on every run. They fill only what a row needs to make sense,
so a unit is unpublished, as a new one is, until a test says `published=True`. For a whole
hierarchy, inline EAD (`tests.support.ead`) is usually clearer.
"""

import factory
from django.contrib.auth.models import Group, Permission, User
from factory.django import DjangoModelFactory, Password
from rest_framework.authtoken.models import Token

from archives import models
from harvester.models import Harvest, Run
from oai.models import AccessToken, FeedSettings, NamedSet

PASSWORD = "correct horse"


class RowFactory(DjangoModelFactory):
    class Meta:
        abstract = True
        skip_postgeneration_save = True  # a second save would log a second change


def restart_numbering(base=RowFactory):
    """Count from 1 again, so that a test's rows do not depend on the tests before it."""
    for subclass in base.__subclasses__():
        if not subclass._meta.abstract:
            subclass.reset_sequence(1, force=True)
        restart_numbering(subclass)


def many_to_many(name):
    """Lets a factory take the rows of this relation as a list."""

    def link(row, create, related):
        if related:
            getattr(row, name).add(*related)

    return factory.PostGeneration(link)


# Accounts


class UserFactory(RowFactory):
    """`permissions` are codenames, and `repositories` are those that the user works for."""

    class Meta:
        model = User

    username = factory.Sequence("user{}".format)
    email = factory.LazyAttribute(lambda user: f"{user.username}@example.org")
    password = Password(PASSWORD)
    repositories = many_to_many("repositories")

    @factory.post_generation
    def permissions(user, create, codenames):
        if codenames:
            found = Permission.objects.filter(codename__in=codenames)
            assert {one.codename for one in found} == set(codenames), "No such permission."
            user.user_permissions.set(found)


class StaffFactory(UserFactory):
    """May sign in to the admin, and has no permission unless given some."""

    is_staff = True


class ArchivistFactory(StaffFactory):
    """A member of the Archivists group."""

    @factory.post_generation
    def membership(user, create, _):
        if create:
            user.groups.add(Group.objects.get(name="Archivists"))


class SuperuserFactory(StaffFactory):
    is_superuser = True


class ApiTokenFactory(RowFactory):
    class Meta:
        model = Token

    user = factory.SubFactory(StaffFactory)


# The catalog


class RepositoryFactory(RowFactory):
    class Meta:
        model = models.Repository

    short_name = factory.Sequence("Coast {}".format)
    name = factory.LazyAttribute(lambda repository: f"{repository.short_name} Archives")


class ResourceFactory(RowFactory):
    class Meta:
        model = models.Resource

    repository = factory.SubFactory(RepositoryFactory)
    title = factory.Sequence("Lighthouse Station {} records".format)
    level = "collection"


class ComponentFactory(RowFactory):
    """Goes last under its `parent`, or else at the top of its `resource`."""

    class Meta:
        model = models.ArchivalObject

    parent = None
    resource = factory.Maybe(
        "parent", factory.SelfAttribute("parent.resource"), factory.SubFactory(ResourceFactory)
    )
    title = factory.Sequence("Keeper's journal, volume {}".format)
    level = "file"


class AgentFactory(RowFactory):
    class Meta:
        model = models.Agent

    primary_name = "Quill"
    known_to = many_to_many("known_to")


class SubjectFactory(RowFactory):
    class Meta:
        model = models.Subject

    term = "Lighthouses"
    known_to = many_to_many("known_to")


class StatementFactory(RowFactory):
    class Meta:
        model = models.Statement

    resource = factory.SubFactory(ResourceFactory)
    kind = "descrules"
    content = "Described according to DACS."


class PartFactory(RowFactory):
    """Give it a `component` or a `resource`. With neither, it belongs to a new resource."""

    class Meta:
        abstract = True

    component = None
    resource = factory.Maybe("component", None, factory.SubFactory(ResourceFactory))


class IdentifierFactory(PartFactory):
    class Meta:
        model = models.Identifier

    value = factory.Sequence("LH {}".format)


class DateFactory(PartFactory):
    class Meta:
        model = models.Date

    expression = "1920-1929"


class ExtentFactory(PartFactory):
    class Meta:
        model = models.Extent

    value = "2.5 linear feet"


class LanguageFactory(PartFactory):
    class Meta:
        model = models.Language

    code = "fre"


class NoteFactory(PartFactory):
    class Meta:
        model = models.Note

    kind = "scopecontent"
    content = "Daily entries on weather and passing ships."


class AgentLinkFactory(PartFactory):
    class Meta:
        model = models.AgentLink

    agent = factory.SubFactory(AgentFactory)


class SubjectLinkFactory(PartFactory):
    class Meta:
        model = models.SubjectLink

    subject = factory.SubFactory(SubjectFactory)


class ContainerFactory(PartFactory):
    class Meta:
        model = models.Container

    type = "box"
    indicator = factory.Sequence(str)


class DigitalObjectFactory(PartFactory):
    class Meta:
        model = models.DigitalObject

    url = factory.Sequence("https://images.example.org/journals/{}".format)
    title = "Scanned pages"


# The feed


class FeedSettingsFactory(RowFactory):
    """There is only ever one row. If it exists, the given values are changed and the rest stay."""

    class Meta:
        model = FeedSettings

    @classmethod
    def _create(cls, model_class, **values):
        return model_class.objects.update_or_create(pk=1, defaults=values)[0]


class NamedSetFactory(RowFactory):
    class Meta:
        model = NamedSet

    spec = factory.Sequence("selection{}".format)
    name = factory.Sequence("Selection {}".format)
    repositories = many_to_many("repositories")
    resources = many_to_many("resources")


class AccessTokenFactory(RowFactory):
    """Only a digest is saved, so the token that it returns carries the `secret` to send."""

    class Meta:
        model = AccessToken

    name = "Regional portal"

    @classmethod
    def _create(cls, model_class, **values):
        token = model_class(**values)
        token.secret = token.new_secret()
        token.save()
        return token


# Harvesting


class HarvestFactory(RowFactory):
    """Is never due, unless it is given a `due_at`."""

    class Meta:
        model = Harvest

    name = factory.Sequence("Partner archives {}".format)
    url = "https://archives.example.org/oai"
    prefix = "oai_dc"
    destination = Harvest.Destination.STORED


class HarvestRunFactory(RowFactory):
    class Meta:
        model = Run

    line = factory.Sequence("line {}".format)
    url = "https://archives.example.org/oai"
    destination = Harvest.Destination.STORED
