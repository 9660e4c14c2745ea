"""Writes `<eadheader>` and `<frontmatter>`."""

from crosswalks.content import markup, xmltext
from crosswalks.description import Description, Statement, Unit
from crosswalks.ead.conventions.marks import EADID_MARK, mark
from crosswalks.ead.conventions.repositories import RIGHTS_PARAGRAPH
from crosswalks.ead.reading import content
from crosswalks.ead.schema.attributes import of_wrapper
from crosswalks.ead.schema.grammar import REPEATABLE_STATEMENTS
from crosswalks.ead.writing import fragments
from crosswalks.ead.writing.fragments import element, lines


def header(description: Description, url: str) -> str:
    aid = description.finding_aid
    sponsor = Statement(
        "sponsor", aid.sponsor, aid.sponsor_internal, of_wrapper("sponsor", aid.attributes)
    )
    statements = (*aid.statements, sponsor)

    def written(kinds: str) -> str:
        return lines(_statements(kind, statements) for kind in kinds.split())

    def wrapper(tag: str, *members: str, internal: bool = False) -> str:
        xml = lines(members)
        return xml and element(tag, xml, of_wrapper(tag, aid.attributes), internal)

    title = written("titleproper") or _title_from(description.root)
    filedesc = wrapper(
        "filedesc",
        wrapper("titlestmt", title, written("subtitle author sponsor")),
        written("editionstmt"),
        _with_rights(written("publicationstmt"), description.repository.description_rights),
        written("seriesstmt notestmt"),
    )
    eadheader = wrapper(
        "eadheader",
        _eadid(description, url),
        filedesc,
        wrapper("profiledesc", written("creation langusage descrules")),
        written("revisiondesc"),
        internal=aid.internal,
    )
    return lines([eadheader, written("frontmatter")])


def _with_rights(publication: str, rights: str) -> str:
    """The publication statement, ending with the terms for reusing the description (DACS 8.2)."""
    pairs = (("altrender", RIGHTS_PARAGRAPH),)
    paragraph = fragments.text_element("p", markup.escape(rights), pairs)
    if not paragraph:
        return publication
    opening = publication.removesuffix("</publicationstmt>") or "<publicationstmt>"
    return f"{opening}\n{paragraph}</publicationstmt>"


def _statements(kind: str, statements: tuple[Statement, ...]) -> str:
    elements = []
    for statement in statements:
        if statement.kind == kind and statement.content:
            elements.append(each := fragments.stored(kind, statement.content, statement.attributes))
            if statement.internal:
                mark(each)
    if elements and kind not in REPEATABLE_STATEMENTS:
        elements = [fragments.merged(elements)]
    return lines(fragments.whole(each) for each in elements if fragments.content(each))


def _title_from(root: Unit) -> str:
    words = content.public_text(fragments.parsed("unittitle", root.title))
    return element("titleproper", "" if root.title_internal else xmltext.escape(words))


def _eadid(description: Description, url: str) -> str:
    aid, repository, root = description.finding_aid, description.repository, description.root
    values = dict(of_wrapper("eadid", aid.attributes))
    in_unitid = any("repositorycode" in dict(each.attributes) for each in root.identifiers)
    if "mainagencycode" not in values and not in_unitid:
        values = {"countrycode": repository.country_code} | values
        values["mainagencycode"] = repository.agency_code
    if aid.eadid_internal:
        values["encodinganalog"] = f"{values.get('encodinganalog', '')} {EADID_MARK}"
    eadid = markup.collapse(aid.eadid).strip() or markup.collapse(root.local_id).strip()
    return element("eadid", xmltext.escape(eadid), (*values.items(), ("url", url)))
