"""Undamped, energy changes only by the work of the wheels' paths and of the drive."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad

from cranesim.solvers.laws import hold_spans, laws_of
from cranesim.solvers.placing import enter, place
from cranesim.solvers.statics import forces_at
from cranesim.solvers.system import BEARING, CONTACT, DRIVE, ELASTIC_CONTACT, PAD, ROPE
from tests.support import BOGIES, GIRDERS, HEIGHTS, POINT, UNDAMPED, samples, stand, workshop

BRIEF = {"travel.start": "0.2 m", "travel.end": "0.35 m", "solver.mode_cutoff": "1 kHz"}


def energy(standing, state, time):
    system, spring, size = standing.model.system, standing.model.spring, standing.model.system.size
    q, v, spans = standing.rest.position + state[:size], state[size : 2 * size], state[2 * size :]
    laws = laws_of(system)
    leg = system.legs[-1 if time else 0]
    hold_spans(system, laws, leg.spans, 0 * spans)
    enter(laws, leg.stops[0], leg.stops[-1])
    place(laws, time)
    squeezes = system.coupling @ q
    forces = forces_at(laws, np.append(squeezes, 0 * squeezes), spans)[0]
    heights, rates = np.split(spans, 2)
    total = (
        v @ system.mass @ v
        + q @ system.stiffness @ q
        + rates @ rates
        + np.sum((laws.frequencies * heights) ** 2)
    ) / 2 - system.load @ q

    def stored(wheel):
        """The work of pressing it in from clear of the rail."""

        def force(lift):
            return forces_at(laws, np.append(squeezes - lift, 0 * squeezes), spans)[0][wheel]

        return quad(force, 0, 5e-4, epsabs=1e-6, limit=200, points=[2e-5, 5e-5, 1e-4])[0]

    for number, (connector, squeeze) in enumerate(zip(system.connectors, squeezes, strict=True)):
        if connector.kind in (CONTACT, ELASTIC_CONTACT):
            total += stored(number)
        elif connector.kind == PAD:
            total += forces[number] ** 2 / (2 * connector.stiffness)
        elif connector.kind == BEARING:
            total += connector.stiffness * spring.energy(squeeze)
        elif connector.kind == ROPE:
            total += connector.stiffness * max(squeeze, 0) ** 2 / 2
    return total


@pytest.mark.parametrize("method", ["DOP853", "fast"])
def test_energy_is_constant_in_free_vibration(method):
    standing = stand(
        workshop(UNDAMPED, BRIEF, {"runway.joints": None, "axle_box.clearance": "35 um"})
    )
    system, kicked = standing.model.system, standing.rest.start.copy()
    kicked[system.size : system.size + 4] = [0.3, -0.2, 0.1, 0.4]
    times, rows, state = samples(system, replace(standing.rest, start=kicked), method, 1e-8)
    given = energy(standing, kicked, 0) - energy(standing, standing.rest.start, 0)
    assert rows[:, :4].min() == 0  # hard enough to lift a wheel
    assert energy(standing, state, times[-1]) == approx(
        energy(standing, kicked, 0), abs=2e-3 * given
    )


PARTS = {
    "plain": {},
    "rigid box on a flat rail": {"axle_box.law": "rigid", "runway.rail.crown_radius": None},
    "balancers": BOGIES | {"runway.joints[0].position": "2.4 m"},
    "shear": {"crane.girders.shear_area": "100 cm^2", "crane.end_carriages.shear_area": "60 cm^2"},
    "pad": {"runway.rail": "A65", "runway.pad": {"modulus": "600 N/mm^2", "damping_ratio": 0}},
    "girders": GIRDERS
    | {"runway.girders.damping_ratio": 0, "runway.girders.seat_stiffness": "400 kN/mm"},
    "pad on girders": GIRDERS
    | {"runway.girders.damping_ratio": 0, "runway.girders.seat_stiffness": "400 kN/mm"}
    | {"runway.rail": "A65", "runway.pad": {"modulus": "100 N/mm^2", "damping_ratio": 0}},
    "column beside the joint": GIRDERS
    | {"runway.girders.damping_ratio": 0, "runway.girders.seat_stiffness": "100 kN/mm"}
    | {"runway.girders.first_column": "2.09 m"},
    "ending on both ends": {"travel.end": "0.2322 m"},
    "ramp": {"runway.joints[0].kind": "ramp", "runway.joints[0].length": "20 mm"},
    "mitre": {"runway.joints[0].kind": "mitred"},
    "weld": {"runway.joints[0].kind": "welded", "runway.joints[0].gap": None}
    | {"runway.joints[0].length": "30 mm", "runway.joints[0].height": "-0.5 mm"},
    "wheel faults": {
        "wheels.faults": [
            {"wheel": "R1", "kind": "flat", "length": "30 mm", "position": "2.05 m"},
            {"wheel": "L2", "kind": "out_of_round", "amplitude": "0.3 mm", "lobes": 3},
        ]
    },
    "dip": {
        "runway.joints[0].kind": "dipped",
        "runway.joints[0].length": "90 mm",
        "runway.joints[0].depth": "1 mm",
    },
    "start and swing": HEIGHTS | {"travel.acceleration": "2 m/s^2", "travel.settling_time": "0 s"},
}


@pytest.mark.parametrize("method", ["DOP853", "fast"])
@pytest.mark.parametrize("part", PARTS)
@pytest.mark.parametrize("contact", [{}, POINT], ids=["elastic", "point"])
def test_over_a_joint_energy_changes_by_the_work_done(part, method, contact):
    standing = stand(workshop(UNDAMPED, BRIEF, PARTS[part], contact))
    system = standing.model.system
    times, rows, state = samples(system, standing.rest, method, 1e-8)
    work = -np.trapezoid(
        rows[:, system.outputs["along"]].sum(axis=1), system.motion.position(times)
    )
    if system.connectors[-1].kind == DRIVE:
        work -= np.trapezoid(
            rows[:, len(system.connectors) - 1], rows[:, system.outputs["deflections"][-1]]
        )
    change = energy(standing, state, times[-1]) - energy(standing, standing.rest.start, 0)
    assert abs(work) > 0.3
    assert change == approx(work, rel=5e-4, abs=0.005)
