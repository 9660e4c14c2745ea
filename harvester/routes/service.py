"""The harvester service: other applications schedule harvests, and have the pages posted back."""

import functools
import re
from collections.abc import Callable
from datetime import datetime
from typing import Any, NamedTuple

from django.core.exceptions import ValidationError
from django.db import IntegrityError, transaction
from django.http import HttpRequest, HttpResponse
from django.utils import timezone
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_http_methods
from lxml import etree

from crosswalks.content.markup import legal
from harvester import datestamps, methods, plans
from harvester.client.responses import DECLARATION
from harvester.destinations.target import properties
from harvester.models import Harvest
from harvester.routes import access, parameters
from harvester.routes.access import Fault
from harvester.routes.parameters import Parameters
from harvester.schedules import Frequency

_SHORT_YEAR = re.compile(r"\d\d-\d\d-\d\dT")
_PARAMETERS = {
    "service_id": "harvestid",
    "url": "sourceurl",
    "target_url": "responsetargeturl",
    "prefix": "metadataPrefix",
    "set_spec": "set",
    "contributor": "contributor",
    "from_date": "from",
    "until_date": "until",
}


class Answer(NamedTuple):
    message: str
    harvest: Harvest | None = None


Service = Callable[[Any, Parameters], Answer]
View = Callable[[HttpRequest], HttpResponse]


def service(*, acts: bool) -> Callable[[Service], View]:
    """A refusal is a reply of type failure, with HTTP 200 unless it is one of access."""

    def decorate(serve: Service) -> View:
        @csrf_exempt  # `authorize` checks it for a sign-in, and a token needs none
        @require_http_methods(["GET", "POST"])
        @functools.wraps(serve)
        def view(request: HttpRequest) -> HttpResponse:
            try:
                user = access.authorize(request, acts=acts)
                return _reply("success", serve(user, parameters.of_request(request)))
            except Fault as fault:
                status = 200 if fault.name == "badRequest" else fault.status
                return _reply("failure", Answer(str(fault)), status)

        return view

    return decorate


@service(acts=True)
def request_harvest(user: Any, given: Parameters) -> Answer:
    harvest = _requested(given)
    harvest.owner = user
    try:
        harvest.clean_fields(exclude=["name"])
        harvest.clean()
        harvest.schedule()
        with transaction.atomic():
            harvest.save()
    except ValidationError as error:
        raise Fault(
            "badRequest", plans.explain(error, _PARAMETERS | {"token": "sourcetoken"})
        ) from None
    except IntegrityError:
        raise Fault("badRequest", f"Harvest {harvest.service_id} already exists") from None
    return Answer("Harvest has been scheduled", harvest)


@service(acts=False)
def get_harvest_status(user: Any, given: Parameters) -> Answer:
    harvest = _find(user, given)
    return Answer(_status(harvest), harvest)


@service(acts=True)
def start_harvest(user: Any, given: Parameters) -> Answer:
    harvest = _find(user, given)
    if harvest.state == Harvest.State.WAITING:
        raise Fault("badRequest", f"Harvest {harvest} is not stopped. {_status(harvest)}")
    done = "started" if harvest.start() else "is already running"
    return Answer(f"Harvest {harvest} {done}", harvest)


@service(acts=True)
def stop_harvest(user: Any, given: Parameters) -> Answer:
    harvest = _find(user, given)
    done = "stopped" if harvest.stop() else "is already stopped"
    return Answer(f"Harvest {harvest} {done}", harvest)


@service(acts=True)
def delete_harvest_request(user: Any, given: Parameters) -> Answer:
    harvest = _find(user, given)
    harvest.delete()
    return Answer(f"Harvest {harvest} deleted")


def _requested(given: Parameters) -> Harvest:
    for name in ("harvestid", "sourceurl", "responsetargeturl"):
        parameters.required(given, name)
    test = parameters.one_of(given, "mode", ("harvest", "test")) == "test"
    frequency = parameters.one_of(given, "frequency", Frequency.values)
    return Harvest(
        **{field: given.get(parameter.lower(), "") for field, parameter in _PARAMETERS.items()},
        name=given["harvestid"],
        destination=Harvest.Destination.TARGET,
        method=parameters.one_of(given, "method", _methods()) or methods.Pmh.name,
        test=test,
        frequency="" if test else frequency,
        starts_at=_date(given.get("date", "")),
        posts_form=parameters.one_of(given, "delivery", ("xml", "form")) == "form",
        token=given.get("sourcetoken", ""),
    )


def _methods() -> list[str]:
    """Those that need no account, for which the service has no parameters."""
    offered = methods.available().items()
    return [name for name, one in offered if not issubclass(one, methods.Following)]


def _date(text: str) -> datetime | None:
    """The specification writes the year with two digits, and its examples with four."""
    text = f"20{text}" if _SHORT_YEAR.match(text) else text
    try:
        return datestamps.lower_bound(text) if text else None
    except ValidationError as error:
        raise Fault("badRequest", f"Invalid date: {error.messages[0]}") from None


def _find(user: Any, given: Parameters) -> Harvest:
    """One application cannot see or disturb another's harvests."""
    service_id = parameters.required(given, "harvestid")
    harvests = Harvest.objects.all() if user.is_superuser else Harvest.objects.filter(owner=user)
    if harvest := harvests.filter(service_id=service_id).first():
        return harvest
    raise Fault("badRequest", f"Harvest {service_id} not found")


def _status(harvest: Harvest) -> str:
    run = harvest.runs.first()
    scheduled = f"Scheduled for {datestamps.write(harvest.due_at)}" if harvest.due_at else ""
    if harvest.state == Harvest.State.RUNNING:
        return f"Running: {run.tally}" if run and not run.ended_at else "Running"
    if harvest.state == Harvest.State.FAILED:
        return f"Stopped in error: {run.problem if run else ''} {scheduled}".strip()
    return scheduled or "Stopped by user"


def _reply(kind: str, answer: Answer, status: int = 200) -> HttpResponse:
    root = etree.Element("response", type=kind)
    if answer.harvest:
        listed = etree.SubElement(root, "properties")
        for name, value in properties(answer.harvest).items():
            etree.SubElement(listed, "property", name=name, value=value)
    etree.SubElement(root, "timestamp").text = datestamps.write(timezone.now())
    etree.SubElement(root, "message").text = legal(answer.message)
    body = DECLARATION + etree.tostring(root, encoding="UTF-8", pretty_print=True)
    return access.finished(HttpResponse(body, "text/xml; charset=utf-8", status))
