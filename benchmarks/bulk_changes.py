"""A change to every component of the latest resource, and its undoing, as staff wait for them."""

import time
from typing import Any

from benchmarks.archivist import Archivist
from benchmarks.figures import Figures
from tests.support.site import Site

_FIND = """
resource = Resource.objects.latest("pk")
print(resource.pk, resource.components.count())
"""
_COUNT = "print(Resource.objects.latest('pk').components.filter(rights_uri={!r}).count())"
_RIGHTS = "https://rights.example.org/benchmark"
_MOST_SECONDS = 15


def measure(site: Site, figures: Figures) -> None:
    """Each time runs from the click until the page says that it has finished."""
    resource, count = site.python(_FIND).split()
    figures.add("Components changed in bulk", int(count), "")
    site.python("User.objects.filter(username='editor').delete()")  # which Archivist makes anew
    staff = Archivist(site)
    url = f"/admin/archives/resource/{resource}/bulk/"
    form = staff.form(url).set(what="rights_uri", rights_uri=_RIGHTS, reach="below")
    began = time.perf_counter()
    previewed = type(form)(staff, url, form.submit())
    figures.add("Preview of the bulk change", time.perf_counter() - began, "s")
    operation = _run(site, staff, previewed.set(apply="yes"), "The bulk change", figures)
    assert site.python(_COUNT.format(_RIGHTS)).strip() == count
    _run(site, staff, staff.form(operation.replace("/change/", "/undo/")), "Its undoing", figures)
    assert site.python(_COUNT.format(_RIGHTS)).strip() == "0"


def _run(site: Site, staff: Archivist, form: Any, name: str, figures: Figures) -> str:
    """Returns the address of the operation's page."""
    began = time.perf_counter()
    operation = form.save().headers["location"]
    while 'http-equiv="refresh"' in (page := staff.get(operation).text):
        time.sleep(0.2)
    assert "Finished." in page
    figures.add(name, time.perf_counter() - began, "s", at_most=_MOST_SECONDS)
    while site.http.get("/healthz").json()["oldest_pending_change_seconds"] is not None:
        time.sleep(0.2)
    figures.add(f"{name}, until it is all published", time.perf_counter() - began, "s")
    return operation
