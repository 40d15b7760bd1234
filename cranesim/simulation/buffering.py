"""A collision with the buffers, in plan. The drives are off, and the payload swings on."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from cranesim.errors import InputError
from cranesim.files import PathLike
from cranesim.model.plan.crane import ALONG
from cranesim.plant import SIDES, Buffers, Plant
from cranesim.plant.loading import plant_of
from cranesim.plant.whole import pendulum_period
from cranesim.results import Result
from cranesim.results.hdf5 import Variable
from cranesim.results.result import output_for
from cranesim.results.summaries.plan import Blow, BufferLoad, BufferSummary
from cranesim.scenario import Scenario
from cranesim.simulation import plan
from cranesim.simulation.plan import Trial
from cranesim.simulation.solving import one_thread
from cranesim.simulation.storing import stored

_RATE = 1000.0  # Hz, of the stored histories
_LONGEST = 600.0  # s
_NEARLY = 0.9  # of the stroke


def _energy(buffers: Buffers, compression: float) -> float:
    """Under the buffer's curve."""
    if buffers.stiffness:
        return buffers.stiffness * compression**2 / 2
    deflections, forces = buffers.curve
    places = np.append([x for x in deflections if x < compression], compression)
    heights = np.interp(places, deflections, forces)
    return float(np.diff(places) @ (heights[1:] + heights[:-1]) / 2)


def _speed(plant: Plant) -> float:
    return plant.buffers.speed_share * plant.travel.speed


def _duration(plant: Plant) -> float:
    """Long enough for the blow, and for the payload to press the crane home again."""
    buffers, speed, mass = plant.buffers, _speed(plant), plant.crane.loaded_mass
    way = speed * math.sqrt(mass / buffers.stiffness) if buffers.stiffness else buffers.stroke
    if buffers.force:
        way = mass * speed**2 / (2 * buffers.force)
    return min(4 * (way or 0.0) / speed + (pendulum_period(plant.crane.hoist) or 0.2), _LONGEST)


def _drives_known(plant: Plant) -> bool:
    return all(own.key != "drives.rotating_mass" for own in plant.drives.estimates)


def _trials(plant: Plant) -> list[Trial]:
    if not _drives_known(plant):
        plant = replace(plant, drives=replace(plant.drives, wheels=()))
    speed = math.copysign(_speed(plant), plant.travel.end - plant.travel.start)
    with one_thread():
        model = plan.model_in_plan(plant)
        times = plan.sample_times(plant, _duration(model.plant), _RATE)
        return [
            plan.follow(model, model.colliding, sides, speed, times)
            for sides in plan.guiding_sides(plant)
        ]


def _worst(trials: Sequence[Trial]) -> Trial:
    return max(trials, key=lambda own: (own.course.solid, own.course.peaks.buffer_forces.max()))


def _cautions(worst: Trial) -> Iterator[str]:
    plant, course = worst.model.plant, worst.course
    buffers, used = plant.buffers, float(course.peaks.deflections.max())
    if course.solid:
        side = SIDES[int(course.peaks.deflections.argmax())]
        yield (
            f"The {side} buffer runs out of stroke at {1e3 * (buffers.stroke or 0):.4g} mm, with "
            f"the crane still at {60 * abs(course.samples.velocities[-1, ALONG]):.3g} m/min. The "
            "blow that follows is not known, and may be many times the buffer's force. Choose a "
            "larger buffer, or lower the speed."
        )
    elif not buffers.known_stroke:
        yield (
            f"buffers.stroke: not given. The force holds only if the buffer can give "
            f"{1e3 * used:.3g} mm."
        )
    elif used > _NEARLY * buffers.known_stroke and not buffers.guessed:
        yield f"A buffer uses {100 * used / buffers.known_stroke:.0f} % of its stroke."
    if buffers.guessed:
        yield (
            "The buffers are estimated, so their force rests on a guess alone. Give "
            "buffers.stiffness, table or force."
        )
    if not _drives_known(plant):
        yield (
            "drives.rotating_mass: not given, and left out with its pull along the treads. A tenth "
            "of the crane's mass would add up to a tenth to the energy that the buffers take."
        )
    yield from buffers.notes
    yield from plan.cautions(worst)


def _summary(trials: Sequence[Trial]) -> BufferSummary:
    worst, peaks = _worst(trials), [trial.course.peaks for trial in trials]
    plant, solid = worst.model.plant, worst.course.solid
    buffers, wheels = plant.buffers, plan.treads(trials)
    forces = np.max([own.buffer_forces for own in peaks], axis=0).tolist()
    deepest = np.max([own.deflections for own in peaks], axis=0)
    used = np.minimum(deepest, buffers.stroke or math.inf).tolist()

    def blow(found: Sequence[float]) -> Blow:
        return Blow(peak=None if solid else max(found))

    drives = [own for own in plant.drives.estimates if own.key.endswith(("wheels", "coupled"))]
    more = *buffers.estimates, *plant.guides.estimates, *(drives if plant.drives.wheels else ())
    return BufferSummary(
        title=plant.title,
        side=worst.side,
        duration=float(worst.course.times[-1]),
        first_frequency=worst.model.frame.first_frequency,
        speed=_speed(plant),
        stroke=buffers.stroke,
        bottomed=solid,
        guessed=buffers.guessed,
        buffer_force=blow(forces),
        buffers={
            side: BufferLoad(
                force=None if solid else force, compression=way, energy=_energy(buffers, way)
            )
            for side, force, way in zip(SIDES, forces, used, strict=True)
        },
        guide_force=blow([trial.guide_peak for trial in trials]),
        lateral_force=blow([own.lateral for own in wheels.values()]),
        drive_force=blow([own.longitudinal for own in wheels.values()]),
        skew_angle=plan.skew_angle(worst),
        wheels={} if solid else wheels,
        estimates=plan.rested_on(plant, more),
        warnings=tuple(_cautions(worst)),
    )


def buffer_forces(plant: Plant) -> BufferSummary:
    return _summary(_trials(plant))


def buffer(scenario: Scenario, *, output: PathLike | None = None) -> Result:
    """Run the crane into its buffers, with the trolley where the scenario has it.

    If a buffer runs out of stroke, the histories end there and the peaks are None. With `output`
    the result is saved to that HDF5 file.
    """
    if not isinstance(scenario, Scenario):
        raise InputError("buffer takes a scenario. Get one with cranesim.load(path).")
    path = output_for(scenario, output)
    trials = _trials(plant_of(scenario))
    worst = _worst(trials)
    own, across = worst.course.samples, ("time", "side")
    variables = plan.histories(worst) | {
        "side": Variable(("side",), np.array(SIDES)),
        "buffer_force": Variable(across, own.buffer_forces.astype(np.float32), "N", "in a buffer"),
        "buffer_compression": Variable(across, own.deflections.astype(np.float32), "m"),
    }
    return stored(_summary(trials), scenario, variables, path)
