"""Adding to an export what ArchivesSpace has only in JSON.

That is whether a note on access restricts it and until when, and the codes of the languages, which
its EAD leaves out wherever there is a note on language. Only public notes are completed.
"""

from collections.abc import Mapping
from typing import Any

from lxml import etree

from crosswalks.content.markup import Element
from crosswalks.description import Note
from crosswalks.ead.conventions import access
from harvester.archivesspace.api import Api
from harvester.archivesspace.changes import number

_RESTRICTIONS = "{*}accessrestrict[@id]"


def complete(api: Api, repository: str, units: Mapping[str, Element]) -> None:
    """`units` are the `<archdesc>` and the components, by URI."""
    wanted = [
        uri
        for uri, unit in units.items()
        if unit.find(_RESTRICTIONS) is not None or _lacks_language_codes(unit)
    ]
    for kind in ("resources", "archival_objects"):
        ids = [number(uri) for uri in wanted if f"/{kind}/" in uri]
        for record in api.records(f"{repository}/{kind}", ids):
            if (unit := units.get(record["uri"])) is not None:
                _add_restrictions(unit, record)
                _add_language_codes(unit, record)


def _add_restrictions(unit: Element, record: dict[str, Any]) -> None:
    notes = [one for one in record.get("notes", ()) if one.get("type") == "accessrestrict"]
    flagged = len(notes) == 1 and (record.get("restrictions_apply") or record.get("restrictions"))
    for element in unit.findall(_RESTRICTIONS):
        own = (n for n in notes if element.get("id", "").endswith(n.get("persistent_id") or "?"))
        terms = next((one.get("rights_restriction") for one in own), None) or {}
        restricted = flagged or terms.get("end") or terms.get("local_access_restriction_type")
        status, end = "restricted" if restricted else "", str(terms.get("end") or "")
        for name, value in access.attributes(Note("accessrestrict", status=status, end_date=end)):
            element.set(name, value)


def _lacks_language_codes(unit: Element) -> bool:
    has_note = unit.find("{*}did/{*}langmaterial") is not None
    return has_note and unit.find("{*}did/{*}langmaterial/{*}language[@langcode]") is None


def _add_language_codes(unit: Element, record: dict[str, Any]) -> None:
    stated = (one.get("language_and_script") or {} for one in record.get("lang_materials", ()))
    languages, did = [one for one in stated if one.get("language")], unit.find("{*}did")
    if not (languages and did is not None and _lacks_language_codes(unit)):
        return
    namespace = etree.QName(did).namespace
    holder = etree.SubElement(did, etree.QName(namespace, "langmaterial"))
    for one in languages:
        element = etree.SubElement(holder, etree.QName(namespace, "language"))
        element.set("langcode", one["language"])
        if one.get("script"):
            element.set("scriptcode", one["script"])
