"""A stored result opens and reports, though it holds an input that is now refused."""

import json
import shutil

import h5py
import numpy as np
import pytest

import cranesim
from cranesim import InputError
from tests.reading.habits import SAMPLES
from tests.support import ROOT, command


def stored(kind, change, content=None):
    """A result of release 0.1, as if `change` had been typed and `content` had been its file."""
    shutil.copy(ROOT / f"tests/fixtures/format-1/{kind}.h5", "old.h5")
    with h5py.File("old.h5", "r+") as file:
        inputs = file["inputs"]
        keys = json.loads(inputs.attrs["keys"])
        change(keys)
        inputs.attrs["keys"] = json.dumps(keys)
        if content:
            name = inputs.pop("file_0").attrs["name"] if len(inputs) else "log.csv"
            inputs.create_dataset("file_0", data=np.frombuffer(content, np.uint8)).attrs["name"] = (
                name
            )
    return cranesim.open_result("old.h5")


def with_log(keys):
    keys["duty"] |= {"jobs": [], "log": {"file": "log.csv"}}


CASES = {
    "25/5 t": ("run", lambda keys: keys["hoist"].update(payload="25/5 t")),
    "never calculated": ("run", lambda keys: None, (SAMPLES / "survey-formulas.xlsx").read_bytes()),
    "date_order": ("duty", with_log, b"time,from,to,payload [t]\n26-03-02 06:00,pit,wagon,4\n"),
}


@pytest.mark.parametrize("words", CASES)
def test_it_opens_reports_and_warns_but_is_not_run_again(words):
    result = stored(*CASES[words])
    assert result.scenario.hoist.payload == (5000 if result.kind == "run" else 4000)
    for line in (["show"], ["plot"], ["export"], ["export", "-o", "a.xlsx"]):
        assert command(*line, "old.h5").exit_code == 0
    found = cranesim.write_report("old.h5", "old.html")
    assert "now refused" in found["warnings"][0] and words in found["warnings"][0]
    assert cranesim.open_result(result.save("copy.h5")).summary() == result.summary()
    with pytest.raises(InputError, match=words):
        cranesim.simulate(result.scenario, "fast")
