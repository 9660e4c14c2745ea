"""Checking the public catalog against a profile, with no feed. It stores nothing."""

from collections.abc import Iterator

from archives.database.locks import snapshot
from archives.descriptions import public_view
from archives.descriptions.public_view import PublicView
from archives.models import Resource
from archives.site import addresses
from crosswalks.profiles import Profile
from oai.consumers.checking import Checked, Rules
from oai.consumers.verdicts import Verdict
from oai.models import ConsumerFeed, FeedSettings
from oai.publishing.identifiers import Scheme


def with_defaults(profile: Profile, name: str = "") -> ConsumerFeed:
    """A feed, not yet saved, of all in the catalog that the profile asks for."""
    return ConsumerFeed(
        name=name,
        profile=profile.name,
        whole_catalog=True,
        top_level_only=profile.top_level_only,
        digitized_only=profile.digitized_only,
    )


def verdicts_of(rules: Rules, resource: Resource) -> list[Verdict]:
    with snapshot():
        if rules.criteria.top_level_only and not rules.need_whole_tree:
            view = public_view.of_unit(resource)
        else:
            view = public_view.whole(resource.pk)
    return [one.verdict for one in checked(rules, view)]


def checked(rules: Rules, view: PublicView) -> Iterator[Checked]:
    """As the publisher would find them."""
    return rules.checked(view, addresses.page_urls(addresses.shared_url()), identifiers(view))


def identifiers(view: PublicView) -> dict[str, str]:
    units = list(view.description.root.walk()) if view.description else []
    return Scheme(FeedSettings.load()).identifiers(units)
