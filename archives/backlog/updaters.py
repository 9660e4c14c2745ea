"""The base class and the register of whatever the change log keeps up to date."""

from collections.abc import Callable, Iterable, Sequence
from typing import ClassVar

from archives.descriptions.public_view import PublicView
from archives.models import Resource
from crosswalks.old_names import former_arguments


class Updater:
    """Keeps one product of the public description current, such as the search index.

    A new instance is made for each resource that is updated.
    """

    name: ClassVar[str]
    needs_whole_tree: ClassVar[bool] = False
    in_parts: ClassVar[bool] = False  # in the background, a large resource comes a part at a time
    priority: ClassVar[int] = 0  # the lowest goes first

    def fingerprint(self) -> str:
        """A text that identifies this updater's code and settings.

        When it changes, every resource is updated again, in the background.
        """
        raise NotImplementedError

    def withdraws_since(self, fingerprint: str) -> bool:
        """Whether what was made under that fingerprint may not be served while it is redone.

        The fingerprint is empty if none is known.
        """
        return False

    def resources_to_redo(self) -> Iterable[int]:
        """Those that a new fingerprint may bear on."""
        return Resource.objects.values_list("pk", flat=True)

    def update(self, view: PublicView) -> None:
        """Commit what the view's records call for, and drop what is no longer public."""
        raise NotImplementedError


Updaters = Sequence[type[Updater]]
REGISTERED: list[type[Updater]] = []
_sources: list[Callable[[], Updaters]] = []


@former_arguments(follower="updater")
def register(updater: type[Updater]) -> None:
    """Add an updater. Call this from `AppConfig.ready`."""
    if updater not in REGISTERED:
        REGISTERED.append(updater)
        REGISTERED.sort(key=lambda one: one.priority)


def register_source(source: Callable[[], Updaters]) -> None:
    """Add updaters that come and go with rows of the database. They run after the others."""
    if source not in _sources:
        _sources.append(source)


def current() -> Updaters:
    """Every updater that there is now."""
    return [*REGISTERED, *(one for source in _sources for one in source())]
