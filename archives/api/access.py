"""Who may call the API: the admin's staff, with the admin's permissions, by token."""

from typing import Any

from rest_framework import authentication, exceptions, permissions


class TokenAuthentication(authentication.TokenAuthentication):
    def authenticate_credentials(self, key: str) -> Any:
        if not key.isalnum():  # PostgreSQL cannot even look for a NUL
            raise exceptions.AuthenticationFailed("Invalid token.")
        return super().authenticate_credentials(key)


class CatalogPermissions(permissions.BasePermission):
    """Which records a user may touch is for `staff_access.visible_to` to say."""

    def has_permission(self, request: Any, view: Any) -> bool:
        user, options = request.user, view.queryset.model._meta
        if not user.is_staff:
            return False
        if view.action == "create" and not view.staff_may_add:
            return user.is_superuser
        verbs = ["view", "change"]
        if request.method not in permissions.SAFE_METHODS:
            verbs = [{"create": "add", "destroy": "delete"}.get(view.action, "change")]
        self.message = f"You need permission to {verbs[0]} {options.verbose_name_plural}."
        return any(user.has_perm(f"archives.{verb}_{options.model_name}") for verb in verbs)
