"""Values that cranesim filled in for keys that the user left out, and how long each one holds."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum

from cranesim.base import Json

_OF_THE_CRANE = ("crane", "trolley", "hoist", "wheels", "axle_box", "material")
_OF_ONE_RUN = ("hoist.payload", "trolley.position")


class Holds(StrEnum):
    """Through which changes of other keys a value stays. After any other it is worked out anew."""

    RUN = "run"  # none
    CRANE = "crane"  # those that leave the crane itself as it is
    SIDE = "side"  # those too that leave the trolley where the user put it
    ALWAYS = "always"


@dataclass(frozen=True)
class Filled:
    key: str
    value: float | str  # in SI
    basis: str
    origin: str  # estimated, derived or default
    holds: str
    # Changes of keys, each of which takes it to an end of its spread. None if it follows others.
    trials: tuple[Json, ...] = ()
    doubt: str = ""  # a warning, where the value is an unlikely one


def outlasting(
    filled: Iterable[Filled], changed: Iterable[str], placed: bool
) -> tuple[Filled, ...]:
    """What still holds once these keys have changed. `placed`: the trolley's position is given."""
    same = not any(key.startswith(_OF_THE_CRANE) and key not in _OF_ONE_RUN for key in changed)
    lives = {Holds.ALWAYS: True, Holds.SIDE: same or placed, Holds.CRANE: same, Holds.RUN: False}
    return tuple(own for own in filled if lives[Holds(own.holds)])
