"""A result that is made whole in memory, on its way to a file."""

from collections.abc import Mapping
from pathlib import Path

from cranesim.results import Result, open_result
from cranesim.results.hdf5 import Variable
from cranesim.results.result import result_of
from cranesim.results.summaries import Summary
from cranesim.scenario import Scenario


def stored(
    summary: Summary, scenario: Scenario, variables: Mapping[str, Variable], path: Path | None
) -> Result:
    result = result_of(summary, scenario.source, variables)
    return open_result(result.save(path)) if path else result
