from rest_framework.authtoken.models import Token


class ApiToken(Token):
    """Gives the page where staff make their own token a place in the admin's menu."""

    class Meta:
        proxy = True
        default_permissions = ()
        verbose_name = verbose_name_plural = "API token"
