"""Usual values for fields that take any text. The browser offers them as one types."""

from crosswalks import vocabulary

LISTS = {
    "container": (
        *("box", "folder", "volume", "reel", "item", "carton", "oversize", "map-case", "drawer"),
        *("tube", "envelope", "album", "cassette", "disc", "frame", "page"),
    ),
    "unit": (
        *("linear feet", "cubic feet", "linear metres", "boxes", "folders", "items", "volumes"),
        *("leaves", "pages", "photographs", "reels", "cassettes", "files"),
        *("megabytes", "gigabytes"),
    ),
    "relator": (
        *("addressee", "architect", "artist", "author", "cartographer", "collector", "compiler"),
        *("composer", "contributor", "correspondent", "depositor", "donor", "editor"),
        *("former owner", "illustrator", "interviewee", "interviewer", "performer"),
        *("photographer", "publisher", "speaker", "translator"),
    ),
    "media-type": (
        *("image/jpeg", "image/png", "image/tiff", "application/pdf", "audio/mpeg", "video/mp4"),
    ),
    "level": tuple(vocabulary.LEVELS.values()),
    "type": tuple(vocabulary.TYPES.values()),
}

FOR_FIELDS = {
    ("container", "type"): "container",
    ("extent", "unit"): "unit",
    ("agentlink", "relator"): "relator",
    ("digitalobject", "media_type"): "media-type",
}
"""The list for each part's field, by the names of its model and column."""
