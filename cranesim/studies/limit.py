"""The largest step, gap or speed that keeps a figure within a value."""

import math
from collections.abc import Callable, Generator, Iterable
from dataclasses import dataclass
from typing import Literal, TypeAlias

import numpy as np

from cranesim import units
from cranesim.base import Json
from cranesim.errors import InputError
from cranesim.files import PathLike
from cranesim.plant.loading import plant_of
from cranesim.results import Result
from cranesim.results.hdf5 import Variable
from cranesim.results.summaries.limit import LimitAtSpeed, LimitSummary
from cranesim.results.summaries.run import RunSummary
from cranesim.scenario import Scenario
from cranesim.scenario.fields import Choice, Number
from cranesim.studies.axes import Key, grid_axes
from cranesim.studies.measures import MEASURES, measure_name, measure_of
from cranesim.studies.runner import Counter, Study, studying
from cranesim.track.joints import KINDS as JOINT_KINDS

Quantity: TypeAlias = Literal["step", "gap", "speed"]
KINDS = {"step": units.SMALL_LENGTH, "gap": units.SMALL_LENGTH, "speed": units.SPEED}
_SCAN = 24
_PRECISION = 2e-3


@dataclass(frozen=True)
class Boundary:
    allowable: float | None  # None if the figure is too high from the very start
    exceeded_at: float | None  # None if it never is
    tried: dict[float, float]  # the excess over the limit at each value


def first_crossing(low: float, high: float) -> Generator[list[float], list[float], Boundary]:
    """Yields values to try and is sent their excesses, until it has the first that exceeds.

    Besides the step in which the scan first exceeds, it looks closer at every earlier hump that
    could reach the limit between two points of the scan.
    """
    tried: dict[float, float] = {}
    wanted = np.linspace(low, high, _SCAN + 1).tolist()
    while wanted:
        tried |= zip(wanted, (yield wanted), strict=True)
        x = sorted(tried)
        y = [tried[value] for value in x]
        first = next((index for index, excess in enumerate(y) if excess > 0), len(x))
        doubtful = {first - 1} if 0 < first < len(x) else set()
        for index in range(1, min(first, len(x) - 1)):
            lower, higher = sorted((y[index - 1], y[index + 1]))
            if y[index] >= higher and 2 * y[index] - lower > 0:
                doubtful |= {index - 1, index}
        wanted = [
            value
            for index in sorted(doubtful)
            if x[index + 1] - x[index] > _PRECISION * max(x[index + 1], high / 100)
            for value in np.linspace(x[index], x[index + 1], 4)[1:-1].tolist()
        ]
    return Boundary(x[first - 1] if first else None, x[first] if first < len(x) else None, tried)


def _case(scenario: Scenario, quantity: str, value: float) -> Json:
    """Every joint gets the step or gap; a step keeps its direction, and a pattern its spread."""
    if quantity == "speed":
        return {"travel.speed": f"{value:.9g} m/s"}
    case: Json = {
        f"runway.joints[{index}].{quantity}": (
            f"{math.copysign(value, getattr(joint, quantity)):.9g} m"
        )
        for index, joint in enumerate(scenario.runway.joints)
        if quantity != "gap" or JOINT_KINDS[joint.kind].has_gap
    }
    if pattern := scenario.runway.pattern:
        ends = getattr(pattern, quantity)
        largest = max(map(abs, ends))
        case[f"runway.pattern.{quantity}"] = [
            f"{value * (end / largest if largest else 1):.9g} m" for end in ends
        ]
    if not case:
        raise InputError(
            f"{scenario.source.name}: runway.joints: there is no {quantity} to vary. Add a joint."
        )
    return case


def _search(
    study: Study,
    cases: list[Callable[[float], Json]],
    excess: Callable[[RunSummary], float],
    low: float,
    high: float,
) -> list[Boundary]:
    """Several searches in step with one another, so that all workers have something to do."""
    searches = [first_crossing(low, high) for _ in cases]
    wanted = dict(enumerate(map(next, searches)))
    found: dict[int, Boundary] = {}
    while wanted:
        study.run(lambda: [cases[number](value) for number in wanted for value in wanted[number]])
        for number, values in list(wanted.items()):
            try:
                wanted[number] = searches[number].send(
                    [excess(study.summary(cases[number](v))) for v in values]
                )
            except StopIteration as end:
                found[number] = end.value
                del wanted[number]
    return [found[number] for number in range(len(cases))]


def limit(
    scenario: Scenario,
    value: str | float,
    *,
    of: str = "step",
    figure: str = "wheel_factor",
    up_to: str | None = None,
    speeds: str | Iterable[str] | None = None,
    output: PathLike | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
    progress: Counter | None = None,
) -> Result:
    """The largest step, gap or speed (`of`) up to which `figure` stays within `value`.

    For a step or a gap the search is repeated at `speeds`, by default 0.25 to 1.5 times the
    scenario's. It goes no further than `up_to`.
    """
    quantity, name = Key("of", Choice(Quantity)).read(of), measure_name(figure)
    bound = Key("value", Number(MEASURES[name].kind, 0, 1e15)).read(value)
    plant = plant_of(scenario)
    kind, speed, diameter = KINDS[quantity], plant.travel.speed, plant.crane.wheelset.diameter
    ends = {"step": min(6e-3, diameter / 10), "gap": min(0.05, diameter / 3), "speed": 3 * speed}
    high = Key("up_to", Number(kind, 1e-5, 100)).read(up_to) if up_to else ends[quantity]
    low = high / (_SCAN + 1) if quantity == "speed" else 0.0
    others = [share * speed for share in (0.25, 0.5, 0.75, 1.25, 1.5)]
    if speeds is not None:
        (others,) = grid_axes({"travel.speed": speeds}).values()
    chart = [speed] if quantity == "speed" else sorted({speed, *others})
    scenario.replace(_case(scenario, quantity, high))
    # With a start and a stop the crane might meet its joints at some other speed than that charted.
    steady = dict.fromkeys(("travel.acceleration", "travel.deceleration"))
    note = "The travel's start and stop are left out, so that every joint is met at full speed."

    def at_speed(own: float) -> Callable[[float], Json]:
        return lambda x: steady | _case(scenario, "speed", own) | _case(scenario, quantity, x)

    def excess(summary: RunSummary) -> float:
        reached = measure_of(name, summary)
        # A load cannot fall below zero, so reaching zero is what breaks that bound.
        return 1.0 if reached == bound == 0 else MEASURES[name].sense * (reached - bound)

    with studying(
        scenario, ["limit", quantity, name, bound, high, chart], output, jobs, scheduler, progress
    ) as study:
        found = _search(study, list(map(at_speed, chart)), excess, low, high)
        own = found[chart.index(speed)]
        tried = sorted(own.tried)
        reached = [measure_of(name, study.summary(at_speed(speed)(x))) for x in tried]
        variables = {
            "tried": Variable(("tried",), np.array(tried), kind.si, quantity),
            name: Variable(("tried",), np.array(reached), MEASURES[name].si, MEASURES[name].label),
        }
        rows = [
            LimitAtSpeed(speed=v, allowable=b.allowable, exceeded_at=b.exceeded_at)
            for v, b in zip(chart, found, strict=True)
        ]
        if quantity != "speed":
            allowable = np.array([row.allowable for row in rows], dtype=float)
            variables["speed"] = Variable(("speed",), np.array(chart), "m/s", "travel speed")
            variables["allowable"] = Variable(
                ("speed",), allowable, kind.si, f"allowable {quantity}"
            )
        summary = LimitSummary(
            of=quantity,
            figure=name,
            value=bound,
            allowable=own.allowable,
            exceeded_at=own.exceeded_at,
            searched=(low, high),
            warnings=(note,) * plant.travel.changes_speed,
            by_speed=tuple(rows) if quantity != "speed" else (),
        )
        return study.finish(summary, variables, at_speed(speed)(own.allowable or low))
