from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.text import slugify

from archives.database.locks import snapshot
from archives.descriptions import public_view
from archives.public.finding_aid import pdfs, versions, web_page
from archives.public.responses import not_found, public_page, try_again
from crosswalks.records.inheritance import Resolved


@public_page
def page(request: HttpRequest, local_id: str) -> HttpResponse:
    if (found := _find(local_id)) is None:
        return not_found(request)
    now, record = found
    try:
        body = web_page.body(now)
    except versions.Busy:
        return try_again(request, {"record": record, "what": "finding aid"})
    if body is None:
        return not_found(request)
    context = {"record": record, "body": web_page.PLACEHOLDER}
    response = render(request, "public/finding_aid.html", context)
    response.content = web_page.fill(response.content, body)
    return response


@public_page
def pdf(request: HttpRequest, local_id: str) -> HttpResponse:
    if (found := _find(local_id)) is None:
        return not_found(request)
    now, record = found
    try:
        content = pdfs.get(now)
    except versions.Busy:
        return try_again(request, {"record": record, "what": "PDF"})
    if content is None:
        return not_found(request)
    if not content:
        return render(request, "public/no_pdf.html", {"record": record}, status=503)
    name = slugify(record.title)[:80].strip("-") or local_id
    headers = {"Content-Disposition": f'inline; filename="{name}.pdf"'}
    return HttpResponse(content, "application/pdf", headers=headers)


def _find(local_id: str) -> tuple[versions.Current, Resolved] | None:
    with snapshot():
        now = versions.current(local_id=local_id)
        record = next(public_view.of_unit(now.resource).records(), None) if now else None
    return (now, record) if now and record else None
