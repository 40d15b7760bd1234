"""Whether a saved result is of the report's own crane, and in which keys it is not.

Every key bears on every kind of result unless it is listed here, so a new key or a new kind errs
towards no verdict.
"""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from cranesim.display import Display
from cranesim.errors import InputError
from cranesim.plant import Origin, Plant
from cranesim.plant.loading import plant_of
from cranesim.plant.origins import within
from cranesim.results import Result
from cranesim.results.result import summary_of
from cranesim.results.summaries.indices import IndicesSummary
from cranesim.results.summaries.sweep import SweepSummary
from cranesim.scenario import Scenario
from cranesim.scenario.fields import Entry, Number, Span, entries
from cranesim.wording.inputs import value_text

# In these a saved run may differ, and is then a further load case.
LOAD_CASE = ("hoist.payload", "trolley.position", "travel", "solver")

_PAPERWORK = ("title", "project", "author", "revision", "estimates")
_NEVER = (*_PAPERWORK, "runway.tolerances", "runway.girders.watch", "solver.sample_rate")
_IN_PLAN = ("guides", "buffers", "travel.skew", "travel.offset")
_HOISTING = tuple(
    f"hoist.{name}" for name in ("speed", "creep_speed", "acceleration", "deceleration", "release")
)
# Which wheels are driven bears on a start, as their pull tips a balancer.
_MOTORS = tuple(
    f"drives.{name}" for name in ("coupled", "rated_force", "slip", "max_force", "rotating_mass")
)
_TRAVELLING = (*_IN_PLAN, *_HOISTING, *_MOTORS, "codes", "solver.method")
_ONE_TRAVEL = (*_TRAVELLING, "duty", "cases")
_NOT_BEARING = {
    "run": (*_ONE_TRAVEL, *LOAD_CASE),
    "sweep": _ONE_TRAVEL,
    "sensitivity": _ONE_TRAVEL,
    "indices": _ONE_TRAVEL,
    "limit": (*_TRAVELLING, "duty"),
    "duty": (*_TRAVELLING, "cases", "travel.start", "travel.end", "travel.settling_time"),
    "hoist": (*_IN_PLAN, "drives", "duty", "cases"),
    "skew": (*_HOISTING, "buffers", "duty", "cases"),
    "buffer": (*_HOISTING, "duty", "cases"),
}
_WITH_VALUES = 4  # further keys are only named
_NAMED = 12  # with more it is plainly another crane, and their tables are named


@dataclass(frozen=True)
class Stranger:
    """A saved result that is not of the report's crane."""

    result: Result
    differences: str


def _equal(one: Any, other: Any) -> bool:
    if isinstance(one, float | int) and isinstance(other, float | int):
        return math.isclose(one, other, rel_tol=1e-9, abs_tol=1e-15)
    if isinstance(one, tuple) and isinstance(other, tuple):
        return len(one) == len(other) and all(map(_equal, one, other))
    return bool(one == other)


def _names_file(key: str) -> bool:
    return key.endswith((".file", "_file"))


def _content(scenario: Scenario, entry: Entry | None) -> Any:
    """A file counts by what it holds, whatever it is called."""
    if entry and _names_file(entry.key):
        try:
            return scenario.source.read(entry.value).replace(b"\r\n", b"\n")
        except InputError:  # the result had no use for it, and so did not store it
            pass
    return entry.value if entry else None


def _comes_to_the_same(key: str, ours: Plant, theirs: Plant) -> bool:
    """As a default does that is written out, or a key that neither plant uses."""
    if key == "runway.rail.name":
        return ours.runway.rail.name == theirs.runway.rail.name
    if key == "runway.rail.head_width" and ours.runway.rail.corners != theirs.runway.rail.corners:
        return False
    one, other = ours.input(key), theirs.input(key)
    if not (one and other) or _names_file(key):
        return False
    return _equal(one.value, other.value) or not (one.used or other.used)


def _text(ours: Entry | None, theirs: Entry | None, show: Display) -> str:
    if not theirs:
        return "= none"
    if ours and _names_file(ours.key) and ours.value == theirs.value:
        return f"= {theirs.value} with other contents"
    reader = theirs.reader.number if isinstance(theirs.reader, Span) else theirs.reader
    if isinstance(reader, Number):
        return f"= {value_text(theirs.value, reader.kind, show)}"
    return f"= {reader.show(theirs.value)}"


def _among(key: str, tables: Sequence[str]) -> bool:
    return within(key, tables) or within(_any_index(key), tables)


def _any_index(key: str) -> str:
    return re.sub(r"\[\d+\]", "[*]", key)


def _changed(scenario: Scenario, other: Scenario, show: Display) -> dict[str, str]:
    """By key, what the other has."""
    ours, theirs = ({own.key: own for own in entries(each)} for each in (scenario, other))
    plants = plant_of(scenario), plant_of(other)
    changed = {
        key: _text(ours.get(key), theirs.get(key), show)
        for key in ours | theirs
        if not _equal(_content(scenario, ours.get(key)), _content(other, theirs.get(key)))
        and not _comes_to_the_same(key, *plants)
    }
    return {key: text for key, text in changed.items() if not within(key, _NEVER)}


def _estimated_otherwise(ours: Plant, theirs: Plant, show: Display) -> dict[str, str]:
    """Estimates may follow from a key that is otherwise free to differ, such as the payload."""
    return {
        own.key: f"= {value_text(own.value, own.kind, show)} (estimated)"
        for own in theirs.inputs
        if own.origin is Origin.ESTIMATED
        and (mine := ours.input(own.key))
        and not _equal(own.value, mine.value)
    }


def _left_out(result: Result, ours: Plant, theirs: Plant) -> list[str]:
    """The keys whose values in its scenario have no bearing on this result."""
    keys = [*_NOT_BEARING.get(result.kind, ())]
    if result.kind == SweepSummary.kind:
        keys += summary_of(result, SweepSummary).keys
    if result.kind == IndicesSummary.kind:
        keys += summary_of(result, IndicesSummary).ranges
    if result.kind == "duty" and ours.work and theirs.work:  # these only stand in for its own
        if ours.work.acceleration == theirs.work.acceleration:
            keys += ["travel.acceleration", "travel.deceleration"]
        if ours.work.stations == theirs.work.stations and not theirs.work.read_log:
            keys.append("trolley.position")
    return keys


def _in_words(changed: dict[str, str]) -> str:
    keys = list(changed)
    shown = ", ".join(f"{key} {changed[key]}" for key in keys[:_WITH_VALUES])
    rest = list(dict.fromkeys(map(_any_index, keys[_WITH_VALUES:])))
    if len(rest) > _NAMED:
        tables = dict.fromkeys(f"[{key.partition('.')[0]}]" for key in rest)
        return f"{shown}, and {len(rest)} more keys in {', '.join(tables)}"
    return shown + (f", and also {', '.join(rest)}" if rest else "")


def differences(scenario: Scenario, result: Result, show: Display) -> str:
    """In all that bears on the result. Empty if it belongs to the scenario."""
    plants = plant_of(scenario), plant_of(result.scenario)
    left_out = _left_out(result, *plants)

    def bearing(changed: dict[str, str]) -> str:
        return _in_words({key: own for key, own in changed.items() if not _among(key, left_out)})

    return bearing(_changed(scenario, result.scenario, show)) or bearing(
        _estimated_otherwise(*plants, show)
    )


def load_case_of(scenario: Scenario, run: Result, show: Display) -> str:
    """How a run that belongs to the scenario differs from its own travel."""
    changed = _changed(scenario, run.scenario, show)
    return _in_words({key: own for key, own in changed.items() if within(key, LOAD_CASE)})
