from django.db import migrations


class Migration(migrations.Migration):
    dependencies = [("oai", "0001_initial")]

    operations = [
        # Only the Python name changes, so no table is rewritten.
        migrations.SeparateDatabaseAndState(
            state_operations=[
                migrations.RenameModel("Run", "Segment"),
                migrations.AlterModelTable("Segment", "oai_run"),
            ]
        ),
        migrations.CreateModel("Run", [], {"proxy": True}, ("oai.segment",)),
    ]
