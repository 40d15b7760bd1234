"""The bearings between a wheel and the frame, and the spring that each one makes."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property, lru_cache

from cranesim.bearings import Bearing, Spring
from cranesim.bearings.laws import Law, check_law, make_spring, mounted
from cranesim.errors import InputError

_named_spring = lru_cache(maxsize=32)(make_spring)


@dataclass(frozen=True, kw_only=True)
class Mounting:
    """One bearing in its housing."""

    bearing: Bearing | None
    law: str
    clearance: float
    clearance_source: str  # given, middle of its class, assumed, or rigid
    stiffness: float | None  # for the linear law
    stiffness_factor: float
    pad_stiffness: float | None
    read_table: Callable[[float], Spring] | None = field(default=None, repr=False)  # by clearance

    @cached_property
    def spring(self) -> Spring | None:
        """The bearing on its pad, or None if wheel and frame are joined rigidly.

        It is made when first wanted, so that a stored result opens without its law's plugin.
        """
        if self.law == "rigid":
            return _named_spring(stiffness=self.pad_stiffness) if self.pad_stiffness else None
        if self.law == "table":
            if not self.read_table:
                raise InputError(
                    'axle_box.table: the law "table" needs it. Name a CSV or XLSX file.'
                )
            return self._mounted(self.read_table(self.clearance))
        if self.law == "linear" and self.stiffness is None:
            raise InputError('axle_box.stiffness: the law "linear" needs it. Give it per bearing.')
        try:
            check_law(self.law, self.bearing, ("rigid", "table"))
            spring = _named_spring(
                self.bearing, self.law, clearance=self.clearance, stiffness=self.stiffness
            )
        except InputError as error:
            raise error.at("axle_box.law") from None
        return self._mounted(spring)

    def spring_with(self, law: Law | Spring | None) -> Spring | None:
        """The spring with another law in place of its own, if one is given."""
        if law is None:
            return self.spring
        if isinstance(law, Spring):
            return self._mounted(law)
        return self._mounted(make_spring(self.bearing, law, clearance=self.clearance))

    def _mounted(self, spring: Spring) -> Spring:
        if self.stiffness_factor == 1 and self.pad_stiffness is None:
            return spring
        return mounted(spring, self.stiffness_factor, self.pad_stiffness)


@dataclass(frozen=True, kw_only=True)
class AxleBox(Mounting):
    """Such bearings side by side. Stiffnesses and damping are per bearing."""

    bearings_per_wheel: int
    damping: float
