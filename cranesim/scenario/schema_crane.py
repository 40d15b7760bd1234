"""The scenario's keys for the crane."""

from typing import Annotated, ClassVar, Literal, TypeAlias

from cranesim import units as u
from cranesim.base import STEEL_DENSITY, STEEL_MODULUS, STEEL_POISSON
from cranesim.bearings.geometry import BearingType, RollerProfile
from cranesim.numerals import DecimalMark
from cranesim.scenario.fields import (
    FILLED,
    Choice,
    ColumnName,
    FileName,
    Hardness,
    ListOf,
    Number,
    Switch,
    Table,
    Text,
    Weight,
    key,
)

Words: TypeAlias = Annotated[str | None, Text()]
File: TypeAlias = Annotated[str | None, FileName()]
OwnColumn: TypeAlias = Annotated[str | None, ColumnName()]
OWN_COLUMN = "Your own name for that column, or its number from 1."
Position: TypeAlias = Annotated[float, Number(u.LENGTH, -1e5, 1e5)]
Place: TypeAlias = Annotated[float | None, Number(u.LENGTH, -1e5, 1e5)]
Distance: TypeAlias = Annotated[float | None, Number(u.LENGTH, 0, 200)]
Height: TypeAlias = Annotated[float | None, Number(u.LENGTH, -200, 200)]
Size: TypeAlias = Annotated[float | None, Number(u.SMALL_LENGTH, 1e-4, 100)]
Stiffness: TypeAlias = Annotated[float | None, Number(u.STIFFNESS, 1e3, 1e15, (1e5, 1e13))]
Ratio: TypeAlias = Annotated[float, Number(None, 0, 1, (0, 0.2))]
Factor: TypeAlias = Annotated[float | None, Number(None, 0.01, 100)]
Rating: TypeAlias = Annotated[float | None, Number(u.FORCE, 10, 1e9)]
_HookSpeed: TypeAlias = Annotated[float | None, Number(u.SPEED, 5e-4, 10, (2e-3, 2))]
_HookRamp: TypeAlias = Annotated[float | None, Number(u.ACCELERATION, 1e-3, 100, (0.01, 5))]
_PLATE = Number(u.SMALL_LENGTH, 1e-3, 10)
Shape: TypeAlias = Literal["box", "I"]
Contact: TypeAlias = Literal["elastic", "point"]
FaultKind: TypeAlias = Literal["flat", "out_of_round", "offset", "misaligned", "diameter"]


class Material(Table):
    """The steel of the frame, the wheels and the runway. Bearings are always bearing steel."""

    youngs_modulus: Annotated[float, Number(u.STRESS, 1e8, 1e15, (6e10, 2.3e11))] = key(
        "Young's modulus.", STEEL_MODULUS, label="Young's modulus"
    )
    poisson_ratio: Annotated[float, Number(None, 0, 0.49)] = key(
        "Poisson's ratio.", STEEL_POISSON, label="Poisson's ratio"
    )
    density: Annotated[float, Number(u.DENSITY, 100, 3e4)] = key(
        "For the mass of plates.", STEEL_DENSITY
    )


class Plates(Table):
    """A section by its plates, in place of its constants."""

    shape: Annotated[Shape, Choice(Shape)] = key("Two webs, or one.")
    height: Annotated[float, _PLATE] = key("Overall, flanges included.", label="Overall depth")
    flange_width: Annotated[float, _PLATE] = key("Of the top flange.", label="Top flange width")
    flange_thickness: Annotated[float, _PLATE] = key(
        "Of the top flange.", label="Top flange thickness"
    )
    web_thickness: Annotated[float, _PLATE] = key("Of each web.")
    web_spacing: Size = key("Of a box, centre to centre. Default: flush with the flange.", None)
    bottom_flange_width: Size = key("Default: as the top flange.", None)
    bottom_flange_thickness: Size = key("Default: as the top flange.", None)


class Beam(Table):
    section: Words = key(
        "A rolled section, such as `HEB 300` or `W21x62`.", None, label="Rolled section"
    )
    mass_per_length: Annotated[float | None, Number(u.LINE_MASS, 0.1, 1e5, (10, 5000))] = key(
        "With all that it carries. Default: its share of `crane.mass`; else the `section` or the "
        "`plates` alone, or estimated.",
        None,
    )
    second_moment: Annotated[float | None, Number(u.SECOND_MOMENT, 1e-8, 1e4, (2e-6, 2))] = key(
        "For vertical bending, in place of `section` or `plates`. Default: estimated.",
        None,
        label="Second moment of area",
    )
    lateral_second_moment: Annotated[
        float | None, Number(u.SECOND_MOMENT, 1e-9, 1e4, (1e-7, 2))
    ] = key(
        "For bending in plan. Default: from the `section` or the `plates`.",
        None,
        label="Second moment of area, sideways",
    )
    plates: Plates | None = None


class FrameBeam(Beam):
    """Each of the two end carriages."""

    torsion_constant: Annotated[float | None, Number(u.SECOND_MOMENT, 0, 1e4, (0, 2))] = key(
        "St Venant's. Default: from the `section` or the `plates`, or estimated.", None
    )
    shear_area: Annotated[float | None, Number(u.AREA, 1e-5, 1e3)] = key(
        "Turns on shear deformation. Default with `section` or `plates`: the webs.", None
    )


class Girders(FrameBeam):
    """Each main girder."""

    heading: ClassVar[str] = "Main girders"

    count: Annotated[int, Number(None, 1, 2, whole=True)] = key(
        "One or two. Estimated without `spacing`.", 2, label="Number of girders"
    )
    spacing: Annotated[float | None, Number(u.LENGTH, 0, 30)] = key(
        "Of two, centre to centre. Default: estimated.", None, label="Girder spacing"
    )
    section_modulus: Annotated[float | None, Number(u.SECTION_MODULUS, 1e-7, 1e3)] = key(
        "For stresses. With `plates`: the smaller of top and bottom.", None
    )
    detail_category: Annotated[float | None, Number(u.STRESS, 1e7, 3e8)] = key(
        "Fatigue strength at 2 million cycles of the worst detail at mid-span.",
        None,
        label="Fatigue detail category",
    )


class Mass(Table):
    """A cab, a cabinet or any other mass that is fixed to the girders."""

    heading: ClassVar[str] = "Fixed mass"

    name: Words = key("For the report.", None)
    mass: Annotated[float, Number(u.MASS, 0, 1e6, (1, 5e4))] = key("Of all of it.")
    position: Annotated[float, Number(u.LENGTH, 0, 150)] = key(
        "From the left rail.", label="From the left rail"
    )
    girder: Words = key("`G1`, at +x, or `G2`. Default: shared equally.", None)


class Crane(Table):
    """The bridge."""

    heading: ClassVar[str] = "Bridge"

    span: Annotated[float, Number(u.LENGTH, 0.5, 150, (2, 60))] = key("From rail to rail.")
    wheelbase: Annotated[float | None, Number(u.LENGTH, 0.2, 50, (0.8, 15))] = key(
        "Between an end carriage's wheels, or its balancers' pins; or give `wheels.spacings`.",
        None,
    )
    mass: Annotated[float | None, Number(u.MASS, 1, 1e8, (100, 2e6))] = key(
        "Of the bridge with its end carriages, wheels, drives and `masses`. It is met exactly.",
        None,
        label="Bridge mass",
    )
    total_mass: Annotated[float | None, Number(u.MASS, 1, 1e8, (100, 3e6))] = key(
        "The same with the trolley.", None, label="Mass with the trolley"
    )
    underhung: Annotated[bool, Switch()] = key(
        "Whether the wheels run in pairs on the bottom flange of the runway beam.", False
    )
    damping_ratio: Ratio = key("Of the frame's elastic modes.", 0.02, label="Frame damping ratio")
    shear_deformation: Annotated[bool, Switch()] = key(
        "Whether beams with plates or a shear area deform in shear.", True
    )
    cab_position: Distance = key(
        "From the left rail, on the girder at +x.", None, label="Cab, from the left rail"
    )
    centre_of_mass_height: Height = key(
        "Of the bridge above the rail, for starts and stops.",
        None,
        label="Height of the centre of mass",
    )
    girders: Girders = Girders.model_construct()
    end_carriages: FrameBeam = FrameBeam.model_construct()
    masses: tuple[Mass, ...] = ()


class Trolley(Table):
    """The trolley, which stands still on the span."""

    mass: Annotated[float, Number(u.MASS, 0, 1e7, (20, 5e5))] = key(
        "Without hook and payload. Default: estimated.", FILLED, label="Trolley mass"
    )
    position: Annotated[float, Number(u.LENGTH, 0, 150)] = key(
        "Of its middle, from the left rail. Default: its closest approach.",
        FILLED,
        label="Trolley position",
    )
    wheelbase: Annotated[float, Number(u.LENGTH, 0, 50)] = key(
        "Along the span.", 0.0, label="Trolley wheelbase"
    )
    approach_left: Distance = key(
        "Closest that its middle comes to the left rail.", None, label="Closest approach, left"
    )
    approach_right: Distance = key(
        "Closest that its middle comes to the right rail.", None, label="Closest approach, right"
    )
    centre_of_mass_height: Height = key(
        "Above the rail, for starts and stops.", None, label="Height of the centre of mass"
    )


class Hoist(Table):
    """The payload and its rope."""

    capacity: Annotated[float | None, Number(u.MASS, 1, 1e7, (100, 1e6))] = key(
        "The rated load, from which missing parts are estimated.", None, label="Rated capacity"
    )
    payload: Annotated[float, Number(u.MASS, 0, 1e7, (10, 1e6))] = key(
        "On the hook. With `capacity`, that is its default.", 0.0
    )
    hook_mass: Annotated[float, Number(u.MASS, 0, 1e6)] = key(
        "Hook block, grab or beam.", 0.0, label="Hook block mass"
    )
    rope_stiffness: Stiffness = key("Of all falls together. Default: estimated.", None)
    rope_diameter: Size = key("With `falls` and `rope_length`, in place of the stiffness.", None)
    falls: Annotated[int | None, Number(None, 1, 100, whole=True)] = key(
        "That carry the hook.", None, label="Rope falls"
    )
    rope_length: Annotated[float | None, Number(u.LENGTH, 0.1, 500)] = key(
        "From the suspension to the payload's centre of mass.", None
    )
    rope_modulus: Annotated[float, Number(u.STRESS, 1e9, 3e11)] = key(
        "On the metallic area. The default is a typical value.", 100e9
    )
    rope_fill_factor: Annotated[float, Number(None, 0.2, 1)] = key(
        "Metallic area over the circle's. The default is a typical value.", 0.58
    )
    damping_ratio: Ratio = key(
        "Of the payload bouncing on the rope.", 0.02, label="Rope damping ratio"
    )
    suspension_height: Place = key(
        "Of the rope's top above the rail, for starts and stops.",
        None,
        label="Height of the rope's top",
    )
    swing_damping_ratio: Ratio = key("Of the pendulum.", 0.0)
    speed: _HookSpeed = key(
        "Of the hook, for `hoist` and `actions`. Default: estimated.", None, label="Hoisting speed"
    )
    creep_speed: _HookSpeed = key("At which the load is picked up. Default: `speed`.", None)
    acceleration: _HookRamp = key("Of the hook, as it starts. Default: no ramp.", None)
    deceleration: _HookRamp = key("Of the hook, as lowering stops. Default: no ramp.", None)
    release: Annotated[float | None, Number(None, 1e-3, 1)] = key(
        "The share of the payload that can drop at once, as from a grab or a magnet.", None
    )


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
        "approach or mass.",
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


class TableFile(Table):
    """A table in a file of its own."""

    shorthand: ClassVar[str] = "file"

    file: File = key(
        "Text or a workbook, relative to the scenario. The name alone may stand for this table.",
        None,
    )
    decimal_mark: Annotated[DecimalMark | None, Choice(DecimalMark)] = key(
        "Default: decided from the whole file.", None
    )
    encoding: Words = key("Default: UTF-8, UTF-16, Windows-1251 or -1252, as found.", None)
    sheet: Words = key("Of a workbook. Default: the one with the columns.", None)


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
