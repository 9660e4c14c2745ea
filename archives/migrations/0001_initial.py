import django.core.validators
import django.db.models.deletion
import django.db.models.functions.text
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models

import archives.local_ids
import archives.models.fields
import archives.models.repository


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("authtoken", "0004_alter_tokenproxy_options"),
        ("reversion", "0002_add_index_on_version_for_content_type_and_db"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="ArchivalObject",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "title",
                    archives.models.fields.MarkupLineField(
                        blank=True,
                        help_text="A word or phrase by which the material is known (DACS 2.3).",
                    ),
                ),
                (
                    "title_internal",
                    models.BooleanField(default=False, verbose_name="title is Internal Only"),
                ),
                (
                    "level",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("class", "Class"),
                            ("collection", "Collection"),
                            ("file", "File"),
                            ("fonds", "Fonds"),
                            ("item", "Item"),
                            ("otherlevel", "Other level"),
                            ("recordgrp", "Record group"),
                            ("series", "Series"),
                            ("subfonds", "Sub-fonds"),
                            ("subgrp", "Sub-group"),
                            ("subseries", "Sub-series"),
                        ],
                        help_text="The level of description (DACS 1).",
                        max_length=20,
                    ),
                ),
                (
                    "other_level",
                    archives.models.fields.LineField(
                        blank=True, help_text="Its name, when the level is Other level."
                    ),
                ),
                (
                    "rights_uri",
                    archives.models.fields.LineField(
                        blank=True,
                        help_text="A standard statement, as from RightsStatements.org or Creative Commons.",
                        validators=[django.core.validators.URLValidator(["http", "https"])],
                        verbose_name="rights URI",
                    ),
                ),
                (
                    "published",
                    models.BooleanField(
                        default=False,
                        help_text="The public sees it only while every level above is published too.",
                    ),
                ),
                (
                    "internal",
                    models.BooleanField(
                        default=False,
                        help_text="Hides it and everything under it, even when published.",
                        verbose_name="Internal Only",
                    ),
                ),
                (
                    "ead_id",
                    archives.models.fields.LineField(blank=True, verbose_name="EAD id attribute"),
                ),
                ("attributes", models.JSONField(blank=True, default=dict, editable=False)),
                (
                    "local_id",
                    models.CharField(
                        default=archives.local_ids.for_component,
                        editable=False,
                        max_length=20,
                        unique=True,
                    ),
                ),
                (
                    "position",
                    models.PositiveIntegerField(
                        blank=True,
                        default=None,
                        help_text="Its order among its siblings; blank for last.",
                    ),
                ),
                (
                    "parent",
                    models.ForeignKey(
                        blank=True,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="children",
                        to="archives.archivalobject",
                    ),
                ),
            ],
            options={
                "abstract": False,
                "base_manager_name": "objects",
            },
        ),
        migrations.CreateModel(
            name="Change",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("repository", "Repository"),
                            ("resource", "Resource"),
                            ("component", "Component"),
                            ("children", "Children"),
                            ("agent", "Agent"),
                            ("subject", "Subject"),
                        ],
                        max_length=10,
                    ),
                ),
                ("target_id", models.BigIntegerField()),
                ("resource_id", models.BigIntegerField(null=True)),
                ("imported", models.BooleanField(default=False)),
                ("made_at", models.DateTimeField(default=django.utils.timezone.now)),
            ],
        ),
        migrations.CreateModel(
            name="FollowerState",
            fields=[
                ("follower", models.CharField(max_length=20, primary_key=True, serialize=False)),
                ("fingerprint", models.TextField()),
            ],
        ),
        migrations.CreateModel(
            name="Resource",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "title",
                    archives.models.fields.MarkupLineField(
                        blank=True,
                        help_text="A word or phrase by which the material is known (DACS 2.3).",
                    ),
                ),
                (
                    "title_internal",
                    models.BooleanField(default=False, verbose_name="title is Internal Only"),
                ),
                (
                    "level",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("class", "Class"),
                            ("collection", "Collection"),
                            ("file", "File"),
                            ("fonds", "Fonds"),
                            ("item", "Item"),
                            ("otherlevel", "Other level"),
                            ("recordgrp", "Record group"),
                            ("series", "Series"),
                            ("subfonds", "Sub-fonds"),
                            ("subgrp", "Sub-group"),
                            ("subseries", "Sub-series"),
                        ],
                        help_text="The level of description (DACS 1).",
                        max_length=20,
                    ),
                ),
                (
                    "other_level",
                    archives.models.fields.LineField(
                        blank=True, help_text="Its name, when the level is Other level."
                    ),
                ),
                (
                    "rights_uri",
                    archives.models.fields.LineField(
                        blank=True,
                        help_text="A standard statement, as from RightsStatements.org or Creative Commons.",
                        validators=[django.core.validators.URLValidator(["http", "https"])],
                        verbose_name="rights URI",
                    ),
                ),
                (
                    "published",
                    models.BooleanField(
                        default=False,
                        help_text="The public sees it only while every level above is published too.",
                    ),
                ),
                (
                    "internal",
                    models.BooleanField(
                        default=False,
                        help_text="Hides it and everything under it, even when published.",
                        verbose_name="Internal Only",
                    ),
                ),
                (
                    "ead_id",
                    archives.models.fields.LineField(blank=True, verbose_name="EAD id attribute"),
                ),
                ("attributes", models.JSONField(blank=True, default=dict, editable=False)),
                (
                    "local_id",
                    models.CharField(
                        default=archives.local_ids.for_resource,
                        editable=False,
                        max_length=20,
                        unique=True,
                    ),
                ),
                (
                    "eadid",
                    archives.models.fields.LineField(
                        blank=True, help_text="EAD's eadid.", verbose_name="finding aid identifier"
                    ),
                ),
                (
                    "eadid_internal",
                    models.BooleanField(default=False, verbose_name="identifier is Internal Only"),
                ),
                (
                    "sponsor",
                    archives.models.fields.MarkupLineField(
                        blank=True,
                        help_text="Who paid for the description. Each sponsor has a set in the feed.",
                    ),
                ),
                (
                    "sponsor_internal",
                    models.BooleanField(default=False, verbose_name="sponsor is Internal Only"),
                ),
                (
                    "finding_aid_internal",
                    models.BooleanField(
                        default=False,
                        help_text="Hides the identifier, sponsor and finding aid statements, but not the resource.",
                        verbose_name="finding aid data is Internal Only",
                    ),
                ),
                (
                    "finding_aid_attributes",
                    models.JSONField(blank=True, default=dict, editable=False),
                ),
            ],
            options={
                "abstract": False,
                "base_manager_name": "objects",
            },
        ),
        migrations.CreateModel(
            name="ListedResource",
            fields=[
                ("resource_id", models.BigIntegerField(primary_key=True, serialize=False)),
                ("repository_id", models.BigIntegerField(db_index=True)),
                ("local_id", models.TextField(db_index=True)),
                ("sort_key", models.BinaryField(db_index=True)),
                ("title", models.TextField()),
                ("dates", models.TextField()),
                ("reference_code", models.TextField()),
                ("extent", models.TextField()),
                ("summary", models.TextField()),
            ],
        ),
        migrations.CreateModel(
            name="Repository",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "short_name",
                    models.CharField(
                        help_text="With the agency code, this names the repository's set: UPB-20th_Century.",
                        max_length=100,
                        unique=True,
                    ),
                ),
                (
                    "name",
                    archives.models.fields.LineField(
                        help_text="The name of the repository that holds the materials (DACS 2.2)."
                    ),
                ),
                (
                    "subarea",
                    archives.models.fields.LineField(
                        blank=True, help_text="A department or division of it."
                    ),
                ),
                ("parent_institution", archives.models.fields.LineField(blank=True)),
                (
                    "agency_code",
                    archives.models.fields.LineField(
                        blank=True, help_text="Its ISIL or MARC organization code."
                    ),
                ),
                (
                    "country_code",
                    archives.models.fields.LineField(
                        blank=True, help_text="Two letters, from ISO 3166."
                    ),
                ),
                ("address", models.TextField(blank=True)),
                ("url", archives.models.fields.LineField(blank=True, verbose_name="website")),
                (
                    "internal",
                    models.BooleanField(
                        default=False,
                        help_text="Hides the repository and everything in it.",
                        verbose_name="Internal Only",
                    ),
                ),
                (
                    "feed_enabled",
                    models.BooleanField(default=True, verbose_name="offered to harvesters"),
                ),
                (
                    "feed_levels",
                    models.JSONField(
                        blank=True,
                        default=list,
                        help_text="Choose none to offer every level.",
                        validators=[archives.models.repository.validate_levels],
                        verbose_name="levels offered",
                    ),
                ),
                (
                    "inheritance_preset",
                    models.CharField(
                        choices=[
                            ("specification", "Specification"),
                            ("lean", "Lean"),
                            ("off", "Off"),
                        ],
                        default="specification",
                        max_length=20,
                    ),
                ),
                (
                    "inheritance_rules",
                    models.JSONField(
                        blank=True,
                        default=dict,
                        help_text="The fields that depart from the preset.",
                        validators=[archives.models.repository.validate_inheritance_rules],
                    ),
                ),
                (
                    "staff",
                    models.ManyToManyField(
                        blank=True,
                        help_text="Who may work on its records. Superusers always may.",
                        related_name="repositories",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "verbose_name_plural": "repositories",
                "ordering": ["short_name"],
                "abstract": False,
                "base_manager_name": "objects",
            },
        ),
        migrations.CreateModel(
            name="SearchEntry",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("resource_id", models.BigIntegerField(db_index=True)),
                ("digest", models.BigIntegerField()),
                ("is_resource", models.BooleanField()),
                ("title_end", models.IntegerField()),
                ("local_id", models.TextField()),
                ("parent_title", models.TextField()),
                ("level", models.TextField()),
                ("title", models.TextField()),
                ("dates", models.TextField()),
                ("reference_code", models.TextField()),
                ("words", models.TextField()),
            ],
            options={
                "verbose_name_plural": "search entries",
            },
        ),
        migrations.CreateModel(
            name="Task",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("follower", models.CharField(max_length=20)),
                ("resource_id", models.BigIntegerField(db_index=True)),
                ("component_id", models.BigIntegerField(null=True)),
                ("subtree", models.BooleanField(default=True)),
                ("made_at", models.DateTimeField(default=django.utils.timezone.now)),
            ],
        ),
        migrations.CreateModel(
            name="Upload",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.TextField(verbose_name="file")),
                (
                    "sent_at",
                    models.DateTimeField(default=django.utils.timezone.now, verbose_name="sent"),
                ),
                (
                    "repository",
                    models.TextField(blank=True, help_text="The short name, for finding aids."),
                ),
                (
                    "target",
                    models.TextField(
                        blank=True, help_text="The local id that container lists go under."
                    ),
                ),
                ("dry_run", models.BooleanField(default=False)),
                ("force", models.BooleanField(default=False, verbose_name="replace staff edits")),
                (
                    "status",
                    models.CharField(
                        choices=[
                            ("waiting", "Waiting"),
                            ("running", "Running"),
                            ("done", "Done"),
                            ("failed", "Failed"),
                        ],
                        db_index=True,
                        default="waiting",
                        max_length=10,
                    ),
                ),
                (
                    "total",
                    models.PositiveIntegerField(default=0, help_text="How many files it holds."),
                ),
                (
                    "attempts",
                    models.PositiveIntegerField(
                        default=0, help_text="Starts since it last got further."
                    ),
                ),
                (
                    "user",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "ordering": ["-pk"],
            },
        ),
        migrations.CreateModel(
            name="ApiToken",
            fields=[],
            options={
                "verbose_name": "API token",
                "verbose_name_plural": "API token",
                "proxy": True,
                "default_permissions": (),
                "indexes": [],
                "constraints": [],
            },
            bases=("authtoken.token",),
        ),
        migrations.CreateModel(
            name="Agent",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "source",
                    archives.models.fields.LineField(
                        blank=True, help_text="The vocabulary's code, such as naf, lcsh or local."
                    ),
                ),
                (
                    "rules",
                    archives.models.fields.LineField(
                        blank=True, help_text="The rules that formed it, such as dacs or rda."
                    ),
                ),
                (
                    "authority_uri",
                    archives.models.fields.LineField(
                        blank=True,
                        help_text="Its address or number there.",
                        verbose_name="authority URI",
                    ),
                ),
                (
                    "internal",
                    models.BooleanField(
                        default=False,
                        help_text="Hides it in every record that uses it.",
                        verbose_name="Internal Only",
                    ),
                ),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("person", "Person"),
                            ("family", "Family"),
                            ("corporate", "Corporate body"),
                            ("name", "Name of unknown kind"),
                        ],
                        default="person",
                        max_length=20,
                    ),
                ),
                (
                    "primary_name",
                    archives.models.fields.MarkupLineField(
                        help_text="A surname, a family's or a body's name, or the whole heading (DACS 10.1)."
                    ),
                ),
                (
                    "rest_of_name",
                    archives.models.fields.LineField(
                        blank=True, help_text="Forenames or initials."
                    ),
                ),
                (
                    "subordinate_name",
                    archives.models.fields.LineField(
                        blank=True, help_text="A unit of a corporate body."
                    ),
                ),
                (
                    "titles",
                    archives.models.fields.LineField(blank=True, help_text="Such as Sir, or Jr."),
                ),
                (
                    "fuller_form",
                    archives.models.fields.LineField(
                        blank=True, help_text="What the initials stand for."
                    ),
                ),
                (
                    "dates",
                    archives.models.fields.LineField(
                        blank=True, help_text="Dates of existence (DACS 11.1)."
                    ),
                ),
            ],
            options={
                "abstract": False,
                "base_manager_name": "objects",
                "indexes": [
                    models.Index(archives.models.fields.Opening("primary_name"), name="agent_name")
                ],
            },
        ),
        migrations.CreateModel(
            name="ListedRow",
            fields=[
                (
                    "component",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        primary_key=True,
                        related_name="+",
                        serialize=False,
                        to="archives.archivalobject",
                    ),
                ),
                ("key", models.CharField(max_length=32)),
            ],
        ),
        migrations.CreateModel(
            name="Deletion",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("model", models.CharField(help_text="Such as archives.resource.", max_length=100)),
                ("label", models.TextField()),
                (
                    "place",
                    models.TextField(
                        blank=True, help_text="The resource or repository that held it."
                    ),
                ),
                ("repository_id", models.BigIntegerField(null=True)),
                (
                    "components",
                    models.PositiveIntegerField(default=0, help_text="How many were under it."),
                ),
                (
                    "rows",
                    models.TextField(
                        help_text="As `archives.snapshots` writes them, the record first."
                    ),
                ),
                (
                    "revision",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE, to="reversion.revision"
                    ),
                ),
            ],
            options={
                "default_permissions": (),
            },
        ),
        migrations.CreateModel(
            name="ImportSource",
            fields=[
                (
                    "resource",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        primary_key=True,
                        related_name="import_source",
                        serialize=False,
                        to="archives.resource",
                    ),
                ),
                ("name", models.TextField(help_text="The file's path or name.")),
                ("imported_at", models.DateTimeField()),
                (
                    "edited",
                    models.BooleanField(default=False, help_text="Staff have changed it since."),
                ),
                ("file_key", models.CharField(db_index=True, max_length=32)),
                ("eadid_key", models.CharField(blank=True, db_index=True, max_length=32)),
                ("unitid_key", models.CharField(blank=True, db_index=True, max_length=32)),
                ("title_key", models.CharField(blank=True, db_index=True, max_length=32)),
                ("repository_key", models.CharField(blank=True, db_index=True, max_length=32)),
                ("origin_url", models.TextField(blank=True)),
                ("origin_identifier", models.TextField(blank=True)),
                ("origin_datestamp", models.TextField(blank=True)),
                ("origin_namespace", models.TextField(blank=True)),
                ("origin_key", models.CharField(max_length=32, null=True, unique=True)),
            ],
        ),
        migrations.AddField(
            model_name="archivalobject",
            name="resource",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.CASCADE,
                related_name="components",
                to="archives.resource",
            ),
        ),
        migrations.CreateModel(
            name="AgentLink",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("position", models.PositiveIntegerField(default=0)),
                (
                    "internal",
                    models.BooleanField(
                        default=False,
                        help_text="Kept for staff; never published.",
                        verbose_name="Internal Only",
                    ),
                ),
                ("attributes", models.JSONField(blank=True, default=dict, editable=False)),
                (
                    "role",
                    models.CharField(
                        choices=[
                            ("creator", "Creator"),
                            ("subject", "Subject"),
                            ("source", "Source"),
                        ],
                        default="creator",
                        help_text="A creator made, assembled or maintained the material (DACS 2.6).",
                        max_length=20,
                    ),
                ),
                (
                    "relator",
                    archives.models.fields.LineField(
                        blank=True, help_text="More exactly, such as photographer or pht."
                    ),
                ),
                (
                    "subdivisions",
                    archives.models.fields.LineField(
                        blank=True, help_text="For a subject: Correspondence--History."
                    ),
                ),
                ("dash", archives.models.fields.LineField(default="--", editable=False)),
                ("group", archives.models.fields.LineField(blank=True, editable=False)),
                (
                    "agent",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="links",
                        to="archives.agent",
                    ),
                ),
                (
                    "component",
                    models.ForeignKey(
                        blank=True,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="agents",
                        to="archives.archivalobject",
                    ),
                ),
                (
                    "resource",
                    models.ForeignKey(
                        blank=True,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="agents",
                        to="archives.resource",
                    ),
                ),
            ],
            options={
                "ordering": ["position", "pk"],
                "abstract": False,
                "base_manager_name": "objects",
            },
        ),
        migrations.CreateModel(
            name="Language",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("position", models.PositiveIntegerField(default=0)),
                (
                    "internal",
                    models.BooleanField(
                        default=False,
                        help_text="Kept for staff; never published.",
                        verbose_name="Internal Only",
                    ),
                ),
                ("attributes", models.JSONField(blank=True, default=dict, editable=False)),
                (
                    "code",
                    archives.models.fields.LineField(
                        blank=True, help_text="Three letters from ISO 639-2, such as fre."
                    ),
                ),
                (
                    "name",
                    archives.models.fields.MarkupLineField(
                        blank=True, help_text="A language of the material (DACS 4.5)."
                    ),
                ),
                (
                    "script",
                    archives.models.fields.LineField(
                        blank=True, help_text="Four letters from ISO 15924, such as Latn."
                    ),
                ),
                ("in_note", models.BooleanField(default=False, editable=False)),
                (
                    "component",
                    models.ForeignKey(
                        blank=True,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="languages",
                        to="archives.archivalobject",
                    ),
                ),
                (
                    "resource",
                    models.ForeignKey(
                        blank=True,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="languages",
                        to="archives.resource",
                    ),
                ),
            ],
            options={
                "ordering": ["position", "pk"],
                "abstract": False,
                "base_manager_name": "objects",
            },
        ),
        migrations.CreateModel(
            name="Note",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("position", models.PositiveIntegerField(default=0)),
                (
                    "internal",
                    models.BooleanField(
                        default=False,
                        help_text="Kept for staff; never published.",
                        verbose_name="Internal Only",
                    ),
                ),
                ("attributes", models.JSONField(blank=True, default=dict, editable=False)),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("scopecontent", "Scope and content"),
                            ("bioghist", "Biographical or historical note"),
                            ("arrangement", "Arrangement"),
                            ("accessrestrict", "Conditions governing access"),
                            ("userestrict", "Conditions governing reproduction and use"),
                            ("phystech", "Physical and technical access"),
                            ("custodhist", "Custodial history"),
                            ("acqinfo", "Immediate source of acquisition"),
                            ("appraisal", "Appraisal"),
                            ("accruals", "Accruals"),
                            ("originalsloc", "Existence and location of originals"),
                            ("altformavail", "Existence and location of copies"),
                            ("relatedmaterial", "Related materials"),
                            ("separatedmaterial", "Separated materials"),
                            ("otherfindaid", "Other finding aids"),
                            ("bibliography", "Bibliography"),
                            ("fileplan", "File plan"),
                            ("prefercite", "Preferred citation"),
                            ("processinfo", "Processing information"),
                            ("index", "Index"),
                            ("odd", "Other descriptive data"),
                            ("note", "General note"),
                            ("didnote", "Identification note"),
                            ("abstract", "Abstract"),
                            ("langmaterial", "Language note"),
                            ("physloc", "Physical location"),
                            ("materialspec", "Material details"),
                            ("unittitle", "Other title"),
                            ("origination", "Creator, in words"),
                            ("repository", "Repository, as the finding aid words it"),
                            ("did", "Heading of the summary"),
                            ("descgrp", "Heading of a group of notes"),
                            ("controlaccess", "Heading of a group of access points"),
                            ("daogrp", "Description of a group of digital objects"),
                            ("dsc", "Heading of the container list"),
                            ("thead", "Column headings of the container list"),
                            ("runner", "Running head"),
                        ],
                        max_length=20,
                    ),
                ),
                (
                    "label",
                    archives.models.fields.MarkupLineField(
                        blank=True, help_text="A heading, if the usual one will not do."
                    ),
                ),
                (
                    "content",
                    archives.models.fields.MarkupField(
                        blank=True,
                        help_text="Plain paragraphs with a blank line between them, or EAD markup.",
                    ),
                ),
                ("group", archives.models.fields.LineField(blank=True, editable=False)),
                (
                    "component",
                    models.ForeignKey(
                        blank=True,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="notes",
                        to="archives.archivalobject",
                    ),
                ),
                (
                    "resource",
                    models.ForeignKey(
                        blank=True,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="notes",
                        to="archives.resource",
                    ),
                ),
            ],
            options={
                "ordering": ["position", "pk"],
                "abstract": False,
                "base_manager_name": "objects",
            },
        ),
        migrations.AddField(
            model_name="resource",
            name="repository",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="resources",
                to="archives.repository",
            ),
        ),
        migrations.CreateModel(
            name="SiteAddress",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("url", models.TextField()),
                (
                    "configured",
                    models.BooleanField(help_text="It came from the settings, not from a server."),
                ),
            ],
            options={
                "constraints": [
                    models.CheckConstraint(condition=models.Q(("id", 1)), name="one_site_address")
                ],
            },
        ),
        migrations.CreateModel(
            name="Statement",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("position", models.PositiveIntegerField(default=0)),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("titleproper", "Title"),
                            ("subtitle", "Subtitle"),
                            ("author", "Author"),
                            ("editionstmt", "Edition"),
                            ("publicationstmt", "Publication"),
                            ("seriesstmt", "Series"),
                            ("notestmt", "Note"),
                            ("creation", "Encoding"),
                            ("langusage", "Language of the finding aid"),
                            ("descrules", "Descriptive rules"),
                            ("revisiondesc", "Revisions"),
                            ("frontmatter", "Front matter"),
                        ],
                        max_length=20,
                    ),
                ),
                (
                    "content",
                    archives.models.fields.MarkupField(
                        blank=True, help_text="Description control (DACS 8.1)."
                    ),
                ),
                (
                    "internal",
                    models.BooleanField(
                        default=False,
                        help_text="Kept for staff; never published.",
                        verbose_name="Internal Only",
                    ),
                ),
                ("attributes", models.JSONField(blank=True, default=dict, editable=False)),
                (
                    "resource",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="statements",
                        to="archives.resource",
                    ),
                ),
            ],
            options={
                "verbose_name": "finding aid statement",
                "ordering": ["position", "pk"],
                "abstract": False,
                "base_manager_name": "objects",
            },
        ),
        migrations.CreateModel(
            name="Subject",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "source",
                    archives.models.fields.LineField(
                        blank=True, help_text="The vocabulary's code, such as naf, lcsh or local."
                    ),
                ),
                (
                    "rules",
                    archives.models.fields.LineField(
                        blank=True, help_text="The rules that formed it, such as dacs or rda."
                    ),
                ),
                (
                    "authority_uri",
                    archives.models.fields.LineField(
                        blank=True,
                        help_text="Its address or number there.",
                        verbose_name="authority URI",
                    ),
                ),
                (
                    "internal",
                    models.BooleanField(
                        default=False,
                        help_text="Hides it in every record that uses it.",
                        verbose_name="Internal Only",
                    ),
                ),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("topic", "Topic"),
                            ("geographic", "Place"),
                            ("genre", "Genre or form"),
                            ("function", "Function"),
                            ("occupation", "Occupation"),
                            ("title", "Title of a work"),
                        ],
                        default="topic",
                        max_length=20,
                    ),
                ),
                ("term", archives.models.fields.MarkupLineField()),
                (
                    "subdivisions",
                    archives.models.fields.LineField(
                        blank=True, help_text="Parted by two hyphens: Ohio--History."
                    ),
                ),
                ("dash", archives.models.fields.LineField(default="--", editable=False)),
                (
                    "subdivision_codes",
                    archives.models.fields.LineField(
                        blank=True,
                        help_text="For MARC, a letter for each subdivision: v form, x topic, y period, z place.",
                        validators=[
                            django.core.validators.RegexValidator(
                                "\\A[vxyz]*\\Z", "Use only the letters v, x, y and z."
                            )
                        ],
                    ),
                ),
            ],
            options={
                "abstract": False,
                "base_manager_name": "objects",
                "indexes": [
                    models.Index(archives.models.fields.Opening("term"), name="subject_term")
                ],
            },
        ),
        migrations.CreateModel(
            name="SubjectLink",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("position", models.PositiveIntegerField(default=0)),
                (
                    "internal",
                    models.BooleanField(
                        default=False,
                        help_text="Kept for staff; never published.",
                        verbose_name="Internal Only",
                    ),
                ),
                ("attributes", models.JSONField(blank=True, default=dict, editable=False)),
                ("group", archives.models.fields.LineField(blank=True, editable=False)),
                (
                    "component",
                    models.ForeignKey(
                        blank=True,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="subjects",
                        to="archives.archivalobject",
                    ),
                ),
                (
                    "resource",
                    models.ForeignKey(
                        blank=True,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="subjects",
                        to="archives.resource",
                    ),
                ),
                (
                    "subject",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="links",
                        to="archives.subject",
                    ),
                ),
            ],
            options={
                "ordering": ["position", "pk"],
                "abstract": False,
                "base_manager_name": "objects",
            },
        ),
        migrations.CreateModel(
            name="UploadContent",
            fields=[
                (
                    "upload",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        primary_key=True,
                        related_name="content",
                        serialize=False,
                        to="archives.upload",
                    ),
                ),
                ("data", models.BinaryField()),
            ],
        ),
        migrations.CreateModel(
            name="UploadResult",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("number", models.PositiveIntegerField()),
                ("name", models.TextField()),
                ("errors", models.JSONField(default=list)),
                (
                    "outcomes",
                    models.JSONField(
                        default=list, help_text="Each has summary, local_id and findings."
                    ),
                ),
                (
                    "upload",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="results",
                        to="archives.upload",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Identifier",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("position", models.PositiveIntegerField(default=0)),
                (
                    "internal",
                    models.BooleanField(
                        default=False,
                        help_text="Kept for staff; never published.",
                        verbose_name="Internal Only",
                    ),
                ),
                ("attributes", models.JSONField(blank=True, default=dict, editable=False)),
                (
                    "value",
                    archives.models.fields.MarkupLineField(
                        help_text="The reference code or other unique identifier (DACS 2.1)."
                    ),
                ),
                ("type", archives.models.fields.LineField(blank=True)),
                (
                    "component",
                    models.ForeignKey(
                        blank=True,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="identifiers",
                        to="archives.archivalobject",
                    ),
                ),
                (
                    "resource",
                    models.ForeignKey(
                        blank=True,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="identifiers",
                        to="archives.resource",
                    ),
                ),
            ],
            options={
                "ordering": ["position", "pk"],
                "abstract": False,
                "base_manager_name": "objects",
                "indexes": [
                    models.Index(fields=["component"], name="identifier_component"),
                    models.Index(
                        condition=models.Q(("resource__isnull", False)),
                        fields=["resource"],
                        name="identifier_resource",
                    ),
                ],
                "constraints": [
                    models.CheckConstraint(
                        condition=models.Q(
                            models.Q(("component__isnull", False), ("resource__isnull", True)),
                            models.Q(("component__isnull", True), ("resource__isnull", False)),
                            _connector="OR",
                        ),
                        name="identifier_has_one_owner",
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="Extent",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("position", models.PositiveIntegerField(default=0)),
                (
                    "internal",
                    models.BooleanField(
                        default=False,
                        help_text="Kept for staff; never published.",
                        verbose_name="Internal Only",
                    ),
                ),
                ("attributes", models.JSONField(blank=True, default=dict, editable=False)),
                (
                    "value",
                    archives.models.fields.MarkupLineField(
                        help_text="The quantity and physical nature of the material: 2.5 linear feet (DACS 2.5)."
                    ),
                ),
                (
                    "unit",
                    archives.models.fields.LineField(
                        blank=True, help_text="Only when the value is a bare number."
                    ),
                ),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("extent", "Extent"),
                            ("dimensions", "Dimensions"),
                            ("physfacet", "Physical details"),
                            ("physdesc", "Physical description, in words"),
                        ],
                        default="extent",
                        max_length=20,
                    ),
                ),
                ("group", archives.models.fields.LineField(blank=True, editable=False)),
                (
                    "component",
                    models.ForeignKey(
                        blank=True,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="extents",
                        to="archives.archivalobject",
                    ),
                ),
                (
                    "resource",
                    models.ForeignKey(
                        blank=True,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="extents",
                        to="archives.resource",
                    ),
                ),
            ],
            options={
                "ordering": ["position", "pk"],
                "abstract": False,
                "base_manager_name": "objects",
                "indexes": [
                    models.Index(fields=["component"], name="extent_component"),
                    models.Index(
                        condition=models.Q(("resource__isnull", False)),
                        fields=["resource"],
                        name="extent_resource",
                    ),
                ],
                "constraints": [
                    models.CheckConstraint(
                        condition=models.Q(
                            models.Q(("component__isnull", False), ("resource__isnull", True)),
                            models.Q(("component__isnull", True), ("resource__isnull", False)),
                            _connector="OR",
                        ),
                        name="extent_has_one_owner",
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="DigitalObject",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("position", models.PositiveIntegerField(default=0)),
                (
                    "internal",
                    models.BooleanField(
                        default=False,
                        help_text="Kept for staff; never published.",
                        verbose_name="Internal Only",
                    ),
                ),
                ("attributes", models.JSONField(blank=True, default=dict, editable=False)),
                (
                    "url",
                    archives.models.fields.LineField(
                        blank=True,
                        help_text="Where the digital version is.",
                        verbose_name="address",
                    ),
                ),
                ("title", archives.models.fields.LineField(blank=True)),
                (
                    "role",
                    archives.models.fields.LineField(
                        blank=True, help_text="Its use, such as image-thumbnail."
                    ),
                ),
                ("description", archives.models.fields.MarkupField(blank=True)),
                ("group", archives.models.fields.LineField(blank=True, editable=False)),
                (
                    "component",
                    models.ForeignKey(
                        blank=True,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="digital_objects",
                        to="archives.archivalobject",
                    ),
                ),
                (
                    "resource",
                    models.ForeignKey(
                        blank=True,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="digital_objects",
                        to="archives.resource",
                    ),
                ),
            ],
            options={
                "ordering": ["position", "pk"],
                "abstract": False,
                "base_manager_name": "objects",
                "indexes": [
                    models.Index(fields=["component"], name="digitalobject_component"),
                    models.Index(
                        condition=models.Q(("resource__isnull", False)),
                        fields=["resource"],
                        name="digitalobject_resource",
                    ),
                ],
                "constraints": [
                    models.CheckConstraint(
                        condition=models.Q(
                            models.Q(("component__isnull", False), ("resource__isnull", True)),
                            models.Q(("component__isnull", True), ("resource__isnull", False)),
                            _connector="OR",
                        ),
                        name="digitalobject_has_one_owner",
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="Date",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("position", models.PositiveIntegerField(default=0)),
                (
                    "internal",
                    models.BooleanField(
                        default=False,
                        help_text="Kept for staff; never published.",
                        verbose_name="Internal Only",
                    ),
                ),
                ("attributes", models.JSONField(blank=True, default=dict, editable=False)),
                (
                    "expression",
                    archives.models.fields.MarkupLineField(
                        blank=True,
                        help_text="When the material was created, in words: circa 1920s (DACS 2.4).",
                    ),
                ),
                (
                    "normal",
                    archives.models.fields.LineField(
                        blank=True,
                        help_text="For machines: 1920/1929, 1941-12-07.",
                        verbose_name="normal form",
                    ),
                ),
                (
                    "kind",
                    models.CharField(
                        blank=True,
                        choices=[("inclusive", "Inclusive"), ("bulk", "Bulk")],
                        max_length=20,
                    ),
                ),
                ("in_title", models.BooleanField(default=False, editable=False)),
                (
                    "component",
                    models.ForeignKey(
                        blank=True,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="dates",
                        to="archives.archivalobject",
                    ),
                ),
                (
                    "resource",
                    models.ForeignKey(
                        blank=True,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="dates",
                        to="archives.resource",
                    ),
                ),
            ],
            options={
                "ordering": ["position", "pk"],
                "abstract": False,
                "base_manager_name": "objects",
                "indexes": [
                    models.Index(fields=["component"], name="date_component"),
                    models.Index(
                        condition=models.Q(("resource__isnull", False)),
                        fields=["resource"],
                        name="date_resource",
                    ),
                ],
                "constraints": [
                    models.CheckConstraint(
                        condition=models.Q(
                            models.Q(("component__isnull", False), ("resource__isnull", True)),
                            models.Q(("component__isnull", True), ("resource__isnull", False)),
                            _connector="OR",
                        ),
                        name="date_has_one_owner",
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="Container",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("position", models.PositiveIntegerField(default=0)),
                (
                    "internal",
                    models.BooleanField(
                        default=False,
                        help_text="Kept for staff; never published.",
                        verbose_name="Internal Only",
                    ),
                ),
                ("attributes", models.JSONField(blank=True, default=dict, editable=False)),
                (
                    "type",
                    archives.models.fields.LineField(
                        blank=True, help_text="Such as box, folder or reel; outermost first."
                    ),
                ),
                (
                    "indicator",
                    archives.models.fields.MarkupLineField(blank=True, help_text="Its number."),
                ),
                (
                    "label",
                    archives.models.fields.LineField(
                        blank=True, help_text="The kind of material, or a barcode."
                    ),
                ),
                (
                    "component",
                    models.ForeignKey(
                        blank=True,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="containers",
                        to="archives.archivalobject",
                    ),
                ),
                (
                    "resource",
                    models.ForeignKey(
                        blank=True,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="containers",
                        to="archives.resource",
                    ),
                ),
            ],
            options={
                "ordering": ["position", "pk"],
                "abstract": False,
                "base_manager_name": "objects",
                "indexes": [
                    models.Index(fields=["component"], name="container_component"),
                    models.Index(
                        condition=models.Q(("resource__isnull", False)),
                        fields=["resource"],
                        name="container_resource",
                    ),
                ],
                "constraints": [
                    models.CheckConstraint(
                        condition=models.Q(
                            models.Q(("component__isnull", False), ("resource__isnull", True)),
                            models.Q(("component__isnull", True), ("resource__isnull", False)),
                            _connector="OR",
                        ),
                        name="container_has_one_owner",
                    )
                ],
            },
        ),
        migrations.AddIndex(
            model_name="archivalobject",
            index=models.Index(fields=["parent", "position"], name="component_children"),
        ),
        migrations.AddIndex(
            model_name="archivalobject",
            index=models.Index(
                condition=models.Q(("parent", None)),
                fields=["resource", "position"],
                name="component_top_level",
            ),
        ),
        migrations.AddConstraint(
            model_name="archivalobject",
            constraint=models.CheckConstraint(
                condition=models.Q(("parent", models.F("id")), _negated=True), name="not_own_parent"
            ),
        ),
        migrations.AddIndex(
            model_name="agentlink",
            index=models.Index(fields=["component"], name="agentlink_component"),
        ),
        migrations.AddIndex(
            model_name="agentlink",
            index=models.Index(
                condition=models.Q(("resource__isnull", False)),
                fields=["resource"],
                name="agentlink_resource",
            ),
        ),
        migrations.AddConstraint(
            model_name="agentlink",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    models.Q(("component__isnull", False), ("resource__isnull", True)),
                    models.Q(("component__isnull", True), ("resource__isnull", False)),
                    _connector="OR",
                ),
                name="agentlink_has_one_owner",
            ),
        ),
        migrations.AddIndex(
            model_name="language",
            index=models.Index(fields=["component"], name="language_component"),
        ),
        migrations.AddIndex(
            model_name="language",
            index=models.Index(
                condition=models.Q(("resource__isnull", False)),
                fields=["resource"],
                name="language_resource",
            ),
        ),
        migrations.AddConstraint(
            model_name="language",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    models.Q(("component__isnull", False), ("resource__isnull", True)),
                    models.Q(("component__isnull", True), ("resource__isnull", False)),
                    _connector="OR",
                ),
                name="language_has_one_owner",
            ),
        ),
        migrations.AddIndex(
            model_name="note",
            index=models.Index(fields=["component"], name="note_component"),
        ),
        migrations.AddIndex(
            model_name="note",
            index=models.Index(
                condition=models.Q(("resource__isnull", False)),
                fields=["resource"],
                name="note_resource",
            ),
        ),
        migrations.AddConstraint(
            model_name="note",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    models.Q(("component__isnull", False), ("resource__isnull", True)),
                    models.Q(("component__isnull", True), ("resource__isnull", False)),
                    _connector="OR",
                ),
                name="note_has_one_owner",
            ),
        ),
        migrations.AddConstraint(
            model_name="repository",
            constraint=models.UniqueConstraint(
                django.db.models.functions.text.Lower("short_name"),
                name="short_name_in_any_case",
                violation_error_message="Another repository has this short name.",
            ),
        ),
        migrations.AddIndex(
            model_name="subjectlink",
            index=models.Index(fields=["component"], name="subjectlink_component"),
        ),
        migrations.AddIndex(
            model_name="subjectlink",
            index=models.Index(
                condition=models.Q(("resource__isnull", False)),
                fields=["resource"],
                name="subjectlink_resource",
            ),
        ),
        migrations.AddConstraint(
            model_name="subjectlink",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    models.Q(("component__isnull", False), ("resource__isnull", True)),
                    models.Q(("component__isnull", True), ("resource__isnull", False)),
                    _connector="OR",
                ),
                name="subjectlink_has_one_owner",
            ),
        ),
        migrations.AddConstraint(
            model_name="uploadresult",
            constraint=models.UniqueConstraint(fields=("upload", "number"), name="one_result"),
        ),
    ]
