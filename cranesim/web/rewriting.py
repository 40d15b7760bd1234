"""A scenario's text with some keys changed, and its comments, order and spelling kept."""

import re
from contextlib import suppress
from typing import Any

import tomlkit
from tomlkit.exceptions import TOMLKitError
from tomlkit.items import AoT, Array, InlineTable

from cranesim.base import Json
from cranesim.errors import InputError
from cranesim.scenario import Scenario, keys
from cranesim.scenario.fields import Table, plain_name, table_of
from cranesim.scenario.parsing import scenario_data

_STRING_OR_COMMENT = re.compile(
    r'''"""[\s\S]*?"""|\'\'\'[\s\S]*?\'\'\'|"(?:\\.|[^"\\\n])*"|'[^'\n]*'|(#.*)'''
)


def keys_in(text: str) -> Json:
    """Spelt as in the schema, with shorthands written out."""
    problems: list[str] = []
    data: Json = keys.normalised(scenario_data(text), Scenario, problems)
    if problems:
        raise InputError(*problems)
    return data


def _comments(text: str) -> list[str]:
    return [found.rstrip() for found in _STRING_OR_COMMENT.findall(text) if found]


def _inline(value: Any) -> Any:
    if isinstance(value, dict):
        table = tomlkit.inline_table()
        table.update({name: _inline(item) for name, item in value.items()})
        return table
    return [_inline(item) for item in value] if isinstance(value, list) else value


def _mend_list(node: Any, old: list[Any], new: list[Any], table: type[Table]) -> None:
    old = list(old)
    while len(old) > len(new):
        gone = next((at for at, item in enumerate(new) if item != old[at]), len(new))
        del node[gone], old[gone]
    for at, item in enumerate(new):
        if at < len(old):
            _mend([node[at]], old[at], item, table)
        else:
            node.append(_inline(item) if isinstance(node, Array) else item)


def _mend(nodes: list[Any], old: Json, new: Json, table: type[Table]) -> None:
    """Change only what differs between the keys that `nodes` hold, `old`, and `new`.

    A table is several nodes if it is spelt in several ways, as in [Crane] and [crane.girders].
    """

    def homes(name: str) -> list[tuple[Any, str]]:
        return [(node, own) for node in nodes for own in node if plain_name(own) == name]

    for name in old.keys() - new.keys():
        for node, own in homes(name):
            del node[own]
    for name, value in new.items():
        if old.get(name) == value:
            continue
        field, (node, own) = keys.fields_of(table).get(name), [*homes(name), (nodes[0], name)][0]
        inner, many = table_of(field) if field else (None, False)
        held = node.get(own)
        if inner and many and isinstance(held, AoT | Array) and isinstance(value, list):
            _mend_list(held, old[name], value, inner)
        elif inner and isinstance(held, dict) and isinstance(value, dict):
            _mend([home[spelt] for home, spelt in homes(name)], old[name], value, inner)
        elif isinstance(value, dict) and list(value) == [getattr(inner, "shorthand", None)]:
            (node[own],) = value.values()
        elif not inner or isinstance(node, InlineTable) or isinstance(held, str | int):
            node[own] = _inline(value)
        else:
            node[own] = value


def rewritten(text: str, data: Json) -> str:
    """`text`, changed so that it reads as `data`. Comments that lose their place go to the end."""
    old = keys_in(text)
    if old == data:
        return text
    result = None
    # Some ways of writing TOML cannot be changed in place. Then the keys are written afresh.
    with suppress(TOMLKitError, InputError, LookupError, TypeError, ValueError):
        document = tomlkit.parse(text)
        _mend([document], old, data, Scenario)
        if keys_in(mended := document.as_string()) == data:
            result = mended
    result = tomlkit.dumps(data) if result is None else result
    kept = set(_comments(result))
    lost = [comment for comment in _comments(text) if comment not in kept]
    if not lost:
        return result
    return "\n".join(
        [result.rstrip(), "", "# Comments whose keys were removed or moved:", *lost, ""]
    )
