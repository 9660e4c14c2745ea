"""What a finding aid says of its own making: its language, its rules and its terms of reuse."""

import re

from crosswalks.content import links, markup
from crosswalks.content.text import plain
from crosswalks.description import FindingAid, Repository, Unit
from crosswalks.values import languages

# By their codes in MARC's list of description conventions.
_RULES = {
    "dacs": re.compile(r"\bdacs\b|describing archives", re.I),
    "isad": re.compile(r"\bisad\b|international standard archival description", re.I),
    "rad": re.compile(r"\brad\b|rules for archival description", re.I),
    "appm": re.compile(r"\bappm\b|archives, personal papers,? and manuscripts", re.I),
    "rda": re.compile(r"\brda\b|resource description and access", re.I),
}


def language_of(finding_aid: FindingAid) -> str:
    """The ISO 639-2/B code of the first language that the description is in, or ""."""
    for statement in finding_aid.statements:
        if statement.kind == "langusage":
            for element in markup.parse(statement.content).iter("language"):
                if code := languages.code_for(element.get("langcode") or element.text or ""):
                    return code
    return ""


def rules_of(finding_aid: FindingAid) -> list[str]:
    said = " ".join(plain(one.content) for one in finding_aid.statements if one.kind == "descrules")
    return [code for code, pattern in _RULES.items() if pattern.search(said)]


def address_of(finding_aid: FindingAid) -> str:
    """Where the finding aid says that it is published, if that is a web address."""
    address = links.absolute(dict(finding_aid.attributes).get("eadid/url", ""))
    return address if address.lower().startswith("http") else ""


def rights_of(repository: Repository, resource: Unit) -> str:
    """The repository's terms for reusing its descriptions, unless this one states its own."""
    has_its_own = any(note.kind == "description_rights" for note in resource.notes)
    return "" if has_its_own else repository.description_rights.strip()
