"""Checks across keys."""

import pytest

from cranesim import InputError
from tests.support import BOGIES, workshop


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"runway.joints[0].gap": "400 mm"}, r"joints\[0\].gap: the wheel would fall in"),
        (
            {"runway.joints[1]": {"side": "both", "position": "2.003 m", "gap": "4 mm"}},
            r"joints\[1\].position: .* overlaps runway.joints\[0\]",
        ),
        ({"runway.joints[0].kind": "dipped"}, r"joints\[0\].depth: this is missing"),
        ({"runway.joints[0].depth": "1 mm"}, 'kind = "plain" does not take it'),
        (
            {"axle_box.bearing.elements_per_row": 30},
            "axle_box.bearing.elements_per_row: 30 elements do not fit",
        ),
        ({"axle_box.bearing": "22216"}, "axle_box.law: .* does not cover a spherical_roller"),
        ({"axle_box.law": "linear"}, "axle_box.stiffness"),
        ({"crane.girders.spacing": "4 m"}, "crane.girders.spacing"),
        ({"runway.rail": "A66"}, '"A65"'),
        ({"travel.end": "0 m"}, "travel.end"),
        ({"travel.acceleration": "0.2 m/s^2"}, "hoist.rope_length: this is missing"),
        (
            {"wheels.faults": [{"wheel": "L3", "kind": "offset", "height": "1 mm"}]},
            r"faults\[0\].wheel",
        ),
        (BOGIES | {"wheels.bogie_wheelbase": "0.3 m"}, "would overlap"),
        ({"trolley.approach_left": "9 m", "trolley.approach_right": "9 m"}, "approaches cross"),
        ({"travel.end": "50 km"}, "limit of 5000 m"),
        ({"travel.speed": "0.1 mm/s"}, "limit of 20000 s"),
        ({"runway.pattern": {"rail_length": "0.5 m", "end": "90 km"}}, "limit of 10000"),
    ],
)
def test_an_impossible_scenario_names_its_key(change, words):
    with pytest.raises(InputError, match=words):
        workshop(change)


@pytest.mark.parametrize(
    "change",
    [
        {"axle_box.damping": "5 kg", "axle_box.law": "hetrz"},
        {"runway.joints[0].position": "2 kg", "runway.joints[0].gap": "400 mm"},
        {"hoist.payload": "5 m", "runway.rail": "A66"},
        {"crane.girders.second_moment": "1 m", "crane.end_carriages.second_moment": "1 m"},
    ],
)
def test_one_mistake_hides_no_other(change):
    with pytest.raises(InputError) as refusal:
        workshop(change)
    assert {problem.split(": ")[1] for problem in refusal.value.problems} == set(change)
