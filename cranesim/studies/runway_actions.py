"""The crane's actions for the report: each simulated in the code's own case, and set beside it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from typing import TypeVar

from cranesim.checks.actions import en_1991_3, tabulate
from cranesim.checks.actions.stance import Loading
from cranesim.errors import CranesimError
from cranesim.plant import Plant
from cranesim.plant.loading import plant_of
from cranesim.results.summaries.actions import ActionsSummary
from cranesim.results.summaries.hoist import HoistSummary
from cranesim.results.summaries.plan import BufferSummary, SkewSummary
from cranesim.results.summaries.run import RunSummary
from cranesim.results.summaries.runway_actions import Action, Pair, RunwayActions
from cranesim.scenario import Scenario
from cranesim.simulation.buffering import buffer_forces
from cranesim.simulation.hoisting import Event, hoisting_loads
from cranesim.simulation.skewing import driving_forces, skewing_forces
from cranesim.studies.load_cases import LoadCase

S = TypeVar("S", HoistSummary, SkewSummary, BufferSummary)
_SAVED = "Nothing is simulated for saved results. Add the scenario to the command."
_BOTTOMED = "The buffer runs out of stroke."
_GIST = 12  # letters, by which two warnings are taken for the same but for their figures
_ACROSS = "Across, on a tread of the {} rail"


def _pair(label: str, simulated: float | None, by_code: float | None) -> Pair:
    return Pair(label=label, simulated=simulated, by_code=by_code)


def _estimated(action: Action, *keys: str) -> bool:
    return set(keys) <= {own.key for own in action.estimates}


@dataclass(frozen=True)
class Comparison:
    """Without `simulating`, all but the travel is by code alone."""

    scenario: Scenario
    simulating: bool
    hoists: list[tuple[Plant, RunSummary]] = field(default_factory=list)  # as they are simulated

    @cached_property
    def plant(self) -> Plant:
        """With the rated load, and the trolley where the code has it."""
        own = plant_of(self.scenario)
        return self.rated(Loading(own).heavy.position) if self.simulating else own

    def rated(self, position: float) -> Plant:
        load = plant_of(self.scenario).winch.rated_load
        values = {"hoist.payload": f"{load!r} kg", "trolley.position": f"{position!r} m"}
        return plant_of(self.scenario.replace(values))

    @cached_property
    def code(self) -> ActionsSummary:
        own = plant_of(self.scenario)
        return tabulate(own, own.codes.name)

    def attempt(self, simulate: Callable[[Plant], S]) -> tuple[S | None, Action]:
        """One action's failure must not cost the reader the whole report."""
        if not self.simulating:
            return None, Action(forces={}, not_assessed=_SAVED)
        try:
            found = simulate(self.plant)
        except CranesimError as error:
            return None, Action(forces={}, not_assessed=str(error))
        own = tuple(text for text in found.warnings if text not in self.plant.doubts)
        return found, Action(forces={}, warnings=own, estimates=found.estimates)

    def hoisting(self) -> Action:
        def simulated(name: Event, plant: Plant) -> HoistSummary:
            """At mid-span too, where the girders bend most and spring back furthest."""
            middle = self.rated(plant.crane.span / 2)
            (found, run), (other, at_middle) = (hoisting_loads(p, name) for p in (plant, middle))
            self.hoists.extend([(plant, run), (middle, at_middle)])
            further = (
                f"With the trolley at mid-span: {text}"
                for text in other.warnings
                if text[:_GIST] not in {own[:_GIST] for own in found.warnings}
            )
            return replace(found, warnings=(*found.warnings, *further))

        def event(name: Event) -> tuple[HoistSummary | None, Action]:
            return self.attempt(partial(simulated, name))

        def wheel(found: HoistSummary | None) -> float | None:
            return max(own.peak for own in found.wheels.values()) if found else None

        (lift, action), (stop, stopping), code = event("lift"), event("stop"), self.code
        on_load, on_wheel = code.factors.phi2 or code.factors.impact, code.hoisting_wheel_load
        on_rope = on_load * code.hoist_load if on_load else None
        forces = {
            "wheel": _pair("Wheel, as the load is picked up", wheel(lift), on_wheel),
            "rope": _pair(
                "Rope, as the load is picked up", lift.rope.peak if lift else None, on_rope
            ),
            "wheel_at_stop": _pair("Wheel, as lowering stops", wheel(stop), on_wheel),
            "rope_at_stop": _pair(
                "Rope, as lowering stops", stop.rope.peak if stop else None, on_rope
            ),
        }
        actions = [action, stopping]
        if plant_of(self.scenario).winch.release:
            release, releasing = event("release")
            least = min(own.minimum for own in release.wheels.values()) if release else None
            by_code = min(own.least for own in code.groups.values()) if code.groups else None
            forces |= {"least_wheel": _pair("Least on a wheel, at a release", least, by_code)}
            actions.append(releasing)
        estimates = tuple(dict.fromkeys(own for each in actions for own in each.estimates))
        return Action(
            forces=forces,
            not_assessed=next((own.not_assessed for own in actions if own.not_assessed), None),
            guessed=any(own.key == "hoist.speed" for own in estimates),
            warnings=tuple(dict.fromkeys(text for own in actions for text in own.warnings)),
            estimates=estimates,
        )

    def travel(self, cases: Sequence[LoadCase]) -> Action:
        def uneven(case: LoadCase) -> bool:
            plant = case.plant
            return bool(
                case.summary.joints or plant.runway.surveyed or plant.crane.has_wheel_faults
            )

        code, met = self.code, [case.summary.worst.peak for case in cases if uneven(case)]
        by_code = (code.with_impact or code.wheel_loads).max
        if code.factors.phi4:
            by_code *= code.factors.phi4
        why = "No wheel meets a joint. Add one, or travel further." if cases else _SAVED
        return Action(
            forces={"wheel": _pair("Wheel, worst of all cases", max(met, default=None), by_code)},
            not_assessed=None if met else why,
        )

    def on_rail(self, found: SkewSummary | None, *, heavy: bool) -> float | None:
        if found is None:
            return None
        wheels = found.wheels.values()
        return max(own.lateral for own in wheels if (own.side == self.code.heavy_rail) == heavy)

    def driving(self) -> Action:
        (found, action), drive = self.attempt(driving_forces), self.code.drive
        along = None  # on the safe side, as the peaks of a rail's wheels may not coincide
        if found:
            sides = {own.side for own in found.wheels.values()}
            along = max(
                sum(own.longitudinal for own in found.wheels.values() if own.side == side)
                for side in sides
            )
        heavy, light = (self.on_rail(found, heavy=which) for which in (True, False))
        forces = {
            "longitudinal": _pair("Along, on one rail", along, drive.longitudinal),
            "transverse_heavy": _pair(_ACROSS.format("heavy"), heavy, drive.transverse_heavy),
            "transverse_light": _pair(_ACROSS.format("light"), light, drive.transverse_light),
            "guide_force": _pair("On a guide", found.guide_force.peak if found else None, None),
            "trolley": _pair("Across, from the trolley, in all", None, self.code.trolley.force),
        }
        guessed = _estimated(action, "drives.rated_force", "drives.max_force")
        return replace(action, forces=forces, guessed=guessed)

    def skewing(self) -> Action:
        code = self.code.skewing
        found, action = self.attempt(lambda own: skewing_forces(own, en_1991_3.skew_angle(own)))
        heavy, light = (self.on_rail(found, heavy=which) for which in (True, False))
        guide = found.guide_force if found else None
        along = found.drive_force.peak if found else None
        forces = {
            "guide_force": _pair(
                "On the guide", guide.peak if guide else None, code.guide_force if code else None
            ),
            "guide_force_clean_rail": _pair(
                "On the guide, with a clean rail", guide.clean_rail if guide else None, None
            ),
            "transverse_heavy": _pair(
                _ACROSS.format("heavy"), heavy, code.transverse_heavy if code else None
            ),
            "transverse_light": _pair(
                _ACROSS.format("light"), light, code.transverse_light if code else None
            ),
            "longitudinal": _pair("Along, on a tread", along, code.longitudinal if code else None),
        }
        guessed = _estimated(action, "guides.clearance", "guides.stiffness")
        return replace(action, forces=forces, guessed=guessed)

    def buffers(self) -> Action:
        (found, action), code = self.attempt(buffer_forces), self.code.buffer
        force = _pair(
            "On an end stop",
            found.buffer_force.peak if found else None,
            code.force if code else None,
        )
        if found and found.bottomed:
            action = replace(action, not_assessed=_BOTTOMED)
        guessed = plant_of(self.scenario).buffers.guessed
        across = _pair("Across, on a tread", found.lateral_force.peak if found else None, None)
        return replace(action, forces={"force": force, "transverse": across}, guessed=guessed)

    def actions(self, cases: Sequence[LoadCase]) -> RunwayActions:
        """`cases` are the report's travels."""
        buffers, hoisting, by_code = self.buffers(), self.hoisting(), self.code.buffer
        moments = [run.girder_moment.peak for _, run in self.hoists]
        return RunwayActions(
            code=self.code,
            hoisting=hoisting,
            hoisting_girder_moment=max(moments, default=None),
            travel=self.travel(cases),
            driving=self.driving(),
            skewing=self.skewing(),
            buffers=buffers,
            bottomed=buffers.not_assessed == _BOTTOMED or bool(by_code and by_code.force is None),
        )
