"""Keys in the words of the trade, for the report and for forms."""

from pydantic.fields import FieldInfo

from cranesim.errors import InputError
from cranesim.scenario.fields import Table, table_of
from cranesim.scenario.keys import fields_of, locate
from cranesim.scenario.schema import Scenario


def _in_words(name: str) -> str:
    return name.replace("_", " ").capitalize()


def field_label(name: str, field: FieldInfo) -> str:
    """A key's own label or a table's own heading, or else its name in words."""
    table = table_of(field)[0]
    # A heading is not inherited: end carriages are not called what girders are.
    heading: str | None = vars(table).get("heading") if table else None
    return field.title or heading or _in_words(name)


def label_of(key: str) -> str | None:
    """Such as "Wheel diameter". None if a scenario has no such key."""
    try:
        parts, field = locate(key)
    except InputError:
        return None
    return field_label(next(p for p in reversed(parts) if isinstance(p, str) and p != "*"), field)


def part_of(key: str) -> str:
    """The heading of the innermost table that holds a dotted key, such as "Joint 2"."""
    table: type[Table] = Scenario
    heading = ""
    for word in key.split(".")[:-1]:
        name, _, index = word.rstrip("]").partition("[")
        field = fields_of(table).get(name)
        if not (field and (inner := table_of(field)[0])):
            break
        own = field_label(name, field) + (f" {int(index) + 1}" if index.isdigit() else "")
        stands_alone = not heading or "heading" in vars(inner)
        table, heading = inner, own if stands_alone else f"{heading}: {own.lower()}"
    return heading
