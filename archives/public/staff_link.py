"""The link from a public page to its record's form, for staff who may edit it."""

from django.conf import settings
from django.contrib.auth import get_permission_codename
from django.http import HttpRequest
from django.urls import NoReverseMatch, reverse

from archives.access.staff_access import visible_to
from archives.descriptions import local_ids
from archives.models import ArchivalObject, Resource


def form_url(request: HttpRequest, local_id: str) -> str:
    # Asking who a reader is would make the response vary by cookie. A reader has none.
    if settings.SESSION_COOKIE_NAME not in request.COOKIES or not hasattr(request, "user"):
        return ""
    user, model = request.user, Resource if local_ids.is_resource(local_id) else ArchivalObject
    permission = f"archives.{get_permission_codename('change', model._meta)}"
    if not (user.is_staff and user.has_perm(permission)):
        return ""
    unit = visible_to(user, model.objects.filter(local_id=local_id)).first()
    if unit is None:
        return ""
    try:
        return reverse(f"admin:archives_{model._meta.model_name}_change", args=[unit.pk])
    except NoReverseMatch:  # the catalog is installed without the admin
        return ""
