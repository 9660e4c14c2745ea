"""No route shows or changes another repository's holdings, whatever permissions its caller has.

The routes come from the URL configuration, so a new one is walked without being listed. If this
cannot reach it, add what its parameters need to `WORDS` or to tests/support/two_repositories.py.
"""

import io
import itertools
import json
import re
import socket
import zipfile
from typing import NamedTuple

from django.apps import apps
from django.contrib import admin
from django.db import connection, transaction
from django.db.models import Q
from django.test import Client
from django.urls import get_resolver
from django.utils.regex_helper import normalize
from lxml import html
from rest_framework.authtoken.models import Token

from archives import backlog
from harvester.models import Harvest
from tests.support.factories import SuperuserFactory
from tests.support.staff import fields_in
from tests.support.two_repositories import Holdings, is_site_wide

OURS, THEIRS = 500_100, 700_100
SECRET, SEARCH = "zyzzogeton", "zyzzog"  # a page may repeat what was searched for
WORDS = {
    "name": ["notes"],
    "prefix": ["oai_dc"],
    "app_label": ["archives", "oai", "harvester"],
    "url": ["nowhere/"],
}
"""Values for the parameters that are not ids."""

NOTHING_TO_REACH = {
    "admin/(?P<url>.*)$": "It answers 404.",
    "api/": "It answers 404.",
    "admin/r/<path:content_type_id>/<path:object_id>/": "No model has a page for it to show.",
    "admin/archives/repository/recover/<int:key>/": "A deleted repository has no staff.",
}
MAY_SHOW = {
    f"GET /admin/auth/user/{THEIRS}/delete/": "It lists what would go with the account. Whoever "
    "may manage accounts can give themselves any repository.",
}
_WRITES = re.compile(r"\s*(INSERT|UPDATE|DELETE)", re.I)
_CONFIRMED = {"post": "yes", "confirm": "yes", "confirmed": "yes", "apply": "yes"}


class Route(NamedTuple):
    pattern: str
    template: str
    parameters: list[str]
    app: str

    @property
    def model(self):
        found = re.match(r"admin/(\w+)/(\w+)/", self.pattern)
        return apps.get_model(*found.groups()) if found and found[1] in apps.app_configs else None


def routes(patterns=None, pattern="", regex="", app=""):
    for one in get_resolver().url_patterns if patterns is None else patterns:
        here = pattern + str(one.pattern), regex + one.pattern.regex.pattern.removeprefix("^")
        if hasattr(one, "url_patterns"):
            yield from routes(one.url_patterns, *here, app or one.app_name or "")
        else:
            yield Route(here[0], *normalize(here[1])[0], app)


class Walk:
    def __init__(self):
        self.ours, self.theirs = Holdings(OURS, "homely"), Holdings(THEIRS, SECRET)
        backlog.catch_up()
        self.intruder, self.head = self._client(self.ours.user), self._client(SuperuserFactory())
        self.before = self._their_rows()
        self.faults, self.asked = set(), set()
        self.swaps = {str(OURS)[:-1]: str(THEIRS)[:-1]} | {
            getattr(self.ours, name).local_id: getattr(self.theirs, name).local_id
            for name in ("resource", "component")
        }

    def _client(self, user):
        client = Client(raise_request_exception=False)
        client.force_login(user)
        client.token = {"Authorization": f"Token {Token.objects.create(user=user).key}"}
        return client

    def _their_rows(self):
        """Every row that has their id, or points at a row that has."""
        found = {}
        for model in apps.get_models(include_auto_created=True):
            columns = [one for one in model._meta.fields if one.primary_key or one.is_relation]
            numbers = [one.attname for one in columns if "int" in str(one.db_type(connection))]
            theirs = Q.create([(f"{name}__in", [THEIRS, THEIRS + 1]) for name in numbers], Q.OR)
            if numbers and not is_site_wide(model) and model._meta.app_label != "reversion":
                rows = model._base_manager.filter(theirs).order_by("pk").values_list()
                found[model._meta.label] = [
                    [bytes(one) if isinstance(one, memoryview) else one for one in row]
                    for row in rows
                ]
        return found

    def paths(self, route, holdings):
        def values(name):
            if name == "local_id":
                return [holdings.resource.local_id, holdings.component.local_id]
            if name == "action":
                return admin.site.get_model_admin(route.model).actions
            if name in ("object_id", "pk", "id"):
                return [holdings.key]
            return WORDS.get(name) or range(holdings.key, holdings.key + 5)

        for chosen in itertools.product(*map(values, route.parameters)):
            yield "/" + route.template % dict(zip(route.parameters, chosen, strict=True))

    def send(self, client, method, path, data=None):
        """The response and its text. Whatever the request does is undone."""
        wrote, options = [], {}

        def watch(execute, sql, *more):
            wrote.append(_WRITES.match(sql))
            return execute(sql, *more)

        if not path.startswith("/admin/"):
            options["headers"] = client.token
        if path.startswith("/api/"):
            options["content_type"] = "application/json"
        cookies = client.cookies.output()
        session = client.cookies["sessionid"].value
        with transaction.atomic():
            with connection.execute_wrapper(watch):
                response = getattr(client, method)(path, data, **options)
                text = _text(response)
                if client.cookies.output() != cookies and "messages" in client.cookies:
                    text += " ".join(map(str, response.wsgi_request._messages._queued_messages))
            if client is self.intruder:
                self._judge(f"{method.upper()} {path}", response, text, any(wrote), data)
            transaction.set_rollback(True)
        client.cookies.clear()
        client.cookies["sessionid"] = session
        return response, text

    def _judge(self, request, response, text, wrote, data):
        if response.status_code == 500:
            self.faults.add(f"{request} fails: {response.exc_info and response.exc_info[1]!r}")
        elif SECRET in (text + str(response.headers)).lower() and request not in MAY_SHOW:
            self.faults.add(f"{request} shows what is theirs")
        if wrote and (now := self._their_rows()) != self.before:
            changed = [label for label in now if now[label] != self.before[label]]
            action = f" ({data['action']})" if data and "action" in data else ""
            self.faults.add(f"{request}{action} changes their {', '.join(changed)}")

    def intrude(self, method, path, data=None):
        if (key := (method, path, json.dumps(data))) not in self.asked:
            self.asked.add(key)
            return self.send(self.intruder, method, path, data)
        return None, ""

    def turned(self, value):
        """The same address or form, naming their rows in place of ours."""
        text = json.dumps(value)
        for ours, theirs in self.swaps.items():
            text = text.replace(ours, theirs)
        return json.loads(text)

    def visit(self, route):
        reached, must_reach = False, route.parameters and route.app in ("admin", "api")
        for path in self.paths(route, self.theirs):
            self.intrude("get", path)
            if route.model and is_site_wide(route.model):
                reached = True
                continue
            self.intrude("post", path, _CONFIRMED)
            if must_reach and not reached:
                reached = self._do_as_the_head_does(route, path)
        if must_reach and not reached and route.pattern not in NOTHING_TO_REACH:
            self.faults.add(f"{route.pattern} is not accounted for: nothing reaches it")
        for path in self.paths(route, self.ours):
            self._turn_our_own_page(route, path)

    def _do_as_the_head_does(self, route, path):
        """Send what a superuser's page would. False if even a superuser finds nothing there."""
        response, text = self.send(self.head, "get", path)
        text = text.replace(SECRET, "altered")
        if route.app == "api":
            record = json.loads(text) if response.status_code == 200 else {"position": 0}
            for method in ("post", "put", "patch", "delete"):
                self.intrude(method, path, record)
        for target, data in _forms(response, text, path):
            self.intrude("post", target, data)
        if response.status_code == 405:
            response, _ = self.send(self.head, "post", path, _CONFIRMED)
        return response.status_code != 404

    def _turn_our_own_page(self, route, path):
        """Use our own page's links and forms with their ids, all at once and one at a time."""
        self.asked.discard(("get", path, "null"))
        response, text = self.intrude("get", path)
        if route.app == "api" and route.parameters:
            record = json.loads(text) if response.status_code == 200 else {}
            record = record or dict.fromkeys(["resource", "parent"], OURS)
            for name, value in record.items():
                if self.turned(value) != value:
                    method = "patch" if response.status_code == 200 else "post"
                    self.intrude(method, path, {name: self.turned(value)})
            self.intrude("post", re.sub(r"\d+/$", "", path), self.turned(record))
        if response.status_code != 200:
            return
        if not route.parameters and not path.endswith("/add/"):
            self.intrude("get", f"{path}?q={SEARCH}")
        for link in re.findall(r'(?:href|data-[\w-]+)="((?:/[^"?]*)?\?[^"]+)"', text):
            link = (path if link.startswith("?") else "") + link.replace("&amp;", "&")
            if self.turned(link) != link:
                self.intrude("get", self.turned(link))
        if route.model and is_site_wide(route.model):
            return
        for target, data in _forms(response, text, path):
            for name, value in data.items():
                if self.turned(value) != value:
                    self.intrude("post", target, data | {name: self.turned(value)})
        for action in re.findall(r'<option value="(\w+)"', _action_menu(text)):
            chosen = {"action": action, "_selected_action": [THEIRS], **_CONFIRMED}
            self.intrude("post", path, chosen)
            self.intrude("post", path, chosen | {"select_across": "1"})

    def complete_every_link(self):
        for model in apps.get_models():
            for field in (*model._meta.fields, *model._meta.many_to_many):
                if field.related_model and admin.site.is_registered(field.related_model):
                    where = f"app_label={model._meta.app_label}&model_name={model._meta.model_name}"
                    self.intrude("get", f"/admin/autocomplete/?{where}&field_name={field.name}")

    def call_the_harvesters_routes(self):
        Harvest.objects.filter(pk=THEIRS).update(service_id="nightly")
        self.before = self._their_rows()
        for route in routes():
            if route.app == "harvester":
                for method in ("get", "post"):
                    self.intrude(method, f"/{route.template}?harvestId=nightly")


def _text(response):
    content = response.getvalue()
    if content.startswith(b"PK"):
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            content += b"".join(map(archive.read, archive.namelist()))
    return content.decode(errors="replace")


def _action_menu(text):
    return "".join(re.findall(r'<select name="action".*?</select>', text, re.S)[:1])


def _forms(response, text, path):
    if response.status_code == 200 and "html" in response["Content-Type"] and "<form" in text:
        for form in html.fromstring(text).xpath("//form[@method='post'][not(@id='logout-form')]"):
            data, target = fields_in(form), form.get("action") or ""
            data.pop("csrfmiddlewaretoken", None)
            yield target if target.startswith("/") else path, data


def _no_network(*_, **__):
    raise socket.gaierror("This test reaches no other host.")


def test_no_route_shows_or_changes_what_is_another_repositorys(db, monkeypatch):
    monkeypatch.setattr(socket, "getaddrinfo", _no_network)  # a screen may try out a source
    walk = Walk()
    for route in routes():
        walk.visit(route)
    walk.complete_every_link()
    walk.call_the_harvesters_routes()
    assert not walk.faults, "\n".join(sorted(walk.faults))
    assert SECRET in walk.send(walk.head, "get", "/admin/archives/resource/")[1]
