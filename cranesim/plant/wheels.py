"""The wheels: what they have in common, where each one runs, and its faults."""

from dataclasses import dataclass


@dataclass(frozen=True, kw_only=True)
class Wheelset:
    """What every wheel is like."""

    diameter: float
    mass: float  # of one with its axle, or of a pair
    treads: int  # 2 if each "wheel" is a pair, on both sides of the runway beam's web
    tread_width: float | None  # None if it covers the rail's head
    contact: str  # elastic or point
    contact_damping: float
    hardness: float | None  # Brinell
    hardened_yield_strength: float | None

    @property
    def radius(self) -> float:
        return self.diameter / 2

    @property
    def elastic(self) -> bool:
        return self.contact == "elastic"


@dataclass(frozen=True, kw_only=True)
class Fault:
    kind: str  # flat, out_of_round or offset
    position: float  # a point of the rail that the flat, or a lobe, touches
    length: float = 0.0
    amplitude: float = 0.0
    lobes: int = 1
    height: float = 0.0


@dataclass(frozen=True)
class Wheel:
    name: str
    side: str
    offset: float  # along x from the crane's centre
    corner: int  # left front, left rear, right front, right rear
    lever: float  # along x from its corner's pin
    faults: tuple[Fault, ...] = ()  # those that move it up and down
    misalignment: float = 0.0  # from +x towards +y
    diameter_error: float = 0.0
