"""The ready-made group for staff who describe collections."""

from typing import Any

from django.apps import AppConfig
from django.contrib.auth.management import create_permissions
from django.contrib.auth.models import Group, Permission
from django.db import connections

ARCHIVISTS = "Archivists"

# A part has no permission of its own to give: it follows its record's.
_CODENAMES = [
    *(
        f"{action}_{model}"
        for model in ("resource", "archivalobject", "agent", "subject")
        for action in ("view", "add", "change", "delete")
    ),
    "view_repository",
    "change_repository",
    "view_upload",
    "add_upload",
]


def create_archivists(app_config: AppConfig, using: str, **options: Any) -> None:
    """For `post_migrate`. A group that exists is left as its administrators have set it."""
    if Group._meta.db_table not in connections[using].introspection.table_names():
        return  # only some apps have been migrated
    create_permissions(app_config, using=using, **options)
    permissions = Permission.objects.using(using).filter(
        content_type__app_label=app_config.label, codename__in=_CODENAMES
    )
    group, created = Group.objects.using(using).get_or_create(name=ARCHIVISTS)
    if created:
        group.permissions.set(permissions)
