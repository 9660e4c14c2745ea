"""The page “What harvesters see” of every resource and component, and staff's downloads."""

from typing import Any

from django.contrib import admin, messages
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect
from django.urls import URLPattern, path, reverse
from django.utils.http import urlencode

from archives.access.staff_access import may_view, visible_to
from archives.admin import tools
from archives.admin.pages import url_of
from archives.descriptions import local_ids
from archives.descriptions.lookup import by_local_id
from archives.descriptions.public_view import as_if_public
from archives.models import ArchivalObject, Resource
from archives.site import addresses
from oai import exporting, protocol
from oai.admin import feed_versions
from oai.admin.pretty_xml import pretty
from oai.admin.preview import Offer, Preview
from oai.admin.screens import Screen
from oai.downloads import as_attachment
from oai.exporting import NotExportable, Unit
from oai.models import FeedSettings, Item
from oai.protocol.elements import Body
from oai.serving.responses import feed_view, xml_response

TITLE = "What harvesters see"


def preview_url(unit: Unit) -> str:
    return reverse("admin:oai_preview", args=[unit.local_id])


tools.register(TITLE, preview_url)


@admin.register(Item)
class RecordAdmin(Screen):
    def get_model_perms(self, request: HttpRequest) -> dict[str, bool]:
        return {}  # reached from a record's form, and not listed on the index

    def get_urls(self) -> list[URLPattern]:
        views: list[tuple[str, Any, str]] = [
            ("", self.preview, "oai_preview"),
            ("with-internal.xml", self.staff_ead, "oai_staff_ead"),
            ("download/<str:prefix>.xml", self.download, "oai_download"),
            ("live/<str:prefix>/", feed_view("GET")(_get_record), "oai_get_record"),
        ]
        return [
            path(f"<slug:local_id>/{route}", self.admin_site.admin_view(view), name=name)
            for route, view, name in views
        ]

    def preview(self, request: HttpRequest, local_id: str) -> HttpResponse:
        unit, asked = _unit(request, local_id), request.GET.get("show", "")
        preview, settings = Preview(unit, asked), FeedSettings.load()
        return self.page(
            request,
            "preview.html",
            title=TITLE,
            unit=unit,
            resource=exporting.resource_of(unit),
            obstacles=[(one, one.row and url_of(one.row)) for one in preview.obstacles],
            form_url=url_of(unit),
            preview=preview,
            versions=feed_versions.of(request.user, unit, request.GET.get("feed", "")),
            asked_feed=request.GET.get("feed", ""),
            asked=asked or preview.offers[0].prefix,
            formats=[
                (
                    offer,
                    offer.payload and pretty(offer.payload),
                    _live_url(preview, offer, settings),
                )
                for offer in preview.offers
            ],
        )

    def download(self, request: HttpRequest, local_id: str, prefix: str) -> HttpResponseBase:
        """What the preview shows, so a record that is not public is named as such."""
        unit = _unit(request, local_id)
        try:
            wanted = exporting.format_for(unit, prefix)
            view, _ = as_if_public(unit, whole=wanted.resources_only)
            payload = exporting.payload_in(unit, view, wanted)
        except NotExportable as error:
            return _back(request, unit, error)
        caution = "-not-public" if exporting.hidden_by(unit) else ""
        return _file(request, payload, f"{local_id}-{prefix}{caution}")

    def staff_ead(self, request: HttpRequest, local_id: str) -> HttpResponseBase:
        unit = _unit(request, local_id)
        _require_permission(request, ArchivalObject)  # it holds the hidden components too
        try:
            return _file(request, exporting.staff_ead(unit), f"{local_id}-with-internal")
        except NotExportable as error:
            return _back(request, unit, error)


def _unit(request: HttpRequest, local_id: str) -> Unit:
    """Another repository's record and a missing one give the same answer."""
    _require_permission(request, Resource if local_ids.is_resource(local_id) else ArchivalObject)
    unit = by_local_id(local_id)
    if not (unit and visible_to(request.user, type(unit).objects.filter(pk=unit.pk)).exists()):
        raise Http404
    return unit


def _require_permission(request: HttpRequest, model: type[Unit]) -> None:
    if not may_view(request.user, model):
        raise PermissionDenied


def _live_url(preview: Preview, offer: Offer, settings: FeedSettings) -> str:
    """A browser sends neither a token nor a From header, so staff then go through the admin."""
    if settings.require_token or settings.strict:
        return reverse("admin:oai_get_record", args=[preview.unit.local_id, offer.prefix])
    return f"{reverse('oai:endpoint')}?{urlencode(_arguments(preview.identifier, offer.prefix))}"


def _get_record(request: HttpRequest, local_id: str, prefix: str) -> HttpResponseBase:
    pairs = _arguments(Preview(_unit(request, local_id)).identifier, prefix)
    reply = protocol.respond(pairs, addresses.absolute("oai:endpoint"), FeedSettings.load())
    return xml_response(request, reply.body)


def _arguments(identifier: str, prefix: str) -> list[tuple[str, str]]:
    return [("verb", "GetRecord"), ("identifier", identifier), ("metadataPrefix", prefix)]


def _file(request: HttpRequest, payload: bytes, name: str) -> HttpResponseBase:
    return as_attachment(xml_response(request, Body([payload], len(payload))), name)


def _back(request: HttpRequest, unit: Unit, error: NotExportable) -> HttpResponse:
    messages.error(request, str(error))
    return redirect(preview_url(unit))
