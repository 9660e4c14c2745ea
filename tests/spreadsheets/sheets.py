"""Fictional container lists, and importing them as an archivist would."""

import csv
import io

import openpyxl
import pytest
from django.core.management import CommandError, call_command

from archives.descriptions.loading import load


def as_csv(rows, encoding="utf-8", **dialect):
    text = io.StringIO()
    csv.writer(text, **dialect).writerows(rows)
    return text.getvalue().encode(encoding)


def as_xlsx(rows, formats=None):
    book, data = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    for cell, shown in (formats or {}).items():
        book.active[cell].number_format = shown
    book.save(data)
    return data.getvalue()


def template(*rows):
    """ArchivesSpace's layout, with just the columns that the rows use."""
    codes = list(dict.fromkeys(["hierarchy", *(code for row in rows for code in row)]))
    return as_csv(
        [
            ["ArchivesSpace field code (please don't edit this row)", *codes],
            ["Field name", *(code.title() for code in codes)],
            *(["", *(({"hierarchy": 1} | row).get(code, "") for code in codes)] for row in rows),
        ]
    )


class Collection:
    def __init__(self, resource, folder):
        self.resource, self.path = resource, folder / "list"

    def add(self, sheet, *options):
        """Returns the report."""
        self.path.write_bytes(sheet.encode() if isinstance(sheet, str) else sheet)
        out = io.StringIO()
        call_command("import_spreadsheet", self.path, "--resource=pilots", *options, stdout=out)
        return out.getvalue()

    def errors(self, sheet, *options):
        before = self.outline()
        with pytest.raises(CommandError) as refusal:
            self.add(sheet, *options)
        assert refusal.value.returncode == 1
        assert self.outline() == before
        return str(refusal.value).splitlines()[1:]

    @property
    def units(self):
        return list(load(self.resource).root.walk())[1:]

    def outline(self):
        """Each title, after a dot for each component above it."""

        def lines(unit, depth):
            for child in unit.children:
                yield "." * depth + child.title
                yield from lines(child, depth + 1)

        return list(lines(load(self.resource).root, 0))

    def places(self):
        return [", ".join(f"{c.type} {c.indicator}" for c in u.containers) for u in self.units]
