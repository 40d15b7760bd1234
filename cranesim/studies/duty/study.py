"""The duty study: what the joints cost in life, and what a repair or a lower speed would gain."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import groupby, islice

import numpy as np
from scipy.special import stdtrit

from cranesim import limits
from cranesim.errors import InputError
from cranesim.files import PathLike
from cranesim.plant import Plant, Work
from cranesim.plant.loading import plant_of
from cranesim.results import Result, open_result
from cranesim.results.result import output_for, result_of
from cranesim.results.summaries.duty import (
    ActualTraffic,
    DutySummary,
    Repair,
    Shares,
    Slower,
    WhatIf,
)
from cranesim.results.summaries.joint import facts_of
from cranesim.scenario import Scenario
from cranesim.simulation.solving import one_thread
from cranesim.studies.duty.bay import Bay, Cycle, Drives
from cranesim.studies.duty.cautions import cautions
from cranesim.studies.duty.ledger import LOAD_CLASSES, Ledger, Statics, moves_of
from cranesim.studies.duty.lives import CUBES, PARTS, Lives, life, share
from cranesim.studies.duty.orders import Demand, demand_of
from cranesim.studies.duty.responses import encounters, plain_crane
from cranesim.studies.duty.sections import worst_sections
from cranesim.studies.duty.spectra import spectra
from cranesim.studies.duty.table import ResponseTable, nodes
from cranesim.studies.duty.traffic import Traffic, diagram
from cranesim.studies.duty.trips import Effects, Runway
from cranesim.studies.runner import Counter
from cranesim.studies.workers import Workers
from cranesim.track.joints import Joint

SLOWER = 0.75
_SPEED_SHARES = (0, 0.125, 0.25, 0.375, 0.5, SLOWER, 1)
_BATCHES = 10
_CHUNK = 2000  # cycles that are held at a time
_COMPARED = 2000  # the what-ifs are compared on this many cycles, the same for each
_PAYLOAD_CLASSES = 24


def drives_of(plant: Plant, work: Work) -> Drives:
    return Drives(
        speed=plant.travel.speed,
        acceleration=work.acceleration,
        trolley_speed=work.trolley_speed,
        station_time=work.handling_time + 2 * work.lift_height / work.hoist_speed,
        separation=work.separation,
    )


def bay_of(demand: Demand, drives: Drives) -> Bay:
    until = math.inf if demand.replay else demand.working_time
    return Bay(drives, demand.work.cranes, min(demand.spots), demand.orders(), until)


def _chunks(cycles: Iterator[Cycle], demand: Demand) -> Iterator[tuple[int, list[Cycle]]]:
    """Lists of cycles, each within one batch: an equal share of the time, or of a log's lifts.

    A log's nights and weekends would otherwise count as scatter.
    """
    lifts = 0

    def batch_of(cycle: Cycle) -> int:
        nonlocal lifts
        done = (
            lifts / len(demand.replay.orders) if demand.replay else cycle.end / demand.working_time
        )
        lifts += bool(cycle.order)
        return min(int(_BATCHES * done), _BATCHES - 1)

    for batch, own in groupby(cycles, batch_of):
        while chunk := list(islice(own, _CHUNK)):
            yield batch, chunk


@dataclass
class _Study:
    scenario: Scenario  # for the crossings, which are cases of it
    plant: Plant
    work: Work
    demand: Demand
    workers: Workers
    progress: Counter | None
    sample: list[Cycle] = field(default_factory=list)

    def __post_init__(self) -> None:
        plant, work, spots = self.plant, self.work, self.demand.spots
        self.drives, self.lives = drives_of(plant, work), Lives(plant)
        room = (work.cranes - 1) * self.drives.separation
        low, high = min(spots).position - room, max(spots).position + room
        if high - low > limits.TRAVEL:
            raise InputError(
                f"duty.stations: they lie further apart than the limit of {limits.TRAVEL:g} m."
            )
        reach = plant.crane.reach
        self.joints = [
            joint
            for joint in plant.runway.joints_to(high + reach)
            if low - reach - 1 < joint.position < high + reach + 1
        ]
        named, spread = self.demand.payloads
        payloads = nodes(named, 4 if spread or len(named) > 8 else 8, continuous=spread)
        between = spread or len(named) > 8
        self.payload_grid = max(named) / _PAYLOAD_CLASSES if between else 0.0
        across = {spot.across for spot in spots}
        source = plain_crane(self.scenario)
        chunks = (own for _, own in _chunks(bay_of(self.demand, self.drives).cycles(), self.demand))
        self.sections = worst_sections(plant, work, across, chunks)
        self.table = ResponseTable(
            source,
            self.sections,
            self.workers,
            tuple(part * self.drives.speed for part in _SPEED_SHARES),
            tuple(sorted({0.0, *payloads})),
            nodes(across, 5),
            between,
            len(across) > 5,
            self.progress,
        )
        self.statics = Statics(plant, source)
        self.effects = Effects(
            self.table,
            plant.crane.girders.count,
            len(plant.crane.wheels),
            self.statics.section.section_modulus or math.inf,
            plant.crane.girders.detail_category,
        )
        heaviest = self.statics.loads(np.full(2, max(named)), np.array([min(across), max(across)]))
        self.load_edges = np.linspace(0, 1.001 * heaviest.max(), LOAD_CLASSES + 1)
        self.actual, self.perfect = self.ledger(self.joints), self.ledger([])

    def ledger(self, joints: list[Joint], drives: Drives | None = None) -> Ledger:
        runway = Runway(encounters(self.plant, joints), drives or self.drives)
        return Ledger(runway, self.effects, self.statics, self.work.cranes, self.load_edges)

    def enter(self, cycles: list[Cycle], ledger: Ledger, like: Ledger | None = None) -> Ledger:
        for crane in range(self.work.cranes):
            if own := [cycle for cycle in cycles if cycle.crane == crane]:
                moves = moves_of(own, self.statics, self.work, self.sections, self.payload_grid)
                if like:
                    like.learn(set(moves.trips))
                ledger.learn(set(moves.trips), like)
                ledger.add(crane, moves)
        return ledger

    def run(self) -> tuple[Traffic, dict[str, float | None]]:
        """All of the period. Gives the traffic, and each part's uncertainty from batch means."""
        traffic, totals = Traffic(self.work.cranes), {}
        for batch, chunk in _chunks(bay_of(self.demand, self.drives).cycles(), self.demand):
            traffic.add(chunk)
            self.sample += chunk[: _COMPARED - len(self.sample)]
            self.enter(chunk, self.perfect)
            totals[batch] = self.lives.damages(self.enter(chunk, self.actual))
        if not traffic.lifts:
            raise InputError(
                "duty.period: no lift falls within it. Lengthen it, or check the rates."
            )
        uncertainty = {}
        for part, final in totals[max(totals)].items():
            worst, damage = np.unravel_index(final.argmax(), final.shape), np.zeros(_BATCHES)
            damage[list(totals)] = np.diff(
                [total[part][worst] for total in totals.values()], prepend=0
            )
            known = damage.sum() > 0 and traffic.lifts >= 2 * _BATCHES
            spread = stdtrit(_BATCHES - 1, 0.975) * damage.std(ddof=1) / math.sqrt(_BATCHES)
            uncertainty[part] = float(spread / damage.mean()) if known else None
        return traffic, uncertainty

    def what_if(self, base: dict[str, float], ledger: Ledger) -> WhatIf:
        """Each part's share of damage that goes, and its life then."""
        other = self.lives.worst(self.enter(self.sample, ledger, self.actual))
        whole = self.lives.worst(self.actual)
        shares = {part: share(base[part], other[part]) for part in base}
        lives = {
            part: life(whole[part] * (1 - (shares[part] or 0)), self.demand.period)
            for part in PARTS
            if part in base
        }
        return WhatIf(
            share=Shares(**{part: shares.get(part) for part in PARTS}),
            share_without_cut_off=shares[CUBES],
            life=lives,
        )

    def repairs(self, base: dict[str, float]) -> tuple[Repair, ...]:
        def repair(joint: Joint) -> Repair:
            others = self.ledger([other for other in self.joints if other is not joint])
            return Repair(**facts_of(joint), **vars(self.what_if(base, others)))

        def worth(own: Repair) -> list[float]:
            shares = own.share.girder, own.share_without_cut_off, own.share.bearings
            return [each or 0 for each in shares]

        return tuple(sorted(map(repair, self.joints), key=worth, reverse=True))

    def slower(self, base: dict[str, float]) -> Slower:
        drives = replace(self.drives, speed=SLOWER * self.drives.speed)
        traffic = Traffic(self.work.cranes)
        traffic.add(bay_of(self.demand, drives).cycles())
        return Slower(
            **vars(self.what_if(base, self.ledger(self.joints, drives))),
            speed=drives.speed,
            traffic=traffic.summary(self.demand.working_time),
        )

    def result(self) -> Result:
        work, demand = self.work, self.demand
        traffic, uncertainty = self.run()
        parts = self.lives.parts(
            self.actual, self.perfect, demand.period, work.design_life, uncertainty
        )
        base = self.lives.worst(self.enter(self.sample, self.ledger(self.joints), self.actual))
        shapes = list(dict.fromkeys(encounter.shape for encounter in self.actual.runway.encounters))
        summary = DutySummary(
            title=self.plant.title,
            period=demand.period,
            design_life=work.design_life,
            hours_per_day=work.hours_per_day,
            speed=self.drives.speed,
            traffic=ActualTraffic(
                **vars(traffic.summary(demand.working_time)),
                ordered=sum(1 for _ in demand.orders()),
                crossings=self.actual.crossings,
            ),
            parts=parts,
            joints=self.repairs(base),
            slower=self.slower(base),
            compared_cycles=len(self.sample),
            interpolation_error=self.table.measured_error(shapes, work.seed),
            table_size=len(self.table.entries),
            crane_class=traffic.crane_class(
                self.plant.crane.hoist.rated_load, work.design_life / demand.period
            ),
        )
        summary = replace(
            summary, warnings=tuple(cautions(self.plant, demand, self.actual, summary))
        )
        variables = spectra(self.plant, self.actual, self.perfect, work.design_life / demand.period)
        variables |= diagram(self.sample, self.drives)
        return result_of(summary, self.scenario.source, variables)


def duty(
    scenario: Scenario,
    *,
    output: PathLike | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
    progress: Counter | None = None,
) -> Result:
    """The lives of girder, bearings and wheels under the scenario's `[duty]`."""
    output_for(scenario, output)
    plant = plant_of(scenario)
    with Workers(jobs, scheduler) as workers, one_thread():
        try:
            if plant.work is None:
                raise InputError(
                    "duty: this table is missing. `cranesim init steelworks-duty` shows one."
                )
            result = _Study(
                scenario, plant, plant.work, demand_of(plant.work), workers, progress
            ).result()
        except InputError as error:
            raise error.at(plant.name) from None
    return result if output is None else open_result(result.save(output))
