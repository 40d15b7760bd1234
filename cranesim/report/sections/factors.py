"""The report's section that sets the simulated dynamic factor beside the codes'."""

from cranesim.checks.codes import code_factors
from cranesim.checks.codes.factor import CodeFactor, Passage
from cranesim.checks.joint_size import steps_met
from cranesim.report.dossier import Dossier
from cranesim.report.section import Section
from cranesim.results.summaries.run import RunSummary
from cranesim.studies.load_cases import LoadCase
from cranesim.wording.blocks import Block, Bullets, Table


def _codes(case: LoadCase) -> list[CodeFactor]:
    """Each code's highest factor over the joints that were met, at the speeds that they were."""
    summary, plant = case.summary, case.plant
    radius, frequency = plant.crane.wheelset.radius, summary.natural_frequencies[0]
    full, steps = plant.travel.speed, steps_met(plant)
    joints = {
        (steps[j.name], j.gap, full if j.speed is None else max(j.speed, 1e-4))
        for j in summary.joints
    }
    each = [
        code_factors(Passage(speed=speed, radius=radius, frequency=frequency, step=step, gap=gap))
        for step, gap, speed in joints or {(0.0, 0.0, full)}
    ]
    return [max(own, key=lambda code: code.value) for own in zip(*each, strict=True)]


def _simulated(summary: RunSummary) -> float:
    return float(summary.girder_moment.dynamic_factor or 0)


def _comparison(chosen: dict[int, LoadCase]) -> Table:
    simulated = {number: _simulated(case.summary) for number, case in chosen.items()}
    rows = [["Simulated: girder moment", *(f"{own:.3f}" for own in simulated.values()), "", ""]]
    for same in zip(*map(_codes, chosen.values()), strict=True):
        pairs = zip(simulated.items(), same, strict=True)
        lower = [str(number) for (number, own), code in pairs if code.value < round(own, 3)]
        cases = f"case{'s' * (len(lower) > 1)} {' and '.join(lower)}"
        notes = [f"Lower than the simulation in {cases}."] if lower else []
        notes += dict.fromkeys(code.note for code in same if code.note)
        values = (f"{code.value:.3f}" for code in same)
        rows.append([same[0].code, *values, same[0].standing, " ".join(notes)])
    also = "and that with" if len(chosen) > 1 else "which also has"
    caption = f"The case with the greatest girder moment, {also} the highest factor."
    header = ["Factor", *(f"Case {number}" for number in chosen), "Formula is", "Remarks"]
    return Table(header, rows, "l" + "r" * len(chosen) + "lw", caption)


def _explanation(d: Dossier, chosen: dict[int, LoadCase]) -> Bullets:
    wheel, runway = d.wheel, d.plant.runway
    times = f"{wheel.factor:.2f} times its static load" if wheel.factor else "far higher"
    lowest = (f"{case.summary.natural_frequencies[0]:.2f} Hz" for case in chosen.values())
    notes = [
        "A code's factor multiplies the weight of the structure, so the like figure is the factor "
        "on the girder's moment.",
        f"The wheel's own peak is {times}. At a joint the wheel must change course within about a "
        "millisecond, against its stiff contact with the rail. Little of so brief a blow reaches "
        "the girders, which swing slowly. It matters to the wheel, the rail, its fastenings and "
        "the bearings, and these codes do not cover it.",
        "φ4 treats the crane as one mass, here at its lowest natural frequency "
        f"({' and '.join(lowest)}), with all wheels meeting the worst joint at once.",
    ]
    if runway.surveyed or runway.girders or any(own.load.kind != "plain" for own in d.joints):
        notes.append(
            "The codes know only plain steps and gaps on a rigid runway, so this runway is outside "
            "their range. Any other joint is taken as the plain step that the wheel meets there."
        )
    return Bullets(notes)


def _blocks(d: Dossier) -> list[Block]:
    chosen = dict([d.worst(lambda summary: summary.girder_moment.peak), d.worst(_simulated)])
    return [_comparison(chosen), _explanation(d, chosen)]


SECTION = Section("factors", "Dynamic factors beside the codes'", _blocks, needs_runs=True)
