"""What the other actions add to a report's findings, whose governing loads are those of travel."""

from collections.abc import Iterator
from dataclasses import replace

from cranesim import units as u
from cranesim.checks.verdict import Verdict
from cranesim.checks.verdicts import LOAD_CHECKS, verdicts
from cranesim.report.dossier import Dossier
from cranesim.studies.runway_actions import Comparison


def _checks(d: Dossier, own: Comparison) -> Iterator[Verdict]:
    advice = (
        f"See {d.section('runway_actions')}. Give hoist.creep_speed or a ramp if the crane has one."
    )
    for found in verdicts(own.hoists, LOAD_CHECKS):
        if found.utilisation is not None:  # what is missing is said once, for the travel
            yield replace(found, check=f"{found.check}, in hoisting", advice=advice)


def judge_hoisting(d: Dossier, own: Comparison) -> None:
    """A guessed speed gives no verdict, but a warning where it would exceed a check."""
    assert d.actions is not None
    action, where = d.actions.hoisting, d.section("runway_actions")
    if action.guessed:
        d.notes += [
            f"{found.check}: exceeded at a guessed speed. Give hoist.speed."
            for found in _checks(d, own)
            if found.word == "EXCEEDED"
        ]
    else:
        # If an event failed, the others can show a check to be exceeded, but not to be met.
        whole = not action.not_assessed
        d.in_hoisting += (each for each in _checks(d, own) if whole or each.word == "EXCEEDED")
    if any(group.least < 0 for group in (d.actions.code.groups or {}).values()):
        d.notes.append(f"By the code, a release of the load lifts a wheel; see {where}.")


def hoisting_findings(d: Dossier) -> list[str]:
    if not (d.cases and d.actions):
        return []
    show, action = d.display, d.actions.hoisting
    if (moment := d.actions.hoisting_girder_moment) is None or action.not_assessed:
        return ["The loads and their checks are those of travel. Hoisting is not assessed."]
    wheel, rope = (
        max(action.forces[key].simulated or 0.0 for key in (name, f"{name}_at_stop"))
        for name in ("wheel", "rope")
    )
    guess = ", at a guessed speed and so unchecked," * action.guessed
    guide = d.actions.skewing.forces.get("guide_force")
    skewing = guide and guide.simulated
    across = f" Skewing puts {show.text(skewing, u.FORCE)} on a guide" if skewing else ""
    across += ", which rests on a guess" * bool(across and d.actions.skewing.guessed)
    return [
        f"Hoisting{guess} gives {show.text(wheel, u.FORCE)} on a wheel, "
        f"{show.text(rope, u.FORCE)} in the rope and {show.text(moment, u.MOMENT)} in a girder."
        f"{across}{'.' * bool(across)} See {d.section('runway_actions')} for every action."
    ]
