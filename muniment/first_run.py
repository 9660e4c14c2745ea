"""What an empty site needs before someone can try it: an account, and something to look at."""

import secrets
from pathlib import Path

from django.contrib.auth.models import User
from django.core.management import call_command

from archives.models import Resource

SAMPLE = Path(__file__).parent / "sample"
FIRST_USER = "archivist"


def load_sample() -> None:
    """Import the fictional sample if the catalog is empty, so it never mixes with real records."""
    if not Resource.objects.exists():
        call_command("import_ead", SAMPLE, verbosity=0)


def how_to_sign_in(create_user: bool) -> str:
    """The words that follow "Sign in". With `create_user`, makes the first administrator."""
    if name := User.objects.filter(is_superuser=True).values_list("username", flat=True).first():
        return f"as {name}. To set a new password: muniment changepassword {name}"
    if not create_user or User.objects.filter(username=FIRST_USER).exists():
        return "once you have made an account: muniment createsuperuser"
    password = secrets.token_urlsafe(12)
    User.objects.create_superuser(FIRST_USER, password=password)
    return f"as {FIRST_USER} with the password {password} (shown only this once)"
