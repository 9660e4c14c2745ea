"""Names of the first release that have nothing left to do, kept so that programs still run."""

from collections.abc import Callable
from typing import Any

Application = Callable[[dict[str, Any], Any], Any]


def staff_first(application: Application, claimed_until: Any = None) -> Application:
    """The application itself: `oai.serving.pacing` shares a process between staff and the feed."""
    return application
