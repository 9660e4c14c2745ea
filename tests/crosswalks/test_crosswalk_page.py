"""docs/crosswalks.md says what the tables do. A failure prints the table to paste in."""

import pytest

from crosswalks.records.inheritance import preset
from crosswalks.vocabulary import ALWAYS, INHERITANCE_RULES, INHERITED_FIELDS
from tests.support.records import FORMATS, RECORD_SCHEMAS
from tests.support.shared import PROJECT


def page():
    return (PROJECT / "docs" / "crosswalks.md").read_text(encoding="utf-8")


def table(headings, rows):
    lines = [headings, ["---"] * len(headings), *rows]
    return "\n\n" + "".join(f"| {' | '.join(line)} |\n" for line in lines) + "\n"


def mapping_table(prefix):
    rows = [(rule.source.label, f"`{rule.target.label}`") for rule in FORMATS[prefix].writer.rules]
    return table(["From", f"To `{prefix}`"], rows)


def inheritance_table():
    groups = {}
    for name, label in INHERITED_FIELDS.items():
        rules = tuple(preset(each).rule(name) for each in ("specification", "lean"))
        groups.setdefault(rules, []).append(label)
    rows = [
        ("; ".join(groups[rules]), *(INHERITANCE_RULES[rule] for rule in rules))
        for rules in sorted(groups, key=lambda rules: rules[0] != ALWAYS)
    ]
    return table(["Fields", "Specification (the default)", "Lean"], rows)


@pytest.mark.parametrize("prefix", RECORD_SCHEMAS)
def test_the_page_has_each_mapping(prefix):
    assert mapping_table(prefix) in page(), mapping_table(prefix)


def test_the_page_has_the_inheritance_presets():
    assert inheritance_table() in page(), inheritance_table()
