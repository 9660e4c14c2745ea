"""Asking for material: an address that carries the record's details to Aeon or into an e-mail."""

from urllib.parse import parse_qsl, quote, urlencode, urlsplit

from archives.models import Repository
from archives.public import sections
from archives.public.links import safe_url
from crosswalks.records.inheritance import Resolved

# Action 10 opens a form, and form 20 is the request form that `Value` names.
_AEON_FORM = {"Action": "10", "Form": "20", "Value": "GenericRequestManuscript"}
_LONGEST_FIELD = 255  # in Aeon
_LONGEST_ENCODED = 600  # some mail programs and web servers take only about 2,000 characters


def url(record: Resolved, repository: Repository, page_url: str) -> str:
    """Empty where the repository has given no way to ask."""
    status = sections.access_status(record)
    restrictions = [*([f"{status.words}."] if status else []), *record.texts("accessrestrict")]
    details = [  # the label in an e-mail, the field in Aeon, the value
        ("Title", "ItemTitle", record.title),
        ("Dates", "ItemDate", sections.own_dates(record)),
        ("Collection", "ItemSubTitle", record.collection.title if record.parent else ""),
        ("Reference code", "CallNumber", record.reference_code),
        ("Container", "ItemVolume", record.containers),
        ("Restrictions", "ItemInfo1", " ".join(restrictions)),
        ("Record", "ItemInfo2", page_url),
    ]
    details = [(label, field, _short(value)) for label, field, value in details if value]
    if safe_url(repository.aeon_url):
        address = urlsplit(repository.aeon_url.strip())
        own = dict(parse_qsl(address.query))
        fields = ({} if "Form" in own else _AEON_FORM) | own
        fields |= {field: value for _, field, value in details}
        return address._replace(query=urlencode(fields, quote_via=quote)).geturl()
    if repository.email:
        lines = ["I would like to consult this material.", ""]
        lines += [f"{label}: {value}" for label, _, value in details]
        message = {"subject": f"Request: {_short(record.title, 80)}", "body": "\r\n".join(lines)}
        return f"mailto:{quote(repository.email, '@')}?{urlencode(message, quote_via=quote)}"
    return ""


def _short(text: str, length: int = _LONGEST_FIELD) -> str:
    text = " ".join(text.split())
    kept = text[:length]
    while len(quote(kept)) > _LONGEST_ENCODED:
        kept = kept[:-10]
    return text if kept == text else kept[:-1] + "…"
