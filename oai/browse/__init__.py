"""The feed for people: forms for the six verbs, and their answers as readable pages."""

from oai.browse.views import page

__all__ = ["page"]
