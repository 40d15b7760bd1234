"""All that a report is made from: load cases, studies, and what governs among them."""

import re
from bisect import insort
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

from cranesim import units as u
from cranesim.checks.envelope import runway_envelope
from cranesim.checks.joint_size import steps_met
from cranesim.checks.verdict import Verdict
from cranesim.checks.verdicts import CHECKS, verdicts
from cranesim.display import Display
from cranesim.plant import Plant
from cranesim.plant.loading import plant_of
from cranesim.report.belonging import Stranger
from cranesim.results import Result
from cranesim.results.result import summary_of
from cranesim.results.summaries import Summary
from cranesim.results.summaries.duty import DutySummary
from cranesim.results.summaries.report import GoverningLoad, RunwayEnvelope
from cranesim.results.summaries.run import JointLoad, Load, RunSummary, WheelLoad
from cranesim.results.summaries.runway_actions import RunwayActions
from cranesim.scenario import Scenario
from cranesim.simulation.ranges import Ranges
from cranesim.studies.load_cases import Confirmation, LoadCase, OtherEnds

_NOTICEABLY = 1.005
_FIGURE = re.compile(
    r"\d+(?= MPa (?:against|would yield))|(?<=span/)\d+|[\d.]+(?= kN (?:at rest, against|on level))"
)


class WorstCrossing(NamedTuple):
    """A joint in the case in which it gives the highest wheel load."""

    load: JointLoad
    case: int  # from 1
    static: float  # of that wheel


def _governing_load(label: str, case: int, wheel: str | None, load: Load) -> GoverningLoad:
    return GoverningLoad(
        label=label,
        case=case,
        wheel=wheel,
        static=load.static,
        peak=load.peak,
        joint=load.joint,
        time=load.time,
    )


def _evidence(study: Result) -> list[tuple[Plant, Summary]]:
    """What the checks read of it, if any does."""
    kinds = {check.evidence for check in CHECKS if check.evidence.kind == study.kind}
    return [(plant_of(study.scenario), summary_of(study, kind)) for kind in kinds]


def _run_again(other: Stranger) -> str:
    return f"Run {other.result.kind} again on this scenario: the saved one is for other inputs."


def _heaviest_first(numbered: tuple[int, LoadCase]) -> float:
    return -numbered[1].summary.worst.peak


@dataclass
class Dossier:
    scenario: Scenario  # only to compare its keys with those of saved results
    display: Display
    command: str
    cases: list[LoadCase]
    studies: list[Result]  # those that belong to this crane
    confirmation: Confirmation | None
    sections: Mapping[str, int]  # the number of each, by its name
    other_ends: OtherEnds | None = None
    actions: RunwayActions | None = None
    in_hoisting: list[Verdict] = field(default_factory=list)
    strangers: list[Stranger] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    ranges: Ranges | None = None  # of the governing loads, if anything was estimated

    @property
    def plant(self) -> Plant:
        return plant_of(self.scenario)

    def section(self, name: str) -> str:
        """The words by which to refer to another section."""
        return f"section {self.sections[name]}"

    def worst(self, figure: Callable[[RunSummary], float]) -> tuple[int, LoadCase]:
        """The case in which a figure is highest, with its number."""
        return max(enumerate(self.cases, start=1), key=lambda each: figure(each[1].summary))

    def wheel_cases(self) -> list[tuple[int, str, WheelLoad]]:
        return [
            (n, name, wheel)
            for n, case in enumerate(self.cases, start=1)
            for name, wheel in case.summary.wheels.items()
        ]

    @cached_property
    def by_wheel(self) -> dict[str, dict[int, WheelLoad]]:
        """Each wheel's figures, by the number of the case."""
        found: dict[str, dict[int, WheelLoad]] = {}
        for number, name, wheel in self.wheel_cases():
            found.setdefault(name, {})[number] = wheel
        return dict(sorted(found.items()))

    def wheel_of(self, load: GoverningLoad) -> WheelLoad:
        """All figures of the wheel that bears a governing load, in that case."""
        assert load.wheel is not None
        return self.cases[load.case - 1].summary.wheels[load.wheel]

    def _governing(
        self, label: str, of: Callable[[RunSummary], Load | None]
    ) -> GoverningLoad | None:
        loads = [
            (n, own) for n, case in enumerate(self.cases, start=1) if (own := of(case.summary))
        ]
        if not loads:
            return None
        number, own = max(loads, key=lambda each: each[1].peak)
        return _governing_load(label, number, None, own)

    @cached_property
    def wheel(self) -> GoverningLoad:
        """This and the next two need a load case."""
        number, name, wheel = max(self.wheel_cases(), key=lambda each: each[2].peak)
        return _governing_load("Wheel on rail", number, name, wheel)

    @cached_property
    def axle_box(self) -> GoverningLoad:
        number, name, wheel = max(self.wheel_cases(), key=lambda each: each[2].axle_box_peak)
        return GoverningLoad(
            label="Axle box",
            case=number,
            wheel=name,
            static=wheel.axle_box_static,
            peak=wheel.axle_box_peak,
            joint=wheel.axle_box_joint,
            time=wheel.axle_box_time,
        )

    @cached_property
    def girder_moment(self) -> GoverningLoad:
        number, case = self.worst(lambda summary: summary.girder_moment.peak)
        return _governing_load("Girder moment, mid-span", number, None, case.summary.girder_moment)

    @cached_property
    def governing(self) -> list[tuple[str, GoverningLoad, u.Kind]]:
        """Each load that there is, after its key in the JSON and before its kind."""
        if not self.cases:
            return []
        stress = self._governing("Girder stress, mid-span", lambda summary: summary.girder_stress)
        aside = self._governing("Girder stress, trolley", lambda s: s.girder_stress_under_trolley)
        if aside and stress and aside.peak < _NOTICEABLY * stress.peak:
            aside = None
        loads = (
            ("wheel", self.wheel, u.FORCE),
            ("axle_box", self.axle_box, u.FORCE),
            ("girder_moment", self.girder_moment, u.MOMENT),
            ("girder_stress", stress, u.STRESS),
            ("girder_stress_under_trolley", aside, u.STRESS),
            ("rope", self._governing("Rope", lambda summary: summary.rope), u.FORCE),
        )
        return [(key, load, kind) for key, load, kind in loads if load]

    @cached_property
    def runway_envelope(self) -> RunwayEnvelope | None:
        if not (self.plant.runway.girders and self.cases):
            return None
        return runway_envelope(self.plant, [(case.plant, case.summary) for case in self.cases])

    @cached_property
    def on_other_ends(self) -> "Dossier | None":
        """The same report's loads, were the rail ends in their other state."""
        if not self.other_ends:
            return None
        cases = self.other_ends.cases
        return replace(self, cases=cases, studies=[], strangers=[], in_hoisting=[], other_ends=None)

    @cached_property
    def duties(self) -> list[Result]:
        return [study for study in self.studies if study.kind == DutySummary.kind]

    @cached_property
    def shown(self) -> tuple[int, Result]:
        """The run whose histories are drawn: of those that have any, that of the worst wheel."""
        runs = [
            (number, case.result) for number, case in enumerate(self.cases, start=1) if case.result
        ]
        return max(runs, key=lambda each: summary_of(each[1], RunSummary).worst.peak)

    @cached_property
    def joints(self) -> list[WorstCrossing]:
        """Every joint in its worst case, the highest wheel load first."""
        worst: dict[tuple[str, float], WorstCrossing] = {}
        for number, case in enumerate(self.cases, start=1):
            for joint in case.summary.joints:
                key = joint.name, joint.position
                if joint.wheel and (key not in worst or joint.peak > worst[key].load.peak):
                    worst[key] = WorstCrossing(
                        joint, number, case.summary.wheels[joint.wheel].static
                    )
        return sorted(worst.values(), key=lambda own: -own.load.peak)

    @cached_property
    def verdicts(self) -> list[Verdict]:
        """Of the load cases, and of the studies that belong to this crane."""
        found = verdicts([(self._judged(case), case.summary) for case in self.cases])
        where = f"; {self.section('studies')} gives its life."
        studied = [
            replace(own, advice=own.advice.rstrip(".") + where) if own.word == "EXCEEDED" else own
            for own in verdicts([pair for study in self.studies for pair in _evidence(study)])
        ]
        unsupported = {
            own.check: Verdict(own.check, own.basis, kind=own.kind, advice=_run_again(other))
            for other in self.strangers
            for own in verdicts(_evidence(other.result))
            if other.result.kind not in {RunSummary.kind, *(s.kind for s in self.studies)}
        }
        return [*found, *self.in_hoisting, *studied, *unsupported.values()]

    def _judged(self, case: LoadCase) -> Plant:
        """A saved run is judged by the report's code, whichever its own scenario chose."""
        code = self.plant.runway.tolerances
        if case.plant.runway.tolerances == code or not case.result:
            return case.plant
        return replace(case.plant, runway=replace(case.plant.runway, tolerances=code))

    def step_at(self, crossing: WorstCrossing) -> float:
        """The step that the wheel meets there."""
        return steps_met(self.cases[crossing.case - 1].plant)[crossing.load.name]

    @cached_property
    def warnings(self) -> list[str]:
        """Each once, with the cases that gave it."""
        given: dict[str, list[int]] = {}
        highest: dict[str, str] = {}  # one with a figure in it, from the case with the highest load
        for number, case in sorted(enumerate(self.cases, start=1), key=_heaviest_first):
            for text in case.summary.warnings:
                shown = highest.setdefault(_FIGURE.sub("", text), text)
                insort(given.setdefault(shown, []), number)
        listed = [
            text
            if len(numbers) == len(self.cases)
            else f"Case{'s' * (len(numbers) > 1)} {', '.join(map(str, numbers))}: {text}"
            for text, numbers in given.items()
        ]
        listed += [
            f"{s.kind.capitalize()}: {text}"
            for s in self.studies
            for text in summary_of(s, Summary).warnings
        ]
        return [self.display.message(text) for text in self.notes + listed]
