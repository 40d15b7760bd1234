import csv
import json
import os
import re
import shlex
import shutil
import subprocess
from html.parser import HTMLParser
from pathlib import Path

import pytest
from pytest import approx

import cranesim
from cranesim.report import document, gathering
from cranesim.report.section import Section
from cranesim.report.sections import SECTIONS
from cranesim.simulation import running
from cranesim.wording.blocks import Paragraph
from tests.support import (
    BOGIES,
    HEIGHTS,
    POINT,
    ROOT,
    SHORT,
    WORKSHOP,
    answer,
    example,
    settings,
    workshop,
)

HOSTILE = '<script>alert(1)</script> #read("/x") $\\frac{$ *Кран* @x'
FIXTURES = sorted((ROOT / "tests/fixtures/format-1").glob("*.h5"))


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.rows, self.words, self.tags = [], [], []
        self.feed(Path(path).read_text(encoding="utf-8").replace("<wbr>", ""))
        self.text = " ".join(self.words)

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)
        self.rows += [[]] * (tag == "tr")

    def handle_data(self, data):
        self.words.append(data)
        if self.tags[-1:] in (["td"], ["th"]) and data.strip():
            self.rows[-1].append(data)

    def row(self, first):
        return next(row for row in self.rows if row[0] == first)


@pytest.fixture(scope="module")
def steelworks(tmp_path_factory):
    path = tmp_path_factory.mktemp("report") / "steelworks.html"
    return cranesim.write_report(example("steelworks-step"), path, jobs=1), path


def test_the_usual_cases_are_run_and_the_governing_one_again(steelworks):
    found, path = steelworks
    assert len(found["cases"]) == 12
    solvers = [case["summary"]["solver"] for case in found["cases"]]
    assert (
        solvers.count("fast") == 11 and solvers[found["governing"]["wheel"]["case"] - 1] == "DOP853"
    )
    assert all(check["verdict"] == "within" for check in found["checks"])
    page = Page(path)
    assert re.findall(r"(\d+)  [A-Z]", page.text) == [str(number) for number in range(1, 11)]
    assert page.row("Wheel mass") == ["Wheel mass", "wheels.mass", "70 kg", "estimate"]
    assert page.rows[page.rows.index(["Bridge"]) + 1] == ["Span", "crane.span", "17.5 m"]
    assert page.rows[page.rows.index(["Wheels"]) + 1][0] == "Wheel diameter"
    assert page.row("Shear deformation")[3] == "default"
    assert "not assessed" not in page.text
    assert path.stat().st_size < 5e6


def test_the_reports_numbers_are_the_results(steelworks):
    _, path = steelworks
    page, near_left = Page(path), example("steelworks-step").replace({"trolley.position": "1 m"})
    own = running.peaks(near_left, "DOP853")["wheels"]["L1"]
    square = running.peaks(near_left.replace({"runway.edge_radius": "0 mm"}), "fast")
    assert page.row("Wheel on rail")[1:] == [
        f"{own['static'] / 1e3:.2f} kN",
        f"{own['peak'] / 1e3:.1f} kN",
        f"{own['dynamic_factor']:.2f}",
        f"{square['worst']['peak'] / 1e3:.1f} kN",
        "3",
        "L1",
        "J1",
        f"{own['time']:.3f}",
    ]
    assert float(page.row("Girder moment, mid-span")[2].split()[0]) == approx(
        397.532, rel=1e-3
    )  # the reference
    assert page.row("Bearing, static load")[4] == f"{1 / own['static_safety']:.2f}"
    with path.with_name("steelworks-wheel-loads.csv").open(newline="", encoding="utf-8") as stream:
        row = next(
            row for row in csv.DictReader(stream) if (row["case"], row["wheel"]) == ("3", "L1")
        )
    assert [
        float(row[name]) for name in ("peak [N]", "least [N]", "R2 at that instant [N]")
    ] == approx([own["peak"], own["minimum"], own["loads_at_peak"]["R2"]])


def test_saved_results_are_not_simulated_again(monkeypatch):
    saved = cranesim.simulate(workshop(SHORT), "fast", output="run.h5").summary()
    monkeypatch.setattr(running, "travel", None)
    found = cranesim.write_report(
        ["run.h5", *(path for path in FIXTURES if path.stem != "run")], "a.html", units="us"
    )
    page = Page("a.html")
    assert found["governing"]["wheel"]["peak"] == saved["worst"]["peak"]
    assert page.row("Wheel on rail")[2] == f"{saved['worst']['peak'] / 4448.2216:.2f} kip"
    assert page.row("Wheel and rail, static contact")[-1] == "not assessed"
    assert found["warnings"][0].startswith("The saved duty duty.h5 is for other inputs")
    assert all(
        words in page.text
        for words in (
            "Add wheels.hardness",
            "Duty and life",
            "Sensitivity indices",
            "first crossing",
        )
    )
    assert not re.search(r"\d (kN|MPa|mm)\b(?! \(| step up)", page.text)  # but for the title


def test_a_study_alone_makes_a_report():
    assert cranesim.write_report(FIXTURES[0], "a.html")["cases"] == []
    assert "Loads are not assessed" in Page("a.html").text


def test_the_printed_command_makes_the_report_again_and_text_stays_text():
    cases = f"[{{name = {json.dumps('=' + HOSTILE)}, set = {{travel.speed = '4 m/s'}}}}]"
    given = SHORT | {
        "title": HOSTILE,
        "author": "<b>",
        "runway.joints[0].name": "$x^<i>",
        "cases": cases,
    }
    first = answer("report", WORKSHOP, "-o", "my report.html", "-j", "1", *settings(given))
    page = Page("my report.html")
    assert HOSTILE in page.text and not {"script", "b", "i"} & set(page.tags)
    assert first["governing"]["wheel"]["case"] == 13
    assert "assumed" in first["cases"][2]["name"] and "assumed" in first["warnings"][0]
    assert "13,\"'=<script>" in Path("my report-wheel-loads.csv").read_text(encoding="utf-8")
    assert (
        answer(
            *shlex.split(
                next(words for words in page.words if words.startswith("cranesim report"))
            )[1:]
        )
        == first
    )


def test_the_pdf_reads_back_with_its_cyrillic_title():
    pytest.importorskip("typst")
    from pypdf import PdfReader

    run = cranesim.simulate(
        workshop(SHORT, BOGIES, {"title": HOSTILE, "project": "桥式起重机"}), "fast"
    )
    found = cranesim.write_report(run, "a.pdf")
    first, second, *_ = (" ".join(page.extract_text().split()) for page in PdfReader("a.pdf").pages)
    assert HOSTILE in first and "compliance with no standard" in first
    assert f"{run.summary()['worst']['peak'] / 1e3:.2f} kN" in first
    assert second.startswith("2 Crane and runway")
    assert "font lacks 5 characters" in " ".join(found["warnings"])


PROBE = """<body><script>
const widths = [1366, 768], found = [];
for (const width of widths) {
  const size = {src: "report.html", width, height: 800};
  const frame = Object.assign(document.createElement("iframe"), size);
  frame.onload = () => {
    const page = frame.contentDocument, wide = e => e.scrollWidth > e.clientWidth;
    found.push({
      drawn: [...page.images].map(image => image.complete && image.naturalWidth > 0),
      scrolling: [page.documentElement, ...page.querySelectorAll("div, pre")].filter(wide).length,
      fetched: frame.contentWindow.performance.getEntriesByType("resource").length,
    });
    document.title = JSON.stringify(found);
  };
  document.body.append(frame);
}
</script>"""


@pytest.mark.parametrize("crane", ["four wheels", "eight wheels and studies"])
def test_the_page_in_chromium(crane, steelworks, tmp_path):
    browser = (
        shutil.which("chromium")
        or shutil.which("chromium-browser")
        or shutil.which("google-chrome")
    )
    if not browser:
        pytest.skip("Chromium is not on the path")
    if crane == "four wheels":
        shutil.copy(steelworks[1], "report.html")
    else:
        run = cranesim.simulate(example("ladle-crane").replace({"travel.end": "10 m"}), "fast")
        cranesim.write_report(
            [run, *(path for path in FIXTURES if path.stem != "run")], "report.html"
        )
    Path("probe.html").write_text(PROBE)
    flags = [
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
    ]
    flags += [
        "--host-resolver-rules=MAP * ~NOTFOUND",
        "--allow-file-access-from-files",
        "--enable-logging=stderr",
        f"--user-data-dir={tmp_path / 'profile'}",
    ]
    flags += ["--no-sandbox"] * (hasattr(os, "geteuid") and os.geteuid() == 0)
    done = subprocess.run(
        [browser, *flags, "--dump-dom", (tmp_path / "probe.html").as_uri()],
        capture_output=True,
        text=True,
        timeout=120,
    )
    pictures = Page("report.html").tags.count("img")
    assert pictures >= 6
    assert (
        json.loads(re.search("<title>(.*)</title>", done.stdout)[1])
        == [{"drawn": [True] * pictures, "scrolling": 0, "fetched": 0}] * 2
    )
    assert "CONSOLE" not in done.stderr


def test_what_the_runs_do_not_cover_is_said():
    beyond = {"runway.joints[1]": {"side": "right", "position": "30 m", "step": "5 mm"}}
    runs = [
        cranesim.simulate(workshop(SHORT, beyond, other), "fast")
        for other in ({}, {"crane.span": "18 m"})
    ]
    found = cranesim.write_report(runs, "a.html")
    assert found["warnings"][0].endswith("section 2, and gives no verdict: crane.span = 18 m.")
    assert "leave out J2" in Page("a.html").text
    assert found["warnings"][1].startswith("No wheel reaches J2")
    steps = next(check for check in found["checks"] if check["check"] == "Joint steps")
    assert (steps["verdict"], steps["utilisation"]) == ("exceeded", approx(5 / 2))


def test_the_codes_take_the_speed_at_the_joint():
    ramp = {"travel.acceleration": "0.5 m/s^2", "travel.end": "3.5 m"}
    run = cranesim.simulate(workshop(HEIGHTS, POINT, ramp), "fast")
    speed = (2 * 0.5 * 0.2525) ** 0.5  # as the wheel leaves the gap
    assert run.summary()["joints"][0]["speed"] == approx(speed)
    cranesim.write_report(run, "a.html")
    assert Page("a.html").row("GB/T 3811")[1] == f"{1.1 + 0.058 * speed:.3f}"


def test_a_ramp_that_the_wheel_never_touches_is_its_step_everywhere():
    pages = []
    for kind in ({}, {"runway.joints[0].kind": "ramp", "runway.joints[0].length": "20 mm"}):
        change = {"wheels.diameter": "630 mm", "runway.joints[0].step": "4 mm", "travel.end": "1 m"}
        run = cranesim.simulate(example("steelworks-step").replace(change | kind), "fast")
        cranesim.write_report(run, "a.html")
        pages.append(Page("a.html"))
    plain, ramp = pages
    assert ramp.row("Joint steps")[2:] == ["4.00 mm", "2.00 mm", "2.00", "EXCEEDED"]
    assert ramp.row("J1 (ramp)")[-4] == "2.00"
    for code in ("EN 13001-2 φ4", "GB/T 3811"):
        assert ramp.row(code)[1] == plain.row(code)[1] != "1.000"


def test_an_empty_crane_and_a_stress_off_mid_span_are_not_passed_over():
    run = cranesim.simulate(workshop(SHORT, {"hoist.payload": None}), "fast")
    assert "checks are of the empty crane" in cranesim.write_report(run, "a.html")["warnings"][0]
    run = cranesim.simulate(workshop(SHORT, {"trolley.position": "4 m"}), "fast")
    found = cranesim.write_report(run, "a.html")["governing"]
    assert found["girder_stress_under_trolley"]["peak"] > found["girder_stress"]["peak"]


def test_a_new_section_renumbers_the_others_and_the_references_to_them(monkeypatch):
    new = Section("new", "Hoisting", lambda d: [Paragraph(f"See {d.section('method')}.")])
    for module in (document, gathering):
        monkeypatch.setattr(module, "SECTIONS", (SECTIONS[0], new, *SECTIONS[1:]))
    cranesim.write_report([FIXTURES[0], FIXTURES[2]], "a.html")
    text = Page("a.html").text
    assert re.findall(r"([\d–]+)  ([A-Z]\w+)", text) == [
        ("1", "Findings"),
        ("2", "Hoisting"),
        ("3", "Crane"),
        ("4–8", "Loads"),
        ("9", "Actions"),
        ("10", "Sensitivity"),
        ("11", "Method"),
    ]
    for words in ("See section 11.", "differ from section 3:", "; section 10 gives its life."):
        assert words in text


def test_every_file_of_a_section_is_in_the_list_under_its_own_name():
    files = (ROOT / "cranesim/report/sections").glob("[!_]*.py")
    assert sorted(section.name for section in SECTIONS) == sorted(path.stem for path in files)
