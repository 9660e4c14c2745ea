from collections.abc import Sequence
from typing import ClassVar

from archives.public_view import PublicView


class Follower:
    """Something derived from the public description. An instance serves for one resource."""

    name: ClassVar[str]
    needs_whole_tree: ClassVar[bool] = False
    priority: ClassVar[int] = 0  # the lowest goes first

    def fingerprint(self) -> str:
        """Of the code and settings that this instance will use: any change redoes everything."""
        raise NotImplementedError

    def update(self, view: PublicView) -> None:
        """Commit what the view's records call for, and drop what is no longer public."""
        raise NotImplementedError


Followers = Sequence[type[Follower]]
REGISTERED: list[type[Follower]] = []


def register(follower: type[Follower]) -> None:
    """For `AppConfig.ready`."""
    if follower not in REGISTERED:
        REGISTERED.append(follower)
        REGISTERED.sort(key=lambda one: one.priority)
