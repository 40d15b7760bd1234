"""Published tolerances of runways, in m. None was read in its standard's own text."""

from dataclasses import dataclass

from cranesim.track.stations import greatest_change, half_range, resolves, spacing_of
from cranesim.track.survey import Survey

_INCH, _FOOT = 0.0254, 0.3048


@dataclass(frozen=True)
class Straightness:
    """Of one rail, in level or in line."""

    overall: float | None  # each way
    local: float | None = None  # the change within `length`
    length: float | None = 2.0  # None: from one column to the next


@dataclass(frozen=True)
class BySpan:
    """A limit that may grow with the crane's span: steadily, or in stages."""

    least: float
    rate: float = 0.0  # for each m of span past `beyond`
    beyond: float = 0.0
    most: float = float("inf")
    stages: tuple[tuple[float, float], ...] = ()  # above this span, this limit

    def at(self, span: float) -> float:
        steady = min(self.least + self.rate * max(span - self.beyond, 0), self.most)
        return max([steady, *(limit for above, limit in self.stages if span > above + 1e-9)])


@dataclass(frozen=True, kw_only=True)
class Code:
    """None where it has no such limit, or none that was seen."""

    name: str
    standing: str = "second-hand"
    step: float | None = None
    gap: float | None = None
    level: Straightness | None = None
    line: Straightness | None = None
    rail_to_rail: BySpan | None = None
    span: BySpan | None = None  # each way

    @property
    def cited(self) -> str:
        return f"{self.name}, {self.standing}"

    def joint_utilisation(self, step: float, gap: float) -> float | None:
        """The larger of step and gap, each over its limit."""
        pairs = (step, self.step), (gap, self.gap)
        return max((size / limit for size, limit in pairs if limit), default=None)


RUSSIAN = Code(
    name="Russian in-service limit",
    step=2e-3,
    gap=6e-3,
    level=Straightness(None, 10e-3, None),
    rail_to_rail=BySpan(40e-3),
    span=BySpan(15e-3),
)
_CMAA_RAIL = Straightness(3 / 8 * _INCH, _INCH / 4, 20 * _FOOT)
_CMAA_SPAN = BySpan(3 / 16 * _INCH, stages=((50 * _FOOT, _INCH / 4), (100 * _FOOT, 3 / 8 * _INCH)))
JOINT_CODES = (
    RUSSIAN,
    Code(
        name="CMAA 70",
        gap=_INCH / 16,
        level=_CMAA_RAIL,
        line=_CMAA_RAIL,
        rail_to_rail=_CMAA_SPAN,
        span=_CMAA_SPAN,
    ),
    Code(name="EN 1090-2 class 1", standing="unconfirmed", step=1e-3),
    Code(name="EN 1090-2 class 2", standing="unconfirmed", step=0.5e-3),
)
ISO_CLASSES = {
    number: Code(
        name=f"ISO 12488-1 class {number}",
        level=Straightness(overall, level),
        line=Straightness(overall, line),
        rail_to_rail=rail_to_rail,
        span=BySpan(span, 0.25e-3, 16, most),
    )
    for number, overall, level, line, rail_to_rail, span, most in (
        (1, 5e-3, 1e-3, 1e-3, BySpan(0, 0.5e-3, most=5e-3), 3e-3, 10e-3),
        (2, 10e-3, 2e-3, 1e-3, BySpan(0, 1e-3, most=10e-3), 5e-3, 15e-3),
        (3, 20e-3, 4e-3, 2e-3, None, 8e-3, 20e-3),
    )
}
_ISO_IN_SERVICE = (
    Code(
        name=f"ISO 12488-1 in-service class {number}",
        line=Straightness(size),
        rail_to_rail=BySpan(size),
        span=BySpan(span, 0.25e-3, 16),
    )
    for number, size, span in (
        (1, 0.01, 0.01),
        (2, 0.02, 0.016),
        (3, 0.04, 0.025),
        (4, 0.08, 0.04),
    )
)
CODES = {code.name: code for code in (*JOINT_CODES, *ISO_CLASSES.values(), *_ISO_IN_SERVICE)}


@dataclass(frozen=True)
class LevelCheck:
    overall: float  # half the range of the levels
    over_two_metres: float  # greatest change of level within 2 m; between wide stations, on average
    worst_position: float
    tolerance_class: int | None  # the best class that the stations show to be met
    station_spacing: float | None = None  # the widest

    @property
    def best_possible_class(self) -> int | None:
        """The best class of ISO 12488-1 that the stations do not show to be missed."""
        return _best_class(self.overall, self.over_two_metres)


def _best_class(overall: float, local: float) -> int | None:
    for number, code in ISO_CLASSES.items():
        assert code.level and code.level.overall and code.level.local
        if overall <= code.level.overall + 1e-9 and local <= code.level.local + 1e-9:
            return number
    return None


def check_levels(survey: Survey) -> LevelCheck:
    """One rail against the classes of ISO 12488-1."""
    overall, local = half_range(survey), greatest_change(survey, 2.0)
    met = _best_class(overall, local.size) if resolves(survey, 2.0) else None
    return LevelCheck(overall, local.size, local.position, met, spacing_of(survey))
