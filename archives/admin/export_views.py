"""Downloading a container list, to be edited in a spreadsheet and uploaded again."""

from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse
from django.urls import URLPattern
from django.utils.http import content_disposition_header

from archives.admin.pages import route
from archives.admin.records import RecordAdmin
from archives.importing.exported_lists import MEDIA_TYPES, export_sheet
from archives.models import ArchivalObject


class ExportViews(RecordAdmin):
    def get_urls(self) -> list[URLPattern]:
        pattern = "<int:object_id>/container-list/"
        return [route(self, pattern, self.export_view, "export"), *super().get_urls()]

    def export_view(self, request: HttpRequest, object_id: int) -> HttpResponse:
        record, file_type = self.viewable(request, object_id), request.GET.get("as", "csv")
        if not self.admin_site.get_model_admin(ArchivalObject).has_view_permission(request):
            raise PermissionDenied
        if file_type not in MEDIA_TYPES:
            raise Http404
        disposition = content_disposition_header(True, f"{record.local_id}.{file_type}")
        return HttpResponse(
            export_sheet(record, file_type),
            content_type=MEDIA_TYPES[file_type],
            headers={"Content-Disposition": disposition},
        )
