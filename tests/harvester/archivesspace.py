"""A stand-in for ArchivesSpace: its OAI-PMH feed at /oai, and its REST API at /api.

It was written from ArchivesSpace's source and recorded responses, and has these quirks of theirs:

- An unpublished or suppressed resource gets no header. Only deletion and transfer leave one.
- A resource's datestamp stays when a component or digital object is suppressed, when an agent
  changes, and when the resource's own digital object is edited.
- A page of oai_ead has one record, deletions come last, and no list gives its size.
- Notes are copied into the XML unchecked. Container ids and the creation time are never the same.
- Suppressed records drop out of the API's lists, and an unpublished resource is still exported.
- The exporter reads components from an index, which can lag.
- Sessions lapse, and URIs and identifiers depend on the version.
"""

import copy
import itertools
import json
import re
import secrets
import threading
from dataclasses import dataclass
from datetime import UTC, datetime
from email.utils import formatdate
from urllib.parse import parse_qsl, urlencode

from tests.harvester.servers import Reply, Server, dublin_core

USER, PASSWORD = "reader", "p@ss wörd&"
RESOURCES, COMPONENTS, DIGITAL = "resources", "archival_objects", "digital_objects"


@dataclass(eq=False)
class Entry:
    """A resource, an archival object or a digital object."""

    kind: str
    id: int
    repository: int
    title: str
    mtime: int
    publish: bool = True
    suppressed: bool = False
    lock_version: int = 0
    parent: "Entry | None" = None  # for a digital object, what it is an instance of
    note: str = ""
    note_published: bool = True
    closed_until: str = ""
    agent: str = ""
    ref_id: str = ""

    @property
    def uri(self):
        return f"/repositories/{self.repository}/{self.kind}/{self.id}"

    @property
    def lineage(self):
        return [self, *(self.parent.lineage if self.parent else [])]

    @property
    def resource(self):
        return self.lineage[-1]

    @property
    def shown(self):
        return all(one.publish and not one.suppressed for one in self.lineage)


def stamp(seconds):
    return datetime.fromtimestamp(seconds, UTC).strftime("%Y-%m-%dT%H:%M:%SZ")


class ArchivesSpace(Server):
    def __init__(self, version=(4, 0)):
        super().__init__()
        self.api = f"http://{self.host}/api"
        self.version = version
        self.now = 1_700_000_000
        self.repositories = {2: True, 3: True}  # whether each is published
        self.forbidden = set()  # repositories that the account may not view
        self.entries, self.tombstones, self.agents = [], {}, {}
        self.index = None  # a copy of the entries, while the index lags
        self.sessions, self.session_requests = {}, 10**6
        self.overlapped, self._busy = False, threading.Lock()
        self._ids = {kind: itertools.count(1) for kind in (RESOURCES, COMPONENTS, DIGITAL)}
        self._exports = itertools.count()

    # What staff do there

    def tick(self, seconds=600):
        self.now += seconds

    def add(self, title, parent=None, kind=None, repository=2, **fields):
        kind = kind or (COMPONENTS if parent else RESOURCES)
        repository = parent.repository if parent else repository
        entry = Entry(kind, next(self._ids[kind]), repository, title, self.now, parent=parent)
        vars(entry).update({"ref_id": secrets.token_hex(16)} | fields)
        self.entries.append(entry)
        self._touch(parent, parent and parent.resource)
        return entry

    def edit(self, entry, **fields):
        vars(entry).update(fields, lock_version=entry.lock_version + 1)
        own_digital_object = entry.kind == DIGITAL and entry.parent.kind == RESOURCES
        self._touch(entry, None if own_digital_object else entry.resource)

    def suppress(self, entry, suppressed=True):
        for one in self.under(entry):
            if one is entry or one.kind == COMPONENTS:
                one.suppressed = suppressed
                self._touch(one)

    def move(self, component, parent):
        self._touch(component.resource, parent.resource, *self.under(component))
        component.parent = parent

    def transfer(self, resource, repository):
        for one in self.under(resource):
            self.tombstones[one.uri] = self.now
            one.repository = repository
            self.tombstones.pop(one.uri, None)
            self._touch(one)

    def delete(self, entry):
        self._touch(entry.resource)
        for one in self.under(entry):
            self.tombstones[one.uri] = self.now
            self.entries.remove(one)

    def lag(self, lagging=True):
        self.index = copy.deepcopy(self.entries) if lagging else None

    def _touch(self, *entries):
        for entry in filter(None, entries):
            entry.mtime = self.now

    # What is there

    def under(self, entry):
        return [one for one in self.entries if entry in one.lineage]

    def public(self, *kinds):
        return [
            one
            for one in self.entries
            if one.kind in kinds and one.shown and self.repositories[one.repository]
        ]

    @property
    def prefix(self):
        return "oai:archivesspace:" if self.version >= (4, 0) else "oai:archivesspace/"

    def exported(self):
        """The ids of the resources that the API was asked to export since this was last called."""
        paths, self.requests = [one.path for one in self.requests], []
        return sorted(int(n) for n in re.findall(r"resource_descriptions/(\d+)", " ".join(paths)))

    # Its EAD

    def ead(self, resource, daos=True):
        pool = self.entries if self.index is None else self.index
        top = next((one for one in pool if one.uri == resource.uri), resource)
        audience = "" if resource.publish else ' audience="internal"'
        return (
            f'<ead xmlns="urn:isbn:1-931666-22-9"{audience} '
            'xmlns:xlink="http://www.w3.org/1999/xlink">'
            f"<eadheader><eadid>ead-{resource.id}</eadid><filedesc><titlestmt><titleproper>Guide"
            "</titleproper></titlestmt></filedesc><profiledesc><creation>This finding aid was "
            f"produced using ArchivesSpace on <date>{stamp(self.now + next(self._exports))}</date>."
            '</creation></profiledesc></eadheader><archdesc level="collection">'
            f"{self._description(resource, self.entries, daos)}"
            f"<dsc>{self._components(top, pool, daos)}</dsc></archdesc></ead>"
        )

    def _components(self, parent, pool, daos):
        return "".join(
            f'<c id="aspace_{one.ref_id}" level="file">{self._description(one, pool, daos)}'
            f"{self._components(one, pool, daos)}</c>"
            for one in _children(parent, pool, COMPONENTS)
        )

    def _description(self, entry, pool, daos):
        did = f"<unittitle>{entry.title}</unittitle>"
        if entry.kind == RESOURCES:
            did += f"<repository><corpname>Library {entry.repository}</corpname></repository>"
            did += f"<unitid>MS {entry.id}</unitid>"
        else:
            box, folder = (f"aspace_{secrets.token_hex(16)}" for _ in range(2))
            did += f'<container id="{box}" label="Mixed Materials" type="box">1</container>'
            did += f'<container id="{folder}" parent="{box}" type="folder">{entry.id}</container>'
        if self.version >= (3, 4):
            did += f'<unitid type="aspace_uri">{entry.uri}</unitid>'
        if name := self.agents.get(entry.agent):
            did += f'<origination label="Creator"><persname>{name}</persname></origination>'
        for one in _children(entry, pool, DIGITAL) if daos else ():
            did += f'<dao xlink:href="https://files.example.org/{one.title}" xlink:type="simple"/>'
        if entry.closed_until:
            did += '</did><accessrestrict id="aspace_n1"><p>Closed.</p></accessrestrict>'
        else:
            did += "</did>"
        shown = entry.note and entry.note_published
        return f"<did>{did}" + (f"<odd><p>{entry.note}</p></odd>" if shown else "")

    # Its answers

    def answer(self, request):
        alone = self._busy.acquire(blocking=False)
        self.overlapped |= not alone
        try:
            reply = self._feed(request.arguments) if request.path == "/oai" else self._rest(request)
        finally:
            alone and self._busy.release()
        reply.headers["Date"] = formatdate(self.now, usegmt=True)
        return reply

    def _rest(self, request):
        path = request.path.removeprefix("/api")
        if path.startswith("/users/"):
            form = dict(parse_qsl(request.body.decode()))
            if (path, form.get("password")) != (f"/users/{USER}/login", PASSWORD):
                return _json({"error": "Login failed"}, 403)
            session = secrets.token_hex(32)
            self.sessions[session] = self.session_requests
            return _json({"session": session, "user": {"username": USER}})
        session = request.headers.get("X-ArchivesSpace-Session")
        if not self.sessions.get(session):
            code = "SESSION_EXPIRED" if session in self.sessions else "SESSION_GONE"
            return _json({"code": code, "error": f"No session found for {session}"}, 412)
        self.sessions[session] -= 1
        if path == "/repositories":
            listed = self.repositories.items()
            return _json([{"uri": f"/repositories/{n}", "publish": shown} for n, shown in listed])
        _, _, repository, kind, *rest = path.split("/")
        if int(repository) in self.forbidden:
            return _json({"error": "Access denied"}, 403)
        kind = RESOURCES if kind == "resource_descriptions" else kind
        found = [
            one
            for one in self.entries
            if (one.repository, one.kind, one.suppressed) == (int(repository), kind, False)
        ]
        return self._one(found, rest, request.arguments) if rest else self._many(found, request)

    def _many(self, found, request):
        found = [
            one for one in found if one.mtime >= int(request.arguments.get("modified_since", 0))
        ]
        if request.arguments.get("all_ids") == "true":
            return _json([one.id for one in found])
        ids = [int(value) for name, value in parse_qsl(request.query) if name == "id_set[]"]
        if not 0 < len(ids) <= 250:
            return _json({"error": {"page": ["Parameter required but no value provided"]}}, 400)
        return _json([self.as_json(one) for one in found if one.id in ids])

    def _one(self, found, rest, arguments):
        resource = next((one for one in found if one.id == int(rest[0].removesuffix(".xml"))), None)
        if resource is None:
            return _json({"error": "Resource not found"}, 404)
        if rest[1:] == ["ordered_records"]:
            tree = [one for one in self.under(resource) if one.kind != DIGITAL and one.shown]
            return _json(
                {"uris": [{"ref": one.uri, "depth": len(one.lineage) - 1} for one in tree]}
            )
        assert arguments.get("include_unpublished", "false") == "false"
        ead = self.ead(resource, daos=arguments.get("include_daos") == "true")
        return Reply(f'<?xml version="1.0" encoding="utf-8"?>\n{ead}')

    def as_json(self, entry):
        record = {
            name: getattr(entry, name)
            for name in ("uri", "title", "publish", "suppressed", "lock_version")
        }
        record["system_mtime"] = stamp(entry.mtime)
        if entry.kind == DIGITAL:
            return record | {"linked_instances": [{"ref": entry.parent.uri}]}
        note = {"type": "accessrestrict", "persistent_id": "n1"}
        note["rights_restriction"] = {
            "end": entry.closed_until,
            "local_access_restriction_type": [],
        }
        record["notes"] = [note] if entry.closed_until else []
        linked = [one for one in self.entries if one.parent is entry and one.kind == DIGITAL]
        record["instances"] = [{"digital_object": {"ref": one.uri}} for one in linked]
        if entry.kind == COMPONENTS:
            record |= {"ref_id": entry.ref_id, "resource": {"ref": entry.resource.uri}}
            record["has_unpublished_ancestor"] = not entry.parent.shown
        return record

    def _feed(self, arguments):
        verb = arguments["verb"]
        if verb == "Identify":
            return self._envelope(
                "<Identify><earliestDatestamp>1970-01-01T00:00:00Z</earliestDatestamp>"
                "<deletedRecord>persistent</deletedRecord>"
                "<granularity>YYYY-MM-DDThh:mm:ssZ</granularity></Identify>"
            )
        arguments = dict(parse_qsl(arguments.get("resumptionToken"))) or arguments
        is_ead = arguments["metadataPrefix"] == "oai_ead"
        kinds = [RESOURCES] if is_ead else [RESOURCES, COMPONENTS]
        items = [(one.uri, one.mtime, one) for one in self.public(*kinds)]
        items += [
            (uri, at, None) for uri, at in self.tombstones.items() if uri.split("/")[3] in kinds
        ]
        if verb == "GetRecord":
            items = [item for item in items if self.prefix + item[0] == arguments["identifier"]]
        items = [item for item in items if stamp(item[1]) >= arguments.get("from", "")]
        if not items:
            code = "idDoesNotExist" if verb == "GetRecord" else "noRecordsMatch"
            return self._envelope(f'<error code="{code}"/>')
        start = int(arguments.get("start", 0))
        end = start + (100 if items[start][2] is None else 1 if is_ead else 25)
        inside = "".join(self._item(verb, is_ead, *item) for item in items[start:end])
        if end < len(items):
            token = urlencode(arguments | {"start": end}).replace("&", "&amp;")
            inside += f"<resumptionToken>{token}</resumptionToken>"
        return self._envelope(f"<{verb}>{inside}</{verb}>")

    def _item(self, verb, is_ead, uri, mtime, entry):
        status = "" if entry else ' status="deleted"'
        header = (
            f"<header{status}><identifier>{self.prefix}{uri}</identifier>"
            f"<datestamp>{stamp(mtime)}</datestamp></header>"
        )
        if verb == "ListIdentifiers":
            return header
        payload = entry and (self.ead(entry) if is_ead else dublin_core(f"{entry.title}, 1901"))
        return f"<record>{header}{f'<metadata>{payload}</metadata>' if entry else ''}</record>"

    def _envelope(self, inside):
        return Reply(
            '<?xml version="1.0" encoding="UTF-8"?>'
            '<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/">'
            f"<responseDate>{stamp(self.now)}</responseDate><request/>{inside}</OAI-PMH>"
        )


def _children(parent, pool, kind):
    return [
        one
        for one in pool
        if one.parent is parent and one.kind == kind and one.publish and not one.suppressed
    ]


def _json(value, status=200):
    return Reply(json.dumps(value), status)
