"""How the keys of two scenarios differ."""

from cranesim.display import Display
from cranesim.scenario import Scenario
from cranesim.scenario.fields import Entry, Number, Span, entries

CRANE = ("crane.", "wheels.")
_INPUTS = (*CRANE, "trolley.", "hoist.", "axle_box.", "runway.", "travel.", "material.", "solver.")


def _text(entry: Entry, show: Display) -> str:
    if isinstance(entry.reader, Number):
        return show.given(entry.value, entry.reader.kind)
    if isinstance(entry.reader, Span):
        return " to ".join(
            dict.fromkeys(show.given(end, entry.reader.number.kind) for end in entry.value)
        )
    return entry.reader.show(entry.value)


def differences(
    scenario: Scenario, other: Scenario, display: Display, tables: tuple[str, ...] = _INPUTS
) -> str:
    """How a saved result's inputs differ from those that the report lists."""
    ours, theirs = (
        {e.key: _text(e, display) for e in entries(own) if e.key.startswith(tables)}
        for own in (scenario, other)
    )
    changed = [
        f"{key} = {theirs.get(key, 'none')}"
        for key in ours | theirs
        if ours.get(key) != theirs.get(key)
    ]
    more = f" and {len(changed) - 4} more differences" if len(changed) > 4 else ""
    return ", ".join(changed[:4]) + more
