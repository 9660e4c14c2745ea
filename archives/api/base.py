"""Parsing, rendering and errors for every view, independent of a host project's DRF settings."""

import io
import json
from typing import Any

from django.conf import settings
from django.core.exceptions import RequestDataTooBig
from django.core.exceptions import ValidationError as ModelValidationError
from django.db import IntegrityError
from rest_framework import exceptions, negotiation, parsers, permissions, renderers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView, exception_handler

from archives.api.access import TokenAuthentication
from archives.api.fields import refusal
from archives.site import addresses, request_bodies


class JsonParser(parsers.JSONParser):
    def parse(self, stream: Any, media_type: Any = None, parser_context: Any = None) -> Any:
        body = request_bodies.read(parser_context["request"]._request)
        try:
            data = super().parse(io.BytesIO(body), media_type, {"encoding": "utf-8-sig"})
            json.dumps(data, ensure_ascii=False).encode()
        except RecursionError:
            raise exceptions.ParseError("The JSON is nested too deeply.") from None
        except UnicodeError:
            raise exceptions.ParseError("The JSON has half of a surrogate pair.") from None
        return data


class AlwaysJson(negotiation.DefaultContentNegotiation):
    def select_renderer(self, request: Any, renderers: Any, format_suffix: Any = None) -> Any:
        return renderers[0], renderers[0].media_type


def explain(error: Exception, context: dict[str, Any]) -> Response | None:
    """The exception handler: errors raised by the models become 4xx responses too."""
    if isinstance(error, RequestDataTooBig):
        most = f"A request may be {settings.DATA_UPLOAD_MAX_MEMORY_SIZE:,} bytes at most."
        return Response({"detail": f"{most} PATCH just what changes."}, 413)
    if isinstance(error, request_bodies.Unreadable):
        return Response({"detail": str(error)}, error.status)
    if isinstance(error, ModelValidationError):
        error = refusal(error)
    elif isinstance(error, IntegrityError):
        error = exceptions.ValidationError(
            {"non_field_errors": ["It clashes with a change that someone has just made."]}
        )
    return exception_handler(error, context)


def address(request: Request, path: str) -> str:
    """The absolute form of a path within the project, right also behind a proxy."""
    if base := addresses.configured_url():
        return base + path
    return request.build_absolute_uri(request.META.get("SCRIPT_NAME", "").rstrip("/") + path)


class StaffView(APIView):
    authentication_classes = [TokenAuthentication]
    permission_classes: Any = [permissions.IsAdminUser]
    parser_classes = [JsonParser]
    renderer_classes = [renderers.JSONRenderer]
    content_negotiation_class: Any = AlwaysJson
    metadata_class = None
    versioning_class = None
    http_method_names = ["get", "head", "post", "put", "patch", "delete"]

    def initial(self, request: Request, *args: Any, **options: Any) -> None:
        super().initial(request, *args, **options)
        request_bodies.measure(request._request, settings.DATA_UPLOAD_MAX_MEMORY_SIZE)

    def get_exception_handler(self) -> Any:
        return explain

    def finalize_response(self, request: Request, response: Any, *args: Any, **options: Any) -> Any:
        response["Cache-Control"] = "private, no-cache"
        return super().finalize_response(request, response, *args, **options)
