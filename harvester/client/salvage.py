"""Saving the sound records of a page that is not well-formed.

ArchivesSpace copies staff's markup into its pages unchecked. Each payload is mended as `import_ead`
would mend it, and one that still cannot be read is replaced by a note of why. Nothing is guessed.
"""

import json
import re
from typing import NamedTuple

from lxml import etree

from crosswalks.ead.reading import entities
from crosswalks.ead.report import EadError, Report
from crosswalks.sources import broken_xml

FAULT = "malformed-payload"
"""The processing instruction that stands in for a payload. `read_fault` reads it."""

_PREFIX = r"(?:[\w.-]+:)?"
_ENVELOPE = re.compile(rf"<{_PREFIX}OAI-PMH[\s>]")
_ENVELOPE_END = re.compile(rf"</{_PREFIX}OAI-PMH\s*>")
_RECORD = re.compile(rf"<{_PREFIX}record(?:\s[^<>]*)?>\s*<{_PREFIX}header[\s>]")
_METADATA = re.compile(rf"</{_PREFIX}header\s*>\s*<({_PREFIX}metadata)(?:\s[^<>]*)?>")
_NAMESPACE = re.compile(r"""\sxmlns:([\w.-]+)\s*=\s*("[^"<]*"|'[^'<]*')""")
_FIRST_TAG = re.compile(r"<!--.*?-->|(<[^\W\d][\w.:-]*)", re.S)
_MOST_PREFIXES = 4
_INERT = {ord(sign): f"\\u{ord(sign):04x}" for sign in "<>&"}  # as JSON escapes them


class Malformed(Exception):
    """The message says what is wrong, and on which line."""


class Salvaged(NamedTuple):
    text: str
    mended: bool  # whether anything was changed, besides leaving payloads out


def salvage(text: str) -> Salvaged:
    """The text with its payloads mended. A page that was cut short is left for another try."""
    envelope = _ENVELOPE.search(text, 0, 4096)
    if not envelope:
        try:
            return Salvaged(mend(text), True)
        except Malformed:
            return Salvaged(text, False)
    if "<!DOCTYPE" in text[: envelope.start()] or not _ENVELOPE_END.search(text[-4096:]):
        return Salvaged(text, False)
    starts = [match.start() for match in _RECORD.finditer(text)]
    head = text[: starts[0]] if starts else text
    records = [
        _record(text[start:end], head)
        for start, end in zip(starts, [*starts[1:], len(text)], strict=False)
    ]
    whole = head + "".join(one.text for one in records)
    settled = entities.settle(whole, Report()) if "<!ENTITY" not in whole else whole
    return Salvaged(settled, settled != whole or any(one.mended for one in records))


def read_fault(text: str) -> tuple[str, str]:
    """What was wrong with a payload and, if it was a finding aid, its text."""
    try:
        why, payload = json.loads(text)
        return str(why), str(payload)
    except (ValueError, TypeError):
        return text, ""


def mend(xml: str, declarations: dict[str, str] | None = None) -> str:
    """Resolve HTML's entities, and declare missing prefixes. Raises `Malformed`.

    `declarations` are the prefixes in force around it, with their namespaces in quotation marks.
    """
    if xml.lstrip().startswith("<?xml"):
        xml = xml[broken_xml.after_declaration(xml) :]
    try:
        xml = entities.settle(xml, Report())
    except EadError as error:
        raise Malformed(str(error)) from None
    around = "".join(f" xmlns:{name}={value}" for name, value in (declarations or {}).items())
    before, after = ("", "") if declarations is None else (f"<metadata{around}>", "</metadata>")
    for _ in range(_MOST_PREFIXES + 1):
        try:
            etree.fromstring(f"{before}{xml}{after}".encode(), parser())
        except etree.XMLSyntaxError as error:
            why = f"{broken_xml.cause(error)} (line {error.lineno} of it)"
            prefix = broken_xml.undeclared_prefix(error)
            tag = next((one for one in _FIRST_TAG.finditer(xml) if one[1]), None)
            if not (prefix and tag):
                break
            xml = xml[: tag.end()] + broken_xml.stand_in_namespace(prefix) + xml[tag.end() :]
        else:
            return xml
    raise Malformed(f"Its XML is not well-formed: {why}. Correct the markup at the source.")


def parser() -> etree.XMLParser:
    return etree.XMLParser(
        resolve_entities="internal", no_network=True, huge_tree=True, collect_ids=False
    )


def _record(text: str, head: str) -> Salvaged:
    """`text` runs from the start of a record to the start of the next, or the end of the page."""
    opening = _METADATA.search(text)
    end = text.rfind(f"</{opening[1]}") if opening else -1
    if not opening or end < opening.end():
        return Salvaged(text, False)
    before, payload, after = text[: opening.end()], text[opening.end() : end], text[end:]
    try:
        mended = mend(payload, dict(_NAMESPACE.findall(head + before)))
    except Malformed as fault:
        facts = json.dumps([str(fault), payload if "</ead" in payload else ""]).translate(_INERT)
        return Salvaged(f"{before}<?{FAULT} {facts}?>{after}", False)
    return Salvaged(before + mended + after, mended != payload)
