"""One file for each part of the crane."""

from cranesim.model.part import Part
from cranesim.model.parts.axle_boxes import AxleBoxes
from cranesim.model.parts.balancers import Balancers
from cranesim.model.parts.bridge import Bridge
from cranesim.model.parts.drive import Drive
from cranesim.model.parts.girders import Girders
from cranesim.model.parts.pads import Pads
from cranesim.model.parts.rope import Rope
from cranesim.model.parts.runway import Runway
from cranesim.model.parts.wheels import Wheels

# A part stands only on those before it. The solvers need the wheels' contacts to be the first
# connectors, and the frame to have the first coordinates.
PARTS: tuple[type[Part], ...] = (
    Bridge,
    Balancers,
    Wheels,
    Pads,
    AxleBoxes,
    Rope,
    Girders,
    Drive,
    Runway,
)

__all__ = ["PARTS", "AxleBoxes", "Bridge", "Drive", "Girders", "Rope", "Runway", "Wheels"]
