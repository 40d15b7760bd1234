"""Expected sizes and dimensions are those that Pint reads from the same file."""

import pint
import pytest

from cranesim.unit_table import named_units
from tests.support import ROOT


def test_every_unit_is_as_pint_reads_it():
    registry = pint.UnitRegistry(ROOT / "cranesim" / "units.txt")
    assert set(named_units()) == set(registry)
    for name, unit in named_units().items():
        theirs = registry.Quantity(1.0, name).to_root_units()
        powers = dict(theirs.unit_items())
        assert unit.size == pytest.approx(theirs.magnitude, rel=1e-15, abs=0), name
        assert unit.powers == tuple(powers.get(own, 0) for own in ("m", "kg", "s", "rad", "rev"))
