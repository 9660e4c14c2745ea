import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models

import harvester.methods


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("archives", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Checkpoint",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("key", models.CharField(max_length=32, unique=True)),
                ("url", models.TextField(verbose_name="address")),
                ("prefix", models.TextField(verbose_name="metadata prefix")),
                ("set_spec", models.TextField(blank=True, verbose_name="set")),
                ("destination", models.TextField()),
                ("label", models.TextField(verbose_name="destination")),
                (
                    "reached",
                    models.DateTimeField(
                        help_text="By the source's clock. The next run starts here.",
                        null=True,
                        verbose_name="complete up to",
                    ),
                ),
                ("position", models.JSONField(null=True)),
            ],
            options={
                "ordering": ["url", "prefix", "set_spec"],
                "default_permissions": ["view"],
            },
        ),
        migrations.CreateModel(
            name="Mirror",
            fields=[],
            options={
                "verbose_name": "mirrored finding aid",
                "proxy": True,
                "default_permissions": (),
                "indexes": [],
                "constraints": [],
            },
            bases=("archives.importsource",),
        ),
        migrations.CreateModel(
            name="Dictionary",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("content", models.BinaryField()),
                (
                    "checkpoint",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="harvester.checkpoint",
                    ),
                ),
            ],
            options={
                "default_permissions": (),
            },
        ),
        migrations.CreateModel(
            name="Fragment",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("content", models.BinaryField()),
                ("records", models.PositiveIntegerField()),
                ("last", models.BooleanField()),
                (
                    "checkpoint",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="fragments",
                        to="harvester.checkpoint",
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
                "default_permissions": (),
            },
        ),
        migrations.CreateModel(
            name="Harvest",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "name",
                    models.CharField(help_text="What staff call this source.", max_length=255),
                ),
                (
                    "url",
                    models.CharField(
                        help_text="Its base URL: https://archives.example.org/oai",
                        max_length=2000,
                        verbose_name="address",
                    ),
                ),
                (
                    "method",
                    models.CharField(
                        choices=harvester.methods.choices,
                        default="PMH",
                        help_text="One record at a time is slower, but copes with a source whose pages fail.",
                        max_length=50,
                    ),
                ),
                (
                    "prefix",
                    models.CharField(
                        blank=True,
                        help_text="Leave it blank for oai_ead into the catalog, and oai_dc otherwise.",
                        max_length=100,
                        verbose_name="metadata prefix",
                    ),
                ),
                (
                    "set_spec",
                    models.CharField(
                        blank=True,
                        help_text="Leave it blank for all of the source.",
                        max_length=1000,
                        verbose_name="set",
                    ),
                ),
                (
                    "contributor",
                    models.CharField(
                        blank=True,
                        help_text="In place of a set: follow this provider's default set, as POD names it.",
                        max_length=1000,
                    ),
                ),
                (
                    "from_date",
                    models.CharField(
                        blank=True,
                        help_text="Leave out what has not changed since this day (YYYY-MM-DD).",
                        max_length=30,
                        verbose_name="from",
                    ),
                ),
                (
                    "until_date",
                    models.CharField(
                        blank=True,
                        help_text="End the first run at this day. Later runs go on from there.",
                        max_length=30,
                        verbose_name="until",
                    ),
                ),
                ("token", models.TextField(blank=True, verbose_name="access token")),
                (
                    "destination",
                    models.CharField(
                        choices=[
                            ("catalog", "The catalog"),
                            ("stored", "Stored records"),
                            ("target", "A response target"),
                        ],
                        default="catalog",
                        max_length=10,
                    ),
                ),
                (
                    "replace_edits",
                    models.BooleanField(
                        default=False,
                        help_text="When the source changes a finding aid that staff have edited here, it wins.",
                        verbose_name="replace staff edits",
                    ),
                ),
                (
                    "service_id",
                    models.CharField(
                        blank=True, max_length=255, null=True, unique=True, verbose_name="harvestid"
                    ),
                ),
                (
                    "target_url",
                    models.CharField(blank=True, max_length=2000, verbose_name="response target"),
                ),
                ("posts_form", models.BooleanField(default=False, verbose_name="posts a form")),
                ("test", models.BooleanField(default=False, verbose_name="test mode")),
                (
                    "starts_at",
                    models.DateTimeField(
                        blank=True,
                        help_text="Leave it blank to begin at once.",
                        null=True,
                        verbose_name="first run",
                    ),
                ),
                (
                    "frequency",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("hourly", "Hourly"),
                            ("daily", "Daily"),
                            ("weekly", "Weekly"),
                            ("fortnightly", "Fortnightly"),
                            ("monthly", "Monthly"),
                        ],
                        help_text="After the first run, each fetches only what has changed.",
                        max_length=20,
                    ),
                ),
                (
                    "always_in_full",
                    models.BooleanField(
                        default=False,
                        help_text="For a source that does not report deletions: what has vanished is withdrawn.",
                        verbose_name="fetch everything each time",
                    ),
                ),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("waiting", "Scheduled or finished"),
                            ("running", "Running"),
                            ("stopped", "Stopped"),
                            ("failed", "Failed"),
                        ],
                        default="waiting",
                        max_length=10,
                    ),
                ),
                (
                    "due_at",
                    models.DateTimeField(
                        blank=True, db_index=True, null=True, verbose_name="next run"
                    ),
                ),
                ("next_in_full", models.BooleanField(default=False)),
                (
                    "owner",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "repository",
                    models.ForeignKey(
                        blank=True,
                        help_text="For the catalog. Leave it blank to file each finding aid under its own.",
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="archives.repository",
                    ),
                ),
            ],
            options={
                "verbose_name": "source",
                "ordering": ["name", "pk"],
                "permissions": [("harvest", "Can harvest")],
                "default_permissions": ["view"],
            },
        ),
        migrations.AddField(
            model_name="checkpoint",
            name="harvest",
            field=models.ForeignKey(
                null=True,
                on_delete=django.db.models.deletion.CASCADE,
                related_name="checkpoints",
                to="harvester.harvest",
            ),
        ),
        migrations.CreateModel(
            name="Run",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("line", models.CharField(db_index=True, max_length=32)),
                ("url", models.TextField(verbose_name="address")),
                ("prefix", models.TextField(blank=True, verbose_name="metadata prefix")),
                ("set_spec", models.TextField(blank=True, verbose_name="set")),
                ("destination", models.TextField()),
                ("from_date", models.CharField(blank=True, max_length=20, verbose_name="from")),
                ("until_date", models.CharField(blank=True, max_length=20, verbose_name="until")),
                (
                    "status",
                    models.CharField(
                        choices=[
                            ("running", "Running"),
                            ("succeeded", "Succeeded"),
                            ("incomplete", "Some records failed"),
                            ("failed", "Failed"),
                            ("stopped", "Stopped"),
                            ("interrupted", "Interrupted"),
                        ],
                        default="running",
                        max_length=20,
                    ),
                ),
                ("error", models.TextField(blank=True)),
                ("started_at", models.DateTimeField(auto_now_add=True, verbose_name="started")),
                ("ended_at", models.DateTimeField(blank=True, null=True, verbose_name="ended")),
                ("stop_requested", models.BooleanField(default=False)),
                ("pages", models.PositiveIntegerField(default=0)),
                ("added", models.PositiveIntegerField(default=0)),
                ("updated", models.PositiveIntegerField(default=0)),
                ("unchanged", models.PositiveIntegerField(default=0)),
                ("deleted", models.PositiveIntegerField(default=0)),
                ("delivered", models.PositiveIntegerField(default=0)),
                ("failed", models.PositiveIntegerField(default=0)),
                ("failures", models.JSONField(default=list)),
                ("notes", models.JSONField(default=list)),
                (
                    "harvest",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="runs",
                        to="harvester.harvest",
                        verbose_name="source",
                    ),
                ),
            ],
            options={
                "ordering": ["-pk"],
                "default_permissions": ["view"],
            },
        ),
        migrations.CreateModel(
            name="HeldRecord",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("identifier", models.TextField()),
                ("datestamp", models.TextField(blank=True)),
                ("sets", models.TextField(blank=True)),
                ("namespace", models.TextField(blank=True)),
                ("deleted", models.BooleanField(default=False)),
                ("digest", models.CharField(blank=True, max_length=32)),
                ("last_run", models.BigIntegerField()),
                ("packed", models.BinaryField(default=b"")),
                (
                    "checkpoint",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="records",
                        to="harvester.checkpoint",
                    ),
                ),
                (
                    "dictionary",
                    models.ForeignKey(
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="records",
                        to="harvester.dictionary",
                    ),
                ),
            ],
            options={
                "verbose_name": "stored record",
                "default_permissions": ["view"],
                "constraints": [
                    models.UniqueConstraint(fields=("checkpoint", "identifier"), name="held_once")
                ],
            },
        ),
    ]
