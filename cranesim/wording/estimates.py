"""The table of the estimates that a result rests on."""

from collections.abc import Iterable

from cranesim.display import Display, short
from cranesim.errors import InputError
from cranesim.results.summaries.estimates import Estimate
from cranesim.scenario.fields import Number, Span, reader_of
from cranesim.scenario.keys import locate
from cranesim.units import Kind
from cranesim.wording.blocks import Table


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
