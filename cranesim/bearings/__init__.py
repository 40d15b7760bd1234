"""Rolling-bearing mechanics, in SI. Usable alone: it needs only NumPy and SciPy."""

from cranesim.bearings.crowning import crown, disc_constant, roller_load
from cranesim.bearings.equilibrium import load_distribution, stiffness_ripple
from cranesim.bearings.estimate import from_row, lookup
from cranesim.bearings.export import export_spring
from cranesim.bearings.gaidamaka import OuterRing, gaidamaka_loads
from cranesim.bearings.geometry import Bearing
from cranesim.bearings.laws import make_spring, measured_spring
from cranesim.bearings.ratings import dynamic_rating, rating_life, static_rating
from cranesim.bearings.rows import CatalogueRow, catalogue
from cranesim.bearings.selection import select_bearing
from cranesim.bearings.spring import Spring

__all__ = [
    "Bearing",
    "CatalogueRow",
    "OuterRing",
    "Spring",
    "catalogue",
    "crown",
    "disc_constant",
    "dynamic_rating",
    "export_spring",
    "from_row",
    "gaidamaka_loads",
    "load_distribution",
    "lookup",
    "make_spring",
    "measured_spring",
    "rating_life",
    "roller_load",
    "select_bearing",
    "static_rating",
    "stiffness_ripple",
]
