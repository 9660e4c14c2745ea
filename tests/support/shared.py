"""The real finding aids, schemas and feed checker, which are kept outside the project."""

import functools
import json
import os
from pathlib import Path

import pytest
from lxml import etree

PROJECT = Path(__file__).resolve().parents[2]
SHARED = Path(os.environ.get("MUNIMENT_TEST_DATA") or PROJECT.parent / "shared").resolve()


def shared(relative=""):
    """A path in the test data. Without the data a test skips, or fails under CI."""
    path = SHARED / relative
    if not path.exists():
        reason = f"{path} is missing: point MUNIMENT_TEST_DATA at the test data"
        pytest.fail(reason) if os.environ.get("CI") else pytest.skip(reason)
    return path


def corpus_names(folder="ead", pattern="*.xml"):
    """File names for `parametrize`; without the data, one name that makes `shared` speak up."""
    return sorted(path.name for path in (SHARED / "corpus" / folder).glob(pattern)) or ["missing"]


class _LocalSchemas(etree.Resolver):
    def resolve(self, url, public_id, context):
        name = json.loads(shared("schemas/catalog.json").read_text()).get(url)
        return self.resolve_filename(str(shared("schemas") / name), context) if name else None


@functools.cache
def schema(name):
    """A compiled schema. OAI-PMH's leaves payloads to be validated apart."""
    parser = etree.XMLParser(no_network=True)
    parser.resolvers.add(_LocalSchemas())
    tree = etree.parse(str(shared("schemas") / name), parser)
    if name == "OAI-PMH.xsd":
        for wildcard in tree.iter("{http://www.w3.org/2001/XMLSchema}any"):
            wildcard.set("processContents", "skip")
    return etree.XMLSchema(tree)
