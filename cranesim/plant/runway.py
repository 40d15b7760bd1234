"""The runway: a rail, its joints and levels, its pad and its girders."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from cranesim import limits
from cranesim.base import MILD_STEEL, FloatArray
from cranesim.errors import InputError
from cranesim.plant.sections import Section
from cranesim.track.joints import Joint
from cranesim.track.rails import Rail
from cranesim.track.survey import Survey
from cranesim.track.tolerances import Code, LevelCheck, check_levels

SIDES = ("left", "right")

_LIMPEST = 300  # span over sag; codes ask for 400 to 1000


@dataclass(frozen=True, kw_only=True)
class Pattern:
    """Plain joints along both rails, with gaps and steps drawn evenly from their ranges."""

    rail_length: float
    start: float
    end: float | None  # None: as far as the crane goes
    stagger: float
    gap: tuple[float, float]
    step: tuple[float, float]
    seed: int

    def joints(self, furthest: float) -> list[Joint]:
        # One joint more than the wheels reach sets the tilt of the last rail that they do.
        end = furthest + 2 * self.rail_length if self.end is None else self.end
        joints = []
        for number, side in enumerate(SIDES):
            first = self.start + number * self.stagger
            count = max(math.floor((end - first) / self.rail_length + 1e-9) + 1, 0)
            if 2 * count > limits.JOINTS:
                raise InputError(
                    f"runway.pattern: {2 * count} joints are above the limit of {limits.JOINTS}. "
                    "Lengthen the rails, or move its start."
                )
            # Drawn row by row, so a longer runway begins with the same joints.
            low, high = zip(self.gap, self.step, strict=True)
            draws = np.random.default_rng([self.seed, number]).uniform(low, high, (count, 2))
            joints += [
                Joint(
                    name=f"P{index + 1}{side[0].upper()}",
                    side=side,
                    position=first + index * self.rail_length,
                    gap=gap,
                    step=step,
                    levelled=True,
                )
                for index, (gap, step) in enumerate(draws.tolist())
            ]
        return joints


def laid_out(
    listed: Sequence[Joint], pattern: Pattern | None, furthest: float
) -> tuple[Joint, ...]:
    """The joints of both rails by position, for wheels that go no further than `furthest`."""
    joints = [*listed, *(pattern.joints(furthest) if pattern else ())]
    if len(joints) > limits.JOINTS:
        raise InputError(
            f"runway.joints: {len(joints)} are above the limit of {limits.JOINTS}. Split the "
            "runway."
        )
    return tuple(sorted(joints, key=lambda joint: (joint.position, joint.side)))


@dataclass(frozen=True)
class Surveys:
    rails: dict[str, Survey]  # by side
    notes: tuple[str, ...]
    read_lines: Callable[[], tuple[dict[str, Survey], tuple[str, ...]]] | None = field(
        default=None, repr=False, compare=False
    )
    accounts: tuple[str, ...] = ()  # of each file, what became of its rows

    @cached_property
    def _lines(self) -> tuple[dict[str, Survey], tuple[str, ...]]:
        """Read when first wanted, so that a run over joints minds nothing in those columns."""
        return self.read_lines() if self.read_lines else ({}, ())

    @property
    def lines(self) -> dict[str, Survey]:
        """By side, how far the rail lies towards +y, in the place of levels."""
        return self._lines[0]

    @property
    def line_notes(self) -> tuple[str, ...]:
        return self._lines[1]

    @cached_property
    def checks(self) -> dict[str, LevelCheck]:
        return {side: check_levels(survey) for side, survey in self.rails.items()}

    def overruns(self, low: float, high: float) -> list[str]:
        """Where wheels that run from `low` to `high` go past the ends of the survey."""
        return [
            f"the wheels run from {low:g} to {high:g} m, but the {side} rail's survey covers "
            f"{survey.positions[0]:g} to {survey.positions[-1]:g} m."
            for side, survey in self.rails.items()
            if low < survey.positions[0] - 1e-9 or high > survey.positions[-1] + 1e-9
        ]


@dataclass(frozen=True)
class Pad:
    """Rail and pad under one wheel."""

    stiffness: float
    mass: float  # that moves with the wheel
    damping_ratio: float


@dataclass(frozen=True, kw_only=True, eq=False)
class RunwayGirders:
    section: Section
    columns: FloatArray  # of every span that a wheel can touch, in order, in whole beams
    continuous: int  # spans to a beam
    listed_columns: FloatArray | None  # of the whole runway; None if equal spans go on without end
    seat_stiffness: float | None  # None if rigid
    damping_ratio: float
    watch: float  # the position whose span and nearest column have their histories stored

    @property
    def ends(self) -> FloatArray:
        """The columns at which one beam ends and the next begins."""
        return np.append(self.columns[: -1 : self.continuous], self.columns[-1])

    def overloads(self, moment: float, sag: float) -> list[str]:
        """No check of its strength, but a warning where none could be met."""
        modulus, span = self.section.section_modulus, float(np.diff(self.columns).max())
        if modulus and (stress := moment / modulus) > MILD_STEEL:
            return [
                f"The runway girder's stress of {stress / 1e6:.0f} MPa would yield mild steel. "
                "Check its section."
            ]
        sagging = f"The runway girder sags by span/{span / max(sag, 1e-12):.0f}. Check its section."
        return [sagging] * (sag > span / _LIMPEST)


@dataclass(frozen=True, kw_only=True)
class Runway:
    rail: Rail
    edge_radius: float  # of the rail ends
    tolerances: Code | None  # None: each check has its usual one
    joints: tuple[Joint, ...]  # of both rails, listed and patterned, by position
    listed_joints: tuple[Joint, ...]  # those that the scenario lists one by one, in its order
    pattern: Pattern | None
    pad: Pad | None
    girders: RunwayGirders | None
    read_surveys: Callable[[], Surveys] | None = field(default=None, repr=False)

    @property
    def surveyed(self) -> bool:
        return self.read_surveys is not None

    @cached_property
    def surveys(self) -> Surveys:
        """Read when first wanted, so that a stored result opens whatever its files hold."""
        return self.read_surveys() if self.read_surveys else Surveys({}, ())

    @property
    def columns(self) -> FloatArray:
        return self.girders.columns if self.girders else np.empty(0)

    @property
    def splices(self) -> FloatArray:
        return self.girders.ends if self.girders else np.empty(0)

    def joints_to(self, furthest: float) -> tuple[Joint, ...]:
        """The joints for another travel, whose wheels go as far as `furthest`."""
        return laid_out(self.listed_joints, self.pattern, furthest)
