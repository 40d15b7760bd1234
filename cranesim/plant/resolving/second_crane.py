"""The keys of a second crane on the same runway."""

from pathlib import PurePosixPath

from cranesim.errors import InputError
from cranesim.reading.text import decode, parse_toml
from cranesim.scenario.overrides import changed
from cranesim.scenario.schema import Scenario
from cranesim.scenario.source import Source

_LEFT_OUT = ("runway", "travel", "material", "duty", "cases", "estimates", "wheels.faults")


def second_scenario(scenario: Scenario) -> Scenario | None:
    """Its own crane, on the first one's rail and travel. None if there is no second crane."""
    keys, source = scenario.runway.second_crane, scenario.source
    if keys is None or not keys.file:
        return scenario if keys else None
    try:
        data = parse_toml(decode(source.read(keys.file)))
    except InputError as error:
        raise error.at(f"runway.second_crane.file: {keys.file}") from None
    own = Source(f"runway.second_crane.file: {keys.file}", data, source.folder, source.files)
    shared = {name: source.data.get(name) for name in ("travel", "material")}
    rail = source.data.get("runway", {}).get("rail")
    own = changed(changed(own, dict.fromkeys(_LEFT_OUT)), shared | {"runway.rail": rail})
    values: dict[str, str] = {"wheels.contact": scenario.wheels.contact}
    if table := own.data.get("axle_box", {}).get("table", {}).get("file"):
        folder = PurePosixPath(keys.file.replace("\\", "/")).parent
        values["axle_box.table.file"] = str(folder / table.replace("\\", "/"))
    second = scenario._rebuild(own, values)
    source.files.update(second.source.files)
    if abs(second.crane.span - scenario.crane.span) > 0.01 * scenario.crane.span:
        raise InputError(
            f"runway.second_crane.file: its span of {second.crane.span:g} m does not fit a runway "
            f"of {scenario.crane.span:g} m. Check both."
        )
    return second
