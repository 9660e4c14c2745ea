"""The ready-made group for staff who describe collections."""

from typing import Any

from django.apps import apps
from django.contrib.auth.management import create_permissions
from django.contrib.auth.models import Group, Permission
from django.db import connections
from django.db.migrations.executor import MigrationExecutor

ARCHIVISTS = "Archivists"

# Parts, uploads and previews need none of their own: they follow these.
_codenames = {
    "archives": {"view_repository", "change_repository"}
    | {
        f"{action}_{model}"
        for model in ("resource", "archivalobject", "agent", "subject")
        for action in ("view", "add", "change", "delete")
    }
}


def give_archivists(app_label: str, *codenames: str) -> None:
    """Add permissions to the archivists' group. Call this from `AppConfig.ready`."""
    _codenames.setdefault(app_label, set()).update(codenames)


def create_archivists(using: str, **options: Any) -> None:
    """Create the group after `migrate`. An existing one keeps the permissions that it has."""
    executor = MigrationExecutor(connections[using])
    if executor.migration_plan(executor.loader.graph.leaf_nodes()):
        return  # only some apps have been migrated
    group, created = Group.objects.using(using).get_or_create(name=ARCHIVISTS)
    if not created:
        return
    for app_label, codenames in _codenames.items():
        create_permissions(apps.get_app_config(app_label), verbosity=0, using=using)
        permissions = Permission.objects.using(using).filter(content_type__app_label=app_label)
        group.permissions.add(*permissions.filter(codename__in=codenames))
