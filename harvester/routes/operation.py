"""The harvest operation: one harvest into stored records, answered with its report."""

import re
from dataclasses import replace
from typing import Any

from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_http_methods
from lxml import etree

from crosswalks.ead.reading.parsing import local_name
from harvester import engine, plans
from harvester.destinations import Stored
from harvester.errors import Busy
from harvester.models import HeldRecord, Run
from harvester.routes import access, parameters
from harvester.routes.access import Fault
from harvester.routes.parameters import Parameters

_DEFAULT_PREFIX, _FALLBACK_PREFIX = "rdf", "oai_dc"
_MOST_LISTED = 1000
_SET_SPEC = re.compile(r"[\w\-.!~*'()]+(:[\w\-.!~*'()]+)*", re.ASCII)  # OAI-PMH 2.6
_PARAMETERS = {
    "url": "uri",
    "prefix": "metadataPrefix",
    "set_spec": "set",
    "from_date": "from",
    "until_date": "until",
}
_KNOWN = {*map(str.lower, _PARAMETERS.values()), "all", "verbose", "csrfmiddlewaretoken"}


@csrf_exempt  # `authorize` checks it for a sign-in, and a token needs none
@require_http_methods(["GET", "POST"])
def harvest(request: HttpRequest) -> HttpResponse:
    try:
        user = access.authorize(request, acts=True)
        given = _parameters(request)
        verbose = parameters.switch(given, "verbose")
        run = engine.harvest(_plan(given), Stored(), engine.Caller(user))
    except access.Unconfirmed:
        given = {name.lower(): request.GET.getlist(name)[0] for name in request.GET}
        return _page(request, "form", {"given": given})
    except Busy as busy:
        return _page(request, "fault", {}, Fault("operationFailed", str(busy)))
    except Fault as fault:
        return _page(request, "fault", {}, fault)
    context: dict[str, Any] = {"run": run, "verbose": verbose}
    if verbose:
        met = HeldRecord.objects.filter(last_run=run.pk).defer("packed").order_by("pk")
        context |= {"records": list(met[:_MOST_LISTED]), "most": _MOST_LISTED}
    failed = run.status != Run.Status.SUCCEEDED
    return _page(
        request, "report", context, Fault("operationFailed", run.problem) if failed else None
    )


def _parameters(request: HttpRequest) -> Parameters:
    """Tells a document from a form by its first character, as curl labels any body a form."""
    multipart = request.content_type == "multipart/form-data"
    if not multipart and request.body.lstrip(b"\xef\xbb\xbf\xff\xfe\x00 \t\r\n").startswith(b"<"):
        given = _of_document(request.body)
    else:
        given = parameters.of_request(request)
    if unknown := sorted(given.keys() - _KNOWN):
        known = ", ".join([*_PARAMETERS.values(), "all", "verbose"])
        raise Fault("badRequest", f"Unknown parameter: {unknown[0]}. The parameters are {known}.")
    return given


def _of_document(body: bytes) -> Parameters:
    parser = etree.XMLParser(resolve_entities=False, no_network=True, remove_comments=True)
    try:
        root = etree.fromstring(body.lstrip(), parser)
    except etree.XMLSyntaxError as error:
        raise Fault("badRequest", f"The XML is not well-formed: {error.msg}.") from None
    if local_name(root.tag) != "harvestrequest" or root.getroottree().docinfo.doctype:
        raise Fault("badRequest", "Send a single HarvestRequest element, with no DOCTYPE.")
    children = root.iterchildren(etree.Element)
    return parameters.gather((local_name(one.tag), one.text or "") for one in children)


def _plan(given: Parameters) -> plans.Plan:
    parameters.required(given, "uri")
    fields: dict[str, Any] = {f: given.get(name.lower(), "") for f, name in _PARAMETERS.items()}
    try:
        plan = plans.Plan(**fields).checked(default_prefix="")
    except ValidationError as error:
        raise Fault("badRequest", plans.explain(error, _PARAMETERS)) from None
    if plan.set_spec and not _SET_SPEC.fullmatch(plan.set_spec):
        raise Fault("badRequest", "Invalid set: give a setSpec from the source's ListSets.")
    if not plan.prefix:
        plan = replace(plan, prefix=_DEFAULT_PREFIX, fallback_prefix=_FALLBACK_PREFIX)
    if parameters.switch(given, "all"):
        plan = replace(plan, everything=True, from_date="", until_date="")
    return plan


def _page(
    request: HttpRequest, name: str, context: dict[str, Any], fault: Fault | None = None
) -> HttpResponse:
    status = fault.status if fault else 200
    page = render(request, f"harvester/{name}.html", {**context, "fault": fault}, status=status)
    return access.finished(page)
