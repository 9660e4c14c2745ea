"""Running Django's management commands for the `muniment` command.

The data folder and the database are created first if they are missing. Asking for help or the
version, or mistyping a command, creates nothing.
"""

import gc
import itertools
import os
import sys

import django
from django.conf import settings
from django.core.exceptions import ImproperlyConfigured
from django.core.management import (
    CommandError,
    execute_from_command_line,
    get_commands,
    load_command_class,
)

from muniment import APPS, command_help, home

_PROGRAM = "muniment"
_HELP = {"help", "--help", "-h"}
# These inspect or apply migrations, so the database must not be migrated before they run.
_LEAVE_DATABASE_ALONE = {"makemigrations", "migrate", "showmigrations", "sqlmigrate"}
_LONG_RUNNING = {"serve", "worker"}


def run(words: list[str]) -> None:
    command, *arguments = words
    if command == "version" or "--version" in itertools.takewhile(lambda word: word != "--", words):
        print(command_help.version())
        return
    _load_django(command)
    if command in _HELP and _wants_overview(arguments):
        print(command_help.overview(everything="--all" in arguments))
        return
    if command in _HELP:
        command = "help"
    elif _will_run(command, arguments):
        _prepare_for(command)
        if _skips_checks(command):
            arguments.insert(0, "--skip-checks")
    gc.freeze()
    gc.enable()
    execute_from_command_line([_PROGRAM, command, *arguments])


def _load_django(command: str) -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "muniment.settings")
    if command in _LONG_RUNNING:
        os.environ.setdefault("MUNIMENT_LOG_LEVEL", "INFO")
    # httpx would load a command line of its own, and three libraries for it, unless this fails.
    sys.modules.setdefault("httpx._main", None)  # type: ignore[arg-type]
    try:
        with home.creating_nothing():
            django.setup()
    except ImproperlyConfigured as error:
        sys.exit(str(error))


def _wants_overview(arguments: list[str]) -> bool:
    """`help COMMAND`, `help --commands` and the shell's tab completion are left to Django."""
    completing = "DJANGO_AUTO_COMPLETE" in os.environ
    return not completing and set(arguments) <= {*_HELP, "--all", "version"}


def _will_run(command: str, arguments: list[str]) -> bool:
    """False for a mistyped command or option, which Django reports. `--help` prints and exits."""
    if command not in get_commands():
        return False
    parser = load_command_class(get_commands()[command], command).create_parser(_PROGRAM, command)
    try:
        parser.parse_args(arguments)
    except CommandError:
        return False
    return True


def _skips_checks(command: str) -> bool:
    """Django's checks load and inspect every screen, which only a server needs at each start."""
    app = get_commands()[command]
    if app not in APPS or command in _LONG_RUNNING:
        return False
    return bool(load_command_class(app, command).requires_system_checks)


def _prepare_for(command: str) -> None:
    from muniment.schema import prepare_database, require_utf8
    from oai.checks import PLACEHOLDERS

    if hasattr(settings, "MUNIMENT_HOME"):  # another project's settings have no data folder
        folder = home.data_folder()
        if settings.SECRET_KEY == home.TEMPORARY_KEY:
            settings.SECRET_KEY = home.secret_key(folder)
    if command not in ("check", "serve"):  # only these two warn of the feed's placeholder settings
        settings.SILENCED_SYSTEM_CHECKS = [*settings.SILENCED_SYSTEM_CHECKS, *PLACEHOLDERS]
    if command == "migrate":
        require_utf8()
    if command not in _LEAVE_DATABASE_ALONE:
        prepare_database(upgrade=command != "backup")
