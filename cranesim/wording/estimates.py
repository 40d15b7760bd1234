"""The estimates that a result rests on."""

from collections.abc import Iterable

from cranesim import units as u
from cranesim.display import Display
from cranesim.plant import Input, Origin, Plant
from cranesim.wording.blocks import Block, Paragraph, Table


def _text(own: Input, display: Display) -> str:
    if not isinstance(own.value, float):
        return str(own.value)
    return display.given(float(f"{own.value:.4g}"), own.kind)


def estimates_table(estimates: Iterable[Input], display: Display) -> list[Block]:
    rows = [[own.key, _text(own, display), own.basis] for own in estimates]
    return [Table(["Estimated", "Value", "Basis"], rows, "lrw")] if rows else []


def sheet_lines(plant: Plant, display: Display) -> list[Block]:
    """What a data sheet came to, and the case that was chosen for it."""
    if not plant.filled:
        return []
    crane = plant.crane
    lines = [
        f"Crane: bridge {display.text(crane.bridge_mass, u.MASS)}, trolley "
        f"{display.text(crane.trolley.mass, u.MASS)}, greatest wheel load at rest "
        f"{display.text(crane.max_wheel_load, u.FORCE, 5)}."
    ]
    chosen = [own for own in plant.filled if own.origin is Origin.DEFAULT]
    if chosen:
        taken = (f"{own.key} = {_text(own, display)}" for own in chosen)
        lines.append(f"Not given, and taken as: {', '.join(taken)}.")
    return [*estimates_table(plant.own_estimates, display), *map(Paragraph, lines)]
