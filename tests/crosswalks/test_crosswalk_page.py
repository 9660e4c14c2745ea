"""docs/crosswalks.md says what the tables do. A failure prints the table to paste in."""

import re

import pytest

from crosswalks.inheritance import preset
from crosswalks.vocabulary import ALWAYS, INHERITANCE_RULES, INHERITED_FIELDS
from tests.support.mapped_finding_aid import EAD
from tests.support.records import FORMATS, RECORD_SCHEMAS, payloads, read, values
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


def test_the_example_of_a_sites_own_format_works():
    module = {}
    exec(re.search(r"```python\n(.*?)```", page(), re.S)[1], module)
    _, series, file = payloads(read(EAD), module["BRIEF"])
    assert values(file, "*") == [
        "Storm log",
        "circa 1901-1950",
        "One bad winter.",
        "A keeper's life.",
        "Box 3, Folder 12",
        "https://archives.example.org/u2",
    ]
    assert values(series, "place") == ["Gull Island"]
