"""The main measures of a run, as the columns of a table."""

from cranesim.display import Display
from cranesim.studies.measures import MAIN, MEASURES


def heads(display: Display) -> list[str]:
    return [display.label(MEASURES[name].label.capitalize(), MEASURES[name].kind) for name in MAIN]
