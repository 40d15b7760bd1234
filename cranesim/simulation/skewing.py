"""A travel in plan: how the crane steers, and what its guides and treads take."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from cranesim.errors import InputError
from cranesim.files import PathLike
from cranesim.model.motion import motion_of
from cranesim.model.plan.crane import ALONG, PlanModel
from cranesim.plant import Plant
from cranesim.plant.loading import plant_of
from cranesim.plant.runway import Surveys
from cranesim.plant.whole import pendulum_period
from cranesim.results import Result
from cranesim.results.result import output_for
from cranesim.results.summaries.plan import GuideForce, SkewSummary, TreadForce
from cranesim.scenario import Scenario
from cranesim.simulation import plan
from cranesim.simulation.plan import Trial
from cranesim.simulation.solving import Progress, one_thread
from cranesim.simulation.storing import stored

CLEAN_SLOPE = 500.0  # the creep slope of a clean, dry rail, by contact theory
_RATE = 100.0  # Hz, of the stored histories
_FAR = 100.0  # m, about as long as a runway
_NIL = 1e-6  # of the mean wheel load: a force that is only rounding


def _travel(model: PlanModel, sides: tuple[str, ...], progress: Progress | None = None) -> Trial:
    motion = motion_of(model.plant.travel)
    times = plan.sample_times(model.plant, motion.duration, _RATE)
    return plan.follow(model, model.travelling, sides, float(motion.phases[0, 2]), times, progress)


def _cleaned(model: PlanModel) -> PlanModel:
    slope = max(model.wheels.creep_slope, CLEAN_SLOPE)
    return replace(model, wheels=model.wheels._replace(creep_slope=slope))


def _trials(plant: Plant, progress: Progress | None) -> tuple[list[Trial], Trial]:
    """Each arrangement of the guides, and the worse on a clean rail."""
    with one_thread():
        model = plan.model_in_plan(plant)
        arrangements = plan.guiding_sides(plant)
        cases = [(own, sides) for own in (model, _cleaned(model)) for sides in arrangements]
        done: list[Trial] = []

        def told(share: float) -> None:
            if progress:
                progress((len(done) + share) / len(cases))

        for own, sides in cases:
            done.append(_travel(own, sides, told))
    half = len(done) // 2
    return done[:half], _worst(done[half:])


def _worst(trials: Sequence[Trial]) -> Trial:
    return max(trials, key=lambda trial: trial.guide_peak)


def _distance(trial: Trial) -> float:
    return abs(float(trial.course.samples.places[-1, ALONG]))


def _overruns(plant: Plant) -> list[str]:
    return Surveys(plant.runway.surveys.lines, ()).overruns(*plant.wheel_range)


def _still_rising(trial: Trial) -> bool:
    forces = np.abs(trial.course.samples.guide_forces).max(axis=1)
    earlier = forces[int(0.9 * (len(forces) - 1))]
    return bool(forces[-1] > max(0.98 * trial.guide_peak, 1.01 * earlier))


def _unsettled(worst: Trial, clean: Trial) -> str | None:
    where = f"where the travel ends, after {_distance(worst):.3g} m"
    if _still_rising(worst):
        return f"The guide's force is still rising {where}."
    if worst.guide_peak and (not clean.guide_peak or _still_rising(clean)):
        return f"On a clean rail the guide's force has yet to reach its peak {where}."
    return None


def _cautions(worst: Trial) -> Iterator[str]:
    yield from plan.cautions(worst)
    plant, drives = worst.model.plant, worst.model.plant.drives
    planned = abs(plant.travel.end - plant.travel.start)
    if _distance(worst) < (0.9 - drives.slip) * planned:
        yield (
            f"The crane covers only {_distance(worst):.3g} m of {planned:.3g} m: it jams on its "
            "guides, or its drives or treads cannot keep the set speed. Check drives.max_force, "
            "guides.friction and the acceleration."
        )
    for wheel in plant.crane.wheels:
        if wheel.diameter_error and wheel.name not in drives.wheels:
            yield f"wheels.faults: {wheel.name} is not driven, so its diameter does not steer."
    lines = plant.runway.surveys.lines
    for why in _overruns(plant):
        yield f"runway.profile: {why} Its line is taken as straight beyond."
    if len(lines) == 1:
        yield "runway.profile: only one rail's line is surveyed. The other is taken as straight."
    if {"guides.clearance", "guides.stiffness"} <= {own.key for own in plant.guides.estimates}:
        yield (
            "The guides are estimated, so their force rests on a guess. Give guides.clearance and "
            "guides.stiffness."
        )
    if {"drives.rated_force", "drives.max_force"} <= {own.key for own in drives.estimates}:
        yield (
            "The drives are estimated, so the force along the rail rests on a guess. Give "
            "drives.wheels and drives.rated_force."
        )


def _summary(worst: Trial, covered: Sequence[Trial], clean: Trial) -> SkewSummary:
    """The forces on the treads are the greatest of those `covered`."""
    model, plant, wheels = worst.model, worst.model.plant, plan.treads(covered)

    def greatest(forces: Sequence[float]) -> TreadForce:
        wheel = list(wheels)[int(np.argmax(forces))]
        felt = max(forces) > _NIL * plant.crane.mean_wheel_load
        return TreadForce(peak=max(forces), wheel=wheel if felt else None)

    guide = model.guide_names(worst.sides)[int(worst.course.peaks.guide_forces.argmax())]
    return SkewSummary(
        title=plant.title,
        side=worst.side,
        duration=float(worst.course.times[-1]),
        distance=_distance(worst),
        first_frequency=model.frame.first_frequency,
        guide_force=GuideForce(
            peak=worst.guide_peak,
            guide=guide if worst.guide_peak else None,
            clean_rail=clean.guide_peak,
            other_rail=None,
        ),
        lateral_force=greatest([own.lateral for own in wheels.values()]),
        drive_force=greatest([own.longitudinal for own in wheels.values()]),
        skew_angle=plan.skew_angle(worst),
        wheels=wheels,
        estimates=plan.rested_on(plant, plant.drives.estimates + plant.guides.estimates),
        warnings=tuple(_cautions(worst)),
    )


def _on_straight_rails(plant: Plant, distance: float) -> list[Plant]:
    """From the middle of its play at full speed, one way and the other."""
    runway = replace(plant.runway, joints=(), read_surveys=None)
    steady = replace(plant.travel, acceleration=None, deceleration=None, skew=0.0, offset=0.0)
    ends = steady.start, steady.start + distance
    return [
        replace(plant, runway=runway, travel=replace(steady, start=start, end=end))
        for start, end in (ends, ends[::-1])
    ]


def _envelope(plants: Sequence[Plant], *, settling: bool = False) -> SkewSummary:
    """Of plants on straight rails. Only the worst of them is run again on a clean rail.

    With `settling`, that one travels further if its guide's force has not yet reached its peak.
    """
    trials = []
    with one_thread():
        for model in map(plan.model_in_plan, plants):
            for sides in plan.guiding_sides(model.plant):
                trials.append(_travel(model, sides))
                if not trials[-1].guide_peak:  # then it is all one which rail guides
                    break
        worst = _worst(trials)
        clean = _travel(_cleaned(worst.model), worst.sides)
        if settling and _unsettled(worst, clean):
            own = worst.model.plant
            end = own.travel.start + math.copysign(_FAR, own.travel.end - own.travel.start)
            model = plan.model_in_plan(replace(own, travel=replace(own.travel, end=end)))
            worst, clean = (_travel(each, worst.sides) for each in (model, _cleaned(model)))
    summary, doubt = _summary(worst, [*trials, worst], clean), _unsettled(worst, clean)
    return replace(summary, warnings=(doubt, *summary.warnings)) if settling and doubt else summary


def skewing_forces(plant: Plant, angle: float) -> SkewSummary:
    """The worst of running at `angle` onto the leading guide: either way, and to either side.

    An angle from a code allows for wear, and so the clearance is widened if it must be.
    """
    guides = plant.guides
    narrowing = plant.crane.span * angle**2 / 4  # by which a turned crane draws each guide in
    clearance = max(guides.clearance, 1.001 * abs(angle) * guides.spacing + 2 * narrowing)
    worn = replace(plant, guides=replace(guides, clearance=clearance))
    plants = []
    for own in _on_straight_rails(worn, 3 * guides.spacing + 8.0):
        way = np.sign(own.travel.end - own.travel.start)
        for skew in (angle, -angle):
            leading = guides.places[0 if way > 0 else -1]
            offset = float(np.sign(skew) * way * (clearance / 2 - narrowing) - skew * leading)
            plants.append(replace(own, travel=replace(own.travel, skew=skew, offset=offset)))
    return _envelope(plants, settling=True)


def driving_forces(plant: Plant) -> SkewSummary:
    """The worst of a start, a few seconds at full speed and a stop, either way."""
    speed, rate = plant.travel.speed, plant.drives.acceleration
    braking = plant.travel.deceleration or rate
    swing = pendulum_period(plant.crane.hoist) or 5.0
    plants = []
    # What the start leaves of the swing adds most to the stop's, or takes most from it, if the
    # middles of the two ramps lie a whole number of half swings apart.
    least = math.ceil(speed * (1 / rate + 1 / braking) / swing) + 1
    for halves in (least, least + 1):
        for own in _on_straight_rails(plant, speed * halves * swing / 2):
            ramps = replace(own.travel, acceleration=rate, deceleration=braking)
            plants.append(replace(own, travel=ramps))
    return _envelope(plants)


def _untouched(plant: Plant) -> str:
    """Nil is no load to design for, so say what the guides may take."""
    angle = plant.guides.clearance / plant.guides.spacing
    askew = skewing_forces(plant, angle).guide_force.peak
    return (
        "No guide touches on this travel, which is no proof that none will. Askew by its whole "
        f"clearance ({1e3 * angle:.3g} mrad), this crane puts {askew / 1e3:.3g} kN on one. Give "
        "travel.skew, a wheel's fault or the rails' line, and travel far enough."
    )


def skew(
    scenario: Scenario, *, output: PathLike | None = None, progress: Progress | None = None
) -> Result:
    """Run the scenario's travel in plan, for the forces on guides and treads.

    If no rail is named to guide, each is tried alone. Each peak force is then the greater of the
    two, and the histories are of the worse for the guides.
    With `output` it is saved to that HDF5 file. `progress` is told the share that is done.
    """
    if not isinstance(scenario, Scenario):
        raise InputError("skew takes a scenario. Get one with cranesim.load(path).")
    path, plant = output_for(scenario, output), plant_of(scenario)
    profile = scenario.runway.profile
    for why in _overruns(plant) if profile and profile.beyond == "refuse" else ():
        raise InputError(
            f"{plant.name}: runway.profile: of the line, {why} Shorten the travel, or set "
            'beyond = "level".'
        )
    trials, clean = _trials(plant, progress)
    worst = _worst(trials)
    summary = _summary(worst, trials, clean)
    other = next((trial.guide_peak for trial in trials if trial is not worst), None)
    summary = replace(summary, guide_force=replace(summary.guide_force, other_rail=other))
    if doubt := _unsettled(worst, clean):
        summary = replace(summary, warnings=(f"{doubt} Travel further.", *summary.warnings))
    if not worst.guide_peak:
        summary = replace(summary, warnings=(*summary.warnings, _untouched(plant)))
    return stored(summary, scenario, plan.histories(worst), path)
