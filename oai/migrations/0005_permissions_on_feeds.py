"""An existing Archivists group gets the rights over consumer feeds that it has over named sets."""

from typing import Any

from django.db import migrations


def extend_permissions(apps: Any, editor: Any) -> None:
    alias = editor.connection.alias
    permissions = apps.get_model("auth", "Permission").objects.using(alias)
    for action in ("view", "add", "change", "delete"):
        on_sets = permissions.filter(content_type__app_label="oai", codename=f"{action}_namedset")
        groups = apps.get_model("auth", "Group").objects.using(alias)
        for group in groups.filter(name="Archivists", permissions__in=on_sets):
            types = apps.get_model("contenttypes", "ContentType").objects.using(alias)
            on_feeds, _ = permissions.get_or_create(
                content_type=types.get_or_create(app_label="oai", model="consumerfeed")[0],
                codename=f"{action}_consumerfeed",
                defaults={"name": f"Can {action} consumer feed"},
            )
            group.permissions.add(on_feeds)


class Migration(migrations.Migration):
    dependencies = [
        ("auth", "0012_alter_user_first_name_max_length"),
        ("contenttypes", "0002_remove_content_type_name"),
        ("oai", "0004_consumer_feeds"),
    ]

    operations = [migrations.RunPython(extend_permissions, migrations.RunPython.noop)]
