"""Builds the database as the first release left it: that release's migrations, then its rows.

first_release.json is that release's own output for a small fictional catalog. Never change it.
"""

import json
from pathlib import Path

from django.core.management.color import no_style
from django.db import connection, transaction
from django.db.migrations.executor import MigrationExecutor

MIGRATIONS = [
    ("archives", "0002_full_text_index"),
    ("oai", "0001_initial"),
    ("harvester", "0001_initial"),
]


def build():
    models = MigrationExecutor(connection).migrate(MIGRATIONS).apps
    tables = json.loads(Path(__file__).with_suffix(".json").read_text())
    with transaction.atomic(), connection.cursor() as cursor:
        for label, (columns, *rows) in tables.items():
            model = models.get_model(label)
            fields = [model._meta.get_field(name) for name in columns]
            model._base_manager.bulk_create(
                model(**{f.attname: f.to_python(v) for f, v in zip(fields, row, strict=True)})
                for row in rows
            )
            for sql in connection.ops.sequence_reset_sql(no_style(), [model]):
                cursor.execute(sql)
