import json
import tomllib
from pathlib import Path

import jsonschema
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import cranesim
from cranesim import InputError
from cranesim.plant.loading import build
from cranesim.scenario import keys
from cranesim.scenario.fields import Number, entries
from cranesim.scenario.source import Source
from cranesim.simulation.running import peaks
from tests.support import (
    BOGIES,
    GIRDERS,
    SCENARIOS,
    SHORT,
    WORKSHOP,
    example,
    wheel_figures,
    workshop,
)

TEXT = WORKSHOP.read_text(encoding="utf-8")
NAMES = sorted(path.stem for path in SCENARIOS.glob("*.toml"))


def loaded(text, encoding="utf-8", name="crane.toml"):
    Path(name).parent.mkdir(exist_ok=True)
    Path(name).write_bytes(text.encode(encoding))
    return cranesim.load(name)


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    ("encoding", "title", "micro"),
    [
        (name, "Кран 5 т", "мкм")
        for name in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1251")
    ]
    + [("cp1252", "Brückenkran à 5 t", "µm")],
)
def test_any_encoding_gives_the_same_scenario(encoding, title, micro, line_end):
    text = TEXT.replace("5 t workshop crane, 1 mm step up on the left rail", title).replace(
        '"1 mm"', f'"1000 {micro}"'
    )
    found = loaded(text.replace("\n", line_end), encoding, "мой цех/кран 1.toml")
    assert keys.resolved(found) == keys.resolved(workshop({"title": title}))


def test_letter_case_and_a_word_processors_quotes_do_not_matter():
    text = (
        TEXT.replace("[crane]", "[Crane]")
        .replace("span =", "SPAN =")
        .replace('"left"', '"Left"')
        .replace('"16.5 m"', "“16,5 m”")
    )
    found = loaded(text.replace("self_aligning_ball", "Self-aligning ball"))
    assert keys.resolved(found) == keys.resolved(workshop())


def test_all_mistakes_come_at_once_with_file_key_cause_and_cure():
    text = (
        TEXT.replace('gap = "5 mm"', "gap = 10")
        .replace("payload =", "paylod =")
        .replace('"8.25 m"', '"20 m"')
        .replace('"130 kg"', '"130 mm"')
    )
    with pytest.raises(InputError) as refusal:
        loaded(text.replace('"chernyshenko"', '"hetrz"'))
    assert set(refusal.value.problems) == {
        'crane.toml: runway.joints[0].gap: "10" has no unit. Write "10 mm".',
        'crane.toml: hoist.paylod: there is no such key. Did you mean "payload"?',
        "crane.toml: trolley.position: at 20 m the trolley is off the span. Give 0.6 to 15.9 m.",
        'crane.toml: wheels.mass: "mm" is not a unit of mass. Use one such as "kg".',
        'crane.toml: axle_box.law: "hetrz" is not a known law. Did you mean "hertz"?',
    }


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"crane.damping_ratio": float("nan")}, "crane.damping_ratio: .* finite"),
        ({"crane.span": None}, "crane.span: this is missing"),
        ({"crane": 5}, r"crane: this must be a table"),
        ({"crane.spam": "5 m"}, '"span"'),
        ({"crane.payload": "5 t"}, "hoist.payload"),
        ({"runway.joints[4].gap": "1 mm"}, "has 1 entries"),
    ],
)
def test_a_faulty_key_or_value_is_named(change, words):
    with pytest.raises(InputError, match=words):
        workshop(change)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (
            {"crane.girders.second_moment": "2 cm^4", "solver.mode_cutoff": "50 kHz"},
            "limit of 600 modes",
        ),
        ({"solver.sample_rate": "1000 kHz", "travel.end": "1 km"}, "samples are above the limit"),
    ],
)
def test_too_large_a_run_is_refused_before_it_begins(change, words):
    with pytest.raises(InputError, match=words):
        cranesim.simulate(workshop(change))


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"span = 16.5 m", "line 1"),
        (b'a = "C:\\Users\\x"', "forward slashes"),
        (b"\x89HDF\0\1\2" + b"x" * 99, "not text"),
        (b"#" * 2_000_001, "limit of 2 MB"),
        (b"a=" + b"[" * 5000, "TOML"),
    ],
    ids=["unquoted", "backslash", "binary", "large", "deep"],
)
def test_a_file_that_is_no_scenario(content, words):
    Path("x.toml").write_bytes(content)
    with pytest.raises(InputError, match=f"x.toml: .*{words}"):
        cranesim.load("x.toml")


@pytest.mark.parametrize("name", NAMES)
def test_examples_meet_the_json_schema_and_read_back_when_resolved(name):
    schema = json.loads(json.dumps(cranesim.json_schema()))
    data = tomllib.loads((SCENARIOS / f"{name}.toml").read_text(encoding="utf-8"))
    jsonschema.validate(data, schema)
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate(data | {"cran": {}}, schema)
    resolved = keys.resolved(example(name))
    assert build(Source("resolved", resolved, SCENARIOS)).model_dump() == example(name).model_dump()


scraps = st.one_of(
    st.text(max_size=12),
    st.from_regex(
        r"-?[0-9]{1,4}([.,][0-9]{1,3})?(e-?[0-9]{1,3})? ?(m|mm|t|kg|kN/mm|deg|m\^4|/h)",
        fullmatch=True,
    ),
    st.sampled_from(["left", "rigid", "1318", "flat", "dipped", "A65", "box", "L1", "x.csv"]),
    st.floats(),
    st.integers(),
    st.booleans(),
    st.dates(),
)
junk = st.recursive(
    scraps,
    lambda inner: (
        st.lists(inner, max_size=2)
        | st.dictionaries(st.sampled_from(["side", "file", "name", "x"]), inner, max_size=2)
    ),
    max_leaves=3,
)
LISTS = ("joints", "faults", "cases", "stations", "jobs")
ALL_KEYS = [
    ".".join(f"{w}[0]" if w in LISTS and not key.endswith(w) else w for w in key.split("."))
    for key in keys.all_keys()
]


@settings(max_examples=600)
@given(
    st.sampled_from(["workshop-step", "ladle-crane", "steelworks-duty", "surveyed-runway"]),
    st.dictionaries(st.sampled_from(ALL_KEYS), junk | st.none(), min_size=1, max_size=3),
)
def test_no_value_ends_in_a_traceback(name, change):
    try:
        assert isinstance(example(name).replace(change), cranesim.Scenario)
    except InputError as refusal:
        assert all(problem.startswith(str(SCENARIOS)) for problem in refusal.problems)


@settings(max_examples=200)
@given(st.integers(0, len(TEXT)), st.integers(0, 30), st.binary(max_size=8))
def test_no_damage_to_the_text_ends_in_a_traceback(at, cut, inserted):
    content = TEXT.encode()
    Path("x.toml").write_bytes(content[:at] + inserted + content[at + cut :])
    try:
        assert isinstance(cranesim.load("x.toml"), cranesim.Scenario)
    except InputError as refusal:
        assert str(refusal).startswith("x.toml: ")


@pytest.mark.parametrize("seed", range(40))
def test_any_valid_crane_runs_to_finite_loads_or_says_why_not(seed):
    rng = np.random.default_rng(seed)
    base = workshop(
        SHORT,
        [{}, BOGIES, GIRDERS, {"runway.pad": {"stiffness": "300 kN/mm", "mass": "40 kg"}}][
            seed % 4
        ],
    )
    numbers = [
        e
        for e in entries(base)
        if isinstance(e.reader, Number) and e.value and not e.key.startswith(("solver", "travel"))
    ]
    for _ in range(6):  # each change that leaves the scenario valid is kept
        entry = numbers[rng.integers(len(numbers))]
        try:
            base = base.replace(
                {entry.key: entry.reader.write(entry.value * 10 ** rng.uniform(-2, 2))}
            )
        except InputError:
            continue
    try:
        found = peaks(base, "fast")
    except cranesim.CranesimError as error:
        assert len(str(error).split()) > 8
    else:
        json.dumps(found, allow_nan=False)
        assert np.all(wheel_figures(found, "peak") >= wheel_figures(found, "static"))
