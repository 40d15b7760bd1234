"""Verdicts on joints and surveys. Expected values are geometry, and the codes' own figures."""

import math
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

from cranesim.checks.verdicts import SURVEY_CHECKS, joint_gaps, joint_steps
from cranesim.errors import InputError
from cranesim.plant.loading import plant_of
from cranesim.track.joints import Joint
from cranesim.track.meeting import step_met
from cranesim.track.stations import greatest_change
from cranesim.track.survey import Survey
from cranesim.track.tolerances import CODES
from tests.support import GIRDERS, SHORT, WORKSHOP, command, fast, settings, workshop

SAMPLES = Path(__file__).parent / "samples"
CROSS_LEVEL = {"runway.profile": str(SAMPLES / "survey-cross-level.csv")}
WIDE = {"runway.profile": str(SAMPLES / "survey-wide-stations.csv")}


def judged(*changes):
    """These checks read the runway alone, and nothing of a run."""
    plant = plant_of(workshop(*changes))
    found = (
        own.assess(plant, None) for own in (joint_steps.CHECK, joint_gaps.CHECK, *SURVEY_CHECKS)
    )
    return {verdict.check: verdict for verdict in found if verdict}


def survey(positions, **columns):
    """In mm, by the column's name."""
    header = ["position [m]", *(f"{name.replace('_', ' ')} [mm]" for name in columns)]
    rows = zip(positions, *columns.values(), strict=True)
    path = Path("survey.csv").resolve()
    path.write_text("\n".join(",".join(map(str, row)) for row in (header, *rows)))
    return {"runway.profile": str(path)}


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize(
    ("sizes", "met"),
    [
        ({"kind": "plain", "gap": 6}, 4),
        ({"kind": "mitred", "gap": 6}, 4),
        ({"kind": "ramp", "length": 20, "gap": 6}, 4),  # the wheel never touches it
        ({"kind": "ramp", "length": 24}, 4),  # nor up to √(r h / 2)
        ({"kind": "ramp", "length": 50}, 315 * (1 - math.cos(math.atan(4 / 50)))),
        ({"kind": "ramp", "length": 400}, 315 * (1 - math.cos(math.atan(4 / 400)))),
        # A half cosine's steepest slope is π h / 2 L.
        ({"kind": "welded", "length": 400}, 315 * (1 - math.cos(math.atan(math.pi * 4 / 800)))),
        ({"kind": "dipped", "length": 2000, "depth": 1, "gap": 6}, 4),
    ],
)
def test_the_step_that_a_630_mm_wheel_meets(sizes, met, sign):
    own = {name: size if name == "kind" else size / 1e3 for name, size in sizes.items()}
    assert step_met(Joint(position=7.0, step=sign * 4e-3, **own), 0.315) == approx(met / 1e3, 1e-3)


def test_a_short_weld_or_a_deep_dip_is_a_step():
    def met(**sizes):
        return step_met(Joint(position=0.0, **sizes), 0.315)

    assert 3.6e-3 < met(kind="welded", step=4e-3, length=0.02) <= 4e-3
    assert 2.7e-3 < met(kind="welded", height=3e-3, length=0.03) <= 3e-3
    assert met(kind="welded", height=0.3e-3, length=0.5) < 1e-5
    # Each parabola ends at a slope of 4 d / L, and the wheel touches it where that is less.
    slope = 4 * 5e-3 / 0.3 / (1 + 0.315 * 8 * 5e-3 / 0.3**2)
    assert met(kind="dipped", depth=5e-3, length=0.3) == approx(0.315 * (2 * slope) ** 2 / 2, 0.01)


@pytest.mark.parametrize("kind", ["plain", "mitred", "ramp", "welded", "dipped"])
def test_a_higher_step_is_never_met_as_a_lower_one(kind):
    rng = np.random.default_rng(13)
    for _ in range(15):
        radius, bump, sign = rng.uniform(0.08, 0.5), rng.uniform(0, 2e-3), rng.choice([-1, 1])
        sizes = {
            "length": math.exp(rng.uniform(-2.9, 0)) * (kind not in ("plain", "mitred")),
            "depth": bump * (kind == "dipped"),
            "height": bump * rng.choice([-1, 1]) * (kind == "welded"),
        }
        met = [
            step_met(Joint(position=0.0, kind=kind, step=sign * step, **sizes), radius)
            for step in np.sort(rng.uniform(0, 8e-3, 6))
        ]
        assert np.all(np.diff(met) > -1e-9), (radius, sizes)


def test_a_pattern_is_judged_by_the_worst_that_it_can_draw():
    pattern = {"rail_length": "12 m", "start": "3 m", "step": ["-2.1 mm", "1 mm"], "gap": "7 mm"}
    found = judged({"runway.joints": None, "runway.pattern": pattern})
    assert (found["Joint steps"].demand, found["Joint steps"].word) == (approx(2.1e-3), "EXCEEDED")
    assert found["Joint gaps"].demand == approx(7e-3)


def test_the_chosen_code_gives_the_verdict_and_is_named():
    gap = {"runway.joints[0].gap": "3/16 in"}
    usual, chosen = judged(gap), judged(gap, {"runway.tolerances": "CMAA 70"})
    assert (usual["Joint gaps"].word, chosen["Joint gaps"].utilisation) == ("within", approx(3))
    assert "Russian" in usual["Joint gaps"].basis and "CMAA 70" in chosen["Joint gaps"].basis
    assert chosen["Joint steps"].word == "not assessed"
    assert "runway.tolerances" in chosen["Joint steps"].advice


@pytest.mark.parametrize("name", CODES)
def test_every_verdict_names_its_code(name):
    level = [0] * 9
    both = survey(range(-4, 14, 2), left=level, right=level, left_offset=level, right_offset=level)
    found = judged(both, {"runway.tolerances": name})
    assert len(found) == 6 and all(name in own.basis for own in found.values())


def test_a_codes_name_is_read_however_it_is_written_but_never_guessed():
    for text, name in (("cmaa70", "CMAA 70"), ("Russian, in service", "Russian in-service limit")):
        assert workshop({"runway.tolerances": text}).runway.tolerances == name
    for text in ("EN 1090-2", "DIN 4132", "-"):
        with pytest.raises(InputError, match=r"runway\.tolerances"):
            workshop({"runway.tolerances": text})


@pytest.mark.parametrize(
    ("name", "span", "rail_to_rail", "gauge"),
    [
        ("ISO 12488-1 class 1", 8, 4, 3),
        ("ISO 12488-1 class 1", 60, 5, 10),
        ("ISO 12488-1 class 2", 20, 10, 6),
        ("ISO 12488-1 in-service class 3", 24, 40, 27),
        ("CMAA 70", 15.24, 4.7625, 4.7625),
        ("CMAA 70", 16.5, 6.35, 6.35),
        ("CMAA 70", 31, 9.525, 9.525),
    ],
)
def test_limits_that_grow_with_the_span(name, span, rail_to_rail, gauge):
    found = CODES[name].rail_to_rail.at(span), CODES[name].span.at(span)
    assert found == approx((rail_to_rail / 1e3, gauge / 1e3))


def test_rails_are_checked_against_each_other():
    found = judged(CROSS_LEVEL)["Rail to rail"]
    assert (found.demand, found.capacity, found.word) == (approx(0.045), 0.04, "EXCEEDED")
    assert any("differ by 45.0 mm" in text for text in fast(SHORT, CROSS_LEVEL)["warnings"])
    printed = command("run", WORKSHOP, "--solver", "fast", *settings(SHORT | CROSS_LEVEL)).stdout
    assert "Rail to rail: EXCEEDED" in printed and "meet class" not in printed


def test_wide_stations_can_show_a_limit_exceeded_but_never_met():
    found = judged(WIDE)["Rail level"]
    assert (found.demand, found.word) == (approx(3e-3), "not assessed")
    assert "6 m apart" in found.advice
    left = fast(SHORT, WIDE)["survey"]["left"]
    assert (left["over_two_metres"], left["tolerance_class"]) == (approx(3e-3), None)
    steep = judged(survey([-6, 0, 6, 12], left=[0, 0, 15, 15], right=[0, 0, 15, 15]))["Rail level"]
    assert (steep.demand, steep.word) == (approx(5e-3), "EXCEEDED")
    # They do serve a limit over 20 ft.
    by_cmaa = judged(CROSS_LEVEL, {"runway.tolerances": "CMAA 70"})["Rail level"]
    assert by_cmaa.word == "within"


def test_a_survey_of_part_of_the_runway_passes_nothing():
    stations, level = range(-4, 14, 2), [0] * 9
    whole = judged(survey(stations, left=level, right=level))
    assert whole["Rail level"].word == whole["Rail to rail"].word == "within"
    for part, advice in (
        (lambda: survey(stations, left=level), "Add the right rail"),
        (lambda: survey([0, 2], left=[0, 0], right=[0, 0]), "Survey the whole travel"),
    ):
        found = judged(part(), {"runway.profile.beyond": "level"})
        for check in ("Rail level", "Rail to rail"):
            assert found[check].word == "not assessed" and advice in found[check].advice


def test_a_limit_between_columns_needs_them_unless_the_whole_rail_meets_it():
    russian = {"runway.tolerances": "Russian"}
    assert judged(WIDE, russian)["Rail level"].word == "within"
    rising = survey([-6, 0, 6, 12], left=[0, 0, 12, 12], right=[0, 0, 0, 0])
    assert "runway.girders" in judged(rising, russian)["Rail level"].advice
    assert judged(rising, russian, GIRDERS)["Rail level"].utilisation == approx(1.2)


def test_line_and_span():
    kink, level = [0, 0, 0, 0, 3, 3, 3, 3, 3], [0] * 9
    found = judged(survey(range(-4, 14, 2), left_offset=kink, right_offset=[19] * 9, left=level))
    assert found["Rail line"].utilisation == approx(3 / 2)
    assert found["Runway span"].utilisation == approx(19 / 15)


def test_the_greatest_change_is_that_of_a_search_of_every_window():
    rng = np.random.default_rng(5)
    for _ in range(10):
        positions, levels = np.cumsum(rng.integers(1, 35, 12)) / 10, rng.normal(size=12)
        fine = np.interp(np.arange(positions[0], positions[-1] + 0.05, 0.1), positions, levels)
        searched = max(np.ptp(fine[at : at + 21]) for at in range(len(fine)))
        assert greatest_change(Survey(positions, levels), 2.0).size == approx(searched)
