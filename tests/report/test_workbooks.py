"""Workbooks, read back with openpyxl, which did not write them."""

import shutil
from pathlib import Path

import numpy as np
import openpyxl
import pytest
from pytest import approx

import cranesim
from cranesim.report.sheets import arrays
from tests.support import ROOT, SHORT, workshop

FIXTURES = ROOT / "tests/fixtures/format-1"


def sheets(path):
    return {
        own.title: list(own.iter_rows(values_only=True)) for own in openpyxl.load_workbook(path)
    }


def column(rows, head):
    top = next(at for at, row in enumerate(rows) if head in row)
    return [row[rows[top].index(head)] for row in rows[top + 1 :]]


def numbers(value):
    if isinstance(value, dict | list | tuple):
        members = value.values() if isinstance(value, dict) else value
        return {number for member in members for number in numbers(member)}
    return {f"{value:.12g}"} if isinstance(value, float | int) else set()


@pytest.mark.parametrize("kind", sorted(file.stem for file in FIXTURES.glob("*.h5")))
def test_every_figure_of_a_summary_is_a_number_in_its_workbook(kind):
    result = cranesim.open_result(FIXTURES / f"{kind}.h5")
    book = sheets(cranesim.export(result, "a.XLSX").rename("a.xlsx"))
    assert list(book)[:2] == ["Summary", "Inputs"] and len(book) > 2
    assert numbers(result.summary(cases=False)) <= numbers(book)
    assert any(row[1] == result.scenario.crane.span and row[3] == "m" for row in book["Inputs"])


def test_units_stand_beside_the_figures():
    run = cranesim.open_result(FIXTURES / "run.h5")
    book, summary = sheets(cranesim.export(run, "a.xlsx")), run.summary()
    units = {row[0]: row[2] for row in book["Summary"]}
    names = ["worst, peak", "worst, time", "girder moment, static", "girder moment, dynamic factor"]
    assert [units[name] for name in names] == ["N", "s", "N m", None]
    peaks = [wheel["peak"] for wheel in summary["wheels"].values()]
    assert column(book["Wheels"], "peak [N]") == approx(peaks)
    assert column(book["Histories"], "wheel_force R2 [N]") == approx(run["wheel_force"][:, 3])
    limit = {
        r[0]: r[2] for r in sheets(cranesim.export(FIXTURES / "limit.h5", "b.xlsx"))["Summary"]
    }
    assert (limit["allowable"], limit["value"]) == ("m", None)


def test_a_long_history_is_thinned_with_its_peaks_and_says_so(monkeypatch):
    monkeypatch.setattr(arrays, "MOST_SAMPLES", 1000)
    monkeypatch.setattr(arrays, "_THINNED", 500)
    monkeypatch.setattr(arrays, "_BLOCK", 700)
    run = cranesim.simulate(workshop(SHORT), "fast")
    book = sheets(cranesim.export(run, "a.xlsx"))
    rows, count = book["Histories"], len(run["time"])
    assert len(rows) < 550 < count and f"Thinned from {count} samples" in rows[0][0]
    assert any("Thinned" in str(row[0]) for row in book["Summary"])
    times = np.array(column(rows, "time [s]"))
    assert (times[0], times[-1]) == (0, approx(run["time"][-1])) and (np.diff(times) > 0).all()
    for name in ("wheel_force", "axle_box_force"):
        for wheel, history in zip(run["wheel"], run[name].T, strict=True):
            kept = column(rows, f"{name} {wheel} [N]")
            assert (min(kept), max(kept)) == approx((history.min(), history.max()))
            assert kept == approx(np.interp(times, run["time"], history), rel=1e-6)


def test_a_users_text_stays_text():
    texts = {"title": "=1+1", "project": "<r><t>x</r>", "runway.joints[0].name": "=SUM(A1:A9)"}
    run = cranesim.simulate(workshop(SHORT, texts), "fast")
    cranesim.write_report(run, "report.xlsx")
    for path in (cranesim.export(run, "run.xlsx"), "report.xlsx"):
        cells = [c for own in openpyxl.load_workbook(path) for row in own.iter_rows() for c in row]
        assert {"=1+1", "=SUM(A1:A9)"} <= {cell.value for cell in cells}
        assert "f" not in {cell.data_type for cell in cells}


def test_a_reports_tables_hold_numbers():
    found = cranesim.write_report([FIXTURES / "run.h5"], "report.xlsx", units="us")
    book, peak = sheets("report.xlsx"), found["governing"]["wheel"]["peak"]
    wheel = next(row for row in book["1 Findings"] if row[0] == "Wheel on rail")
    assert approx(peak / 4448.2216, rel=1e-3) in wheel and "kip" in wheel
    assert max(column(book["Wheel loads in SI"], "peak [N]")) == approx(peak)
    assert all(
        any(text in str(row[0]) for rows in book.values() for row in rows)
        for text in found["warnings"]
    )


def test_a_report_counts_the_rows_of_the_survey():
    # The stored survey has a title, a header and 31 stations.
    cranesim.write_report(FIXTURES / "run.h5", "report.html")
    assert "surveyed-runway.csv: 31 rows used; skipped: 1 title." in Path("report.html").read_text(
        "utf-8"
    )


def test_a_csv_that_release_0_1_misnamed_is_replaced_by_a_workbook():
    shutil.move(cranesim.export(FIXTURES / "run.h5", "a.csv"), "a.xlsx")
    cranesim.export(FIXTURES / "run.h5", "a.xlsx")
    assert Path("a.xlsx").read_bytes().startswith(b"PK")
