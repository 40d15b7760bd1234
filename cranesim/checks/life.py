"""What the checks of a duty's parts share."""

from cranesim.checks.verdict import Verdict
from cranesim.results.summaries.duty import PartLife


def life_used(check: str, basis: str, part: PartLife) -> Verdict:
    """The damage over the design life, where 1 is the whole life."""
    advice = part.advice or "It will not last the design life."
    return Verdict(check, basis, part.damage, 1.0, None, advice)
