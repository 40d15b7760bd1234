"""The scenario: a crane, its runway and a travel."""

from collections.abc import Callable, Mapping
from typing import Annotated, Any, ClassVar, Literal, TypeAlias

from pydantic import PrivateAttr

from cranesim import units as u
from cranesim.base import Json
from cranesim.scenario.fields import FILLED, Choice, ListOf, Number, Settings, Table, Text, key
from cranesim.scenario.schema_codes import Codes
from cranesim.scenario.schema_common import Position
from cranesim.scenario.schema_crane import Crane, Hoist, Material, Trolley
from cranesim.scenario.schema_duty import Duty
from cranesim.scenario.schema_gear import Buffers, Drives, Guides
from cranesim.scenario.schema_runway import Runway
from cranesim.scenario.schema_wheels import AxleBox, Wheels
from cranesim.scenario.source import Source

Method: TypeAlias = Literal["DOP853", "RK45", "Radau", "BDF", "LSODA", "fast"]
_Acceleration: TypeAlias = Annotated[float | None, Number(u.ACCELERATION, 1e-3, 20, (0.02, 2))]


class Travel(Table):
    """The motion of the crane's centre along the runway."""

    speed: Annotated[float, Number(u.SPEED, 1e-4, 100, (0.01, 6))] = key(
        "Whichever the direction.", label="Travel speed"
    )
    start: Position = key("Where it begins.", 0.0)
    end: Position = key(
        "Where it ends. Below `start`, the crane travels backwards. Without it, the travel takes "
        "every wheel over every joint.",
        FILLED,
    )
    acceleration: _Acceleration = key("Starts from rest. Default: at full speed throughout.", None)
    deceleration: _Acceleration = key("Stops at `end`. Default: as `acceleration`.", None)
    settling_time: Annotated[float | None, Number(u.TIME, 0, 1e3)] = key(
        "Simulated after a stop. Default: one swing of the payload.", None
    )
    skew: Annotated[float | None, Number(u.SMALL_ANGLE, -0.1, 0.1, (-1, 0.02))] = key(
        "The crane's angle at the start, from +x towards +y. For `skew` and `buffer`.",
        None,
        label="Skew at the start",
    )
    offset: Annotated[float | None, Number(u.SMALL_LENGTH, -0.2, 0.2)] = key(
        "Its centre's place at the start, towards +y from the middle of its play.",
        None,
        label="Sideways offset at the start",
    )


class Solver(Table):
    """Numerical settings."""

    method: Annotated[Method, Choice(Method)] = key("For `run`; `--solver` overrides it.", "DOP853")
    mode_cutoff: Annotated[float, Number(u.FREQUENCY, 1, 5e4, (1500, 1e4))] = key(
        "The frame's modes are kept up to this.", 2500.0, label="Highest mode"
    )
    tolerance: Annotated[float, Number(None, 1e-12, 1e-3, (0, 1e-5))] = key(
        "SciPy's relative tolerance. That of `fast` goes with its square root.", 1e-6
    )
    sample_rate: Annotated[float, Number(u.FREQUENCY, 1, 1e6)] = key(
        "Of the stored histories. Peaks do not depend on it.", 1e4
    )


class Case(Table):
    """A load case for the report, beside the usual ones."""

    heading: ClassVar[str] = "Load case"

    name: Annotated[str, Text()] = key("As the report calls it.")
    set: Annotated[Json, Settings()] = key('Such as `{ "travel.speed" = "90 m/min" }`.')


class Scenario(Table):
    """A checked scenario, with its values in SI. Get one from `cranesim.load`."""

    title: Annotated[str, Text()] = key("For tables, plots and reports.", "")
    project: Annotated[str, Text()] = key("For the report.", "")
    author: Annotated[str, Text()] = key("For the report.", "")
    revision: Annotated[str, Text()] = key("For the report.", "")
    estimates: Annotated[tuple[str, ...], ListOf(Text())] = key(
        "Keys or tables whose values are estimates. The report marks them.", ()
    )
    crane: Crane
    trolley: Trolley = Trolley.model_construct()
    hoist: Hoist = Hoist.model_construct()
    wheels: Wheels = Wheels.model_construct()
    axle_box: AxleBox = AxleBox.model_construct()
    runway: Runway
    travel: Travel
    drives: Drives = Drives.model_construct()
    guides: Guides = Guides.model_construct()
    buffers: Buffers = Buffers.model_construct()
    codes: Codes = Codes.model_construct()
    material: Material = Material.model_construct()
    solver: Solver = Solver.model_construct()
    cases: tuple[Case, ...] = ()
    duty: Duty | None = None

    _source: Source = PrivateAttr()
    # Left by whoever built it, since the checks across keys stand on the schema, not under it.
    _rebuild: Callable[[Source, Mapping[str, Any]], "Scenario"] = PrivateAttr()

    @property
    def source(self) -> Source:
        """What the user wrote, with the files that it names."""
        return self._source

    def replace(self, values: Mapping[str, Any]) -> "Scenario":
        """A checked copy with some keys changed, as in {"runway.joints[0].step": "2 mm"}.

        A value of None removes its key.
        """
        return self._rebuild(self._source, values)
