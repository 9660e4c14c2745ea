"""Follows the order that the grammar sets for an element's children."""

from crosswalks.content.markup import Element
from crosswalks.ead.schema.grammar import CHOICES, ELEMENT_ONLY, EMPTY, MANY, SEQUENCES, Step
from crosswalks.ead.trees import Node, build, is_blank

# The child that takes in whatever an element cannot hold itself, in order of preference.
_HOLDERS = "p item event entry addressline head02 note row chronitem defitem tbody tgroup"
_HOLDERS += " name indexentry ref daodesc resource change div"


class Place:
    """How far a list of children has come through the steps of its sequence."""

    def __init__(self, steps: tuple[Step, ...]) -> None:
        self.steps = steps
        self.index = 0
        self.count = 0

    def _step_for(self, tag: str) -> int | None:
        for index in range(self.index, len(self.steps)):
            tags, _, most = self.steps[index]
            if tag in tags and (index > self.index or self.count < most):
                return index
        return None

    def accepts(self, element: Element) -> bool:
        tag = str(element.tag)
        return self._step_for(tag) is not None and fits(element, frozenset([tag]))

    def advance(self, tag: str) -> None:
        index = self._step_for(tag) or 0
        self.count = self.count + 1 if index == self.index else 1
        self.index = index

    def holder(self, before: str) -> str:
        """The tag of an element that can be added here to hold misplaced content.

        It leaves room for the tag `before` to follow. "" if there is none.
        """
        limit = self._step_for(before) if before else len(self.steps)
        for tag in _HOLDERS.split():
            index = self._step_for(tag)
            if index is None or limit is None:
                continue
            if index < limit or (index == limit and self.steps[index].most > 1):
                return tag
        return ""


def fits(element: Element, allowed: frozenset[str]) -> bool:
    return element.tag in allowed and (element.tag not in EMPTY or is_blank(element))


def best_form(tag: str, nodes: list[Node]) -> tuple[Step, ...]:
    if tag in CHOICES:
        return (Step(CHOICES[tag], 0 if tag == "dsc" else 1, MANY),)
    forms = SEQUENCES[tag]
    present = {node.tag for node in nodes if not isinstance(node, str)}
    return next((steps for steps in forms if steps[-1].tags & present), forms[0])


def completed(children: list[Element], steps: tuple[Step, ...]) -> list[Element]:
    """`children` with an empty element at each step that must have one."""
    result: list[Element] = []
    position = 0
    for tags, least, most in steps:
        start = position
        while position < len(children) and children[position].tag in tags:
            position += 1
            if position - start == most:
                break
        result += children[start:position]
        if least and position == start:
            result.append(_placeholder(tags))
    return result


def _placeholder(tags: frozenset[str]) -> Element:
    """The emptiest valid element that is one of `tags`."""
    tag = next((tag for tag in _HOLDERS.split() if tag in tags), min(tags))
    element = build(tag)
    if tag in ELEMENT_ONLY:
        element.extend(completed([], best_form(tag, [])))
    if tag == "tgroup":
        element.set("cols", "1")
    return element
