"""The highest wheel load against what the weaker of tread and rail can bear."""

from cranesim.checks.verdict import Check, Verdict, repairs
from cranesim.checks.wheel import CODE, contact_limits, rail_limits
from cranesim.plant import Plant
from cranesim.plant.strength import bearing_width
from cranesim.results.summaries.run import RunSummary


def assess(plant: Plant, summary: RunSummary) -> Verdict:
    name, tread, rail = "Wheel and rail, static contact", contact_limits(plant), rail_limits(plant)
    known = {part: own.static for part, own in (("wheel", tread), ("rail", rail)) if own}
    if not known:
        return Verdict(name, CODE, advice="Add wheels.hardness.")
    weaker, alike = min(known, key=known.__getitem__), tread == rail
    basis = f"{CODE}, on {1e3 * bearing_width(plant):.4g} mm"
    basis += " of a crown that is run in" * bool(plant.runway.rail.crown_radius)
    basis += "" if alike else f"; the {weaker} governs" if tread and rail else f"; {weaker} only"
    harder = "wheel and rail" if alike else weaker
    advice = f"Use a harder {harder}, a larger wheel or a wider contact, or {repairs(plant)}."
    found = Verdict(name, basis, summary.worst.peak, known[weaker], advice=advice)
    if tread and rail:
        return found
    return found.in_part("Add runway.rail.hardness." if tread else "Add wheels.hardness.")


CHECK = Check(RunSummary, assess, parts=("wheels.diameter",))
