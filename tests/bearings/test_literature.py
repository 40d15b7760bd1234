"""Figures from outside this code: the five papers, their recomputation, and other programs.

docs/bearing-methods.md names the source of each.
"""

import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from cranesim import bearings as b
from cranesim.bearings.laws import element_loads

SIZE_1318 = b.Bearing(
    type="self_aligning_ball",
    elements_per_row=15,
    element_diameter=23.812e-3,
    pitch_diameter=0.14,
    contact_angle=math.radians(8.5),
)
SIZE_2726 = b.Bearing(
    type="cylindrical_roller",
    elements_per_row=14,
    element_diameter=0.032,
    roller_length=0.052,
    pitch_diameter=0.19,
)
LOADS = [1e3, 5e3, 20e3, 40e3]


@pytest.mark.parametrize(
    ("law", "clearance", "micrometres"),
    [
        ("chernyshenko", 0, [6.555, 19.225, 48.649, 77.452]),
        ("chernyshenko-printed", 0, [0.150, 0.595, 2.051, 3.867]),
        ("handbook", 0, [7.489, 21.898, 55.180, 87.593]),
        ("hertz", 0, [6.528, 19.087, 48.097, 76.349]),
        ("hertz", 35e-6, [26.359, 39.549, 69.124, 97.498]),
    ],
)
def test_deflections_of_1318(law, clearance, micrometres):
    spring = b.make_spring(SIZE_1318, law, clearance=clearance)
    assert 1e6 * spring.deflection(LOADS) == approx(micrometres, rel=1e-3, abs=5e-4)
    assert bool(spring.warnings) == (law == "chernyshenko-printed")


def test_stiffnesses_and_ball_loads_of_1318():
    spring = b.make_spring(SIZE_1318)
    deflections = spring.deflection(LOADS)
    assert LOADS / deflections / 1e6 == approx([152.55, 260.08, 411.11, 516.45], rel=1e-3)
    assert spring.tangent_stiffness(deflections) / 1e6 == approx(
        [228.34, 388.72, 613.19, 769.19], rel=1e-3
    )
    assert [element_loads(SIZE_1318, "chernyshenko", f, 0)[0] for f in LOADS] == approx(
        [147.2, 736.1, 2944.4, 5888.8], rel=1e-3
    )
    assert [element_loads(SIZE_1318, "hertz", f, 35e-6)[0] for f in LOADS] == approx(
        [232.7, 913.9, 3274.2, 6316.0], rel=1e-3
    )


@pytest.mark.parametrize(
    ("clearance", "micrometres", "load"), [(0, 18.829, 14593), (1e-4, 77.467, 22200)]
)
def test_cylindrical_rollers_meet_two_other_packages(clearance, micrometres, load):
    state = b.load_distribution(SIZE_2726, 50e3, clearance=clearance)
    assert (1e6 * state.deflection, state.loads[0]) == approx((micrometres, load), rel=1e-3)


def test_stribecks_constants():
    balls = b.Bearing(
        type="deep_groove_ball", elements_per_row=60, element_diameter=0.004, pitch_diameter=0.1
    )
    rollers = replace(balls, type="cylindrical_roller", roller_length=0.01)
    assert [
        60 * b.load_distribution(own, 1e3).loads[0] / 1e3 for own in (balls, rollers)
    ] == approx([4.37, 4.08], abs=0.006)


def test_gaidamakas_printed_table_is_that_of_balls():
    balls = replace(SIZE_2726, type="deep_groove_ball")
    assert b.gaidamaka_loads(balls, 50e3).loads == approx([15617, 13356, 7689, 1639], rel=1e-3)
    assert b.gaidamaka_loads(balls, 50e3).loads == approx([15614, 13354, 7687, 1641], rel=1.5e-3)


@pytest.mark.parametrize(
    ("count", "loads", "micrometres", "tangential"),
    [
        (14, [14520, 12965, 8697, 2860], 19.3, [1.14, 1.38, 0.57]),
        (15, [13531, 12265, 8751, 3798], 18.1, [0.95, 1.24, 0.69]),
        (16, [12698, 11653, 8721, 4491], 17.1, [0.80, 1.11, 0.75]),
    ],
)
def test_gaidamakas_rollers(count, loads, micrometres, tangential):
    found = b.gaidamaka_loads(replace(SIZE_2726, elements_per_row=count), 50e3)
    assert found.loads == approx(loads, abs=1)
    assert 1e6 * found.approach == approx(micrometres, abs=0.05)
    assert found.tangential_forces[1:] == approx(tangential, abs=0.005)


def test_gaidamaka_with_clearance():
    found = b.gaidamaka_loads(SIZE_2726, 50e3, clearance=1e-5)
    assert found.loads == approx([15609, 13534, 7876, 412], abs=1)
    assert found.tangential_forces[1] == approx(1.6, abs=0.05)
    assert found.load_zone == approx(
        math.acos(5e-6 / (5e-6 + found.approach)), abs=2e-3
    )  # 2014, equation 3


@pytest.mark.parametrize(
    ("count", "printed"),
    [(14, [15690, 13624, 7596]), (15, [14928, 13240, 8132]), (16, [14292, 12813, 8362])],
)
def test_rigid_rings_are_near_the_papers_stiffest(count, printed):
    assert b.gaidamaka_loads(
        replace(SIZE_2726, elements_per_row=count), 50e3, clearance=1e-5
    ).loads[:3] == approx(printed, rel=0.05)


@pytest.mark.parametrize(
    ("outside", "loads", "papers_load", "micrometres"),
    [
        (0.290, [14407, 13053, 8927, 2111], 15179, 40),
        (0.324, [14739, 13203, 8636, 1577], 15600, 14),
        (0.358, [15005, 13308, 8404, 1200], 15690, 7),
    ],
)
def test_a_bending_ring(outside, loads, papers_load, micrometres):
    ring = b.OuterRing(width=0.08, outside_diameter=outside)
    assert b.gaidamaka_loads(SIZE_2726, 50e3, clearance=1e-5, ring=ring).loads == approx(
        loads, abs=1
    )
    assert 1e6 * ring.pinched_deflection(SIZE_2726, papers_load) == approx(micrometres, abs=1)


def test_nakhatakyans_crown():
    own = b.crown(load=15e3, length=0.052, crown_length=0.01, constant=7.2)
    assert (own.radius, own.end_load, own.middle_load, own.approach, own.stress_ratio) == approx(
        (4.407, 2206, 10588, 11.34e-6, 1.071), rel=5e-4
    )
    assert b.disc_constant(SIZE_2726, 15e3) == approx(7.2, abs=0.05)
    crowned = replace(SIZE_2726, roller_profile="crowned", crown_radius=4.407, crown_length=0.01)
    discs = b.roller_load(crowned, 15e3, constant=7.2)
    assert (discs.approach, discs.load_per_length.max() * 0.032) == approx(
        (11.34e-6, 10588), rel=1e-3
    )
    assert discs.pressure.max() / b.roller_load(SIZE_2726, 15e3).pressure.max() == approx(
        1.071, abs=1e-3
    )
    assert not discs.edge_loaded


def test_a_tilted_straight_roller_has_a_triangle_of_load():
    # The triangle's area is the load, and its slope E θ / K.
    found = b.roller_load(SIZE_2726, 15e3, tilt=2e-3, constant=7.2)
    assert found.approach + 2e-3 * 0.026 == approx(
        math.sqrt(2 * 15e3 * 2e-3 * 7.2 / 210e9), rel=1e-3
    )
    assert found.edge_loaded and found.load_per_length[0] == 0


@pytest.mark.parametrize(
    ("bore", "radial", "axial", "rpm", "hours", "name", "required"),
    [
        (60, 2972, 0, 100, 10000, "1000912", 15125),
        (60, 2972, 0, 200, 10000, "112", 19057),
        (60, 2972, 0, 600, 13000, "212", 29997),
        (60, 2972, 0, 2000, 22000, "312", 53398),
        (55, 1797, 522, 400, 10000, "1000911", 15594),
        (55, 1797, 522, 1200, 15000, "111", 27277),
        (55, 1797, 522, 2000, 25000, "211", 41378),
    ],
)
def test_glukhenkys_examples(bore, radial, axial, rpm, hours, name, required):
    chosen = b.select_bearing(
        "deep_groove_ball",
        bore=bore / 1e3,
        radial=radial,
        axial=axial,
        speed=rpm / 60,
        life=3600 * hours,
    ).chosen
    assert (chosen.row.designation, chosen.required_rating) == (name, approx(required, abs=1))


def test_ratings_from_geometry():
    ratios = [0.05, 0.10, 0.15, 0.20, 0.25]
    balls = [
        b.Bearing(
            type="self_aligning_ball",
            elements_per_row=5,
            element_diameter=r / 10,
            pitch_diameter=0.1,
        )
        for r in ratios
    ]
    f0 = [b.static_rating(own) / (10 * (1e3 * own.element_diameter) ** 2) for own in balls]
    assert f0 == approx([2.143, 2.352, 2.571, 2.800, 3.038], abs=1e-3)
    own = replace(SIZE_2726, roller_length=0.044)  # its maker's catalogue
    assert (b.dynamic_rating(own), b.static_rating(own)) == approx((554e3, 722e3), rel=5e-3)
    assert (b.dynamic_rating(SIZE_1318), b.static_rating(SIZE_1318)) == approx(
        (117e3, 44.5e3), rel=5e-3
    )


def test_life_by_hand():
    own = b.lookup("1318")
    assert b.rating_life(own, 11.7e3) == approx(1e9)
    assert b.rating_life(own, 11.7e3, reliability=0.99) == approx(0.25e9)
    assert b.rating_life(own, [11.7e3, 23.4e3], turns=[3, 1]) == approx(1e9 / (11 / 4))
    assert b.rating_life(b.lookup("22216"), 21.2e3) == approx(1e6 * 10 ** (10 / 3))


@pytest.mark.parametrize(
    ("name", "count", "sizes"),
    [
        ("1310", 13, [14.28]),
        ("1312", 16, [15.79]),
        ("1316", 15, [20.56]),
        ("1318", 15, [23.78]),
        ("22216", 19, [15.7, 12.2]),
        ("22320", 15, [28.8, 30.6]),
    ],
)
def test_estimates_meet_an_independent_solution(name, count, sizes):
    """That solution rounded the count of rollers last; ours sizes them for the whole count."""
    own = b.lookup(name)
    assert own.elements_per_row == count
    assert [1e3 * own.element_diameter, 1e3 * own.roller_length][: len(sizes)] == approx(
        sizes, rel=1e-3 if own.has_balls else 1.5e-2
    )


@pytest.mark.parametrize("y1", np.linspace(2.2, 2.5, 7))
def test_the_estimate_for_1205_meets_its_published_geometry(y1):
    row = b.CatalogueRow(
        type="self_aligning_ball",
        bore=0.025,
        outside_diameter=0.052,
        width=0.015,
        dynamic_rating=12.2e3,
        static_rating=3.3e3,
        y1=y1,
    )
    own = b.from_row(row)  # doi:10.1016/j.dib.2024.110620
    assert (own.elements_per_row, own.element_diameter, own.pitch_diameter) == approx(
        (12, 7.12e-3, 38.09e-3), rel=0.05
    )
