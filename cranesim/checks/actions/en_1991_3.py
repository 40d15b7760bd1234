"""EN 1991-3:2006: dynamic factors, the ten groups of loads, and the horizontal forces."""

import math
from collections.abc import Iterator

import numpy as np

from cranesim.base import GRAVITY
from cranesim.checks.actions.code import SECOND_HAND, UNFACTORED, Code
from cranesim.checks.actions.stance import Loading
from cranesim.plant import Buffers, Plant
from cranesim.results.summaries.actions import (
    ActionsSummary,
    Buffer,
    Drive,
    Factors,
    Group,
    Notes,
    Skewing,
    Surge,
    TreadForces,
)
from cranesim.roots import root_between

_PHI1, _PHI1_MIN = 1.1, 0.9
_HOISTING = {"HC1": (1.05, 0.17), "HC2": (1.10, 0.34), "HC3": (1.15, 0.51), "HC4": (1.20, 0.68)}
_GRIP = 0.2  # of steel on steel, for the drive's force
_GREATEST_ANGLE = 0.015
_BUFFER_SPEED = 0.7  # of the travel's


def _phi3(plant: Plant) -> float:
    hoist, beta = plant.crane.hoist, 0.5 if plant.codes.service == "grab" else 1.0
    dropped = (plant.winch.release or 0.0) * plant.winch.rated_load
    return 1 - (1 + beta) * dropped / (plant.winch.rated_load + hoist.hook_mass) if dropped else 1.0


def _groups(loading: Loading, phi2: float, phi3: float, eta: float) -> dict[str, Group]:
    phi4, phi1, plain = loading.plant.codes.travel_factor, (_PHI1, _PHI1_MIN), (1.0, 1.0)
    test = max(1.1 * (1 + phi2) / 2, 1.25)  # the worse of the dynamic and the static test
    travelling = [((phi4, 1.0), phi4)] * 3  # φ4 must not raise the least load
    table = [(phi1, phi2), (phi1, phi3), (plain, 0.0), *travelling, (plain, eta), (phi1, test)]
    return {
        str(number): Group(
            **vars(loading.wheel_loads(high, low, lifted)), least=loading.least(low, lifted)
        )
        for number, ((high, low), lifted) in enumerate([*table, *[(plain, 1.0)] * 2], start=1)
    }


def _drive(loading: Loading) -> Drive:
    plant, heavy = loading.plant, loading.heavy_share
    force, phi5 = (
        _GRIP * len(plant.drives.wheels) * loading.wheel_loads().min,
        plant.codes.drive_factor,
    )
    driven = loading.driven(loading.heavy).sum(axis=1)
    share = float(driven.max() / driven.sum())  # a half, unless one rail has more of the drives
    lever = max(abs(heavy - share), abs(heavy - (1 - share))) * plant.crane.span
    couple = phi5 * force * lever / plant.guides.spacing
    return Drive(
        force=force,
        longitudinal=phi5 * force * share,
        transverse_heavy=heavy * couple,
        transverse_light=(1 - heavy) * couple,
    )


def skew_angle(plant: Plant) -> float:
    """α, from the guides' play, their wear and the tolerances of wheels and rails."""
    guides = plant.guides
    least, wear = (0.005, 0.03) if guides.kind == "rollers" else (0.010, 0.1)
    play = max(0.75 * guides.clearance, least) + wear * plant.runway.rail.head_width
    return plant.codes.skew_angle or min(play / guides.spacing + 0.001, _GREATEST_ANGLE)


def _skewing(loading: Loading, way: float) -> Skewing:
    """A rigid crane, with all wheels fixed sideways, turns about a pole h behind its guide."""
    plant, stance = loading.plant, loading.heavy
    crane, loads, angle = plant.crane, stance.loaded, skew_angle(plant)
    offsets = np.array([wheel.offset for wheel in crane.wheels[: loading.wheels_a_rail]])
    behind = max(way * x for x in plant.guides.places) - way * offsets
    pairs = plant.drives.coupled * loading.driven(stance).prod(axis=0)
    coupling = pairs * loads.prod(axis=0) / loads.sum(axis=0)
    pole = ((loads * behind**2).sum() + coupling.sum() * crane.span**2) / (loads * behind).sum()
    grip = 0.3 * (1 - math.exp(-250 * angle))
    across, along = grip * loads * (1 - behind / pole), grip * crane.span * coupling / pole
    by_wheel = across[:: 1 if stance.side == "left" else -1].ravel().tolist()
    # On the rails, the coupled wheels' couple balances that of the guide and the treads.
    pulls = np.r_[way * along, -way * along].tolist()
    return Skewing(
        angle=angle,
        pole_distance=float(pole),
        guide_force=float(across.sum()),
        transverse_heavy=float(np.abs(across[0]).max()),
        transverse_light=float(np.abs(across[1]).max()),
        longitudinal=float(along.max()),
        direction=way,
        wheels={
            wheel.name: TreadForces(side=wheel.side, transverse=side, longitudinal=pull + 0.0)
            for wheel, side, pull in zip(crane.wheels, by_wheel, pulls, strict=True)
        },
    )


def _absorbing(buffers: Buffers, energy: float) -> tuple[float, float] | None:
    """The greatest force until a buffer holds this energy, and its ξ. None past its stroke."""
    deflections, forces = map(np.array, buffers.curve)

    def pressed(to: float) -> tuple[float, float]:
        x = np.append(deflections[deflections < to], to)
        force = np.interp(x, deflections, forces)
        return float(force.max()), float(np.diff(x) @ (force[1:] + force[:-1]) / 2)

    stroke = buffers.stroke or deflections[-1]
    if pressed(stroke)[1] < energy:
        return None
    used = root_between(lambda to: pressed(to)[1] - energy, 0, stroke)
    force = pressed(used)[0]
    return force, energy / (force * used)


def _buffer(loading: Loading) -> tuple[Buffer, float | None, str]:
    """With φ7, and the rule that was used."""
    buffers, speed = loading.plant.buffers, _BUFFER_SPEED * loading.plant.travel.speed
    mass = loading.with_crane / GRAVITY
    energy, needed = loading.heavy_share * mass * speed**2 / 2, None
    if stiffness := buffers.stiffness:
        needed = math.sqrt(2 * energy / stiffness)
        found: tuple[float, float] | None = speed * math.sqrt(mass * stiffness), 0.5
        rule = "φ7 × 0.7 v √(m k), with the loaded crane's m and one buffer's k (one source only)."
    else:
        needed = energy / buffers.force if buffers.force else None
        found = (buffers.force, 1.0) if buffers.force else _absorbing(buffers, energy)
        rule = (
            "The code's formula is for a spring. This is φ7 × the force at which the heavy rail's "
            "buffer holds that rail's share of the energy at 0.7 v (derived)."
        )
    if found is None or (needed and needed > (buffers.known_stroke or math.inf)):
        return Buffer(force=None, speed=speed, guessed=buffers.guessed), None, rule
    phi7 = 1.25 + 0.7 * max(found[1] - 0.5, 0)
    own = Buffer(force=phi7 * found[0], speed=speed, guessed=buffers.guessed, compression=needed)
    return own, phi7, rule


def _warnings(plant: Plant, groups: dict[str, Group], buffer: Buffer) -> Iterator[str]:
    if (least := min(group.least for group in groups.values())) < 0:
        yield (
            f"In group 2 the release of the load lifts a wheel, with {-least / 1e3:.4g} kN. The "
            "crane needs holding down."
        )
    if buffer.force is None:
        yield (
            "The buffer runs out of stroke at 70 % of the travel speed, so its force is not "
            "assessed. Give a longer or a stronger one."
        )
    elif buffer.guessed:
        yield (
            "The buffers are estimated, so their force rests on a guess alone. Give "
            "buffers.stiffness, table or force."
        )
    elif buffer.compression and not plant.buffers.known_stroke:
        yield (
            "buffers.stroke: not given. The code's force holds only if the buffer can give "
            f"{1e3 * buffer.compression:.3g} mm."
        )
    if plant.buffers.speed_share > _BUFFER_SPEED:
        yield "buffers.speed_share is above the code's 0.7, at which its buffer force is taken."


def _notes(plant: Plant, buffer_rule: str) -> Notes:
    rollers = plant.guides.kind == "rollers" and not plant.codes.skew_angle
    return Notes(
        factors="Dynamic factors; partial factors are not included. Second-hand, from the 2006 "
        "edition; a 2026 edition exists, and was not seen. Unconfirmed: φ7's ξ as the "
        "energy over end force × stroke.",
        wheel_loads=UNFACTORED,
        groups="Dynamic factors included, partial factors not. φ1 is 1.1 in max and 0.9 in min, "
        "and φ4 acts on max alone. Group 8 has the worse of φ6 × 110 % and 125 % of the hoist "
        f"load. The tilting force of a guided load is not worked out. {SECOND_HAND}",
        drive=f"φ5 included, except in the drive's force K; no partial factor. {SECOND_HAND}"
        + " Unconfirmed: for a central drive, K may also count the heavier wheel opposite."
        * plant.drives.coupled,
        trolley=f"10 % of hoist load and trolley. No factor included. {SECOND_HAND}",
        skewing="No factor included, and the code has no dynamic one. All wheels are taken as "
        "fixed sideways. A tread's force is not netted with the guide's, against which it acts. "
        + SECOND_HAND
        + " Unconfirmed: the 5 mm and 3 % of the rail's head in the angle of rollers." * rollers,
        buffer=f"φ7 included; no partial factor. {buffer_rule} {SECOND_HAND}",
    )


def _tabulate(loading: Loading) -> ActionsSummary:
    plant, hoist = loading.plant, loading.plant.crane.hoist
    least, slope = _HOISTING[plant.codes.hoisting_class]
    phi2, phi3 = least + slope * plant.winch.speed, _phi3(plant)
    eta = hoist.hook_mass / (plant.winch.rated_load + hoist.hook_mass) if hoist.hook_mass else 0.0
    groups, (buffer, phi7, rule) = _groups(loading, phi2, phi3, eta), _buffer(loading)
    both_ways = (_skewing(loading, way) for way in (1.0, -1.0))
    return ActionsSummary(
        code=CODE.name,
        heavy_rail=loading.heavy.side,
        trolley_position=loading.heavy.position,
        hoist_load=loading.hoist_load,
        factors=Factors(
            phi1=_PHI1,
            phi1_min=_PHI1_MIN,
            phi2=phi2,
            phi3=phi3,
            phi4=plant.codes.travel_factor,
            phi5=plant.codes.drive_factor,
            phi6=(1 + phi2) / 2,
            phi7=phi7,
            eta=eta,
        ),
        wheel_loads=loading.wheel_loads(),
        groups=groups,
        drive=_drive(loading),
        trolley=Surge(force=0.1 * loading.with_trolley),
        skewing=max(both_ways, key=lambda own: round(own.guide_force, 3)),
        buffer=buffer,
        notes=_notes(plant, rule),
        warnings=tuple(_warnings(plant, groups, buffer)),
    )


def _rests_on(loading: Loading) -> tuple[str, ...]:
    gear = "drives.wheels", "drives.coupled", "guides.kind", "guides.spacing", "buffers"
    play = () if loading.plant.codes.skew_angle else ("guides.clearance",)
    return "hoist.speed", "hoist.release", "codes.hoisting_class", *gear, *play


CODE = Code("EN1991-3", "EN 1991-3", _tabulate, _rests_on)
