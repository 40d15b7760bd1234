"""The bridge in its own plane: beams that bend sideways, reduced to a few modes."""

import math
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import scipy.linalg

from cranesim.base import FloatArray
from cranesim.model.beams import Beam
from cranesim.plant import SIDES, Crane, Section

RIGID = 3  # coordinates: the centre of mass along and across, and the turn
_GIRDER_ELEMENTS = 12
# Hz. True modes are kept up to the first. Above it only those shapes are, which complete the
# static deflection under wheels and guides, and above the second nothing gives enough to matter.
_TRUE_MODES, _STIFFEST = 50.0, 3000.0
_MOST_TRUE_MODES = 8
_CRITICAL = 300.0  # Hz, from which those shapes are critically damped, as they only give
_UNKNOWN = 1e4  # times the other beam's, for one without a lateral second moment


class Point(NamedTuple):
    """Rows that give a point's motion along and across the runway, and its turn."""

    along: FloatArray
    across: FloatArray
    turn: FloatArray


def _bending(own: Section, other: Section, modulus: float) -> float:
    return modulus * (own.lateral_second_moment or _UNKNOWN * (other.lateral_second_moment or 1))


class _Members:
    """The full frame. No beam stretches, and the trolley does not tie the girders."""

    def __init__(self, crane: Crane, modulus: float) -> None:
        half, lines, girder = crane.wheelbase / 2, crane.girders.lines, crane.girders.section
        ends = [-half, *sorted(x for x in lines if half - abs(x) > 2e-3), half]
        nodes = np.unique([np.linspace(a, b, 3) for a, b in pairwise(ends)])
        own = crane.end_carriage
        self.carriage = Beam(nodes, own.mass_per_length, _bending(own, girder, modulus))
        across = np.linspace(0, crane.span, _GIRDER_ELEMENTS + 1)
        self.girder = Beam(across, girder.mass_per_length, _bending(girder, own, modulus))
        self.joints = [2 * int(np.abs(nodes - x).argmin()) for x in lines]
        inner = self.girder.size - 4
        size = 2 + 2 * self.carriage.size - len(lines) + inner * len(lines)
        free = iter(np.eye(size))
        # Rows that give each member's own coordinates.
        self.slides = next(free), next(free)
        left = np.array([next(free) for _ in range(self.carriage.size)])
        right = np.array([row if at in self.joints else next(free) for at, row in enumerate(left)])
        self.carriages = left, right
        # A girder's slope is dx/dy, which is against the turn.
        self.girders = [
            np.array(
                [self.slides[0], -left[at + 1]]
                + [next(free) for _ in range(inner)]
                + [self.slides[1], -right[at + 1]]
            )
            for at in self.joints
        ]
        members = [(self.carriage, rows) for rows in self.carriages]
        members += [(self.girder, rows) for rows in self.girders]
        self.stiffness = np.sum([rows.T @ beam.stiffness @ rows for beam, rows in members], axis=0)
        self.mass = np.sum([rows.T @ beam.mass @ rows for beam, rows in members], axis=0)
        self._add_masses(crane)

    def _add_masses(self, crane: Crane) -> None:
        lengthwise = [(self.carriage.mass_per_length * crane.wheelbase, x) for x in self.slides]
        lengthwise += [
            (self.girder.mass_per_length * crane.span, self.carriages[0][at]) for at in self.joints
        ]
        points = [
            (crane.wheelset.mass, self.on_carriage(own.side, own.offset - own.lever, own.lever))
            for own in crane.wheels
        ]
        if crane.balancer:
            pins = [self.on_carriage(s, x) for s in SIDES for x in self.carriage.nodes[[0, -1]]]
            points += [(crane.balancer.mass, pin) for pin in pins]
        for number in range(len(self.girders)):
            share = crane.trolley.mass / (2 * len(self.girders))
            points += [(share, self.on_girder(number, y)) for y in crane.trolley.seats]
            points += [
                (own.mass * own.shares[number], self.on_girder(number, own.position))
                for own in crane.masses
            ]
        for mass, row in lengthwise + [(mass, row) for mass, at in points for row in at[:2]]:
            self.mass += mass * np.outer(row, row)

    def on_carriage(self, side: str, x: float, lever: float = 0.0) -> Point:
        """At the end of a rigid `lever` from x. Beyond the carriage's ends it is rigid too."""
        number, nodes = SIDES.index(side), self.carriage.nodes
        rows, root = self.carriages[number], float(np.clip(x, nodes[0], nodes[-1]))
        turn = rows[2 * int(np.abs(nodes - root).argmin()) + 1]
        across = self.carriage.shapes(root)[0] @ rows + (x - root + lever) * turn
        return Point(self.slides[number], across, turn)

    def on_girder(self, number: int, y: float) -> Point:
        along = self.girder.shapes(y)[0] @ self.girders[number]
        return Point(along, self.carriages[0][self.joints[number]], 0 * along)

    def rigid_motions(self) -> FloatArray:
        """Columns: along, across, and a turn about the centre of mass."""
        rows = np.vstack([*self.slides, *self.carriages, *self.girders])
        x, y = self.carriage.nodes, self.girder.nodes
        carriage = np.column_stack([0 * x, 1 + 0 * x, x, 0 * x, 0 * x, 1 + 0 * x]).reshape(-1, 3)
        girder = np.column_stack([1 + 0 * y, 0 * y, -y, 0 * y, 0 * y, -1 + 0 * y]).reshape(-1, 3)
        wanted = np.vstack([girder[[0, -2]], carriage, carriage, *[girder] * len(self.girders)])
        motions = rows.T @ wanted / np.sum(rows**2, axis=0)[:, None]
        mass = motions.T @ self.mass @ motions
        motions[:, 2] -= motions[:, :2] @ (mass[:2, 2] / mass[0, 0])
        return np.asarray(motions)


def _elastic(full: _Members, rigid: FloatArray, loads: FloatArray) -> tuple[FloatArray, FloatArray]:
    """Circular frequencies, and shapes of unit mass."""
    rest = scipy.linalg.null_space(rigid.T @ full.mass)
    # Solved for 1/ω², so that the lowest modes keep their digits.
    inverse, shapes = scipy.linalg.eigh(rest.T @ full.mass @ rest, rest.T @ full.stiffness @ rest)
    sound = np.flatnonzero(inverse > 1e-13 * inverse[-1])[::-1]
    omega = inverse[sound] ** -0.5
    modes = rest @ shapes[:, sound] * omega
    true = int(np.clip(np.sum(omega < 2 * math.pi * _TRUE_MODES), 1, _MOST_TRUE_MODES))
    basis = scipy.linalg.orth(modes[:, true:].T @ loads.T / omega[true:, None] ** 2, 1e-6)
    squares, mixes = np.linalg.eigh(basis.T * omega[true:] ** 2 @ basis)
    omega = np.append(omega[:true], np.sqrt(squares))
    kept = omega < 2 * math.pi * _STIFFEST
    return omega[kept], np.hstack([modes[:, :true], modes[:, true:] @ basis @ mixes])[:, kept]


@dataclass(frozen=True, eq=False)
class PlanFrame:
    """With its trolley, and free of the rails. The matrices are diagonal."""

    mass: FloatArray
    damping: FloatArray
    stiffness: FloatArray
    first_frequency: float | None  # None if it is rigid
    suspension: Point  # of the rope
    _full: _Members
    _shapes: FloatArray

    def on_carriage(self, side: str, x: float, lever: float = 0.0) -> Point:
        return Point(*(row @ self._shapes for row in self._full.on_carriage(side, x, lever)))


def plan_frame(crane: Crane, youngs_modulus: float) -> PlanFrame:
    full = _Members(crane, youngs_modulus)
    rigid, half = full.rigid_motions(), crane.wheelbase / 2
    seats = [full.on_girder(n, y) for n in range(crane.girders.count) for y in crane.trolley.seats]
    suspension = np.mean(seats, axis=0)
    omega, elastic = np.empty(0), rigid[:, :0]
    if crane.girders.section.lateral_second_moment or crane.end_carriage.lateral_second_moment:
        corners = [full.on_carriage(side, x) for side in SIDES for x in (half, -half)]
        omega, elastic = _elastic(full, rigid, np.vstack([*corners, suspension]))
    masses = np.diag(rigid.T @ full.mass @ rigid)
    # Each mode takes the frame's mass, so that all coordinates are lengths of a like size.
    shapes = np.hstack([rigid, elastic * math.sqrt(masses[0])])
    mass, omega = np.append(masses, [masses[0]] * len(omega)), np.append(np.zeros(RIGID), omega)
    ratios = np.clip((omega / (2 * math.pi * _CRITICAL)) ** 2, crane.damping_ratio, 1.0)
    return PlanFrame(
        mass=mass,
        damping=2 * ratios * omega * mass,
        stiffness=omega**2 * mass,
        first_frequency=float(omega[RIGID] / (2 * math.pi)) if len(omega) > RIGID else None,
        suspension=Point(*(suspension @ shapes)),
        _full=full,
        _shapes=shapes,
    )
