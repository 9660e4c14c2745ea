"""Seeded random input: a result or a clear error, valid EAD, and no word or mark lost."""

import itertools
import random
import re

import pytest
from lxml import etree

from crosswalks import description as values
from crosswalks import ead, vocabulary
from crosswalks.content import markup
from crosswalks.records.redaction import redact
from tests.support.round_trip import HEADER, assert_valid, described, finding_aid

STRUCTURE = """c c01 did dsc descgrp controlaccess unittitle unitdate odd p list runner foreigner"""
EAD3 = """part daterange datesingle dateset fromdate todate unitdatestructured physdescstructured
physdescset quantity languageset script descriptivenote daoset relations relation chronitemset"""
TAGS = sorted(markup.TAGS) + STRUCTURE.split() * 4 + EAD3.split()
NAMES = "id type level normal href target parent label role source langcode render cols title"
ODD_TEXT = [
    "",
    " ",
    "1 2",
    "a:b",
    "%zz#a#b",
    "http://[x",
    "é",
    "1950-60",
    "source",
    '<&">',
    "//a:b",
]


def random_tree(chance, numbers, depth=0, internal=False):
    """Elements in no sensible order. Each word is unique, and says whether it is internal."""
    element = etree.Element(chance.choice(TAGS))
    if chance.random() < 0.12:
        element.set("audience", "internal")
        internal = True

    def word():
        return f" {'secret' if internal else 'open'}{next(numbers)}x " * (chance.random() < 0.5)

    while chance.random() < 0.3:
        element.set(chance.choice(NAMES.split()), word() if internal else chance.choice(ODD_TEXT))
    element.text = word()
    for _ in range(chance.randrange(4) if depth < 3 else 0):
        element.append(random_tree(chance, numbers, depth + 1, internal))
        element[-1].tail = word()
    return element


@pytest.mark.parametrize("seed", range(10))
def test_misplaced_elements_come_out_valid_with_their_words_and_marks(seed):
    chance, numbers = random.Random(seed), itertools.count()
    for _ in range(25):
        trees = [random_tree(chance, numbers) for _ in range(3)]
        did, rest, front = (etree.tostring(tree, encoding="unicode") for tree in trees)
        description = described(
            finding_aid(did, rest, HEADER + f"<frontmatter>{front}</frontmatter>")
        )
        xml = ead.write(description)
        assert_valid(xml)
        words = {word for tree in trees for text in tree.itertext() for word in text.split()}
        assert words <= set(re.findall(r"[a-z]+\d+x", xml.decode()))
        again = described(xml)
        assert ead.write(again) == xml
        for public in (redact(description), redact(again)):
            assert "secret" not in repr(public)
        assert_valid(ead.write(redact(description)))


@pytest.mark.parametrize("seed", range(4))
def test_a_damaged_file_gives_a_result_or_a_clear_error(seed):
    chance = random.Random(seed)
    whole = b'<?xml version="1.0" encoding="UTF-8"?><!DOCTYPE ead [<!ENTITY a "b">]>' + finding_aid(
        '<unittitle>Café &a; <unitdate normal="1901">1901</unitdate></unittitle>',
        '<dsc><c id="a"><did><dao href="a"/></did></c></dsc>',
    )
    splinters = [b"", b"<", b"&", b"\x00", b"\xff", b'"', b":", b"&#xD800;", b"<!--", b"]]>", b"x"]
    outcomes = set()
    for _ in range(300):
        data = bytearray(whole)
        for _ in range(chance.randint(1, 2)):
            start = chance.randrange(len(data))
            data[start : start + chance.randrange(4)] = chance.choice(splinters)
        try:
            assert_valid(ead.write(described(bytes(data))))
            outcomes.add("read")
        except ead.EadError as error:
            assert str(error).endswith((".", ";."))
            outcomes.add("refused")
    assert outcomes == {"read", "refused"}


def typed(chance):
    pieces = [*ODD_TEXT, "\n\n", "\x00", "\ud800", "word", "&amp;", "&nbsp;", "<p>", "<!-- c -->"]
    tree = etree.tostring(random_tree(chance, itertools.count(), 2), encoding="unicode")
    return "".join(chance.choice([*pieces, tree, tree]) for _ in range(chance.randrange(3)))


KINDS = {
    values.Note: vocabulary.NOTE_KINDS,
    values.Extent: vocabulary.EXTENT_KINDS,
    values.Agent: vocabulary.AGENT_KINDS,
    values.Subject: vocabulary.SUBJECT_KINDS,
    values.Statement: vocabulary.STATEMENT_KINDS,
}


def random_value(chance, kind):
    def field(name, annotation):
        if annotation is bool:
            return chance.random() < 0.2
        if annotation in KINDS:
            return random_value(chance, annotation)
        if name == "attributes":
            return ((chance.choice(NAMES.split()), typed(chance)),)
        choices = {
            "kind": list(KINDS.get(kind, vocabulary.DATE_KINDS)),
            "role": list(vocabulary.AGENT_ROLES),
            "group": ["", "1", "1.1", "2"],
        }
        return chance.choice(choices[name]) if name in choices else typed(chance)

    return kind(*itertools.starmap(field, kind.__annotations__.items()))


def random_unit(chance, children=()):
    kinds = [values.Identifier, values.Date, values.Extent, values.Language, values.Note]
    kinds += [values.AgentLink, values.SubjectLink, values.Container, values.DigitalObject]
    parts = {
        name: tuple(
            random_value(chance, kind)
            for _ in range(chance.randrange(3) * (1 + 2 * (name == "notes")))
        )
        for name, kind in zip(values.PARTS, kinds, strict=True)
    }
    texts = ("ead_id", "level", "other_level", "title", "rights_uri")
    return values.Unit(**{name: typed(chance) for name in texts}, **parts, children=list(children))


@pytest.mark.parametrize("seed", range(6))
def test_anything_that_staff_type_is_written_as_valid_ead(seed):
    chance = random.Random(seed)
    for _ in range(25):
        statements = tuple(random_value(chance, values.Statement) for _ in range(4))
        description = values.Description(
            random_value(chance, values.Repository),
            values.FindingAid(typed(chance), sponsor=typed(chance), statements=statements),
            random_unit(chance, [random_unit(chance)]),
        )
        assert_valid(ead.write(description, url=typed(chance)))
