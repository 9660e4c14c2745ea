"""What a new site has yet to do, for the admin's first page."""

from typing import Any, NamedTuple

from django.apps import apps
from django.urls import NoReverseMatch, reverse

from archives import visibility
from archives.models import Repository, Resource


class Step(NamedTuple):
    words: str
    url: str
    done: bool


def has_placeholder(name: str) -> bool:
    """Whether this feed setting is still its default. A project may leave the feed out."""
    if not apps.is_installed("oai"):
        return False
    model: Any = apps.get_model("oai", "FeedSettings")
    return not model.objects.exclude(**{name: model._meta.get_field(name).default}).exists()


def steps() -> list[Step]:
    """Empty once all are done."""
    staffed = Repository.objects.filter(staff__isnull=False).exists()
    needed = [
        _step("Add your repository", "archives_repository_add", Repository.objects.exists()),
        _step(
            "Set the feed's identifier prefix and contact address",
            "oai_feedsettings_changelist",
            not (has_placeholder("identifier_prefix") or has_placeholder("admin_email")),
        ),
        _step("Upload or describe a collection", "archives_upload_add", Resource.objects.exists()),
        _step(
            "Publish it",
            "archives_resource_changelist",
            Resource.objects.filter(visibility.public(Resource)).exists(),
        ),
    ]
    colleagues = _step(
        "Add colleagues, if any, to the group Archivists and to a repository's staff",
        "auth_user_add",
        staffed,
    )
    if all(step.done or not step.url for step in needed):
        return []
    return [step for step in (*needed, colleagues) if step.url]


def _step(words: str, view: str, done: bool) -> Step:
    try:
        return Step(words, reverse(f"admin:{view}"), done)
    except NoReverseMatch:
        return Step(words, "", done)
