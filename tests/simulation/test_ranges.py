"""Estimated loads against those of the full model, and their ranges."""

import pytest
from pytest import approx

import cranesim
from cranesim.checks.verdicts import verdicts
from cranesim.plant.loading import plant_of
from cranesim.simulation.running import run_summary
from tests.sheets import sheet, stripped
from tests.support import SCENARIOS, SHORT, answer, command, example, settings, workshop

BRIEF = {"runway.joints[0].position": "2.4 m", "travel.end": "0.7 m"}


def test_workshop_step_from_its_data_sheet():
    full = run_summary(example("workshop-step"), "fast").worst.peak
    found = cranesim.simulate(stripped("workshop-step"), "fast", ranges=True).summary()
    least, most = found["ranges"]["wheel_peak"]
    assert found["worst"]["peak"] == approx(full, rel=0.2)
    assert least < full < most < 1.6 * least


@pytest.mark.parametrize("name", ["workshop-gap", "steelworks-step", "expansion-gap"])
def test_other_cranes_from_their_data_sheets(name):
    full, estimated = (run_summary(own, "fast") for own in (example(name), stripped(name)))
    assert estimated.worst.peak == approx(full.worst.peak, rel=0.2)


def test_the_range_of_one_estimate_runs_between_its_ends():
    scenario = workshop(SHORT, {"wheels.mass": None})
    found = cranesim.simulate(scenario, "fast", ranges=True).summary()
    ends = [
        run_summary(workshop(SHORT, {"wheels.mass": f"{scenario.wheels.mass * f} kg"}), "fast")
        for f in (1 / 1.6, 1.6)
    ]
    assert found["ranges"]["wheel_peak"] == approx(sorted(e.worst.peak for e in ends), rel=2e-3)
    assert [own["key"] for own in found["look_up"]] == ["wheels.mass"]
    assert "ranges" not in cranesim.simulate(workshop(SHORT), "fast", ranges=True).summary()


def test_a_part_that_was_chosen_is_not_assessed():
    def words(keys):
        scenario = sheet(BRIEF, {"wheels.hardness": 300}, keys)
        found = verdicts([(plant_of(scenario), run_summary(scenario, "fast"))])
        return [own.word for own in found[:2]]

    assert words({}) == ["not assessed"] * 2
    assert words({"axle_box.bearing": "22216", "wheels.diameter": "400 mm"}) == ["within"] * 2


def test_the_report_of_a_data_sheet(tmp_path):
    page = tmp_path / "report.html"
    found = answer("report", SCENARIOS / "data-sheet.toml", "-o", page, "-j", 1, *settings(BRIEF))
    assert found["crane"] == approx(
        {
            "bridge_mass": 13400,
            "total_mass": 15800,
            "max_wheel_load": 9.80665 * (13400 / 4 + 12400 / 2 * 21.3 / 22.5),
        }
    )
    least, most = found["ranges"]["wheel_peak"]
    assert least < found["governing"]["wheel"]["peak"] < most
    assert all(case["summary"]["estimates"] == found["estimates"] for case in found["cases"])
    text = page.read_text("utf-8").replace("<wbr>", "")
    assert "It would pay most to look up" in text
    assert all(own["key"] in text for own in found["estimates"])


def test_the_terminal_lists_the_estimates(tmp_path):
    words = "run", SCENARIOS / "data-sheet.toml", "--solver", "fast", *settings(BRIEF)
    shown = command(*words, "-o", tmp_path / "run.h5").stdout
    assert "crane.girders.second_moment" in shown and "span/1700" in shown


def test_a_duty_gives_no_life_for_parts_that_were_chosen():
    stations = [{"name": "a", "position": "0 m"}, {"name": "b", "position": "9 m"}]
    jobs = [{"from": "a", "to": "b", "rate": "4 /h", "payload": "5 t", "arrivals": "regular"}]
    work = {"period": "1 h", "design_life": "10 years", "stations": stations, "jobs": jobs}
    parts = cranesim.duty(sheet({"duty": work, "wheels.hardness": 300}), jobs=1).summary()["parts"]
    assert [own["assessed"] for own in parts.values()] == [False] * 3
