"""The scenario's keys for the wheels and their axle boxes."""

from typing import Annotated, ClassVar, Literal, TypeAlias

from cranesim import units as u
from cranesim.bearings.geometry import BearingType, RollerProfile
from cranesim.scenario.fields import (
    FILLED,
    Choice,
    Hardness,
    ListOf,
    Number,
    Table,
    Text,
    Weight,
    key,
)
from cranesim.scenario.schema_common import (
    OWN_COLUMN,
    Factor,
    OwnColumn,
    Place,
    Rating,
    Size,
    Stiffness,
    TableFile,
    Words,
)

Contact: TypeAlias = Literal["elastic", "point"]
FaultKind: TypeAlias = Literal["flat", "out_of_round", "offset", "misaligned", "diameter"]


class Fault(Table):
    """A fault of one wheel."""

    heading: ClassVar[str] = "Wheel fault"

    wheel: Annotated[str, Text()] = key("Its name, such as `L1`.")
    kind: Annotated[FaultKind, Choice(FaultKind)] = key("Which fault.", label="Kind of fault")
    length: Size = key("Of a flat's chord.", None, label="Length of the flat")
    amplitude: Annotated[float | None, Number(u.SMALL_LENGTH, 0, 0.02, (0, 2e-3))] = key(
        "By which an out-of-round radius varies each way.", None, label="Out of round, each way"
    )
    lobes: Annotated[int, Number(None, 1, 60, whole=True)] = key("1 is eccentric, 2 oval.", 1)
    height: Annotated[float | None, Number(u.SMALL_LENGTH, -0.2, 0.2, (-1, 0.02))] = key(
        "By which an offset wheel is set too high, which unloads it.", None, label="Set too high by"
    )
    angle: Annotated[float | None, Number(u.SMALL_ANGLE, -0.1, 0.1, (-1, 0.01))] = key(
        "By which a misaligned wheel is turned, from +x towards +y. For `skew`.", None
    )
    error: Annotated[float | None, Number(u.SMALL_LENGTH, -0.1, 0.1, (-1, 0.01))] = key(
        "By which its diameter is too large. For `skew`.", None
    )
    position: Place = key(
        "A point of the rail that the flat, or a lobe, touches. Default: a quarter turn on.", None
    )


class Wheels(Table):
    """The wheels: L1, L2, … and R1, R2, …, numbered from the +x end."""

    diameter: Annotated[float, Number(u.SMALL_LENGTH, 0.03, 3, (0.08, 1.3))] = key(
        "Of the tread. Default: estimated.", FILLED, label="Wheel diameter"
    )
    mass: Annotated[float, Number(u.MASS, 0.01, 1e5, (2, 5000))] = key(
        "Of one, with its axle. Default: estimated.", FILLED, label="Wheel mass"
    )
    max_load: Annotated[float | None, Weight(u.FORCE, 10, 1e8, (1e3, 2e6))] = key(
        "The maker's greatest static wheel load, as a force or a mass. It stands in for a missing "
        "approach or mass. On an underhung crane, that of a pair.",
        None,
        label="Maker's greatest wheel load",
    )
    tread_width: Annotated[float | None, Number(u.SMALL_LENGTH, 5e-3, 1, (0.015, 0.3))] = key(
        "That can bear on the rail. Default: no narrower than the head.", None
    )
    contact: Annotated[Contact, Choice(Contact)] = key(
        "Elastic wheel on elastic rail ends, or a rigid circle on square ones.",
        "elastic",
        label="Contact model",
    )
    contact_damping: Annotated[float, Number(u.SLOWNESS, 0, 50, (0, 5))] = key(
        "χ in N = k δⁿ (1 + χ δ′).", 0.5
    )
    bogie_wheelbase: Annotated[float | None, Number(u.LENGTH, 0.05, 10)] = key(
        "Puts a pinned two-wheel balancer at each corner.", None, label="Balancer wheelbase"
    )
    spacings: Annotated[tuple[float, ...], ListOf(Number(u.LENGTH, 0.05, 50))] = key(
        "Between neighbours on one rail, from the +x end, in place of both wheelbases. Each corner "
        "has one to six wheels, whose balancers share its load equally.",
        (),
        label="Wheel spacings",
    )
    bogie_mass: Annotated[float | None, Number(u.MASS, 0.1, 1e5)] = key(
        "Of one corner's balancers without their wheels. Default: as much as those wheels.",
        None,
        label="Balancer mass",
    )
    hardness: Annotated[float | None, Hardness(None, 80, 700)] = key(
        'Brinell, as `280` or `"280 HB"`. Without `runway.rail.hardness` it stands for the rail '
        "too, so give the softer one's.",
        None,
        label="Wheel hardness, HB",
    )
    hardened_yield_strength: Annotated[float | None, Number(u.STRESS, 1e8, 3e9)] = key(
        "For a surface-hardened tread: the yield strength below the surface.",
        None,
        label="Yield strength under a hardened tread",
    )
    friction: Annotated[float | None, Number(None, 1e-3, 1, (0.05, 0.6))] = key(
        "Of a tread on the rail, for `skew` and `buffer`. Default: 0.3.", None
    )
    creep_slope: Annotated[float | None, Number(None, 1, 1e4, (50, 1000))] = key(
        "c in the tread's force μ Z (1 − exp(−c σ)). Default: 250.", None
    )
    rolling_resistance: Annotated[float | None, Number(None, 0, 0.1, (0, 0.03))] = key(
        "Drag over the wheel's load. Default: 0.005, a typical value.", None
    )
    faults: tuple[Fault, ...] = ()


class BearingKeys(Table):
    """A designation, a catalogue row, or the inner geometry. Geometry overrides an estimate."""

    heading: ClassVar[str] = "Bearing"
    shorthand: ClassVar[str] = "designation"

    designation: Words = key('ISO or GOST. `bearing = "1318"` says the same.', None)
    type: Annotated[BearingType | None, Choice(BearingType)] = key(
        "Of the bearing.", None, label="Bearing type"
    )
    elements_per_row: Annotated[int | None, Number(None, 3, 500, whole=True)] = key(
        "z.", None, label="Balls or rollers in a row"
    )
    element_diameter: Size = key("Of a ball or roller.", None, label="Ball or roller diameter")
    pitch_diameter: Size = key("Through the elements' centres.", None)
    contact_angle: Annotated[float | None, Number(u.ANGLE, 0, 0.79)] = key("Default: 0.", None)
    groove_conformity: Factor = key(
        "Inner groove radius over ball diameter. Default: 0.53.",
        None,
        label="Inner groove conformity",
    )
    outer_groove_conformity: Factor = key("Likewise, of a deep groove. Default: 0.53.", None)
    roller_length: Size = key("Effective.", None)
    roller_contour_radius: Size = key("Spherical roller. Default: 0.97 of the raceway's.", None)
    roller_profile: Annotated[RollerProfile | None, Choice(RollerProfile)] = key(
        "Of a cylindrical roller.", None
    )
    crown_radius: Annotated[float | None, Number(u.SMALL_LENGTH, 1e-3, 1e4)] = key(
        "Of a crowned roller.", None
    )
    crown_length: Size = key("Of each rounded end. Default: half the roller.", None)
    bore: Size = key("Catalogue d.", None)
    outside_diameter: Size = key("Catalogue D.", None)
    width: Size = key("Catalogue B.", None)
    dynamic_rating: Rating = key(
        "Catalogue C. Default: from the geometry.", None, label="Dynamic load rating, C"
    )
    static_rating: Rating = key(
        "Catalogue C₀. Default: from the geometry.", None, label="Static load rating, C₀"
    )
    y1: Factor = key("Catalogue Y₁, for the contact angle.", None, label="Axial load factor, Y₁")


class SpringTable(TableFile):
    """A measured curve of one bearing, with the columns `deflection` and `force`."""

    heading: ClassVar[str] = "Measured bearing curve"

    deflection_column: OwnColumn = key(OWN_COLUMN, None)
    force_column: OwnColumn = key(OWN_COLUMN, None)
    deflection_unit: Words = key("If the header gives none.", None)
    force_unit: Words = key("If the header gives none.", None)


class AxleBox(Table):
    """The bearings between a wheel and the frame. Stiffnesses and damping are per bearing.

    Without a bearing, a stiffness or a table, cranesim selects a bearing.
    """

    law: Words = key(
        "`chernyshenko`, `chernyshenko-printed`, `hertz`, `handbook`, `linear`, `rigid`, `table` "
        "or "
        "a plugin's name. Default: `table` or `linear` if its key is given; else `chernyshenko` "
        "for self-aligning ball bearings, and `hertz` for others.",
        None,
        label="Bearing stiffness law",
    )
    bearings_per_wheel: Annotated[int, Number(None, 1, 8, whole=True)] = key("Side by side.", 2)
    clearance: Annotated[float | None, Number(u.TINY_LENGTH, 0, 5e-3, (0, 5e-4))] = key(
        "Total radial. Default: the middle of the class where known, else zero.",
        None,
        label="Radial clearance",
    )
    damping: Annotated[float, Number(u.DAMPING, 0, 1e8, (0, 1e6))] = key(
        "Viscous.", 5e3, label="Bearing damping"
    )
    stiffness: Stiffness = key("For the `linear` law.", None, label="Bearing stiffness")
    stiffness_factor: Annotated[float, Number(None, 1e-5, 1e5)] = key(
        "Multiplies the bearing's stiffness at every load.", 1.0
    )
    pad_stiffness: Stiffness = key("An elastic pad or housing in series with each bearing.", None)
    bearing: BearingKeys | None = None
    table: SpringTable | None = None
