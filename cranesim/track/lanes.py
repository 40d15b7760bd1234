"""What a wheel rolls on, as lanes: paths on either of which it may bear.

For elastic contact the rails between joints take the two lanes in turn, so that both ends of a
joint are there at once. Point contact has one lane, or on girders one for the even spans and one
for the odd.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise

import numpy as np

from cranesim.base import FloatArray
from cranesim.track import softness, tread
from cranesim.track.joints import KINDS, Joint, RailEnds, Stretch, clip, line, outline, rail_ends
from cranesim.track.path import Path, level, stitched
from cranesim.track.rolling import REACH, roll
from cranesim.track.softness import Bend, EndShape, Softness
from cranesim.track.strips import WheelOnRail

_OUT_OF_REACH = -1e3  # m, the height of a lane where it has no rail


@dataclass(frozen=True)
class Feature:
    """Between two positions of the wheel, a table of softness or the overlap of two contacts."""

    start: float
    end: float
    table: Softness | None = None
    origin: float = 0.0  # where the table has its zero
    way: float = 1.0  # in which its positions rise
    lanes: range = range(0)  # that it softens
    overlap: float = 0.0


@dataclass(frozen=True, eq=False)
class Lanes:
    paths: tuple[Path, ...]  # of the wheel's centre, were wheel and rail rigid
    stops: FloatArray  # positions of the wheel at which solvers restart
    features: tuple[Feature, ...] = ()
    # On girders: the share that rests on the even span, of each lane and then of a pad's bed.
    carries: tuple[Path, ...] = ()
    bends: FloatArray = field(default_factory=lambda: np.empty(0))  # no step may pass two of these

    def between(self, low: float, high: float) -> "Lanes":
        low, high = low - 1e-6, high + 1e-6
        return Lanes(
            tuple(path.between(low, high) for path in self.paths),
            self.stops[(self.stops > low) & (self.stops < high)],
            tuple(own for own in self.features if own.start < high and own.end > low),
            tuple(path.between(low, high) for path in self.carries),
            self.bends[(self.bends > low) & (self.bends < high)],
        )

    def raised(self, path: Path, low: float, high: float, *features: Feature) -> "Lanes":
        """With a path that adds to every lane's, such as a weld's or a wheel flat's."""
        return replace(
            self,
            paths=tuple(_plus(own, path) for own in self.paths),
            stops=np.append(self.stops, path.stops(low, high)),
            features=(*self.features, *features),
        )

    def undulating(self, path: Path, low: float, high: float) -> "Lanes":
        """The same for a survey's, whose bends may be too many to restart at each."""
        bends = np.append(self.bends, path.stops(low, high))
        return replace(self, paths=tuple(_plus(own, path) for own in self.paths), bends=bends)


def _plus(lane: Path, path: Path) -> Path:
    """Only where the lane has a rail, which halves the pieces of a long survey."""
    railed = lane.cubics[:, 0] > _OUT_OF_REACH / 2
    counts = np.diff(path.breaks.searchsorted(lane.breaks[1:]), prepend=0, append=len(path.breaks))
    breaks = np.union1d(lane.breaks, path.breaks[np.repeat(railed, counts)])
    cubics, added = lane.expansion(breaks), path.expansion(breaks)
    added[cubics[:, 0] < _OUT_OF_REACH / 2] = 0.0
    cubics += added
    return Path(breaks, cubics, np.union1d(lane.corners, path.corners))


def _placed(table: Softness, origin: float, way: float = 1.0, lane: int | None = None) -> Feature:
    start, end = sorted((origin + way * table.knots[[0, -1]]).tolist())
    return Feature(
        start, end, table, origin, way, range(2) if lane is None else range(lane, lane + 1)
    )


def _passing(columns: FloatArray, first: int, last: int, spread: float) -> Path:
    """The even spans' share of an unbroken rail that lies on the spans from `first` to `last`.

    The rail spreads a wheel's load, which so passes to the next girder within `spread` each way.
    """
    breaks, cubics = [columns[first] - 1], [[1.0 - first % 2, 0, 0, 0]]
    for span in range(first + 1, last + 1):
        gain, width = 1 - 2 * (span % 2), 2 * spread
        breaks += [columns[span] - spread, columns[span] + spread]
        cubics += [
            [span % 2, 0, 3 * gain / width**2, -2 * gain / width**3],
            [1 - span % 2, 0, 0, 0],
        ]
    return Path(np.array(breaks), np.array(cubics, dtype=float), np.empty(0))


def _spread(pair: WheelOnRail, columns: FloatArray) -> float:
    """A rail is about as deep as its head is wide, and spreads a load at 45°."""
    return min(pair.head_width, float(np.diff(columns).min()) / 4)


def _bed(pair: WheelOnRail, columns: FloatArray) -> Path:
    return _passing(columns, 0, len(columns) - 2, _spread(pair, columns))


def point_lanes(
    pair: WheelOnRail, joints: Sequence[Joint], low: float, high: float, columns: FloatArray
) -> Lanes:
    """A rigid circle on square ends. The rail parts at every column."""
    radius = pair.radius
    ends = low - 3 * radius, high + 3 * radius
    stretches = outline(joints, *ends, pair.head_width, pair.crown_radius)
    whole = roll(stretches, radius)
    stops = np.append(whole.stops(low, high), columns)
    if not len(columns):
        return Lanes((whole,), stops)
    overhang = min(REACH * radius, 0.49 * np.diff(columns).min())
    spans: tuple[list[tuple[Path, float, float]], ...] = [], []
    for number, (start, end) in enumerate(pairwise(columns)):
        if own := clip(stretches, start, end):
            reach = own[0].start - overhang, own[-1].end + overhang
            spans[number % 2].append((roll(own, radius), *reach))
    paths = tuple(stitched(parts, _OUT_OF_REACH) for parts in spans)
    return Lanes(paths, stops, carries=(level(1.0), level(0.0), _bed(pair, columns)))


def _shape(stretches: Sequence[Stretch], way: int) -> EndShape:
    """Of the end that these lead up to when they are followed in this `way`."""
    bends: list[Bend] = []
    for stretch in stretches[::way]:
        _, slope, curvature = stretch.shape(stretch.start if way > 0 else stretch.end)
        values = stretch.end - stretch.start, way * slope, curvature
        if bends or slope or curvature:  # rounded, so that ends which are alike share a table
            bends.append(Bend(*(float(f"{value:.7g}") + 0.0 for value in values)))
    return tuple(bends)


def _rail(pair: WheelOnRail, behind: RailEnds, ahead: RailEnds) -> Path:
    """The path on the rail between two joints, alone."""
    start = max([behind.far_face, *(part.end for part in behind.far)])
    end = min([ahead.near_face, *(part.start for part in ahead.near)])
    middle = line(start, end, ahead.level)
    edge = min(softness.edge_of(pair), (ahead.near_face - behind.far_face) / 3)
    core = clip([*behind.far, middle, *ahead.near], behind.far_face + edge, ahead.near_face - edge)
    return roll(core, pair.radius + edge)


def _hand_over(first: Path, second: Path, low: float, high: float) -> float:
    """Where the second rises above the first. If they run level for a while, the middle of that."""
    x = np.linspace(low, high, 256)
    lag = np.maximum.accumulate(second.height(x) - first.height(x))
    return float(np.interp([-1e-9, 1e-9], lag, x).mean())


def _end_features(
    pair: WheelOnRail, load: float, ends: RailEnds, at: float, lane: int
) -> tuple[Feature, Feature, float]:
    """The near and the far end's, and their overlap, for a wheel that passes on at `at`."""
    near, far = (
        softness.end_softness(pair, _shape(*own)) for own in ((ends.near, 1), (ends.far, -1))
    )
    on_tables = (near, at - ends.near_face), (far, ends.far_face - at)
    return (
        _placed(near, ends.near_face, 1, lane),
        _placed(far, ends.far_face, -1, 1 - lane),
        softness.overlap(pair, load, ends.far_face - ends.near_face, on_tables),
    )


def _carries(pair: WheelOnRail, columns: FloatArray, ends: Sequence[RailEnds]) -> Iterator[Path]:
    """For each rail. A joint within the spread of a column parts the rail over the splice."""
    spread, last = _spread(pair, columns), len(columns) - 2
    for behind, ahead in pairwise(ends):
        start = max(behind.near_face, behind.far_face) + spread
        end = min(ahead.near_face, ahead.far_face) - spread
        first, final = np.clip(np.searchsorted(columns, [start, end]) - 1, 0, last).tolist()
        yield _passing(columns, min(first, final), final, spread)


def _welded(
    lanes: Lanes, pair: WheelOnRail, welds: Sequence[Joint], low: float, high: float
) -> Lanes:
    """A weld has no ends, so its path adds to its rail's."""
    if not welds:
        return lanes
    ends = low - 3 * pair.radius, high + 3 * pair.radius
    path = softness.eased(pair, roll(outline(welds, *ends, pair.head_width, None), pair.radius))
    features = [
        _placed(softness.weld_softness(pair, replace(weld, name="", position=0.0)), weld.position)
        for weld in welds
        if low - weld.length < weld.position < high + weld.length
    ]
    return lanes.raised(path, low, high, *features)


def elastic_lanes(
    pair: WheelOnRail,
    joints: Sequence[Joint],
    low: float,
    high: float,
    columns: FloatArray,
    load: float,
) -> Lanes:
    """One rail's, given its joints in order. `load` is a wheel's usual one."""
    reach = REACH * pair.radius
    low, high = low - 2 * reach, high + 2 * reach
    cuts = [joint for joint in joints if KINDS[joint.kind].has_gap]
    ends = rail_ends(cuts, low, high, pair.head_width, pair.crown_radius)
    rails = [_rail(pair, *own) for own in pairwise(ends)]
    starts = [own.far_face - reach for own in ends[:-1]]
    stops = [own.near_face + reach for own in ends[1:]]
    for index in range(len(rails) - 2):  # two rails of one lane, with a short one between them
        if starts[index + 2] < stops[index]:
            meeting = _hand_over(rails[index], rails[index + 2], starts[index + 2], stops[index])
            starts[index + 2] = stops[index] = meeting
    passes = [
        _hand_over(rails[index], rails[index + 1], own.far_face - reach, own.near_face + reach)
        for index, own in enumerate(ends[1:-1])
    ]
    bounds = [low, *((before + after) / 2 for before, after in pairwise(passes)), high]
    features, restarts = [], [columns, np.array(passes)]
    for index, at in enumerate(passes):
        near, far, overlap = _end_features(pair, load, ends[index + 1], at, index % 2)
        features += [
            replace(near, start=max(near.start, starts[index]), end=min(near.end, stops[index])),
            replace(
                far, start=max(far.start, starts[index + 1]), end=min(far.end, stops[index + 1])
            ),
            Feature(bounds[index], bounds[index + 1], overlap=overlap),
        ]
        restarts.append(np.array([near.start, far.end]))
    restarts += map(Path.stops, rails, [low, *passes], [*passes, high])

    def in_turn(paths: Sequence[Path], elsewhere: float) -> tuple[Path, ...]:
        parts = list(zip(paths, starts, stops, strict=True))
        return tuple(stitched(parts[lane::2], elsewhere) for lane in (0, 1))

    carries: tuple[Path, ...] = ()
    if len(columns):
        carries = (*in_turn(list(_carries(pair, columns, ends)), 0.0), _bed(pair, columns))
    lanes = Lanes(in_turn(rails, _OUT_OF_REACH), np.concatenate(restarts), tuple(features), carries)
    return _welded(
        lanes, pair, [joint for joint in joints if not KINDS[joint.kind].has_gap], low, high
    )


def with_flat(
    lanes: Lanes, pair: WheelOnRail, length: float, position: float, low: float, high: float
) -> Lanes:
    """For an elastic wheel with a flat that lies on the rail at `position`."""
    table, turn = softness.flat_softness(pair, length), math.pi * pair.radius
    middles = tread.flat_positions(pair.radius, position, low - turn, high + turn).tolist()
    path = softness.eased(pair, tread.flat(pair.radius, length, position, low, high))
    return lanes.raised(path, low, high, *(_placed(table, middle) for middle in middles))
