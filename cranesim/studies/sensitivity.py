"""How much the axle box's stiffness matters, or how much each of several keys does."""

import math
from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from cranesim import units
from cranesim.base import FloatArray, Json
from cranesim.errors import InputError
from cranesim.files import PathLike
from cranesim.plant.loading import plant_of
from cranesim.results import Result
from cranesim.results.hdf5 import Variable
from cranesim.results.summaries.indices import Indices, IndicesSummary, KeyRange
from cranesim.results.summaries.sensitivity import BestPad, SensitivitySummary
from cranesim.scenario import Scenario
from cranesim.scenario.fields import Choice, Number
from cranesim.scenario.overrides import changed
from cranesim.studies import indices
from cranesim.studies.axes import Key, Range, find_key, parse_range
from cranesim.studies.case_list import usual_cases
from cranesim.studies.measures import MAIN, MEASURES, measure_of
from cranesim.studies.runner import Counter, Study, studying

_FACTORS = np.logspace(-2, 2, 17).tolist()
_NUDGE = 1.1
_PAD = "axle_box.pad_stiffness"


def _figures(study: Study, case: Json) -> dict[str, float]:
    summary = study.summary(case)
    return {name: measure_of(name, summary) for name in MAIN}


def _errors(study: Study, case: Json) -> dict[str, float]:
    """How far each figure is from the scenario's own, as a share of that."""
    own, other = _figures(study, {}), _figures(study, case)
    return {name: other[name] / own[name] - 1 if own[name] else 0.0 for name in MAIN}


def _linear_case(study: Study, mean_load: float) -> Json:
    """The bearing's tangent at the mean static load, without clearance."""
    spring = plant_of(study.scenario.replace({_PAD: None})).crane.axle_box.spring
    assert spring is not None
    tangent = spring.tangent_stiffness(spring.deflection(mean_load))
    keys = {
        "law": "linear",
        "stiffness": f"{tangent:.6g} N/m",
        "clearance": "0 m",
        "stiffness_factor": 1,
        "table": None,
    }
    return {f"axle_box.{name}": value for name, value in keys.items()}


def _in_other_cases(study: Study, pad: BestPad, values: Json) -> BestPad:
    """A pad that suits one payload and trolley position gives further under a heavier wheel."""
    cases = {name: own | values for name, own in usual_cases(study.plant)}
    study.run(cases.values)
    deflection, name = max(
        (measure_of("axle_box_deflection", study.summary(own)), name) for name, own in cases.items()
    )
    return replace(pad, greatest_deflection=deflection, greatest_case=name)


def _best_pad(study: Study, mean_load: float, most: float) -> tuple[BestPad, dict[str, Variable]]:
    def case(stiffness: float) -> Json:
        return {_PAD: f"{stiffness:.6g} N/m"}

    def tried(stiffnesses: list[float]) -> dict[float, tuple[float, float]]:
        study.run(lambda: map(case, stiffnesses))
        summaries = {stiffness: study.summary(case(stiffness)) for stiffness in stiffnesses}
        return {
            k: (measure_of("axle_box_peak", s), measure_of("axle_box_deflection", s))
            for k, s in summaries.items()
        }

    def best() -> float | None:
        return min((k for k in found if found[k][1] <= most), key=found.__getitem__, default=None)

    found = tried((mean_load / most * np.logspace(0, 3, 13)).tolist())
    for reach in (0.25, 0.05):  # decades
        if centre := best():
            found |= tried((centre * np.logspace(-reach, reach, 10)[1:-1]).tolist())
    own = measure_of("axle_box_peak", study.summary({}))
    answer = BestPad(max_deflection=most, stiffness=None, without=own)
    if (chosen := best()) and found[chosen][0] < 0.995 * own:
        answer = replace(
            answer,
            stiffness=chosen,
            axle_box_peak=found[chosen][0],
            deflection=found[chosen][1],
            changes=_errors(study, case(chosen)),
        )
        answer = _in_other_cases(study, answer, case(chosen))
    stiffnesses = sorted(found)
    loads, deflections = np.array([found[stiffness] for stiffness in stiffnesses]).T
    return answer, {
        "pad/stiffness": Variable(
            ("stiffness",), np.array(stiffnesses), "N/m", "pad stiffness per bearing"
        ),
        "pad/axle_box_peak": Variable(("stiffness",), loads, "N", "axle-box peak"),
        "pad/deflection": Variable(("stiffness",), deflections, "m", "axle-box deflection"),
    }


def _stiffness_study(study: Study, most: float) -> Result:
    box = study.plant.crane.axle_box

    def scaled(factor: float) -> Json:
        return {"axle_box.stiffness_factor": factor * box.stiffness_factor} if factor != 1 else {}

    rigid = {"axle_box.law": "rigid", "axle_box.stiffness": None, "axle_box.table": None}
    study.run(lambda: [*map(scaled, [*_FACTORS, _NUDGE, 1 / _NUDGE]), rigid])
    statics = [wheel.axle_box_static for wheel in study.summary({}).wheels.values()]
    mean_load = float(np.mean(statics)) / box.bearings_per_wheel
    linear = _linear_case(study, mean_load)
    study.run(lambda: [linear])
    rows = [_figures(study, scaled(factor)) for factor in _FACTORS]
    curves = {name: tuple(row[name] for row in rows) for name in MAIN}
    above, below = _figures(study, scaled(_NUDGE)), _figures(study, scaled(1 / _NUDGE))
    pad, pad_variables = _best_pad(study, mean_load, most)
    summary = SensitivitySummary(
        factors=tuple(_FACTORS),
        figures=curves,
        own=_figures(study, {}),
        elasticities={
            name: math.log(above[name] / below[name]) / math.log(_NUDGE**2) if below[name] else 0.0
            for name in MAIN
        },
        not_monotone=tuple(name for name, curve in curves.items() if _turns(curve)),
        rigid_error=_errors(study, rigid),
        linear_error=_errors(study, linear),
        linear_stiffness=units.parse_quantity(linear["axle_box.stiffness"], units.STIFFNESS),
        pad=pad,
    )
    variables = {
        "factor": Variable(("factor",), np.array(_FACTORS), "1", "stiffness over the scenario's")
    }
    for name, curve in curves.items():
        variables[name] = Variable(
            ("factor",), np.array(curve), MEASURES[name].si, MEASURES[name].label
        )
    governing = scaled(_FACTORS[int(np.argmax(curves["axle_box_peak"]))])
    return study.finish(summary, variables | pad_variables, governing)


def _turns(curve: tuple[float, ...]) -> bool:
    """Whether it both rises and falls by more than half a percent."""
    values = np.array(curve)
    rise, fall = values - np.minimum.accumulate(values), np.maximum.accumulate(values) - values
    return bool(min(rise.max(), fall.max()) > 0.005 * values.max())


def _ranges(vary: Mapping[str, str]) -> list[Range]:
    ranges = []
    for name, text in vary.items():
        span = parse_range(find_key(name), str(text))
        if span is None:
            raise InputError(
                f'{name}: this needs a range of numbers, such as "1 mm..3 mm" or "0.1..10:log".'
            )
        ranges.append(replace(span, count=None))
    if len({span.key.name for span in ranges}) < max(len(ranges), 2):
        raise InputError(
            "Indices compare keys: give ranges for two or more, each once. For one, use sweep."
        )
    return ranges


def _shares(span: Range, values: FloatArray) -> FloatArray:
    """How far along its range each value lies."""
    if span.logarithmic:
        return np.asarray(np.log(values / span.low) / math.log(span.high / span.low))
    return (values - span.low) / (span.high - span.low)


def _global_study(
    study: Study, ranges: list[Range], method: str, samples: int, seed: int
) -> Result:
    names = [span.key.name for span in ranges]
    points = indices.design(names, method, samples, seed)
    values = np.array(
        [
            [span.at(share) for span, share in zip(ranges, row, strict=True)]
            for row in points.tolist()
        ]
    )

    def case(row: FloatArray) -> Json:
        return {
            s.key.name: s.key.reader.write(v) for s, v in zip(ranges, row.tolist(), strict=True)
        }

    # A whole number moves by whole steps, and its effect is that of the step that it took.
    taken = np.column_stack([_shares(*own) for own in zip(ranges, values.T, strict=True)])
    changed(study.scenario.source, case(values[0]))
    study.run(lambda: map(case, np.unique(values, axis=0)))
    table = np.array([list(_figures(study, case(row)).values()) for row in values]).T
    found = {
        name: {
            key: Indices(**own)
            for key, own in indices.analyse(names, method, taken, row, seed).items()
        }
        for name, row in zip(MAIN, table, strict=True)
    }
    variables = {"case": Variable(("case",), np.arange(len(points)), "1")}
    for span, column in zip(ranges, values.T, strict=True):
        variables[span.key.name] = Variable(("case",), column, span.key.units)
    for name, row in zip(MAIN, table, strict=True):
        variables[name] = Variable(("case",), row, MEASURES[name].si, MEASURES[name].label)
    spans = {
        s.key.name: KeyRange(low=s.low, high=s.high, logarithmic=s.logarithmic) for s in ranges
    }
    summary = IndicesSummary(
        method=method, samples=samples, seed=seed, count=len(points), ranges=spans, indices=found
    )
    return study.finish(summary, variables, case(values[table[0].argmax()]))


def sensitivity(
    scenario: Scenario,
    vary: Mapping[str, str] | None = None,
    *,
    max_deflection: str = "1 mm",
    method: str = "morris",
    samples: int | None = None,
    seed: int = 0,
    output: PathLike | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
    progress: Counter | None = None,
) -> Result:
    """The effect of the axle box's stiffness; or, with ranges in `vary`, Morris or Sobol indices.

    `max_deflection` bounds the peak deflection of bearing and pad, in the search for a pad.
    """
    if vary:
        method = Key("method", Choice(indices.IndexMethod)).read(method)
        ranges = _ranges(vary)
        samples = indices.DEFAULT_SAMPLES[method] if samples is None else samples
        seed = Key("seed", Number(None, 0, 2**31, whole=True)).read(seed)
        definition = ["indices", dict(vary), method, samples, seed]
        with studying(scenario, definition, output, jobs, scheduler, progress) as study:
            return _global_study(study, ranges, method, samples, seed)
    most = Key("max_deflection", Number(units.SMALL_LENGTH, 1e-5, 0.1)).read(max_deflection)
    if plant_of(scenario).crane.axle_box.law == "rigid":
        raise InputError(
            f"{scenario.source.name}: axle_box.law: a rigid box has no stiffness to vary. Give a "
            "bearing."
        )
    with studying(scenario, ["stiffness", most], output, jobs, scheduler, progress) as study:
        return _stiffness_study(study, most)
