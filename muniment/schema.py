"""Creating and upgrading the database without a separate step."""

import pkgutil
import sys
from importlib.util import find_spec

from django.apps import apps
from django.conf import settings
from django.core.management import call_command
from django.db import DatabaseError, connection

from archives.database import outages
from archives.database.locks import lock


def prepare_database(upgrade: bool = True) -> None:
    """Create the tables of a new database and, with `upgrade`, migrate an existing SQLite one.

    An existing PostgreSQL database is left for the operator to migrate, because other hosts may
    still be running the older release against it.
    """
    try:
        if upgrade:  # a backup is the way out of a database with another encoding
            require_utf8()
        if _is_current():
            return
        from django.db.migrations.executor import MigrationExecutor

        with lock("migrate"):
            executor = MigrationExecutor(connection)
            if not executor.migration_plan(executor.loader.graph.leaf_nodes()):
                return
            new = not executor.loader.applied_migrations
            if connection.vendor != "sqlite" and not new:
                sys.exit(
                    "The database needs upgrading. Save it with pg_dump, then: muniment migrate"
                )
            if not (new or upgrade):
                return
            name = connection.settings_dict["NAME"]
            print(f"{'Creating' if new else 'Upgrading'} the database {name}", file=sys.stderr)
            call_command("migrate", verbosity=0, interactive=False, skip_checks=True)
    except (DatabaseError, OSError) as error:
        if outages.is_full_disk(error):
            sys.exit(f"{outages.describe(error)} Make room, and run the command again.")
        sys.exit(
            f"Cannot open the database: {error}\nCheck DATABASE_URL and MUNIMENT_HOME. "
            "If its file is damaged, move that away and restore a backup."
        )


def require_utf8() -> None:
    if connection.vendor != "postgresql":
        return
    with connection.cursor() as cursor:
        cursor.execute("SHOW server_encoding")
        [encoding] = cursor.fetchone()
    if encoding != "UTF8":
        sys.exit(
            f"The database {connection.settings_dict['NAME']} is in {encoding}, and Muniment needs "
            "UTF-8. Make another with `createdb --encoding UTF8 --template template0 NAME`, and "
            "name it in DATABASE_URL. To keep a catalog, use `muniment backup` and `restore`."
        )


def _is_current() -> bool:
    """Whether every migration file has been applied, which is quicker than loading them."""
    if settings.MIGRATION_MODULES:
        return False
    try:
        with connection.cursor() as cursor:
            cursor.execute("SELECT app, name FROM django_migrations")
            applied = set(cursor.fetchall())
    except DatabaseError:  # a new database
        return False
    return all(
        (app.label, module.name) in applied
        for app in apps.get_app_configs()
        if (spec := find_spec(f"{app.name}.migrations"))
        for module in pkgutil.iter_modules(spec.submodule_search_locations or [])
        if module.name[0] not in "_~"
    )
