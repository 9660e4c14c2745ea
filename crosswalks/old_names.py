"""Keeps the module paths and names of earlier releases working.

An old path gives the very module that the new path gives, so classes, registries and patches are
shared. The tables cover every package, and stand in `crosswalks` because all the others import it.
"""

import functools
import importlib
import sys
from collections.abc import Callable, Sequence
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from types import ModuleType
from typing import Any, TypeVar, cast

Function = TypeVar("Function", bound=Callable[..., Any])

MOVED_MODULES = {
    "archives.addresses": "archives.site.addresses",
    "archives.assistant": "archives.backlog.sharing",
    "archives.importing.parallel_publisher": "archives.backlog.sharing",
    "archives.backlog.followers": "archives.backlog.updaters",
    "archives.bulk": "archives.database.bulk",
    "archives.formats": "archives.site.formats",
    "archives.groups": "archives.access.groups",
    "archives.history": "archives.editing.history",
    "archives.loading": "archives.descriptions.loading",
    "archives.local_ids": "archives.descriptions.local_ids",
    "archives.locks": "archives.database.locks",
    "archives.lookup": "archives.descriptions.lookup",
    "archives.normal_dates": "archives.editing.normal_dates",
    "archives.public_view": "archives.descriptions.public_view",
    "archives.request_sizes": "archives.site.request_sizes",
    "archives.rights": "archives.access.staff_access",
    "archives.snapshots": "archives.editing.snapshots",
    "archives.storing": "archives.descriptions.storing",
    "archives.tree": "archives.editing.tree",
    "archives.undeleting": "archives.editing.undeleting",
    "archives.versions": "archives.editing.conflicts",
    "crosswalks.archivesspace": "crosswalks.sources.archivesspace",
    "crosswalks.dates": "crosswalks.values.dates",
    "crosswalks.decoding": "crosswalks.sources.decoding",
    "crosswalks.ead.attributes": "crosswalks.ead.schema.attributes",
    "crosswalks.ead.carried": "crosswalks.ead.conventions.carried",
    "crosswalks.ead.codes": "crosswalks.ead.schema.codes",
    "crosswalks.ead.content": "crosswalks.ead.reading.content",
    "crosswalks.ead.dialects": "crosswalks.ead.reading.dialects",
    "crosswalks.ead.ead3": "crosswalks.ead.reading.ead3",
    "crosswalks.ead.ead3_control": "crosswalks.ead.reading.ead3_control",
    "crosswalks.ead.embedding": "crosswalks.ead.conventions.embedding",
    "crosswalks.ead.entities": "crosswalks.ead.reading.entities",
    "crosswalks.ead.fragments": "crosswalks.ead.writing.fragments",
    "crosswalks.ead.grammar": "crosswalks.ead.schema.grammar",
    "crosswalks.ead.heading_parts": "crosswalks.ead.conventions.heading_parts",
    "crosswalks.ead.ids": "crosswalks.ead.writing.ids",
    "crosswalks.ead.layout": "crosswalks.ead.conventions.layout",
    "crosswalks.ead.marks": "crosswalks.ead.conventions.marks",
    "crosswalks.ead.parsing": "crosswalks.ead.reading.parsing",
    "crosswalks.ead.read_header": "crosswalks.ead.reading.read_header",
    "crosswalks.ead.read_links": "crosswalks.ead.reading.read_links",
    "crosswalks.ead.read_parts": "crosswalks.ead.reading.read_parts",
    "crosswalks.ead.read_terms": "crosswalks.ead.reading.read_terms",
    "crosswalks.ead.read_units": "crosswalks.ead.reading.read_units",
    "crosswalks.ead.reader": "crosswalks.ead.reading.reader",
    "crosswalks.ead.repair": "crosswalks.ead.schema.repair",
    "crosswalks.ead.repositories": "crosswalks.ead.conventions.repositories",
    "crosswalks.ead.rights": "crosswalks.ead.conventions.rights",
    "crosswalks.ead.sequences": "crosswalks.ead.schema.sequences",
    "crosswalks.ead.terms": "crosswalks.ead.conventions.terms",
    "crosswalks.ead.write_did": "crosswalks.ead.writing.write_did",
    "crosswalks.ead.write_groups": "crosswalks.ead.writing.write_groups",
    "crosswalks.ead.write_header": "crosswalks.ead.writing.write_header",
    "crosswalks.ead.write_links": "crosswalks.ead.writing.write_links",
    "crosswalks.ead.write_notes": "crosswalks.ead.writing.write_notes",
    "crosswalks.ead.write_repository": "crosswalks.ead.writing.write_repository",
    "crosswalks.ead.writer": "crosswalks.ead.writing.writer",
    "crosswalks.embedded": "crosswalks.records.embedded",
    "crosswalks.fields": "crosswalks.records.fields",
    "crosswalks.headings": "crosswalks.values.headings",
    "crosswalks.inheritance": "crosswalks.records.inheritance",
    "crosswalks.inline_redaction": "crosswalks.records.inline_redaction",
    "crosswalks.labelled": "crosswalks.records.labelled",
    "crosswalks.languages": "crosswalks.values.languages",
    "crosswalks.markup": "crosswalks.content.markup",
    "crosswalks.oai_dc": "crosswalks.writers.oai_dc",
    "crosswalks.oai_dcterms": "crosswalks.writers.oai_dcterms",
    "crosswalks.oai_marc": "crosswalks.writers.oai_marc",
    "crosswalks.oai_mods": "crosswalks.writers.oai_mods",
    "crosswalks.parts": "crosswalks.records.parts",
    "crosswalks.redaction": "crosswalks.records.redaction",
    "crosswalks.reference_codes": "crosswalks.values.reference_codes",
    "crosswalks.text": "crosswalks.content.text",
    "crosswalks.typed_dates": "crosswalks.values.typed_dates",
    "crosswalks.xmltext": "crosswalks.content.xmltext",
    "harvester.duty": "harvester.scheduler",
    "muniment.priority": "muniment.retired",
    "oai.models.choices": "oai.models.configuration",
    "oai.packing": "archives.database.packing",
    "oai.publishing.edition": "oai.publishing.rendered_records",
    "oai.serving.gate": "oai.serving.concurrency",
}
"""By its old path, where each module is now. A package takes its modules with it."""

MOVED_NAMES = {
    "archives.admin.parts:Layout": "archives.admin.part_layouts:Layout",
    "archives.admin.parts:NOTE_HELP": "archives.admin.part_layouts:NOTE_HELP",
    "archives.backlog.updaters:Follower": "archives.backlog.updaters:Updater",
    "archives.backlog.updaters:Followers": "archives.backlog.updaters:Updaters",
    "archives.descriptions.loading:AUTHORITIES": "archives.descriptions.columns:AUTHORITIES",
    "archives.descriptions.loading:UNIT_COLUMNS": "archives.descriptions.columns:UNIT_COLUMNS",
    "archives.descriptions.loading:decode_attributes": (
        "archives.descriptions.columns:decode_attributes"
    ),
    "archives.editing.tree:Level": "archives.models.units:Level",
    "archives.editing.tree:hides": "archives.visibility:hides",
    "archives.editing.tree:levels_above": "archives.models.units:levels_above",
    "archives.editing.undoing:reverse_merge": "archives.editing.unmerging:reverse_merge",
    "archives.models.tracking:IDS_PER_QUERY": "archives.database.bulk:IDS_PER_QUERY",
    "archives.worker:Duty": "archives.worker:Job",
    "oai.listing:runs": "oai.listing:segments",
    "oai.publishing.datestamps:as_text": "crosswalks.values.datestamps:as_text",
    "oai.publishing.datestamps:stamp_committed_runs": (
        "oai.publishing.datestamps:stamp_committed_segments"
    ),
    "oai.publishing.datestamps:unstamped_runs": "oai.publishing.datestamps:unstamped_segments",
    "oai.publishing.differences:StoredRun": "oai.publishing.differences:StoredSegment",
    "oai.publishing.verification:miscounted_runs": (
        "oai.publishing.verification:miscounted_segments"
    ),
    "oai.publishing.rendered_records:Edition": "oai.publishing.rendered_records:RenderedRecords",
    "oai.serving.concurrency:concurrency": "oai.serving.concurrency:limit",
}
"""Names that a module has lost, and where each is now. Both sides use today's module paths."""

_WITH_MOVED_NAMES = {old.partition(":")[0] for old in MOVED_NAMES}


def install() -> None:
    if not any(isinstance(finder, _Finder) for finder in sys.meta_path):
        sys.meta_path.insert(0, _Finder())


def former_arguments(**renamed: str) -> Callable[[Function], Function]:
    """Let a function take arguments by their old keywords too: `old="new"`."""

    def decorate(function: Function) -> Function:
        @functools.wraps(function)
        def call(*args: Any, **keywords: Any) -> Any:
            return function(*args, **{renamed.get(key, key): keywords[key] for key in keywords})

        return cast(Function, call)

    return decorate


class _Finder(MetaPathFinder):
    def find_spec(
        self, name: str, path: Sequence[str] | None = None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        package, _, module = name.rpartition(".")
        if name in MOVED_MODULES:
            return ModuleSpec(name, _MovedModule(MOVED_MODULES[name]))
        if package in MOVED_MODULES and PathFinder.find_spec(name, path):
            return ModuleSpec(name, _MovedModule(f"{MOVED_MODULES[package]}.{module}"))
        if name in _WITH_MOVED_NAMES and (spec := PathFinder.find_spec(name, path)):
            spec.loader = _ModuleWithMovedNames(name, str(spec.origin))
            return spec
        return None


class _MovedModule(Loader):
    def __init__(self, new_path: str) -> None:
        self.new_path = new_path

    def exec_module(self, module: ModuleType) -> None:
        # Python hands the importer whatever is in sys.modules once this returns.
        sys.modules[module.__name__] = importlib.import_module(self.new_path)


class _ModuleWithMovedNames(SourceFileLoader):
    def exec_module(self, module: ModuleType) -> None:
        super().exec_module(module)
        vars(module)["__getattr__"] = functools.partial(_moved_name, module.__name__)


def _moved_name(module: str, name: str) -> Any:
    if f"{module}:{name}" not in MOVED_NAMES:
        raise AttributeError(f"module {module!r} has no attribute {name!r}")
    new_module, _, new_name = MOVED_NAMES[f"{module}:{name}"].partition(":")
    return getattr(importlib.import_module(new_module), new_name)
