import math
from itertools import pairwise
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import cranesim
from cranesim.checks.fatigue import rainflow, repeated_residue
from cranesim.plant.loading import plant_of
from cranesim.results.codec import to_json
from cranesim.studies.duty.orders import demand_of
from cranesim.studies.duty.study import bay_of, drives_of
from cranesim.studies.duty.traffic import Traffic
from tests.support import G, example

SHUTTLE = {
    "duty.shifts": None,
    "duty.days_per_week": 7,
    "duty.period": "10 h",
    "duty.stations": [{"name": "a", "position": "0 m"}, {"name": "b", "position": "20 m"}],
    "duty.jobs": [
        {"from": "a", "to": "b", "rate": "6 /h", "payload": "4 t", "arrivals": "regular"}
    ],
}


def crane(*changes):
    return example("steelworks-duty").replace(
        {k: v for change in (SHUTTLE, *changes) for k, v in change.items()}
    )


def duty(*changes):
    return cranesim.duty(crane(*changes), jobs=1).summary()


def cycles(scenario):
    plant = plant_of(scenario)
    return list(bay_of(demand_of(plant.work), drives_of(plant, plant.work)).cycles())


def step(millimetres):
    return {"runway.joints": [{"side": "left", "position": "10 m", "step": f"{millimetres} mm"}]}


def test_one_crane_meets_the_m_d_1_queue():
    job = {"from": "a", "to": "b", "rate": "15 /h", "payload": "4 t"}
    traffic = Traffic(1)
    traffic.add(cycles(crane({"duty.jobs": [job], "duty.period": "200 days"})))
    service = 2 * (20 / 1 + 1 / 0.25) + 2 * (15 + 2 * 5 / 0.5)
    load, found = service * 15 / 3600, to_json(traffic.summary(200 * 86400))
    assert found["utilisation"] == [approx(load, rel=0.02)]
    assert found["mean_wait"] == approx(load * service / (2 * (1 - load)), rel=0.04)


def test_shifts_set_the_working_time_and_a_seed_the_draws():
    job = {
        "from": "a",
        "to": "b",
        "rate": "6 /h",
        "payload": ["1 t", "4 t"],
        "distribution": "triangular",
    }
    week = {
        "duty.jobs": [job],
        "duty.period": "10 weeks",
        "duty.shifts": ["22:00-06:00", "05:00-09:30"],
        "duty.days_per_week": 5,
    }
    found = cycles(crane(week))
    assert len(found) == approx(6 * 11.5 * 50, rel=0.05)
    assert np.std([cycle.order.payload for cycle in found]) == approx(
        3000 / math.sqrt(24), rel=0.04
    )
    assert found == cycles(crane(week)) != cycles(crane(week, {"duty.seed": 2}))


@pytest.mark.parametrize("count", [2, 4])
def test_cranes_never_overlap_and_serve_every_order(count):
    stations = [{"name": f"s{x}", "position": f"{x} m"} for x in (0, 4, 25, 31, 60)]
    jobs = [
        {"from": a["name"], "to": b["name"], "rate": "1 /h", "payload": "1 t"}
        for a in stations
        for b in stations
        if a != b
    ]
    scenario = crane(
        {
            "duty.stations": stations,
            "duty.jobs": jobs,
            "duty.cranes": count,
            "duty.separation": "7 m",
            "duty.period": "20 h",
        }
    )
    found, times = cycles(scenario), np.arange(0, 72000, 0.5)
    positions = np.array([np.full(len(times), 7.0 * number) for number in range(count)])

    def travel(own, start, first, last):
        ramp = min(4, math.sqrt(abs(last - first) / 0.25))
        whole = ramp + abs(last - first) / max(0.25 * ramp, 1e-9)
        t = np.clip(times[times >= start] - start, 0, whole)
        gone = 0.125 * (t**2 - np.maximum(t - ramp, 0) ** 2 - np.maximum(t - whole + ramp, 0) ** 2)
        own[times >= start] = first + math.copysign(1, last - first) * gone
        return start + whole

    for cycle in sorted(found, key=lambda cycle: cycle.start):
        arrival = travel(
            positions[cycle.crane], cycle.start, cycle.parked.position, cycle.origin.position
        )
        if cycle.order:
            travel(
                positions[cycle.crane],
                arrival + 35,
                cycle.origin.position,
                cycle.order.destination.position,
            )
    assert np.diff(positions, axis=0).min() >= 7 - 1e-6
    assert np.abs(np.diff(positions)).max() <= 0.5 + 1e-6  # nor do they jump
    served = {cycle.order for cycle in found if cycle.order}
    assert served >= {
        order for order in demand_of(plant_of(scenario).work).orders() if order.time < 70000
    }
    assert len({cycle.crane for cycle in found if cycle.order}) == count


def test_a_perfect_runway_by_hand():
    found = duty({"runway.joints": None, "crane.girders.detail_category": "12 MPa"})
    girder, bearings, wheels = found["parts"].values()
    swing = 4000 * G / 2 * (17.5 - 1.5) / 4 / 6.6e-3
    assert (
        girder["life"]
        == girder["life_on_perfect_runway"]
        == approx(600 * 2e6 * (12e6 / swing) ** 3, rel=1e-6)
    )
    assert girder["joints_share"] == bearings["joints_share"] == wheels["joints_share"] == 0
    # 60 loaded trips and 59 empty ones, of 20 m each.
    loads, turns = 66210 - np.array([0, 1000 * G]), np.array([60, 59]) * 20 / (math.pi * 0.315)
    rating = cranesim.simulate(
        example("steelworks-step").replace({"travel.end": "1 mm"}), "fast"
    ).summary()["axle_box"]["bearing"]["dynamic_rating"]
    assert bearings["life"] == approx(
        36000 * 1e6 / (turns @ ((loads - 70 * G) / 2 / rating) ** (10 / 3)), rel=1e-3
    )
    reference = 675**2 * math.pi * 315 * 50 * 0.91 / 210e3 / 1.1
    assert wheels["life"] == approx(
        36000 * 6.4e6 / (turns @ (loads / reference) ** (10 / 3)), rel=1e-3
    )
    assert girder["duty_class"] == "S7"  # a million equal cycles: λ = 0.807


def test_crossings_of_a_fixed_route_and_a_rising_step():
    found = [duty(step(size)) for size in (0.5, 1, 2)]
    assert [own["traffic"]["crossings"] for own in found] == [2 * 119] * 3
    for figure in ("largest_range", "equivalent_range"):
        assert all(
            a["parts"]["girder"][figure] < b["parts"]["girder"][figure] for a, b in pairwise(found)
        )
    worst = found[-1]
    assert worst["parts"]["girder"]["life"] is None  # all below the cut-off
    assert worst["joints"][0]["share"]["wheels"] == approx(worst["parts"]["wheels"]["joints_share"])
    assert (
        0 < worst["slower"]["share_without_cut_off"] < worst["joints"][0]["share_without_cut_off"]
    )
    assert worst["slower"]["traffic"]["cycle_time"] > worst["traffic"]["cycle_time"]
    assert 0 < worst["interpolation_error"]["stress_range"]["rms"] < 0.1
    assert worst["parts"]["bearings"]["static_safety"] == approx(
        272.1e3 / (91997 / 2), rel=0.03
    )  # the reference's peak


def test_lift_off_and_a_ramps_blow_are_not_lost():
    assert "Lift-off" in " ".join(duty(step(2), {"wheels.bogie_wheelbase": "0.8 m"})["warnings"])
    ramp = {
        "wheels.diameter": "630 mm",
        "runway.joints": [
            {"side": "left", "position": "10 m", "step": "3 mm", "kind": "ramp", "length": "40 mm"}
        ],
    }
    direct = cranesim.simulate(crane(ramp, {"travel.end": "13 m"}), "fast").summary()
    assert duty(ramp)["parts"]["bearings"]["static_safety"] == approx(
        min(w["static_safety"] for w in direct["wheels"].values()), rel=0.02
    )


LIFTS = [
    (0, 20, 4.0),
    (20, 8, 1.3),
    (8, 27, 2.9),
    (20, 0, 3.4),
    (27, 0, 0.7),
    (0, 8, 2.2),
    (8, 20, 3.8),
    (27, 20, 1.8),
    (0, 27, 2.5),
    (20, 8, 3.1),
]


def directly(scenario):
    """Every trip simulated whole, with its start and stop. Gives Σ range³ for the worse girder."""
    heights = {
        "crane.centre_of_mass_height": "0 m",
        "trolley.centre_of_mass_height": "0 m",
        "hoist.suspension_height": "0 m",
        "hoist.rope_length": "5 m",
    }
    parts, at = [], 0
    for origin, destination, tonnes in LIFTS:
        for start, end, payload in ((at, origin, 0), (origin, destination, tonnes)):
            travel = {
                "speed": "1 m/s",
                "start": f"{start} m",
                "end": f"{end if end != start else end + 1e-3} m",
                "acceleration": "0.25 m/s^2",
                "settling_time": "6 s",
            }
            trip = scenario.replace(
                heights
                | {"travel": travel, "hoist.payload": f"{payload} t", "solver.sample_rate": "2 kHz"}
            )
            parts.append(cranesim.simulate(trip, "fast")["girder_stress"].astype(float))
        at = destination
    counts = [rainflow(np.ascontiguousarray(history)) for history in np.vstack(parts).T]
    return max(
        np.sum(np.append(ranges, repeated_residue(residue)) ** 3) for ranges, residue in counts
    )


def test_the_table_meets_the_direct_simulation_of_every_trip():
    rows = "".join(
        f"2026-03-02 06:{5 * number:02d},{a},{b},{tonnes}\n"
        for number, (a, b, tonnes) in enumerate(LIFTS)
    )
    Path("log.csv").write_text("time,from [m],to [m],payload [t]\n" + rows)
    joints = [
        {
            "side": "left",
            "position": "5.5 m",
            "gap": "6 mm",
            "step": "2 mm",
        },  # met slowly near a station
        {"side": "both", "position": "14 m", "gap": "8 mm", "step": "-1 mm"},  # two impacts at once
        {
            "side": "right",
            "position": "17.72 m",
            "gap": "3 mm",
            "step": "1.5 mm",
        },  # all but at once
    ]
    scenario = crane(
        {
            "duty.jobs": None,
            "duty.log": str(Path("log.csv").absolute()),
            "duty.period": "1 day",
            "runway.joints": joints,
        }
    )
    girder = cranesim.duty(scenario, jobs=1).summary()["parts"]["girder"]
    rough, smooth = (
        np.cbrt(directly(own) * 20 * 365.25 / 2e6)
        for own in (scenario, scenario.replace({"runway.joints": None}))
    )
    assert girder["equivalent_range_on_perfect_runway"] == approx(smooth, rel=1e-3)
    assert girder["equivalent_range"] == approx(rough, rel=0.03)
    assert girder["equivalent_range"] - smooth == approx(rough - smooth, rel=0.2)


def test_the_sampling_error_covers_other_seeds():
    job = {"from": "a", "to": "b", "rate": "6 /h", "payload": ["1 t", "4 t"]}
    runs = [
        duty(
            {"runway.joints": None, "duty.jobs": [job], "duty.period": "4 days", "duty.seed": seed}
        )["parts"]["bearings"]
        for seed in range(12)
    ]
    damages = [run["damage"] for run in runs]
    assert np.mean([run["uncertainty"] for run in runs]) == approx(
        2.26 * np.std(damages, ddof=1) / np.mean(damages), rel=0.4
    )


def test_a_rate_per_day_is_refused_as_ambiguous():
    with pytest.raises(cranesim.InputError, match=r"jobs\[0\].rate: .*ambiguous"):
        crane({"duty.jobs[0].rate": "80 /day"})
    assert crane({"duty.jobs[0].rate": "0.1 /min"}).duty.jobs[0].rate == approx(6 / 3600)


def test_a_logs_nights_are_no_scatter_but_a_mistyped_year_gets_a_warning():
    rows = [f"2026-03-0{day} {hour}:00,a,b,4" for day in (2, 3, 4, 5) for hour in range(10, 20)]

    def replayed(rows):
        Path("log.csv").write_text("\n".join(["time,from,to,payload [t]", *rows]))
        log = str(Path("log.csv").absolute())
        return duty(dict.fromkeys(["duty.jobs", "duty.period", "runway.joints"]), {"duty.log": log})

    regular, mistyped = replayed(rows), replayed([*rows, "2027-03-05 20:00,a,b,4"])
    assert regular["parts"]["wheels"]["uncertainty"] < 0.05
    assert "no lift falls" not in " ".join(regular["warnings"])
    assert "365 days between rows 41 and 42" in " ".join(mistyped["warnings"])
