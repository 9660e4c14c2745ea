"""Sets the host project up, uses it, and prints what each page said."""

import json
import sys

import django
from django.apps import apps
from django.core.management import call_command
from django.test import Client

django.setup()

from archives.models import Resource  # noqa: E402
from tests.operation.host.models import Member  # noqa: E402

call_command("migrate", verbosity=0)
call_command("makemigrations", "archives", "oai", check=True, verbosity=0)
call_command("import_ead", sys.argv[1], stdout=sys.stderr)
client = Client()
client.force_login(Member.objects.create_superuser("member"))
resource = Resource.objects.get()
paths = [path.format(resource=resource) for path in sys.argv[2:]]
pages = [client.get(path) for path in paths]
print(json.dumps([[page.status_code, page.getvalue().decode()] for page in pages]))
assert not {"muniment", "axes"} & sys.modules.keys()
assert ("harvester" in sys.modules) == apps.is_installed("harvester")
