"""How the crane hoists, and how the codes class it.

A run over joints needs none of this. So each keeps its own `estimates`, apart from the plant's,
and a result lists those that it rests on.
"""

from dataclasses import dataclass

from cranesim.plant.origins import Input


@dataclass(frozen=True, kw_only=True)
class Winch:
    """Speeds are the hook's."""

    rated_load: float  # kg, without the hook
    speed: float
    creep_speed: float | None  # None: the load is picked up at full speed
    acceleration: float | None  # None: the speed is there at once
    deceleration: float | None  # None: it stops dead
    release: float | None  # the share of the payload that can drop at once
    estimates: tuple[Input, ...] = ()


@dataclass(frozen=True, kw_only=True)
class Codes:
    name: str
    hoisting_class: str
    travel_factor: float
    drive_factor: float
    skew_angle: float | None
    duty_class: str
    control: str
    service: str
    rigid_hook: bool
    estimates: tuple[Input, ...] = ()
