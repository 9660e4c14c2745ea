"""The OpenAPI schema and its page. They hold nothing of the catalog, so they need no token."""

import threading
from typing import Any

from django.shortcuts import render
from drf_spectacular.generators import EndpointEnumerator, SchemaGenerator
from drf_spectacular.openapi import AutoSchema
from drf_spectacular.utils import OpenApiParameter
from drf_spectacular.views import SpectacularAPIView

_generating = threading.Lock()  # drf-spectacular swaps `custom_settings` in and out globally


class Schema(AutoSchema):
    def get_override_parameters(self) -> Any:
        if "{id}" not in self.path:
            return []
        key = OpenApiParameter("id", str, "path", description="Its id, or its local id.")
        wanted = "The ETag that you read. If the record has changed since, the answer is 412."
        condition = OpenApiParameter("If-Match", str, "header", description=wanted)
        return [key] if self.method == "GET" else [key, condition]

    def get_response_serializers(self) -> Any:
        view: Any = self.view
        return view.serializer_class

    def get_tags(self) -> list[str]:
        return [self._kind()]

    def get_operation_id(self) -> str:
        view: Any = self.view
        return f"{self._kind().replace(' ', '_')}_{view.action}"

    def _kind(self) -> str:
        view: Any = self.view
        return str(view.queryset.model._meta.verbose_name_plural)


class _OwnEnumerator(EndpointEnumerator):
    def should_include_endpoint(self, path: str, callback: Any) -> bool:
        included = super().should_include_endpoint(path, callback)
        return included and isinstance(callback.cls.schema, Schema)


class OwnEndpoints(SchemaGenerator):
    """Leaves out any other API that the project has."""

    endpoint_inspector_cls = _OwnEnumerator


class SchemaView(SpectacularAPIView):
    schema: Any = None
    authentication_classes: Any = []
    permission_classes: Any = []
    versioning_class = None
    generator_class = OwnEndpoints
    serve_public = True
    custom_settings = {
        "TITLE": "Muniment",
        "VERSION": "1",
        "DESCRIPTION": "Make a token in the admin, and send `Authorization: Token …`.",
        # Several records have a `kind`, each with its own choices: spell them out in place.
        "POSTPROCESSING_HOOKS": [],
        "COMPONENT_SPLIT_REQUEST": True,
    }

    def get(self, request: Any, *args: Any, **options: Any) -> Any:
        response = super().get(request, *args, **options)
        if prefix := request.META.get("SCRIPT_NAME", "").rstrip("/"):
            response.data["servers"] = [{"url": prefix}]
        return response

    def dispatch(self, *args: Any, **options: Any) -> Any:
        with _generating:
            return super().dispatch(*args, **options)


def docs(request: Any) -> Any:
    return render(request, "api/docs.html")
