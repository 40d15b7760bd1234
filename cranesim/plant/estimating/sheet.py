"""A scenario that is being filled in."""

from collections.abc import Iterable, Sequence
from typing import Any

from cranesim.base import Json
from cranesim.errors import InputError
from cranesim.plant.origins import Origin
from cranesim.scenario import keys
from cranesim.scenario.fields import Number, Table, table_of
from cranesim.scenario.filled import Filled, Holds
from cranesim.scenario.schema import Scenario


def _with(table: Table, parts: Sequence[keys.Part], value: Any) -> Any:
    name, rest = str(parts[0]), parts[1:]
    if rest:
        kind, held = table_of(type(table).model_fields[name])[0], getattr(table, name)
        assert kind
        if isinstance(at := rest[0], int):
            item = _with(held[at] if at < len(held) else kind.model_construct(), rest[1:], value)
            value = (*held[:at], item, *held[at + 1 :])
        else:
            value = _with(held or kind.model_construct(), rest, value)
    return table.model_copy(update={name: value})


def _possible(key: str, value: float | str) -> float | str:
    reader = keys.reader_for(key)
    if isinstance(reader, Number) and not isinstance(value, str):
        return min(max(value, reader.low), reader.high)
    return value


def _round(value: float | str, digits: int = 3) -> float | str:
    return float(f"{value:.{digits}g}") if isinstance(value, float) else value


def written(key: str, value: float | str) -> Any:
    """A value in SI, as a scenario would give it."""
    reader = keys.reader_for(key)
    assert reader
    return reader.write(_possible(key, _round(value)))


class Sheet:
    """The user's keys with what has been filled in so far. Those still missing are None."""

    def __init__(self, scenario: Scenario, first_payload: float | None = None) -> None:
        self.scenario, self._first_payload = scenario, first_payload
        self.filled: dict[str, Filled] = {}

    def has(self, key: str) -> bool:
        """Whether the key is given or filled in. A default of the schema does not count."""
        held: Any = self.scenario
        for part in keys.locate(key)[0]:
            if isinstance(part, int):
                held = held[part] if part < len(held) else None
            else:
                held = getattr(held, part) if part in held.model_fields_set else None
            if held is None:
                return False
        return True

    def given(self, key: str) -> bool:
        return self.has(key) and key not in self.filled

    def put(self, own: Filled) -> None:
        self.scenario = _with(self.scenario, keys.locate(own.key)[0], own.value)
        self.filled[own.key] = own

    def estimate(
        self,
        key: str,
        value: float | str,
        basis: str,
        *,
        spread: float | None = None,
        ends: Iterable[float | str] = (),
        trials: Iterable[Json] = (),
        exact: bool = False,
        holds: Holds = Holds.CRANE,
        doubt: str = "",
    ) -> None:
        """Fill in a key, unless it is there. `exact` keeps all of its digits, to meet a sum.

        For the ranges, give its `spread` as a factor either way, or the values at its `ends`, or
        as `trials` the changes of keys that take it there.
        """
        if self.has(key):
            return
        value = _possible(key, _round(value, 15 if exact else 3))
        if spread:
            ends = float(value) / spread, float(value) * spread
        others = [{key: written(key, end)} for end in ends if _round(end) != _round(value)]
        self.put(Filled(key, value, basis, Origin.ESTIMATED, holds, (*others, *trials), doubt))

    def derive(self, key: str, value: float, basis: str) -> None:
        """Likewise for what follows from given values by arithmetic alone."""
        if not self.has(key):
            self.put(Filled(key, _round(value, 15), basis, Origin.DERIVED, Holds.CRANE))

    def choose(self, key: str, value: float | str, basis: str, holds: Holds = Holds.RUN) -> None:
        """Likewise for what is no guess at a fact, but the choice of a case to run."""
        if not self.has(key):
            self.put(Filled(key, _round(value, 15), basis, Origin.DEFAULT, holds))

    @property
    def rated_load(self) -> float:
        """Zero if there is neither a capacity nor a payload."""
        hoist = self.scenario.hoist
        return hoist.capacity or self._first_payload or hoist.payload

    def capacity(self, needed_for: str) -> float:
        """The rated load, for a rule that needs one. An empty run keeps the crane built for it."""
        if not self.rated_load:
            raise InputError(
                f"hoist.capacity: this is missing. Add the rated load: {needed_for} and other "
                "parts that are not given are estimated from it."
            )
        self.choose("hoist.capacity", self.rated_load, "the payload", Holds.ALWAYS)
        return self.rated_load

    @property
    def is_data_sheet(self) -> bool:
        """Whether the crane is described from outside, and not part by part."""
        named = "hoist.capacity", "crane.mass", "crane.total_mass", "wheels.max_load"
        return any(map(self.has, named))
