"""Resolves entity references before parsing, so that the parser never opens another file."""

import html.entities
import re

from crosswalks.content.markup import legal
from crosswalks.ead.report import EadError, Report
from crosswalks.limits import MAX_ENTITY_CHARACTERS

_NAME = r"[^\W\d][\w.:-]{0,200}+"
# An unclosed section runs to the end of the file, so that none is searched twice.
_COMMENT = r"<!--.*?(?:-->|\Z)"
_DECLARATION = re.compile(
    rf"""{_COMMENT}|<!ENTITY\s+(%\s+)?({_NAME})\s+(?:"([^"]*)"|'([^']*)'|SYSTEM|PUBLIC)""", re.S
)
_REFERENCE = re.compile(
    rf"{_COMMENT}|<!\[CDATA\[.*?(?:\]\]>|\Z)|<\?.*?(?:\?>|\Z)"
    rf"|&(?!(?:amp|lt|gt|quot|apos);)({_NAME}|#[0-9]{{1,7}}|#x[0-9a-fA-F]{{1,6}});",
    re.S,
)
_MAY_NEED_SETTLING = re.compile("&(?!(?:amp|lt|gt|quot|apos);)")
_INNER_REFERENCE = re.compile(rf"&({_NAME});")
_PARAMETER_REFERENCE = re.compile(rf"(?<=[>\[;])(\s*+)%({_NAME});")
_END_OF_DOCTYPE = re.compile(r"\]\s*>")
_MAX_ENTITY_DEPTH = 16

TOO_MUCH_EXPANSION = (
    f"The file's entities expand to over {MAX_ENTITY_CHARACTERS:,} characters, or refer to "
    "themselves. Replace them with their text."
)


def settle(text: str, report: Report) -> str:
    """`text` with no references left but those to the file's own entities, on the same lines."""
    if "<!ENTITY" in text:
        text = _without_parameter_references(text, report)
    elif not _MAY_NEED_SETTLING.search(text):
        return text
    return _References(text, report).settle()


def _without_parameter_references(text: str, report: Report) -> str:
    end = _END_OF_DOCTYPE.search(text)
    if not end:
        return text

    def remove(match: re.Match[str]) -> str:
        report.add(1, f"The declarations in %{match[2]}; were not read.")
        return match[1]

    return _PARAMETER_REFERENCE.sub(remove, text[: end.start()]) + text[end.start() :]


class _References:
    def __init__(self, text: str, report: Report) -> None:
        self.text = text
        self.report = report
        self.values: dict[str, str | None] = {}  # None for an external entity
        self.sizes: dict[str, int] = {}
        self.expanded = 0
        self.position, self.line = 0, 1
        for match in _DECLARATION.finditer(text if "<!ENTITY" in text else ""):
            if match[2] and not match[1]:
                self.values.setdefault(match[2], match[4] if match[3] is None else match[3])

    def settle(self) -> str:
        return _REFERENCE.sub(self._replace, self.text)

    def _replace(self, match: re.Match[str]) -> str:
        name = match[1]
        if not name:
            return match[0]
        self.line += self.text.count("\n", self.position, match.start())
        self.position = match.start()
        if name.startswith("#"):
            return self._character(name)
        if self.values.get(name) is not None:
            self.expanded += self._size(name, 0)
            if self.expanded > MAX_ENTITY_CHARACTERS:
                raise EadError(TOO_MUCH_EXPANSION, self.line)
            return match[0]
        if characters := html.entities.html5.get(f"{name};"):
            return "".join(f"&#{ord(character)};" for character in characters)
        if name in self.values:
            self.report.add(
                self.line,
                f"&{name}; stands for another file, which was not read. Paste its text in.",
            )
            return " "
        self.report.add(self.line, f"&{name}; is not defined, and was kept as it is written.")
        return f"&amp;{name};"

    def _character(self, number: str) -> str:
        code = int(number[2:], 16) if number[1] == "x" else int(number[1:])
        if 0x80 <= code < 0xA0:  # a Windows-1252 byte given as a character number
            return html.unescape(f"&{number};")
        if code > 0x10FFFF or legal(chr(code)) != chr(code):
            self.report.add(self.line, f"&{number}; is not allowed in XML, and became a space.")
            return " "
        return f"&{number};"

    def _size(self, name: str, depth: int) -> int:
        if depth > _MAX_ENTITY_DEPTH:
            raise EadError(TOO_MUCH_EXPANSION, self.line)
        if name not in self.sizes:
            value = self.values.get(name) or ""
            inner = (self._size(found, depth + 1) for found in _INNER_REFERENCE.findall(value))
            self.sizes[name] = len(value) + sum(inner)
        return self.sizes[name]
