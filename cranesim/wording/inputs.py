"""A value that a run stands on, in words."""

from cranesim.display import Display
from cranesim.units import Kind


def value_text(value: float | tuple[float, float] | str, kind: Kind | None, show: Display) -> str:
    if isinstance(value, str):
        return value
    ends = value if isinstance(value, tuple) else (value,)
    return " to ".join(dict.fromkeys(show.given(end, kind) for end in ends))
