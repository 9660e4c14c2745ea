from typing import Any

from django.db import migrations, models


def keep_first_keys(apps: Any, schema_editor: Any) -> None:
    rows = apps.get_model("archives", "ListedRow").objects.using(schema_editor.connection.alias)
    rows.update(first_key=models.F("key"))


class Migration(migrations.Migration):
    dependencies = [("archives", "0010_list_exports")]

    operations = [
        migrations.AddField(
            model_name="listedrow",
            name="first_key",
            field=models.CharField(blank=True, db_default="", max_length=32),
        ),
        migrations.RunPython(keep_first_keys, migrations.RunPython.noop),
    ]
