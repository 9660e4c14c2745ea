"""Reading a finding aid, and telling cheaply whether it is still as it was."""

import hashlib
from typing import NamedTuple

from django.forms import model_to_dict

from archives import visibility
from archives.database.locks import snapshot
from archives.descriptions import public_view
from archives.models import ListedResource, Resource
from archives.public.finding_aid import document
from archives.public.finding_aid.document import Document
from archives.search import unindexed
from archives.site import addresses

_LAYOUT = 2  # raise it when a change alters the page or the PDF
MOST_COMPONENTS_OF_A_SMALL_ONE = 1000


class Busy(Exception):
    """The page or PDF cannot be made just now, and the reader should ask again."""


class Current(NamedTuple):
    resource: Resource
    version: str
    """Differs after any change. It is empty while one is pending, and then matches nothing."""

    def is_small(self) -> bool:
        return not self.resource.components.all()[MOST_COMPONENTS_OF_A_SMALL_ONE:].exists()


def current(**lookup: str | int) -> Current | None:
    """None if the resource is hidden or does not exist."""
    with snapshot():
        public = Resource.objects.filter(visibility.public(Resource)).select_related("repository")
        if (resource := public.filter(**lookup).first()) is None:
            return None
        revisions = list(ListedResource.objects.filter(pk=resource.pk).values_list("revision"))
        if not revisions or resource.pk in unindexed.changes():
            return Current(resource, "")
    repository = model_to_dict(resource.repository, exclude=["staff"])
    facts = _LAYOUT, resource.local_id, revisions, repository, addresses.base_url()
    return Current(resource, hashlib.sha256(repr(facts).encode()).hexdigest())


def read(resource_id: int) -> tuple[Document, str] | None:
    """The finding aid, and the version that it had at that same moment."""
    with snapshot():
        now = current(pk=resource_id)
        view = public_view.whole(resource_id) if now else None
    if not (now and view and view.description):
        return None
    finding_aid, repository = view.description.finding_aid, now.resource.repository
    return document.build(view.records(), finding_aid, repository), now.version
