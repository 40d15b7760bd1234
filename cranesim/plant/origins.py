"""Where each value comes from. Origins lie beside the values, which stay plain numbers."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum

from cranesim.units import Kind


class Origin(StrEnum):
    GIVEN = "given"
    DEFAULT = "default"
    CATALOGUED = "catalogued"
    ESTIMATED = "estimated"
    DERIVED = "derived"  # from other values, by arithmetic alone


_NOTES = {Origin.GIVEN: "", Origin.CATALOGUED: "table", Origin.ESTIMATED: "estimate"}


@dataclass(frozen=True)
class Input:
    """One value that a run stands on."""

    key: str  # the scenario's key that gives it, or would
    value: float | tuple[float, float] | str  # a number in SI, a range, or words
    kind: Kind | None
    origin: Origin
    basis: str = ""  # the rule or the table that it comes from
    label: str = ""  # its name in words, if the scenario does not hold it
    remark: str = ""  # a word for it that says more than its origin does
    used: bool = True  # False if it plays no part in this plant
    filled: bool = False  # by cranesim, for a key that the scenario leaves out

    @property
    def name(self) -> str:
        return self.label or self.key

    @property
    def note(self) -> str:
        """A word or two for a list of inputs, and none for what was given."""
        return self.remark or _NOTES.get(self.origin, self.origin.value)


def within(key: str, tables: Iterable[str]) -> bool:
    """Whether a dotted key is one of `tables`, or lies in one."""
    return any(key == table or key.startswith((f"{table}.", f"{table}[")) for table in tables)
