"""The frame with its payload, wheels, drives, guides and buffers, as the solver takes them."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from cranesim.base import GRAVITY, FloatArray
from cranesim.model.motion import motion_of
from cranesim.model.plan.frame import RIGID, PlanFrame, Point, plan_frame
from cranesim.model.plan.lines import rail_lines
from cranesim.plant import SIDES, Plant
from cranesim.solvers.plan_forces import Body, Driving, Guiding, Plan, Rolling, Stopping

# The watched rows: the crane's centre, its end carriages' mean angle, and the payload's swing.
ALONG, ACROSS, SKEW, SWING_ALONG, SWING_ACROSS = range(5)


@dataclass(frozen=True, eq=False)
class PlanModel:
    """Coordinates: the frame's, the payload's two if anything hangs, and one for each shaft."""

    plant: Plant
    frame: PlanFrame
    body: Body
    wheels: Rolling

    def _rows(self, points: Sequence[Point]) -> Point:
        return _stacked(points, len(self.body.mass))

    def guide_names(self, sides: Sequence[str]) -> list[str]:
        guides = self.plant.guides
        word = "" if guides.kind == "flanges" else "roller "
        return [f"{word}{s[0].upper()}{n + 1}" for s in sides for n in range(len(guides.places))]

    def guiding(self, sides: Sequence[str]) -> Guiding:
        """With the rails' lines measured from their mean under these guides at the start."""
        plant, guides = self.plant, self.plant.guides
        if guides.kind == "flanges":
            arms = [(own.offset - own.lever, own.lever) for own in plant.crane.wheels]
        else:
            arms = [(x, 0.0) for x in guides.places]
        count = len(guides.places)
        rows = self._rows([self.frame.on_carriage(s, *arm) for s in sides for arm in arms[:count]])
        lead = plant.travel.start + np.tile(guides.places, len(sides))
        rails = np.repeat([SIDES.index(side) for side in sides], count).astype(np.int64)
        stations, lines = rail_lines(plant)
        under = [np.interp(x, stations, lines[rail]) for x, rail in zip(lead, rails, strict=True)]
        return Guiding(
            along=rows.along,
            across=rows.across,
            lead=lead,
            rail=rails,
            stations=stations,
            lines=lines - np.mean(under),
            play=guides.clearance / 2,
            stiffness=float(guides.stiffness),
            friction=float(guides.friction),
        )

    def start(self, speed: float) -> tuple[FloatArray, FloatArray]:
        """Places and velocities of the crane as it rolls along its own axis, its payload plumb."""
        travel, watched = self.plant.travel, self.body.watched
        state = np.zeros((2, len(self.body.mass)))
        wanted = [[0.0, travel.offset, travel.skew], [speed, speed * travel.skew, 0.0]]
        state[:, :RIGID] = np.linalg.solve(watched[:RIGID, :RIGID], np.transpose(wanted)).T
        if self.plant.crane.hoist.hanging_mass:
            hook = len(self.frame.mass)
            state[:, hook : hook + 2] = state[:, :hook] @ np.transpose(self.frame.suspension[:2])
        state[1, self.wheels.shaft[self.wheels.shaft >= 0]] = speed
        return state[0], state[1]

    def travelling(self, sides: Sequence[str]) -> Plan:
        drives, travel, motion = self.plant.drives, self.plant.travel, motion_of(self.plant.travel)
        began, _, speed, rate = motion.phases[-1]
        driving = Driving(
            times=np.append(motion.phases[:, 0], motion.duration),
            speeds=np.append(motion.phases[:, 2], speed + rate * (motion.duration - began)),
            gain=drives.rated_force / (drives.slip * travel.speed),
            most=float(drives.max_force),
        )
        none = Stopping(self._rows([]).along, np.empty(0), np.arange(2.0), np.zeros(2), 1.0, False)
        return Plan(self.body, self.wheels, driving, self.guiding(sides), none)

    def colliding(self, sides: Sequence[str]) -> Plan:
        """With the drives off, and the nearer buffer just touching."""
        buffers, travel = self.plant.buffers, self.plant.travel
        ends = self._rows([self.frame.on_carriage(side, 0.0) for side in SIDES])
        inwards = math.copysign(1.0, travel.end - travel.start) * ends.along
        free = np.full(len(SIDES), np.max(inwards @ self.start(0.0)[0]))
        deflections, forces = (np.array(part, dtype=float) for part in buffers.curve)
        stroke, hydraulic = buffers.stroke or math.inf, buffers.kind == "hydraulic"
        stopping = Stopping(inwards, free, deflections, forces, stroke, hydraulic)
        coasting = Driving(np.arange(2.0), np.zeros(2), 0.0, 0.0)
        return Plan(self.body, self.wheels, coasting, self.guiding(sides), stopping)


def _stacked(points: Sequence[Point], size: int) -> Point:
    """Each kind of row for all of `points`, over all coordinates."""
    rows = np.zeros((len(Point._fields), len(points), size))
    for number, point in enumerate(points):
        rows[:, number, : len(point.along)] = point
    return Point(*rows)


def _shafts(plant: Plant) -> list[list[str]]:
    """The wheels on each."""
    shafts: dict[str, list[str]] = {}
    for name in plant.drives.wheels:
        shafts.setdefault(name[1:] if plant.drives.coupled else name, []).append(name)
    return list(shafts.values())


def _body(plant: Plant, frame: PlanFrame, shafts: list[list[str]]) -> Body:
    crane, hoist, hook = plant.crane, plant.crane.hoist, len(frame.mass)
    hanging = [hoist.hanging_mass] * 2 if hoist.hanging_mass else []
    rotating = [plant.drives.rotating_mass * len(wheels) for wheels in shafts]
    mass = np.concatenate([frame.mass, hanging, rotating])
    damping, stiffness = np.zeros((2, len(mass), len(mass)))
    damping[:hook, :hook], stiffness[:hook, :hook] = map(np.diag, (frame.damping, frame.stiffness))
    half, watched = crane.wheelbase / 2, np.zeros((SWING_ACROSS + 1, len(mass)))
    corners = _stacked([frame.on_carriage(s, x) for s in SIDES for x in (half, -half)], len(mass))
    watched[ALONG], watched[ACROSS] = corners.along.mean(axis=0), corners.across.mean(axis=0)
    watched[SKEW] = np.array([1, -1, 1, -1]) @ corners.across / (4 * half)
    if hanging:
        assert hoist.rope_length
        swings = np.eye(len(mass))[hook : hook + 2]
        swings[:, :hook] -= frame.suspension[:2]
        omega = math.sqrt(GRAVITY / hoist.rope_length)
        stiffness += hoist.hanging_mass * omega**2 * swings.T @ swings
        damping += hoist.hanging_mass * 2 * hoist.swing_damping_ratio * omega * swings.T @ swings
        watched[SWING_ALONG:] = swings / hoist.rope_length
    return Body(mass, damping, stiffness, watched)


def plan_model(plant: Plant, loads: Sequence[float]) -> PlanModel:
    """`loads` are the wheels' static ones."""
    crane, shafts = plant.crane, _shafts(plant)
    frame = plan_frame(crane, plant.material.youngs_modulus)
    body = _body(plant, frame, shafts)
    first = len(body.mass) - len(shafts)
    driven = {name: first + number for number, names in enumerate(shafts) for name in names}
    points = [frame.on_carriage(w.side, w.offset - w.lever, w.lever) for w in crane.wheels]
    rows = _stacked(points, len(body.mass))
    wheels = Rolling(
        along=rows.along,
        across=rows.across,
        heading=rows.turn,
        misalignment=np.array([wheel.misalignment for wheel in crane.wheels], dtype=float),
        load=np.array(loads, dtype=float),
        shaft=np.array([driven.get(wheel.name, -1) for wheel in crane.wheels], dtype=np.int64),
        size=np.array([1 + own.diameter_error / crane.wheelset.diameter for own in crane.wheels]),
        friction=float(plant.treads.friction),
        creep_slope=float(plant.treads.creep_slope),
        resistance=float(plant.treads.rolling_resistance),
    )
    return PlanModel(plant, frame, body, wheels)
