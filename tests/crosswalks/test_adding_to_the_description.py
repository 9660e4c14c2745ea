"""A new kind of note, or a new plain field, needs one edit.

Each test makes that edit in a copy of the package, since the tables are read at import.
"""

import json
import shutil
import subprocess
import sys
from pathlib import Path

from lxml import etree

import crosswalks
from crosswalks.ead.conventions.note_elements import SHARED_ELEMENTS
from crosswalks.note_kinds import BLOCK, INLINE, KINDS
from tests.support.round_trip import assert_valid, finding_aid

NEW_KINDS = """KINDS = [
    NoteKind("conservation", "Conservation", "processinfo", BLOCK),
    NoteKind("exhibitions", "Exhibitions", "custodhist", BLOCK, NEVER),
    NoteKind("scale", "Scale", "materialspec", INLINE),
    NoteKind("colophon", "Colophon", "odd", HEADING, None),
"""

READ_INHERIT_AND_WRITE = """
import json, sys
from crosswalks import ead
from crosswalks.records import inheritance, labelled, redaction

description = ead.read(sys.stdin.buffer.read())[0].description
public = redaction.redact(description)
records = inheritance.resolve(public, inheritance.preset("specification"))
print(json.dumps({
    "kinds": [note.kind for note in description.root.notes],
    "records": [{each.label: each.values for each in labelled.labelled(one)} for one in records],
    "ead": ead.write(public).decode(),
}))
"""

REDACT_AND_INHERIT = """
import json
from crosswalks.description import *
from crosswalks.records import inheritance, redaction

note = Note("odd", 'Open <emph audience="internal">secret</emph>', added="note")
root = Unit(notes=(note,), children=[Unit(added="child")], added="root")
public = redaction.redact(Description(Repository(), FindingAid(added="aid"), root))
top, child = inheritance.resolve(public, inheritance.preset("specification"))
[(inherited, text)] = child.field("odd").values
added = [each.added for each in (public.finding_aid, top.unit, child.unit, inherited)]
print(json.dumps([text, *added]))
"""


def run_with_edits(folder, module, edits, script, data=b""):
    package = shutil.copytree(Path(crosswalks.__file__).parent, folder / "crosswalks")
    source = (package / module).read_text("utf-8")
    for old, new in edits.items():
        assert source.count(old) == 1
        source = source.replace(old, new)
    (package / module).write_text(source, "utf-8")
    command = [sys.executable, "-c", script]
    done = subprocess.run(command, cwd=folder, input=data, capture_output=True, check=False)
    assert done.returncode == 0, done.stderr.decode()
    return json.loads(done.stdout)


def test_a_kind_added_by_one_entry_is_read_inherited_and_written(tmp_path):
    source = finding_aid(
        did='<unittitle>Maps</unittitle><materialspec type="scale">1:500</materialspec>',
        rest='<processinfo type="conservation"><p>Flattened.</p></processinfo>'
        '<processinfo type="conservation" audience="internal"><p>Mould.</p></processinfo>'
        '<processinfo type="other"><p>Listed.</p></processinfo>'
        '<custodhist altrender="exhibitions"><p>Shown in 1970.</p></custodhist>'
        '<odd type="colophon"><p>Set by hand.</p></odd>'
        '<dsc><c level="file"><did><unittitle>Estuary</unittitle></did></c></dsc>',
    )
    edits = {"KINDS = [\n": NEW_KINDS}
    result = run_with_edits(tmp_path, "note_kinds.py", edits, READ_INHERIT_AND_WRITE, source)

    kinds = ["scale", "conservation", "conservation", "processinfo", "exhibitions", "colophon"]
    assert result["kinds"] == kinds
    collection, folder = result["records"]
    assert collection["Exhibitions"] == ["Shown in 1970."]
    assert "Colophon" not in collection
    assert folder == {"Title": ["Estuary"], "Conservation": ["Flattened."], "Scale": ["1:500"]}
    assert "Mould" not in result["ead"]
    written = etree.fromstring(result["ead"])
    for path, words in {
        "did/materialspec[@type='scale']": "1:500",
        "processinfo[@type='conservation']/p": "Flattened.",
        "custodhist[@altrender='exhibitions']/p": "Shown in 1970.",
        "odd[@type='colophon']/p": "Set by hand.",
    }.items():
        assert written.findtext(f"archdesc/{path}", namespaces={"": written.nsmap[None]}) == words
    assert_valid(result["ead"].encode())


def test_every_kind_names_an_element_that_can_hold_it():
    blocks = {kind.code for kind in KINDS if kind.form == BLOCK and not kind.shares_element}
    inline = {"abstract", "physloc", "materialspec"}
    for kind in KINDS:
        if kind.form == BLOCK or kind.code in SHARED_ELEMENTS:
            assert kind.element in (inline if kind.form == INLINE else blocks)


def test_an_added_field_passes_through_redaction_and_inheritance(tmp_path):
    field = '    added: str = ""\n'
    edits = {
        "\n    def without_children(": f"{field}\n    def without_children(",
        "\n\nclass Agent(": f"{field}\n\nclass Agent(",
        "\n\n@dataclass(slots=True)\nclass Description:": (
            f"{field}\n\n@dataclass(slots=True)\nclass Description:"
        ),
    }
    result = run_with_edits(tmp_path, "description.py", edits, REDACT_AND_INHERIT)
    assert result == ["Open", "aid", "root", "child", "note"]
