"""The table of every wheel in every case that goes beside a report, in SI."""

from cranesim.plaintext import plain_signs
from cranesim.report.dossier import Dossier

_HEADER = (
    "case",
    "name",
    "wheel",
    "static [N]",
    "peak [N]",
    "least [N]",
    "greatest along +x [N]",
    "least along +x [N]",
    "joint",
    "time [s]",
    "position [m]",
)


def wheel_table(d: Dossier) -> tuple[list[str], list[list[object]]]:
    """The header, and the rows."""
    names = list(d.by_wheel)
    rows: list[list[object]] = [
        [
            number,
            plain_signs(d.cases[number - 1].name),
            name,
            wheel.static,
            wheel.peak,
            wheel.minimum,
            wheel.longitudinal_maximum,
            wheel.longitudinal_minimum,
            wheel.joint,
            wheel.time,
            wheel.position,
            *map(wheel.loads_at_peak.get, names),
        ]
        for number, name, wheel in d.wheel_cases()
    ]
    return [*_HEADER, *(f"{name} at that instant [N]" for name in names)], rows
