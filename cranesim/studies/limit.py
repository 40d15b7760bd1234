"""The largest step, gap or speed that keeps a figure within a value, in every load case."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Literal, TypeAlias

import numpy as np

from cranesim import units
from cranesim.errors import listing
from cranesim.files import PathLike
from cranesim.plant.loading import plant_of
from cranesim.results import Result
from cranesim.results.hdf5 import Variable
from cranesim.results.summaries.limit import LimitAtSpeed, LimitSummary
from cranesim.results.summaries.run import RunSummary
from cranesim.scenario import Scenario
from cranesim.scenario.fields import Choice, Number
from cranesim.studies import limit_cases
from cranesim.studies.axes import Key, grid_axes
from cranesim.studies.crossing import SCAN, Boundary, first_crossing, spaced
from cranesim.studies.limit_cases import Coverage, Family
from cranesim.studies.measures import MEASURES, measure_name, measure_of
from cranesim.studies.runner import Counter, Study, studying

Quantity: TypeAlias = Literal["step", "gap", "speed"]
Cases: TypeAlias = Literal["all", "given"]
KINDS = {"step": units.SMALL_LENGTH, "gap": units.SMALL_LENGTH, "speed": units.SPEED}
_BOTH_WAYS = (
    "Each case is run as it is, and again where its start and stop are left out, so that every "
    "joint is met at full speed."
)


def _search(
    study: Study,
    groups: Sequence[Sequence[Family]],
    excess: Callable[[RunSummary], float],
    low: float,
    high: float,
) -> list[Boundary]:
    """Several searches in step with one another, so that all workers have something to do."""
    searches = [first_crossing(low, high, [own.suspects for own in group]) for group in groups]
    wanted = dict(enumerate(map(next, searches)))
    found: dict[int, Boundary] = {}
    while wanted:
        cases = {n: [groups[n][own].at(x) for own, x in trials] for n, trials in wanted.items()}
        study.run({repr(case): case for own in cases.values() for case in own}.values)
        for number, own in cases.items():
            try:
                wanted[number] = searches[number].send([excess(study.summary(c)) for c in own])
            except StopIteration as end:
                found[number] = end.value
                del wanted[number]
    return [found[number] for number in range(len(groups))]


def _curve(
    study: Study, family: Family, quantity: str, name: str, tried: list[float]
) -> dict[str, Variable]:
    """The governing case over the whole search, past the limit too, but for runs that fail."""
    cases = {x: family.at(x) for x in sorted(set(tried))}
    study.run({repr(case): case for case in cases.values()}.values)
    summaries = {x: study.outcome(case).summary for x, case in cases.items()}
    x, y = np.array([(x, measure_of(name, own)) for x, own in summaries.items() if own]).T
    return {
        "tried": Variable(("tried",), x, KINDS[quantity].si, quantity),
        name: Variable(("tried",), y, MEASURES[name].si, MEASURES[name].label),
    }


def _slower_is_worse(rows: Sequence[LimitAtSpeed], speed: float, quantity: str) -> Iterator[str]:
    """A crane passes through every lower speed, and a wheel that flies over a joint falls in it."""
    own = next(row.allowable for row in rows if row.speed == speed) or 0.0
    if less := [r for r in rows if r.speed < speed and (r.allowable or 0.0) < 0.99 * own]:
        speeds = listing([f"{60 * row.speed:.4g} m/min" for row in less])
        yield f"A smaller {quantity} is allowable at {speeds} than at full speed. Take the least."


def _cut_short(study: Study, families: Sequence[Family], value: float) -> Iterator[str]:
    late = [
        family.name
        for family in families
        if any("may be missed" in text for text in study.summary(family.at(value)).warnings)
    ]
    if late:
        yield (
            f'In {len(late)} of the cases, such as "{late[0]}", the travel ends so soon after a '
            "joint that peaks may be missed, and the limit be too high. Travel further."
        )


def limit(
    scenario: Scenario,
    value: str | float,
    *,
    of: str = "step",
    figure: str = "wheel_factor",
    up_to: str | None = None,
    speeds: str | Iterable[str] | None = None,
    cases: str = "all",
    output: PathLike | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
    progress: Counter | None = None,
) -> Result:
    """The largest step, gap or speed (`of`) up to which `figure` stays within `value`.

    It holds in all of the report's load cases, or with `cases="given"` for the scenario's own
    travel alone. For a step or a gap the search is repeated at `speeds`, by default 0.25 to 1.5
    times the scenario's. It goes no further than `up_to`.
    """
    quantity, name = Key("of", Choice(Quantity)).read(of), measure_name(figure)
    cases = Key("cases", Choice(Cases)).read(cases)
    bound = Key("value", Number(MEASURES[name].kind, 0, 1e15)).read(value)
    plant = plant_of(scenario)
    kind, speed, diameter = KINDS[quantity], plant.travel.speed, plant.crane.wheelset.diameter
    ends = {"step": min(6e-3, diameter / 10), "gap": min(0.05, diameter / 3), "speed": 3 * speed}
    wanted = Key("up_to", Number(kind, 1e-5, 100)).read(up_to) if up_to else ends[quantity]
    if up_to:
        scenario.replace(limit_cases.sized(scenario, quantity, wanted))
    coverage = Coverage(scenario, quantity, cases)
    high = coverage.furthest(wanted)
    low = high / (SCAN + 1) if quantity == "speed" else 0.0
    others = [share * speed for share in (0.25, 0.5, 0.75, 1.25, 1.5)]
    if speeds is not None:
        (others,) = grid_axes({"travel.speed": speeds}).values()
    if quantity == "speed":
        chart, groups = [speed], [limit_cases.of_speed(scenario, cases, high)]
    else:
        chart = sorted({speed, *others})
        groups = [limit_cases.of_size(scenario, quantity, cases, own) for own in chart]

    def excess(summary: RunSummary) -> float:
        reached = measure_of(name, summary)
        # A load cannot fall below zero, so reaching zero is what breaks that bound.
        return 1.0 if reached == bound == 0 else MEASURES[name].sense * (reached - bound)

    definition = ["limit", quantity, name, bound, high, chart, cases]
    with studying(scenario, definition, output, jobs, scheduler, progress) as study:
        found = _search(study, groups, excess, low, high)
        rows = [
            LimitAtSpeed(
                speed=v, allowable=b.allowable, exceeded_at=b.exceeded_at, case=g[b.governing].name
            )
            for v, b, g in zip(chart, found, groups, strict=True)
        ]
        own, families = found[chart.index(speed)], groups[chart.index(speed)]
        governing, scan = families[own.governing], spaced(low, high, SCAN)
        last = own.allowable or scan[0]
        tried = [*scan, *governing.suspects, last, own.exceeded_at or last]
        variables = _curve(study, governing, quantity, name, tried)
        warnings = [_BOTH_WAYS] * plant.travel.changes_speed + list(coverage.gaps(last))
        warnings += _cut_short(study, families, last)
        if high < wanted and any(row.exceeded_at is None for row in rows):
            warnings.append(
                f"The search ends at {1e3 * high:.3g} mm: a joint is too short for a greater "
                f"{quantity}, or the travel too short to cross it."
            )
        if quantity != "speed":
            warnings += _slower_is_worse(rows, speed, quantity)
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
            warnings=tuple(warnings),
            by_speed=tuple(rows) if quantity != "speed" else (),
            case=governing.name,
            cases=cases,
            case_count=len(families),
            joints=tuple(coverage.crossed(last)),
        )
        return study.finish(summary, variables, governing.at(last))
