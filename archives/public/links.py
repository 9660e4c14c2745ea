"""Which addresses in the catalog may become links."""

import re

_SAFE = re.compile(r"(?:(?:https?|ftp)://[^\s/\\?#]|mailto:\S)[^\x00-\x1f]*", re.I | re.ASCII)


def safe_url(address: str) -> str:
    """The address if it leads to a web page, a file server or e-mail, or else ""."""
    address = address.strip()
    return address if _SAFE.fullmatch(address) else ""
