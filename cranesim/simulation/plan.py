"""What a travel in plan and a collision with the buffers have in common."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from cranesim import units as u
from cranesim.base import FloatArray
from cranesim.errors import InputError
from cranesim.model.plan.crane import (
    ACROSS,
    ALONG,
    SKEW,
    SWING_ACROSS,
    SWING_ALONG,
    PlanModel,
    plan_model,
)
from cranesim.plant import SIDES, Input, Origin, Plant
from cranesim.plant.origins import within
from cranesim.results.hdf5 import Variable
from cranesim.results.summaries.estimates import Estimate, estimates_of
from cranesim.results.summaries.plan import SkewAngle, TreadForces
from cranesim.simulation.solving import Progress, stand
from cranesim.solvers.plan_forces import Plan
from cranesim.solvers.plan_steps import Course, balanced, integrate, readings_at

_MOST_SAMPLES = 200_000
_USUAL_ROPE = 6.0  # m
_WIDE_SWING = math.radians(20)
# Of the plant's own estimates, those that bear on the crane in plan.
_BEARING = (
    *("crane", "trolley", "travel", "drives", "guides", "buffers"),
    *(f"hoist.{key}" for key in ("payload", "hook_mass", "rope_length")),
    *(f"wheels.{key}" for key in ("mass", "diameter", "friction", "creep_slope", "faults")),
)
_UPRIGHT = (".second_moment", "torsion_constant", "section_modulus", "shear_area", "mass_height")


@dataclass(frozen=True, eq=False)
class Trial:
    """The crane's course with some of its guides at work."""

    model: PlanModel
    sides: tuple[str, ...]
    course: Course
    pressed: float  # a guide's force at the very start

    @property
    def side(self) -> str:
        return self.sides[0] if len(self.sides) == 1 else "both"

    @property
    def guide_peak(self) -> float:
        return float(self.course.peaks.guide_forces.max())


def _static_loads(plant: Plant) -> Sequence[float]:
    crane = plant.crane
    if not any(fault.kind == "offset" for wheel in crane.wheels for fault in wheel.faults):
        return crane.static_loads(crane.hoist.hanging_mass, crane.trolley.position)
    # Such a wheel twists the frame, which the lever rule cannot tell.
    standing = stand(replace(plant, second_crane=None))
    loads = standing.rest.outputs[list(standing.model.wheels.force.columns)]
    return [max(float(load), 0.0) for load in loads]


def model_in_plan(plant: Plant) -> PlanModel:
    hoist, loads = plant.crane.hoist, _static_loads(plant)
    if plant.codes.rigid_hook:  # a mast holds the load to the trolley
        trolley = replace(plant.crane.trolley, mass=plant.crane.trolley.mass + hoist.hanging_mass)
        empty = replace(hoist, payload=0.0, hook_mass=0.0)
        plant = replace(plant, crane=replace(plant.crane, trolley=trolley, hoist=empty))
    elif hoist.hanging_mass and not hoist.rope_length:
        own = Input("hoist.rope_length", _USUAL_ROPE, u.LENGTH, Origin.ESTIMATED, "a usual length")
        crane = replace(plant.crane, hoist=replace(hoist, rope_length=_USUAL_ROPE))
        plant = replace(plant, crane=crane, inputs=(*plant.inputs, own))
    return plan_model(plant, loads)


def guiding_sides(plant: Plant) -> list[tuple[str, ...]]:
    """The arrangements to try. On a perfect gauge two rails would share, as no real ones do."""
    if plant.guides.side:
        return [(plant.guides.side,)]
    both = len(plant.runway.surveys.lines) == len(SIDES)
    return [SIDES] if both else [(side,) for side in SIDES]


def sample_times(plant: Plant, duration: float, rate: float) -> FloatArray:
    count = math.ceil(duration * min(rate, plant.solver.sample_rate) - 1e-6)
    return np.linspace(0.0, duration, min(max(count, 1), _MOST_SAMPLES) + 1)


def follow(
    model: PlanModel,
    arranged: Callable[[Sequence[str]], Plan],
    sides: tuple[str, ...],
    speed: float,
    times: FloatArray,
    progress: Progress | None = None,
) -> Trial:
    plan, (places, velocities) = arranged(sides), model.start(speed)
    pressed = float(np.abs(readings_at(plan, places, velocities).guide_forces).max())
    # No crane can have come to stand where one guide would push it bodily across the rails.
    if pressed > max(plan.wheels.friction, 0.3) * plan.wheels.load.sum():
        plant = model.plant
        key = "travel.skew" if plant.travel.skew else "travel.offset"
        raise InputError(
            f"{plant.name}: {key}: at the start a guide lies "
            f"{1e3 * pressed / plan.guides.stiffness:.3g} mm inside its rail. Lessen travel.skew "
            f"or travel.offset, or check guides.clearance ({1e3 * plant.guides.clearance:g} mm) "
            "and the rails' line."
        )
    velocities = balanced(plan, places, velocities)
    return Trial(model, sides, integrate(plan, places, velocities, times, progress), pressed)


def treads(trials: Sequence[Trial]) -> dict[str, TreadForces]:
    """The greatest of all `trials`."""
    model, peaks = trials[0].model, [trial.course.peaks for trial in trials]
    return {
        wheel.name: TreadForces(
            side=wheel.side,
            static=float(model.wheels.load[n]),
            lateral=max(float(own.across[n]) for own in peaks),
            longitudinal=max(float(own.along[n]) for own in peaks),
        )
        for n, wheel in enumerate(model.plant.crane.wheels)
    }


def skew_angle(trial: Trial) -> SkewAngle:
    course = trial.course
    return SkewAngle(
        peak=float(course.peaks.places[SKEW]), final=float(course.samples.places[-1, SKEW])
    )


def rested_on(plant: Plant, more: Iterable[Input]) -> tuple[Estimate, ...]:
    own = [e for e in plant.estimates if within(e.key, _BEARING) and not e.key.endswith(_UPRIGHT)]
    return estimates_of([*own, *more])


def cautions(trial: Trial) -> Iterator[str]:
    plant = trial.model.plant
    yield from plant.doubts
    yield from (f"runway.profile: {note}" for note in plant.runway.surveys.line_notes)
    if trial.pressed > 1e-3 * plant.crane.mean_wheel_load:
        yield (
            f"A guide is pressed into its rail with {trial.pressed / 1e3:.3g} kN at the very "
            "start. Check travel.skew, travel.offset and guides.clearance."
        )
    beams = {"girders": plant.crane.girders.section, "end_carriages": plant.crane.end_carriage}
    missing = [name for name, section in beams.items() if not section.lateral_second_moment]
    if len(missing) == 1:
        yield f"crane.{missing[0]}.lateral_second_moment: not given, so they do not bend in plan."
    if (swing := trial.course.peaks.places[SWING_ALONG:].max()) > _WIDE_SWING:
        yield f"The payload swings by {math.degrees(swing):.0f} deg, beyond what the model is for."
    if plant.second_crane:
        yield "runway.second_crane: it is left out of the crane in plan."


def histories(trial: Trial) -> dict[str, Variable]:
    model, own, start = trial.model, trial.course.samples, trial.model.plant.travel.start

    def history(values: FloatArray, across: str, units: str, words: str) -> Variable:
        dimensions = ("time", across) if across else ("time",)
        return Variable(dimensions, values.astype(np.float32), units, words)

    found = {
        "time": Variable(("time",), trial.course.times, "s", "time"),
        "wheel": Variable(("wheel",), np.array([w.name for w in model.plant.crane.wheels])),
        "guide": Variable(("guide",), np.array(model.guide_names(trial.sides))),
        "position": Variable(
            ("time",), start + own.places[:, ALONG], "m", "position of the crane's centre"
        ),
        "speed": history(own.velocities[:, ALONG], "", "m/s", "of the centre, towards +x"),
        "offset": history(own.places[:, ACROSS], "", "m", "of the centre, towards +y"),
        "skew_angle": history(own.places[:, SKEW], "", "rad", "of the end carriages"),
        "lateral_force": history(own.across, "wheel", "N", "on a tread, towards +y"),
        "drive_force": history(own.along, "wheel", "N", "on a tread, towards +x"),
        "guide_force": history(own.guide_forces, "guide", "N", "on a guide, towards +y"),
        "guide_offset": history(own.guide_places, "guide", "m", "of a guide, towards +y"),
        "rail_offset": history(own.lines, "guide", "m", "of the rail at a guide, towards +y"),
    }
    swings = {
        "swing_angle": history(own.places[:, SWING_ALONG], "", "rad", "of the rope, towards +x"),
        "swing_across": history(own.places[:, SWING_ACROSS], "", "rad", "of the rope, towards +y"),
    }
    return found | swings if model.plant.crane.hoist.hanging_mass else found
