"""All that a report is made from: load cases, studies, and what governs among them."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property

from cranesim import units as u
from cranesim.base import Json
from cranesim.checks.verdicts import Verdict, duty_verdicts, verdicts
from cranesim.report.display import Display
from cranesim.results import Result
from cranesim.scenario import Scenario
from cranesim.studies.load_cases import Confirmation, LoadCase


@dataclass(frozen=True)
class Governing:
    """The highest value of one load over all cases."""

    label: str
    kind: u.Kind
    case: int  # from 1
    wheel: str | None
    static: float
    peak: float
    joint: str | None
    time: float

    @property
    def factor(self) -> float | None:
        return self.peak / self.static if self.static > 0 else None


@dataclass
class Dossier:
    scenario: Scenario
    display: Display
    command: str
    cases: list[LoadCase]
    studies: list[Result]
    confirmation: Confirmation | None
    notes: list[str] = field(default_factory=list)

    def worst(self, figure: Callable[[Json], float]) -> tuple[int, LoadCase]:
        """The case in which a figure is highest, with its number."""
        return max(enumerate(self.cases, start=1), key=lambda each: figure(each[1].summary))

    def wheel_cases(self) -> list[tuple[int, str, Json]]:
        return [
            (n, name, wheel)
            for n, case in enumerate(self.cases, start=1)
            for name, wheel in case.summary["wheels"].items()
        ]

    @cached_property
    def by_wheel(self) -> dict[str, dict[int, Json]]:
        """Each wheel's figures, by the number of the case."""
        found: dict[str, dict[int, Json]] = {}
        for number, name, wheel in self.wheel_cases():
            found.setdefault(name, {})[number] = wheel
        return dict(sorted(found.items()))

    def highest(self, key: str, part: str = "peak") -> tuple[int, Json] | None:
        """The number of the case in which `part` of a summary's `key` is highest, and that key."""
        number, case = self.worst(lambda summary: summary.get(key, {}).get(part, -math.inf))
        return (number, case.summary[key]) if key in case.summary else None

    @cached_property
    def governing(self) -> dict[str, Governing]:
        if not self.cases:
            return {}
        found = {}
        for key, label, prefix in (
            ("wheel", "Wheel on rail", ""),
            ("axle_box", "Axle box", "axle_box_"),
        ):
            number, name, wheel = max(self.wheel_cases(), key=lambda each: each[2][f"{prefix}peak"])
            found[key] = Governing(
                label,
                u.FORCE,
                number,
                name,
                *(wheel[prefix + part] for part in ("static", "peak", "joint", "time")),
            )
        for key, label, kind in (
            ("girder_moment", "Girder moment, mid-span", u.MOMENT),
            ("girder_stress", "Girder stress, mid-span", u.STRESS),
            ("rope", "Rope", u.FORCE),
        ):
            if highest := self.highest(key):
                number, own = highest
                found[key] = Governing(
                    label, kind, number, None, own["static"], own["peak"], own["joint"], own["time"]
                )
        return found

    @cached_property
    def shown(self) -> tuple[int, Result]:
        """The run whose histories are drawn: of those that have any, that of the worst wheel."""
        runs = [
            (number, case.result) for number, case in enumerate(self.cases, start=1) if case.result
        ]
        return max(runs, key=lambda each: each[1].summary()["worst"]["peak"])

    @cached_property
    def joints(self) -> list[Json]:
        """Every joint in its worst case, the highest wheel load first."""
        worst: dict[tuple[str, float], Json] = {}
        for number, case in enumerate(self.cases, start=1):
            for joint in case.summary["joints"]:
                key = joint["name"], joint["position"]
                if joint["wheel"] and joint["peak"] > worst.get(key, {"peak": 0.0})["peak"]:
                    worst[key] = joint | {
                        "case": number,
                        "static": case.summary["wheels"][joint["wheel"]]["static"],
                    }
        return sorted(worst.values(), key=lambda joint: -joint["peak"])

    @cached_property
    def verdicts(self) -> list[Verdict]:
        found = verdicts([(case.scenario, case.summary) for case in self.cases])
        return found + [
            v
            for study in self.studies
            if study.kind == "duty"
            for v in duty_verdicts(study.summary())
        ]

    @cached_property
    def warnings(self) -> list[str]:
        """Each once, with the cases that gave it."""
        given: dict[str, list[int]] = {}
        for number, case in enumerate(self.cases, start=1):
            for text in case.summary["warnings"]:
                given.setdefault(text, []).append(number)
        listed = [
            text
            if len(numbers) == len(self.cases)
            else f"Case{'s' * (len(numbers) > 1)} {', '.join(map(str, numbers))}: {text}"
            for text, numbers in given.items()
        ]
        listed += [
            f"{s.kind.capitalize()}: {text}"
            for s in self.studies
            for text in s.summary(cases=False)["warnings"]
        ]
        return [self.display.message(text) for text in self.notes + listed]
