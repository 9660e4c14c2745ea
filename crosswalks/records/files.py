"""A unit's links to files, as records publish them."""

import re
from collections.abc import Iterable
from urllib.parse import urlsplit

from crosswalks.content import links
from crosswalks.content.text import MAX_CHARACTERS
from crosswalks.description import DigitalObject
from crosswalks.sources.files import media_type_of, use_of

FULL, MANIFEST, THUMBNAIL = "full", "iiif", "thumbnail"

_ORDER = {MANIFEST: 1, THUMBNAIL: 2}
_MANIFEST = re.compile(r"/manifest\.json\Z|iiif.*/manifest\Z", re.I)
_DESCRIPTION = re.compile(r"\b(?:catalog(?:ue)?|bibliographic) record\b", re.I)
_ON_REQUEST = re.compile(r"reading[ _-]room|\brequest\b", re.I)
# Not the `mimetypes` module, whose answers depend on the machine.
_BY_EXTENSION = {
    "gif": "image/gif",
    "jp2": "image/jp2",
    "jpeg": "image/jpeg",
    "jpg": "image/jpeg",
    "mov": "video/quicktime",
    "mp3": "audio/mpeg",
    "mp4": "video/mp4",
    "pdf": "application/pdf",
    "png": "image/png",
    "tif": "image/tiff",
    "tiff": "image/tiff",
    "wav": "audio/wav",
}


def published(files: Iterable[DigitalObject]) -> list[DigitalObject]:
    """Those with an absolute address, each with its `use`: full objects first, thumbnails last."""
    found: dict[str, DigitalObject] = {}
    for file in sorted(map(_completed, files), key=lambda file: _ORDER.get(file.use, 0)):
        if 0 < len(file.url) <= MAX_CHARACTERS:
            found.setdefault(file.url, file)
    return list(found.values())


def is_a_description(file: DigitalObject) -> bool:
    """Whether it leads to a catalog's record or to a way of asking, and not to the material."""
    return bool(
        _DESCRIPTION.search(f"{file.title} {file.description}") or _ON_REQUEST.search(file.role)
    )


def _completed(file: DigitalObject) -> DigitalObject:
    url = links.absolute(file.url)
    use = use_of(file) or (MANIFEST if _MANIFEST.search(url) else FULL)
    path = urlsplit(url).path
    extension = "" if ":" in path else path.rpartition(".")[2]  # "File:Tide.jpg" is a wiki's page
    media_type = media_type_of(file) or _BY_EXTENSION.get(extension.lower(), "")
    return file._replace(url=url, use=use, media_type=media_type)
