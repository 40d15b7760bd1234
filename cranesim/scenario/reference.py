"""The schema described: as JSON Schema for editors, and as the page docs/scenario.md."""

import inspect
from collections.abc import Iterator

from cranesim.base import Json
from cranesim.scenario.fields import Number, Table, reader_of, table_of
from cranesim.scenario.keys import fields_of
from cranesim.scenario.labels import field_label
from cranesim.scenario.schema import Scenario


def _table_schema(table: type[Table]) -> Json:
    properties: Json = {}
    for name, field in fields_of(table).items():
        reader, (inner, many) = reader_of(field), table_of(field)
        if reader:
            properties[name] = reader.json_schema() | {
                "title": field_label(name, field),
                "description": field.description,
            }
            if not field.is_required() and field.default not in (None, "", ()):
                properties[name]["default"] = reader.write(field.default)
        elif inner:
            own = _table_schema(inner)
            properties[name] = {"type": "array", "items": own} if many else own
    return {
        "type": ["object", "string"] if hasattr(table, "shorthand") else "object",
        "description": inspect.getdoc(table),
        "properties": properties,
        "required": [name for name, field in fields_of(table).items() if field.is_required()],
        "additionalProperties": False,
    }


def json_schema() -> Json:
    """A JSON Schema of the scenario file, with which an editor can complete and check it."""
    about = {"title": "cranesim scenario", "description": "A crane, its runway and a travel."}
    return {"$schema": "http://json-schema.org/draft-07/schema#"} | _table_schema(Scenario) | about


def _sections(
    table: type[Table], path: str, many: bool, seen: dict[type[Table], str]
) -> Iterator[str]:
    yield "\n## " + (f"`[[{path}]]`" if many else f"`[{path}]`" if path else "At the top") + "\n"
    if table in seen:
        yield f"As `[{seen[table]}]`."
        return
    seen[table] = path
    yield f"{inspect.getdoc(table)}\n" if path else ""
    yield "| key | takes | range | default | meaning |\n|---|---|---|---|---|"
    for name, field in fields_of(table).items():
        if reader := reader_of(field):
            span = (
                f"{reader.show(reader.low)} to {reader.show(reader.high)}"
                if isinstance(reader, Number)
                else ""
            )
            unset = field.is_required() or field.default in (None, "", ())
            default = "**required**" * field.is_required() if unset else reader.show(field.default)
            yield f"| `{name}` | {reader.describe()} | {span} | {default} | {field.description} |"
    for name, field in fields_of(table).items():
        inner, listed = table_of(field)
        if inner:
            yield from _sections(inner, f"{path}.{name}".lstrip("."), listed, seen)


def markdown() -> str:
    opening = (
        "# Scenario keys\n\n"
        "Made from the schema by `make docs`. [Input files](input.md) says how to write values.\n"
        "A value outside its range is refused; an unlikely one within it gets a warning."
    )
    return "\n".join([opening, *filter(None, _sections(Scenario, "", False, {}))]) + "\n"
