"""The scenario's keys for the bridge, the trolley and the hoist."""

from typing import Annotated, ClassVar, Literal, TypeAlias

from cranesim import units as u
from cranesim.base import STEEL_DENSITY, STEEL_MODULUS, STEEL_POISSON
from cranesim.scenario.fields import (
    FILLED,
    Choice,
    Number,
    Switch,
    Table,
    key,
)
from cranesim.scenario.schema_common import (
    Distance,
    Height,
    Place,
    Ratio,
    Size,
    Stiffness,
    Words,
)

_HookSpeed: TypeAlias = Annotated[float | None, Number(u.SPEED, 5e-4, 10, (2e-3, 2))]
_HookRamp: TypeAlias = Annotated[float | None, Number(u.ACCELERATION, 1e-3, 100, (0.01, 5))]
_PLATE = Number(u.SMALL_LENGTH, 1e-3, 10)
Shape: TypeAlias = Literal["box", "I"]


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
        "With all that it carries. Default: in the bridge, its share of `crane.mass`; else the "
        "`section` or the `plates` alone, or estimated.",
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
