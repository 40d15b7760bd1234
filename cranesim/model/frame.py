"""The bridge and its trolley: a grillage of beams, reduced by Craig and Bampton's method."""

import math
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

import numpy as np
import scipy.linalg

from cranesim import limits
from cranesim.base import GRAVITY, FloatArray, IntArray
from cranesim.errors import InputError
from cranesim.model.beams import Beam, simple_moment
from cranesim.plant import Section
from cranesim.plant.crane import CORNERS

OUTLINE_POINTS = 41


@dataclass(frozen=True, kw_only=True)
class FrameDesign:
    """All that the reduced frame depends on, so that cases which agree in it share one."""

    span: float
    wheelbase: float
    girder_lines: tuple[float, ...]  # x of each girder, from the +x end
    girder: Section
    carriage: Section
    trolley_mass: float
    seats: tuple[float, float]  # from the left rail
    masses: tuple[tuple[float, float, tuple[float, ...]], ...]  # each with its place and shares
    cab: float
    youngs_modulus: float
    shear_modulus: float
    cutoff: float
    watched: tuple[float, ...] = ()


@dataclass(frozen=True, eq=False)
class Frame:
    """Coordinates: the four corners' heights (left front, left rear, right …), then the modes."""

    mass: FloatArray
    stiffness: FloatArray
    modal_damping: FloatArray  # the diagonal of C, per unit damping ratio
    weight: FloatArray
    seats: FloatArray  # for each girder, the row that gives its seats' mean height
    middles: FloatArray  # for each girder, the same for mid-span
    cab: FloatArray
    outline: FloatArray  # for each girder, rows for evenly spaced points
    # For each girder, at mid-span, both seats and those watched: a row over (q, rope force, 1).
    moments: FloatArray
    sag: FloatArray  # likewise: mid-span below the line through the girder's ends


def _beam(design: FrameDesign, section: Section, points: list[float]) -> Beam:
    bending = design.youngs_modulus * section.second_moment
    shear = design.shear_modulus * section.shear_area if section.shear_area else None
    omega = 2 * math.pi * design.cutoff
    wavelength = 2 * math.pi * (bending / section.mass_per_length / omega**2) ** 0.25
    length = min(0.25, wavelength / 6, (points[-1] - points[0]) / 4)
    if shear:  # shear strain is constant in an element, so it needs more of them to a wave
        length = min(length, math.sqrt(shear / section.mass_per_length) / design.cutoff / 8)
    if (points[-1] - points[0]) / length > 2 * limits.MODES:
        raise _too_many_modes()
    parts = [np.linspace(a, b, math.ceil((b - a) / length) + 1)[:-1] for a, b in pairwise(points)]
    return Beam(np.concatenate([*parts, points[-1:]]), section.mass_per_length, bending, shear)


def _too_many_modes() -> InputError:
    return InputError(
        f"solver.mode_cutoff: this frame would need more than the limit of {limits.MODES} modes. "
        "Lower the cutoff, and check the units of the sections."
    )


class _Grillage:
    """The full frame. Torsion is massless, so it enters as springs between bending slopes."""

    def __init__(self, design: FrameDesign) -> None:
        half, lines = design.wheelbase / 2, design.girder_lines
        inner = sorted(x for x in lines if half - abs(x) > 2e-3)
        self.girder = _beam(design, design.girder, [0, design.span / 2, design.span])
        carriage = _beam(design, design.carriage, [-half, *inner, half])
        carriages = [side * carriage.size + np.arange(carriage.size) for side in (0, 1)]
        joints = [2 * int(np.abs(carriage.nodes - x).argmin()) for x in lines]
        self.size, self.girders = 2 * carriage.size, []
        for joint in joints:
            own = self.size + np.arange(self.girder.size - 2)
            ends = carriages[0][joint], carriages[1][joint]
            self.girders.append(np.r_[ends[0], own[:-1], ends[1], own[-1]])
            self.size += len(own)
        self.corners = np.array([own[end] for own in carriages for end in (-2, 0)])
        self.mass, self.stiffness = np.zeros((2, self.size, self.size))
        self.lift = np.zeros(self.size)  # the whole frame raised by one
        members = [(carriage, own) for own in carriages] + [(self.girder, g) for g in self.girders]
        for beam, own in members:
            self.mass[np.ix_(own, own)] += beam.mass
            self.stiffness[np.ix_(own, own)] += beam.stiffness
            self.lift[own[::2]] = 1
        twist = design.shear_modulus * design.girder.torsion_constant / design.span
        for joint in joints:
            self._spring(carriages[0][joint + 1], carriages[1][joint + 1], twist)
        self.restraint = 0.0  # of each girder's end slope against the other girder's
        if len(lines) == 2:
            self.restraint = design.shear_modulus * design.carriage.torsion_constant / np.ptp(lines)
            for end in (1, -1):
                self._spring(self.girders[0][end], self.girders[1][end], self.restraint)
        # The trolley's seats come last.
        self.places = [*(place for _, place, _ in design.masses), *design.seats]
        seats = [[design.trolley_mass / (2 * len(lines))] * len(lines)] * 2
        self.lumps = np.array([*(np.multiply(m, on) for m, _, on in design.masses), *seats]).T
        shapes = self.girder.shapes(self.places)
        for own, lumps in zip(self.girders, self.lumps, strict=True):
            self.mass[np.ix_(own, own)] += shapes.T * lumps @ shapes
        # Where front and rear are alike: each coordinate's mirror image, and its sign there.
        self.image, self.sign = np.arange(self.size), np.ones(self.size)
        alike = np.abs(carriage.nodes + carriage.nodes[::-1]).max() < 1e-12
        if alike and lines[0] == -lines[-1] and np.array_equal(self.lumps[0], self.lumps[-1]):
            for own, other in zip(self.girders, self.girders[::-1], strict=True):
                self.image[own] = other
            for own in carriages:
                self.image[own], self.sign[own[1::2]] = own.reshape(-1, 2)[::-1].ravel(), -1

    def _spring(self, first: int, second: int, stiffness: float) -> None:
        self.stiffness[np.ix_([first, second], [first, second])] += stiffness * (2 * np.eye(2) - 1)

    def heights(self, fields: FloatArray, places: FloatArray | list[float]) -> FloatArray:
        """Girder, place, field."""
        shapes = self.girder.shapes(places)
        return np.array([shapes @ fields[own] for own in self.girders])


def _fixed_modes(full: _Grillage, inside: IntArray, cutoff: float) -> tuple[FloatArray, FloatArray]:
    """Solved for 1/ω², so that the lowest modes keep their digits.

    The even and the odd modes of a symmetric frame are found apart, in a quarter of the time.
    """
    values, modes = [], []
    for parity in (1, -1):
        image, sign = full.image[inside], parity * full.sign[inside]
        half = (inside < image) | ((inside == image) & (sign > 0))
        own, image, sign = inside[half], image[half], sign[half]
        if not len(own):
            continue
        mass, stiffness = (
            2 * (rows[:, own] + sign * rows[:, image])
            for rows in (full.mass[own], full.stiffness[own])
        )
        found, halves = scipy.linalg.eigh(mass, stiffness, driver="gvd", check_finite=False)
        kept = found >= (2 * math.pi * cutoff) ** -2
        shapes = np.zeros((full.size, kept.sum()))
        shapes[own] = halves[:, kept]
        shapes[image] += sign[:, None] * halves[:, kept]
        values.append(found[kept])
        modes.append(shapes[inside])
    omega = np.concatenate(values) ** -0.5
    if len(omega) > limits.MODES:
        raise _too_many_modes()
    order = np.argsort(omega)
    return omega[order], np.hstack(modes)[:, order]


def _moments(
    design: FrameDesign, full: _Grillage, fields: FloatArray, squares: FloatArray
) -> FloatArray:
    """Each field's girder moments, by statics from the loads that hold it in that shape.

    The last two fields are those of a unit rope force and of gravity.
    """
    at = np.array([design.span / 2, *design.seats, *design.watched])
    places, masses = full.girder.lumps
    places = np.append(places, full.places)
    masses = np.hstack([np.tile(masses, (len(full.girders), 1)), full.lumps])
    loads = -masses[..., None] * full.heights(fields, places) * squares
    loads[:, -2:, -2] = 1 / (2 * len(full.girders))
    loads[:, :, -1] = GRAVITY * masses
    moments = simple_moment(design.span, at, places) @ loads
    if full.restraint:
        first, second = full.girders
        left, right = (full.restraint * (fields[first[e]] - fields[second[e]]) for e in (1, -1))
        held = np.outer(1 - at / design.span, left) - np.outer(at / design.span, right)
        moments += np.array([held, -held])
    return np.asarray(moments)


@lru_cache(maxsize=64)
def reduced_frame(design: FrameDesign) -> Frame:
    full = _Grillage(design)
    inside = np.setdiff1d(np.arange(full.size), full.corners)
    inner_stiffness = full.stiffness[np.ix_(inside, inside)]
    omega, modes = _fixed_modes(full, inside, design.cutoff)
    weight = -GRAVITY * (full.mass @ full.lift)
    pull = np.zeros(full.size)
    for own in full.girders:
        pull[own] -= full.girder.shapes(design.seats).mean(axis=0) / len(full.girders)
    loads = np.column_stack([-full.stiffness[:, full.corners], pull, weight])[inside]
    static = scipy.linalg.cho_solve(scipy.linalg.cho_factor(inner_stiffness), loads)
    size = CORNERS + len(omega)
    fields = np.zeros((full.size, size + 2))
    fields[full.corners, :CORNERS] = np.eye(CORNERS)
    heights = np.abs(modes * full.lift[inside, None]).max(axis=0)  # each mode to a height of one
    fields[inside] = np.column_stack([static[:, :CORNERS], modes / heights, static[:, CORNERS:]])
    basis, modal_stiffness = fields[:, :size], heights**-2.0
    # Of the corners' four motions only the twist strains the frame. Saying so keeps rounding
    # from tying the crane to the ground.
    twist = np.array([1.0, -1.0, -1.0, 1.0])
    twisted = basis[:, :CORNERS] @ twist
    corner_stiffness = np.outer(twist, twist) * max(twisted @ full.stiffness @ twisted, 0) / 16
    static_modes = basis[:, CORNERS:].T @ np.column_stack([pull, weight]) / modal_stiffness[:, None]

    def completed(rows: FloatArray) -> FloatArray:
        """Leave in the two static fields only what the kept modes miss of them."""
        return np.concatenate(
            [rows[..., :size], rows[..., size:] - rows[..., CORNERS:size] @ static_modes], axis=-1
        )

    outline = full.heights(fields, np.linspace(0, design.span, OUTLINE_POINTS))
    middles = outline[:, OUTLINE_POINTS // 2]
    return Frame(
        mass=basis.T @ full.mass @ basis,
        stiffness=scipy.linalg.block_diag(corner_stiffness, np.diag(modal_stiffness)),
        modal_damping=np.append(np.zeros(CORNERS), 2 * modal_stiffness / omega),
        weight=basis.T @ weight,
        seats=full.heights(basis, list(design.seats)).mean(axis=1),
        middles=middles[:, :size],
        cab=full.heights(basis, [design.cab])[0, 0],
        outline=outline[..., :size],
        moments=completed(_moments(design, full, fields, np.r_[np.zeros(CORNERS), omega**2, 0, 0])),
        sag=completed(outline[:, [0, -1]].mean(axis=1) - middles),
    )
