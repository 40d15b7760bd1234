"""A collision with the buffers, against closed forms and the balance of energy."""

import math

import numpy as np
import pytest
from pytest import approx

import cranesim
from tests.plan_support import (
    CENTRED,
    EMPTY,
    FLEXIBLE,
    IDLE,
    MASS,
    SPEED,
    askew,
    buffered,
    warned,
)

LINEAR = {"buffers.stiffness": "2 kN/mm"}
HYDRAULIC = {"buffers.force": "40 kN", "buffers.stroke": "400 mm"}
# A rubber buffer of 125 mm by 100 mm, in kN at every 5 mm.
RUBBER = [0, 6.13, 11.4, 15.5, 19.5, 24.9, 32.3, 42.1, 56.8, 76.4, 100]


@pytest.fixture
def rubber(tmp_path):
    rows = [f"{5 * n},{force}" for n, force in enumerate(RUBBER)]
    (tmp_path / "rubber.csv").write_text("\n".join(["deflection [mm],force [kN]", *rows]))
    return {"buffers.table": str(tmp_path / "rubber.csv")}


def force(result):
    return result.summary()["buffer_force"]["peak"]


def test_two_linear_buffers_meet_the_closed_form():
    expected = SPEED * math.sqrt(2e6 * MASS / 2)
    assert force(buffered(CENTRED, EMPTY, IDLE, LINEAR)) == approx(expected, rel=2e-3)


def test_the_buffers_are_met_at_seven_tenths_of_the_speed_unless_told():
    result = buffered(CENTRED, EMPTY, IDLE, LINEAR, {"buffers.speed_share": None})
    assert force(result) == approx(0.7 * SPEED * math.sqrt(2e6 * MASS / 2), rel=2e-3)


def test_a_payload_on_a_long_rope_swings_on_and_one_on_a_short_rope_is_stopped_too():
    soft = {"buffers.stiffness": "0.02 kN/mm", "hoist.rope_length": "0.1 m"}
    tied = SPEED * math.sqrt(2e4 * (MASS + 5050) / 2)
    assert force(buffered(CENTRED, IDLE, soft)) == approx(tied, rel=0.02)
    assert force(buffered(CENTRED, IDLE, LINEAR)) == approx(SPEED * (1e6 * MASS) ** 0.5, rel=5e-3)


def test_rotating_masses_count_as_far_as_the_treads_grip():
    soft = {"buffers.stiffness": "0.02 kN/mm"}
    expected = SPEED * math.sqrt(2e4 * (MASS + 2 * 800) / 2)
    assert force(buffered(CENTRED, EMPTY, soft)) == approx(expected, rel=0.01)


def test_a_hydraulic_buffer_takes_the_energy_at_its_one_force_and_gives_none_back():
    result = buffered(CENTRED, EMPTY, IDLE, HYDRAULIC)
    assert force(result) == approx(40e3)
    used = result.summary()["buffers"]["left"]["compression"]
    assert used == approx(MASS * SPEED**2 / 2 / 80e3, rel=2e-3)
    assert result["speed"].min() > -1e-3


@pytest.mark.parametrize("kind", ["linear", "hydraulic", "table"])
def test_the_buffers_energy_is_what_the_crane_lost(kind, rubber):
    slow = {"buffers.speed_share": 0.5}
    buffers = {"linear": LINEAR, "hydraulic": HYDRAULIC, "table": rubber}[kind]
    result = buffered(CENTRED, EMPTY, IDLE, slow, buffers)
    lost = MASS * (SPEED / 2) ** 2 / 2
    assert sum(own["energy"] for own in result.summary()["buffers"].values()) == approx(lost, 3e-3)
    forces, way = result["buffer_force"].sum(axis=1), result["buffer_compression"][:, 0]
    halfway = int(np.argmax(result["speed"] < SPEED / 4))
    work = np.diff(way[: halfway + 1]) @ (forces[1 : halfway + 1] + forces[:halfway]) / 2
    assert work == approx(lost - MASS * result["speed"][halfway] ** 2 / 2, rel=0.02)


def test_a_measured_buffer_follows_its_table(rubber):
    left = buffered(rubber, {"buffers.speed_share": 0.4}).summary()["buffers"]["left"]
    assert left["force"] == approx(1e3 * np.interp(left["compression"] / 5e-3, range(11), RUBBER))


@pytest.mark.parametrize("frame", [{}, FLEXIBLE], ids=["rigid", "flexible"])
def test_the_trolley_s_side_takes_more_whichever_side_and_way(frame):
    anywhere = frame | LINEAR | {"guides.side": None}
    near = buffered(anywhere).summary()["buffers"]
    far = buffered(anywhere, {"trolley.position": "15 m"}).summary()["buffers"]
    back = {"travel.end": "-15 m", "drives.wheels": ["L2", "R2"]}
    assert near["left"]["force"] > 1.1 * near["right"]["force"]
    assert far["right"] == approx(near["left"], rel=2e-3)
    assert buffered(anywhere, back).summary()["buffers"]["left"] == approx(near["left"], rel=2e-3)


@pytest.mark.parametrize("kind", ["linear", "hydraulic", "table"])
def test_a_buffer_that_runs_out_of_stroke_gives_a_warning_and_no_force(kind, rubber):
    short = {"buffers.stroke": "30 mm"}
    result = buffered({"linear": LINEAR | short, "hydraulic": HYDRAULIC | short}.get(kind, rubber))
    summary = result.summary()
    assert summary["bottomed"]
    assert warned(result, "runs out of stroke")
    found = [summary[f"{name}_force"]["peak"] for name in ("buffer", "guide", "lateral", "drive")]
    assert found + [own["force"] for own in summary["buffers"].values()] == [None] * 6
    assert result["buffer_compression"].max() == approx(summary["stroke"], rel=0.03)


def test_a_payload_that_presses_the_crane_home_later_is_not_missed():
    """The crane alone would stop in 0.2 m. Its 60 t swing on, and pull harder than both buffers."""
    heavy = {"hoist.payload": "60 t", "buffers.force": "20 kN", "buffers.stroke": "300 mm"}
    assert not buffered(CENTRED, IDLE, heavy, EMPTY).summary()["bottomed"]
    assert buffered(CENTRED, IDLE, heavy).summary()["bottomed"]


@pytest.mark.parametrize(
    ("given", "estimated", "guessed"),
    [
        ({}, "stiffness", True),
        ({"buffers.stroke": "100 mm"}, "stiffness", True),
        ({"buffers.force": "40 kN"}, "stroke", False),
    ],
)
def test_buffers_that_are_known_in_part_are_estimated_and_say_so(given, estimated, guessed):
    result = cranesim.buffer(askew(given))
    summary = result.summary()
    assert [own["key"] for own in summary["estimates"]] == [f"buffers.{estimated}"]
    assert (summary["guessed"], warned(result, "a guess alone")) == (guessed, guessed)
    assert not summary["bottomed"]
    assert warned(result, "holds only if") == ("buffers.stroke" not in given)
