"""Making consumer feeds. Staff change those that draw on their own repositories alone."""

from collections.abc import Callable
from typing import Any

from django import forms
from django.contrib import admin, messages
from django.core.exceptions import PermissionDenied
from django.db.models import Exists, OuterRef, QuerySet
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect
from django.urls import URLPattern, path, reverse
from django.utils.html import format_html

from oai.admin import feed_mapping, feed_selection, readiness
from oai.admin.screens import page
from oai.admin.selections import SelectingAdmin, SelectingForm
from oai.consumers import auditing, profiles
from oai.consumers.ownership import partly_own, wholly_own
from oai.models import ConsumerFeed


def _offered() -> dict[str, Any]:
    return {name: one for name, one in profiles.by_name().items() if not one.audit_only}


class ConsumerFeedForm(SelectingForm):
    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        if field := self.fields.get("profile"):
            choices = [(name, f"{name}: {one.label}") for name, one in _offered().items()]
            field.widget = forms.Select(choices=choices)

    def clean(self) -> None:
        """The whole catalog starts ticked, and must not be sent by someone who chose a part."""
        super().clean()
        chosen = any(map(self.cleaned_data.get, ("repositories", "resources", "sponsors")))
        if chosen and self.cleaned_data.get("whole_catalog"):
            self.add_error("whole_catalog", "Untick this to send only what you have chosen below.")


@admin.register(ConsumerFeed)
class ConsumerFeedAdmin(SelectingAdmin):
    form = ConsumerFeedForm
    list_display = ["report", "profile", "its_sources", "at_levels", "hold_back", "settings"]
    list_display_links = None
    search_fields = ["name", "title", "profile"]
    actions = None
    change_form_template = "admin/oai/feed_form.html"
    delete_confirmation_template = "admin/oai/feed_deletion.html"

    def get_queryset(self, request: HttpRequest) -> QuerySet[ConsumerFeed]:
        own = wholly_own(request.user, ConsumerFeed.objects.filter(pk=OuterRef("pk")))
        feeds = partly_own(request.user, ConsumerFeed.objects.annotate(is_own=Exists(own)))
        return feeds.prefetch_related("repositories", "resources")

    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return super().has_change_permission(request) and getattr(obj, "is_own", True)

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return super().has_delete_permission(request) and getattr(obj, "is_own", True)

    def get_fieldsets(self, request: HttpRequest, obj: Any = None) -> Any:
        return [
            (None, {"fields": ["name", "profile"]}),
            *self.selection_fieldsets(request),
            ("What leaves, and for whom", {"fields": ["hold_back", "require_token"]}),
            ("How it introduces itself", {"fields": ["title", "admin_email"]}),
        ]

    def get_readonly_fields(self, request: HttpRequest, obj: Any = None) -> list[str]:
        return ["name", "profile"] if obj else []

    def get_changeform_initial_data(self, request: HttpRequest) -> dict[str, Any]:
        profile = _offered()[request.GET["profile"]]
        return forms.model_to_dict(auditing.with_defaults(profile, profile.name))

    def add_view(
        self, request: HttpRequest, form_url: str = "", extra_context: Any = None
    ) -> HttpResponse:
        """The profile is chosen first, so that the form starts with its defaults."""
        if request.method == "POST" or request.GET.get("profile") in _offered():
            return super().add_view(request, form_url, extra_context)
        if not self.has_add_permission(request):
            raise PermissionDenied
        title = "Whom is the feed for?"
        return page(self, request, "feed_profiles.html", title=title, profiles=_offered().values())

    def change_view(
        self, request: HttpRequest, object_id: str, form_url: str = "", extra_context: Any = None
    ) -> HttpResponse:
        """The form of a shared feed would name other repositories' collections."""
        feed: Any = self.get_object(request, object_id)
        if feed and not feed.is_own and request.method != "POST":
            return redirect("admin:oai_consumerfeed_report", feed.pk)
        is_saving = feed and request.method == "POST" and self.has_change_permission(request, feed)
        if is_saving and (effect := feed_selection.preview(self, request, feed)):
            return effect
        return super().change_view(request, object_id, form_url, extra_context)

    def save_model(self, request: HttpRequest, obj: Any, form: Any, change: bool) -> None:
        """It leaves the mapping alone, which someone else may have saved meanwhile."""
        columns = [one.name for one in obj._meta.fields if one.name in form.fields]
        obj.save(update_fields=columns if change else None)

    def response_post_save_add(self, request: HttpRequest, obj: Any) -> Any:
        return redirect("admin:oai_consumerfeed_report", obj.pk)

    response_post_save_change = response_post_save_add

    def get_urls(self) -> list[URLPattern]:
        screens: list[tuple[str, Any, str]] = [
            ("report/", readiness.overview, "report"),
            ("report/records/", readiness.records, "records"),
            ("report.csv", readiness.download, "csv"),
            ("mapping/", feed_mapping.edit, "mapping"),
        ]
        own = [
            path(f"<int:object_id>/{route}", self._of_feed(view), name=f"oai_consumerfeed_{name}")
            for route, view, name in screens
        ]
        return [*own, *super().get_urls()]

    def _of_feed(self, view: Callable[..., HttpResponseBase]) -> Any:
        def screen(request: HttpRequest, object_id: int) -> Any:
            if not self.has_view_or_change_permission(request):
                raise PermissionDenied
            feed = self.get_object(request, str(object_id))
            if feed is None:
                raise Http404
            try:
                return view(self, request, feed)
            except profiles.Unusable as error:
                messages.error(request, f"The feed {feed} is closed to harvesters. {error}")
                if feed.profile in profiles.by_name() and self.has_change_permission(request, feed):
                    return redirect("admin:oai_consumerfeed_mapping", feed.pk)
                return redirect("admin:oai_consumerfeed_changelist")

        return self.admin_site.admin_view(screen)

    @admin.display(description="feed", ordering="name")
    def report(self, feed: ConsumerFeed) -> str:
        url = reverse("admin:oai_consumerfeed_report", args=[feed.pk])
        return format_html('<a href="{}"><b>{}</b></a>', url, feed.name)

    @admin.display(description="draws on")
    def its_sources(self, feed: Any) -> str:
        return self.draws_on(feed) if feed.is_own or feed.whole_catalog else "Several repositories"

    @admin.display(description="")
    def settings(self, feed: Any) -> str:
        url = reverse("admin:oai_consumerfeed_change", args=[feed.pk])
        return format_html('<a href="{}">Settings</a>', url) if feed.is_own else ""
