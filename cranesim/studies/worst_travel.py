"""Travels that may be worse than the given one: at a resonance, and with an ill-timed stop."""

import math
from collections.abc import Iterator

import numpy as np

from cranesim.base import FloatArray, Json
from cranesim.model.motion import travel_motion
from cranesim.plant import Plant
from cranesim.simulation.solving import one_thread, stand

STEADY: Json = dict.fromkeys(("travel.acceleration", "travel.deceleration"))
_FLAT_MODES = 3  # higher ones have faded before a flat comes round again
_BUILD_UP = 5.0  # time constants; three would do, but a mode may have less damping than its parts
_LONGEST_RUN = 60.0  # m
_ALIKE = 0.005


def resonances(plant: Plant, top: float) -> list[tuple[float, float]]:
    """Speeds below `top` at which a faulty wheel beats time with a mode, each with its frequency.

    Lobes shake the crane at one frequency. A flat does so at every multiple of its turning rate,
    and of those speeds the highest strikes hardest and most often.
    """
    faults = [fault for wheel in plant.crane.wheels for fault in wheel.faults]
    lobes = {fault.lobes for fault in faults if fault.kind == "out_of_round" and fault.amplitude}
    flats = any(fault.kind == "flat" and fault.length for fault in faults)
    if not (lobes or flats):
        return []
    with one_thread():
        frequencies = stand(plant).frequencies.tolist()
    turn = math.pi * plant.crane.wheelset.diameter
    beats = [(f, count) for f in frequencies for count in sorted(lobes)]
    beats += [(f, math.floor(f * turn / top) + 1) for f in frequencies[: _FLAT_MODES * flats]]
    found: list[tuple[float, float]] = []
    for frequency, count in beats:
        speed = float(f"{frequency * turn / count:.4g}")
        if top / 100 < speed < top and all(abs(speed / v - 1) > _ALIKE for v, _ in found):
            found.append((speed, frequency))
    return found


def build_up(plant: Plant, speed: float, frequency: float) -> float:
    """The distance in which a resonance all but reaches its height."""
    damping = min(plant.crane.damping_ratio, plant.crane.hoist.damping_ratio)
    return min(speed * _BUILD_UP / max(2 * math.pi * frequency * damping, 1e-9), _LONGEST_RUN)


def _pull(plant: Plant, speed: float, distance: float, period: float) -> tuple[float, float]:
    """The greatest traction of a rigid crane with a pendulum, and how long after the stop it is."""
    travel, hoist = plant.travel, plant.crane.hoist
    motion = travel_motion(0, distance, speed, travel.acceleration, travel.deceleration)
    moments = np.append(motion.phases[:, 0], motion.duration)
    jumps = np.diff(np.append(motion.phases[:, 3], 0.0), prepend=0.0)
    times = moments[-2] + np.linspace(0, moments[-1] - moments[-2] + period, 400)
    since: FloatArray = times[:, None] - moments
    ratio = min(hoist.swing_damping_ratio, 0.99)
    root = 2 * math.pi / period * complex(-ratio, math.sqrt(1 - ratio**2))
    # The payload's own acceleration, after a unit step in the crane's.
    follows = 1 - (np.exp(root * np.maximum(since, 0)) * root / (1j * root.imag)).real
    carried = plant.crane.loaded_mass - hoist.hanging_mass
    pull = np.abs(((since >= 0) * (carried + hoist.hanging_mass * follows)) @ jumps)
    return float(pull.max()), float(times[pull.argmax()] - motion.duration)


def ill_timed_stops(plant: Plant, speed: float) -> Iterator[tuple[bool, float, float]]:
    """The worst move that reaches `speed`, and then a shorter one if that is worse still.

    Each is whether it is short, its length, and the time after it within which its peak comes. The
    start sets the payload swinging, and the stop adds to that or takes from it.
    """
    up, down, period = plant.travel.acceleration, plant.travel.deceleration, plant.swing_period
    if not (up and down and period):
        return
    ramps = speed**2 / 2 * (1 / up + 1 / down)
    full = ramps + speed * period * np.linspace(0, 1, 73)
    # A start that lasts longer than a period and a half only repeats the phases of shorter ones.
    short = ramps * (min(1.5 * period * up / speed, 1) * np.linspace(0, 1, 73)[1:-1]) ** 2
    worst = 0.0
    for is_short, distances in ((False, full), (True, short)):
        (pull, late), distance = max(
            (_pull(plant, speed, d, period), d) for d in distances.tolist()
        )
        if pull > (1 + _ALIKE) * worst:
            worst = pull
            yield is_short, distance, max(late, 0) + period / 20
