from typing import Any

import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models

import harvester.encryption


def overwrite_what_is_freed(apps: Any, schema_editor: Any) -> None:
    """Or SQLite would leave the plain tokens in the unused pages of its file."""
    if schema_editor.connection.vendor == "sqlite":
        schema_editor.execute("PRAGMA secure_delete = ON")


class Migration(migrations.Migration):
    dependencies = [
        ("archives", "0005_mirrored_units"),
        ("harvester", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.RunPython(overwrite_what_is_freed, migrations.RunPython.noop),
        migrations.AddField(
            model_name="checkpoint",
            name="memory",
            field=models.JSONField(null=True),
        ),
        migrations.AddField(
            model_name="checkpoint",
            name="owner",
            field=models.ForeignKey(
                blank=True,
                null=True,
                on_delete=django.db.models.deletion.SET_NULL,
                related_name="+",
                to=settings.AUTH_USER_MODEL,
            ),
        ),
        migrations.AddField(
            model_name="checkpoint",
            name="repository",
            field=models.ForeignKey(
                blank=True,
                null=True,
                on_delete=django.db.models.deletion.SET_NULL,
                related_name="+",
                to="archives.repository",
            ),
        ),
        migrations.AddField(
            model_name="checkpoint",
            name="swept",
            field=models.DateTimeField(null=True, verbose_name="last full run"),
        ),
        migrations.AddField(
            model_name="harvest",
            name="password",
            field=harvester.encryption.EncryptedField(blank=True),
        ),
        migrations.AddField(
            model_name="harvest",
            name="sweep",
            field=models.CharField(
                blank=True,
                choices=[
                    ("hourly", "Hourly"),
                    ("daily", "Daily"),
                    ("weekly", "Weekly"),
                    ("fortnightly", "Fortnightly"),
                    ("monthly", "Monthly"),
                ],
                default="weekly",
                help_text="For the catalog: how often a run fetches everything, to find the changes that the source gives no new datestamp.",
                max_length=20,
                verbose_name="full sweep",
            ),
        ),
        migrations.AddField(
            model_name="harvest",
            name="user_name",
            field=models.CharField(
                blank=True,
                help_text="For the method ARCHIVESSPACE: a read-only account.",
                max_length=255,
            ),
        ),
        migrations.AddField(
            model_name="run",
            name="not_public",
            field=models.PositiveIntegerField(blank=True, null=True),
        ),
        migrations.AddField(
            model_name="run",
            name="owner",
            field=models.ForeignKey(
                blank=True,
                null=True,
                on_delete=django.db.models.deletion.SET_NULL,
                related_name="+",
                to=settings.AUTH_USER_MODEL,
            ),
        ),
        migrations.AddField(
            model_name="run",
            name="repository",
            field=models.ForeignKey(
                blank=True,
                null=True,
                on_delete=django.db.models.deletion.SET_NULL,
                related_name="+",
                to="archives.repository",
            ),
        ),
        migrations.AlterField(
            model_name="harvest",
            name="replace_edits",
            field=models.BooleanField(
                default=False,
                help_text="When the source changes a finding aid that staff have edited here, it wins. What staff have hidden stays hidden.",
                verbose_name="replace staff edits",
            ),
        ),
        migrations.AlterField(
            model_name="harvest",
            name="repository",
            field=models.ForeignKey(
                blank=True,
                help_text="Its staff look after this source, and mirrors are filed under it. Leave it blank to file each finding aid under its own.",
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="archives.repository",
            ),
        ),
        migrations.AlterField(
            model_name="harvest",
            name="token",
            field=harvester.encryption.EncryptedField(blank=True, verbose_name="access token"),
        ),
    ]
