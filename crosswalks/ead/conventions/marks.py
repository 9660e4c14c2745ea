"""Internal Only marks, and how they travel on the elements that may not have `audience`.

The schema gives `<emph>` and `<eadid>` no such attribute. An internal `<emph>` is written round
an internal `<ref>` that holds its words; an internal `<eadid>` says so in `encodinganalog`.
"""

from crosswalks.content import markup
from crosswalks.content.markup import Element
from crosswalks.ead.report import Report
from crosswalks.ead.trees import Node, build, is_content, take

CARRIER = "internal-emph"
"""The `altrender` of a `<ref>` that is only there to carry the mark."""

EADID_MARK = "audience:internal"


def marked(element: Element) -> bool:
    """Whether an element whose attributes have been normalized is internal."""
    return element.get("audience") == "internal"


def mark(element: Element) -> None:
    element.set("audience", "internal")


def push_down(wrapper: Element) -> None:
    """Give the mark of an internal wrapper to each element in it."""
    if marked(wrapper):
        for member in wrapper:
            mark(member)


def members(wrapper: Element) -> list[Node]:
    """The content of a wrapper that is being removed. If it is internal, so is each piece."""
    nodes = take(wrapper)
    if not marked(wrapper):
        return nodes
    elements = [
        build("emph", [node], wrapper) if isinstance(node, str) else node
        for node in filter(is_content, nodes)
    ]
    for element in elements:
        mark(element)
    return [*elements]


def dissolve(element: Element, report: Report) -> list[Node]:
    """The content of an element that is being removed, still marked internal if it was."""
    for name in sorted(set(element.keys()) - {"audience"}):
        report.add(element, f"The {name} attribute of <{element.tag!s}> was not imported.")
    markup.trim(element)
    nodes = take(element)
    if not (nodes and marked(element)):
        return nodes
    mark(hidden := build("emph", nodes, element))
    return [hidden]


def restore(ead: Element) -> None:
    """Put the marks that our writer had to move back where they belong."""
    for ref in list(ead.iter("ref")):
        emph = ref.getparent()
        if emph is None or emph.tag != "emph" or ref.get("altrender") != CARRIER:
            continue
        if marked(ref) and len(emph) == 1 and not emph.text and not ref.tail:
            mark(emph)
            emph.text = ref.text
            emph[:] = list(ref)
    for eadid in ead.iterfind("eadheader/eadid"):
        analog = eadid.get("encodinganalog", "")
        if analog.endswith(EADID_MARK):
            mark(eadid)
            eadid.set("encodinganalog", analog.removesuffix(EADID_MARK))
