"""A data sheet is enough. Expected loads are by the lever rule, or from the sheets themselves."""

import numpy as np
import pytest
from pytest import approx

import cranesim
from cranesim import InputError
from cranesim.checks.envelope import runway_envelope
from cranesim.plant.estimating import rules
from cranesim.plant.loading import plant_of
from cranesim.simulation.running import run_summary
from tests.sheets import public, sheet, table
from tests.support import SCENARIOS, G, example, stand, workshop

KIP = 4448.2216152605
CRANES = table("cranes.csv")
NO_APPROACH = {"trolley.approach_left": None, "trolley.approach_right": None}
IS_875 = {
    "crane.span": "16 m",
    "crane.wheelbase": "3.5 m",
    "crane.mass": "200 kN",
    "trolley.mass": "50 kN",
    "trolley.approach_left": "1 m",
    "trolley.approach_right": "1 m",
    "hoist.capacity": "250 kN",
}
US = NO_APPROACH | {
    "crane.wheelbase": "12 ft",
    "crane.mass": "57.2 kip",
    "trolley.mass": "10.6 kip",
    "hoist.capacity": "40 kip",
    "wheels.max_load": "38.1 kip",
}
BOX = {
    "shape": "box",
    "height": "1100 mm",
    "flange_width": "450 mm",
    "flange_thickness": "10 mm",
    "web_thickness": "6 mm",
}


def crane(*changes):
    return plant_of(sheet(*changes)).crane


def doubts(*changes):
    return " ".join(plant_of(sheet(*changes)).doubts)


def test_the_is_875_example_typed_in_kilonewtons():
    summary = run_summary(sheet(IS_875), "fast")
    assert summary.crane.max_wheel_load == approx(190.625e3)
    assert summary.wheels["L1"].static == approx(190.625e3, rel=1e-6)
    assert summary.warnings == ()
    assert {c.wheel for c in summary.joints[0].crossings} == {"L1", "L2"}


@pytest.mark.parametrize("span", ["30 ft", "60 ft", "110 ft"])
def test_the_us_example_finds_its_approach_on_any_span(span):
    own = crane(US, {"crane.span": span})
    assert own.max_wheel_load == approx(38.1 * KIP)
    assert own.trolley.approach_left / own.span == approx(1 - (38.1 - 14.3) / 25.3)
    assert doubts(US, {"crane.span": span}) == ""


@pytest.mark.parametrize(
    ("keys", "span", "moment"), [(IS_875, "6.5 m", 330.9e3), (US, "30 ft", 365.8 * KIP * 0.3048)]
)
def test_the_examples_envelopes_on_girders_known_by_their_span(keys, span, moment):
    scenario = sheet(keys, {"runway.girders.span": span, "travel.speed": "120 m/min"})
    plant = plant_of(scenario)
    found = runway_envelope(plant, [(plant, run_summary(scenario, "fast"))])
    assert found.moment_peak == approx(moment, rel=1e-3)
    assert found.deflection_peak == approx(scenario.runway.girders.span / 600, rel=0.02)


@pytest.mark.parametrize("text", ["117.6798 kN", "12 tf", "12000 kgf", "26.455471 kip"])
def test_a_weight_will_do_for_a_mass(text):
    assert crane({"crane.mass": text}).bridge_mass == approx(12e3)
    assert sheet({"wheels.max_load": "9.2 t"}).wheels.max_load == approx(9200 * G)


@pytest.mark.parametrize("row", CRANES, ids=lambda row: row["id"])
def test_public_sheets_as_they_stand(row):
    plant = plant_of(public(row))
    own = plant.crane
    assert own.axle_box.spring.force(1e-3) > 0
    if row["bridge_mass_t"]:
        assert own.bridge_mass == approx(1e3 * float(row["bridge_mass_t"]), rel=1e-12)
    met = own.max_wheel_load / (1e3 * float(row["max_wheel_load_kN"] or "nan"))
    assert (abs(met - 1) > 0.01) == any("wheels.max_load" in text for text in plant.doubts)
    if row["hook_approach_m"]:
        assert own.trolley.approach_left == float(row["hook_approach_m"])
    elif met < 0.99:  # no approach is close enough for the load that the sheet gives
        assert own.trolley.approach_left == 0
    assert all(estimate.basis for estimate in plant.own_estimates)


@pytest.mark.parametrize(
    "keys",
    [
        {"crane.girders.mass_per_length": "200 kg/m"},
        {"crane.girders.plates": BOX},
        {"crane.girders.plates": BOX, "crane.end_carriages.section": "HEB 300"},
        {"crane.girders.second_moment": "4e-3 m^4", "wheels.mass": "100 kg"},
        {
            "crane.girders.mass_per_length": "200 kg/m",
            "crane.end_carriages.mass_per_length": "1 kN/m",
        },
        {"crane.girders.count": 1},
        {"crane.masses": [{"mass": "1.5 t", "position": "20 m", "girder": "G1"}]},
        {"wheels.bogie_wheelbase": "0.8 m"},
        {"wheels.bogie_wheelbase": "0.8 m", "wheels.bogie_mass": "300 kg"},
        {"crane.wheelbase": None, "wheels.spacings": ["0.6 m"] * 7},
        {"crane.underhung": True, "runway.rail": None},
        {"crane.mass": None, "crane.total_mass": "15.8 t"},
        {"trolley.mass": None, "crane.total_mass": "15.8 t"},
    ],
)
def test_given_masses_are_met_exactly(keys):
    scenario = sheet(keys)
    own = plant_of(scenario).crane
    assert (own.bridge_mass, own.trolley.mass) == approx((13.4e3, 2.4e3), rel=1e-12)
    standing = stand(scenario)
    loads = standing.rest.outputs[list(standing.model.wheels.force.columns)]
    assert loads.sum() == approx(25.8e3 * G)
    assert not {estimate.key for estimate in plant_of(scenario).own_estimates} & set(keys) - {
        key for key, value in keys.items() if value is None
    }


@pytest.mark.parametrize(
    "missing",
    [
        ["crane.mass"],
        ["trolley.mass"],
        ["crane.mass", "trolley.mass"],
        [*NO_APPROACH],
        ["trolley.approach_right"],
        ["crane.mass", *NO_APPROACH],
        ["crane.mass", "trolley.mass", *NO_APPROACH],
    ],
)
def test_the_makers_wheel_load_stands_in(missing):
    keys = dict.fromkeys(missing) | {"wheels.max_load": "92 kN"}
    assert crane(keys).max_wheel_load == approx(92e3)
    assert doubts(keys) == ""


def test_a_wheel_load_that_cannot_be_met_or_disagrees():
    high, low = ({"wheels.max_load": load} | NO_APPROACH for load in ("120 kN", "40 kN"))
    assert (crane(high).trolley.approach_left, crane(low).trolley.approach_left) == (0, 11.25)
    assert "no possible approach or mass" in doubts(high)
    assert "no possible approach or mass" in doubts(low)
    assert "disagrees" in doubts({"wheels.max_load": "100 kN"})
    assert crane({"wheels.max_load": "100 kN"}).bridge_mass == approx(13.4e3)


def test_the_trolley_and_the_joint_take_the_heavier_rail():
    for keys in (
        {"trolley.approach_right": "0.8 m"},
        {"trolley.position": "15 m"},
        {"crane.masses": [{"mass": "1 t", "position": "20 m"}]},
    ):
        plant = plant_of(sheet(keys))
        assert plant.runway.joints[0].side == "right"
        assert plant.crane.trolley.position > 11.25
    assert crane({"trolley.approach_right": None}).trolley.approach_right == 1.2


@pytest.mark.parametrize("keys", [{}, {"hoist.capacity": None, "hoist.payload": "10 t"}])
def test_it_is_the_same_crane_in_every_load_case(keys):
    loaded = sheet(keys, NO_APPROACH, {"wheels.max_load": "90 kN"})
    case = {"hoist.payload": "0 t", "trolley.position": "21 m", "travel.speed": "2 m/s"}
    case |= {"travel.start": "9 m", "travel.end": "-1 m"}
    first = plant_of(loaded)
    for more in ({}, {"axle_box.stiffness_factor": 0.5}):  # the second makes them anew
        second = plant_of(loaded.replace(case | more))
        assert second.own_estimates == first.own_estimates
        assert second.runway.joints == first.runway.joints
        assert second.crane.max_wheel_load == approx(90e3)


def test_an_empty_hook_on_the_command_line_keeps_the_crane(tmp_path):
    file = tmp_path / "crane.toml"
    file.write_text((SCENARIOS / "data-sheet.toml").read_text().replace("capacity", "payload"))
    empty = plant_of(cranesim.load(file, {"hoist.payload": "0 t"})).crane
    assert (empty.girders, empty.hoist.payload) == (crane().girders, 0)


def test_a_stored_result_keeps_its_estimates_when_the_rules_change(tmp_path, monkeypatch):
    scenario = sheet()
    cranesim.simulate(scenario, "fast", output=tmp_path / "run.h5")
    monkeypatch.setitem(rules.STIFFNESS_RATIOS, 2, 500.0)
    assert crane().girders != plant_of(scenario).crane.girders
    stored = cranesim.open_result(tmp_path / "run.h5").scenario
    assert plant_of(stored).filled == plant_of(scenario).filled
    again = plant_of(stored.replace({"hoist.payload": "1 t"}))
    assert again.crane.girders == plant_of(scenario).crane.girders


def test_a_whole_scenario_has_nothing_filled_in():
    for name in ("workshop-step", "workshop-drop", "ladle-crane", "steelworks-duty"):
        assert example(name).source.filled == ()
    assert [own.key for own in plant_of(workshop({"wheels.mass": None})).own_estimates] == [
        "wheels.mass"
    ]


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"crane.mass": "13.4 kg"}, "crane.mass: .* too light"),
        ({"crane.girders.mass_per_length": "400 kg/m"}, "crane.mass: .* too light"),
        ({"crane.total_mass": "20 t"}, "crane.total_mass: .* 15800 kg"),
        ({"crane.mass": None, "crane.total_mass": "2 t"}, "it includes trolley.mass"),
        ({"hoist.capacity": None}, "hoist.capacity: this is missing"),
        ({"hoist": {"capacty": "10 t"}}, "hoist.capacty: there is no such key"),
        ({"crane.span": "22.5 kg"}, "crane.span"),
        ({"crane.girders.plates.shape": "box", "crane.mass": "5 m"}, "height: this is missing"),
        ({"runway.rail": None}, "runway.rail"),
        ({"runway.joints[1].gap": "4 mm"}, r"joints\[1\].position: this is missing"),
        ({"trolley.approach_left": "30 m"}, "off the span"),
    ],
)
def test_mistakes_are_refused_and_not_estimated_over(keys, words):
    with pytest.raises(InputError, match=words) as refusal:
        sheet(keys)
    assert not any("second_moment" in own or "axle_box" in own for own in refusal.value.problems)


def test_a_start_and_a_stop_still_meet_the_joint_at_speed():
    summary = run_summary(sheet({"travel.acceleration": "0.3 m/s^2"}), "fast")
    assert summary.joints[0].speed == approx(1.0)
    assert "hoist.suspension_height" in {own.key for own in summary.estimates}


@pytest.mark.parametrize(
    ("rule", "column", "unit", "least", "most"),
    [
        (rules.BRIDGE_MASS, "bridge_mass_t", 1e3, 0.51, 2.3),
        (rules.TROLLEY_MASS, "trolley_mass_t", 1e3, 0.48, 5.5),
        (rules.WHEELBASE, "wheelbase_m", 1, 0.80, 1.54),
    ],
)
def test_the_rules_miss_the_public_cranes_as_the_manual_says(rule, column, unit, least, most):
    misses = np.array(
        [
            rule(1e3 * float(row["capacity_t"]), float(row["span_m"])) / (unit * float(row[column]))
            for row in CRANES
            if row[column]
        ]
    )
    assert np.log(misses).mean() == approx(0, abs=0.01)
    assert (misses.min(), misses.max()) == approx((least, most), rel=0.01)
    assert np.mean(np.abs(np.log(misses)) < np.log(rule.spread)) > 0.9


def test_wheels_and_boxes_miss_the_makers_as_the_manual_says():
    for row, group in zip(table("wheel-groups.csv"), rules.WHEEL_GROUPS, strict=True):
        diameter, load, mass = map(float, row.values())
        assert group == approx((diameter / 1e3, 1e3 * load))
        assert 0.80 < rules.group_mass(diameter / 1e3) / mass < 1.15
    for row in CRANES:
        for part in (part for part in ("girder", "carriage") if row[f"{part}_I_cm4"]):
            box = rules.box_of(float(row[f"{part}_I_cm4"]) / 1e8)
            assert box.depth == approx(float(row[f"{part}_depth_mm"]) / 1e3, rel=0.06)
            assert box.mass_per_length == approx(float(row[f"{part}_kg_per_m"]), rel=0.12)
