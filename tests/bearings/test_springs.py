"""Properties that every spring and every load distribution must have."""

import math
import subprocess
import sys
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy.integrate import quad

from cranesim import InputError
from cranesim import bearings as b
from cranesim.bearings.element import contact_stress, element_approach, point_contacts
from cranesim.hertz import line_pressure

NAMED = [("1318", law) for law in ("chernyshenko", "chernyshenko-printed", "handbook", "hertz")]
NAMED += [("22216", "handbook"), ("22216", "hertz"), ("2726", "hertz"), ("212", "hertz")]
springs = st.builds(
    lambda named, clearance, factor, pad: b.make_spring(
        b.lookup(named[0]),
        named[1],
        clearance=clearance,
        stiffness_factor=factor,
        pad_stiffness=pad,
    ),
    st.sampled_from(NAMED),
    st.sampled_from([0, 2e-5, 1e-4]),
    st.floats(0.01, 100),
    st.sampled_from([None, 5e7]),
)


@given(springs, st.floats(1, 1e6))
def test_force_deflection_stiffness_and_energy_agree(spring, force):
    deflection = spring.deflection(force)
    nudge = 1e-5 * (deflection - spring.free_play)
    assert spring.force(deflection) == approx(force, rel=1e-6)
    assert spring.force(-deflection) == -spring.force(deflection)
    slope = (spring.force(deflection + nudge) - spring.force(deflection - nudge)) / (2 * nudge)
    assert spring.tangent_stiffness(deflection) == approx(slope, rel=1e-3)
    assert spring.energy(-deflection) == approx(
        quad(spring.force, spring.free_play, deflection, epsabs=0, epsrel=1e-5)[0], rel=1e-4
    )
    assert np.all(np.diff(spring.force(np.linspace(spring.free_play, 3 * deflection, 500))) > 0)


def test_scalars_and_arrays_keep_their_shape():
    spring = b.make_spring(stiffness=2e8, clearance=4e-5)
    grid = np.array([[-3e-5, 1e-5], [0, 7e-5]])
    assert spring.force(grid) == approx(np.array([[-2e3, 0], [0, 1e4]]))
    assert spring.tangent_stiffness(grid) == approx(np.array([[2e8, 0], [0, 2e8]]))
    assert spring.energy(grid) == approx(np.array([[0.01, 0], [0, 0.25]]))
    assert spring.deflection([0, 1e4, 1e9]) == approx([0, 7e-5, 5 + 2e-5])
    assert all(
        isinstance(f(3e-5), float)
        for f in (spring.force, spring.energy, spring.tangent_stiffness, spring.deflection)
    )


def test_the_factor_divides_the_elastic_deflection_and_a_pad_adds_its_own():
    own = b.lookup("1318")
    elastic = b.make_spring(own, clearance=0).deflection(2e4)
    assert b.make_spring(own, stiffness_factor=4, pad_stiffness=1e8).deflection(2e4) == approx(
        elastic / 4 + 17.5e-6 + 2e-4, rel=1e-5
    )


@given(
    st.sampled_from(["1318", "22216", "2726", "212"]),
    st.integers(3, 10),
    st.floats(100, 1e5),
    st.floats(0, 1e-4),
    st.floats(0, 1),
)
def test_the_ring_is_in_equilibrium_at_any_cage_angle(name, count, load, clearance, turn):
    own = replace(b.lookup(name), elements_per_row=count)
    state = b.load_distribution(
        own, load, clearance=clearance, cage_angle=round(turn, 6) * 2 * math.pi / count
    )
    resultant = own.rows * own.cos_contact_angle * (state.loads @ np.exp(1j * state.angles))
    assert resultant == approx(load, rel=1e-6)


def test_ripple_repeats_with_the_pitch_and_fades_with_more_elements():
    few, many = (
        b.stiffness_ripple(replace(b.lookup("1318"), elements_per_row=z), 1e4, clearance=5e-5)
        for z in (7, 17)
    )
    assert few.tangent_stiffness == approx(few.tangent_stiffness[::-1], rel=1e-5)
    assert few.relative > many.relative > 0


def test_a_spherical_roller_goes_from_point_to_line_contact():
    own = b.lookup("22216")
    assert element_approach(own, 100) == approx(
        sum(c.approach for c in point_contacts(own)) * 100 ** (2 / 3)
    )
    palmgren = 2e-3 * 3.84e-5 * (2e5**0.9 - 1e5**0.9) / (1e3 * own.roller_length) ** 0.8
    assert element_approach(own, 2e5) - element_approach(own, 1e5) == approx(palmgren, rel=1e-3)
    line = line_pressure(1e6 / own.roller_length, 2 / own.element_diameter + 1 / own.inner_radius)
    assert contact_stress(own, 1e6) == approx(line, rel=0.02)


def test_a_crown_softens_the_spring_as_nakhatakyans_discs_say():
    straight = replace(b.lookup("2726"), roller_length=0.052)
    crowned = replace(straight, roller_profile="crowned", crown_radius=4.407, crown_length=0.01)
    assert element_approach(crowned, 15e3) / element_approach(straight, 15e3) == approx(
        1.071**2, rel=0.02
    )
    assert b.make_spring(crowned).deflection(5e4) > b.make_spring(straight).deflection(5e4) + 2e-6


def test_a_measured_table_passes_through_its_points_and_goes_on_straight():
    spring = b.measured_spring([0, 1e-5, 2e-5, 5e-5, 1e-4], [0, 0, 1e3, 8e3, 27e3])
    assert spring.force([5e-6, 2e-5, 5e-5, 1e-4]) == approx([0, 1e3, 8e3, 27e3])
    assert spring.force(2.6e-4) - spring.force(1.8e-4) == approx(spring.force(1.8e-4) - 27e3)
    assert spring.measured_to == 27e3


@pytest.mark.parametrize(
    ("function", "fault"),
    [
        (lambda _, f: np.sin(f / 1e4), "monotone"),
        (lambda _, f: np.sqrt(1e5 - f), "finite"),
        (lambda _, f: 1 / 0, "failed"),
        (lambda _, f: 3.0, "failed"),
    ],
)
def test_a_bad_law_is_refused_by_name(function, fault):
    function.__name__ = "my_law"
    with pytest.raises(InputError, match=f'"my_law" .*{fault}'):
        b.make_spring(law=function)


def test_the_package_stands_alone():
    code = (
        "import sys, cranesim.bearings; print(*sorted({'numba', 'matplotlib', 'h5py', 'pint'} & "
        "set(sys.modules)))"
    )
    assert (
        subprocess.run(
            [sys.executable, "-c", code], capture_output=True, text=True, check=True
        ).stdout.strip()
        == ""
    )
