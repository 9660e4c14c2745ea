"""From a request's arguments to a response document. The one place where errors become XML."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from crosswalks.content import xmltext
from oai.feed import Feed
from oai.models import FeedSettings
from oai.protocol import elements
from oai.protocol.answers import Answer, Progress
from oai.protocol.arguments import Arguments, quoted
from oai.protocol.errors import BadArgument, BadVerb, OaiError
from oai.protocol.verbs import VERBS
from oai.publishing import datestamps
from oai.set_names import SPEC_CHARACTERS

_STRICT_PAGE_SIZE = 1000
_SPEC_SYNTAX = re.compile(f"[{SPEC_CHARACTERS}]+(:[{SPEC_CHARACTERS}]+)*")


@dataclass
class Reply:
    body: elements.Body
    arguments: Arguments
    progress: Progress | None  # of a list


def respond(
    pairs: Sequence[tuple[str, str]],
    base_url: str,
    settings: FeedSettings,
    page_size: int = 0,
    feed: Feed | None = None,
) -> Reply:
    """Raises only `freshness.Busy`. `page_size` overrides the settings', for the browse page.

    `feed`, which must not have been read from yet, answers in place of the main one.
    """
    # An error's responseDate is taken before anything is read: a harvester that is told
    # noRecordsMatch may use that date as its next `from`.
    began = datestamps.now()
    size = page_size or (_STRICT_PAGE_SIZE if settings.strict else settings.page_size)
    verbs = [value for name, value in pairs if name == "verb"]
    arguments = Arguments(verbs[0] if verbs else "", feed or Feed(settings), base_url, size)
    answer: Answer | None = None
    try:
        if len(verbs) != 1 or arguments.verb not in VERBS:
            raise BadVerb(f"{_verb_fault(verbs)} Give one of: {', '.join(VERBS)}.")
        verb = VERBS[arguments.verb]
        arguments.read([pair for pair in pairs if pair[0] != "verb"], verb.required, verb.optional)
        answer = verb.run(arguments)
    except OaiError as error:
        arguments.errors.append(error)
    if answer is None or arguments.errors:
        answer = Answer(elements.errors(arguments.errors), began)
    else:
        answer.body = answer.body.between(f"<{arguments.verb}>", f"</{arguments.verb}>")
    document = elements.envelope(answer.body, answer.date, base_url, _echo(arguments, dict(pairs)))
    return Reply(document, arguments, answer.progress)


def _verb_fault(verbs: list[str]) -> str:
    if len(verbs) == 1:
        return f"{quoted(verbs[0])} is not a verb."
    return "The verb is repeated." if verbs else "The verb is missing."


def _echo(arguments: Arguments, sent: dict[str, str]) -> dict[str, str]:
    """The attributes of `<request>` (OAI-PMH 3.2), less any that its schema would refuse."""
    if any(isinstance(error, BadVerb | BadArgument) for error in arguments.errors):
        return {}
    echo = {"verb": arguments.verb} | {name: sent[name] for name in arguments.values}
    if not _SPEC_SYNTAX.fullmatch(echo.get("set", "")):
        echo.pop("set", None)
    if "identifier" in echo:
        echo["identifier"] = xmltext.uri(echo["identifier"])
    return echo
