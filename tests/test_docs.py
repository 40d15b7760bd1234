"""The manual's commands and code run, and print what it shows."""

import re

import pytest

from cranesim import limits
from cranesim.scenario.reference import markdown
from docs.pages import PAGES, ROOT, blocks, run

RUNNABLE = [
    page
    for page in PAGES
    if any(kind in ("sh", "python") and not label for kind, label, _ in blocks(page))
]


@pytest.mark.parametrize("page", RUNNABLE, ids=lambda page: page.name)
def test_a_page_prints_what_it_shows(page):
    if "import exudyn" in page.read_text("utf-8"):
        pytest.importorskip("exudyn")
    missing, printed = run(page)
    assert printed.strip()
    assert missing == []


def test_a_stale_figure_is_noticed(tmp_path):
    page = tmp_path / "page.md"
    page.write_text("```python\nprint('80 kN')\n```\n\n```text\n81 kN\n```\n")
    assert run(page)[0] == ["81 kN"]


def test_the_scenario_reference_is_that_of_the_schema():
    assert (ROOT / "docs/scenario.md").read_text("utf-8") == markdown(), "run `make docs`"


def test_the_stated_limits_are_the_real_ones():
    stated = (ROOT / "docs/input.md").read_text("utf-8").partition("## Limits")[2]
    for name in filter(str.isupper, dir(limits)):
        value = getattr(limits, name)
        assert (f"{value // 10**6} MB" if "BYTES" in name else f" {value:,.0f}") in stated, name


def _anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text("utf-8"), re.M)
    return [re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    links = re.findall(r'(?:\]\(|src=")([^)"#]*)#?([^)"]*)', page.read_text("utf-8"))
    for file, anchor in links:
        target = page.parent / file if file else page
        assert target.exists(), file
        assert not anchor or anchor in _anchors(target), anchor
    assert page.name == "README.md" or f"docs/{page.name}" in PAGES[0].read_text("utf-8")
