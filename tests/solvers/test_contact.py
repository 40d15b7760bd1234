"""Elastic contact, against other solutions of it and against what must hold of any."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from cranesim.hertz import STEEL_CONTACT_MODULUS
from cranesim.model.builder import Builder
from cranesim.model.motion import travel_motion
from cranesim.simulation.running import peaks
from cranesim.solvers.laws import laws_of
from cranesim.solvers.placing import enter, place
from cranesim.solvers.statics import equilibrium, forces_at
from cranesim.solvers.system import ELASTIC_CONTACT, Connector, RollingContact, Spans
from cranesim.track.joints import Joint
from cranesim.track.lanes import elastic_lanes, with_flat
from cranesim.track.softness import LIGHTEST
from cranesim.track.strips import WheelOnRail
from tests import boundary_elements as cells
from tests.boundary_elements import CROWNED, FLAT
from tests.support import GIRDERS, G, fast, samples, wheel_figures, workshop


def two_masses(case, joints, start, end, flat=None, edge=0.002):
    pair = WheelOnRail(
        radius=case.radius,
        head_width=case.width,
        crown_radius=case.crown,
        modulus=STEEL_CONTACT_MODULUS,
        edge_radius=edge,
    )
    builder = Builder(2)
    wheel, body = builder.coordinates(2)
    builder.add_mass(wheel, case.wheel, weighs=False)
    builder.add_mass(body, case.body, weighs=False)
    builder.add_spring(wheel - body, case.spring, case.damper)
    builder.load -= case.load * body
    usual = case.load, case.load / pair.approach(case.load)
    law = pair.stiffness, pair.exponent, case.chi
    builder.connect(-wheel, Connector(ELASTIC_CONTACT, *law, *usual, LIGHTEST * case.radius))
    ends = sorted((start, end))
    lanes = elastic_lanes(pair, joints, *ends, np.empty(0), case.load)
    if flat:
        lanes = with_flat(lanes, pair, flat, 0.0, *ends)
    motion = travel_motion(start, end, case.speed)
    return builder.system([RollingContact(0.0, 0, lanes)], motion, Spans())


def peak(*arguments, **options):
    system = two_masses(*arguments, **options)
    return samples(system, equilibrium(system))[1][:, 0].max()


def joint(gap=0.0, step=0.0, **sizes):
    return Joint(position=0.0, gap=gap, step=step, **sizes)


@pytest.mark.parametrize(
    ("case", "gap", "step", "finite_elements", "boundary_elements"),
    [
        (CROWNED, 5, 1, 56.7, 56.5),
        (CROWNED, 30, 0, 78.5, 78.7),
        (CROWNED, 5, 0, 42.9, 42.7),
        (CROWNED, 5, -2, 87.8, 87.4),
        (FLAT, 6, 2, 123.6, 121.7),
    ],
)
def test_two_masses_meet_other_models(case, gap, step, finite_elements, boundary_elements):
    """The figures, in kN, are those of the two models that tests/reference/README.md names."""
    found = peak(case, [joint(gap / 1e3, step / 1e3)], -0.08, 0.1) / 1e3
    assert found == approx(boundary_elements, rel=0.03)
    assert found == approx(finite_elements, rel=0.03)


@pytest.mark.parametrize("case", [CROWNED, FLAT], ids=["crowned", "flat"])
@pytest.mark.parametrize(
    ("own", "top"),
    [
        (joint(0, 3e-3, kind="ramp", length=0.1), lambda x: 0.03 * np.clip(x, 0, 0.1)),
        (joint(4e-3, 2e-3, kind="ramp", length=0.02), lambda x: 0.1 * np.clip(x - 2e-3, 0, 0.02)),
        (
            joint(4e-3, kind="dipped", length=0.4, depth=2e-3),
            lambda x: -2e-3 * ((0.2 - abs(x)) / 0.198) ** 2,
        ),
        (
            joint(kind="welded", length=0.02, height=-3e-4),
            lambda x: -3e-4 * np.cos(np.pi * np.clip(50 * x, -0.5, 0.5)) ** 2,
        ),
        (
            joint(kind="welded", length=0.016, height=6e-4),
            lambda x: 6e-4 * np.cos(np.pi * np.clip(x / 0.016, -0.5, 0.5)) ** 2,
        ),
    ],
    ids=["ramp", "steep ramp", "dip", "hollow weld", "proud weld"],
)
def test_a_shaped_joint_meets_a_solution_of_the_whole_contact(own, top, case):
    gap = None if own.kind == "welded" else own.gap
    mesh = cells.Cells(case, -0.032, 0.02, 2.5e-4, gap)
    rail = top(mesh.x) - (0 if gap is None else cells.rounded(mesh.x, gap))
    whole = cells.peak(
        case, mesh, lambda at: cells.circle(case, mesh.x - at) - rail, -0.024, 0.008, gap
    )
    assert whole > 1.12 * case.load
    assert peak(case, [own], -0.024, 0.008) == approx(whole, rel=0.03)


@pytest.mark.parametrize(("case", "length"), [(CROWNED, 0.008), (CROWNED, 0.03), (FLAT, 0.03)])
def test_a_wheel_flat_meets_a_solution_of_the_whole_contact(case, length):
    mesh = cells.Cells(case, -0.032, 0.024, 5e-4 if case.crown else 2.5e-4)
    chord = np.sqrt(case.radius**2 - length**2 / 4)

    def separation(at):
        turn, x = at / case.radius, mesh.x - at
        return np.maximum(
            cells.circle(case, x), case.radius - chord / np.cos(turn) - x * np.tan(turn)
        )

    whole = cells.peak(case, mesh, separation, -0.025, 0.012)
    assert peak(case, [], -0.025, 0.012, flat=length) == approx(whole, rel=0.03)


@pytest.mark.parametrize(
    ("case", "excess"),
    [
        (CROWNED, [1.7, 3.4, 6.8, 18.0, 28.6, 35.3, 41.0, 45.8, 48.8, 50.1]),
        (FLAT, [2.8, 4.8, 7.3, 13.6, 21.3, 24.7, 26.8, 27.8, 28.1, 29.0]),
    ],
)
def test_a_lone_end_gives_as_the_reference_model_has_it(case, excess):
    """In µm, below a rigid wheel on the rounded end. The reference does not fade its mirror."""

    def sinks(at):
        system = two_masses(case, [joint(0.1, -0.02)], at - 0.05, 1.0)
        return -1e6 * equilibrium(system).position[0]

    places, reach = np.array([-20, -10, -5, -2, 0, 2, 5, 10, 20, 40]) / 1e3, case.radius + 0.002
    rigid = 1e6 * (reach - np.sqrt(reach**2 - (np.maximum(places + 0.002, 0)) ** 2))
    assert np.array(list(map(sinks, places))) - sinks(-0.1) - rigid == approx(excess, abs=0.8)


MILLIMETRES = st.integers(-30, 30).map(lambda tenths: tenths / 1e4)
SHAPES = (
    {},
    {"kind": "ramp", "length": 0.05},
    {"kind": "dipped", "length": 0.2, "depth": 1e-3},
    {"kind": "mitred", "angle": 0.7},
)
JOINTS = st.builds(
    lambda gap, step, shape: joint(gap, step, **shape),
    st.sampled_from([0, 0.001, 0.005, 0.02]),
    MILLIMETRES,
    st.sampled_from(SHAPES),
) | st.builds(lambda height: joint(kind="welded", length=0.03, height=height / 5), MILLIMETRES)
CASES, EDGES = st.sampled_from([CROWNED, FLAT]), st.sampled_from([0.0, 0.002])


@settings(max_examples=15)
@given(CASES, JOINTS, EDGES, st.sampled_from([None, 0.02]), st.floats(0.1, 3))
def test_the_force_is_continuous_along_the_path(case, own, edge, flat, depth):
    system = two_masses(replace(case, speed=1.0, chi=0.0), [own], -0.1, 0.1, flat, edge)
    laws, lanes = laws_of(system), system.contacts[0].lanes
    enter(laws, 0.0, 0.2)

    def force(x):
        place(laws, x + 0.1)
        squeeze = 5e-5 * depth - max(path.height(x) for path in lanes.paths)
        return forces_at(laws, np.array([squeeze, 0.0]), np.empty(0))[0][0]

    seams = np.append(lanes.stops, [[own.start, own.end] for own in lanes.features])
    for at in seams[np.abs(seams) < 0.09]:
        assert force(at + 1e-9) == approx(force(at - 1e-9), abs=1e-4 * case.load)
    x = np.linspace(-0.09, 0.09, 181)
    for _ in range(6):  # a jump would stay as large however closely it was looked at
        changes = np.abs(np.diff(list(map(force, x))))
        x = np.linspace(*x[changes.argmax() :][:2], 11)
    assert changes.max() < 1e-3 * case.load


@settings(max_examples=15)
@given(CASES, JOINTS, EDGES)
def test_a_mirrored_joint_gives_the_mirrored_answer(case, own, edge):
    mirrored = replace(own, step=-own.step)
    there = peak(case, [own], -0.12, 0.12, edge=edge)
    assert peak(case, [mirrored], 0.12, -0.12, edge=edge) == approx(there, rel=2e-3)


@settings(max_examples=12)
@given(st.floats(0.1, 0.5), st.sampled_from([None, "400 mm"]), st.sampled_from([1, -1]))
def test_cutting_an_unbroken_rail_changes_nothing(ahead, crown, way):
    """By a column under stiff girders, or by a weld that has no shape."""
    travel = dict(zip(("travel.start", "travel.end"), ("0 m", "0.6 m")[::way], strict=True))
    plain = travel | {"runway.rail.crown_radius": crown, "runway.joints": None}
    at = f"{1.75 + ahead} m"
    girders = {"runway.girders.second_moment": "1000 m^4", "runway.girders.first_column": at}
    weld = {"side": "left", "position": at, "kind": "welded", "length": "40 mm", "height": "0 mm"}
    for cut in (GIRDERS | girders, {"runway.joints": [weld]}):
        for name in ("peak", "minimum"):
            assert wheel_figures(fast(plain, cut), name) == approx(G * 14820 / 4, rel=1e-4)


def test_a_joint_far_from_the_wheel_changes_nothing():
    """Rails between joints take the two lanes in turn, and must be alike on either."""
    near = [joint(0.005, 0.001)]
    more = [replace(joint(0.005), position=-0.3), *near]
    assert peak(CROWNED, more, -0.1, 0.1) == approx(peak(CROWNED, near, -0.1, 0.1), rel=1e-4)


@pytest.mark.parametrize("solver", ["DOP853", "Radau", "fast"])
@pytest.mark.parametrize("runway", [{}, GIRDERS | {"runway.girders.seat_stiffness": "500 kN/mm"}])
def test_a_wheel_can_start_at_rest_on_both_ends(runway, solver):
    middle = {"travel": {"speed": "0.01 m/s", "start": "0.25 m", "end": "0.2502 m"}}
    level = {"runway.joints[0].step": "0 mm", "runway.joints[0].gap": "20 mm"}
    found = peaks(workshop(runway, middle, level, {"solver.mode_cutoff": "400 Hz"}), solver)
    assert wheel_figures(found, "static").sum() == approx(G * 14820)
    assert wheel_figures(found, "dynamic_factor") == approx(1, abs=0.01)


def test_between_two_level_ends_each_takes_half_the_load():
    def sinks(case, own):
        return equilibrium(two_masses(case, [own], 0.0, 1.0)).position[0]

    alone = sinks(replace(CROWNED, load=CROWNED.load / 2), joint(0.06, -0.01))
    # Each also dents the wheel under the other: Boussinesq's P (1 − ν²)/(π E r), 64 mm away.
    dent = CROWNED.load / 2 * cells.COMPLIANCE / 0.064
    assert sinks(CROWNED, joint(0.06)) == approx(alone - dent, abs=1e-6)
