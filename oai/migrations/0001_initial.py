import django.core.validators
import django.db.models.deletion
import django.utils.timezone
from django.db import migrations, models

import archives.models.repository
import oai.models.choices


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("archives", "0002_full_text_index"),
    ]

    operations = [
        migrations.CreateModel(
            name="AccessToken",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "name",
                    models.CharField(
                        help_text="The harvester, or whoever runs it.",
                        max_length=200,
                        verbose_name="issued to",
                    ),
                ),
                ("digest", models.CharField(editable=False, max_length=64, unique=True)),
                ("ending", models.CharField(editable=False, max_length=4, verbose_name="ends in")),
                (
                    "issued_at",
                    models.DateTimeField(
                        default=django.utils.timezone.now, editable=False, verbose_name="issued"
                    ),
                ),
                (
                    "revoked_at",
                    models.DateTimeField(editable=False, null=True, verbose_name="revoked"),
                ),
            ],
            options={
                "ordering": ["-issued_at"],
            },
        ),
        migrations.CreateModel(
            name="Delay",
            fields=[
                ("client", models.CharField(max_length=32, primary_key=True, serialize=False)),
                ("until", models.DateTimeField()),
            ],
            options={
                "default_permissions": (),
            },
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
                ("resource_id", models.BigIntegerField(db_index=True)),
                ("format", models.TextField()),
                ("data", models.BinaryField()),
            ],
        ),
        migrations.CreateModel(
            name="Failure",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("resource_id", models.BigIntegerField(db_index=True)),
                ("local_id", models.TextField()),
                ("format", models.TextField()),
                ("message", models.TextField()),
                ("failed_at", models.DateTimeField(default=django.utils.timezone.now)),
            ],
        ),
        migrations.CreateModel(
            name="Item",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("identifier", models.TextField(unique=True)),
                ("local_id", models.TextField(db_index=True)),
                ("resource_id", models.BigIntegerField(db_index=True)),
                ("scheme", models.IntegerField()),
            ],
        ),
        migrations.CreateModel(
            name="Set",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("key", models.TextField(unique=True)),
                ("spec", models.TextField(unique=True)),
                ("name", models.TextField()),
                ("description", models.TextField(blank=True)),
                ("contributor", models.TextField(blank=True)),
                ("listed", models.BooleanField(default=False)),
            ],
        ),
        migrations.CreateModel(
            name="FeedSettings",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "repository_name",
                    models.CharField(
                        default="Muniment",
                        help_text="How the feed introduces itself to harvesters.",
                        max_length=255,
                        validators=[oai.models.choices.validate_name_bytes],
                    ),
                ),
                (
                    "admin_email",
                    models.EmailField(
                        default="archivist@example.org",
                        help_text="Where a harvester's operator can reach you. It is public.",
                        max_length=254,
                        validators=[
                            oai.models.choices.validate_name_bytes,
                            django.core.validators.RegexValidator("\\A\\S+@\\S+\\.\\S+\\Z"),
                        ],
                        verbose_name="admin e-mail",
                    ),
                ),
                (
                    "identifier_prefix",
                    models.CharField(
                        default="muniment.example.org",
                        help_text="A domain name of yours, which is part of every OAI identifier. Set it before anyone harvests: a change deletes every record and publishes it under a new identifier.",
                        max_length=200,
                        validators=[
                            django.core.validators.RegexValidator(
                                "\\A[a-zA-Z][a-zA-Z0-9-]*(\\.[a-zA-Z][a-zA-Z0-9-]*)+\\Z",
                                "Give a domain name of yours, such as archives.example.edu.",
                            )
                        ],
                    ),
                ),
                (
                    "archivesspace_prefix",
                    models.CharField(
                        blank=True,
                        help_text="To keep the identifiers of your ArchivesSpace feed, copy all that stands before /repositories/ in one of them: oai:archivesspace: or, before 4.0, oai:archivesspace/",
                        max_length=150,
                        validators=[
                            django.core.validators.RegexValidator(
                                "\\Aoai:[A-Za-z0-9._:/-]+\\Z",
                                "Copy what stands before /repositories/, such as oai:archivesspace:",
                            )
                        ],
                        verbose_name="ArchivesSpace identifier prefix",
                    ),
                ),
                (
                    "page_size",
                    models.PositiveIntegerField(
                        default=1000,
                        validators=[
                            django.core.validators.MinValueValidator(1),
                            django.core.validators.MaxValueValidator(10000),
                        ],
                        verbose_name="records per page",
                    ),
                ),
                (
                    "page_megabytes",
                    models.PositiveIntegerField(
                        default=24,
                        help_text="A page ends early at this size, though it always holds one record.",
                        validators=[
                            django.core.validators.MinValueValidator(1),
                            django.core.validators.MaxValueValidator(1000),
                        ],
                        verbose_name="megabytes per page",
                    ),
                ),
                (
                    "strict",
                    models.BooleanField(
                        default=False,
                        help_text="Requires From and User-Agent headers, refuses early retries and injection attempts, and sends exactly 1,000 records a page. Most ordinary harvesters would fail.",
                        verbose_name="strict FRED profile",
                    ),
                ),
                (
                    "require_token",
                    models.BooleanField(
                        default=False,
                        help_text="Only harvesters to whom you have issued a token may use the feed.",
                        verbose_name="require an access token",
                    ),
                ),
                (
                    "signing_key",
                    models.CharField(
                        default=oai.models.choices.new_key, editable=False, max_length=64
                    ),
                ),
                (
                    "created_at",
                    models.DateTimeField(default=django.utils.timezone.now, editable=False),
                ),
            ],
            options={
                "verbose_name": "feed settings",
                "verbose_name_plural": "feed settings",
                "constraints": [
                    models.CheckConstraint(condition=models.Q(("id", 1)), name="one_feed_settings")
                ],
            },
        ),
        migrations.CreateModel(
            name="NamedSet",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "spec",
                    models.CharField(
                        help_text="What harvesters ask for. If you change it, the former one keeps working.",
                        max_length=120,
                        unique=True,
                        validators=[
                            django.core.validators.RegexValidator(
                                "\\A[A-Za-z0-9\\-_.!~*'()]+\\Z",
                                "Use letters, digits, hyphens and underscores, with no spaces.",
                            )
                        ],
                        verbose_name="setSpec",
                    ),
                ),
                ("name", models.CharField(max_length=255)),
                ("description", models.TextField(blank=True)),
                (
                    "whole_catalog",
                    models.BooleanField(default=False, help_text="Draw on every collection."),
                ),
                (
                    "sponsors",
                    models.TextField(
                        blank=True, help_text="One to a line, as the resources name them."
                    ),
                ),
                (
                    "levels",
                    models.JSONField(
                        blank=True,
                        default=list,
                        help_text="Only these levels of the above. Choose none for every level.",
                        validators=[archives.models.repository.validate_levels],
                    ),
                ),
                (
                    "repositories",
                    models.ManyToManyField(blank=True, related_name="+", to="archives.repository"),
                ),
                (
                    "resources",
                    models.ManyToManyField(
                        blank=True,
                        related_name="+",
                        to="archives.resource",
                        verbose_name="collections",
                    ),
                ),
            ],
            options={
                "ordering": ["spec"],
            },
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
                ("format", models.TextField()),
                (
                    "status",
                    models.CharField(
                        choices=[
                            ("live", "Live"),
                            ("deleted", "Deleted"),
                            ("departed", "Departed"),
                        ],
                        max_length=10,
                    ),
                ),
                ("datestamp", models.DateTimeField(db_index=True, null=True)),
                ("size", models.IntegerField()),
                ("specs", models.TextField()),
                ("about", models.TextField(blank=True)),
                (
                    "dictionary",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="runs",
                        to="oai.dictionary",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Record",
            fields=[
                (
                    "pk",
                    models.CompositePrimaryKey(
                        "run", "item", blank=True, editable=False, primary_key=True, serialize=False
                    ),
                ),
                ("identifier", models.TextField()),
                ("length", models.IntegerField()),
                ("digest", models.BinaryField()),
                ("payload", models.BinaryField()),
                (
                    "item",
                    models.ForeignKey(
                        db_constraint=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="records",
                        to="oai.item",
                    ),
                ),
                (
                    "run",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="records",
                        to="oai.run",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="ServedPage",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("key", models.CharField(max_length=32)),
                ("served_at", models.DateTimeField()),
                ("first", models.BooleanField()),
                ("finished", models.BooleanField()),
                ("sent", models.BigIntegerField()),
                ("total", models.BigIntegerField()),
                ("client", models.TextField(blank=True)),
                ("contact", models.TextField(blank=True)),
                ("address", models.TextField(blank=True)),
                ("verb", models.TextField(blank=True)),
                ("arguments", models.JSONField(default=dict)),
            ],
            options={
                "default_permissions": (),
                "indexes": [
                    models.Index(fields=["key", "served_at"], name="pages_of_a_harvest"),
                    models.Index(fields=["served_at"], name="pages_by_age"),
                ],
            },
        ),
        migrations.CreateModel(
            name="FeedStatus",
            fields=[],
            options={
                "verbose_name": "feed status",
                "verbose_name_plural": "feed status",
                "proxy": True,
                "default_permissions": ("view",),
                "indexes": [],
                "constraints": [],
            },
            bases=("oai.servedpage",),
        ),
        migrations.CreateModel(
            name="Membership",
            fields=[
                (
                    "pk",
                    models.CompositePrimaryKey(
                        "set",
                        "format",
                        "run",
                        blank=True,
                        editable=False,
                        primary_key=True,
                        serialize=False,
                    ),
                ),
                ("format", models.TextField()),
                (
                    "run",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="memberships",
                        to="oai.run",
                    ),
                ),
                (
                    "set",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="memberships",
                        to="oai.set",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="SetAlias",
            fields=[
                ("alias", models.CharField(max_length=32, primary_key=True, serialize=False)),
                (
                    "set",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="aliases",
                        to="oai.set",
                    ),
                ),
            ],
        ),
        migrations.AddIndex(
            model_name="run",
            index=models.Index(fields=["format", "id"], name="run_order"),
        ),
    ]
