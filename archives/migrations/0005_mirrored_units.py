from typing import Any

import django.db.models.deletion
from django.db import migrations, models


def note_withdrawn(apps: Any, schema_editor: Any) -> None:
    """An unpublished mirror that staff have not edited was withdrawn by its source."""
    sources = apps.get_model("archives", "ImportSource").objects
    mirrors = sources.using(schema_editor.connection.alias).exclude(origin_key=None)
    mirrors.filter(edited=False, resource__published=False).update(withdrawn=True)


class Migration(migrations.Migration):
    dependencies = [
        ("archives", "0004_background_tasks"),
    ]

    operations = [
        migrations.AddField(
            model_name="importsource",
            name="findings",
            field=models.JSONField(null=True),
        ),
        migrations.AddField(
            model_name="importsource",
            name="hidden",
            field=models.PositiveIntegerField(default=0),
        ),
        migrations.AddField(
            model_name="importsource",
            name="origin_provenance",
            field=models.JSONField(default=list),
        ),
        migrations.AddField(
            model_name="importsource",
            name="reader",
            field=models.CharField(blank=True, max_length=32),
        ),
        migrations.AddField(
            model_name="importsource",
            name="records",
            field=models.PositiveIntegerField(default=0),
        ),
        migrations.AddField(
            model_name="importsource",
            name="stale",
            field=models.TextField(blank=True, help_text="Why it is behind its source, if it is."),
        ),
        migrations.AddField(
            model_name="importsource",
            name="withdrawn",
            field=models.BooleanField(default=False, help_text="Its source has withdrawn it."),
        ),
        migrations.CreateModel(
            name="MirroredUnit",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("local_id", models.CharField(max_length=20, unique=True)),
                ("number", models.BigIntegerField(db_index=True, null=True)),
                ("ref_id", models.CharField(blank=True, db_index=True, max_length=100)),
                ("departed", models.BooleanField(default=False)),
                ("said", models.TextField(blank=True)),
                ("marked", models.TextField(blank=True)),
                (
                    "resource",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="archives.resource",
                    ),
                ),
            ],
            options={
                "default_permissions": (),
            },
        ),
        migrations.RunPython(note_withdrawn, migrations.RunPython.noop),
    ]
