"""Rewrites EAD3's `<control>` as EAD 2002's `<eadheader>`."""

from crosswalks.content.markup import Element
from crosswalks.ead.conventions.marks import dissolve, mark, marked, push_down
from crosswalks.ead.reading.content import public_text
from crosswalks.ead.report import Report
from crosswalks.ead.trees import Node, build, fill, joined, replace, take

_STATEMENTS = {"languagedeclaration": "langusage", "conventiondeclaration": "descrules"}
_NOTES = (
    "otherrecordid",
    "representation",
    "localcontrol",
    "localtypedeclaration",
    "rightsdeclaration",
    "sources",
)


def convert(control: Element, report: Report) -> None:
    control.tag = "eadheader"
    for recordid in control.iterchildren("recordid"):
        recordid.tag = "eadid"
    for element in list(control):
        if element.tag in _STATEMENTS:
            _declaration(element, report)
        elif element.tag in _NOTES:
            replace(element, [_note(element, report)])
        elif element.tag == "maintenanceagency":
            _agency(element, control, report)
        elif element.tag == "maintenancehistory":
            _history(element, report)
        elif element.tag in ("maintenancestatus", "publicationstatus"):
            _status(element, control, report)


def _phrases(element: Element, report: Report) -> list[Node]:
    """The words of a structured element, as a run of text that keeps its links and languages."""
    phrases: list[list[Node]] = []
    for node in take(element):
        if isinstance(node, str) or node.tag in ("language", "abbr", "citation", "emph", "extref"):
            phrases.append([node])
        else:
            fill(node, _phrases(node, report))
            phrases.append(dissolve(node, report))
    return joined(phrases, " ")


def _declaration(element: Element, report: Report) -> None:
    language, script = element.find("language"), element.find("script")
    if language is not None and script is not None and not marked(script):
        language.set("scriptcode", script.attrib.pop("scriptcode", ""))
    element.tag = _STATEMENTS[str(element.tag)]
    fill(element, _phrases(element, report))


def _note(element: Element, report: Report) -> Element:
    words = _phrases(element, report)
    if href := element.attrib.pop("href", ""):
        words = [link := build("extref", words, element)]
        link.set("href", href)
    note = build("note", [build("p", words, element)], element)
    note.attrib.update({"label": str(element.tag), **element.attrib})
    return build("notestmt", [note], element)


def _agency(agency: Element, control: Element, report: Report) -> None:
    eadid, code = control.find("eadid"), agency.find("agencycode")
    if eadid is not None and not marked(agency):
        eadid.set("countrycode", agency.attrib.pop("countrycode", ""))
        eadid.set("mainagencycode", public_text(code))
    name = public_text(agency.find("agencyname"))
    filedesc = control.find("filedesc")
    if filedesc is not None and filedesc.find("*/publisher") is None and not marked(agency):
        filedesc.append(build("publicationstmt", [build("publisher", [name], agency)], agency))
    replace(agency, [_note(agency, report)])


def _status(element: Element, control: Element, report: Report) -> None:
    value = element.attrib.pop("value", "")
    if element.tag == "publicationstatus" and value == "inprocess":
        report.add(
            element,
            "The finding aid's status is “inprocess”. Archives publish such files, so it was "
            "imported as marked: unpublish the resource if it is not ready.",
        )
    if element.tag == "maintenancestatus" and not marked(element):
        control.set("findaidstatus", value)
        value = ""
    element.text = element.text or value
    replace(element, [_note(element, report)])


def _history(history: Element, report: Report) -> None:
    history.tag = "revisiondesc"
    push_down(history)
    for event in history.findall("maintenanceevent"):
        when = event.find("eventdatetime")
        date = build("date", like=event)
        if when is not None:
            stamp = when.attrib.pop("standarddatetime", "")
            fill(date, take(when) or [stamp])
            date.set("normal", stamp)
            if marked(when):
                mark(date)
        for coded in event.iterchildren("eventtype", "agenttype"):
            value = coded.attrib.pop("value", "")
            coded.text = coded.text or (f"{value}:" if coded.tag == "eventtype" else f"({value})")
        event.tag = "change"
        fill(event, [date, build("item", _phrases(event, report), event)])
