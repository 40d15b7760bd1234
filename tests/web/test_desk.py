"""The page's state, without a browser."""

import base64
import json
import re

import numpy as np
import pytest

import cranesim
from cranesim.display import Display
from cranesim.scenario import keys
from cranesim.scenario.examples import examples
from cranesim.web import desk as desks
from cranesim.web import form
from cranesim.web.desk import Desk
from cranesim.web.paper import Paper

WORKSHOP = examples()["workshop-step"]


@pytest.fixture
def desk():
    return Desk(Paper.from_disk(WORKSHOP))


def values(packed):
    return np.frombuffer(base64.b64decode(packed["bdata"]))


def test_the_form_has_every_key_once():
    def one_entry_each(table):
        inner = {name: keys.table_of(field) for name, field in keys.fields_of(table).items()}
        return {
            name: [one_entry_each(own)] if many else one_entry_each(own)
            for name, (own, many) in inner.items()
            if own
        }

    sheet, rest = form.layout(one_entry_each(cranesim.Scenario), Display())
    shown = [key.replace("[0]", "") for key in form.keys_of([*sheet, *rest])]
    every = list(keys.all_keys())
    tables = {key.rpartition(".")[0] for key in every}
    assert sorted(shown) == sorted(set(every) - tables)


@pytest.mark.parametrize("system", ["metric", "us"])
@pytest.mark.parametrize("example", ["data-sheet", "workshop-step"])
def test_both_ends_of_every_slider_are_sound_input(example, system):
    desk = Desk(Paper.from_disk(examples()[example]))
    desk.display, sliders = Display(system), None
    for slider in desk.state()["sliders"]:
        for stop in (slider.stops[0], slider.stops[-1], slider.stops[slider.at]):
            desk.edit({slider.key: stop}, sliding=True)
            assert desk.now.problems == ()
            ranges = [own.stops for own in desk.state()["sliders"]]
            assert ranges == (sliders or ranges), "a range moved during a drag"
            sliders = ranges


def test_thinned_histories_keep_their_peaks(desk):
    whole = cranesim.simulate(cranesim.load(WORKSHOP), "fast")
    graphs = desk.answer()["run"]["graphs"]
    for name, variable in (("wheels", "wheel_force"), ("girders", "girder_moment")):
        for curve, full in zip(graphs[name]["curves"], whole[variable].T / 1e3, strict=False):
            thin = values(curve["y"])
            assert len(thin) < len(full) / 5
            assert (thin.max(), thin.min()) == pytest.approx((full.max(), full.min()), rel=1e-6)
    marked = values(graphs["wheels"]["curves"][-1]["y"])
    assert marked == pytest.approx([whole.summary()["worst"]["peak"] / 1e3])


def test_the_balls_loads_add_up_to_the_marked_peak(desk):
    """Equilibrium: two rows, each ball's load resolved through the contact angle of 8.5 deg."""
    graphs = desk.answer()["run"]["graphs"]
    balls, peak = graphs["elements"]["curves"][1], graphs["spring"]["curves"][-1]
    along = values(balls["y"]) @ np.cos(np.radians(values(balls["x"])))
    assert 2 * along * np.cos(np.radians(8.5)) == pytest.approx(values(peak["y"])[0])


def test_only_the_newest_input_is_run_and_one_that_is_overtaken_stops(desk, monkeypatch):
    steps = []

    def simulate(scenario, solver, progress):
        steps.append(scenario.runway.joints[0].step)
        if solver is None:
            desk.edit({"runway.joints[0].step": "0.5 mm"})
        return cranesim.simulate(scenario, solver, progress=progress)

    monkeypatch.setattr(desks, "simulate", simulate)
    for step in ("2 mm", "3 mm", "4 mm"):
        desk.edit({"runway.joints[0].step": step}, sliding=True)
    desk.answer(), desk.answer()
    assert steps == [0.004]
    assert desk.answer(final=True)["run"]["solver"] == "fast"
    assert desk.answer()["revision"] == desk.now.number and steps == [0.004, 0.004, 0.0005]


def test_text_that_is_not_toml_is_kept_and_the_answer_falls_behind(desk):
    desk.answer()
    desk.write("span = ")
    assert desk.text() == "span = " and "not valid TOML" in desk.state()["problems"][0]["text"]
    assert desk.answer()["revision"] < desk.now.number
    with pytest.raises(cranesim.InputError, match="Mend that first"):
        desk.edit({"crane.span": "20 m"})


@pytest.mark.parametrize(
    "changes",
    [
        {"axle_box.law": "rigid", "hoist.payload": "0 t", "hoist.hook_mass": "0 t"},
        {"runway.joints[0]": "", "travel.end": "1 m"},
        {"runway.joints[0].kind": "welded", "runway.joints[0].length": "0.2 m"}
        | {"runway.joints[0].gap": "", "runway.joints[0].height": "0.3 mm"},
        {"runway.joints[0].side": "both", "crane.underhung": "true", "axle_box.law": "hertz"},
    ],
    ids=["rigid and empty", "no joint", "welded", "underhung"],
)
def test_unusual_cranes_are_drawn(desk, changes):
    desk.edit(changes)
    answer = desk.answer()
    assert (desk.now.problems, answer["problems"]) == ((), [])
    text = json.dumps([answer, desk.state()], default=vars, allow_nan=False)
    assert re.search(r'"plan": \{"parts"', text)
