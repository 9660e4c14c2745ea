"""Screens to view and download stored records, and to manage their checkpoints."""

import tempfile
import zipfile
from collections.abc import Iterable
from typing import Any

from django.contrib import admin
from django.core.exceptions import PermissionDenied
from django.db.models import Count, Q, QuerySet
from django.http import FileResponse, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.urls import URLPattern, reverse
from django.utils.html import format_html
from django.utils.http import content_disposition_header
from lxml import etree

from harvester.admin.base import HarvesterAdmin, OwnRowsFilter, when
from harvester.client import responses
from harvester.destinations import Stored
from harvester.models import Checkpoint, HeldRecord

_MOST_SHOWN = 200_000  # characters
_STORED = Checkpoint.objects.filter(destination=Stored.key)


class ListFilter(OwnRowsFilter):
    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        self.title = "source"

    def offered(self, field: Any) -> QuerySet[Checkpoint]:
        return _STORED.defer("memory")


@admin.register(HeldRecord)
class StoredRecordAdmin(HarvesterAdmin):
    list_display = ["identifier", "stamped", "source", "present"]
    list_filter = [("checkpoint", ListFilter), "deleted"]
    search_fields = ["identifier", "sets"]
    fields = ["identifier", "source", "datestamp", "sets", "namespace", "present", "payload"]
    actions = ["download_zip"]

    def get_queryset(self, request: HttpRequest) -> QuerySet[HeldRecord]:
        rows = super().get_queryset(request).filter(checkpoint__in=_STORED.all())
        return rows.select_related("checkpoint").defer("packed", "checkpoint__memory")

    def get_urls(self) -> list[URLPattern]:
        return [self.route("<int:pk>/download/", self.download, "download"), *super().get_urls()]

    def download(self, request: HttpRequest, pk: int) -> HttpResponse:
        """Always an attachment: another site's XML, shown in ours, could run scripts."""
        if not self.has_view_permission(request):
            raise PermissionDenied
        record = get_object_or_404(self.get_queryset(request), pk=pk, deleted=False)
        headers = {
            "Content-Disposition": content_disposition_header(True, record.file_name),
            "Content-Security-Policy": "sandbox",
        }
        return HttpResponse(responses.DECLARATION + record.xml, "application/xml", headers=headers)

    @admin.action(description="Download as a zip", permissions=["view"])
    def download_zip(self, request: HttpRequest, records: QuerySet[HeldRecord]) -> FileResponse:
        several_lists = records.order_by().values("checkpoint").distinct().count() > 1
        whole = records.filter(deleted=False).defer(None).prefetch_related("dictionary")
        return _zipped(whole.iterator(50), several_lists)

    @admin.display(description="datestamp", ordering="datestamp")
    def stamped(self, record: HeldRecord) -> str:
        return format_html('<span class="run-date">{}</span>', record.datestamp)

    def source(self, record: HeldRecord) -> str:
        return str(record.checkpoint)

    @admin.display(description="file")
    def present(self, record: HeldRecord) -> str:
        if record.deleted:
            return "Deleted at the source"
        url = reverse("admin:harvester_heldrecord_download", args=[record.pk])
        return format_html('<a href="{}">Download</a>', url)

    def payload(self, record: HeldRecord) -> str:
        if record.deleted:
            return "None"
        root = responses.parse(record.xml, lambda _: None).root
        text = etree.tostring(root, encoding="unicode", pretty_print=True)
        more = "\n… Download the file for the rest." if len(text) > _MOST_SHOWN else ""
        return format_html(
            '<pre class="record-xml" tabindex="0">{}{}</pre>', text[:_MOST_SHOWN], more
        )


@admin.register(Checkpoint)
class CheckpointAdmin(HarvesterAdmin):
    """Deleting one drops its stored records, and makes the next run a full one."""

    list_display = ["url", "prefix", "set_spec", "label", "complete_up_to", "held"]
    fields = ["url", "prefix", "set_spec", "label", "complete_up_to", "held"]
    search_fields = ["url"]

    def get_queryset(self, request: HttpRequest) -> QuerySet[Checkpoint]:
        live = Count("records", filter=Q(records__deleted=False))
        rows = super().get_queryset(request).defer("memory")
        return rows.annotate(live=live).order_by("url", "pk")

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return self.has_harvest_permission(request)

    @admin.display(ordering="reached")
    def complete_up_to(self, checkpoint: Checkpoint) -> str | None:
        return when(checkpoint.reached)

    @admin.display(description="records", ordering="live")
    def held(self, checkpoint: Any) -> str | None:
        if checkpoint.destination != Stored.key:
            return None if checkpoint.harvest_id else f"{checkpoint.live:,}"
        query = {"checkpoint__id__exact": checkpoint.pk}
        url = reverse("admin:harvester_heldrecord_changelist", query=query)
        return format_html('<a href="{}">{}</a>', url, f"{checkpoint.live:,}")


def _zipped(records: Iterable[HeldRecord], in_folders: bool) -> FileResponse:
    file = tempfile.TemporaryFile()  # noqa: SIM115  (the response closes it)
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for record in records:
            folder = f"list-{record.checkpoint_id}/" if in_folders else ""
            archive.writestr(folder + record.file_name, responses.DECLARATION + record.xml)
    file.seek(0)
    return FileResponse(file, as_attachment=True, filename="harvested-records.zip")
