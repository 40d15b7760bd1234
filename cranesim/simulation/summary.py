"""From a run's extremes to its summary."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from cranesim.base import FloatArray
from cranesim.bearings import load_distribution, static_rating
from cranesim.model.parts import Wheels
from cranesim.model.signals import Signal
from cranesim.plant import SIDES
from cranesim.plant.strength import new_pressure
from cranesim.results.summaries.bearing import BearingFacts
from cranesim.results.summaries.estimates import CraneFacts, estimates_of
from cranesim.results.summaries.joint import facts_of
from cranesim.results.summaries.run import (
    AxleBoxFacts,
    ColumnLoad,
    JointCrossing,
    JointLoad,
    Load,
    Peak,
    RunSummary,
    RunwayLoads,
    SpanLoad,
    Swing,
    WheelLoad,
    WorstWheel,
)
from cranesim.simulation.cautions import cautions
from cranesim.simulation.solving import Standing
from cranesim.solvers.recording import Extremes
from cranesim.solvers.system import SPAN_VALUES

_RINGING = 3.0  # s; a peak later than this after every crossing has some other cause
_FADING = 0.7  # s, in which a blow's share of the blame for a later peak falls to 1/e
_OWN_PEAK = 0.01  # s after a wheel's crossing within which its peak is surely that joint's


def _ratio(peak: float, static: float) -> float | None:
    return peak / static if static > 1e-6 * abs(peak) else None


@dataclass(frozen=True)
class _Run:
    standing: Standing
    found: Extremes

    @cached_property
    def tops(self) -> list[FloatArray]:
        """The highest of every output while each crossing answers for it."""
        epochs = np.searchsorted(self.found.edges, self.standing.windows) + 1
        return [self.found.epoch_highest[a:b].max(axis=0, initial=0.0) for a, b in epochs]

    def cause(self, time: float, wheel: int | None = None) -> str | None:
        """The wheel's own crossing at that time, or else the hardest of the recent ones."""
        met, contacts = self.standing.crossings, self.standing.model.system.contacts
        recent = [
            index
            for index, crossing in enumerate(met)
            if crossing.start - 1e-8 < time < crossing.end + _RINGING
        ]

        def blame(index: int) -> float:
            other, since = met[index].wheel, max(time - met[index].end, 0)
            if other == wheel and since < _OWN_PEAK:
                return math.inf
            near = wheel is not None and contacts[other].side == contacts[wheel].side
            rise = self.tops[index][other] - self.standing.rest.outputs[other]
            return float(round(rise, 1) * math.exp(-since / _FADING) * (3 if near else 1))

        return met[max(recent, key=blame)].cause if recent else None

    def peak(self, signal: Signal, wheel: int | None = None) -> Load:
        """Of one wheel's part of a signal, or else of the part with the highest peak."""
        part = int(self.found.highest[signal.columns].argmax()) if wheel is None else wheel
        column = signal.columns[part]
        static, peak, least = (
            signal.scale * float(values[column])
            for values in (self.standing.rest.outputs, self.found.highest, self.found.lowest)
        )
        time = float(self.found.highest_time[column])
        return Load(
            static=static,
            peak=peak,
            minimum=least,
            dynamic_factor=_ratio(peak, static),
            time=time,
            joint=self.cause(time, wheel),
        )

    def size(self, columns: list[int]) -> float:
        """The greatest magnitude."""
        return float(np.abs([self.found.highest[columns], self.found.lowest[columns]]).max())

    def wheels(self) -> dict[str, WheelLoad]:
        plant, model = self.standing.plant, self.standing.model
        wheels, figures = plant.crane.wheels, {}
        for number, wheel in enumerate(wheels):
            own, box = self.peak(model.wheels.force, number), model.axle_boxes.force.columns[number]
            along = model.wheels.longitudinal_force.columns[number]
            centre = float(self.standing.model.system.motion.position(own.time))
            together = self.found.at_highest[number, : len(wheels)].tolist()
            together[number] = own.peak
            each = min(max(self.size([box]) / plant.crane.axle_box.bearings_per_wheel, 1e-3), 1e10)
            stress = safety = None
            if bearing := plant.known_bearing:
                clearance = plant.crane.axle_box.clearance
                stress = load_distribution(bearing, each, clearance=clearance).contact_stress
                safety = static_rating(bearing) / each
            figures[wheel.name] = WheelLoad(
                **vars(own),
                position=centre + wheel.offset,
                lift_off=own.minimum <= 0,
                lift_off_duration=float(self.found.unloaded[number]),
                loads_at_peak={w.name: load for w, load in zip(wheels, together, strict=True)},
                longitudinal_maximum=float(self.found.highest[along]),
                longitudinal_minimum=float(self.found.lowest[along]),
                tread_stress=new_pressure(plant, own.peak / plant.crane.wheelset.treads),
                axle_box_static=float(self.standing.rest.outputs[box]),
                axle_box_peak=float(self.found.highest[box]),
                axle_box_time=float(self.found.highest_time[box]),
                axle_box_joint=self.cause(self.found.highest_time[box], number),
                axle_box_minimum=float(self.found.lowest[box]),
                axle_box_deflection_peak=self.size([model.axle_boxes.deflection.columns[number]]),
                static_safety=safety,
                bearing_stress=stress,
            )
        return figures

    def joint(self, met: list[int], wheel_loads: dict[str, WheelLoad]) -> JointLoad:
        """One joint, from the numbers of its crossings."""
        wheels, model = self.standing.plant.crane.wheels, self.standing.model
        crossings, motion = self.standing.crossings, self.standing.model.system.motion
        joint = crossings[met[0]].joint
        assert joint is not None
        at_corners = [
            (self.tops[index], number)
            for index in met
            for number, wheel in enumerate(wheels)
            if wheel.corner == wheels[crossings[index].wheel].corner
        ]
        loads: list[tuple[float, str | None]] = [(0.0, None)]
        loads += [(float(tops[number]), wheels[number].name) for tops, number in at_corners]
        # A peak may come later, as the frame swings back.
        loads += [(own.peak, name) for name, own in wheel_loads.items() if own.joint == joint.name]
        peak, name = max(loads, key=lambda each: each[0])
        boxes = model.axle_boxes.force.columns
        passages = tuple(
            JointCrossing(wheel=wheels[own.wheel].name, start=own.start, end=own.end)
            for own in (crossings[index] for index in met)
        )
        return JointLoad(
            **facts_of(joint),
            peak=peak,
            axle_box_peak=max(float(tops[boxes[number]]) for tops, number in at_corners),
            wheel=name,
            speed=max(motion.speed(time) for own in passages for time in (own.start, own.end)),
            crossings=passages,
        )

    def joints(self, wheel_loads: dict[str, WheelLoad]) -> tuple[JointLoad, ...]:
        met: dict[str, list[int]] = {}
        for index, crossing in enumerate(self.standing.crossings):
            if crossing.joint:
                met.setdefault(crossing.joint.name, []).append(index)
        return tuple(self.joint(own, wheel_loads) for own in met.values())

    def second_crane(self) -> dict[str, Load] | None:
        parts, second = self.standing.model.second_crane, self.standing.plant.second_crane
        if not (parts and second):
            return None
        force = parts.the(Wheels).force
        return {
            wheel.name: replace(self.peak(replace(force, columns=[column])), joint=None)
            for wheel, column in zip(second.crane.wheels, force.columns, strict=True)
        }

    def runway(self) -> RunwayLoads:
        system = self.standing.model.system
        places = system.spans.columns
        tops = np.zeros((2, len(system.spans.kinds), system.spans.bays * SPAN_VALUES))
        firsts = np.searchsorted(self.found.edges, [leg.stops[0] for leg in system.legs[1:]]) + 1
        by_leg = np.split(self.found.epoch_highest[:, system.outputs["spans"]], firsts)
        for leg, epochs in zip(system.legs, by_leg, strict=True):
            by_slot = epochs.max(axis=0, initial=0.0).reshape(2, system.slots, -1)
            held = leg.spans[leg.spans >= 0]
            tops[:, held] = np.maximum(tops[:, held], by_slot[:, leg.spans >= 0])
        tops = tops.reshape(2, -1, SPAN_VALUES)[:, : len(places) - 1]
        reactions = np.maximum(
            np.pad(tops[..., 2], ((0, 0), (0, 1))), np.pad(tops[..., 3], ((0, 0), (1, 0)))
        )
        x = places.tolist()
        return RunwayLoads(
            moment_peak=float(tops[..., 0].max()),
            moment_least=-float(tops[..., 4].max()) if system.spans.bays > 1 else None,
            reaction_peak=float(reactions.max()),
            watched_span=tuple(x[system.spans.watched_span : system.spans.watched_span + 2]),
            watched_column=x[system.spans.watched_column],
            spans=tuple(
                SpanLoad(
                    side=side, start=x[i], end=x[i + 1], moment_peak=top[0], deflection_peak=top[1]
                )
                for side, own in zip(SIDES, tops.tolist(), strict=True)
                for i, top in enumerate(own)
                if top[0] > 0
            ),
            columns=tuple(
                ColumnLoad(side=side, position=x[i], reaction_peak=top)
                for side, own in zip(SIDES, reactions.tolist(), strict=True)
                for i, top in enumerate(own)
                if top > 0
            ),
        )


def summarise(standing: Standing, found: Extremes, method: str) -> RunSummary:
    run, plant, model = _Run(standing, found), standing.plant, standing.model
    box, girders, drive = plant.crane.axle_box, model.girders, model.drive
    wheels = run.wheels()
    name, worst = max(wheels.items(), key=lambda each: round(each[1].peak, 1))

    def load(signal: Signal | None) -> Load | None:
        return run.peak(signal) if signal else None

    def size(signal: Signal | None) -> Peak | None:
        return Peak(peak=run.size(signal.columns)) if signal else None

    swing = size(drive.swing_angle) if drive else None
    summary = RunSummary(
        title=plant.title,
        crane=CraneFacts.of(plant.crane),
        estimates=estimates_of(plant.own_estimates),
        solver=method,
        contact=plant.crane.wheelset.contact,
        duration=model.system.motion.duration,
        wheels=wheels,
        worst=WorstWheel(
            wheel=name, peak=worst.peak, joint=worst.joint, time=worst.time, position=worst.position
        ),
        girder_moment=run.peak(girders.moment),
        girder_deflection=run.peak(girders.deflection),
        rope=run.peak(model.rope.force),
        natural_frequencies=tuple(standing.frequencies.tolist()),
        axle_box=AxleBoxFacts(
            law=model.spring.law if model.spring else "rigid",
            clearance=box.clearance,
            clearance_source=box.clearance_source,
            bearing=BearingFacts.of(box.bearing) if box.bearing else None,
        ),
        joints=run.joints(wheels),
        girder_stress=load(girders.stress),
        girder_stress_under_trolley=load(girders.stress_under_trolley),
        girder_acceleration=size(girders.acceleration),
        cab_acceleration=size(girders.cab_acceleration),
        traction_force=size(drive.traction_force) if drive else None,
        swing_angle=Swing(peak=swing.peak, period=plant.swing_period) if swing else None,
        second_crane=run.second_crane(),
        runway=run.runway() if model.system.slots else None,
        survey=plant.runway.surveys.checks or None,
    )
    return replace(summary, warnings=tuple(cautions(standing, summary)))
