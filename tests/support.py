"""What many tests share."""

import json
import subprocess
import sys
from functools import cache
from pathlib import Path

import numpy as np
from typer.testing import CliRunner

import cranesim
from cranesim.cli import app
from cranesim.plant.loading import plant_of
from cranesim.simulation import solving
from cranesim.simulation.running import peaks
from cranesim.simulation.solving import integrate

ROOT = Path(__file__).parents[1]
SCENARIOS = ROOT / "scenarios"
WORKSHOP = SCENARIOS / "workshop-step.toml"
G = 9.80665
E = 210e9
# The front left wheel meets the joint after 0.04 s, and there is time for the first peaks.
SHORT = {"travel.start": "0.18 m", "travel.end": "0.6 m"}
POINT = {"wheels.contact": "point"}
RIGID_FRAME = {
    f"crane.{member}.{constant}": "5000 m^4"
    for member in ("girders", "end_carriages")
    for constant in ("second_moment", "torsion_constant")
}
UNDAMPED = {
    "crane.damping_ratio": 0,
    "hoist.damping_ratio": 0,
    "wheels.contact_damping": "0 s/m",
    "axle_box.damping": "0 N*s/m",
}
BOGIES = {"wheels.bogie_wheelbase": "0.8 m", "wheels.bogie_mass": "200 kg"}
GIRDERS = {
    "runway.girders.span": "6 m",
    "runway.girders.first_column": "2 m",
    "runway.girders.second_moment": "8e-4 m^4",
    "runway.girders.mass_per_length": "150 kg/m",
}
HEIGHTS = {
    "crane.centre_of_mass_height": "0.6 m",
    "trolley.centre_of_mass_height": "1.4 m",
    "hoist.suspension_height": "1.5 m",
    "hoist.rope_length": "5 m",
}


@cache
def example(name):
    return cranesim.load(SCENARIOS / f"{name}.toml")


def workshop(*changes):
    return example("workshop-step").replace({k: v for change in changes for k, v in change.items()})


def fast(*changes):
    return peaks(workshop(*changes), "fast")


def stand(scenario):
    return solving.stand(plant_of(scenario))


def wheel_figures(summary, name):
    return np.array([wheel[name] for wheel in summary["wheels"].values()])


def samples(system, rest, method="fast", tolerance=1e-6):
    """Every sample that a solver puts out, and its last state."""
    blocks = []
    state = integrate(
        system, rest, method, tolerance, lambda t, rows: blocks.append(np.column_stack([t, rows]))
    )
    table = np.vstack(blocks)
    return table[:, 0], table[:, 1:], state


def command(*words):
    """Run the command line in this process."""
    return CliRunner().invoke(app, [str(word) for word in words], catch_exceptions=False)


def answer(*words):
    done = command(*words, "--json")
    assert done.exit_code == 0, done.stderr
    return json.loads(done.stdout)


def settings(values):
    return [word for key, value in values.items() for word in ("--set", f"{key}={value}")]


def process(*words, **options):
    words = [sys.executable, "-m", "cranesim", *map(str, words)]
    return subprocess.Popen(
        words, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True, **options
    )
