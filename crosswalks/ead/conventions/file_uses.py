"""Where EAD keeps a digital object's use and media type."""

from crosswalks.content.markup import collapse
from crosswalks.description import Attributes, DigitalObject
from crosswalks.ead.conventions import carried
from crosswalks.sources import files
from crosswalks.vocabulary import FILE_USES

_ROLES = {"thumbnail": "image-thumbnail", "iiif": "iiif-manifest"}
"""What other programs are told, when the link has no role of its own."""


def attributes(link: DigitalObject) -> Attributes:
    """The link's attributes and role, with whatever they would not say by themselves."""
    fields, role = {}, collapse(link.role).strip()
    unstated = link._replace(use="", media_type="", role=role)
    if link.use in FILE_USES and link.use != files.use_of(unstated):
        fields["use"] = link.use
        if not role and link.use in _ROLES:
            role, fields["role"] = _ROLES[link.use], "added"
    media_type = collapse(link.media_type)
    if media_type and media_type != files.media_type_of(unstated):
        fields["media_type"] = media_type
    return (*carried.with_fields(link.attributes, fields), ("role", role))


def completed(link: DigitalObject, fields: dict[str, str]) -> DigitalObject:
    """A link as it was read, with the `fields` that `attributes` stored."""
    use = fields.get("use", "")
    if "role" in fields and link.role == _ROLES.get(use):
        link = link._replace(role="")
    return link._replace(
        use=use if use in FILE_USES else files.use_of(link),
        media_type=collapse(fields.get("media_type", "")) or files.media_type_of(link),
    )
