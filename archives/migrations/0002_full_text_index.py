"""Each database's own full-text index of `SearchEntry.words`.

Neither keeps positions, as phrases are checked against the text. SQLite drops the triggers when
a migration rebuilds `archives_searchentry`, so such a migration must undo and redo this one.
"""

from django.db import migrations

CREATE = {
    "sqlite": [
        """CREATE VIRTUAL TABLE archives_searchentry_text USING fts5(
            words, content=archives_searchentry, content_rowid=id,
            tokenize=ascii, detail=none, columnsize=0)""",
        """CREATE TRIGGER archives_searchentry_added AFTER INSERT ON archives_searchentry BEGIN
            INSERT INTO archives_searchentry_text (rowid, words) VALUES (new.id, new.words);
        END""",
        """CREATE TRIGGER archives_searchentry_removed AFTER DELETE ON archives_searchentry BEGIN
            INSERT INTO archives_searchentry_text (archives_searchentry_text, rowid, words)
            VALUES ('delete', old.id, old.words);
        END""",
        "INSERT INTO archives_searchentry_text (archives_searchentry_text) VALUES ('rebuild')",
    ],
    "postgresql": [
        """ALTER TABLE archives_searchentry ADD COLUMN lexemes tsvector GENERATED ALWAYS AS
            (array_to_tsvector(array_remove(string_to_array(btrim(words), ' '), '|'))) STORED""",
        "CREATE INDEX archives_searchentry_text ON archives_searchentry USING gin (lexemes)",
    ],
}
DROP = {
    "sqlite": [
        "DROP TRIGGER archives_searchentry_added",
        "DROP TRIGGER archives_searchentry_removed",
        "DROP TABLE archives_searchentry_text",
    ],
    "postgresql": ["ALTER TABLE archives_searchentry DROP COLUMN lexemes"],
}


def _run(statements):  # type: ignore[no-untyped-def]
    def run(apps, schema_editor):  # type: ignore[no-untyped-def]
        for statement in statements[schema_editor.connection.vendor]:
            schema_editor.execute(statement)

    return run


class Migration(migrations.Migration):
    dependencies = [("archives", "0001_initial")]
    operations = [migrations.RunPython(_run(CREATE), _run(DROP))]
