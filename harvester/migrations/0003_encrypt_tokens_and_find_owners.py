from typing import Any

from django.conf import settings
from django.db import migrations


def encrypt_tokens(apps: Any, schema_editor: Any) -> None:
    """The field reads a plain token as it is, and encrypts whatever it saves."""
    sources = apps.get_model("harvester", "Harvest").objects.using(schema_editor.connection.alias)
    for key, token in list(sources.exclude(token="").values_list("pk", "token")):
        sources.filter(pk=key).update(token=token)


def find_owners(apps: Any, schema_editor: Any) -> None:
    """A source's checkpoints, and so its stored records, are its repository's or its owner's."""
    alias = schema_editor.connection.alias
    checkpoints = apps.get_model("harvester", "Checkpoint").objects.using(alias)
    repositories = apps.get_model("archives", "Repository").objects.using(alias)
    for source in apps.get_model("harvester", "Harvest").objects.using(alias).order_by("-pk"):
        own = [source.repository_id] if source.repository_id else []
        if not own and source.owner and not getattr(source.owner, "is_superuser", False):
            own = list(repositories.filter(staff=source.owner_id).values_list("pk", flat=True))
        theirs = checkpoints.filter(harvest=source) | checkpoints.filter(
            url__in=[source.url.rstrip("/"), source.url.rstrip("/") + "/"],
            prefix=source.prefix,
            destination=source.destination,
            **({} if source.contributor else {"set_spec": source.set_spec}),
        )
        theirs.update(
            repository=own[0] if len(own) == 1 else None,
            owner=source.owner_id if len(own) > 1 else None,
        )


class Migration(migrations.Migration):
    dependencies = [
        ("harvester", "0002_owners_accounts_and_sweeps"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.RunPython(encrypt_tokens),
        migrations.RunPython(find_owners, migrations.RunPython.noop),
    ]
