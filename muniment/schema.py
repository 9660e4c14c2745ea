"""Creating and upgrading the database without a separate step."""

import sys

from django.core.management import call_command
from django.db import OperationalError, connection
from django.db.migrations.executor import MigrationExecutor

from archives.locks import lock


def prepare_database() -> None:
    """Migrate SQLite, or an empty PostgreSQL. One in use may have older hosts, so it waits."""
    try:
        with lock("migrate"):
            executor = MigrationExecutor(connection)
            if not executor.migration_plan(executor.loader.graph.leaf_nodes()):
                return
            new = not executor.loader.applied_migrations
            if connection.vendor != "sqlite" and not new:
                sys.exit("The database needs upgrading. Back it up, then run: muniment migrate")
            name = connection.settings_dict["NAME"]
            print(f"{'Creating' if new else 'Upgrading'} the database {name}", file=sys.stderr)
            call_command("migrate", verbosity=0, interactive=False, skip_checks=True)
    except OperationalError as error:
        sys.exit(f"Cannot open the database: {error}\nCheck DATABASE_URL and MUNIMENT_HOME.")
