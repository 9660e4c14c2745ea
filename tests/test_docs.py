"""The manual points only at things that exist."""

import re

import pytest

from tests.support.shared import PROJECT

PAGES = [PROJECT / "README.md", *sorted((PROJECT / "docs").glob("*.md"))]


def test_the_conformance_page_names_real_tests():
    named = re.findall(
        r"`(\w+/\w+\.py)(?:::(\w+))?`", (PROJECT / "docs/conformance.md").read_text()
    )
    assert named
    for path, name in named:
        assert f"def {name or 'test_'}" in (PROJECT / "tests" / path).read_text(), (path, name)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_to_pages_and_headings(page):
    for target, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text()):
        path = page.parent / (target or page.name)
        assert path.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", path.read_text(), re.M)
            assert anchor in [re.sub(r"[^\w-]", "", h.lower().replace(" ", "-")) for h in headings]


def test_the_readme_lists_every_page():
    readme, *manual = PAGES
    table = readme.read_text().partition("## The manual")[2]
    assert [page.name for page in manual if f"(docs/{page.name})" not in table] == []
