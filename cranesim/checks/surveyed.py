"""What the checks of a survey share. None gives a verdict that is finer than its stations."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace

import numpy as np

from cranesim import units
from cranesim.checks.verdict import Verdict, no_limit, worst
from cranesim.errors import InputError
from cranesim.plant import SIDES, Plant
from cranesim.track import stations
from cranesim.track.survey import Survey
from cranesim.track.tolerances import BySpan, Code, Straightness


def on_survey(
    check: str,
    read: Callable[[], Mapping[str, Survey]],
    judge: Callable[[Mapping[str, Survey]], Verdict],
) -> Verdict | None:
    """None without such a survey. Its file is first read here if the run had no use for it."""
    try:
        rails = read()
    except InputError as error:
        return Verdict(check, "the survey cannot be read", advice=str(error))
    return judge(rails) if rails else None


def _lacking(plant: Plant, rails: Mapping[str, Survey]) -> str:
    """What to add, if the survey leaves out a rail, or a stretch that the wheels run on."""
    if missing := [side for side in SIDES if side not in rails]:
        return f"Add the {' and the '.join(missing)} rail to the survey."
    low, high = plant.wheel_range
    if any(r.positions[0] > low + 1e-9 or r.positions[-1] < high - 1e-9 for r in rails.values()):
        return f"Survey the whole travel, from {low:g} to {high:g} m."
    return ""


def _unless(lacking: str, verdict: Verdict) -> Verdict:
    return verdict.in_part(lacking) if lacking else verdict


def _one_rail(
    plant: Plant, blank: Verdict, survey: Survey, limits: Straightness
) -> Iterator[Verdict]:
    if limits.overall:
        size = stations.half_range(survey)
        yield replace(blank, basis=f"{blank.basis}, overall", demand=size, capacity=limits.overall)
    if not limits.local:
        return
    columns = plant.runway.columns
    length = limits.length or (float(np.diff(columns).max()) if len(columns) else None)
    if length is None:
        # Whatever the bays are, none holds more than the whole rail does.
        size, basis = 2 * stations.half_range(survey), f"{blank.basis}, between columns"
        known = size <= limits.local + 1e-9
        yield replace(
            blank,
            basis=basis,
            demand=size if known else None,
            capacity=limits.local,
            advice="Add runway.girders, for the spacing of the columns.",
        )
        return
    change, basis = stations.greatest_change(survey, length), f"{blank.basis}, in {length:.3g} m"
    advice = f"{blank.advice.rstrip('.')} from x = {change.position:.1f} m."
    found = replace(blank, basis=basis, demand=change.size, capacity=limits.local, advice=advice)
    if stations.resolves(survey, length):
        yield found
    else:
        apart = f"{stations.spacing_of(survey):.3g} m apart"
        yield replace(found, basis=f"{basis}, on average between stations {apart}").in_part(
            f"Stations {apart} cannot show that a limit in {length:.3g} m is met. Survey at "
            f"every {length:.3g} m or less."
        )


def each_rail(
    plant: Plant,
    check: str,
    cure: str,
    rails: Mapping[str, Survey],
    code: Code,
    limits: Straightness | None,
) -> Verdict:
    """`cure` is a verb: what to do to a rail that is out."""
    if not limits:
        return no_limit(check, code)
    blank = Verdict(check, code.cited, kind=units.SMALL_LENGTH)
    found = [
        verdict
        for side, survey in rails.items()
        for verdict in _one_rail(
            plant, replace(blank, advice=f"{cure} the {side} rail."), survey, limits
        )
    ]
    return _unless(_lacking(plant, rails), worst(found))


def both_rails(
    plant: Plant,
    check: str,
    cure: str,
    rails: Mapping[str, Survey],
    code: Code,
    limit: BySpan | None,
) -> Verdict:
    lacking = _lacking(plant, rails)
    apart = stations.greatest_difference(*rails.values()) if len(rails) == len(SIDES) else None
    if not limit:
        return no_limit(check, code, apart.size if apart else None)
    basis, most = f"{code.cited}, at the stations", limit.at(plant.crane.span)
    if not apart:
        return Verdict(check, basis, None, most, units.SMALL_LENGTH, lacking)
    advice = f"{cure} at x = {apart.position:.1f} m."
    return _unless(lacking, Verdict(check, basis, apart.size, most, units.SMALL_LENGTH, advice))
