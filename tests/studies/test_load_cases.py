import math

import numpy as np
from pytest import approx

from cranesim.plant.loading import plant_of
from cranesim.simulation.running import run_summary
from cranesim.studies.case_list import searched_cases, usual_cases
from cranesim.studies.load_cases import Runs
from cranesim.studies.workers import Workers
from tests.support import GIRDERS, HEIGHTS, G, example, workshop

LOBES = {"wheel": "L1", "kind": "out_of_round", "amplitude": "0.3 mm", "lobes": 5}
RAMPS = {"travel.acceleration": "0.3 m/s^2", "travel.settling_time": "3 s"}


def reported(scenario):
    named = usual_cases(plant_of(scenario)), searched_cases(scenario)
    return [case for _, case in Runs(scenario, Workers(1), None).worst(*named)]


def test_a_sound_crane_at_constant_speed_has_no_further_case():
    assert searched_cases(workshop()) == []


def test_the_resonance_of_an_out_of_round_wheel_is_a_load_case():
    """A sweep of the speed finds a rope factor of 1.12 at 77 %, and 1.02 at full speed."""
    crane = workshop({"runway.joints": None, "travel.end": "2 m", "wheels.faults": [LOBES]})
    middle = next(c for c in searched_cases(crane) if c.name.startswith("loaded, trolley mid"))
    assert "at 77 % of the speed" in middle.name
    rope = run_summary(crane.replace(middle.values), "fast").rope
    assert rope.dynamic_factor == approx(1.12, abs=0.01)  # however short the given travel
    worst = max(reported(crane), key=lambda case: case.summary.rope.peak)
    assert worst.summary.rope.peak >= rope.peak
    assert "resonance" in worst.name


def test_a_flat_has_a_resonance_too():
    def highest(scenario, cases):
        return max(run_summary(scenario.replace(values), "fast").rope.peak for values in cases)

    def searched(scenario):
        cases = searched_cases(scenario)
        return highest(scenario, [c.values for c in cases if "loaded, trolley mid" in c.name])

    flat = {"wheel": "L1", "kind": "flat", "length": "40 mm"}
    crane = workshop({"runway.joints": None, "wheels.faults": [flat], "travel.end": "10 m"})
    swept = highest(crane, [{"travel.speed": f"{v} m/s"} for v in np.linspace(0.9, 1.25, 8)])
    assert searched(crane) - 5050 * G > 0.95 * (swept - 5050 * G)


def test_the_stop_is_taken_at_the_worst_phase_of_the_swing():
    """The ladle crane pulls with 65 kN if it stops at 24 m, and with 93 kN at 20 m."""
    crane = example("ladle-crane").replace({"travel.end": "24 m", "runway.girders": None})
    full, short = (
        run_summary(crane.replace(case.values), "fast").traction_force.peak
        for case in searched_cases(crane)[:2]
    )
    assert 92.5e3 < full < 97e3
    # Braking after half a period of starting swings an undamped pendulum to four times a/g.
    assert short == approx(0.25 * (plant_of(crane).crane.loaded_mass + 3 * 89e3), rel=0.04)


def test_no_length_of_travel_pulls_harder_than_the_reports_cases():
    crane = workshop(HEIGHTS, RAMPS, {"runway.joints": None, "travel.end": "9 m"})
    cases = reported(crane)
    worst = max(cases, key=lambda case: case.summary.traction_force.peak)
    assert "worst phase of the swing" in worst.name
    assert not worst.summary.warnings
    swept = [
        run_summary(crane.replace({"travel.end": f"{end} m"}), "fast").traction_force.peak
        for end in np.linspace(0.5, 12, 16)
    ]
    assert worst.summary.traction_force.peak == approx(max(swept), rel=0.02)


def test_the_worst_stop_is_found_on_a_runway_too_short_for_it():
    columns = {"runway.girders.span": None, "runway.girders.columns": ["-2 m", "3 m"]}
    crane = workshop(HEIGHTS, RAMPS, GIRDERS, columns, {"travel.end": "1 m"})
    travel = plant_of(crane.replace(searched_cases(crane)[0].values)).travel
    assert travel.end - travel.start > 1.25**2 / 0.3
    assert math.isclose(travel.speed, 1.25)


def test_the_loaded_cases_carry_the_capacity():
    first = usual_cases(plant_of(workshop({"hoist.capacity": "8 t"})))[0]
    assert workshop(first.values).hoist.payload == 8000
