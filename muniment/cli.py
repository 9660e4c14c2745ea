"""The `muniment` command: Django's own, which first brings the database into being."""

import os
import sys

import django
from django.conf import settings
from django.core.exceptions import ImproperlyConfigured
from django.core.management import execute_from_command_line, get_commands

# These must see the database as it is.
_LEAVE_DATABASE_ALONE = {"makemigrations", "migrate", "showmigrations", "sqlmigrate"}
_LONG_RUNNING = {"serve", "worker"}


def main() -> None:
    command = sys.argv[1] if len(sys.argv) > 1 else "help"
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "muniment.settings")
    if command in _LONG_RUNNING:
        os.environ.setdefault("MUNIMENT_LOG_LEVEL", "INFO")
    try:
        django.setup()
    except ImproperlyConfigured as error:
        sys.exit(str(error))
    from muniment.schema import prepare_database
    from oai.checks import PLACEHOLDERS

    if command not in ("check", "serve"):  # once is a warning; on every command it is noise
        settings.SILENCED_SYSTEM_CHECKS = [*settings.SILENCED_SYSTEM_CHECKS, *PLACEHOLDERS]
    if command in get_commands().keys() - _LEAVE_DATABASE_ALONE and "--help" not in sys.argv:
        prepare_database(upgrade=command != "backup")
    execute_from_command_line(sys.argv)
