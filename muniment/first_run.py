"""What an empty site needs before someone can try it: an account, and something to look at."""

import io
import secrets
from pathlib import Path

from django.contrib.auth.models import User
from django.core.management import call_command

from archives.models import Repository, Resource
from archives.site import addresses
from oai.models import ConsumerFeed

SAMPLE = Path(__file__).parent / "sample"
SAMPLE_PICTURES = "/static/muniment/sample/"
SAMPLE_FEED = "europeana"
FIRST_USER = "archivist"


def load_sample() -> None:
    """Import the fictional sample if the catalog is empty, so it never mixes with real records."""
    pictures = addresses.base_url() + SAMPLE_PICTURES
    if Resource.objects.exists():
        # A sample loaded earlier may have been served at another address.
        samples = Repository.objects.filter(link_base_url__endswith=SAMPLE_PICTURES)
        samples.exclude(link_base_url=pictures).update(link_base_url=pictures)
        return
    call_command("import_ead", SAMPLE, verbosity=0)
    Repository.objects.filter(pk__in=Resource.objects.values("repository")).update(
        link_base_url=pictures, email="reading-room@saltmarsh.example"
    )
    if not ConsumerFeed.objects.filter(name=SAMPLE_FEED).exists():
        # The seed exchange states no rights, which leaves the report something to mend.
        call_command("add_feed", SAMPLE_FEED, profile=SAMPLE_FEED, stdout=io.StringIO())


def how_to_sign_in(create_user: bool) -> str:
    """The words that follow "Sign in". With `create_user`, makes the first administrator."""
    if name := User.objects.filter(is_superuser=True).values_list("username", flat=True).first():
        return f"as {name}. To set a new password: muniment changepassword {name}"
    if not create_user or User.objects.filter(username=FIRST_USER).exists():
        return "once you have made an account: muniment createsuperuser"
    password = secrets.token_urlsafe(12)
    User.objects.create_superuser(FIRST_USER, password=password)
    return f"as {FIRST_USER} with the password {password} (shown only this once)"
