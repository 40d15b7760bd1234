"""The form, made from the schema: a data sheet's keys first, and every other one folded away."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

from cranesim.base import Json
from cranesim.display import Display, short
from cranesim.plant import Input, Origin, Plant
from cranesim.scenario import Scenario, keys
from cranesim.scenario.fields import (
    Choice,
    Number,
    Reader,
    Span,
    Switch,
    Table,
    reader_of,
    table_of,
)
from cranesim.scenario.labels import field_label, part_of
from cranesim.web.paper import names_a_file, value_at

_SHEET = {
    "Crane": (
        "title",
        "hoist.capacity",
        "crane.span",
        "crane.wheelbase",
        "crane.mass",
        "crane.total_mass",
    ),
    "Trolley and load": (
        "trolley.mass",
        "trolley.approach_left",
        "trolley.approach_right",
        "trolley.position",
        "hoist.payload",
    ),
    "Wheels and travel": ("wheels.max_load", "wheels.diameter", "wheels.spacings", "travel.speed"),
    "Runway": (
        "runway.rail.name",
        "runway.joints[0].step",
        "runway.joints[0].gap",
        "runway.profile.file",
        "runway.girders.span",
        "runway.girders.section",
    ),
}
# Away from their own tables, these keys' labels would not say whose they are.
_OUT_OF_PLACE = {
    "runway.rail.name": "Rail",
    "runway.joints[0].step": "Step at the joint",
    "runway.joints[0].gap": "Gap at the joint",
    "runway.profile.file": "Survey",
    "runway.girders.span": "Runway beam's span",
    "runway.girders.section": "Runway beam",
}
_ON_THE_SHEET = {key for group in _SHEET.values() for key in group}
_MOST_ENTRIES = 12  # of a list; the rest are edited in the file's text


@dataclass(frozen=True)
class Question:
    """What the schema says of a key."""

    key: str
    label: str
    help: str
    takes: str
    choices: tuple[str, ...]
    file: bool


@dataclass
class Group:
    heading: str
    key: str = ""
    fields: list[Question] = field(default_factory=list)
    groups: list["Group"] = field(default_factory=list)
    add: str = ""  # of a list: the key of its next entry
    removable: bool = False
    note: str = ""


def _number(reader: Reader | None) -> Number | None:
    reader = reader.number if isinstance(reader, Span) else reader
    return reader if isinstance(reader, Number) else None


def _end(value: float, number: Number, display: Display) -> str:
    scaled = float(f"{display.scale(value, number.kind):.4g}")
    return f"{scaled:,.10g} {display.unit(number.kind)}".strip().replace(",", "\u202f")


@lru_cache(maxsize=4096)
def _question(key: str, display: Display) -> Question:
    parts, schema = keys.locate(key)
    reader, takes = reader_of(schema), ""
    if number := _number(reader):
        low, high = (_end(own, number, display) for own in (number.low, number.high))
        takes = f"From {low} to {high}."
    choices = ("true", "false") if isinstance(reader, Switch) else ()
    return Question(
        key,
        _OUT_OF_PLACE.get(key) or field_label(str(parts[-1]), schema),
        (schema.description or "").replace("`", ""),
        takes,
        reader.words if isinstance(reader, Choice) else choices,
        names_a_file(key),
    )


def _group(table: type[Table], key: str, heading: str, data: Any, display: Display) -> Group:
    group = Group(heading, key)
    for name, schema in keys.fields_of(table).items():
        own, (inner, many) = f"{key}.{name}".lstrip("."), table_of(schema)
        held = data.get(name) if isinstance(data, dict) else None
        if not inner:
            group.fields += [] if own in _ON_THE_SHEET else [_question(own, display)]
        elif not many:
            group.groups.append(_group(inner, own, field_label(name, schema), held, display))
        else:
            entries = held if isinstance(held, list) else []
            listed = Group(field_label(name, schema), own)
            for index, entry in enumerate(entries[:_MOST_ENTRIES]):
                place = f"{own}[{index}]"
                listed.groups.append(_group(inner, place, part_of(f"{place}._"), entry, display))
                listed.groups[-1].removable = True
            if len(entries) < _MOST_ENTRIES:
                listed.add = f"{own}[{len(entries)}]"
            else:
                listed.note = "Further entries are in the tab Scenario file."
            group.groups.append(listed)
    return group


def layout(data: Json, display: Display) -> tuple[list[Group], list[Group]]:
    """The data sheet, and the rest."""
    sheet = [
        Group(heading, fields=[_question(key, display) for key in group])
        for heading, group in _SHEET.items()
    ]
    rest = _group(Scenario, "", "Project", data, display)
    return sheet, [*rest.groups, Group(rest.heading, "project", rest.fields)]


def keys_of(groups: Sequence[Group]) -> Iterator[str]:
    for group in groups:
        yield from (question.key for question in group.fields)
        yield from keys_of(group.groups)


@lru_cache(maxsize=4096)
def _parts(key: str) -> list[keys.Part]:
    return keys.locate(key)[0]


def typed(data: Json, shown: Sequence[str]) -> dict[str, str]:
    """The text of each field that has any."""
    texts = {}
    for key in shown:
        value = value_at(data, _parts(key))
        if isinstance(value, bool):
            texts[key] = str(value).lower()
        elif value is not None:
            texts[key] = value if isinstance(value, str) else keys.value_text(value)
    return texts


def in_words(own: Input, display: Display) -> str:
    if isinstance(own.value, str):
        return own.value
    ends = own.value if isinstance(own.value, tuple) else (own.value,)
    numbers = " to ".join(dict.fromkeys(short(display.scale(end, own.kind), 4) for end in ends))
    tiny = not own.kind and 0 < abs(ends[0]) < 1e-3
    return f"{ends[0]:g}" if tiny else f"{numbers} {display.unit(own.kind)}".strip()


def stand_ins(plant: Plant, display: Display) -> dict[str, Json]:
    """For the empty fields: the value that is used instead, and where it comes from."""
    return {
        own.key: {"text": in_words(own, display), "origin": own.origin.value, "basis": own.basis}
        for own in plant.inputs
        if own.origin is not Origin.GIVEN and own.used
    }


def placed(messages: Sequence[str], name: str, shown: Sequence[str]) -> list[Json]:
    """Each message with the field that it is about, if the form has one."""
    found = []
    for message in messages:
        text = message.removeprefix(f"{name}: ")
        match = re.match(r"[a-z_]+(?:\[\d+\]|\.[a-z_0-9]+)*(?=[:,]| and )", text)
        place = match[0] if match else ""
        within = (key for key in shown if place and key.startswith((f"{place}.", f"{place}[")))
        key = place if place in shown else next(within, "")
        found.append({"key": key, "text": text, "cause": text.removeprefix(f"{place}: ")})
    return found
