"""The table of the estimates that a result rests on."""

from collections.abc import Iterable

from cranesim.display import Display, short
from cranesim.errors import InputError
from cranesim.plant import Origin, Plant
from cranesim.results.summaries.estimates import Estimate, estimates_of
from cranesim.scenario.fields import Number, Span, reader_of
from cranesim.scenario.keys import locate
from cranesim.units import FORCE, MASS, Kind
from cranesim.wording.blocks import Block, Paragraph, Table


def _kind(key: str) -> Kind | None:
    try:
        reader = reader_of(locate(key)[1])
    except InputError:
        return None
    reader = reader.number if isinstance(reader, Span) else reader
    return reader.kind if isinstance(reader, Number) else None


def _text(own: Estimate, show: Display) -> str:
    if isinstance(own.value, str):
        return own.value
    kind, ends = _kind(own.key), own.value if isinstance(own.value, tuple | list) else [own.value]
    numbers = " to ".join(dict.fromkeys(short(show.scale(end, kind), 3) for end in ends))
    return f"{numbers} {show.unit(kind)}".strip()


def estimates_table(estimates: Iterable[Estimate], show: Display) -> Table:
    rows = [[own.key, _text(own, show), own.basis] for own in estimates]
    return Table(["Estimated", "Value", "Basis"], rows, "llw")


def sheet_lines(plant: Plant, show: Display) -> list[Block]:
    """What a data sheet came to, and the case that was chosen for it."""
    if not plant.filled:
        return []
    crane, estimates = plant.crane, estimates_of(plant.own_estimates)
    lines = [
        f"Crane: bridge {show.text(crane.bridge_mass, MASS)}, trolley "
        f"{show.text(crane.trolley.mass, MASS)}, greatest wheel load at rest "
        f"{show.text(crane.max_wheel_load, FORCE, 5)}."
    ]
    if chosen := estimates_of(own for own in plant.filled if own.origin is Origin.DEFAULT):
        taken = (f"{own.key} = {_text(own, show)}" for own in chosen)
        lines.append(f"Not given, and taken as: {', '.join(taken)}.")
    tables = [estimates_table(estimates, show)] if estimates else []
    return [*tables, *map(Paragraph, lines)]
