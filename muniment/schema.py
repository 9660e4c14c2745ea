"""Creating and upgrading the database without a separate step."""

import sys

from django.core.management import call_command
from django.db import DatabaseError, connection
from django.db.migrations.executor import MigrationExecutor

from archives.database.locks import lock


def prepare_database(upgrade: bool = True) -> None:
    """Create the tables of a new database and, with `upgrade`, migrate an existing SQLite one.

    An existing PostgreSQL database is left for the operator to migrate, because other hosts may
    still be running the older release against it.
    """
    try:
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
        sys.exit(
            f"Cannot open the database: {error}\nCheck DATABASE_URL and MUNIMENT_HOME. "
            "If its file is damaged, move that away and restore a backup."
        )
