"""The repository that a finding aid belongs to."""

import itertools
import re
from collections.abc import Iterable, Iterator

from anyascii import anyascii

from archives.importing.identity import digest, words
from archives.models import Repository
from crosswalks import description
from crosswalks.records.redaction import redact_markup

UNKNOWN = "Unknown repository"
_SHORT_NAME_LENGTH = 40


def key(stated: description.Repository) -> str:
    """A key for the name that ignores punctuation and how it is split into name and subarea."""
    name = sorted(words(f"{stated.name} {stated.subarea} {stated.parent_institution}"))
    return digest(" ".join(name) or stated.agency_code.casefold() or UNKNOWN)


def by_code(code: str) -> Repository | None:
    if named := Repository.objects.filter(short_name__iexact=code).first():
        return named
    coded = list(Repository.objects.filter(agency_code__iexact=code)[:2])
    return coded[0] if len(coded) == 1 else None


def find(stated: description.Repository) -> Repository | None:
    """The repository that has this name, or that earlier files with it were matched to."""
    wanted = key(stated)

    def candidates() -> Iterator[Repository]:
        yield from Repository.objects.filter(resources__import_source__repository_key=wanted)[:1]
        yield from (one for one in Repository.objects.order_by("pk") if key(one.value) == wanted)

    fitting = (one for one in candidates() if not _codes_clash(one.agency_code, stated.agency_code))
    return next(fitting, None)


def create(source: description.Description, short_name: str = "") -> Repository:
    stated = source.repository
    if source.root.internal:  # or a later, public file would publish this one's details
        stated = stated._replace(address="", url="")
    name = stated.name or short_name or stated.agency_code or UNKNOWN
    if not short_name:
        stem = stated.short_name or _shorten(stated.subarea or name)
        names = itertools.chain([stem], (f"{stem} {n}" for n in itertools.count(2)))
        short_name = next(
            one for one in names if not Repository.objects.filter(short_name__iexact=one).exists()
        )
    fields = stated._replace(name=name, short_name=short_name, internal=False)
    return Repository.objects.create(**fields._asdict())


def follow_marks(repository: Repository, new: description.Description) -> list[str]:
    """Stop publishing details of the repository that a new version marks Internal Only."""
    notes = [note for note in new.root.notes if note.kind == "repository"]
    said = _words_and_links(note.content for note in notes)
    shown = _words_and_links(redact_markup(note.content) for note in notes if not note.internal)

    def is_hidden(value: str) -> bool:
        wanted = set(words(value))
        return wanted <= said and not wanted <= shown

    findings = []
    for name in ("address", "url", "subarea", "parent_institution"):
        if is_hidden(getattr(repository, name)):
            Repository.objects.filter(pk=repository.pk).update(**{name: ""})
            findings.append(f"The repository's {name} is now marked internal, and was removed.")
    if is_hidden(repository.name):
        findings.append(
            f"The repository's name is marked internal, but “{repository}” holds this resource "
            "and is named in its records. Rename it, or move the resource, in the admin."
        )
    return findings


def unused_defaults(repository: Repository, new: description.Description) -> list[str]:
    """A file does not change an existing repository's defaults, which all its records share."""
    return [
        f"The file gives “{value}” as its repository's {name.replace('_', ' ')}, which was not "
        f"applied to “{repository}”. To use it, enter it there."
        for name in ("default_rights_uri", "link_base_url", "description_rights")
        if (value := getattr(new.repository, name)) and value != getattr(repository, name)
    ]


def _words_and_links(markups: Iterable[str]) -> set[str]:
    return set(re.findall(r"\w+", " ".join(markups).casefold()))


def _codes_clash(one: str, other: str) -> bool:
    """Whether two agency codes differ. A country prefix is ignored: US-DLC matches DLC."""
    one, other = one.casefold(), other.casefold()
    return not (one.endswith(other) or other.endswith(one))


def _shorten(name: str) -> str:
    parts = re.findall(r"[A-Za-z0-9]+", anyascii(name)) or ["Repository"]
    while len(parts) > 1 and (len(" ".join(parts)) > _SHORT_NAME_LENGTH or parts[-1].islower()):
        parts.pop()
    return " ".join(parts)[:_SHORT_NAME_LENGTH]
