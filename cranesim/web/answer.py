"""What the page shows of one run, as plain data."""

import base64
from dataclasses import dataclass, replace

import numpy as np

from cranesim import units as u
from cranesim.base import FloatArray, Json
from cranesim.display import NONE, Display, factor, percent
from cranesim.errors import listing
from cranesim.figures import curves, sketches
from cranesim.figures.curves import BearingLoads, Graph
from cranesim.plant import Origin, Plant
from cranesim.report.rendering import described
from cranesim.results import Result
from cranesim.results.result import summary_of
from cranesim.results.summaries.run import RunSummary
from cranesim.scenario.labels import label_of
from cranesim.units import Kind
from cranesim.web.form import in_words
from cranesim.web.sliders import listed_joint
from cranesim.wording.run import axle_box_line, cause_of
from cranesim.wording.run_tables import describe_run

_LAWS = {
    "chernyshenko": "By equations 19–22 of Chernyshenko et al., with their misprints corrected.",
    "chernyshenko-printed": "By equations 19–22 of Chernyshenko et al., as printed.",
}


@dataclass(frozen=True)
class Run:
    revision: int
    plant: Plant
    result: Result

    @property
    def summary(self) -> RunSummary:
        return summary_of(self.result, RunSummary)

    @property
    def final(self) -> bool:
        """Whether it is by the scenario's own solver, as `cranesim run` would be."""
        return self.summary.solver == self.plant.solver.method


@dataclass(frozen=True)
class _Peak:
    label: str
    value: float | None
    kind: Kind | None
    note: str


def _peaks(run: Run, display: Display) -> list[_Peak]:
    summary = run.summary
    worst, girder, rope = summary.worst, summary.girder_moment, summary.rope
    wheel, box = summary.wheels[worst.wheel], BearingLoads.of(run.plant, summary).wheel
    own, static = summary.wheels[box], display.text(wheel.static, u.FORCE)
    safety = f", static safety {factor(own.static_safety)}" if own.static_safety else ""
    name, top = max(summary.wheels.items(), key=lambda each: each[1].dynamic_factor or 0.0)
    highest = f"; {factor(top.dynamic_factor)} at {name}" * (name != worst.wheel)
    estimated = run.plant.chose("axle_box.bearing")  # its safety would only echo our own choice
    return [
        _Peak("Peak wheel load", worst.peak, u.FORCE, f"{worst.wheel}, {static} at rest"),
        _Peak("Dynamic factor", wheel.dynamic_factor, None, f"of {worst.wheel}{highest}"),
        _Peak(
            "Peak axle-box load", own.axle_box_peak, u.FORCE, f"at {box}{safety * (not estimated)}"
        ),
        _Peak(
            "Peak girder moment",
            girder.peak,
            u.MOMENT,
            f"mid-span, factor {factor(girder.dynamic_factor)}",
        ),
        _Peak("Peak rope force", rope.peak, u.FORCE, f"factor {factor(rope.dynamic_factor)}"),
    ]


def _tiles(run: Run, pinned: Run | None, display: Display) -> list[Json]:
    def number(own: _Peak) -> str:
        return display.number(own.value, own.kind) if own.kind else factor(own.value)

    def against(own: _Peak, other: _Peak) -> str:
        both = own.value is not None and other.value
        change = percent((own.value or 0.0) / (other.value or 1.0) - 1, "+") if both else NONE
        return f"{change} from {number(other)}"

    earlier = _peaks(pinned, display) if pinned else []
    return [
        {
            "label": own.label,
            "number": number(own),
            "unit": display.unit(own.kind),
            "note": own.note,
            "pinned": against(own, earlier[index]) if earlier else "",
        }
        for index, own in enumerate(_peaks(run, display))
    ]


def _graphs(run: Run, display: Display) -> dict[str, Graph | None]:
    result, plant, loads = run.result, run.plant, BearingLoads.of(run.plant, run.summary)
    return {
        "blow": curves.blow(result, plant, display),
        "wheels": curves.wheel_loads(result, display),
        "girders": curves.girder_moments(result, plant, display),
        "rope": curves.rope_force(result, display),
        "spring": curves.spring_curve(plant, loads, display),
        "elements": curves.element_bars(plant, loads, display),
    }


def _packed(values: FloatArray) -> Json:
    """As Plotly takes an array, which is far quicker than a list in JSON."""
    return {"dtype": "f8", "bdata": base64.b64encode(np.asarray(values, "<f8").tobytes()).decode()}


def _graph(graph: Graph, pinned: Graph | None) -> Json:
    behind = [
        replace(own, name=f"pinned: {own.name}", look="pinned")
        for own in (pinned.curves if pinned else ())
        if own.compared
    ]
    drawn = (*behind, *graph.curves)
    return vars(graph) | {
        "curves": [vars(own) | {"x": _packed(own.x), "y": _packed(own.y)} for own in drawn]
    }


def _sketches(run: Run, joint_key: str, display: Display) -> dict[str, sketches.Sketch | None]:
    plant, summary = run.plant, run.summary
    struck = (own for own in plant.runway.joints if own.name == summary.worst.joint)
    joint, bearing = (
        listed_joint(plant, joint_key) or next(struck, None),
        plant.crane.axle_box.bearing,
    )
    loads = curves.loads_on_elements(plant, BearingLoads.of(plant, summary).peak).tolist()
    return {
        "elevation": sketches.elevation(plant, display),
        "plan": sketches.plan(plant, summary, display),
        "joint": sketches.wheel_at_joint(plant, joint, display) if joint else None,
        "ring": sketches.bearing_ring(bearing, loads, display) if bearing else None,
    }


def _captions(run: Run, display: Display) -> dict[str, str]:
    summary, box = run.summary, run.plant.crane.axle_box
    worst, loads = summary.worst, BearingLoads.of(run.plant, summary)
    law = _LAWS.get(box.law, f"By the law {box.law}.")
    scaled = f" Its stiffness is multiplied by {box.stiffness_factor:g}."
    chosen = " This bearing is an estimate: cranesim chose it."
    own_loads = box.law in (*_LAWS, "handbook")
    return {
        "blow": f"At t = {worst.time:.3f} s, {cause_of(summary, worst.joint, display)}.",
        "spring": f"One of the {box.bearings_per_wheel} bearings of wheel {loads.wheel}. {law}"
        + scaled * (box.stiffness_factor != 1)
        + " With its pad in series." * bool(box.pad_stiffness),
        "elements": "In one row, " + ("by the same law." if own_loads else "by Hertz's theory."),
        "bearing": axle_box_line(summary, display) + chosen * run.plant.chose("axle_box.bearing"),
    }


def _changes(run: Run, pinned: Run, display: Display) -> str:
    """The inputs in which the pinned run differs, with the values that it had."""
    now = {own.key: own for own in run.plant.inputs}
    differing = [
        own
        for own in pinned.plant.inputs
        if label_of(own.key) and (own.key not in now or now[own.key].value != own.value)
    ]
    given = [own for own in differing if Origin.GIVEN in (own.origin, now.get(own.key, own).origin)]
    texts = [f"{(label_of(own.key) or '').lower()} {in_words(own, display)}" for own in given]
    return listing(texts)


def shown(run: Run, pinned: Run | None, joint_key: str, display: Display) -> Json:
    summary, earlier = run.summary, _graphs(pinned, display) if pinned else {}
    return {
        "solver": summary.solver,
        "final": run.final,
        "estimates": len(run.plant.own_estimates),
        "tiles": _tiles(run, pinned, display),
        "pinned": _changes(run, pinned, display) if pinned else None,
        "warnings": [display.message(text) for text in summary.warnings],
        "graphs": {
            name: graph and _graph(graph, earlier.get(name))
            for name, graph in _graphs(run, display).items()
        },
        "sketches": _sketches(run, joint_key, display),
        "captions": _captions(run, display),
        "tables": described({}, describe_run(summary, run.plant, display)),
    }
