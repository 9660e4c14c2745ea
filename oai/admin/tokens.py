"""Issuing and revoking access tokens."""

from typing import Any

from django.contrib import admin
from django.db.models import Q, QuerySet
from django.http import HttpRequest, HttpResponse
from django.utils import timezone

from archives.site import addresses
from oai.admin.screens import page
from oai.consumers.ownership import wholly_own
from oai.models import AccessToken, ConsumerFeed, FeedSettings


@admin.register(AccessToken)
class AccessTokenAdmin(admin.ModelAdmin):
    list_display = ["name", "feed", "ending", "in_force", "issued_at", "revoked_at"]
    list_select_related = ["feed"]
    search_fields = ["name"]
    actions = ["revoke"]

    def get_queryset(self, request: HttpRequest) -> QuerySet[AccessToken]:
        """Revoking a token cuts a consumer off, so it is for those who may change its feed."""
        feeds = wholly_own(request.user, ConsumerFeed.objects.all())
        return super().get_queryset(request).filter(Q(feed=None) | Q(feed__in=feeds))

    def get_field_queryset(self, db: Any, db_field: Any, request: Any) -> QuerySet[Any]:
        return wholly_own(request.user, ConsumerFeed.objects.all())

    def get_readonly_fields(self, request: HttpRequest, obj: Any = None) -> list[str]:
        return ["feed", "ending", "issued_at", "revoked_at"] if obj else []

    @admin.display(boolean=True, ordering="revoked_at")
    def in_force(self, token: AccessToken) -> bool:
        return token.revoked_at is None

    @admin.action(description="Revoke selected access tokens", permissions=["change"])
    def revoke(self, request: HttpRequest, tokens: QuerySet[AccessToken]) -> None:
        revoked = list(tokens.filter(revoked_at=None))
        for token in revoked:
            token.revoked_at = timezone.now()
            token.save(update_fields=["revoked_at"])
            self.log_change(request, token, "Revoked.")
        self.message_user(request, f"Access tokens revoked: {len(revoked)}.")

    def save_model(self, request: HttpRequest, obj: Any, form: Any, change: bool) -> None:
        if change:
            obj.save(update_fields=["name"])  # so that renaming never undoes a revocation
        else:
            obj.secret = obj.new_secret()
            obj.save()

    def response_add(self, request: HttpRequest, obj: Any, *args: Any, **kw: Any) -> HttpResponse:
        """A page and not a message, which would put the token in a cookie or the session."""
        feed, route = obj.feed, ("oai:feed", obj.feed.name) if obj.feed else ("oai:endpoint",)
        return page(
            self,
            request,
            "token_issued.html",
            title=f"Access token for {obj}",
            secret=obj.secret,
            endpoint=addresses.absolute(*route),
            feed=feed,
            required=FeedSettings.load().require_token or (feed and feed.require_token),
        )
