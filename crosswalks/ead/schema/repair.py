"""Makes mixed content valid EAD 2002, keeping its words, their order and their marks.

The reader and the writer both pass content through here, and valid content comes out unchanged.
That is why a finding aid that is exported, imported and exported again has the same bytes.
"""

from crosswalks.content import markup
from crosswalks.content.markup import Element
from crosswalks.ead.conventions.marks import dissolve, mark, marked, push_down
from crosswalks.ead.report import Report
from crosswalks.ead.schema.attributes import ALLOWED, LINK_TYPES, sift
from crosswalks.ead.schema.grammar import (
    CHOICES,
    ELEMENT_ONLY,
    EMPTY,
    HEADED,
    LINES,
    MIXED,
    Step,
)
from crosswalks.ead.schema.sequences import Place, best_form, completed, fits
from crosswalks.ead.trees import Node, build, fill, is_blank, is_content, joined, own_text, take
from crosswalks.limits import MAX_MARKUP_NESTING

_TRIMMED = LINES | EMPTY
_UNORDERED = {tag: allowed - EMPTY for tag, allowed in CHOICES.items()}
_STANDS_APART = (ELEMENT_ONLY | LINES | markup.BLOCK_TAGS | {"c", "did"}) - {"linkgrp"}

# An internal <emph> is written round a <ref>, which can hold neither of these.
_IN_INTERNAL_EMPH = MIXED["emph"] - {"ref", "linkgrp"}


def conform(element: Element, report: Report) -> None:
    """Repair what is inside `element`, which may be left without a child that it needs."""
    _Repairer(report).content(element)
    _tidy(element)


def merged(elements: list[Element], report: Report) -> Element:
    """One element with the content of all, for a place where EAD allows only one."""
    if len(elements) == 1:
        return elements[0]
    tag = str(elements[0].tag)
    result = build(tag, like=elements[0])
    runs: list[list[Node]] = []
    for element in elements:
        conform(element, report)
        if tag not in MIXED:
            push_down(element)
            element.attrib.pop("audience", None)
        runs.append(dissolve(element, report))
    return fill(result, joined(runs, "; " if tag in MIXED else " "))


def kept_attributes(element: Element, report: Report) -> dict[str, str]:
    """An element's valid attributes, except `audience`. Invalid ones are reported."""
    pairs = element.items()
    if not pairs:
        return {}
    tag = str(element.tag)
    own_id = element.get("id") if "id" in ALLOWED[tag] else None
    if own_id:  # ids are unique, so leaving it out lets `sift` reuse cached results
        pairs.remove(("id", own_id))
    kept, refused = sift(tag, tuple(pairs))
    for name, value in refused:
        fault = f"“{value[:40]}” is not a valid" if name in ALLOWED[tag] else "EAD 2002 has no"
        report.add(element, f"{fault} {name} attribute on <{tag}>: it was not imported.")
    values = dict(kept)
    values.pop("audience", None)
    if own_id and (own_id := markup.collapse(own_id).strip()):
        values["id"] = own_id
    return values


class _Repairer:
    def __init__(self, report: Report) -> None:
        self.report = report
        self.depth = 0

    def content(self, element: Element) -> None:
        tag = str(element.tag)
        if tag in MIXED:
            self._mixed(
                element, _IN_INTERNAL_EMPH if tag == "emph" and marked(element) else MIXED[tag]
            )
        elif tag in ELEMENT_ONLY:
            self._structure(element)

    def _child(self, element: Element) -> bool:
        """Repair an element that its parent may hold. False if nothing is left of it."""
        if self.depth >= MAX_MARKUP_NESTING and len(element):
            self._flatten(element)
        self._attributes(element)
        self.depth += 1
        self.content(element)
        self.depth -= 1
        tag = element.tag
        if tag == "p":
            return bool(element.attrib) or not is_blank(element)
        if tag == "tgroup" and "cols" not in element.attrib:
            widths = (len(row) for row in element.iterfind("*/row"))
            element.set("cols", str(max(widths, default=1)))
        return len(element) > 0 or tag not in ELEMENT_ONLY or tag in ("dao", "daoloc")

    def _flatten(self, element: Element) -> None:
        self.report.add(element, "Tags that were nested too deep were left out, keeping the words.")
        if any(map(marked, element.iter())):
            mark(element)
        words = " ".join(element.itertext())
        take(element)
        element.text = words

    def _attributes(self, element: Element) -> None:
        if element.attrib:
            values = kept_attributes(element, self.report)
            if marked(element) and element.tag not in ("lb", "colspec"):
                values["audience"] = "internal"
            if list(values.items()) != element.items():
                element.attrib.clear()
                element.attrib.update(values)

    def _mixed(self, element: Element, allowed: frozenset[str]) -> None:
        if not len(element):
            return
        if not allowed and any(map(marked, element.iterdescendants())):
            mark(element)  # <abbr> and <expan> have no room for an element to carry the mark
        if all(fits(child, allowed) for child in element):
            emptied = [child for child in element if not self._child(child)]
            if emptied:
                gone = set(emptied)
                fill(element, [" " if node in gone else node for node in take(element)])
        else:
            loose = bool(own_text(element).strip())
            fill(element, self._inline(take(element), element, allowed, loose))

    def _inline(
        self, nodes: list[Node], parent: Element, allowed: frozenset[str], among_text: bool
    ) -> list[Node]:
        result: list[Node] = []
        for node in nodes:
            if isinstance(node, str):
                result.append(node)
            elif fits(node, allowed):
                result.append(node if self._child(node) else " ")
            else:
                apart = node.tag in _STANDS_APART or node.tag == "lb" or not among_text
                space = [" "] if apart else []
                result += [*space, *self._misplaced_inline(node, parent, allowed), *space]
        return result

    def _misplaced_inline(
        self, element: Element, parent: Element, allowed: frozenset[str]
    ) -> list[Node]:
        if "emph" in allowed and fits(element, MIXED["emph"]):
            return self._inline([build("emph", [element], element)], parent, allowed, True)
        self._report_misplaced(element, parent)
        if "emph" in allowed and element.tag in LINK_TYPES and element.get("href"):
            element.tag = "extref"
            return self._inline([element], parent, allowed, True)
        among_text = bool(own_text(element).strip())
        nodes = take(element)
        if marked(element) and "emph" in allowed:
            mark(hidden := build("emph", nodes, element))
            nodes, among_text = [hidden], True
        return self._inline(nodes, parent, allowed, among_text)

    def _report_misplaced(self, element: Element, parent: Element) -> None:
        fault = (
            f"is not allowed in <{parent.tag!s}>" if element.tag in ALLOWED else "is not EAD 2002"
        )
        self.report.add(element, f"<{element.tag!s}> {fault}: its words were kept without it.")

    def _structure(self, element: Element) -> None:
        tag = str(element.tag)
        if _is_in_order(element):
            self._children_in_place(element)
            return
        nodes = take(element)
        head = self._head(nodes) if tag in HEADED else []
        steps = best_form(tag, nodes)
        members = frozenset().union(*(step[0] for step in steps))
        nodes = self._opened(nodes, element, members)
        children = self._arranged(nodes, element, steps)
        if children or head:
            children = completed(children, steps)
        element.extend(head + children)

    def _children_in_place(self, element: Element) -> None:
        element.text = None
        for child in list(element):
            child.tail = None
            if not self._child(child):
                element.remove(child)

    def _head(self, nodes: list[Node]) -> list[Element]:
        """Remove and return the leading `<head>`, if there is one."""
        first = next(filter(is_content, nodes), "")
        if isinstance(first, str) or first.tag != "head":
            return []
        nodes.remove(first)
        self._child(first)
        return [] if is_blank(first) else [first]

    def _opened(self, nodes: list[Node], parent: Element, members: frozenset[str]) -> list[Node]:
        """Replaces a block that is not allowed here by its paragraphs, or turns it into one."""
        result: list[Node] = []
        for node in nodes:
            if (
                isinstance(node, str)
                or fits(node, members)
                or "p" not in members
                or node.tag in MIXED["p"]
                or not (node.tag in _STANDS_APART or any(c.tag in _STANDS_APART for c in node))
            ):
                result.append(node)
            else:
                self._report_misplaced(node, parent)
                inner = self._opened(take(node), parent, members)
                result += self._paragraphs(inner, node, members)
        return result

    def _paragraphs(
        self, nodes: list[Node], source: Element, members: frozenset[str]
    ) -> list[Element]:
        result: list[Element] = []
        run: list[Node] = []
        for node in (*nodes, None):
            if node is None or (not isinstance(node, str) and fits(node, members)):
                if any(map(is_content, run)):
                    result.append(build("p", run, source))
                result += [] if node is None else [node]
                run = []
            else:
                run.append(node)
        if marked(source):
            for element in result:
                mark(element)
        return result

    def _arranged(
        self, nodes: list[Node], parent: Element, steps: tuple[Step, ...]
    ) -> list[Element]:
        """The children in a valid order. What fits nowhere goes inside one that may hold it."""
        children: list[Element] = []
        run: list[Node] = []
        place = Place(steps)
        for node in (*nodes, None):
            if node is not None and (isinstance(node, str) or not place.accepts(node)):
                run.append(node)
                continue
            if any(map(is_content, run)):
                run = self._take_in(run, node, children, parent, place)
            else:
                run = []
            if node is not None and not place.accepts(node):
                run.append(node)
            elif node is not None and self._child(node):
                place.advance(str(node.tag))
                children.append(node)
        return children

    def _take_in(
        self,
        run: list[Node],
        following: Element | None,
        children: list[Element],
        parent: Element,
        place: Place,
    ) -> list[Node]:
        """Move misplaced nodes into an element that may hold them. Returns any not yet placed."""
        self.report.add(
            parent, f"Content that is not allowed directly in <{parent.tag!s}> was moved."
        )
        tag = place.holder(before="" if following is None else str(following.tag))
        if tag:
            holder = build(tag, run, parent)
            if self._child(holder):
                place.advance(tag)
                children.append(holder)
        elif following is not None:
            run.append(" ")
            return run
        elif children:
            self._append(children[-1], run)
        return []

    def _append(self, element: Element, run: list[Node]) -> None:
        if marked(element):  # its mark must not spread to words that did not have it
            del element.attrib["audience"]
            hidden = build("hidden", take(element), element)
            mark(hidden)
            element.attrib.clear()
            element.append(hidden)
        fill(element, [*take(element), " ", *run])
        self._child(element)


def _is_in_order(element: Element) -> bool:
    """Whether `element` is the usual case: no text, and children that may come in any order."""
    allowed = _UNORDERED.get(str(element.tag), ())
    return all(child.tag in allowed for child in element) and not own_text(element).strip()


def _tidy(root: Element) -> None:
    """Collapse white space, and trim it where it means nothing."""
    markup.trim(root)
    for element in root.iter():
        if element.tag in _TRIMMED:
            markup.trim(element)
        if (text := element.text) and ("  " in text or not text.isprintable()):
            element.text = markup.SPACES.sub(" ", text)
        if (tail := element.tail) and ("  " in tail or not tail.isprintable()):
            element.tail = markup.SPACES.sub(" ", tail)
