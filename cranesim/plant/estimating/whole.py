"""The order in which a crane is estimated: from its weights to its parts, and on to its travel."""

import re
from contextlib import suppress
from dataclasses import replace
from functools import cache

from cranesim.errors import InputError
from cranesim.plant.estimating import frame, placing, running_gear, surroundings, weights
from cranesim.plant.estimating.sheet import Sheet
from cranesim.scenario import keys
from cranesim.scenario.schema import Scenario
from cranesim.scenario.source import Source

_BRIDGE_OVER_GIRDERS = 1.2  # only to size the parts that make up the rest
# What resolving says of keys that would have been filled in, had the others been sound.
_LEFT_OUT = re.compile(
    r"(crane\.(girders|end_carriages|wheelbase)|runway\.girders|hoist\.rope_stiffness)[\w.]*: this "
    r"is missing|axle_box: it has no spring"
)


def is_left_out(problem: str) -> bool:
    return bool(_LEFT_OUT.match(problem))


def _crane(sheet: Sheet) -> weights.Weights:
    weights.given_masses(sheet)
    frame.layout(sheet)
    girders = frame.girders_mass(sheet)

    @cache
    def wheel_load() -> float:
        sheet.capacity("the running gear")
        return weights.sizing_load(sheet, girders and _BRIDGE_OVER_GIRDERS * girders)

    def tread_load() -> float:
        return wheel_load() / (1 + sheet.scenario.crane.underhung)

    running_gear.wheels(sheet, tread_load)
    running_gear.bearing(sheet, tread_load)
    running_gear.rope(sheet)
    frame.carriages(sheet, wheel_load)
    weights.settle(sheet, frame.parts_mass(sheet) if girders else None)
    frame.girders(sheet)
    frame.share_out(sheet)
    return weights.settled(sheet, frame.parts_mass(sheet))


def _first_payload(source: Source) -> float | None:
    reader = keys.reader_for("hoist.payload")
    with suppress(InputError):
        if reader and source.first_payload is not None:
            return float(reader.read(source.first_payload))
    return None


def completed(scenario: Scenario, source: Source) -> tuple[Scenario, Source]:
    """The scenario with every key that resolving needs, and its source with a record of them."""
    sheet = Sheet(scenario, _first_payload(source))
    for own in source.filled:
        table = own.key.rpartition(".")[0]
        gone = own.key.startswith("runway.joints") and not sheet.has(table)
        if not (gone or sheet.has(own.key)):
            sheet.put(own)
    found = _crane(sheet)
    placing.trolley(sheet, found)
    placing.joints(sheet, found)
    placing.travel(sheet)
    surroundings.runway_girders(sheet, found)
    surroundings.heights(sheet)
    return sheet.scenario, replace(source, filled=tuple(sheet.filled.values()))
