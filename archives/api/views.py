"""The endpoints. Each write is one transaction and one revision, and honours If-Match."""

import contextlib
from collections.abc import Iterator
from typing import Any

from django.contrib import admin
from django.db import transaction
from django.db.models import Prefetch
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect
from django.utils.http import parse_etags, quote_etag
from django.views.decorators.csrf import csrf_exempt
from django_filters.rest_framework import DjangoFilterBackend
from rest_framework import exceptions, status, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from archives.access.staff_access import visible_to
from archives.api import filters, records
from archives.api.access import CatalogPermissions
from archives.api.base import StaffView, address
from archives.api.fields import named
from archives.api.schema import Schema
from archives.database.locks import snapshot
from archives.descriptions.columns import AUTHORITIES
from archives.editing import conflicts, history, snapshots, undeleting
from archives.models import Agent, ArchivalObject, Repository, Resource, Subject


class Stale(exceptions.APIException):
    status_code = status.HTTP_412_PRECONDITION_FAILED
    default_detail = "The record has changed since you read it. Get it again, and redo your edit."


class Root(StaffView):
    schema: Any = None

    def get(self, request: Request) -> Response:
        names = [*ENDPOINTS, "schema", "docs"]
        return Response({name: address(request, f"{request.path_info}{name}/") for name in names})


@csrf_exempt
def elsewhere(request: HttpRequest) -> HttpResponse:
    """Answer any URL that is not an endpoint, so that Django does not redirect it.

    Django would add a missing slash with a 301, which clients follow with a GET, losing a write.
    """
    if not request.path.endswith("/"):
        return redirect(
            request.get_full_path(force_append_slash=True), permanent=True, preserve_request=True
        )
    return JsonResponse({"detail": f"No such address. Try: {', '.join(ENDPOINTS)}."}, status=404)


class RecordViews(StaffView, viewsets.ModelViewSet):
    queryset: Any
    permission_classes = [CatalogPermissions]
    filter_backends = [DjangoFilterBackend]
    pagination_class = filters.Pages
    schema = Schema()
    staff_may_add = True

    def get_queryset(self) -> Any:
        return visible_to(self.request.user, self.queryset.all())

    def get_object(self) -> Any:
        rows = self.get_queryset()
        if record := rows.filter(named(rows.model, self.kwargs["pk"])).first():
            return record
        raise exceptions.NotFound(f"No {rows.model._meta.verbose_name} has that id.")

    def list(self, request: Request, *args: Any, **options: Any) -> Response:
        with snapshot():
            page = self.paginate_queryset(
                self._with_parts(self.filter_queryset(self.get_queryset()))
            )
            return self.get_paginated_response(self.get_serializer(page, many=True).data)

    def retrieve(self, request: Request, *args: Any, **options: Any) -> Response:
        with snapshot():
            return self._answer(self.get_object())

    def create(self, request: Request, *args: Any, **options: Any) -> Response:
        serializer = self.get_serializer(data=request.data)
        with history.revision(request.user, "Added through the API.") as edit:
            serializer.is_valid(raise_exception=True)
            edit.add(record := serializer.save())
            response = self._answer(record, status.HTTP_201_CREATED)
        response["Location"] = address(request, f"{request.path_info}{record.pk}/")
        return response

    def update(self, request: Request, *args: Any, **options: Any) -> Response:
        return self._edit("Changed through the API.", partial=options.get("partial", False))

    def destroy(self, request: Request, *args: Any, **options: Any) -> Response:
        with self._held() as record:
            screen: Any = admin.site.get_model_admin(type(record))
            if obstacle := screen.obstacle_to_deleting(request, self.queryset.filter(pk=record.pk)):
                raise exceptions.ValidationError({"non_field_errors": [obstacle]})
            undeleting.delete(request.user, record)
        return Response(status=status.HTTP_204_NO_CONTENT)

    def _edit(self, comment: str, partial: bool) -> Response:
        data = self.request.data  # a slow client must not be waited for under the write lock
        with self._held(*self._destinations(data)) as record:
            serializer = self.get_serializer(record, data=data, partial=partial)
            serializer.is_valid(raise_exception=True)
            with history.revision(self.request.user, comment, record):
                serializer.save()
            return self._answer(record)

    def _destinations(self, data: Any) -> Iterator[Any]:
        """The records that an edit moves this one to."""
        return iter(())

    @contextlib.contextmanager
    def _held(self, *others: Any) -> Iterator[Any]:
        """Lock and yield the record. Raises `Stale` if it is not the version named in If-Match."""
        with transaction.atomic():
            conflicts.hold(self.get_object(), *others)  # together, or opposite moves deadlock
            record = self.get_object()
            if condition := self.request.headers.get("If-Match"):
                # A proxy that compresses makes the tag weak; people leave off its quotes.
                tags = parse_etags(condition) or [quote_etag(condition)]
                if not {"*", _etag(record)} & {tag.removeprefix("W/") for tag in tags}:
                    raise Stale
            yield record

    def _with_parts(self, rows: Any) -> Any:
        for name, model in snapshots.part_models(rows.model).items():
            shared = AUTHORITIES[name].field if name in AUTHORITIES else None
            rows = rows.prefetch_related(Prefetch(name, model.objects.select_related(shared)))
        return rows

    def _answer(self, record: Any, code: int = status.HTTP_200_OK) -> Response:
        stored = self._with_parts(self.queryset.all()).get(pk=record.pk)
        data = self.serializer_class(stored, context=self.get_serializer_context()).data  # type: ignore[misc]
        return Response(data, code, headers={"ETag": _etag(stored)})


def _etag(record: Any) -> str:
    return quote_etag(conflicts.version_of(record))


class RepositoryViews(RecordViews):
    queryset = Repository.objects.all()
    serializer_class = records.RepositorySerializer
    filterset_class = filters.RepositoryFilter
    staff_may_add = False  # they would have no access to the new repository


class ResourceViews(RecordViews):
    queryset = Resource.objects.all()
    serializer_class = records.ResourceSerializer
    filterset_class = filters.ResourceFilter


class ArchivalObjectViews(RecordViews):
    queryset = ArchivalObject.objects.all()
    serializer_class = records.ArchivalObjectSerializer
    filterset_class = filters.ArchivalObjectFilter

    def get_serializer_class(self) -> Any:
        return records.MoveSerializer if self.action == "move" else self.serializer_class

    def _destinations(self, data: Any) -> Iterator[Any]:
        for name, model in (("resource", Resource), ("parent", ArchivalObject)):
            if isinstance(data, dict) and name in data:
                rows = visible_to(self.request.user, model.objects.all())
                yield from rows.filter(named(model, data[name]))

    @action(detail=True, methods=["post"])
    def move(self, request: Request, pk: str) -> Response:
        """Put it, with everything under it, in another place."""
        return self._edit("Moved through the API.", partial=False)


class AgentViews(RecordViews):
    queryset = Agent.objects.all()
    serializer_class = records.AgentSerializer
    filterset_class = filters.AgentFilter


class SubjectViews(RecordViews):
    queryset = Subject.objects.all()
    serializer_class = records.SubjectSerializer
    filterset_class = filters.SubjectFilter


ENDPOINTS: dict[str, type[RecordViews]] = {
    "repositories": RepositoryViews,
    "resources": ResourceViews,
    "archival-objects": ArchivalObjectViews,
    "agents": AgentViews,
    "subjects": SubjectViews,
}
