"""Hoisting on the vertical model: a lift off the floor, a stop while lowering, and a release."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple, TypeAlias

import numpy as np

from cranesim.base import GRAVITY, FloatArray
from cranesim.errors import InputError, listing
from cranesim.files import PathLike
from cranesim.model.hoisting import Hoisting, at_a_standstill, hoisting_model, ramp
from cranesim.plant import Input, Plant
from cranesim.plant.loading import plant_of
from cranesim.results import Result
from cranesim.results.result import output_for
from cranesim.results.summaries.estimates import estimates_of
from cranesim.results.summaries.hoist import HoistingWheel, HoistSummary
from cranesim.results.summaries.run import RunSummary
from cranesim.scenario import Scenario
from cranesim.scenario.fields import Choice
from cranesim.simulation.cautions import overloads
from cranesim.simulation.running import Histories
from cranesim.simulation.solving import Progress, Standing, method_of, one_thread, stand, travel
from cranesim.simulation.summary import summarise
from cranesim.solvers.recording import Extremes
from cranesim.solvers.statics import Rest, equilibrium
from cranesim.solvers.system import System

Event: TypeAlias = Literal["lift", "stop", "release"]
# After the last jolt: enough bounces for the rope's and the bridge's modes to come into step.
_BOUNCES, _SHORTEST, _LONGEST = 5, 1.0, 30.0  # the latter two in s
# Just at taut, the rope's damping is a jump, which SciPy's first Jacobian would take for a spring.
_SLACK = 1e-9  # m


class _Start(NamedTuple):
    """How an event begins, and what follows."""

    system: System
    about: Rest  # an equilibrium of that system, with its payload in the air
    before: Rest
    winding: FloatArray
    last_jolt: float  # s
    speed: float | None = None
    acceleration: float | None = None
    released_mass: float | None = None
    sinking: float = 0.0  # the payload's speed


def _lift(crane: Hoisting, hanging: Rest, empty: Rest, drop: float) -> _Start:
    """The rope is just taut as the winch starts."""
    winch = crane.plant.winch
    speed, rate = winch.creep_speed or winch.speed, winch.acceleration
    system, height = crane.on_floor(drop)
    position, outputs = empty.position.copy(), empty.outputs.copy()
    position[crane.payload], outputs[crane.floor] = height, hanging.forces[crane.rope]
    winding = ramp(height - crane.seat(position) - _SLACK, 0.0, speed, rate)
    ramping = winding[-1, 0]
    last_jolt = max(ramping, drop / speed + ramping / 2)
    before = replace(empty, position=position, outputs=outputs)
    return _Start(system, hanging, before, winding, last_jolt, speed, rate)


def _stop(crane: Hoisting, hanging: Rest) -> _Start:
    speed, rate = crane.plant.winch.speed, crane.plant.winch.deceleration
    winding = ramp(0.0, -speed, 0.0, rate)
    system = crane.model.system
    return _Start(system, hanging, hanging, winding, winding[-1, 0], speed, rate, sinking=speed)


def _release(crane: Hoisting, hanging: Rest) -> _Start:
    hoist, share = crane.plant.crane.hoist, crane.plant.winch.release
    assert share is not None
    system = crane.carrying(hoist.hook_mass + (1 - share) * hoist.payload)
    still, gone = np.zeros((1, 4)), share * hoist.payload
    return _Start(system, equilibrium(system), hanging, still, 0.0, released_mass=gone)


@dataclass(frozen=True, eq=False)
class _Hoist:
    event: str
    start: _Start
    drop: float
    hanging: Standing
    moving: Standing

    def estimates(self) -> list[Input]:
        plant = self.hanging.plant
        creeps = self.event == "lift" and plant.winch.creep_speed
        key = "hoist.release" if self.event == "release" else None if creeps else "hoist.speed"
        own = [own for own in plant.winch.estimates if own.key == key]
        return [*own, *(own for own in plant.estimates if not own.key.startswith("travel."))]

    def doubts(self, run: RunSummary) -> Iterator[str]:
        if any(own.key == "hoist.speed" for own in self.estimates()):
            yield (
                "The hoisting speed is an estimate, so all above the static loads rests on a "
                "guess alone. Give hoist.speed."
            )
        rope, hoist = run.rope, self.hanging.plant.crane.hoist
        # A lift starts from a slack rope, which goes slack again if its swing exceeds the weight.
        slack = rope.peak > 2 * rope.static if self.event == "lift" else rope.minimum <= 0
        if slack and self.start.released_mass != hoist.hanging_mass:
            yield "The rope goes slack, and the load snatches at it. Later peaks are uncertain."
        if flying := [name for name, wheel in run.wheels.items() if wheel.lift_off]:
            yield f"Lift-off: {listing(flying)} left the rail. Landing loads are uncertain."
        if self.event == "release" and run.girder_moment.minimum < 0:
            yield "The girder springs back into hogging, and the trolley may leave its rails."
        yield from overloads(self.hanging, run)
        yield from self.hanging.plant.key_doubts

    def summary(self, found: Extremes, method: str) -> HoistSummary:
        return self.of_run(summarise(self.hanging, found, method))

    def of_run(self, run: RunSummary) -> HoistSummary:
        start = self.start
        names = HoistingWheel.__dataclass_fields__
        return HoistSummary(
            title=run.title,
            event=self.event,
            solver=run.solver,
            duration=self.moving.model.system.motion.duration,
            speed=start.speed,
            acceleration=start.acceleration,
            released_mass=start.released_mass,
            trolley_position=self.hanging.plant.crane.trolley.position,
            static_deflection=self.drop,
            natural_frequencies=run.natural_frequencies,
            rope=run.rope,
            girder_moment=run.girder_moment,
            girder_deflection=run.girder_deflection,
            girder_stress=run.girder_stress,
            girder_stress_under_trolley=run.girder_stress_under_trolley,
            wheels={
                name: HoistingWheel(**{key: getattr(wheel, key) for key in names})
                for name, wheel in run.wheels.items()
            },
            estimates=estimates_of(self.estimates()),
            warnings=tuple(self.doubts(run)),
        )


def _check(plant: Plant, event: str) -> None:
    hoist, verb = plant.crane.hoist, "lower" if event == "stop" else event
    if not (hoist.payload if event == "release" else hoist.hanging_mass):
        raise InputError(f"{plant.name}: hoist.payload: there is no load to {verb}. Give one.")
    if event == "release" and not plant.winch.release:
        raise InputError(
            f"{plant.name}: hoist.release: this is missing. Give the share of the payload that "
            "drops, such as 0.3."
        )


def _prepared(plant: Plant, event: str) -> _Hoist:
    _check(plant, event)
    hanging = stand(at_a_standstill(plant), build=hoisting_model)
    hanging = replace(hanging, crossings=[], windows=np.zeros((0, 2)))
    crane = Hoisting(hanging.plant, hanging.model)
    rest, empty = hanging.rest, equilibrium(crane.carrying(0.0))
    drop = crane.seat(empty.position) - float(rest.position[crane.payload])
    if event == "lift":
        start = _lift(crane, rest, empty, drop)
    else:
        start = (_stop if event == "stop" else _release)(crane, rest)
    state, size = start.before.start.copy(), start.system.size
    state[:size] = start.before.position - start.about.position
    state[size + crane.payload] = -start.sinking
    period = 2 * math.pi * math.sqrt(drop / GRAVITY)
    ringing = min(max(_BOUNCES * period, _SHORTEST), _LONGEST)
    moving = replace(
        hanging,
        model=crane.wound(start.system, start.winding, float(start.last_jolt + ringing)),
        rest=replace(start.about, start=state, outputs=start.before.outputs),
    )
    return _Hoist(event, start, drop, hanging, moving)


def hoisting_loads(plant: Plant, event: Event) -> tuple[HoistSummary, RunSummary]:
    """On `fast`, without histories. The second is the same event as the checks read it."""
    with one_thread():
        own = _prepared(plant, event)
        run = summarise(own.hanging, travel(own.moving, "fast"), "fast")
        return own.of_run(run), run


def hoist(
    scenario: Scenario,
    solver: str | None = None,
    *,
    event: str = "lift",
    output: PathLike | None = None,
    progress: Progress | None = None,
) -> Result:
    """Simulate hoisting, with the crane standing at `travel.start`.

    `event` is "lift" (off the floor), "stop" (while lowering) or "release" (of part of the load).
    The other arguments are those of `simulate`.
    """
    if not isinstance(scenario, Scenario):
        raise InputError("hoist takes a scenario. Get one with cranesim.load(path).")
    output_for(scenario, output)
    plant = plant_of(scenario)
    method = method_of(plant, solver)
    try:
        event = Choice(Event).read(event)
    except InputError as error:
        raise error.at("event") from None
    with one_thread():
        own = _prepared(plant, event)
        return Histories(scenario, own.moving, own.summary).result(method, output, progress)
