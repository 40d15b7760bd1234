"""What moves, guides and stops the crane.

A run over joints needs none of this. So each part keeps its own `estimates`, apart from the
plant's, and a result lists those that it rests on.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property

from cranesim.plant.origins import Input

Curve = tuple[tuple[float, ...], tuple[float, ...]]  # rising deflections, and the forces there


@dataclass(frozen=True, kw_only=True)
class Treads:
    """How the wheels grip the rails."""

    friction: float
    creep_slope: float
    rolling_resistance: float


@dataclass(frozen=True, kw_only=True)
class Drives:
    """Forces and masses are at the rim of one driven wheel."""

    wheels: tuple[str, ...]
    named: bool  # the user said which wheels are driven
    coupled: bool
    rated_force: float
    slip: float
    max_force: float
    rotating_mass: float
    acceleration: float  # the travel's, or else the usual one for its speed
    estimates: tuple[Input, ...] = ()


@dataclass(frozen=True, kw_only=True)
class Guides:
    kind: str  # flanges or rollers
    side: str | None  # None if the user named no guiding rail
    places: tuple[float, ...]  # x of each guide on one rail, from the crane's centre and the +x end
    clearance: float  # both ways together
    stiffness: float
    friction: float
    estimates: tuple[Input, ...] = ()

    @property
    def spacing(self) -> float:
        return self.places[0] - self.places[-1]


@dataclass(frozen=True, kw_only=True)
class Buffers:
    """The one on each rail."""

    kind: str  # linear, table or hydraulic
    stiffness: float | None  # of a linear one
    force: float | None  # of a hydraulic one
    given_stroke: float | None
    speed_share: float
    guessed: bool  # nothing that sets its force was given
    estimates: tuple[Input, ...] = ()
    read_table: Callable[[], tuple[Curve, tuple[str, ...]]] | None = field(default=None, repr=False)

    @cached_property
    def _table(self) -> tuple[Curve, tuple[str, ...]]:
        """Read when first wanted, so that a stored result opens whatever its files hold."""
        return self.read_table() if self.read_table else (((), ()), ())

    @property
    def notes(self) -> tuple[str, ...]:
        return self._table[1]

    @property
    def stroke(self) -> float | None:
        """None for a linear buffer whose end is not known."""
        ends = [end for end in (self.given_stroke, *self._table[0][0][-1:]) if end]
        return min(ends, default=None)

    @property
    def known_stroke(self) -> float | None:
        return None if any(own.key == "buffers.stroke" for own in self.estimates) else self.stroke

    @property
    def curve(self) -> Curve:
        """While it is pressed in. It goes on straight beyond its last point."""
        end = self.given_stroke or 1.0
        if self.force:
            return (0.0, end), (self.force, self.force)
        return ((0.0, end), (0.0, self.stiffness * end)) if self.stiffness else self._table[0]
