"""The crane's parts, each as a few rows of the one system."""

import math
from dataclasses import dataclass

import numpy as np

from cranesim import hertz
from cranesim.base import GRAVITY, FloatArray
from cranesim.bearings import Spring
from cranesim.model.builder import Builder
from cranesim.model.frame import CORNERS, Frame, FrameDesign, reduced_frame
from cranesim.model.motion import travel_motion
from cranesim.model.paths import rolling_contacts
from cranesim.model.spans import runway_spans
from cranesim.scenario import Scenario, crane, runway
from cranesim.solvers.system import (
    BEARING,
    CONTACT,
    DRIVE,
    ROPE,
    Connector,
    Motion,
    RollingContact,
    Spans,
    System,
)


@dataclass(frozen=True, eq=False)
class Model:
    """A system, and what its outputs mean."""

    system: System
    frame: Frame
    spring: Spring | None
    columns: dict[str, list[int]]  # of the solver's outputs, for each quantity
    swing_coordinate: int | None


def frame_design(scenario: Scenario) -> FrameDesign:
    bridge, trolley, material = scenario.crane, scenario.trolley, scenario.material
    half = (bridge.girders.spacing or 0) / 2
    return FrameDesign(
        span=bridge.span,
        wheelbase=bridge.wheelbase,
        girder_lines=(half, -half) if bridge.girders.count == 2 else (0.0,),
        girder=crane.girder_section(scenario),
        carriage=crane.carriage_section(scenario),
        trolley_mass=trolley.mass,
        seats=(trolley.position - trolley.wheelbase / 2, trolley.position + trolley.wheelbase / 2),
        cab=bridge.cab_position or 0.0,
        youngs_modulus=material.youngs_modulus,
        shear_modulus=material.youngs_modulus / (2 * (1 + material.poisson_ratio)),
        cutoff=scenario.solver.mode_cutoff,
    )


def bridge_mass(scenario: Scenario) -> float:
    """Girders, end carriages and balancers."""
    bridge = scenario.crane
    girders = bridge.girders.count * bridge.span * crane.girder_section(scenario).mass_per_length
    carriages = 2 * bridge.wheelbase * crane.carriage_section(scenario).mass_per_length
    return girders + carriages + CORNERS * crane.bogie_mass(scenario)


def total_mass(scenario: Scenario) -> float:
    wheels = len(crane.wheels_of(scenario)) * scenario.wheels.mass
    return (
        bridge_mass(scenario) + wheels + scenario.trolley.mass + crane.hanging_mass(scenario.hoist)
    )


def swing_period(scenario: Scenario) -> float | None:
    """Of the payload as a pendulum, if anything sets it swinging."""
    length = scenario.hoist.rope_length
    swings = crane.changes_speed(scenario) and crane.hanging_mass(scenario.hoist)
    return 2 * math.pi * math.sqrt(length / GRAVITY) if swings and length else None


def motion_of(scenario: Scenario) -> Motion:
    travel = scenario.travel
    settling = (
        (swing_period(scenario) or 1.0) if travel.settling_time is None else travel.settling_time
    )
    deceleration = travel.deceleration or travel.acceleration
    return travel_motion(
        travel.start, travel.end, travel.speed, travel.acceleration, deceleration, settling
    )


def _contact(scenario: Scenario, wheel_load: float) -> Connector:
    rail, material = runway.rail_of(scenario), scenario.material
    modulus = hertz.contact_modulus(material.youngs_modulus, material.poisson_ratio)
    if rail.crown_radius:
        curvatures = 2 / scenario.wheels.diameter, 1 / rail.crown_radius
        stiffness, exponent = hertz.point_contact(*curvatures, modulus).stiffness, 1.5
    else:
        stiffness, exponent = hertz.line_stiffness(rail.head_width, modulus), hertz.LINE_EXPONENT
    secant = wheel_load / (wheel_load / stiffness) ** (1 / exponent)
    return Connector(
        CONTACT, stiffness, exponent, scenario.wheels.contact_damping, wheel_load, secant
    )


def _spans(scenario: Scenario, contact: Connector) -> Spans:
    girders, travel = scenario.runway.girders, scenario.travel
    if girders is None:
        return Spans()
    section = crane.section_of(scenario, girders, "runway.girders")
    return runway_spans(
        runway.columns_of(scenario),
        mass_per_length=section.mass_per_length,
        bending=scenario.material.youngs_modulus * section.second_moment,
        seat_stiffness=girders.seat_stiffness,
        damping_ratio=girders.damping_ratio,
        cutoff=scenario.solver.mode_cutoff,
        contact_stiffness=contact.usual_stiffness,
        watch=(travel.start + travel.end) / 2 if girders.watch is None else girders.watch,
    )


class _Assembly:
    def __init__(self, scenario: Scenario) -> None:
        self.scenario, self.wheels = scenario, crane.wheels_of(scenario)
        self.design = frame_design(scenario)
        self.frame = frame = reduced_frame(self.design)
        self.builder = builder = Builder(len(frame.weight) + 2 * len(self.wheels) + CORNERS + 2)
        self.rows = builder.coordinates(len(frame.weight))
        builder.mass += self.rows.T @ frame.mass @ self.rows
        builder.stiffness += self.rows.T @ frame.stiffness @ self.rows
        builder.damping += scenario.crane.damping_ratio * np.diag(frame.modal_damping @ self.rows)
        builder.load += frame.weight @ self.rows
        self.wheel_load = GRAVITY * total_mass(scenario) / len(self.wheels)
        self.contact = _contact(scenario, self.wheel_load)
        # Each quantity's group among the solver's outputs, and its places in that group.
        self.outputs: dict[str, tuple[str, list[int]]] = {}

    def axles(self) -> list[FloatArray]:
        """The height of the frame, or of its balancer, over each wheel."""
        corners, bogie = self.rows[:CORNERS], self.scenario.wheels.bogie_wheelbase
        if not bogie:
            return [corners[wheel.corner] for wheel in self.wheels]
        tips, mass = self.builder.coordinates(CORNERS), crane.bogie_mass(self.scenario)
        for corner, tip in zip(corners, tips, strict=True):
            self.builder.add_mass(corner, mass)
            self.builder.add_mass(tip, mass / 3, weighs=False)  # a uniform beam about its middle
        return [corners[w.corner] + np.sign(w.lever) * tips[w.corner] for w in self.wheels]

    def add_wheels(self, spring: Spring | None) -> None:
        builder, scenario, axles = self.builder, self.scenario, self.axles()
        wheels = list(builder.coordinates(len(axles))) if spring else axles
        mass, pad = scenario.wheels.mass, runway.pad_of(scenario)
        for wheel in wheels:
            builder.add_mass(wheel, mass)
            rail = 0 * wheel
            if pad and scenario.runway.pad:
                rail, ratio = builder.coordinates(1)[0], scenario.runway.pad.damping_ratio
                builder.add_mass(rail, pad[1], weighs=False)
                builder.add_spring(rail, pad[0], 2 * ratio * math.sqrt(pad[0] * pad[1]))
            builder.connect(rail - wheel, self.contact)
        numbers = list(range(len(wheels)))
        self.outputs |= {
            "wheel_force": ("forces", numbers),
            "longitudinal_force": ("along", numbers),
        }
        if spring:
            count = scenario.axle_box.bearings_per_wheel
            secant = self.wheel_load / (
                spring.deflection(self.wheel_load / count) - spring.free_play
            )
            damping = count * scenario.axle_box.damping
            box = Connector(BEARING, count, spring.free_play, damping, self.wheel_load, secant)
            boxes = [
                builder.connect(wheel - axle, box)
                for wheel, axle in zip(wheels, axles, strict=True)
            ]
            self.outputs["axle_box_force"] = "forces", boxes
            self.outputs["axle_box_deflection"] = "deflections", boxes
        else:
            self.outputs["axle_box_force"] = (
                "probes",
                [
                    builder.probe(
                        self.wheel_load,
                        acceleration=-mass * wheel,
                        forces={number: 1.0},
                        constant=-mass * GRAVITY,
                    )
                    for number, wheel in enumerate(wheels)
                ],
            )
            self.outputs["axle_box_deflection"] = "probes", [builder.probe(1.0)] * len(wheels)

    def add_rope(self) -> int | None:
        hoist, builder = self.scenario.hoist, self.builder
        mass = crane.hanging_mass(hoist)
        if not mass:
            self.outputs["rope_force"] = "probes", [builder.probe(1.0)]
            return None
        payload, stiffness = builder.coordinates(1)[0], crane.rope_stiffness(hoist)
        builder.add_mass(payload, mass)
        damping = 2 * hoist.damping_ratio * math.sqrt(stiffness * mass)
        usual = max(mass * GRAVITY, 0.05 * self.wheel_load)
        rope = Connector(ROPE, stiffness, 0.0, damping, usual, stiffness)
        number = builder.connect(self.frame.seats.mean(axis=0) @ self.rows - payload, rope)
        self.outputs["rope_force"] = "forces", [number]
        return number

    def _lean(self, height: float) -> FloatArray:
        """How far along x the crane's pitch carries a point of the trolley at `height`."""
        bridge, lines = self.scenario.crane, self.design.girder_lines
        share = self.scenario.trolley.position / bridge.span
        pitch = (
            np.array([1 - share, share - 1, share, -share]) @ self.rows[:CORNERS] / bridge.wheelbase
        )
        if len(lines) == 1:
            return np.asarray(-height * pitch)
        seats = (self.frame.seats[0] - self.frame.seats[1]) @ self.rows / (lines[0] - lines[1])
        level = bridge.centre_of_mass_height or 0.0
        return np.asarray(-level * pitch - (height - level) * seats)

    def add_drive(self) -> int | None:
        """The inertia of starting and stopping, and the pendulum, whose coordinate it gives."""
        scenario, builder, hoist = self.scenario, self.builder, self.scenario.hoist
        moment = bridge_mass(scenario) * (scenario.crane.centre_of_mass_height or 0.0)
        moment += len(self.wheels) * scenario.wheels.mass * scenario.wheels.diameter / 2
        pitch = np.array([0.5, -0.5, 0.5, -0.5]) @ self.rows[:CORNERS] / scenario.crane.wheelbase
        inertia = scenario.trolley.mass * self._lean(scenario.trolley.centre_of_mass_height or 0.0)
        inertia -= moment * pitch
        mass, swing, coordinate = crane.hanging_mass(hoist), 0 * pitch, None
        if mass and hoist.rope_length:
            coordinate, swing = builder.size, builder.coordinates(1)[0]
            offset, length = swing - self._lean(hoist.suspension_height or 0.0), hoist.rope_length
            damping = 2 * hoist.swing_damping_ratio * mass * math.sqrt(GRAVITY / length)
            builder.add_mass(swing, mass, weighs=False)
            builder.add_spring(offset, mass * GRAVITY / length, damping)
            self.outputs["swing_angle"] = "probes", [builder.probe(0.05, position=offset / length)]
        drive = builder.connect(inertia + mass * swing, Connector(DRIVE))
        traction = builder.probe(
            self.wheel_load, acceleration=mass * swing, forces={drive: total_mass(scenario)}
        )
        self.outputs["traction_force"] = "probes", [traction]
        return coordinate

    def add_girder_probes(self, rope: int | None) -> None:
        builder, frame = self.builder, self.frame

        def statically_complete(rows: FloatArray, scale: float) -> tuple[str, list[int]]:
            return "probes", [
                builder.probe(
                    scale,
                    position=row[:-2] @ self.rows,
                    forces={} if rope is None else {rope: row[-2]},
                    constant=row[-1],
                )
                for row in rows
            ]

        def accelerations(rows: FloatArray) -> tuple[str, list[int]]:
            return "probes", [
                builder.probe(2 * GRAVITY, acceleration=row @ self.rows) for row in rows
            ]

        moment = self.wheel_load * len(self.wheels) * self.design.span / 8 / len(frame.seats)
        self.outputs["girder_moment"] = statically_complete(frame.moments[:, 0], moment)
        self.outputs["seat_moment"] = statically_complete(
            np.vstack(list(frame.moments[:, 1:])), moment
        )
        self.outputs["girder_deflection"] = statically_complete(frame.sag, self.design.span / 1000)
        self.outputs["girder_acceleration"] = accelerations(frame.middles)
        if self.scenario.crane.cab_position is not None:
            self.outputs["cab_acceleration"] = accelerations(frame.cab[None])


def assemble(
    scenario: Scenario,
    spring: Spring | None,
    contacts: list[RollingContact] | None = None,
    motion: Motion | None = None,
) -> Model:
    """The wheels' paths and the motion are the scenario's, unless others are given."""
    parts = _Assembly(scenario)
    parts.add_wheels(spring)
    parts.add_girder_probes(parts.add_rope())
    swing = parts.add_drive() if crane.changes_speed(scenario) else None
    if scenario.runway.girders:
        for index, name in enumerate(("runway_moment", "runway_deflection", "column_reaction")):
            parts.outputs[name] = "watched", [index, index + 3]
    spans = _spans(scenario, parts.contact)
    system = parts.builder.system(
        contacts or rolling_contacts(scenario), motion or motion_of(scenario), spans, spring
    )
    columns = {
        name: system.outputs[group][places].tolist()
        for name, (group, places) in parts.outputs.items()
    }
    return Model(system, parts.frame, spring, columns, swing)
