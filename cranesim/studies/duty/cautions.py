"""Warnings for a duty study whose answer is doubtful."""

import math
from collections.abc import Iterator

from cranesim.errors import listing
from cranesim.plant import DAY, Plant, Replay
from cranesim.plant.strength import rail_strength, tread_strength
from cranesim.results.summaries.duty import ActualTraffic, DutySummary
from cranesim.studies.duty.ledger import Ledger
from cranesim.studies.duty.orders import Demand

_PART_OF_A_SHIFT = 5 * 3600.0


def _model(plant: Plant, ledger: Ledger, summary: DutySummary) -> Iterator[str]:
    for key, used in (
        ("runway.profile", plant.runway.surveyed),
        ("runway.girders", plant.runway.girders),
        ("runway.second_crane", plant.second_crane),
        ("wheels.faults", plant.crane.has_wheel_faults),
    ):
        if used:
            yield f"{key} is left out of the duty, so its damage is not in these lives."
    if flying := sorted(ledger.lift_off):
        yield (
            f"Lift-off: wheels leave the rail at {listing(flying)}. Landing loads depend "
            "strongly on the contact damping, which is an estimate."
        )
    if not ledger.crossings:
        yield "The cranes meet no joint."
    if (safety := summary.parts.bearings.static_safety) is not None and safety < 1:
        yield (
            f"Bearings are loaded past their static rating (static safety {safety:.2f}), which "
            "ISO 281 lives do not allow for."
        )
    tread, rail = tread_strength(plant), rail_strength(plant)
    if tread and not (rail and rail.fatigue >= tread.fatigue):
        yield (
            "The treads' life is by their own strength. The rail is softer, or its hardness is not "
            "given, so it may wear out first: a report with this result bounds its fatigue."
        )
    if (error := summary.interpolation_error) and error.stress_range.rms > 0.1:
        yield (
            f"Interpolated stress ranges are off by {100 * error.stress_range.rms:.0f} % "
            "rms, so the joints' shares are rough. Check the worst joints with `cranesim run`."
        )
    if min(plant.crane.damping_ratio, plant.crane.hoist.damping_ratio) < 0.005:
        yield "With so little damping the ringing outlasts the 20 s that are counted of it."


def _unfilled(demand: Demand, replay: Replay) -> Iterator[str]:
    """Time without work lengthens every life. A week may have its two days of rest."""
    first, last = replay.orders[0].time, replay.orders[-1].time
    days, period = math.floor(last / DAY) + 1, demand.period / DAY
    idle = period - days
    if idle >= 1 and not (period % 7 == 0 and idle <= 2):
        yield (
            f"The log covers {days} of the {period:.4g} days of duty.period, so {idle:.4g} days "
            f"have no lift. That makes every life {period / days:.3g} times as long as at the "
            "log's own rate: check the period."
        )
    elif last - first < _PART_OF_A_SHIFT < demand.period / 2:
        yield (
            f"The log covers only {(last - first) / 3600:.2g} h, which is taken as all the work of "
            f"{demand.period / 3600:.4g} h. If there is more, lives are shorter: set duty.period."
        )


def _work(plant: Plant, demand: Demand, traffic: ActualTraffic) -> Iterator[str]:
    queues = traffic.longest_wait > 0.05 * demand.working_time
    left_over = traffic.lifts < 0.98 * traffic.ordered - 5
    if left_over or (queues and max(traffic.utilisation) > 0.9):
        yield "The cranes cannot keep up with the orders. Lives are for the lifts that they make."
    if max(demand.payloads[0]) > (hoist := plant.crane.hoist).rated_load > 0:
        yield f"Some lifts are heavier than hoist.{'capacity' if hoist.capacity else 'payload'}."
    if idle := [f"duty.jobs[{number}]" for number in demand.idle_jobs()]:
        yield (
            f"No lift of {listing(idle)} falls within duty.period, so that damage is not in these "
            "lives. Lengthen the period."
        )
    if demand.replay:
        yield from _unfilled(demand, demand.replay)
        if demand.work.period is None and demand.period % (7 * DAY):
            yield (
                "The log's whole days are taken to repeat without rest days. Set duty.period to "
                "the calendar time that it stands for."
            )
        if demand.work.shifts or demand.work.days_per_week < 7:
            yield (
                "A log keeps its own times, so duty.shifts and days_per_week are not used. "
                "Utilisation is over the whole period, nights included."
            )
        yield from (f"duty.log: {note}" for note in demand.replay.notes)


def cautions(plant: Plant, demand: Demand, ledger: Ledger, summary: DutySummary) -> list[str]:
    work = _work(plant, demand, summary.traffic)
    return [*_model(plant, ledger, summary), *work, *plant.doubts]
