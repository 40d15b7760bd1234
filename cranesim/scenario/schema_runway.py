"""The scenario's keys for the runway."""

import math
from typing import Annotated, Any, ClassVar, Literal, TypeAlias

from cranesim import units as u
from cranesim.errors import InputError
from cranesim.scenario.fields import FILLED, Choice, Hardness, ListOf, Number, Span, Table, key
from cranesim.scenario.schema_common import (
    OWN_COLUMN,
    File,
    OwnColumn,
    Place,
    Position,
    Ratio,
    Size,
    Stiffness,
    TableFile,
    Words,
)
from cranesim.scenario.schema_crane import Beam
from cranesim.track.joints import KINDS
from cranesim.track.tolerances import CODES

Side: TypeAlias = Literal["left", "right", "both"]
Beyond: TypeAlias = Literal["refuse", "level"]
USUAL_EDGE_RADIUS = 2e-3  # m
_GAP = Number(u.SMALL_LENGTH, 0, 3, (0, 0.06))
_STEP = Number(u.SMALL_LENGTH, -1, 1, (-1, 0.015))


class _CodeName(Choice):
    """However it is spaced and punctuated, and as much of it as tells it from the others."""

    def read(self, value: Any) -> str:
        def bare(name: object) -> str:
            return "".join(filter(str.isalnum, str(name).casefold()))

        found = [name for name in self.words if bare(name).startswith(bare(value))]
        if len(found) > 1 and bare(value):
            raise InputError(f'"{value}" may be {" or ".join(found)}. Give one of them in full.')
        return found[0] if len(found) == 1 else super().read(value)


class RailKeys(Table):
    """A rail by name, by its values, or by name with some values changed."""

    heading: ClassVar[str] = "Rail"
    shorthand: ClassVar[str] = "name"

    name: Words = key(
        'Such as `A65` or the flat bar `50x30`. `rail = "A65"` says the same.',
        None,
        label="Rail section",
    )
    head_width: Annotated[float | None, Number(u.SMALL_LENGTH, 5e-3, 1, (0.02, 0.2))] = key(
        "The width that bears, taken as given. A named rail's bears without its corners.", None
    )
    crown_radius: Annotated[float | None, Number(u.SMALL_LENGTH, 0.01, 100, (0.1, 2))] = key(
        "Without it the head is flat.", None
    )
    mass_per_length: Annotated[float | None, Number(u.LINE_MASS, 1, 1e3)] = key("For a pad.", None)
    second_moment: Annotated[float | None, Number(u.SECOND_MOMENT, 1e-9, 1e-2)] = key(
        "For a pad.", None, label="Second moment of area"
    )
    hardness: Annotated[float | None, Hardness(None, 80, 700)] = key(
        "Brinell. Default: `wheels.hardness`.", None, label="Rail hardness, HB"
    )


class JointKeys(Table):
    """One joint, or a pair side by side."""

    heading: ClassVar[str] = "Joint"

    name: Words = key("Default: J1, J2, … in the file's order.", None)
    side: Annotated[Side, Choice(Side)] = key(
        "Which rail. If no joint names one: the heavier.", FILLED, label="Rail"
    )
    position: Position = key("Of the middle of its gap. A lone joint needs none.", FILLED)
    gap: Annotated[float, _GAP] = key("Along the rail.", 0.0)
    step: Annotated[float, _STEP] = key("By which the rail on its +x side is higher.", 0.0)
    offset: Annotated[float | None, Number(u.SMALL_LENGTH, -0.05, 0.05, (-1, 0.01))] = key(
        "By which the rail on its +x side lies further towards +y. For `skew`.",
        None,
        label="Sideways offset",
    )
    kind: Annotated[str, Choice(tuple(KINDS))] = key("Its shape.", "plain", label="Kind of joint")
    length: Size = key("Of the whole dip or weld, or of the ramp ground into the high side.", None)
    depth: Annotated[float | None, Number(u.SMALL_LENGTH, 0, 0.1, (0, 0.015))] = key(
        "Of a dip, at the rail ends.", None, label="Depth of the dip"
    )
    height: Annotated[float | None, _STEP] = key(
        "Of a weld's bump; negative for a hollow.", None, label="Height of the weld"
    )
    angle: Annotated[float | None, Number(u.ANGLE, math.radians(1), math.radians(80))] = key(
        "Of a mitre, from square. Default: 45 deg.", None, label="Mitre angle"
    )


class Pattern(Table):
    """Plain joints along both rails. Each rail lies tilted so that the steps do not pile up."""

    heading: ClassVar[str] = "Joint pattern"

    rail_length: Annotated[float, Number(u.LENGTH, 0.5, 500)] = key("From joint to joint.")
    start: Position = key("The left rail's first joint.", 0.0, label="First joint")
    end: Place = key(
        "No joint lies beyond. Default: as far as the crane goes.", None, label="No joint beyond"
    )
    stagger: Position = key("How much further on the right rail's joints lie.", 0.0)
    gap: Annotated[tuple[float, float], Span(_GAP)] = key("Fixed, or drawn evenly.", (0.0, 0.0))
    step: Annotated[tuple[float, float], Span(_STEP)] = key("Fixed, or drawn evenly.", (0.0, 0.0))
    seed: Annotated[int, Number(None, 0, 2**32, whole=True)] = key(
        "For the draws.", 0, label="Random seed"
    )


class Profile(TableFile):
    """A survey of the rails' levels, with the columns `position`, `left` and `right`."""

    heading: ClassVar[str] = "Rail survey"

    left_file: File = key(
        "With `right_file`, in place of `file`: one rail in each.", None, label="Left rail's file"
    )
    right_file: File = key("The right rail's file.", None, label="Right rail's file")
    position_column: OwnColumn = key(OWN_COLUMN, None)
    left_column: OwnColumn = key(OWN_COLUMN, None)
    right_column: OwnColumn = key(OWN_COLUMN, None)
    left_offset_column: OwnColumn = key(
        "Likewise, for `left offset`: towards +y. For `skew`.", None
    )
    right_offset_column: OwnColumn = key("Likewise, for `right offset`: also towards +y.", None)
    position_unit: Words = key("If the header gives none.", None)
    level_unit: Words = key("If the header gives none.", None)
    offset_unit: Words = key("If the header gives none. Default: `level_unit`.", None)
    origin: Position = key("The survey's station at x = 0.", 0.0, label="Station at x = 0")
    beyond: Annotated[Beyond, Choice(Beyond)] = key(
        "If wheels go past the survey's ends: refuse, or take the rail as level there.",
        "refuse",
        label="Beyond its ends",
    )


class Pad(Table):
    """An elastic pad under the rail: its `modulus`, or else `stiffness` and `mass`."""

    heading: ClassVar[str] = "Rail pad"

    modulus: Annotated[float | None, Number(u.BED_MODULUS, 1e5, 1e14)] = key(
        "Force per length of rail, per deflection.", None, label="Bedding modulus"
    )
    stiffness: Stiffness = key(
        "Of rail and pad under one wheel.", None, label="Stiffness under one wheel"
    )
    mass: Annotated[float | None, Number(u.MASS, 0.1, 1e5)] = key(
        "That moves with it. Default: from the rail's section.", None, label="Moving mass"
    )
    damping_ratio: Ratio = key("Of the rail's mass on the pad.", 0.1)


class RunwayGirders(Beam):
    """Girders on columns, the same under both rails."""

    heading: ClassVar[str] = "Runway girders"

    span: Annotated[float | None, Number(u.LENGTH, 1, 100)] = key(
        "Between columns.", None, label="Column spacing"
    )
    first_column: Position = key("Position of any one column, with `span`.", 0.0)
    columns: Annotated[tuple[float, ...], ListOf(Number(u.LENGTH, -1e5, 1e5))] = key(
        "Every column's position, in place of `span`.", (), label="Column positions"
    )
    continuous: Annotated[int, Number(None, 1, 30, whole=True)] = key(
        "Spans to one beam, counted from `first_column` or from the first of `columns`.",
        1,
        label="Spans to one beam",
    )
    seat_stiffness: Stiffness = key(
        "Under each beam, at each of its columns. Default: rigid.", None
    )
    damping_ratio: Ratio = key("Of its modes.", 0.02)
    watch: Place = key(
        "Histories are stored for the span here and the column nearest. Default: mid-travel.",
        None,
        label="Histories stored at",
    )


class SecondCrane(Table):
    """Another crane on the same runway. A simulation keeps it on the −x side."""

    heading: ClassVar[str] = "Second crane"

    distance: Annotated[float, Number(u.LENGTH, 0.05, 500, (0.3, 50))] = key(
        "The least between the nearest wheels of the two.", label="Least distance between wheels"
    )
    file: File = key("A scenario with the other crane. Default: the two are alike.", None)


class Runway(Table):
    """The rails and what carries them."""

    edge_radius: Annotated[float, Number(u.SMALL_LENGTH, 0, 0.05, (0, 0.01))] = key(
        "To which use has rounded the rail ends; 0 if they are new. For elastic contact.",
        USUAL_EDGE_RADIUS,
        label="Radius of the rail ends",
    )
    tolerances: Annotated[str | None, _CodeName(tuple(CODES))] = key(
        "The code for the verdicts on joints, level and line. Default: ISO 12488-1 class 3 for "
        "each rail alone, and otherwise the Russian in-service limit.",
        None,
        label="Code of tolerances",
    )
    rail: RailKeys = RailKeys.model_construct()
    joints: tuple[JointKeys, ...] = ()
    pattern: Pattern | None = None
    profile: Profile | None = None
    pad: Pad | None = None
    girders: RunwayGirders | None = None
    second_crane: SecondCrane | None = None
