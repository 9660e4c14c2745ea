"""All feeds share the published tables, in which a format's name says whose records they are.

/oai stores `oai_dc`, and the consumer feed `dpla` stores `dpla/oai_dc`. No prefix has a slash.
"""

from django.db.models import Q


def name(feed: str, prefix: str) -> str:
    return f"{feed}/{prefix}" if feed else prefix


def parts(stored: str) -> tuple[str, str]:
    """The feed's name, which is empty for /oai, and the prefix."""
    feed, _, prefix = stored.rpartition("/")
    return feed, prefix


def in_feed(feed: str, column: str = "format") -> Q:
    if feed:
        return Q(**{f"{column}__startswith": f"{feed}/"})
    return ~Q(**{f"{column}__contains": "/"})
