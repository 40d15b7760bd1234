"""The contact limits against figures worked out apart from this code."""

import math
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import cranesim
from cranesim.checks.verdicts import (
    flange_bending,
    rail_fatigue,
    wheel_fatigue,
    wheel_static,
    wheels_stay_down,
)
from cranesim.checks.wheel import contact_limits
from cranesim.plant.loading import plant_of
from cranesim.results.result import summary_of
from cranesim.results.summaries.duty import DutySummary
from cranesim.simulation.running import run_summary
from tests.support import SHORT, example, fast, workshop

UNITS = {"wheels.tread_width": " mm", "wheels.hardened_yield_strength": " MPa"}
YEAR = 365.25 * 86400


def test_the_wheels_limits():
    limits = contact_limits(
        plant_of(
            workshop(
                {
                    "wheels.diameter": "400 mm",
                    "runway.rail.head_width": "57 mm",
                    "wheels.hardness": 225,
                }
            )
        )
    )
    assert (limits.static, limits.fatigue_reference) == approx((700.0e3, 141.4e3), abs=50)
    assert limits.damage(6.4e6 * (141.4e3 / 1.1) ** (10 / 3)) == approx(1, rel=1e-3)


def static(*changes):
    scenario = example("steelworks-step").replace({k: v for own in changes for k, v in own.items()})
    summary = run_summary(scenario.replace({"travel.end": "0.6 m"}), "fast")
    return wheel_static.assess(plant_of(scenario), summary)


def test_hardening_the_tread_does_nothing_for_a_soft_rail():
    hardened = {"wheels.hardened_yield_strength": "700 MPa"}
    soft = (7 * 120) ** 2 * math.pi * 315 * 50 * 0.91 / 210e3 / 1.1
    for change in (hardened | {"wheels.hardness": 120}, {"runway.rail.hardness": "120 HB"}):
        found = static(change)
        assert found.capacity == approx(soft) and "the rail governs" in found.basis
    assert static({"wheels.hardness": 120, "runway.rail.hardness": 400}).capacity == approx(soft)
    for change, key in (
        (hardened, "runway.rail.hardness"),
        ({"runway.rail.hardness": 400}, "wheels.hardness"),
    ):
        found = static(change, {"wheels.hardness": None})
        assert (found.word, found.advice) == ("not assessed", f"Add {key}.")
    assert static({"wheels.hardness": None, "runway.rail.hardness": 80}).word == "EXCEEDED"


@pytest.mark.parametrize(
    ("rail", "tread", "width"),
    [
        ("A65", None, 53),
        ("A65", "60 mm", 53),
        ("A65", "40 mm", 40),
        ({"name": "A65", "head_width": "65 mm"}, None, 65),
        ("50x30", None, 50),
        ("171 CR", None, 88.9),
    ],
)
def test_the_width_that_bears(rail, tread, width):
    change = {"runway.rail": rail, "wheels.tread_width": tread, "wheels.hardness": 250}
    expected = (3 * 250) ** 2 * math.pi * 500 * width * 0.91 / 210e3
    assert contact_limits(plant_of(workshop(change))).fatigue_reference == approx(expected)


def test_a_narrow_tread_on_a_flat_head_is_a_narrow_contact():
    def run(head, tread):
        return fast(SHORT, {"runway.rail": {"head_width": head}, "wheels.tread_width": tread})

    assert run("70 mm", "30 mm")["wheels"] == run("30 mm", None)["wheels"]
    assert run("30 mm", "70 mm")["wheels"] == run("30 mm", None)["wheels"]
    assert (
        fast(SHORT, {"wheels.tread_width": "40 mm"})["wheels"] == fast(SHORT)["wheels"]
    )  # crowned


@pytest.mark.parametrize(("hardness", "tread"), [(150, None), (80, "20 mm")])
def test_the_warning_and_the_verdict_tell_one_story(hardness, tread):
    scenario = workshop(SHORT, {"wheels.hardness": hardness, "wheels.tread_width": tread})
    summary = run_summary(scenario, "fast")
    found, said = wheel_static.assess(plant_of(scenario), summary), " ".join(summary.warnings)
    assert found.word == ("EXCEEDED" if tread else "within") and "run in" in found.basis
    assert ("would yield" in said, "until it is run in" in said) == (bool(tread), not tread)


def test_a_softer_part_or_a_narrower_tread_never_turns_exceeded_into_within():
    rng, summary, seen = np.random.default_rng(7), run_summary(workshop(SHORT), "fast"), set()
    for _ in range(150):
        drawn = {
            "wheels.hardness": rng.uniform(110, 170),
            "runway.rail.hardness": rng.uniform(110, 170),
            "wheels.tread_width": rng.uniform(7, 40),
            "wheels.hardened_yield_strength": rng.uniform(150, 300),
        }
        lowered = rng.choice(list(drawn))
        given = {key: value for key, value in drawn.items() if key == lowered or rng.random() < 0.6}
        rail, words = str(rng.choice(["A45", "A100", "50x30"])), []
        for values in (given, given | {lowered: given[lowered] * rng.uniform(0.75, 1)}):
            texts = {key: f"{value}{UNITS.get(key, '')}" for key, value in values.items()}
            plant = plant_of(workshop({"runway.rail": rail}, texts))
            words.append(wheel_static.assess(plant, summary).word)
        assert words[0] != "EXCEEDED" or words[1] == "EXCEEDED"
        seen.add(words[0])
    assert seen == {"within", "EXCEEDED", "not assessed"}


def test_a_narrower_tread_is_used_more_though_it_softens_the_blow():
    widths = np.sort(np.random.default_rng(3).uniform(10, 60, 4))
    used = [static({"wheels.tread_width": f"{width} mm"}).utilisation for width in widths]
    assert used == sorted(used, reverse=True)


def test_an_underhung_pair_bears_twice_as_much_and_its_flange_is_not_assessed():
    alone, pair = (
        workshop({"wheels.hardness": 200, "crane.underhung": own}) for own in (False, True)
    )
    assert contact_limits(plant_of(pair)).static == approx(
        2 * contact_limits(plant_of(alone)).static
    )
    assert flange_bending.assess(plant_of(pair), None).word == "not assessed"
    assert flange_bending.assess(plant_of(alone), None) is None


def test_the_treads_life_leaves_out_the_corners_and_a_soft_rail_has_its_own_check():
    change = {"runway": {"rail": "A65"}, "wheels.hardness": 250, "runway.rail.hardness": 200}
    scenario = example("steelworks-duty").replace(change)
    summary = summary_of(cranesim.duty(scenario, jobs=1), DutySummary)
    assert summary.parts.wheels.life / YEAR == approx(29.7 * (53 / 65) ** (10 / 3), rel=0.01)
    assert any("The rail is softer" in text for text in summary.warnings)

    def rail(hardness):
        plant = plant_of(scenario.replace({"runway.rail.hardness": hardness}))
        return rail_fatigue.assess(plant, summary)

    assert rail(250) is None
    assert rail(240).word == "within" and rail(120).word == "not assessed"
    assert rail(230).demand / rail(240).demand == approx((240 / 230) ** (20 / 3))
    # What was stored without its width is of the whole head.
    old = replace(summary.parts, wheels=replace(summary.parts.wheels, width=None))
    assert wheel_fatigue.assess(plant_of(scenario), summary).word == "EXCEEDED"
    assert wheel_fatigue.assess(plant_of(scenario), replace(summary, parts=old)).demand is None


def test_a_wheel_that_a_survey_throws_off_is_not_put_down_to_joints():
    x = np.arange(-2, 3, 0.01)
    table = np.column_stack([x, *np.random.default_rng(0).normal(0, 0.3, (2, len(x)))])
    header = "position [m],left [mm],right [mm]"
    np.savetxt(path := Path("rough.csv").absolute(), table, "%.4f", ",", header=header, comments="")
    runway = {"runway.profile": str(path), "runway.joints": None}
    scenario = workshop(SHORT, runway, {"travel.speed": "2.5 m/s"})
    found = wheels_stay_down.assess(plant_of(scenario), run_summary(scenario, "fast"))
    assert found.word == "EXCEEDED"
    assert found.advice.endswith("or repair the surveyed rails.")
