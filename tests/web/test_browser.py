"""The page in Chromium, used as an engineer would."""

import json
import re
import tomllib
from pathlib import Path

import pytest
from playwright.sync_api import expect
from typer.testing import CliRunner

import cranesim
from cranesim.cli import app
from tests.page_support import CHROMIUM, PATIENCE, ROOT, chromium, settle

pytestmark = pytest.mark.skipif(not CHROMIUM, reason="needs Chromium")


@pytest.fixture(scope="module")
def window(address):
    """With what must never happen: a script's error, or a request to another address."""
    with chromium() as browser:
        page, faults = browser.new_page(viewport={"width": 1440, "height": 900}), []
        page.set_default_timeout(1e3 * PATIENCE)
        own = (address.partition("?")[0], "data:", "blob:")
        page.on("pageerror", lambda error: faults.append(error))
        page.on("console", lambda said: said.type == "error" and faults.append(said.text))
        page.on("request", lambda asked: asked.url.startswith(own) or faults.append(asked.url))
        page.goto(address)
        expect(page.locator("#name")).not_to_be_empty()
        yield page, faults


@pytest.fixture
def page(window):
    page, faults = window
    page.get_by_role("tab", name="Loads").click()
    yield page
    found, faults[:] = faults[:], []
    assert found == []


def open_files(page, *paths):
    page.locator("#files").set_input_files(paths)
    expect(page.locator("#name")).to_have_text(Path(paths[0]).name)


def field(page, key):
    return page.locator(f'[id="{key}"]')


def type_in(page, values):
    for key, text in values.items():
        field(page, key).fill(text)
    page.keyboard.press("Tab")


def download(page, name):
    page.locator("summary", has_text="Download").click()
    with page.expect_download() as arriving:
        page.locator(f"[data-download={name}]").click()
    arriving.value.save_as(path := Path(arriving.value.suggested_filename).absolute())
    return path


def peak(page):
    return page.locator(".tile b").first


def test_a_typed_data_sheet_and_a_slider_give_the_command_lines_numbers(page):
    Path("mine.toml").write_text("# Bay 3\n")
    open_files(page, "mine.toml")
    expect(field(page, "crane.span")).to_have_attribute("aria-invalid", "true")
    sheet = {
        "hoist.capacity": "8 t",
        "crane.span": "18 m",
        "crane.wheelbase": "3 m",
        "crane.mass": "90 kN",
        "trolley.mass": "1,5 t",
        "trolley.approach_left": "1 m",
        "trolley.approach_right": "1 m",
        "travel.speed": "80 m/min",
        "runway.rail.name": "A55",
        "runway.joints[0].step": "0.5 mm",
        "runway.joints[0].gap": "4 mm",
    }
    type_in(page, sheet)
    settle(page)
    expect(field(page, "wheels.diameter")).to_have_attribute("placeholder", re.compile(r"≈ \d+ mm"))
    before = peak(page).inner_text()
    page.get_by_role("button", name="Pin this run").press("Enter")
    expect(page.locator("#pinned")).to_contain_text("Pinned")
    for _ in range(5):
        page.locator("#slider-step").press("ArrowRight")
    expect(field(page, "runway.joints[0].step")).to_have_value("1 mm")
    settle(page, "final")
    expect(page.locator(".tile .change").first).to_contain_text(f"% from {before}")
    expect(page.locator("[data-graph=blow] .legend")).to_contain_text("pinned")

    saved = download(page, "scenario")
    assert saved.read_text().startswith("# Bay 3\n")
    printed = json.loads(CliRunner().invoke(app, ["run", str(saved), "--json"]).stdout)
    assert peak(page).inner_text() == f"{printed['worst']['peak'] / 1e3:#.4g}"
    assert float(peak(page).inner_text()) > float(before)
    row = page.locator("#tables tr", has_text="R2").locator("td").all_inner_texts()
    assert row[1:3] == [f"{printed['wheels']['R2'][own] / 1e3:#.4g}" for own in ("static", "peak")]
    page.get_by_text("US", exact=True).click()
    expect(peak(page)).to_have_text(f"{printed['worst']['peak'] / 4448.2216:#.4g}")
    page.get_by_text("Metric").click()
    page.get_by_role("button", name="Unpin").click()


def test_a_mistake_shows_at_its_field_outlives_a_reload_and_is_mended(page):
    open_files(page, ROOT / "scenarios/workshop-step.toml")
    settle(page)
    field(page, "crane.span").fill("17")
    page.reload()
    expect(field(page, "crane.span")).to_have_value("17")
    expect(field(page, "crane.span-message")).to_have_text('"17" has no unit. Write "17 m".')
    expect(page.locator("#status")).to_have_text("Out of date")
    expect(peak(page)).to_be_visible()
    page.locator("#problems button").press("Enter")
    page.keyboard.press("End")
    page.keyboard.type(" m\n")
    settle(page)
    expect(page.locator("#problems")).to_be_hidden()
    text = (ROOT / "scenarios/workshop-step.toml").read_text("utf-8")
    assert download(page, "scenario").read_text("utf-8") == text.replace('"16.5 m"', '"17 m"')


def test_a_survey_is_uploaded_and_users_text_stays_text(page):
    markup = "<b>J</b><img src=x>"
    text = (ROOT / "scenarios/workshop-step.toml").read_text("utf-8")
    Path("odd.toml").write_text(text.replace("side =", f'name = "{markup}"\nside ='), "utf-8")
    open_files(page, "odd.toml")
    settle(page)
    level = peak(page).inner_text()
    rows = [f"{x},{3 * (x % 2)},0" for x in range(-4, 12)]
    Path("survey.csv").write_text("\n".join(["position [m],left [mm],right [mm]", *rows]))
    page.locator('[data-for="runway.profile.file"]').set_input_files("survey.csv")
    expect(field(page, "runway.profile.file")).to_have_value("survey.csv")
    expect(peak(page)).not_to_have_text(level)
    settle(page)
    expect(page.locator("[data-caption=blow]")).to_contain_text(markup)
    expect(page.locator("[data-graph=wheels] .annotation-text").first).to_have_text(markup[:16])
    expect(page.locator("[data-sketch=plan] text.joint")).to_have_text(markup[:6])
    assert page.locator("main img").count() == 0

    saved = download(page, "scenario")
    assert tomllib.loads(saved.read_text("utf-8"))["runway"]["profile"] == "survey.csv"
    open_files(page, ROOT / "scenarios/data-sheet.toml")
    open_files(page, saved, "survey.csv")
    settle(page)
    stored = cranesim.open_result(download(page, "histories"))
    settle(page, "final")
    assert peak(page).inner_text() == f"{stored.summary()['worst']['peak'] / 1e3:#.4g}"


def test_a_study_is_cancelled_another_finishes_and_the_report_has_it(page):
    open_files(page, ROOT / "scenarios/workshop-step.toml")
    page.get_by_role("tab", name="Allowable step").click()
    page.get_by_role("button", name="Find the step").click()
    expect(page.locator("#limit progress")).to_be_visible()
    page.locator("#slider-speed").press("End")  # the page is alive meanwhile
    page.locator("#limit").get_by_role("button", name="Cancel").click()
    expect(page.locator("#limit")).to_contain_text("Cancelled.")
    expect(field(page, "travel.speed")).to_have_value("150 m/min")

    page.get_by_role("tab", name="Allowable step").press("ArrowLeft")
    page.get_by_role("button", name="Run the study").click()
    expect(page.locator("#sensitivity img")).to_be_visible()
    report = download(page, "report")
    assert report.name == "workshop-step-report.html"
    assert "-o crane-report.html" in report.read_text("utf-8")
    assert "150 m/min" in report.read_text("utf-8")
    assert "Sensitivity to the axle box" in report.read_text("utf-8")
    page.locator("#slider-speed").press("ArrowLeft")
    expect(page.locator("#sensitivity")).to_contain_text("Out of date")
