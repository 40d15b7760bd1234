"""Keys in the words of the trade."""

from cranesim.scenario.labels import label_of, part_of
from cranesim.scenario.reference import json_schema


def test_a_label_is_the_keys_own_or_its_name_in_words():
    keys = "wheels.diameter", "crane.span", "hoist.rope_length", "duty.jobs[3].from", "crane.hat"
    assert list(map(label_of, keys)) == ["Wheel diameter", "Span", "Rope length", "From", None]
    wheels = json_schema()["properties"]["wheels"]["properties"]
    assert wheels["diameter"]["title"] == "Wheel diameter"


def test_a_key_lies_in_a_part():
    assert part_of("crane.loaded_mass") == "Bridge"
    assert part_of("runway.joints[1].gap") == "Joint 2"
    assert part_of("runway.girders.plates.height") == "Runway girders: plates"
    assert part_of("crane.end_carriages.second_moment") == "Bridge: end carriages"
