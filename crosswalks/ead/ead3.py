"""Rewrites EAD3's elements as EAD 2002's."""

from crosswalks.ead.report import Report
from crosswalks.markup import Element


def convert(ead: Element, report: Report) -> None:
    pass
