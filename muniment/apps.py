from django.apps import AppConfig
from django.core import checks


class MunimentConfig(AppConfig):
    name = "muniment"

    def ready(self) -> None:
        from muniment.checks import proxies

        checks.register(proxies, checks.Tags.security, deploy=True)
