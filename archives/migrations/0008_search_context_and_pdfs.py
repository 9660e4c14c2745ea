from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("archives", "0007_heed_marks_and_boxes"),
    ]

    operations = [
        migrations.CreateModel(
            name="FindingAidPdf",
            fields=[
                ("resource_id", models.BigIntegerField(primary_key=True, serialize=False)),
                ("version", models.TextField(default="")),
                ("digest", models.TextField(default="")),
                ("made_at", models.DateTimeField(null=True)),
                ("content", models.BinaryField(default=b"")),
            ],
        ),
        migrations.AddField(
            model_name="listedresource",
            name="outline",
            field=models.BinaryField(null=True),
        ),
        migrations.AddField(
            model_name="listedresource",
            name="revision",
            field=models.BigIntegerField(null=True),
        ),
        migrations.AddField(
            model_name="searchentry",
            name="facets",
            field=models.TextField(null=True),
        ),
        migrations.AddField(
            model_name="searchentry",
            name="first_year",
            field=models.IntegerField(null=True),
        ),
        migrations.AddField(
            model_name="searchentry",
            name="last_year",
            field=models.IntegerField(null=True),
        ),
        migrations.AddField(
            model_name="searchentry",
            name="parent",
            field=models.TextField(null=True),
        ),
        migrations.AddField(
            model_name="searchentry",
            name="text",
            field=models.TextField(null=True),
        ),
        migrations.AddField(
            model_name="searchentry",
            name="thumbnail",
            field=models.TextField(null=True),
        ),
    ]
