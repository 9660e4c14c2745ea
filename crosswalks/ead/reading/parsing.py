"""From a file's bytes to its `<ead>` elements, or to an error that says what is wrong."""

import re
from typing import Any

from lxml import etree

from crosswalks.content.markup import ILLEGAL, TOO_DEEP, Element
from crosswalks.ead.reading import entities
from crosswalks.ead.report import EadError, Report
from crosswalks.limits import MAX_FILE_BYTES, MAX_NESTING, MEBIBYTE
from crosswalks.sources import broken_xml, decoding

_DOUBLE_ENCODED = re.compile("Ã[\xa1-\xbc]|â€[™œ“”]")
_COMMON_BYTES = b"\t\n" + bytes(range(0x20, 0x80))
_CONTROL_BYTES = re.compile(rb"[\x00-\x1f]|\xc2[\x80-\x9f]|\xed[\xa0-\xbf]|\xef\xbf[\xbe\xbf]")
_EAD_START = re.compile(r"<(?:[\w.-]+:)?ead(?=[\s>])", re.I)
_NESTING_MESSAGE = (
    f"Elements are nested more than {MAX_NESTING} deep. Look for tags that are closed too late."
)
_SEND_EAD = "Export the finding aid as EAD XML and import that file."


class _NoOtherFiles(etree.Resolver):
    """Answers every request for a DTD or external entity with nothing, whatever the options."""

    def resolve(self, url: Any, public_id: Any, context: Any) -> Any:
        return self.resolve_string("", context)


def ead_elements(data: bytes, report: Report) -> list[Element]:
    """The finding aids in a file, which may wrap them in something else. Raises `EadError`."""
    text = _text(data, report)
    root = _parse(entities.settle(text, report), report)
    if too_deep := TOO_DEEP(root):
        raise EadError(_NESTING_MESSAGE, too_deep[0].sourceline)
    if _is_ead(root):
        return [root]
    found = [
        element
        for element in root.iter(etree.Element)
        if _is_ead(element) and not any(map(_is_ead, element.iterancestors()))
    ]
    if not found:
        raise EadError(_why_no_ead(root), root.sourceline or 0)
    for group in root.iter("{*}eadgrp"):
        report.add(group, "What <eadgrp> says about the group as a whole was not imported.")
    return found


def local_name(name: object) -> str:
    return str(name).rpartition("}")[2].lower()


def _is_ead(element: Element) -> bool:
    return local_name(element.tag) == "ead"


def _text(data: bytes, report: Report) -> str:
    if len(data) > MAX_FILE_BYTES:
        raise EadError(
            f"The file is larger than {MAX_FILE_BYTES // MEBIBYTE} MiB. "
            "Split it into several finding aids."
        )
    _refuse_other_kinds(data)
    try:
        text, guessed_line = broken_xml.decode(data)
    except decoding.DecodingError as error:
        raise EadError(str(error), error.line) from None
    _refuse_other_kinds(text[:1024].encode(errors="replace"))
    if guessed_line:
        report.add(guessed_line, "Bytes that are not UTF-8 were read as Windows-1252.")
    return _without_declaration(_checked_characters(text, report))


def _refuse_other_kinds(data: bytes) -> None:
    if kind := decoding.file_kind(data):
        raise EadError(f"This is {kind}, not EAD. {_SEND_EAD}")


def _checked_characters(text: str, report: Report) -> str:
    if "\r" in text:
        text = text.replace("\r\n", "\n").replace("\r", "\n")
    if ("Ã" in text or "â€" in text) and (match := _DOUBLE_ENCODED.search(text)):
        report.add(
            text.count("\n", 0, match.start()) + 1,
            f"“{match[0]}” looks like text that was encoded twice. It was kept as it is.",
        )
    return _without_control_characters(text, report) if _may_have_controls(text) else text


def _may_have_controls(text: str) -> bool:
    """A quick test for control characters, several times faster than searching the text."""
    rare = text.encode(errors="surrogatepass").translate(None, _COMMON_BYTES)
    return _CONTROL_BYTES.search(rare) is not None


def _without_control_characters(text: str, report: Report) -> str:
    text = decoding.without_c1_controls(text)
    if match := ILLEGAL.search(text):
        text, count = ILLEGAL.subn(" ", text)
        line = text.count("\n", 0, match.start()) + 1
        report.add(line, "A control character that XML forbids became a space.", count)
    return text


def _without_declaration(text: str) -> str:
    """Removes the XML declaration, which may be misplaced or wrong. Line numbers do not change."""
    end = broken_xml.after_declaration(text)
    if end == len(text):
        raise EadError(f"The file is empty. {_SEND_EAD}")
    body = text[end:]
    if not body.lstrip().startswith("<"):
        line = text.count("\n", 0, len(text) - len(body.lstrip())) + 1
        start = " ".join(body[:200].split())[:40]
        raise EadError(f"This is not XML: it begins with “{start}”. {_SEND_EAD}", line)
    return "\n" * text.count("\n", 0, end) + body


def _parse(text: str, report: Report, declared: tuple[str, ...] = ()) -> Element:
    parser = etree.XMLParser(resolve_entities="internal", no_network=True, huge_tree=True)
    parser.resolvers.add(_NoOtherFiles())
    try:
        return etree.fromstring(text.encode(), parser)
    except etree.XMLSyntaxError as error:
        prefix = broken_xml.undeclared_prefix(error)
        if not prefix or prefix in declared or len(declared) > 3:
            raise _explained(error) from None
        report.add(error.lineno or 0, f"The prefix {prefix}: is used but never declared.")
    text = _EAD_START.sub(lambda tag: tag[0] + broken_xml.stand_in_namespace(prefix), text)
    return _parse(text, report, (*declared, prefix))


def _explained(error: etree.XMLSyntaxError) -> EadError:
    cause = broken_xml.cause(error)
    line = error.lineno or 0
    if "Excessive depth" in cause:
        return EadError(_NESTING_MESSAGE, line)
    if "amplification" in cause or "entity reference loop" in cause:
        return EadError(entities.TOO_MUCH_EXPANSION, line)
    if "EntityRef" in cause:
        cause, advice = "an & starts no entity", "Write it as &amp;."
    elif "Premature end" in cause:
        advice = "The file may have been cut short: export or download it again."
    elif "SystemLiteral" in cause or "Space required after the Public" in cause:
        advice = "Give the DOCTYPE a file name after its public identifier, or remove it."
    else:
        advice = "Correct it in an XML editor and import the file again."
    return EadError(f"The XML is not well-formed: {cause}. {advice}", line)


def _why_no_ead(root: Element) -> str:
    name = etree.QName(root).localname
    if name != "OAI-PMH":
        return f"This is XML, but <{name}> holds no <ead> element. {_SEND_EAD}"
    error = root.find("{*}error")
    what = "holds no EAD" if error is None else f"is the error {error.get('code')}"
    return f"This OAI-PMH response {what}. Request a record in an EAD format, such as oai_ead."
