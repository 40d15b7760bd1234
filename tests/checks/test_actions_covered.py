"""Inputs that could make an action reassuring and wrong. Expected values are from statics."""

import math

import pytest
from pytest import approx

import cranesim
from cranesim.plant.loading import plant_of
from cranesim.simulation.running import peaks
from cranesim.studies.runway_actions import Comparison
from tests.sheets import sheet
from tests.support import G

WHEEL = G * (13400 / 4 + 12400 / 2 * 21.3 / 22.5)  # of the shipped data sheet
HEAVY = G * (13400 / 2 + 12400 * 21.3 / 22.5) / (G * 25800)
SHORT_GIRDERS = {"runway.girders.span": "6 m"}  # on which one wheel at mid-span governs


def said(found, words):
    return any(words in text for text in found["warnings"])


def test_a_second_crane_has_its_rated_load_whatever_is_on_the_hook():
    keys = {"runway.second_crane.distance": "1 m", "hoist.payload": "2 t"}
    moments = cranesim.actions(sheet(SHORT_GIRDERS, keys), "IS875")["runway"]
    assert moments["static"] == approx(WHEEL * (6 - 1 / 2) ** 2 / (2 * 6), rel=1e-3)


def test_the_runways_moment_has_the_highest_factor_in_service():
    found = cranesim.actions(sheet(SHORT_GIRDERS, {"codes.travel_factor": 1.3}))["runway"]
    assert found["with_impact"] - found["own_weight"] == approx(1.3 * WHEEL * 6 / 4, rel=1e-3)
    assert "hogging" not in found


def test_a_continuous_girder_has_its_hogging_moment():
    keys = {"runway.girders.span": "12 m", "runway.girders.continuous": 2}
    found = cranesim.actions(sheet(keys), "IS875")["runway"]

    def influence(x):  # at the middle column, by the three-moment equation
        return -x * (12**2 - x**2) / (4 * 12**2)

    least = min(influence(x / 100) + influence(x / 100 + 4.4) for x in range(760))
    assert found["hogging"] + found["own_weight"] == approx(1.25 * WHEEL * least, rel=2e-3)


@pytest.mark.parametrize("share", [0.4, 0.7])
def test_a_buffer_without_a_stroke_says_what_it_needs(share):
    energy = HEAVY * 25800 * 0.7**2 / 2
    for keys, needed in (
        ({"buffers.force": "20 kN"}, energy / 20e3),
        ({"buffers.stiffness": "100 kN/m"}, math.sqrt(2 * energy / 1e5)),
    ):
        found = cranesim.actions(sheet(keys, {"buffers.speed_share": share}))
        assert found["buffer"]["force"]
        assert said(found, f"only if the buffer can give {1e3 * needed:.3g} mm")


def test_drives_on_one_rail_put_all_their_force_on_it():
    one, both = (
        cranesim.actions(sheet({"drives.wheels": wheels}))["drive"]
        for wheels in (["L1", "L2"], ["L1", "R1"])
    )
    assert one["longitudinal"] == approx(2 * both["longitudinal"])
    assert one["transverse_heavy"] == approx(both["transverse_heavy"] * HEAVY / (HEAVY - 0.5))


def test_a_guided_load_strikes_the_buffers_with_the_crane():
    keys = {"buffers.stiffness": "50 kN/m", "trolley.position": "11.25 m"}
    drags = {"wheels.rolling_resistance": 0, "codes.rigid_hook": True}
    force = cranesim.buffer(sheet(keys, drags)).summary()["buffer_force"]["peak"]
    assert force == approx(0.7 * math.sqrt(50e3 * 25800 / 2), rel=0.02)


def test_a_treads_force_is_the_greater_whichever_rail_guides():
    keys = {"travel.skew": "-3 mrad", "travel.end": "40 m"}
    either, *named = (
        cranesim.skew(sheet(keys, {"guides.side": side})).summary()["lateral_force"]["peak"]
        for side in (None, "left", "right")
    )
    assert either == approx(max(named)) and max(named) > 1.2 * min(named)


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"trolley.approach_left": None, "trolley.approach_right": None}, "unusually far"),
        ({"crane.underhung": True, "crane.mass": None}, "the load of a pair"),
    ],
)
def test_a_makers_wheel_load_that_is_met_in_a_doubtful_way(keys, words):
    doubts = plant_of(sheet(keys, {"wheels.max_load": "75 kN"})).doubts
    assert any(words in text for text in doubts)


def test_a_trolley_beyond_its_approach_is_doubted_and_an_estimate_is_not():
    assert "closest approach" in " ".join(plant_of(sheet({"trolley.position": "0.3 m"})).doubts)
    small = {"hoist.capacity": "0.5 t", "crane.mass": "0.6 t", "trolley.mass": "50 kg"}
    assert plant_of(sheet(small, {"crane.span": "6 m", "crane.wheelbase": "1 m"})).doubts == ()


def test_a_load_of_two_wheels_taken_for_one_is_doubted():
    keys = {"crane.mass": None, "wheels.max_load": f"{2 * WHEEL} N"}
    assert "times the usual for this crane" in " ".join(plant_of(sheet(keys)).doubts)
    assert plant_of(sheet(keys, {"wheels.max_load": f"{WHEEL} N"})).doubts == ()


def test_a_runway_girder_that_would_yield_is_not_passed_in_silence():
    weak, sound = (sheet(SHORT_GIRDERS, {"runway.girders.section": f"HEB {h}"}) for h in (180, 500))
    found = cranesim.actions(weak, "IS875")
    stress = (1.25 * WHEEL * 6 / 4 + G * 51.2 * 6**2 / 8) / 425.7e-6
    assert found["warnings"][0].startswith("The runway girder's stress of")
    assert float(found["warnings"][0].split()[5]) == approx(stress / 1e6, rel=0.01)
    run = peaks(weak, "fast")
    assert said(run, "would yield mild steel") and said(run, "the runway twists the frame")
    assert cranesim.actions(sound, "IS875")["warnings"] == peaks(sound, "fast")["warnings"] == []


def test_the_reports_own_skewing_never_asks_for_a_longer_travel():
    keys = {"crane.span": "24 m", "crane.wheelbase": "3.8 m", "hoist.capacity": "16 t"}
    own = Comparison(sheet(keys, {"crane.mass": "13 t", "trolley.mass": "1.3 t"}), simulating=True)
    assert not any("Travel further" in text for text in own.skewing().warnings)
    assert not any("Travel further" in text for text in own.driving().warnings)
