"""Tables of how much more than plain rail a rail end, a weld or a wheel flat gives.

On plain rail a load N = k qⁿ presses the wheel q below its rigid path, with the complementary
energy P = N q n/(n + 1). Elsewhere that energy is P (1 + ρ), and a table holds ρ against the
wheel's position and log₂ q. Forces come from the energy, so the contact conserves it.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache, partial
from typing import NamedTuple, TypeAlias

import numpy as np

from cranesim.base import FloatArray
from cranesim.caching import kept_on_disk
from cranesim.cubics import spline
from cranesim.track import tread
from cranesim.track.joints import Joint, Stretch, clip, line, outline, parabola
from cranesim.track.path import Path
from cranesim.track.rolling import REACH, roll
from cranesim.track.strips import MIRROR, Patches, WheelOnRail, mutual_compliance, press

LEVELS = 10  # of q, each twice the last. Beyond them ρ levels off.
LIGHTEST = 8e-6  # the first q, over the wheel's radius; a crane at rest has 1e-4 to 1e-3
# The mirrored load's effect falls off as 1/d, and a real rail's faster, so it is faded out.
FADE = 0.015, 0.030  # m from the end
_GRADING = 0.25  # by which the spacing of positions grows with the distance from a mark
_FINEST_EDGE = 1e-5  # m, the radius that stands for a square edge
_MANY_STRIPS = 100
_MOST_OVERLAP = 0.95


class Bend(NamedTuple):
    """A parabolic part of a rail's top, on the way to its end."""

    length: float
    slope: float
    curvature: float


EndShape: TypeAlias = tuple[Bend, ...]
"""What lies between plain rail and the end face. A plain end has none."""


@dataclass(frozen=True, eq=False)
class Softness:
    """ρ, as cubics in position that give the control points of a B-spline over the levels."""

    knots: FloatArray
    cubics: FloatArray  # piece, rising power, level
    patches: Patches  # knot, level

    def patch(self, position: float, level: float) -> Patches:
        knot = min(int(np.searchsorted(self.knots, position)), len(self.knots) - 1)
        return Patches(*(np.interp(level, range(LEVELS), own[knot]) for own in self.patches))


def _approaches(pair: WheelOnRail) -> FloatArray:
    return np.asarray(LIGHTEST * pair.radius * 2.0 ** np.arange(LEVELS))


def _loads(pair: WheelOnRail) -> FloatArray:
    return np.asarray(pair.stiffness * _approaches(pair) ** pair.exponent)


def _energy(pair: WheelOnRail, loads: FloatArray) -> FloatArray:
    """P."""
    return np.asarray(loads * pair.approach(loads) * pair.exponent / (pair.exponent + 1))


def _widest(pair: WheelOnRail) -> float:
    """How far from a feature the largest patch can be, and still feel it."""
    return 1.2 * float(pair.half_length(_loads(pair)[-1]))


def _circle(radius: float, x: FloatArray) -> FloatArray:
    return np.asarray(x**2 / (radius + np.sqrt(np.maximum(radius**2 - x**2, 0))))


@lru_cache(maxsize=16)
def _plain_energy(pair: WheelOnRail) -> FloatArray:
    """By the same strips, so that their own error drops out of the difference."""
    loads, reach = _loads(pair)[:, None], np.full((LEVELS, 1), REACH * pair.radius)
    return press(pair, lambda x: _circle(pair.radius, x), loads, -reach, reach).energy[:, 0]


def _positions(
    pair: WheelOnRail, path: Path, marks: FloatArray, ends: Sequence[float]
) -> FloatArray:
    """Close together where the wheel comes onto a new part of the outline, most in a corner."""
    turns = np.abs(path.slope(marks + 1e-4) - path.slope(marks - 1e-4))
    lightest = _approaches(pair)[0]
    finest = 1 / (2 / pair.half_length(_loads(pair)[0]) + turns / (4 * lightest))
    finest = np.append(finest, [0.1 * _widest(pair)] * 2)
    marks = np.append(marks, ends)
    offsets = np.geomspace(finest.min() / 2, ends[1] - ends[0], 200)
    fine = np.unique(np.clip(np.add.outer(marks, np.append(-offsets, offsets)), ends[0], ends[1]))
    density = 1 / np.min(finest + _GRADING * np.abs(fine[:, None] - marks), axis=1)
    count = np.append(0, np.cumsum(np.diff(fine) * (density[1:] + density[:-1]) / 2))
    return np.asarray(np.interp(np.linspace(0, count[-1], math.ceil(count[-1]) + 1), count, fine))


def _tabulate(
    pair: WheelOnRail,
    positions: FloatArray,
    separation: Callable[[FloatArray, FloatArray], FloatArray],
    mirror: FloatArray | None = None,
) -> Softness:
    """`separation` takes the wheel's positions and the rail's. A `mirror` marks a rail end."""
    at, reach = np.repeat(positions, LEVELS)[:, None], 0.99 * pair.radius
    loads, low, high = np.tile(_loads(pair), len(positions))[:, None], at - reach, at + reach
    if mirror is None:
        found = press(pair, partial(separation, at), loads, low, high)
        # Two patches with a hollow between them leave few strips for each.
        if (apart := found.filled[:, 0] < 0.5).any():
            again = partial(separation, at[apart]), loads[apart], low[apart], high[apart]
            for coarse, fine in zip(found, press(pair, *again, count=_MANY_STRIPS), strict=True):
                coarse[apart] = fine
    else:
        images = np.repeat(mirror, LEVELS)[:, None]
        found = press(pair, partial(separation, at), loads, low, np.minimum(high, 0), images)
    patches = Patches(*(own.reshape(-1, LEVELS) for own in found))
    ratios = (patches.energy - _plain_energy(pair)) / _energy(pair, _loads(pair))
    ratios[[0] if mirror is not None else [0, -1]] = 0  # plain rail, but for rounding
    # The B-spline repeats its outermost control points.
    values = (4 * np.eye(LEVELS) + np.eye(LEVELS, k=1) + np.eye(LEVELS, k=-1)) / 6
    values[[0, -1], [0, -1]] += 1 / 6
    controls = np.asarray(np.linalg.solve(values, ratios.T).T, dtype=float)
    cubics = spline(positions, controls, level_ends=True).coefficients
    return Softness(positions, np.ascontiguousarray(cubics[::-1].transpose(1, 0, 2)), patches)


def edge_of(pair: WheelOnRail) -> float:
    return max(pair.edge_radius, _FINEST_EDGE)


def _end_outline(shape: EndShape, run_up: float) -> list[Stretch]:
    """Up to an end face at zero."""
    at, height = -sum(bend.length for bend in shape), 0.0
    stretches = [line(at - run_up, at, 0.0)]
    for length, slope, curvature in shape:
        stretches.append(parabola(at, at + length, height, slope, curvature))
        at, height = at + length, stretches[-1].shape(at + length)[0]
    return stretches


@lru_cache(maxsize=256)
@kept_on_disk
def end_softness(pair: WheelOnRail, shape: EndShape) -> Softness:
    """Of a rail that ends at zero, alone. No gap or step enters, so plain joints all share one."""
    edge, radius = edge_of(pair), pair.radius
    # A rounded end is the square one cut back by its radius, and then grown by it all round.
    core = clip(_end_outline(shape, 4 * radius + FADE[1]), -math.inf, -edge)
    top, path = roll(core, edge), roll(core, radius + edge)
    marks = path.corners[1:]
    first = marks[0] - max(_widest(pair), FADE[1] - edge)
    positions = _positions(pair, path, marks, (first, 0.9 * radius))
    slopes = path.slope(positions)
    touching = positions + radius * slopes / np.hypot(1, slopes)
    near = np.clip((FADE[1] + touching) / (FADE[1] - FADE[0]), 0, 1)

    def separation(at: FloatArray, x: FloatArray) -> FloatArray:
        return path.height(at) + _circle(radius, x - at) - top.height(x)

    return _tabulate(pair, positions, separation, MIRROR * near**2 * (3 - 2 * near))


def eased(pair: WheelOnRail, path: Path) -> Path:
    """Without its corners, as under the lightest load. The table holds what more load adds."""
    return path.eased(_approaches(pair)[0], pair.half_length(_loads(pair)[0]))


@lru_cache(maxsize=256)
@kept_on_disk
def weld_softness(pair: WheelOnRail, weld: Joint) -> Softness:
    """Of a weld at zero."""
    reach = weld.length / 2 + 3 * pair.radius
    stretches = outline([weld], -reach, reach, pair.head_width, None)
    top = roll(stretches, _FINEST_EDGE)
    path = eased(
        pair, roll(stretches, pair.radius).between(pair.radius - reach, reach - pair.radius)
    )
    ends = np.array([-1, 1]) * (weld.length / 2 + _widest(pair))
    marks = np.union1d(path.corners, weld.length * np.linspace(-0.5, 0.5, 5))
    ends = np.array(
        [min(ends[0], marks[0] - _widest(pair)), max(ends[1], marks[-1] + _widest(pair))]
    )

    def separation(at: FloatArray, x: FloatArray) -> FloatArray:
        return path.height(at) + _circle(pair.radius, x - at) - top.height(x)

    return _tabulate(pair, _positions(pair, path, marks, ends.tolist()), separation)


@lru_cache(maxsize=32)
@kept_on_disk
def flat_softness(pair: WheelOnRail, length: float) -> Softness:
    """Of a flat that lies on plain rail when the wheel is at zero."""
    radius, path = pair.radius, eased(pair, tread.flat(pair.radius, length, 0.0, 0.0, 0.0))
    half, chord = radius * math.asin(length / (2 * radius)), math.sqrt(radius**2 - length**2 / 4)

    def separation(at: FloatArray, x: FloatArray) -> FloatArray:
        turn = at / radius
        cut = radius - chord / np.cos(turn) - (x - at) * np.tan(turn)
        return np.asarray(path.height(at) + np.maximum(_circle(radius, x - at), cut))

    ends = -half - _widest(pair), half + _widest(pair)
    return _tabulate(pair, _positions(pair, path, np.array([-half, 0, half]), ends), separation)


def overlap(
    pair: WheelOnRail, load: float, faces: float, ends: Sequence[tuple[Softness, float]]
) -> float:
    """How far two ends' contacts act as one, from 0 to 1, where they share `load`.

    Their faces are `faces` apart, and each comes with the wheel's position on its table. A load
    on one dents the wheel under the other too. Tips that run side by side also dent each other.
    """
    level = math.log2(pair.approach(load / 2) / _approaches(pair)[0])
    near, far = (table.patch(position, level) for table, position in ends)
    mutual = (1 if faces >= 0 else 2) * mutual_compliance(
        pair,
        float(faces - near.centre - far.centre),
        (float(near.length), float(far.length)),
        float(near.half_width + far.half_width) / 2,
    )
    # The strips give plain rail a little more or less energy than its law does. The difference is
    # the give of the steel at large, and so is common to both contacts.
    shares = np.interp(
        [level + 1 / pair.exponent, level],
        range(LEVELS),
        _plain_energy(pair) / _energy(pair, _loads(pair)),
    )
    energies = np.array([1, -2]) * _energy(pair, np.array([load, load / 2]))
    joined = mutual * load**2 / 4 + (1 - shares) @ energies
    return float(np.clip(joined / energies.sum(), 0, _MOST_OVERLAP))
