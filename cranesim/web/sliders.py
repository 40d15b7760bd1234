"""The sliders. Each stop is a value as it would be typed, round in the reader's units."""

import math
from dataclasses import dataclass

from cranesim import units as u
from cranesim.display import Display, short
from cranesim.plant import Plant
from cranesim.track.joints import KINDS, Joint

_STOPS = 120  # at most
_FACTORS = [round(m * 10.0**e, 4) for e in range(-2, 2) for m in (1, 1.5, 2, 3, 5, 7)] + [100.0]


@dataclass(frozen=True)
class Slider:
    name: str
    label: str
    key: str = ""
    stops: tuple[str, ...] = ()
    at: int = 0
    text: str = ""  # its present value, which may lie between two stops; or why it has none


def _round_values(low: float, high: float) -> list[float]:
    """The ends are rounded inwards, as they may be limits."""
    if high - low < 1e-3:
        return []
    power = 10.0 ** math.floor(math.log10((high - low) / _STOPS))
    step = next(size * power for size in (1, 2, 5, 10) if (high - low) / (size * power) <= _STOPS)
    inner = range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)
    ends = math.ceil(1e3 * low - 1e-6) / 1e3, math.floor(1e3 * high + 1e-6) / 1e3
    return sorted({round(value, 9) + 0.0 for value in (*ends, *(step * count for count in inner))})


def _slider(
    name: str, label: str, key: str, value: float, values: list[float], unit: str, text: str
) -> Slider:
    if not values:
        return Slider(name, label, text=text)
    at = min(range(len(values)), key=lambda index: abs(values[index] - value))
    stops = tuple(f"{short(own, 8)} {unit}".strip() for own in values)
    return Slider(name, label, key, stops, at, text)


def listed_joint(plant: Plant, key: str) -> Joint | None:
    """The joint that an entry of `runway.joints` gives; of a pair, the left one."""
    position, side = plant.input(f"{key}.position"), plant.input(f"{key}.side")
    if not (position and side):
        return None
    there = (own for own in plant.runway.listed_joints if own.position == position.value)
    return next((own for own in there if side.value in (own.side, "both")), None)


def sliders(plant: Plant, anchor: Plant, joint_key: str, display: Display) -> list[Slider]:
    """Their ranges follow `anchor`, the plant as last typed, and so keep still during a drag."""

    def between(
        name: str, label: str, key: str, value: float, ends: tuple[float, float], kind: u.Kind
    ) -> Slider:
        values = _round_values(*(display.scale(end, kind) for end in ends))
        if name != "trolley" and len(values) > 3:  # where the ends are no limits, only round ones
            values = [own for own in values if short(own, 3) == short(own, 8)]
        shown, unit = display.scale(value, kind), display.unit(kind)
        return _slider(name, label, key, shown, values, unit, f"{short(shown, 4)} {unit}")

    joint, first = listed_joint(plant, joint_key), listed_joint(anchor, joint_key)
    found = [Slider(name.lower(), name, text="no listed joint") for name in ("Step", "Gap")]
    if joint:
        step, gap = max(5e-3, 2 * abs((first or joint).step)), max(0.03, 2 * (first or joint).gap)
        key, kind = joint_key, u.SMALL_LENGTH
        found = [
            between("step", "Step", f"{key}.step", joint.step, (-step, step), kind),
            between("gap", "Gap", f"{key}.gap", joint.gap, (0, gap), kind)
            if KINDS[joint.kind].has_gap
            else Slider("gap", "Gap", text="welded"),
        ]
    crane, trolley, speed = plant.crane, plant.crane.trolley, anchor.travel.speed
    rated = max(anchor.crane.hoist.payload, anchor.crane.hoist.capacity or 0.0)
    reach = trolley.approach_left, crane.span - trolley.approach_right
    factor, label = crane.axle_box.stiffness_factor, "Axle-box stiffness"
    return [
        *found,
        between(
            "speed", "Speed", "travel.speed", plant.travel.speed, (speed / 5, 2 * speed), u.SPEED
        ),
        between(
            "payload", "Payload", "hoist.payload", crane.hoist.payload, (0, 1.25 * rated), u.MASS
        ),
        between(
            "trolley", "Trolley position", "trolley.position", trolley.position, reach, u.LENGTH
        ),
        Slider("stiffness", label, text="rigid")
        if crane.axle_box.law == "rigid"
        else _slider(
            "stiffness", label, "axle_box.stiffness_factor", factor, _FACTORS, "", f"× {factor:g}"
        ),
    ]
