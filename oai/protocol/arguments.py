"""Checking a request's arguments, once, and collecting every fault that they have."""

import re
from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from datetime import UTC, datetime

from crosswalks.content.markup import legal
from crosswalks.formats import Format
from oai.feed import Feed
from oai.models import FeedSettings
from oai.protocol import tokens
from oai.protocol.errors import (
    BadArgument,
    BadResumptionToken,
    CannotDisseminateFormat,
    OaiError,
)
from oai.publishing import datestamps
from oai.set_names import SPEC_CHARACTERS

TOKEN = "resumptionToken"
PREFIX_SYNTAX = re.compile(f"[{SPEC_CHARACTERS}]+")
_DATE = re.compile(r"\d{4}-\d\d-\d\d(T([01]\d|2[0-3]):\d\d:\d\dZ)?", re.ASCII)


@dataclass
class Arguments:
    """Holds only the values that are usable; `errors` accounts for the rest."""

    verb: str
    feed: Feed
    base_url: str
    page_size: int
    values: dict[str, str] = field(default_factory=dict)
    errors: list[OaiError] = field(default_factory=list)
    format: Format | None = None
    start: datetime | None = None
    end: datetime | None = None
    token: tokens.Token | None = None

    @property
    def settings(self) -> FeedSettings:
        return self.feed.settings

    def read(
        self, pairs: Sequence[tuple[str, str]], required: Collection[str], optional: Collection[str]
    ) -> None:
        given = Counter(name for name, _ in pairs)
        for name, value in dict(pairs).items():
            if name not in (*required, *optional):
                allowed = ", ".join([*required, *optional]) or "no other arguments"
                self._bad(f"{self.verb} does not take {quoted(name)}. It takes {allowed}.")
            elif given[name] > 1:
                self._bad(f"{name} is given {given[name]} times. Give it once.")
            elif not value or legal(value) != value:
                self._bad(f"{name} is empty, or holds a control character. Give it a value.")
            else:
                self.values[name] = value
        if TOKEN in given and TOKEN in optional:
            if len(given) > 1:
                self._bad(f"{TOKEN} is exclusive. Send it with the verb and nothing else.")
        else:
            for name in required:
                if name not in given:
                    self._bad(f"{self.verb} needs the argument {name}.")
        self._read_token()
        self._read_format()
        self._read_dates()

    def _bad(self, message: str) -> None:
        self.errors.append(BadArgument(message))

    def _read_token(self) -> None:
        if text := self.values.get(TOKEN):
            key = self.feed.signing_key
            try:
                self.token = tokens.decode(text.strip(), self.verb, key, datestamps.now())
            except BadResumptionToken as error:
                self.errors.append(error)

    def _read_format(self) -> None:
        formats = self.feed.formats
        if prefix := self.values.get("metadataPrefix"):
            self.format = formats.get(prefix)
            if not PREFIX_SYNTAX.fullmatch(prefix):
                self._bad(f"{quoted(prefix)} holds characters that no metadataPrefix may.")
            if self.format is None:
                message = f"There is no format {quoted(prefix)}. Ask for: {', '.join(formats)}."
                self.errors.append(CannotDisseminateFormat(message))
        elif self.token and self.token.selection.format:
            self.format = formats.get(self.token.selection.format)
            if self.format is None:
                self.errors.append(BadResumptionToken("That list's format is no longer offered."))

    def _read_dates(self) -> None:
        self.start, self.end = self._date("from", "00:00:00"), self._date("until", "23:59:59")
        if self.start and self.end:
            if len(self.values["from"]) != len(self.values["until"]):
                self._bad("from and until differ in granularity. Give two days, or two times.")
            if self.start > self.end:
                self._bad("from is later than until. Swap them.")

    def _date(self, name: str, time_of_day: str) -> datetime | None:
        text = self.values.get(name)
        if text is None:
            return None
        if match := _DATE.fullmatch(text):
            try:
                moment = text[:-1] if match[1] else f"{text}T{time_of_day}"
                return datetime.fromisoformat(moment).replace(tzinfo=UTC)
            except ValueError:
                pass
        self._bad(
            f"{name} is {quoted(text)}. Give a real date as YYYY-MM-DD or YYYY-MM-DDThh:mm:ssZ."
        )
        return None


def quoted(value: str) -> str:
    return f"“{value[:80]}…”" if len(value) > 80 else f"“{value}”"
