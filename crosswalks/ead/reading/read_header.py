"""Reads `<eadheader>` and `<frontmatter>`: what is said about the finding aid itself."""

from crosswalks.content.markup import Element, collapse
from crosswalks.description import FindingAid, Statement
from crosswalks.ead import trees
from crosswalks.ead.conventions.marks import marked, push_down
from crosswalks.ead.reading import content
from crosswalks.ead.report import Report
from crosswalks.ead.schema.attributes import frozen, prefixed
from crosswalks.ead.schema.grammar import MIXED, REPEATABLE_STATEMENTS, names
from crosswalks.ead.schema.repair import kept_attributes, merged
from crosswalks.vocabulary import STATEMENT_KINDS

_WRAPPERS = names("filedesc titlestmt profiledesc")


def read_header(header: Element | None, others: list[Element], report: Report) -> FindingAid:
    """`others` are the front matter and whatever else stands beside `<archdesc>`."""
    reader = _HeaderReader(report)
    if header is not None:
        reader.aid.internal = marked(header)
        reader.attributes |= prefixed("eadheader", kept_attributes(header, report))
        reader.members(header)
        if marked(header):
            report.add(
                header,
                "The header is marked internal, so its author, sponsor and revisions are not "
                "published and the resource is in no sponsor's set. The description is unaffected.",
            )
    for element in others:
        reader.member(element)
    reader.read_statements()
    reader.aid.attributes = frozen(reader.attributes)
    return reader.aid


class _HeaderReader:
    def __init__(self, report: Report) -> None:
        self.report = report
        self.aid = FindingAid()
        self.found: dict[str, list[Element]] = {kind: [] for kind in (*STATEMENT_KINDS, "sponsor")}
        self.attributes: dict[str, str] = {}
        self.has_eadid = False

    def members(self, wrapper: Element) -> None:
        for node in trees.take(wrapper):
            if not isinstance(node, str):
                self.member(node)
            elif node.strip():
                self.report.add(wrapper, f"Stray text in <{wrapper.tag!s}> was not imported.")

    def member(self, element: Element) -> None:
        if element.tag in _WRAPPERS:
            self._keep_attributes(element)
            push_down(element)
            self.members(element)
        elif element.tag == "eadid" and not self.has_eadid:
            self._eadid(element)
        elif element.tag in self.found:
            self.found[str(element.tag)].append(element)
        else:
            self._stray(element)

    def _keep_attributes(self, element: Element) -> None:
        values = kept_attributes(element, self.report)
        if not marked(element):
            self.attributes |= prefixed(str(element.tag), values)
        elif values:
            message = f"The attributes of an internal <{element.tag!s}> were not imported."
            self.report.add(element, message)

    def _eadid(self, element: Element) -> None:
        self.has_eadid = True
        self.aid.eadid = collapse("".join(element.itertext())).strip()
        self.aid.eadid_internal = any(map(marked, element.iter()))
        self.attributes |= prefixed("eadid", kept_attributes(element, self.report))

    def read_statements(self) -> None:
        for kind, elements in self.found.items():
            if elements and kind not in REPEATABLE_STATEMENTS:
                self.found[kind] = [merged(elements, self.report)]
        for sponsor in self.found.pop("sponsor"):
            self.aid.sponsor = content.inline(sponsor, self.report)
            if self.aid.sponsor:
                self.aid.sponsor_internal = marked(sponsor)
                self._keep_attributes(sponsor)
        statements = (self._statement(each) for found in self.found.values() for each in found)
        self.aid.statements = tuple(statement for statement in statements if statement.content)

    def _statement(self, element: Element) -> Statement:
        read = content.inline if element.tag in MIXED else content.blocks
        values = frozen(kept_attributes(element, self.report))
        return Statement(str(element.tag), read(element, self.report), marked(element), values)

    def _stray(self, element: Element) -> None:
        self.report.add(
            element,
            f"<{element.tag!s}> is out of place: its words were kept in a header note.",
        )
        element.tail = None
        self.member(trees.build("notestmt", [element], element))
