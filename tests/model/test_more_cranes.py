"""Many wheels, lumped masses and underhung cranes, against statics and simpler cranes."""

import numpy as np
import pytest
from pytest import approx

import cranesim
from cranesim.plant.loading import plant_of
from tests.support import BOGIES, HEIGHTS, SHORT, G, fast, wheel_figures, workshop

MOMENT = {"travel.start": "-9 m", "travel.end": "-8.99 m", "solver.mode_cutoff": "300 Hz"}


def spaced(*spacings):
    return {"crane.wheelbase": None, "wheels.spacings": [f"{own} m" for own in spacings]}


@pytest.mark.parametrize(
    "spacings",
    [(0.8, 0.7, 2.5, 0.9, 0.6), (0.8, 1.1, 0.8, 3, 0.8, 1.1, 0.8), (0.6,) * 9, (0.7,) * 11],
    ids=["12 uneven", "16", "20", "24"],
)
def test_balancers_share_each_corners_load_equally(spacings):
    count, keys = len(spacings) + 1, {"wheels.bogie_mass": "900 kg", "trolley.position": "3 m"}
    lever = {
        "wheels.faults": [
            {"wheel": f"{side}2", "kind": "offset", "height": "3 mm"} for side in "LR"
        ]
    }
    found = fast(spaced(*spacings), MOMENT, keys, lever)
    x = np.cumsum([0, *spacings])
    wheelbase = x[count // 2 :].mean() - x[: count // 2].mean()
    even = 2 * 16.5 * 190 + 2 * wheelbase * 140 + 4 * 900 + 2 * count * 130
    rails = G * (even / 2 + 7050 * np.array([13.5, 3]) / 16.5)
    assert wheel_figures(found, "static") == approx(np.repeat(rails / count, count), rel=1e-6)
    assert list(found["wheels"])[-1] == f"R{count}"


def test_spacings_say_the_same_as_the_two_wheelbases():
    mass = {"wheels.bogie_mass": "200 kg"}
    for ours, theirs in ((spaced(3.5), {}), (spaced(0.8, 2.7, 0.8) | mass, BOGIES)):
        assert wheel_figures(fast(ours), "peak") == approx(wheel_figures(fast(theirs), "peak"))


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        (spaced(1, 1), "3 wheels on a rail"),
        (spaced(*[0.6] * 13), "14 wheels on a rail"),
        (spaced(0.3, 3, 0.3), "would overlap"),
        ({"wheels.spacings": ["3 m"]}, "takes the place of crane.wheelbase"),
        (
            {"crane.masses": [{"mass": "1 t", "position": "17 m"}]},
            r"masses\[0\].position: it is off",
        ),
        ({"crane.masses": [{"mass": "1 t", "position": "1 m", "girder": "G3"}]}, "Give G1 or G2"),
        ({"crane.centre_of_mass_height": "-1 m"}, "only an underhung crane"),
    ],
)
def test_what_cannot_be_is_refused(keys, words):
    with pytest.raises(cranesim.InputError, match=words):
        workshop(keys)


@pytest.mark.parametrize("girder", [None, "G1", 2])
def test_a_cab_weighs_on_its_girder_and_its_corners(girder):
    loose = {f"crane.{member}.torsion_constant": "0 m^4" for member in ("girders", "end_carriages")}
    cab = {"mass": "1.2 t", "position": "3 m"} | ({"girder": girder} if girder else {})
    plain, found = fast(MOMENT, loose), fast(MOMENT, loose, {"crane.masses": [cab]})
    front = 0.5 + {None: 0, "G1": 0.7, 2: -0.7}[girder] / 3.5
    added = G * 1200 * np.outer([13.5 / 16.5, 3 / 16.5], [front, 1 - front]).ravel()
    assert wheel_figures(found, "static") - wheel_figures(plain, "static") == approx(added)
    crane = plant_of(workshop({"crane.masses": [cab]})).crane
    assert crane.static_loads(5050, 8.25) == approx(wheel_figures(found, "static"))
    moment = found["girder_moment"]["static"] - plain["girder_moment"]["static"]
    assert moment == approx(G * 1200 * 3 / 2 / (1 if girder else 2))


def test_a_mass_at_the_trolley_moves_as_more_trolley_would():
    point = SHORT | {"trolley.wheelbase": "0 m"}
    lumped = fast(point, {"crane.masses": [{"mass": "3 t", "position": "8.25 m"}]})
    heavier = fast(point, {"trolley.mass": "5 t"})
    assert lumped["natural_frequencies"] == approx(heavier["natural_frequencies"])
    assert lumped["girder_moment"]["peak"] == approx(heavier["girder_moment"]["peak"])


def test_an_underhung_crane_is_two_half_cranes_side_by_side():
    """So each pair of wheels carries twice the load of one wheel of a crane of half its size."""
    twice = {
        "crane.girders": {
            "spacing": "1.4 m",
            "mass_per_length": "380 kg/m",
            "second_moment": "4.4e-3 m^4",
            "torsion_constant": "2.2e-3 m^4",
        },
        "crane.end_carriages": {
            "mass_per_length": "280 kg/m",
            "second_moment": "7.2e-4 m^4",
            "torsion_constant": "5.2e-4 m^4",
        },
        "trolley.mass": "4 t",
        "hoist": {"payload": "10 t", "hook_mass": "100 kg", "rope_stiffness": "5 MN/m"},
    }
    pairs, single = fast(SHORT, twice, {"crane.underhung": True}), fast(SHORT)
    for name, times in (
        ("peak", 2),
        ("axle_box_peak", 2),
        ("static_safety", 1),
        ("tread_stress", 1),
    ):
        assert wheel_figures(pairs, name) == approx(times * wheel_figures(single, name), rel=1e-5)
    assert "the runway beam's bottom flange is not checked" in " ".join(pairs["warnings"])


@pytest.mark.parametrize("driven", [("L1", "L4", "R1", "R4"), ("L1", "R1")])
def test_the_pull_on_a_driven_wheel_tips_its_balancer(driven):
    """Moments about the pin: the pull times the wheel's radius, over the balancer's wheelbase."""
    start = {
        "travel": {
            "speed": "1 m/s",
            "end": "1 m",
            "acceleration": "0.5 m/s^2",
            "deceleration": "9 m/s^2",
            "settling_time": "0 s",
        }
    }
    damped = {"crane.damping_ratio": 0.2, "axle_box.damping": "300 kN*s/m", "runway.joints": None}
    keys = (
        BOGIES,
        HEIGHTS,
        start,
        damped,
        {"drives.wheels": list(driven), "solver.mode_cutoff": "300 Hz"},
    )
    run = cranesim.simulate(workshop(*keys), "fast")
    during = (run["time"] > 0.5) & (run["time"] < 1.8)
    pull, loads = (
        float(run["traction_force"][during].mean()),
        run["wheel_force"][during].mean(axis=0),
    )
    # The front wheel of a balancer that pulls forwards is lifted, and its rear one pressed down.
    tipped = [
        2 * pull / len(driven) * 0.25 / 0.8 * (name in driven) for name in ("L1", "L4", "R1", "R4")
    ]
    assert loads[1::2] - loads[::2] == approx(tipped, abs=0.01 * max(tipped))
