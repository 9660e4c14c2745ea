"""The addresses of the logo and stylesheet in the data folder. Each is empty if there is none."""

import functools
from pathlib import Path

from django import template
from django.conf import settings
from django.templatetags.static import static

from muniment import look

register = template.Library()


@register.simple_tag
def logo_url() -> str:
    return _url_of_first("logo.svg", "logo.png", "logo.webp", "logo.jpg", "logo.jpeg", "logo.gif")


@register.simple_tag
def stylesheet_url() -> str:
    return _url_of_first("site.css")


def _url_of_first(*names: str) -> str:
    present = _file_names(getattr(settings, "MUNIMENT_HOME", None))
    return next((static(name) for name in names if name in present), "")


@functools.cache
def _file_names(data_folder: Path | None) -> frozenset[str]:
    """Read once in each process, since WhiteNoise too lists the files only once."""
    return frozenset(look.static_files(data_folder) if data_folder else ())
