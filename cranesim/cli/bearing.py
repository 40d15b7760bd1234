"""The `bearing` commands."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from cranesim.cli import options as o
from cranesim.cli.terminal import answer, guarded
from cranesim.errors import InputError

if TYPE_CHECKING:
    from cranesim.bearings import Bearing
    from cranesim.cli.bearing_tables import Answer

app = typer.Typer(
    help="Bearings: stiffness, selection, crowning, export.",
    no_args_is_help=True,
    rich_markup_mode=None,
)

Name = Annotated[
    str,
    typer.Argument(
        metavar="BEARING", help="A designation, or a TOML file with the keys of [axle_box.bearing]."
    ),
]
Law = Annotated[
    str | None, typer.Option(metavar="NAME", help="Default: the usual one for the type.")
]
Clearance = Annotated[
    str | None,
    typer.Option(metavar="LENGTH", help="Total radial. Default: the middle of its class, or zero."),
]
Force = Annotated[str | None, typer.Option(metavar="FORCE", help='Such as "20 kN".')]
Length = Annotated[str | None, typer.Option(metavar="LENGTH", help='Such as "60 mm".')]
Type = Annotated[
    str | None,
    typer.Option(
        "--type",
        metavar="TYPE",
        help="self_aligning_ball, spherical_roller, cylindrical_roller, tapered_roller or "
        "deep_groove_ball.",
    ),
]
# For each option: the name of its kind in cranesim.units, and its range in SI.
_RANGES: dict[str, tuple[str, float, float]] = {
    "force": ("FORCE", 1e-3, 1e8),
    "axial": ("FORCE", 0, 1e8),
    "length": ("SMALL_LENGTH", 1e-4, 10),
    "clearance": ("TINY_LENGTH", 0, 5e-3),
    "tilt": ("ANGLE", -0.05, 0.05),
    "speed": ("ROTATION", 1e-6, 1e4),
    "life": ("HOURS", 1, 1e11),
    "stiffness": ("STIFFNESS", 1e3, 1e15),
    "factor": ("", 1e-3, 1e3),
}


def _read(option: str, text: str | None, kind: str, *, needed: bool = False) -> Any:
    from cranesim import units
    from cranesim.scenario.fields import Number

    if text is None and needed:
        raise InputError(f"--{option}: this is missing. Add it; --help says how.")
    name, low, high = _RANGES[kind]
    try:
        return None if text is None else Number(getattr(units, name, None), low, high).read(text)
    except InputError as error:
        raise error.at(f"--{option}") from None


def _bearing(name: str) -> "Bearing":
    from cranesim.plant.loading import load_bearing

    return load_bearing(name)


def _type(name: str | None) -> str | None:
    from cranesim.scenario.fields import plain_name

    return name and plain_name(name)


def _present(found: "Answer", as_json: bool, plot: Path | None = None) -> None:
    from cranesim.figures.style import plot_format, save_figure
    from cranesim.outputs import check_output

    if plot:
        check_output(plot, plot_format(plot))
    drawn = save_figure(found.draw, plot, 4.2, found.title) if plot and found.draw else None
    answer(found.figures, found.blocks, as_json, [drawn])


@app.command()
def stiffness(
    bearing: Name,
    load: Force = None,
    law: Law = None,
    clearance: Clearance = None,
    ring_width: Annotated[
        str | None, typer.Option(metavar="LENGTH", help="Of an outer ring that bends (Gaidamaka).")
    ] = None,
    ring_diameter: Annotated[
        str | None, typer.Option(metavar="LENGTH", help="Outside, of that ring.")
    ] = None,
    plot: o.Plot = None,
    as_json: o.AsJson = False,
) -> None:
    """Deflection, stiffness and element loads under a radial load."""
    with guarded(as_json):
        from cranesim.bearings import OuterRing
        from cranesim.cli import bearing_tables

        ring = None
        if ring_width or ring_diameter:
            width = _read("ring-width", ring_width, "length", needed=True)
            ring = OuterRing(
                width=width,
                outside_diameter=_read("ring-diameter", ring_diameter, "length", needed=True),
            )
        force = _read("load", load, "force", needed=True)
        play = _read("clearance", clearance, "clearance")
        _present(bearing_tables.stiffness(_bearing(bearing), force, law, play, ring), as_json, plot)


@app.command()
def select(
    bearing_type: Type = None,
    bore: Length = None,
    radial: Force = None,
    axial: Force = "0 N",
    speed: Annotated[str | None, typer.Option(metavar="SPEED", help='Such as "600 rpm".')] = None,
    life: Annotated[str | None, typer.Option(metavar="TIME", help='Such as "13000 h".')] = None,
    service_factor: Annotated[
        str, typer.Option(metavar="NUMBER", help="On the load, for shocks.")
    ] = "1.3",
    static_safety: Annotated[
        str, typer.Option(metavar="NUMBER", help="The least C0 over the factored load.")
    ] = "1",
    as_json: o.AsJson = False,
) -> None:
    """The smallest sufficient bearing of a type and bore."""
    with guarded(as_json):
        from cranesim.bearings import select_bearing
        from cranesim.cli import bearing_tables

        found = select_bearing(
            _type(bearing_type) or "",
            bore=_read("bore", bore, "length", needed=True),
            radial=_read("radial", radial, "axial", needed=True),
            axial=_read("axial", axial, "axial"),
            speed=_read("speed", speed, "speed", needed=True),
            life=_read("life", life, "life", needed=True),
            service_factor=_read("service-factor", service_factor, "factor"),
            static_safety=_read("static-safety", static_safety, "factor"),
        )
        _present(bearing_tables.selection(found), as_json)


@app.command()
def crown(
    bearing: Name,
    load: Annotated[
        str | None,
        typer.Option(metavar="FORCE", help="On the bearing. Its most loaded roller is crowned."),
    ] = None,
    roller_load: Annotated[
        str | None, typer.Option(metavar="FORCE", help="On one roller, in place of --load.")
    ] = None,
    crown_length: Annotated[
        str | None, typer.Option(metavar="LENGTH", help="Of each rounded end. Default: a fifth.")
    ] = None,
    tilt: Annotated[
        str, typer.Option(metavar="ANGLE", help="Of the roller against the raceway.")
    ] = "0 mrad",
    disc_constant: Annotated[
        str | None, typer.Option(metavar="NUMBER", help="Nakhatakyan's K. Default: from the load.")
    ] = None,
    plot: o.Plot = None,
    as_json: o.AsJson = False,
) -> None:
    """A roller's crown radius, and the pressure along it."""
    with guarded(as_json):
        from cranesim.bearings import load_distribution
        from cranesim.cli import bearing_tables

        if (load is None) == (roller_load is None):
            raise InputError("--load: give either it or --roller-load.")
        own = _bearing(bearing)
        force = _read("load" if load else "roller-load", load or roller_load, "force")
        if load:
            force = float(load_distribution(own, force, clearance=own.clearance or 0.0).loads.max())
        length = _read("crown-length", crown_length, "length")
        constant = _read("disc-constant", disc_constant, "factor")
        _present(
            bearing_tables.crown(own, force, length, _read("tilt", tilt, "tilt"), constant),
            as_json,
            plot,
        )


@app.command()
def export(
    bearing: Name,
    output: Annotated[
        Path | None,
        typer.Option(
            "--output", "-o", help="Ending in .csv, .inp, .tcl or .py. Default: in results/."
        ),
    ] = None,
    form: Annotated[
        str | None,
        typer.Option(
            "--format",
            metavar="NAME",
            help="csv, abaqus, opensees or openseespy. Default: by the ending.",
        ),
    ] = None,
    up_to: Annotated[
        str | None, typer.Option(metavar="FORCE", help="Default: twice the static rating.")
    ] = None,
    law: Law = None,
    clearance: Clearance = None,
    pad_stiffness: Annotated[
        str | None, typer.Option(metavar="STIFFNESS", help="In series with the bearing.")
    ] = None,
    as_json: o.AsJson = False,
) -> None:
    """Write the force curve for a spreadsheet, Abaqus or OpenSees."""
    with guarded(as_json):
        from cranesim.bearings import export_spring, make_spring, static_rating
        from cranesim.bearings.export import FORMATS
        from cranesim.bearings.naming import doubts_about
        from cranesim.wording.blocks import Paragraph

        own, pad = _bearing(bearing), _read("pad-stiffness", pad_stiffness, "stiffness")
        spring = make_spring(
            own, law, clearance=_read("clearance", clearance, "clearance"), pad_stiffness=pad
        )
        ending = {name: end for end, name in FORMATS.items()}.get((form or "").lower(), ".csv")
        reach = _read("up-to", up_to, "force") or 2 * static_rating(own)
        path = export_spring(
            spring,
            output or Path("results", f"spring{ending}"),
            up_to=reach,
            form=form,
            name=own.label,
        )
        figures = {
            "output": str(path),
            "bearing": own.label,
            "law": spring.law,
            "free_play": spring.free_play,
            "warnings": (*doubts_about(own), *spring.warnings),
        }
        answer(figures, [Paragraph(f"{own.label}, law {spring.law}, in N and m.")], as_json, [path])


@app.command("list")
def list_bearings(
    bearing_type: Type = None, bore: Length = None, as_json: o.AsJson = False
) -> None:
    """The catalogue."""
    with guarded(as_json):
        from cranesim.cli import bearing_tables

        _present(
            bearing_tables.listing(_type(bearing_type), _read("bore", bore, "length")), as_json
        )
