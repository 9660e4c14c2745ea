"""What `muniment --help` and `muniment --version` print."""

import shutil
import textwrap
import tomllib
from collections.abc import Iterable
from importlib import metadata
from pathlib import Path

from django.core.management import get_commands, load_command_class

from muniment import APPS

# The commands of Django and other libraries that an operator needs, described for an operator.
_FOR_OPERATORS = {
    "createsuperuser": "Make an administrator's account.",
    "changepassword": "Set a new password for an account.",
    "axes_reset": "Let people sign in again who are locked out after wrong passwords.",
    "check": "Look for mistakes in the settings. Add --deploy before going public.",
    "migrate": "Upgrade a PostgreSQL database after installing a new release.",
}


def version() -> str:
    try:
        number = metadata.version("muniment")
    except metadata.PackageNotFoundError:  # a checkout that has not been installed
        project = Path(__file__).resolve().parents[1] / "pyproject.toml"
        number = tomllib.loads(project.read_text("utf-8"))["project"]["version"]
    return f"muniment {number}"


def overview(everything: bool = False) -> str:
    """Our commands and the few others that an operator needs; with `everything`, the rest too."""
    commands = get_commands()
    ours = {name for name, app in commands.items() if app in APPS}
    borrowed = {name: words for name, words in _FOR_OPERATORS.items() if name in commands}
    sections = [
        "Muniment is an archival catalog with an OAI-PMH feed.",
        "Usage: muniment COMMAND [OPTIONS]",
        _table("Commands", _summaries(ours)),
        _table("Accounts and upkeep", borrowed),
    ]
    if everything:
        rest = commands.keys() - ours - borrowed.keys()
        sections.append(_table("Other commands, of Django and its add-ons", _summaries(rest)))
    more = {
        "muniment COMMAND --help": "Describe a command and its options.",
        "muniment help --all": "List Django's other commands too.",
        "muniment --version": "Print Muniment's version.",
    }
    data = "Data is kept in the folder named by MUNIMENT_HOME, or else in ./muniment-data."
    return "\n\n".join([*sections, _table("More", more), data])


def _summaries(names: Iterable[str]) -> dict[str, str]:
    """The first sentence of each command's help."""
    summaries = {}
    for name in sorted(names):
        words = " ".join(load_command_class(get_commands()[name], name).help.split())
        sentence, stop, _ = words.partition(". ")
        summaries[name] = sentence + stop.strip()
    return summaries


def _table(heading: str, rows: dict[str, str]) -> str:
    indent = max(map(len, rows), default=0) + 4
    width = max(shutil.get_terminal_size().columns - indent - 1, 30)
    lines = [f"{heading}:"]
    for name, words in rows.items():
        wrapped = ("\n" + " " * indent).join(textwrap.wrap(words, width))
        lines.append(f"  {name:<{indent - 2}}{wrapped}".rstrip())
    return "\n".join(lines)
