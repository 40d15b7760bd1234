"""workshop-step in Exudyn, on cranesim's reduced frame, set up to be as fast as it can be.

The rope, which never goes slack here, is put into the linear matrices. The bearing is a power law
through its curve at the static and the peak load. Force laws are symbolic: no step runs Python.
"""

import math
import time

import exudyn
import numpy as np
from exudyn import itemInterface as items
from exudyn.utilities import CreateSymbolicUserFunction

from cranesim.plant.loading import plant_of
from cranesim.simulation.solving import stand

sym = exudyn.symbolic


def _contact_force(connector, squeezed, start, speed, joint, radius):
    def height_and_slope(x):
        corners = (
            (joint.position - joint.gap / 2, 0.0),
            (joint.position + joint.gap / 2, joint.step),
        )
        leaving = sym.min(sym.max(x - corners[0][0], 0.0), radius / 2)
        arriving = sym.min(sym.max(corners[1][0] - x, 0.0), radius / 2)
        first, second = (sym.sqrt(radius**2 - run * run) for run in (leaving, arriving))
        on_first = first > second + joint.step
        height = sym.max(first, second + joint.step) - radius
        return height, sym.IfThenElse(on_first, -leaving / first, arriving / second)

    def force(mbs, t, number, displacement, velocity, stiffness, damping, offset):
        height, slope = height_and_slope(start + speed * t) if joint else (0.0, 0.0)
        squeeze = sym.max(squeezed + height - displacement, 0.0)
        rate = slope * speed - velocity
        return -sym.max(
            connector.stiffness * squeeze * sym.sqrt(squeeze) * (1 + connector.damping * rate), 0.0
        )

    return force


def _bearing_force(connector, squeezed, static, exponent):
    def force(mbs, t, number, displacement, velocity, stiffness, damping, offset):
        ratio = sym.max(1 + displacement / squeezed, 0.0)
        return static * sym.pow(ratio, exponent) + connector.damping * velocity

    return force


def solve(scenario, step):
    """Seconds that the solve took, and the peaks of the wheels and of the axle boxes."""
    standing = stand(plant_of(scenario))
    system, rest, spring = standing.model.system, standing.rest, standing.model.spring
    size, squeezes = system.size, system.coupling @ rest.position
    rope, along = system.connectors[8], np.outer(system.coupling[8], system.coupling[8])
    container = exudyn.SystemContainer()
    mbs = container.AddSystem()
    zeros = [0.0] * size
    node = mbs.AddNode(
        items.NodeGenericODE2(
            numberOfODE2Coordinates=size,
            referenceCoordinates=zeros,
            initialCoordinates=zeros,
            initialCoordinates_t=zeros,
        )
    )
    mbs.AddObject(
        items.ObjectGenericODE2(
            nodeNumbers=[node],
            massMatrix=system.mass,
            stiffnessMatrix=system.stiffness + rope.stiffness * along,
            dampingMatrix=system.damping + rope.damping * along,
            forceVector=system.coupling[:8].T @ rest.forces[:8],
        )
    )
    ground = mbs.AddMarker(
        items.MarkerNodeCoordinate(nodeNumber=mbs.AddNode(items.NodePointGround()), coordinate=0)
    )
    functions, sensors = [], []

    def connect(first, second, force):
        functions.append(
            CreateSymbolicUserFunction(
                mbs,
                force,
                "springForceUserFunction",
                itemTypeName="ObjectConnectorCoordinateSpringDamper",
            )
        )
        spring = mbs.AddObject(
            items.CoordinateSpringDamper(
                markerNumbers=[first, second], springForceUserFunction=functions[-1]
            )
        )
        sensors.append(
            mbs.AddSensor(
                items.SensorObject(
                    objectNumber=spring,
                    storeInternal=True,
                    writeToFile=False,
                    outputVariableType=exudyn.OutputVariableType.Force,
                )
            )
        )

    for number, wheel in enumerate(plant_of(scenario).crane.wheels):
        box = system.coupling[4 + number]
        own, corner = (
            mbs.AddMarker(items.MarkerNodeCoordinate(nodeNumber=node, coordinate=int(at)))
            for at in (box.argmax(), box.argmin())
        )
        joint = scenario.runway.joints[0] if wheel.side == "left" else None
        start, radius = scenario.travel.start + wheel.offset, scenario.wheels.diameter / 2
        connect(
            ground,
            own,
            _contact_force(
                system.connectors[number],
                float(squeezes[number]),
                start,
                scenario.travel.speed,
                joint,
                radius,
            ),
        )
        static, squeezed = float(rest.forces[4 + number]), float(squeezes[4 + number])
        exponent = math.log(1.5) / math.log(spring.deflection(0.75 * static) / squeezed)
        connect(
            corner, own, _bearing_force(system.connectors[4 + number], squeezed, static, exponent)
        )
    mbs.Assemble()
    settings = exudyn.SimulationSettings()
    stepping = settings.timeIntegration
    stepping.endTime = system.motion.duration
    stepping.numberOfSteps = round(system.motion.duration / step)
    stepping.verboseMode = 0
    stepping.generalizedAlpha.spectralRadius = 0.9
    stepping.newton.useModifiedNewton = True
    stepping.newton.relativeTolerance, stepping.newton.absoluteTolerance = 1e-4, 1e-1
    settings.solution.file.write = False
    settings.solution.sensors.writePeriod = step
    started = time.perf_counter()
    exudyn.SolveDynamic(mbs, settings)
    seconds = time.perf_counter() - started
    peaks = np.array([np.abs(mbs.GetSensorStoredData(sensor)[:, 1]).max() for sensor in sensors])
    return seconds, peaks[::2], peaks[1::2]
