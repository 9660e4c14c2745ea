import contextlib
from collections.abc import Iterator

from django.db import transaction

from archives.database.locks import lock


@contextlib.contextmanager
def writing() -> Iterator[None]:
    """A transaction on the published tables.

    They have one writer at a time, so that segments become visible in the order of their keys.
    Rendering, which takes the time, happens outside.
    """
    with lock("feed"), transaction.atomic():
        yield
