"""What the `[duty]` keys come to: stations, working hours and jobs."""

import re
from collections import Counter
from collections.abc import Iterator
from functools import partial

import numpy as np

from cranesim.errors import InputError
from cranesim.numerals import tidy
from cranesim.plant import Job, Spot, Work
from cranesim.plant.resolving.crane import wheels_of
from cranesim.plant.resolving.log import find_station, read_log, station_name
from cranesim.scenario.schema import Scenario
from cranesim.scenario.schema_duty import Duty

_USUAL_ACCELERATION = 0.25  # m/s²


def stations_of(scenario: Scenario, duty: Duty) -> dict[str, Spot]:
    usual = scenario.trolley.position
    return {
        station_name(s.name): Spot(s.position, usual if s.across is None else s.across)
        for s in duty.stations
    }


def hours_per_day(duty: Duty) -> float:
    worked = np.zeros(24 * 60, dtype=bool)
    for shift in duty.shifts:
        match = re.fullmatch(
            r"(\d\d?)(?:[:.]([0-5]\d))? ?- ?(\d\d?)(?:[:.]([0-5]\d))?", tidy(shift)
        )
        if not match or max(int(match[1]), int(match[3])) > 24:
            raise InputError(f'duty.shifts: "{shift}" is not a shift. Write it like "06:00-14:00".')
        start, end = (60 * int(match[hour]) + int(match[hour + 1] or 0) for hour in (1, 3))
        worked[(start + np.arange((end - start - 1) % len(worked) + 1)) % len(worked)] = True
    return float(worked.sum()) / 60 if duty.shifts else 24.0


def separation_of(scenario: Scenario, duty: Duty) -> float:
    length = 2 * wheels_of(scenario)[0].offset + scenario.wheels.diameter
    if duty.separation is not None and duty.separation < length:
        raise InputError(f"duty.separation: the cranes would overlap. Give {length:g} m or more.")
    return duty.separation or length + 2.0


def duty_problems(scenario: Scenario) -> Iterator[str]:
    duty = scenario.duty
    if duty is None:
        return
    if bool(duty.jobs) == bool(duty.log):
        yield "duty.jobs: the duty takes either jobs or a log. Give exactly one of them."
    half, span = scenario.trolley.wheelbase / 2, scenario.crane.span
    for index, station in enumerate(duty.stations):
        if station.across is not None and not half <= station.across <= span - half:
            yield (
                f"duty.stations[{index}].across: the trolley cannot reach it. Give {half:g} to "
                f"{span - half:g} m."
            )
    for name, count in Counter(station_name(station.name) for station in duty.stations).items():
        if count > 1:
            yield f'duty.stations: "{name}" names two stations. Rename one.'
    for index, job in enumerate(duty.jobs):
        for key, name in (("from", job.origin), ("to", job.to)):
            try:
                find_station(name, stations_of(scenario, duty))
            except InputError as error:
                yield f"duty.jobs[{index}].{key}: {error}"
    hours_per_day(duty)
    separation_of(scenario, duty)
    if duty.log:
        read_log(scenario.source, duty.log, stations_of(scenario, duty), scenario.trolley.position)


def work_of(scenario: Scenario) -> Work | None:
    duty = scenario.duty
    if duty is None:
        return None
    stations, across, log = stations_of(scenario, duty), scenario.trolley.position, duty.log
    jobs = (
        Job(
            origin=find_station(job.origin, stations),
            destination=find_station(job.to, stations),
            rate=job.rate,
            payload=job.payload,
            distribution=job.distribution,
            arrivals=job.arrivals,
        )
        for job in duty.jobs
    )
    return Work(
        period=duty.period,
        design_life=duty.design_life,
        shifts=duty.shifts,
        hours_per_day=hours_per_day(duty),
        days_per_week=duty.days_per_week,
        cranes=duty.cranes,
        separation=separation_of(scenario, duty),
        acceleration=duty.acceleration or scenario.travel.acceleration or _USUAL_ACCELERATION,
        trolley_speed=duty.trolley_speed,
        hoist_speed=duty.hoist_speed,
        lift_height=duty.lift_height,
        handling_time=duty.handling_time,
        hoisting_factor=duty.hoisting_factor,
        seed=duty.seed,
        stations=stations,
        jobs=tuple(jobs),
        read_log=partial(read_log, scenario.source, log, stations, across) if log else None,
    )
