"""What a scenario comes to: a crane, its runway, a travel and its work, frozen and in SI.

These objects know nothing of keys or files. `plant.loading` gets them from a scenario.
"""

from cranesim.plant.axle_box import AxleBox
from cranesim.plant.codes import Codes, Winch
from cranesim.plant.crane import Balancer, Crane, Girders, Hoist, Mass, Trolley
from cranesim.plant.gear import Buffers, Drives, Guides, Treads
from cranesim.plant.origins import Input, Origin
from cranesim.plant.runway import SIDES, Pad, Pattern, Runway, RunwayGirders, Surveys
from cranesim.plant.sections import Material, Section
from cranesim.plant.wheels import Fault, Wheel, Wheelset
from cranesim.plant.whole import Case, Plant, SecondCrane, Solver, Travel
from cranesim.plant.work import DAY, Job, Order, Replay, Spot, Work

__all__ = [
    "DAY",
    "SIDES",
    "AxleBox",
    "Balancer",
    "Buffers",
    "Case",
    "Codes",
    "Crane",
    "Drives",
    "Fault",
    "Girders",
    "Guides",
    "Hoist",
    "Input",
    "Job",
    "Mass",
    "Material",
    "Order",
    "Origin",
    "Pad",
    "Pattern",
    "Plant",
    "Replay",
    "Runway",
    "RunwayGirders",
    "SecondCrane",
    "Section",
    "Solver",
    "Spot",
    "Surveys",
    "Travel",
    "Treads",
    "Trolley",
    "Wheel",
    "Wheelset",
    "Winch",
    "Work",
]
