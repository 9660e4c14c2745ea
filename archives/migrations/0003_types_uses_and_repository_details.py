import django.core.validators
from django.db import migrations, models

import archives.models.fields
import archives.models.repository


class Migration(migrations.Migration):
    dependencies = [
        ("archives", "0002_full_text_index"),
    ]

    operations = [
        migrations.AddField(
            model_name="archivalobject",
            name="type",
            field=models.CharField(
                blank=True,
                choices=[
                    ("Text", "Text"),
                    ("Image", "Image"),
                    ("StillImage", "Still image"),
                    ("MovingImage", "Moving image"),
                    ("Sound", "Sound"),
                    ("PhysicalObject", "Physical object"),
                    ("Dataset", "Dataset"),
                    ("Software", "Software"),
                    ("InteractiveResource", "Interactive resource"),
                    ("Collection", "Collection"),
                ],
                help_text="The kind of material. Levels below that give none inherit it.",
                max_length=20,
            ),
        ),
        migrations.AddField(
            model_name="digitalobject",
            name="media_type",
            field=archives.models.fields.LineField(
                blank=True,
                help_text="The file's format, such as image/jpeg or application/pdf.",
                validators=[
                    django.core.validators.RegexValidator(
                        "\\A[\\w.+-]+/[\\w.+-]+\\Z", "Give a media type, such as image/jpeg."
                    )
                ],
            ),
        ),
        migrations.AddField(
            model_name="digitalobject",
            name="use",
            field=models.CharField(
                blank=True,
                choices=[
                    ("full", "The full object"),
                    ("thumbnail", "Thumbnail"),
                    ("iiif", "IIIF manifest"),
                ],
                help_text="What the link leads to. Left blank, it follows from the role.",
                max_length=20,
            ),
        ),
        migrations.AddField(
            model_name="repository",
            name="aeon_url",
            field=archives.models.fields.LineField(
                blank=True,
                help_text="Requests go here in place of the e-mail: https://aeon.example.edu/logon",
                validators=[django.core.validators.URLValidator(["http", "https"])],
                verbose_name="Aeon address",
            ),
        ),
        migrations.AddField(
            model_name="repository",
            name="default_rights_uri",
            field=archives.models.fields.LineField(
                blank=True,
                help_text="For material that has no rights URI of its own and inherits none.",
                validators=[django.core.validators.URLValidator(["http", "https"])],
                verbose_name="default rights URI",
            ),
        ),
        migrations.AddField(
            model_name="repository",
            name="description_rights",
            field=archives.models.fields.LineField(
                blank=True,
                help_text="How others may reuse the descriptions themselves, as a URI or words (DACS 8.2).",
                verbose_name="rights statement for descriptions",
            ),
        ),
        migrations.AddField(
            model_name="repository",
            name="email",
            field=models.EmailField(
                blank=True,
                help_text="Public. Readers' requests for material go here.",
                max_length=254,
                verbose_name="e-mail",
            ),
        ),
        migrations.AddField(
            model_name="repository",
            name="link_base_url",
            field=archives.models.fields.LineField(
                blank=True,
                help_text="Links such as images/12.jpg start from here. Without it they are not published.",
                validators=[django.core.validators.URLValidator(["http", "https"])],
                verbose_name="base address for links",
            ),
        ),
        migrations.AddField(
            model_name="repository",
            name="mirrors_are_own",
            field=models.BooleanField(
                default=False,
                help_text="Public pages then do not say that they come from another archive.",
                verbose_name="mirrored collections are our own",
            ),
        ),
        migrations.AddField(
            model_name="repository",
            name="phone",
            field=archives.models.fields.LineField(blank=True, help_text="Public."),
        ),
        migrations.AddField(
            model_name="repository",
            name="record_url_pattern",
            field=archives.models.fields.LineField(
                blank=True,
                help_text="To link harvested records to your ArchivesSpace public site in place of our pages: https://archives.example.edu{uri}",
                validators=[archives.models.repository.validate_record_url_pattern],
                verbose_name="address of records elsewhere",
            ),
        ),
        migrations.AddField(
            model_name="repository",
            name="source_is_private",
            field=models.BooleanField(
                default=False,
                help_text="Neither the feed nor the public pages give the address that is mirrored.",
                verbose_name="keep the source's address private",
            ),
        ),
        migrations.AddField(
            model_name="resource",
            name="type",
            field=models.CharField(
                blank=True,
                choices=[
                    ("Text", "Text"),
                    ("Image", "Image"),
                    ("StillImage", "Still image"),
                    ("MovingImage", "Moving image"),
                    ("Sound", "Sound"),
                    ("PhysicalObject", "Physical object"),
                    ("Dataset", "Dataset"),
                    ("Software", "Software"),
                    ("InteractiveResource", "Interactive resource"),
                    ("Collection", "Collection"),
                ],
                help_text="The kind of material. Levels below that give none inherit it.",
                max_length=20,
            ),
        ),
    ]
