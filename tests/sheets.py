"""Data sheets: the shipped one, the public ones, and each shipped crane stripped to its own."""

import csv

from cranesim.plant.loading import build, plant_of
from cranesim.scenario.overrides import changed
from cranesim.scenario.source import Source
from tests.support import ROOT, SCENARIOS, example


def table(name):
    text = (ROOT / "tests/plant/data" / name).read_text("utf-8")
    return list(csv.DictReader(text.splitlines()))


def sheet(*changes):
    """The shipped data sheet, as if it had been typed with these keys."""
    blank = build_source(example("data-sheet").source.data)
    return build(changed(blank, {k: v for change in changes for k, v in change.items()}))


def build_source(data):
    return Source("sheet.toml", data, SCENARIOS)


def public(row):
    """Typed as it stands, with a rail, a joint and a speed."""
    columns = {
        "hoist.capacity": ("capacity_t", "t"),
        "hoist.hook_mass": ("lifting_gear_t", "t"),
        "crane.span": ("span_m", "m"),
        "crane.mass": ("bridge_mass_t", "t"),
        "crane.wheelbase": ("wheelbase_m", "m"),
        "trolley.mass": ("trolley_mass_t", "t"),
        "trolley.approach_left": ("hook_approach_m", "m"),
        "trolley.approach_right": ("hook_approach_m", "m"),
        "wheels.max_load": ("max_wheel_load_kN", "kN"),
    }
    keys = {k: f"{row[name]} {unit}" if row[name] else None for k, (name, unit) in columns.items()}
    if row["wheels"] == "8":
        keys |= {"crane.wheelbase": None, "wheels.spacings": ["1.6 m", "1.8 m", "1.6 m"]}
    return sheet(keys)


def stripped(name):
    """It keeps its wheels' diameter and places, trolley position, hook mass, runway and travel."""
    full = example(name)
    data, crane = full.source.data, plant_of(full).crane

    def kept(table, *names):
        return {key: value for key, value in data[table].items() if key in names}

    places = "diameter", "bogie_wheelbase", "spacings", "faults"
    keys = {
        "crane": kept("crane", "span", "wheelbase", "underhung")
        | {"mass": f"{crane.bridge_mass} kg"},
        "trolley": kept("trolley", "mass", "position", "approach_left", "approach_right"),
        "hoist": kept("hoist", "hook_mass", "payload"),
        "wheels": kept("wheels", *places),
        "runway": data["runway"],
        "travel": data["travel"],
    }
    # Some run the 5 t workshop crane with less on its hook.
    rated = "5 t" if name.startswith("workshop") else data["hoist"].get("payload")
    keys["hoist"]["capacity"] = data["hoist"].get("capacity", rated)
    return build(build_source(keys))
