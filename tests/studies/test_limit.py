import math

import numpy as np
import pytest
from pytest import approx

import cranesim
from cranesim.display import Display
from cranesim.simulation.running import peaks
from cranesim.studies.crossing import first_crossing
from cranesim.wording.limit import describe
from tests.support import HEIGHTS, POINT, ROOT, SHORT, example, fast, wheel_figures, workshop

OWN_SPEED = {"speeds": "75 m/min", "jobs": 1}
PATTERN = {
    "runway.joints": None,
    "runway.pattern": {
        "rail_length": "12 m",
        "start": "2 m",
        "stagger": "1 m",
        "gap": "5 mm",
        "step": ["-0.8 mm", "0.8 mm"],
        "seed": 3,
    },
}


def words(result, units="metric"):
    return " ".join(getattr(block, "text", "") for block in describe(result, Display(units)))


def boundary(*functions, suspects=()):
    search, tried = first_crossing(0, 1, [suspects] * len(functions)), []
    try:
        wanted = next(search)
        while True:
            tried += wanted
            wanted = search.send([functions[number](x) for number, x in wanted])
    except StopIteration as end:
        return end.value, tried


def test_the_first_crossing_is_found_even_between_two_points_of_the_scan():
    wave, _ = boundary(lambda x: math.sin(20 * x) - 0.5)
    assert wave.allowable == approx(math.pi / 120, rel=3e-3)
    hump, _ = boundary(lambda x: x - 0.5, lambda x: max(1e-4 - (x - 0.27) ** 2, x - 0.9))
    assert hump.allowable <= 0.26 <= hump.exceeded_at < 0.261
    assert hump.governing == 1
    spike, _ = boundary(lambda x: 1 if abs(x - 0.31) < 1e-3 else -1, suspects=[0.31])
    assert spike.allowable == approx(0.309, rel=3e-3)
    never, _ = boundary(lambda x: -2, lambda x: -1)
    assert (never.allowable, never.exceeded_at, never.governing) == (1, None, 1)
    assert boundary(lambda x: -1, lambda x: 1)[0].allowable is None


def test_the_least_crossing_of_many_is_found_and_all_are_tried_there():
    rng = np.random.default_rng(5)
    for _ in range(100):
        roots, powers = rng.uniform(0.01, 0.6, 12), rng.uniform(0.3, 4, 12)
        found, tried = boundary(
            *(lambda x, r=r, p=p: (x / r) ** p - 1 for r, p in zip(roots, powers, strict=True))
        )
        assert 0.997 * roots.min() < found.allowable <= roots.min()
        assert {number for number, x in tried if x == found.allowable} == set(range(12))
        assert len(set(tried)) == len(tried) < 12 * 25


def test_the_limit_of_the_reference_peak_is_the_reference_step_and_speed():
    crane = workshop(
        SHORT, POINT, HEIGHTS, {"travel.acceleration": "0.1 m/s^2", "travel.end": "0.35 m"}
    )
    given = {"figure": "wheel_peak", "cases": "given", "jobs": 1}
    found = cranesim.limit(crane, "80032 N", up_to="3 mm", speeds="50 m/min", **given).summary()
    assert found["allowable"] == approx(1e-3, rel=0.01)
    assert found["by_speed"][0]["allowable"] > 2e-3
    assert "start and stop are left out" in found["warnings"][0]
    speed = cranesim.limit(crane, "80032 N", of="speed", **given).summary()
    assert speed["allowable"] == approx(1.25, rel=0.01)


def test_the_limit_of_a_gap_is_where_lift_off_begins():
    level = {"travel.speed": "2.5 m/s", "runway.joints[0].step": "0 mm"}
    found = cranesim.limit(
        workshop(SHORT, POINT, level),
        "0 N",
        of="gap",
        figure="wheel_minimum",
        speeds=["2.5 m/s"],
        cases="given",
        jobs=1,
    ).summary()
    ends = [
        fast(SHORT, POINT, level, {"runway.joints[0].gap": f"{found[end]} m"})
        for end in ("allowable", "exceeded_at")
    ]
    assert [own["wheels"]["L1"]["lift_off"] for own in ends] == [False, True]


def test_on_a_pattern_the_limit_is_a_step_that_wheels_met():
    """Release 0.1 allowed 1.60 mm here, and 0.711 mm of a single joint."""
    result = cranesim.limit(workshop(POINT, PATTERN), 2, cases="given", **OWN_SPEED)
    found = result.summary()
    assert 0.5e-3 < found["allowable"] < 0.715e-3
    governing = fast(POINT, PATTERN, found["check"]["values"])
    assert [abs(joint["step"]) for joint in governing["joints"]] == approx([found["allowable"]] * 2)
    assert wheel_figures(governing, "dynamic_factor").max() == approx(2, abs=0.01)


def test_the_return_trip_governs_a_step_down():
    """Release 0.1 allowed 0.34 mm, and 0.26 mm for the return trip alone."""
    crane = example("workshop-drop").replace(POINT)
    given, every = (cranesim.limit(crane, 2, cases=own, **OWN_SPEED) for own in ("given", "all"))
    assert given.summary()["allowable"] == approx(0.34e-3, abs=0.01e-3)
    assert "own travel alone" in words(given)
    found = every.summary()
    assert 0.24e-3 < found["allowable"] < 0.26e-3
    assert found["case"] == "empty, trolley right end (assumed), towards −x"
    assert found["case"] in words(every)
    shown = float(words(every, "us").split(" is ")[1].split()[0]) * 0.0254
    assert 0.99 * found["allowable"] < shown <= found["allowable"]


@pytest.mark.parametrize("seed", range(3))
def test_a_run_at_the_limit_stays_within_it_in_every_load_case(seed):
    rng = np.random.default_rng(seed)
    of, key, unit, figure, read = [
        ("step", "runway.joints[0].step", "m", "wheel_factor", "dynamic_factor"),
        ("gap", "runway.joints[0].gap", "m", "axle_box_peak", "axle_box_peak"),
        ("speed", "travel.speed", "m/s", "wheel_peak", "peak"),
    ][seed]
    crane = workshop(
        {
            "travel.start": "0.05 m",
            "travel.end": "0.45 m",
            "travel.speed": f"{rng.uniform(1, 2):.3f} m/s",
            "hoist.payload": f"{rng.uniform(2, 8):.2f} t",
            "runway.joints[0].gap": f"{rng.uniform(8, 15):.1f} mm",
            "runway.joints[0].step": f"{rng.uniform(0.3, 1):.2f} mm",
            "cases": [{"name": "test load", "set": {"hoist.payload": "9 t"}}],
        }
    )

    def worst(scenario):
        cases = [
            {"hoist.payload": f"{mass} kg", "trolley.position": f"{y} m"}
            | {"travel.start": f"{start} m", "travel.end": f"{0.5 - start} m"}
            for mass in (0, scenario.hoist.payload)
            for y in (0.6, 8.25, 15.9)
            for start in (0.05, 0.45)
        ]
        runs = [peaks(scenario.replace(c), "fast") for c in [*cases, {"hoist.payload": "9 t"}]]
        return max(wheel_figures(run, read).max() for run in runs)

    bound = rng.uniform(1.0, 1.1) * worst(crane)
    value = bound if of == "step" else f"{bound} N"
    speeds = f"{crane.travel.speed} m/s"
    search = {"of": of, "figure": figure, "up_to": ["6 mm", "0.1 m", "8 m/s"][seed]}
    found = cranesim.limit(crane, value, speeds=speeds, **search, jobs=1).summary()
    below, above = (
        worst(crane.replace({key: f"{found[end]} {unit}"})) for end in ("allowable", "exceeded_at")
    )
    assert below <= bound * (1 + 1e-9) < above


@pytest.mark.parametrize("of", ["step", "gap", "speed"])
def test_there_is_no_limit_where_no_wheel_crosses_a_joint(of):
    with pytest.raises(cranesim.InputError, match="no wheel crosses a joint"):
        cranesim.limit(workshop({"travel.start": "10 m", "travel.end": "11 m"}), 2, of=of)


def test_a_limit_says_which_joints_and_shapes_it_covers():
    ramp = {"side": "left", "position": "2 m", "step": "1 mm", "kind": "ramp", "length": "20 mm"}
    joints = {"runway.joints": [ramp, {"side": "right", "position": "30 m"}]}
    result = cranesim.limit(workshop(SHORT, POINT, joints), 50, cases="given", **OWN_SPEED)
    found = result.summary()
    assert 4.99e-3 < found["allowable"] < 5e-3  # a ramp is at least four times as long as high
    assert found["joints"] == ["J1"]
    assert "J1 (ramp, 20 mm long). The limit is for that shape" in words(result)
    for part in ("No wheel crosses J2", "J1 is not crossed by L2", "The search ends at"):
        assert part in " ".join(found["warnings"])


def test_a_limit_on_speed_is_below_a_resonance_that_the_scan_would_miss():
    fault = {"wheel": "L1", "kind": "out_of_round", "amplitude": "0.3 mm", "lobes": 5}
    crane = workshop({"runway.joints": None, "travel.end": "8 m", "wheels.faults": [fault]})
    value = f"{1.09 * 5050 * 9.80665} N"  # the rope's factor is 1.12 at 77 % of 1.25 m/s
    search = {"of": "speed", "up_to": "10 m/s", "figure": "rope_peak", "cases": "given"}
    found = cranesim.limit(crane, value, **search, jobs=1)
    assert 0.74 < found.summary()["allowable"] / 1.25 < 0.775


def test_a_stored_limit_of_the_first_release_says_what_it_covered():
    (path,) = (ROOT / "tests/fixtures").rglob("*limit*.h5")
    assert "own travel alone" in words(cranesim.open_result(path))
