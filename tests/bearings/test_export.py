from pathlib import Path

import numpy as np
import openpyxl
import pytest
from pytest import approx

from cranesim import bearings as b


@pytest.mark.parametrize("clearance", [0.0, 35e-6])
def test_opensees_gets_at_most_64_points_which_still_follow_the_curve(clearance):
    spring = b.make_spring(b.lookup("1318"), clearance=clearance)
    words = Path(b.export_spring(spring, "a.tcl", up_to=1e5)).read_text().split("-strain")[1]
    deflections, forces = (np.array(part.split(), dtype=float) for part in words.split("-stress"))
    assert len(deflections) == len(forces) <= 64
    loads = np.linspace(5e3, 1e5, 200)
    assert np.interp(spring.deflection(loads), deflections, forces) == approx(loads, rel=5e-3)


def test_a_name_in_xlsx_gets_a_workbook():
    path = b.export_spring(b.make_spring(stiffness=1e9), "a.xlsx", up_to=1e5)
    rows = list(openpyxl.load_workbook(path).active.iter_rows(max_col=2, values_only=True))
    assert rows[1] == ("deflection [m]", "force [N]") and rows[-1] == approx((1e-4, 1e5))
