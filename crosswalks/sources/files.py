"""How systems say what a link to a file is for."""

import re

from crosswalks.description import DigitalObject
from crosswalks.sources.terms import key, keys

_THUMBNAIL = re.compile("thumb|vignette|miniatur|vorschau|^preview$")
_THUMBNAIL_CAPTIONS = keys("thumbnail, thumbnail image, Vorschaubild")
_FULL = keys(
    """full, image_full, image-service, image-master, master, reference, image, externer_viewer,
    audio-service, audio-master, video-service, video-master, text-service"""
)
# Some French archives put the number of images, and their folder, where an address belongs.
_NOT_AN_ADDRESS = keys("nombre, répertoire")
MEDIA_TYPE = re.compile(r"(?:application|audio|image|model|text|video)/[\w.+-]+")


def use_of(file: DigitalObject) -> str:
    """One of `vocabulary.FILE_USES`, or "". Unless it is stated, the role or label gives it."""
    if file.use:
        return file.use
    for name in (key(file.role), key(dict(file.attributes).get("label", ""))):
        if _THUMBNAIL.search(name):
            return "thumbnail"
        if name == "manifest" or ("iiif" in name and "image" not in name):
            return "iiif"
        if name in _FULL:
            return "full"
    return "thumbnail" if key(file.title) in _THUMBNAIL_CAPTIONS else ""


def media_type_of(file: DigitalObject) -> str:
    """The stated media type. AtoM and many EAD3 files give it as the role."""
    role = file.role.lower()
    return file.media_type or (role if MEDIA_TYPE.fullmatch(role) else "")


def may_be_relative(file: DigitalObject) -> bool:
    """Whether what stands for its address is a path, which a base address would complete."""
    return key(file.role) not in _NOT_AN_ADDRESS
