from typing import Any

from django.db import migrations


def create(apps: Any, editor: Any) -> None:
    if editor.connection.vendor == "postgresql":
        editor.execute("CREATE SEQUENCE IF NOT EXISTS oai_latest_time")


def drop(apps: Any, editor: Any) -> None:
    if editor.connection.vendor == "postgresql":
        editor.execute("DROP SEQUENCE oai_latest_time")


class Migration(migrations.Migration):
    dependencies = [("oai", "0002_segment")]

    operations = [migrations.RunPython(create, drop)]
