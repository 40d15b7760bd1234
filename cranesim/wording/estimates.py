"""The table of the estimates that a result rests on."""

from collections.abc import Iterable, Mapping, Sequence

from cranesim.display import NONE, Display, factor, short
from cranesim.errors import InputError
from cranesim.plant import Origin, Plant
from cranesim.results.summaries.estimates import Effect, Estimate, estimates_of
from cranesim.results.summaries.run import RunSummary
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


_FIGURES = {
    "wheel_peak": ("Wheel peak", FORCE),
    "axle_box_peak": ("Axle-box peak", FORCE),
    "girder_factor": ("Girder's dynamic factor", None),
}
Spans = Mapping[str, Sequence[float]]


def _span(ranges: Spans, name: str, show: Display) -> str:
    kind = _FIGURES[name][1]
    ends = (show.number(end, kind) if kind else factor(end) for end in ranges.get(name, ()))
    return " to ".join(ends) or NONE


def range_sentence(ranges: Spans, look_up: Sequence[Effect], show: Display) -> str:
    each = (
        f"{label.lower()} {_span(ranges, name, show)} {show.unit(kind)}".strip()
        for name, (label, kind) in _FIGURES.items()
        if name in ranges
    )
    advice = f" It would pay most to look up {look_up[0].key}." if look_up else ""
    return f"Over the estimates' spread: {'; '.join(each)}.{advice}"


def effects_table(ranges: Spans, look_up: Sequence[Effect], show: Display) -> Table:
    named = [*((own.key, own.ranges) for own in look_up), ("All together", ranges)]
    rows = [[key, *(_span(own, name, show) for name in _FIGURES)] for key, own in named]
    return Table(["Estimate", *(show.label(*own) for own in _FIGURES.values())], rows, "lrrr")


def range_lines(summary: RunSummary, show: Display) -> list[Block]:
    if summary.ranges:
        return [Paragraph(range_sentence(summary.ranges, summary.look_up or (), show))]
    if summary.estimates:
        return [
            Paragraph("The loads rest on these estimates. --ranges says how much that matters.")
        ]
    return []
