"""The runway's envelope, against closed forms, a beam of finite elements and slow travels."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import cranesim
from cranesim.checks.envelope import runway_envelope
from cranesim.model.beams import Beam
from cranesim.plant.loading import plant_of
from cranesim.simulation.running import run_summary
from tests.support import GIRDERS, SHORT, WORKSHOP, E, G, fast, wheel_figures, workshop

LOAD, BENDING = G * 14820 / 4, E * 8e-4
TWO = {
    "runway.second_crane.distance": "1 m",
    "trolley.approach_left": "8.25 m",
    "trolley.approach_right": "8.25 m",
}
CREEP = {"runway.joints": None, "travel.speed": "0.15 m/s", "solver.mode_cutoff": "200 Hz"}


def envelope(*changes):
    plant = plant_of(workshop(GIRDERS, *changes))
    return runway_envelope(plant, [(plant, None)])


def lines(columns, places, seat=1e16):
    """Moment, deflection and reactions of one beam, under a unit load at each of `places`."""
    beam = Beam(places, 1.0, BENDING)
    seats, stiffness = 2 * np.searchsorted(places, np.array(columns) - 1e-9), beam.stiffness.copy()
    stiffness[seats, seats] += seat
    sags = np.linalg.inv(stiffness)[:, ::2]
    reactions = seat * sags[seats]
    arms = np.maximum(places[:, None] - columns, 0), np.maximum(places[:, None] - places, 0)
    return arms[0] @ reactions - arms[1], sags[::2], reactions


def by_brute_force(line, cells, wheelbase, distance=None):
    """The greatest and least effect of cranes whose sizes are whole numbers of cells."""
    padded = np.pad(line, ((0, 0), (cells, cells)))
    one = LOAD * (padded[:, wheelbase:] + padded[:, :-wheelbase])
    found = [one.max(), one.min()]
    for apart in range(wheelbase + distance, one.shape[1] - 1) if distance else ():
        both = one[:, apart:] + one[:, :-apart]
        found += [both.max(), both.min()]
    return max(found), min(found)


def test_the_report_covers_positions_that_the_travel_never_reaches():
    long = GIRDERS | {"runway.girders.span": "24 m", "runway.girders.second_moment": "0.03 m^4"}
    found = cranesim.write_report(workshop(long, SHORT, {"solver.mode_cutoff": "300 Hz"}), "a.html")
    heaviest = G * ((14820 - 7050) / 4 + 7050 / 2 * (1 - 0.6 / 16.5))
    assert found["runway_envelope"]["moment_peak"] == approx(heaviest * (24 - 1.75) ** 2 / 48)
    assert found["runway_envelope"]["reaction_peak"] == approx(heaviest * (2 - 3.5 / 24))
    assert found["runway_envelope"]["moment_least"] == 0
    travelled = max(case["summary"]["runway"]["moment_peak"] for case in found["cases"])
    assert travelled < 0.5 * found["runway_envelope"]["moment_peak"]


def test_on_a_short_span_one_wheel_governs():
    found = envelope({"runway.girders.span": "4 m"})
    assert found.moment_peak == approx(LOAD * 4 / 4)
    assert found.deflection_peak == approx(LOAD * 4**3 / (48 * BENDING))


def test_two_cranes_on_a_simple_span():
    """Four equal loads, with mid-span halfway between the second and their resultant."""
    found = envelope(TWO, {"runway.girders.span": "12 m"})
    assert found.moment_peak == approx(LOAD * (4 * 5.75**2 / 12 - 3.5))
    assert found.reaction_peak == approx(LOAD * (4 - (3.5 + 1 + 4.5) / 12))


@pytest.mark.parametrize("seat", [None, 2e7])
@pytest.mark.parametrize("second", [{}, TWO], ids=["one crane", "two"])
@pytest.mark.parametrize(("spans", "length"), [(2, 6), (2, 14), (3, 6)])
def test_a_continuous_beam_meets_its_influence_lines(spans, length, second, seat):
    girders = {"runway.girders.continuous": spans, "runway.girders.span": f"{length} m"}
    found = envelope(girders, second, {"runway.girders.seat_stiffness": seat and f"{seat} N/m"})
    places = np.linspace(0, spans * length, 4 * spans * length + 1)
    moments, sags, reactions = lines(length * np.arange(spans + 1), places, seat or 1e16)
    # The last column also carries the next beam.
    reactions = np.pad(reactions[1:], ((0, 0), (0, len(places) - 1)))
    reactions[-1, len(places) :] = reactions[-1, : len(places) - 1][::-1]
    for line, greatest, least in (
        (moments, found.moment_peak, found.moment_least),
        (sags, found.deflection_peak, found.deflection_least),
        (reactions, found.reaction_peak, found.reaction_least),
    ):
        high, low = by_brute_force(line, 40, 14, second and 4)
        assert (greatest, least) == approx((high, low), abs=0.004 * high)


def test_a_listed_runway_has_no_room_for_cranes_beyond_its_ends():
    listed = {
        "runway.girders.span": None,
        "runway.girders.columns": ["-7 m", "-4 m", "9 m", "12 m"],
    }
    assert envelope(listed).moment_peak == approx(LOAD * (13 - 1.75) ** 2 / 26)


@settings(max_examples=25)
@given(st.floats(2, 20), st.lists(st.floats(0.6, 4), min_size=3, max_size=3), st.floats(0, 1))
def test_the_envelope_is_never_below_the_moment_at_one_position(length, spacings, share):
    wheels = {"crane.wheelbase": None, "wheels.spacings": [f"{own} m" for own in spacings]}
    changes = wheels, {"runway.girders.span": f"{length} m", "crane.girders.spacing": "1 m"}
    plant = plant_of(workshop(GIRDERS, *changes))
    load = G * plant.crane.loaded_mass / 8
    run = run_summary(workshop(GIRDERS, *changes, SHORT, {"solver.mode_cutoff": "100 Hz"}), "fast")
    x = (
        share * (length + sum(spacings))
        - np.cumsum([0, *spacings])
        + np.linspace(0, 1, 50)[:, None]
    )
    x = np.clip(x, 0, length)
    moments = np.minimum(x[:, :, None], x[:, None]) * (
        1 - np.maximum(x[:, :, None], x[:, None]) / length
    )
    assert (
        runway_envelope(plant, [(plant, run)]).moment_peak
        >= (1 - 1e-6) * load * moments.sum(-1).max()
    )


@pytest.mark.parametrize(
    "layout",
    [
        TWO,
        {"runway.girders.continuous": 2},
        TWO | {"runway.girders.continuous": 2, "runway.girders.seat_stiffness": "200 kN/mm"},
        {"runway.girders.continuous": 2, "runway.girders.span": None}
        | {"runway.girders.columns": ["-1.751 m", "2 m", "9 m", "14 m", "20 m", "24.751 m"]},
    ],
    ids=["two cranes", "continuous", "both", "uneven spans"],
)
def test_a_slow_travel_meets_the_envelope(layout):
    found, static = fast(GIRDERS, CREEP, layout, {"travel.end": "23 m"})["runway"], envelope(layout)
    assert found["reaction_peak"] == approx(static.reaction_peak, rel=0.01)
    assert found.get("moment_least", 0) == approx(static.moment_least, rel=0.01)
    if layout.keys() >= {*TWO, "runway.girders.continuous"}:  # further apart they bend it more
        assert 0.9 * static.moment_peak < found["moment_peak"] < 1.01 * static.moment_peak
    else:
        assert found["moment_peak"] == approx(static.moment_peak, rel=0.01)
        sag = max(span["deflection_peak"] for span in found["spans"])
        assert sag == approx(static.deflection_peak, rel=0.02)  # which is not quite at mid-span


def test_on_a_rigid_runway_a_second_crane_meets_the_same_blow_and_changes_nothing():
    both, alone = fast(TWO, {"travel.end": "10.75 m"}), fast({"travel.end": "10.75 m"})
    assert wheel_figures(both, "peak") == approx(wheel_figures(alone, "peak"), rel=1e-3)
    assert both["natural_frequencies"] == alone["natural_frequencies"]
    for name, wheel in both["second_crane"].items():
        assert wheel["peak"] == approx(alone["wheels"][name]["peak"], rel=1e-3)
    assert both["second_crane"]["L1"]["time"] - both["wheels"]["L1"]["time"] == approx(
        4.5 / 1.25, abs=1e-3
    )


def test_the_second_crane_may_come_from_a_file_which_the_result_keeps(tmp_path):
    other = (
        WORKSHOP.read_text()
        .replace('payload = "5 t"', 'payload = "9 t"')
        .replace('"500 mm"', '"400 mm"')
    )
    (tmp_path / "other.toml").write_text(other.replace('"chernyshenko"', '"handbook"'))
    keys = {"runway.second_crane": {"distance": "1 m", "file": str(tmp_path / "other.toml")}}
    scenario = workshop(keys, {"travel.end": "10.75 m"})
    found = cranesim.simulate(scenario, "fast", output="run.h5").summary()["second_crane"]
    alone = cranesim.simulate(cranesim.load("other.toml"), "fast").summary()["wheels"]
    assert [found[name]["peak"] for name in alone] == approx(
        [own["peak"] for own in alone.values()], rel=1e-3
    )
    (tmp_path / "other.toml").unlink()
    assert (
        plant_of(cranesim.open_result("run.h5").scenario).second_crane.crane.hoist.payload == 9000
    )


def test_a_second_crane_that_cannot_be_is_refused(tmp_path):
    (tmp_path / "wide.toml").write_text(WORKSHOP.read_text().replace('"16.5 m"', '"20 m"'))
    for keys, words in (
        ({"distance": "0.3 m"}, "distance: the wheels would overlap"),
        ({"distance": "1 m", "file": str(tmp_path / "wide.toml")}, "span of 20 m does not fit"),
        ({"distance": "1 m", "file": "none.toml"}, "none.toml: there is no such file"),
    ):
        with pytest.raises(cranesim.InputError, match=words):
            workshop({"runway.second_crane": keys})
