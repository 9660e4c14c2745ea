"""The whole corpus on a running server, checked from outside."""

import re
import shutil
import subprocess
import sys

import pytest
from lxml import etree
from oaipmh.client import Client
from oaipmh.metadata import MetadataRegistry, oai_dc_reader
from sickle import Sickle

from tests.support.shared import shared
from tests.support.site import Site


def public_units(path):
    """Counted from the XML alone."""
    parser = etree.XMLParser(resolve_entities=False, huge_tree=True)
    try:
        tree = etree.parse(path, parser)
    except etree.XMLSyntaxError:
        return 0
    return sum(
        all(one.get("audience", "").lower() != "internal" for one in (unit, *unit.iterancestors()))
        for unit in tree.iter(etree.Element)
        if re.fullmatch(r"archdesc|c|c\d\d", etree.QName(unit).localname)
    )


@pytest.fixture(scope="module")
def corpus(tmp_path_factory):
    folder = shared("corpus/ead")
    with Site(tmp_path_factory.mktemp("corpus"), migrated=True) as site:
        site.imported = site.run("import_ead", folder, check=False)
        site.serve()
        site.identifiers = set(site.feed.by_identifier(verb="ListIdentifiers"))
        yield site


def test_every_well_formed_file_imports(corpus):
    assert corpus.imported.returncode == 1
    assert re.findall(r"([\w-]+)\.xml: FAILED. Line 2", corpus.imported.stderr) == [
        "uc-irvine__davenport-tag-library"
    ]
    assert "60 added, 1 failed" in corpus.imported.stdout


def test_there_is_a_record_for_each_public_unit(corpus):
    assert len(corpus.identifiers) == sum(map(public_units, shared("corpus/ead").glob("*.xml")))


def test_the_feed_checker_finds_no_fault_in_any_format(corpus):
    prefixes = set(corpus.feed.prefixes()) - {"marc21"}  # the same records as oai_marc
    if corpus.environment["DATABASE_URL"]:  # the run on SQLite has validated the same writers
        prefixes = {"oai_dc", "oai_ead"}
    checker = [sys.executable, shared("tools/check_feed.py"), f"{corpus.url}/oai", *prefixes]
    done = subprocess.run(checker, capture_output=True, text=True)
    assert done.stdout.endswith("\n0 faults\n"), done.stdout + done.stderr


def test_sickle_and_oaipmh_harvest_the_same_records(corpus):
    registry = MetadataRegistry()
    registry.registerReader("oai_dc", oai_dc_reader)
    records = Client(f"{corpus.url}/oai", registry).listRecords(metadataPrefix="oai_dc")
    by_oaipmh = {header.identifier(): metadata["title"] for header, metadata, _ in records}
    records = Sickle(f"{corpus.url}/oai").ListRecords(metadataPrefix="oai_dc")
    by_sickle = {one.header.identifier: one.metadata["title"] for one in records}
    assert by_sickle == by_oaipmh
    assert set(by_sickle) == corpus.identifiers


@pytest.mark.skipif(not shutil.which("oai_pmh"), reason="needs Debian's libhttp-oai-perl")
def test_the_perl_client_harvests_a_set(corpus):
    options = ["-X", "ListRecords", "--metadataPrefix", "oai_mods", "--set", "fonds"]
    done = subprocess.run(["oai_pmh", *options, f"{corpus.url}/oai"], capture_output=True)
    harvested = {found.decode() for found in re.findall(rb"identifier: (\S+)", done.stdout)}
    assert harvested == set(corpus.feed.by_identifier(set="fonds")) != set()


def test_a_token_survives_a_restart(corpus):
    token = corpus.feed.ask("ListIdentifiers", metadataPrefix="oai_dc").token
    before = corpus.feed.ask("ListIdentifiers", resumptionToken=token).records
    corpus.stop()
    corpus.serve()
    assert corpus.feed.ask("ListIdentifiers", resumptionToken=token).records == before != []
