"""A spring's curve for other programs: a spreadsheet, Abaqus and OpenSees."""

import re
from pathlib import Path

import numpy as np

from cranesim.base import FloatArray
from cranesim.bearings.spring import Spring
from cranesim.errors import InputError, suggestion
from cranesim.files import PathLike, replacing, write_csv, write_text
from cranesim.outputs import check_output
from cranesim.workbook import Grid, Note, Sheet, write_workbook

FORMATS = {
    ".csv": "csv",
    ".inp": "abaqus",
    ".tcl": "opensees",
    ".py": "openseespy",
    ".xlsx": "xlsx",
}
_POINTS = 60
# OpenSees before 3.7 overruns a buffer past 64 points. These are mirrored, as is the play's end.
_OPENSEES_POINTS = 30


def curve(spring: Spring, up_to: float, points: int = _POINTS) -> tuple[FloatArray, FloatArray]:
    """Deflections and forces from zero to the load `up_to`, closer together where it bends most."""
    forces = up_to * np.linspace(0, 1, points + 1) ** 3
    deflections = spring.deflection(forces)
    if spring.free_play:
        return np.insert(deflections, 1, spring.free_play), np.insert(forces, 1, 0.0)
    return deflections, forces


def export_spring(
    spring: Spring, path: PathLike, *, up_to: float, form: str | None = None, name: str = ""
) -> Path:
    """Write the curve up to a load, in N and m. `form` follows the file's ending by default."""
    form = (form or FORMATS.get(Path(path).suffix.lower(), Path(path).suffix)).lower()
    if form not in FORMATS.values():
        raise InputError(f'"{form}" is not a format. {suggestion(form, FORMATS.values())}')
    if not 0 < up_to < 1e10:
        raise InputError("the largest load must be above zero. Give one such as 100 kN.")
    deflections, forces = curve(spring, up_to, _OPENSEES_POINTS if "opensees" in form else _POINTS)
    header = ["deflection [m]", "force [N]"]
    rows = zip(deflections.tolist(), forces.tolist(), strict=True)
    if form == "csv":
        return write_csv(check_output(path, "curve"), header, rows)
    if form == "xlsx":
        note = Note(f"One bearing, radial: {name} law {spring.law}")
        with replacing(check_output(path, "workbook")) as scratch:
            write_workbook(scratch, [Sheet("Spring", [note, Grid(header, rows)])], "spring")
        return Path(path)
    # Two of these formats are programs, so the comment keeps to harmless characters.
    about = re.sub(r"[^A-Za-z0-9 ,.()-]", "?", f"{name} law {spring.law}, N and m".strip())
    strains = [f"{value:.9e}" for value in np.append(-deflections[:0:-1], deflections)]
    stresses = [f"{value + 0:.9e}" for value in np.append(-forces[:0:-1], forces)]
    if form == "abaqus":
        lines = [
            f"** One bearing, radial: {about}",
            "** For SPRING2 elements in the set BEARING, acting along degree of freedom 3.",
            "*SPRING, ELSET=BEARING, NONLINEAR",
            "3, 3",
            *map(", ".join, zip(stresses, strains, strict=True)),
        ]
    elif form == "opensees":
        points = f"-strain {' '.join(strains)} -stress {' '.join(stresses)}"
        lines = [
            f"# One bearing, radial: {about}",
            f"uniaxialMaterial ElasticMultiLinear 1 {points}",
        ]
    else:
        points = f'"-strain", {", ".join(strains)}, "-stress", {", ".join(stresses)}'
        lines = [
            f"# One bearing, radial: {about}",
            "import openseespy.opensees as ops",
            f'ops.uniaxialMaterial("ElasticMultiLinear", 1, 0.0, {points})',
        ]
    return write_text(check_output(path, "model"), "\n".join(lines) + "\n")
