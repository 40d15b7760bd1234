"""The scenario's keys for what moves, guides and stops the crane."""

from typing import Annotated, ClassVar, Literal, TypeAlias

from cranesim import units as u
from cranesim.scenario.fields import Choice, ListOf, Number, Switch, Table, Text, key
from cranesim.scenario.schema_wheels import SpringTable

GuideKind: TypeAlias = Literal["flanges", "rollers"]
GuidingSide: TypeAlias = Literal["left", "right"]
_Force: TypeAlias = Annotated[float | None, Number(u.FORCE, 1, 1e8, (50, 1e7))]


class Drives(Table):
    """The bridge's drives. Forces and masses are of one driven wheel. The rest is estimated."""

    wheels: Annotated[tuple[str, ...] | None, ListOf(Text())] = key(
        'The driven ones, such as `["L1", "R1"]`.', None, label="Driven wheels"
    )
    coupled: Annotated[bool | None, Switch()] = key(
        "Whether each shares a shaft with the wheel opposite.", None
    )
    rated_force: _Force = key("At the rim, at the motor's rated torque.", None)
    slip: Annotated[float | None, Number(None, 1e-4, 1, (2e-3, 0.2))] = key(
        "The share of `travel.speed` that is lost at the rated force.", None, label="Rated slip"
    )
    max_force: _Force = key("The most with which it pulls or brakes.", None, label="Greatest force")
    rotating_mass: Annotated[float | None, Number(u.MASS, 0.1, 1e7)] = key(
        "Of motor, gears and wheel, reduced to the rim.", None
    )


class Guides(Table):
    """What holds the crane between its rails. What is missing is estimated."""

    kind: Annotated[GuideKind | None, Choice(GuideKind)] = key(
        "Default: `rollers` if `spacing` is given, else `flanges`.", None
    )
    side: Annotated[GuidingSide | None, Choice(GuidingSide)] = key(
        "The rail that guides. Default: the worse, or both if their line is surveyed.", None
    )
    spacing: Annotated[float | None, Number(u.LENGTH, 0.2, 60)] = key(
        "Of the rollers, along the rail.", None
    )
    clearance: Annotated[float | None, Number(u.SMALL_LENGTH, 0, 0.3, (1e-3, 0.06))] = key(
        "In all: half of it lies each way.", None
    )
    stiffness: Annotated[float | None, Number(u.STIFFNESS, 1e3, 1e11, (1e5, 1e9))] = key(
        "Sideways, of one guide and the runway together.", None
    )
    friction: Annotated[float | None, Number(None, 0, 1, (0, 0.5))] = key(
        "Its drag over its force. Default: 0.15 for flanges, 0 for rollers.", None
    )


class BufferTable(SpringTable):
    """A measured curve of one buffer, with the columns `deflection` and `force`."""

    heading: ClassVar[str] = "Measured buffer curve"


class Buffers(Table):
    """The buffer on each rail, with its end stop: a `stiffness`, a `table` or a `force`."""

    stiffness: Annotated[float | None, Number(u.STIFFNESS, 1e2, 1e11, (1e4, 1e9))] = key(
        "Of a linear buffer.", None
    )
    force: _Force = key("Of a hydraulic buffer, the same all along its stroke.", None)
    stroke: Annotated[float | None, Number(u.SMALL_LENGTH, 1e-3, 10, (0.01, 2))] = key(
        "After which it is solid. Default with a table: its last row.", None
    )
    speed_share: Annotated[float | None, Number(None, 0.01, 2, (0.2, 1))] = key(
        "Of `travel.speed`, at which the buffers are met. Default: 0.7, as in EN 1991-3.",
        None,
        label="Share of the travel speed",
    )
    table: BufferTable | None = None
