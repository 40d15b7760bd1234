"""The scenario's keys for the codes that tabulate a crane's actions."""

import re
from typing import Annotated, Any, Literal, TypeAlias

from cranesim import units as u
from cranesim.scenario.fields import Choice, Number, Switch, Table, key

CodeName: TypeAlias = Literal["EN1991-3", "ASCE7", "AIST13", "GB50009", "IS875", "SP20"]
HoistingClass: TypeAlias = Literal["HC1", "HC2", "HC3", "HC4"]
DutyClass: TypeAlias = Literal["A1", "A2", "A3", "A4", "A5", "A6", "A7", "A8"]
Control: TypeAlias = Literal["cab", "remote", "pendant"]
Service: TypeAlias = Literal["mill", "maintenance", "grab", "magnet", "stacker"]


def _signs(name: object) -> str:
    return re.sub(r"[\W_]", "", str(name)).casefold()


class Designation(Choice):
    """A choice that is printed with or without spaces, as "EN 1991-3" and "HC 2" are."""

    def read(self, value: Any) -> str:
        same = (word for word in self.words if _signs(word) == _signs(value))
        return next(same, None) or super().read(value)


class Codes(Table):
    """For `actions` and the report. A class that a code needs is estimated if it is missing."""

    name: Annotated[CodeName | None, Designation(CodeName)] = key(
        "The report's code, and that of `actions` without `--code`. Default: `EN1991-3`.", None
    )
    hoisting_class: Annotated[HoistingClass | None, Designation(HoistingClass)] = key(
        "Of EN 1991-3, for φ2.", None
    )
    travel_factor: Annotated[float | None, Number(None, 1, 5, (1, 2))] = key(
        "φ4 of EN 1991-3. Default: 1, as on a track within tolerance.", None
    )
    drive_factor: Annotated[float | None, Number(None, 1, 3)] = key(
        "φ5 of EN 1991-3. Default: 1.5.", None
    )
    skew_angle: Annotated[float | None, Number(u.ANGLE, 1e-6, 0.1, (1e-4, 0.015))] = key(
        "α of EN 1991-3, in place of its formula.", None
    )
    duty_class: Annotated[DutyClass | None, Designation(DutyClass)] = key("For GB 50009.", None)
    control: Annotated[Control | None, Choice(Control)] = key(
        "How the crane is driven, for ASCE 7 and AIST 13.", None
    )
    service: Annotated[Service | None, Choice(Service)] = key(
        "The kind of crane, for AIST 13. A `grab` also sheds its load slowly in EN 1991-3.", None
    )
    rigid_hook: Annotated[bool | None, Switch()] = key(
        "Whether a mast guides the load: for GB 50009 and SP 20, and so that it cannot swing in "
        "skew and buffer. Default: only on a stacker.",
        None,
    )
