"""The `muniment` command: Django's own, which first brings the database into being."""

import os
import sys

import django
from django.core.management import execute_from_command_line, get_commands

# These must see the database as it is, or do not use it.
_LEAVE_DATABASE_ALONE = {"check", "makemigrations", "migrate", "showmigrations", "sqlmigrate"}


def main() -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "muniment.settings")
    django.setup()
    command = sys.argv[1] if len(sys.argv) > 1 else "help"
    if command in get_commands() and command not in _LEAVE_DATABASE_ALONE:
        from muniment.schema import prepare_database

        prepare_database()
    execute_from_command_line(sys.argv)
