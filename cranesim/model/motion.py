"""The prescribed travel: a start, a cruise and a stop."""

import math

import numpy as np

from cranesim.plant import Travel
from cranesim.solvers.system import Motion


def travel_motion(
    start: float,
    end: float,
    speed: float,
    acceleration: float | None = None,
    deceleration: float | None = None,
    settling_time: float = 0.0,
) -> Motion:
    """A ramp without its acceleration is left out. A short travel may not reach `speed`."""
    way, distance = math.copysign(1.0, end - start), abs(end - start)
    ramps = [1 / rate if rate else 0.0 for rate in (acceleration, deceleration)]
    if sum(ramps):
        speed = min(speed, math.sqrt(2 * distance / sum(ramps)))
    parts = [
        (speed * ramps[0], 0.0, acceleration or 0.0),
        (distance / speed - speed * sum(ramps) / 2, speed, 0.0),
        (speed * ramps[1], speed, -(deceleration or 0.0)),
        (settling_time if deceleration else 0.0, 0.0, 0.0),
    ]
    phases, time, position = [], 0.0, start
    for duration, velocity, rate in parts:
        if duration > 1e-8:
            phases.append([time, position, way * velocity, way * rate])
            time += duration
            position += way * (velocity + rate * duration / 2) * duration
    return Motion(np.array(phases), time, end)


def motion_of(travel: Travel) -> Motion:
    ramps = travel.acceleration, travel.deceleration
    return travel_motion(travel.start, travel.end, travel.speed, *ramps, travel.settling_time)
