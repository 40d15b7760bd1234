"""What the keys come to, against sums by hand from the shipped scenarios."""

import gc
import math
import pickle
import weakref
from dataclasses import FrozenInstanceError, replace

import pytest
from pytest import approx

import cranesim
from cranesim import InputError
from cranesim.plant import Spot
from cranesim.plant.loading import build, plant_of
from cranesim.scenario.overrides import changed
from tests.support import BOGIES, GIRDERS, HEIGHTS, ROOT, G, example, workshop


def girder_section(scenario):
    return plant_of(scenario).crane.girders.section


def test_sections_from_plates_by_hand():
    plates = {
        "shape": "box",
        "height": "1000 mm",
        "flange_width": "400 mm",
        "flange_thickness": "20 mm",
        "web_thickness": "10 mm",
    }
    box = girder_section(workshop({"crane.girders": {"spacing": "1.4 m", "plates": plates}}))
    second = (0.4 * 1**3 - 0.38 * 0.96**3) / 12
    bredt = 4 * (0.39 * 0.98) ** 2 / (2 * 0.39 / 0.02 + 2 * 0.98 / 0.01)
    lateral = (1 * 0.4**3 - 0.96 * 0.38**3) / 12
    assert tuple(vars(box).values()) == approx(
        (7850 * (0.4 - 0.38 * 0.96), second, bredt, 2 * second, 0.02 * 0.98, lateral)
    )
    i = girder_section(
        workshop({"crane.girders": {"spacing": "1.4 m", "plates": plates | {"shape": "i"}}})
    )
    assert (i.second_moment, i.torsion_constant) == approx(
        ((0.4 - 0.39 * 0.96**3) / 12, (0.8 * 0.02**3 + 0.96e-6) / 3)
    )


def test_masses_add_up():
    crane = plant_of(workshop(BOGIES)).crane
    bridge = 2 * 16.5 * 190 + 2 * 3.5 * 140 + 4 * 200 + 8 * 130
    assert (crane.bridge_mass, crane.loaded_mass) == approx((bridge, bridge + 2000 + 5050))


def test_wheels_are_numbered_from_the_front_and_carry_their_own_faults():
    flat = {"wheels.faults": [{"wheel": "r2", "kind": "flat", "length": "20 mm"}]}
    plant = plant_of(workshop(BOGIES, flat))
    wheels = plant.crane.wheels
    assert [wheel.name for wheel in wheels] == [side + n for side in "LR" for n in "1234"]
    assert [wheel.offset for wheel in wheels] == approx([2.15, 1.35, -1.35, -2.15] * 2)
    assert [wheel.corner for wheel in wheels] == [0, 0, 1, 1, 2, 2, 3, 3]
    assert plant.wheel_range == approx((-2.15, 8.4))
    assert {w.name: [fault.position for fault in w.faults] for w in wheels if w.faults} == {
        "R2": [approx(1.35 + math.pi * 0.5 / 4)]
    }


def test_a_stop_is_as_the_start_and_lasts_one_swing():
    plant = plant_of(workshop(HEIGHTS, {"travel.acceleration": "0.2 m/s^2"}))
    period = 2 * math.pi * math.sqrt(5 / G)
    assert plant.travel.deceleration == 0.2
    assert (plant.travel.settling_time, plant.swing_period) == approx((period, period))
    assert plant_of(workshop(HEIGHTS)).swing_period is None


def test_the_columns_are_those_of_every_span_that_a_wheel_touches():
    girders = plant_of(workshop(GIRDERS)).runway.girders
    assert (girders.columns.tolist(), girders.watch) == ([-4, 2, 8, 14], 3.125)


def test_a_pattern_can_be_laid_further_than_the_travel():
    runway = plant_of(workshop({"runway.pattern": {"rail_length": "10 m"}})).runway

    def left(joints):
        return [joint.position for joint in joints if joint.side == "left"]

    assert left(runway.joints) == [0, 2, 10, 20]
    assert left(runway.joints_to(25)) == [0, 2, 10, 20, 30, 40]


def test_the_work_has_its_hours_and_its_routes():
    work = plant_of(example("steelworks-duty")).work
    assert (work.hours_per_day, work.replay) == (16, None)
    assert (work.jobs[0].origin, work.jobs[0].destination) == (Spot(3, 2.5), Spot(18, 8.75))


def test_a_crane_with_nothing_on_it_needs_no_rope():
    assert plant_of(workshop({"hoist": None})).crane.hoist.rope_stiffness is None


def test_a_plant_is_made_once_is_frozen_and_goes_with_its_scenario():
    scenario = example("surveyed-runway").replace({})
    plant = weakref.ref(plant_of(scenario))
    assert plant_of(scenario) is plant()
    with pytest.raises(FrozenInstanceError):
        plant().crane.span = 1.0
    del scenario
    gc.collect()
    assert plant() is None


def test_a_copy_of_a_scenario_has_its_own_plant():
    scenario = workshop()
    assert plant_of(scenario).travel.end == 6.25
    further = scenario.travel.model_copy(update={"end": 9.0})
    assert plant_of(scenario.model_copy(update={"travel": further})).travel.end == 9.0


def test_a_pickled_scenario_still_checks_its_changes():
    scenario = pickle.loads(pickle.dumps(workshop()))
    assert scenario.replace({"travel.end": "9 m"}).travel.end == 9.0
    with pytest.raises(InputError, match="off the span"):
        scenario.replace({"trolley.position": "20 m"})


@pytest.mark.parametrize("kind", ["run", "sweep", "limit", "sensitivity", "indices", "duty"])
def test_the_scenario_of_a_stored_result_resolves(kind):
    scenario = cranesim.open_result(ROOT / f"tests/fixtures/format-1/{kind}.h5").scenario
    plant = plant_of(scenario)
    assert (plant.crane.span, bool(plant.work)) == (scenario.crane.span, bool(scenario.duty))
    assert plant.crane.axle_box.spring.force(1e-4) > 0


def test_a_stored_scenario_resolves_without_its_plugin_or_its_files():
    lost = {"axle_box.law": "a-lost-plugin", "runway.profile": "lost.csv"}
    plant = plant_of(build(replace(changed(workshop().source, lost), folder=None), check=False))
    assert (plant.crane.span, plant.runway.surveyed) == (16.5, True)
    with pytest.raises(InputError, match="not a known law"):
        _ = plant.crane.axle_box.spring
    with pytest.raises(InputError, match=r"lost\.csv: this file was not stored"):
        _ = plant.runway.surveys
