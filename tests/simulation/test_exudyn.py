"""A crane with balancers, built in Exudyn from its own rigid bodies and joints."""

import math

import numpy as np
import pytest
from pytest import approx

from tests.support import BOGIES, POINT, RIGID_FRAME, G, fast, wheel_figures

exudyn = pytest.importorskip("exudyn")

SPAN, BASE, BOGIE, RADIUS, SPEED, STEP = 16.5, 3.5, 0.8, 0.25, 1.25, 1e-3
DURATION, JOINT = 0.2, 2.2
CONTACT = 4 / 3 * 210e9 / (2 * 0.91) * math.sqrt(RADIUS)  # a crown as round as the wheel


def rail(x):
    ahead = min(max(JOINT - x, 0), RADIUS / 2)
    arc = STEP + math.sqrt(RADIUS**2 - ahead**2) - RADIUS
    return (arc, ahead / math.sqrt(RADIUS**2 - ahead**2)) if arc > 0 else (0, 0)


def simulate_in_exudyn():
    from exudyn import itemInterface as items
    from exudyn.utilities import RigidBodyInertia

    container = exudyn.SystemContainer()
    mbs = container.AddSystem()
    ground, gravity, logs = mbs.CreateGround(), [0, 0, -G], []
    girders, carriages = 2 * SPAN * 190, 2 * BASE * 140
    roll = girders * SPAN**2 / 12 + carriages * SPAN**2 / 4 + 2000 * 0.6**2
    pitch = (girders + 2000) * 0.7**2 + carriages * BASE**2 / 12
    mass = girders + carriages + 2000

    def body(mass, roll, pitch, place):
        inertia = RigidBodyInertia(mass, np.diag([roll, pitch, roll + pitch]))
        return mbs.CreateRigidBody(inertia=inertia, referencePosition=place, gravity=gravity)

    def vertical(lower, upper, push):
        """`push(t, approach, its rate)` drives two points apart."""
        markers = [
            mbs.AddMarker(items.MarkerBodyPosition(bodyNumber=b, localPosition=p))
            for b, p in (lower, upper)
        ]
        link = items.CartesianSpringDamper(
            markerNumbers=markers,
            springForceUserFunction=lambda _, t, n, u, v, k, c, o: [0, 0, -push(t, -u[2], -v[2])],
        )
        sensor = items.SensorObject(
            objectNumber=mbs.AddObject(link),
            storeInternal=True,
            writeToFile=False,
            outputVariableType=exudyn.OutputVariableType.Force,
        )
        logs.append(mbs.AddSensor(sensor))

    frame = body(mass, roll, pitch, [0, 0, 0])
    box_load = G * (mass + 5050 + 4 * 200) / 8
    sunk = ((box_load + 130 * G) / CONTACT) ** (2 / 3)
    for y in (-SPAN / 2, SPAN / 2):
        for x in (BASE / 2, -BASE / 2):
            balancer = body(200, 1e-3, 200 * BOGIE**2 / 12, [x, y, 0])
            mbs.CreateRevoluteJoint(
                itemNumbers=[frame, balancer], position=[x, y, 0], axis=[0, 1, 0]
            )
            for lever in (BOGIE / 2, -BOGIE / 2):
                wheel = mbs.CreateMassPoint(
                    referencePosition=[x + lever, y, 0], mass=130, gravity=gravity
                )

                def contact(t, approach, rate, start=x + lever, left=y < 0):
                    height, slope = rail(start + SPEED * t) if left else (0, 0)
                    return max(
                        CONTACT
                        * max(sunk + approach + height, 0) ** 1.5
                        * (1 + 0.5 * (rate + slope * SPEED)),
                        0,
                    )

                vertical((ground, [x + lever, y, 0]), (wheel, [0, 0, 0]), contact)
                vertical(
                    (wheel, [0, 0, 0]),
                    (balancer, [lever, 0, 0]),
                    lambda t, u, v: box_load + 6e8 * u + 1e4 * v,
                )
    payload = mbs.CreateMassPoint(mass=5050, gravity=gravity)
    vertical(
        (frame, [0, 0, 0]),
        (payload, [0, 0, 0]),
        lambda t, u, v: 5050 * G + 2.5e6 * u + 0.04 * math.sqrt(2.5e6 * 5050) * v,
    )
    mbs.Assemble()
    settings = exudyn.SimulationSettings()
    stepping = settings.timeIntegration
    stepping.endTime, stepping.numberOfSteps, stepping.verboseMode = DURATION, 8000, 0
    stepping.newton.useModifiedNewton = True
    settings.solution.file.write, settings.solution.sensors.writePeriod = False, DURATION / 8000
    mbs.SolveDynamic(settings)
    return np.array([np.abs(mbs.GetSensorStoredData(log)[:, 3]) for log in logs])


def test_a_frame_with_balancers_agrees_with_exudyn():
    theirs = simulate_in_exudyn()
    ours = fast(
        POINT,
        BOGIES,
        RIGID_FRAME,
        {
            "axle_box": {"stiffness": "3e8 N/m"},
            "runway.rail.crown_radius": f"{RADIUS} m",
            "runway.joints[0]": {"side": "left", "position": f"{JOINT} m", "step": f"{STEP} m"},
            "travel.end": f"{SPEED * DURATION} m",
        },
    )
    wheels, boxes, peaks = theirs[0:16:2], theirs[1:16:2], wheel_figures(ours, "peak")
    assert peaks[0] > 2 * wheel_figures(ours, "static")[0]
    assert wheel_figures(ours, "static") == approx(wheels[:, 0], rel=0.002)
    assert peaks == approx(wheels.max(axis=1), rel=0.015)
    assert wheel_figures(ours, "minimum") / peaks == approx(wheels.min(axis=1) / peaks, abs=0.015)
    assert wheel_figures(ours, "axle_box_peak") == approx(boxes.max(axis=1), rel=0.025)
    assert ours["rope"]["peak"] == approx(theirs[16].max(), rel=0.01)
