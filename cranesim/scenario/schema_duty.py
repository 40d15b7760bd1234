"""The scenario's keys for the crane's daily work."""

from typing import Annotated, Any, ClassVar, Literal, TypeAlias

from cranesim import units as u
from cranesim.errors import InputError
from cranesim.reading.dates import DateOrder
from cranesim.scenario.fields import Choice, ListOf, Number, Span, Table, Text, key
from cranesim.scenario.schema_common import (
    OWN_COLUMN,
    Distance,
    OwnColumn,
    Position,
    TableFile,
    Words,
)

Arrivals: TypeAlias = Literal["random", "regular"]
Spread: TypeAlias = Literal["uniform", "triangular", "normal"]
_YEAR = 365.25 * 86400


class _WorkingRate(Number):
    def read(self, value: Any) -> float:
        rate = super().read(value)
        if u.unit_size(u.split_quantity(value)[1], u.RATE) < 1 / 3601:
            raise InputError(
                f'"{value}" is ambiguous: it may count calendar time or working time. Give the '
                'lifts in one working hour, such as "6 /h".'
            )
        return rate


class Station(Table):
    """A place where loads are picked up or set down."""

    heading: ClassVar[str] = "Station"

    name: Annotated[str, Text()] = key("As jobs call it.")
    position: Position = key("Along the runway.", label="Along the runway")
    across: Distance = key(
        "From the left rail. Default: `trolley.position`.", None, label="From the left rail"
    )


class Job(Table):
    """A stream of lifts along one route."""

    heading: ClassVar[str] = "Job"

    origin: Annotated[str, Text()] = key("Station.", name="from")
    to: Annotated[str, Text()] = key("Station.")
    rate: Annotated[float, _WorkingRate(u.RATE, 1e-9, 1)] = key(
        'Per working hour, such as "6 /h".', label="Lifts per working hour"
    )
    payload: Annotated[tuple[float, float], Span(Number(u.MASS, 0, 1e7))] = key("Of each lift.")
    distribution: Annotated[Spread, Choice(Spread)] = key(
        "Of the payload. `normal` is cut off at the ends, three deviations out.",
        "uniform",
        label="Spread of the payload",
    )
    arrivals: Annotated[Arrivals, Choice(Arrivals)] = key("Poisson, or evenly spaced.", "random")


class Log(TableFile):
    """A job log to replay in place of `jobs`, with the columns `time`, `from`, `to`, `payload`."""

    heading: ClassVar[str] = "Job log"

    time_column: OwnColumn = key(OWN_COLUMN, None)
    date_column: OwnColumn = key("Likewise, where the date stands apart from the time.", None)
    from_column: OwnColumn = key(OWN_COLUMN, None)
    to_column: OwnColumn = key(OWN_COLUMN, None)
    payload_column: OwnColumn = key(OWN_COLUMN, None)
    payload_unit: Words = key("If the header gives none.", None)
    date_order: Annotated[DateOrder | None, Choice(DateOrder)] = key(
        "For dates such as 01/02/2026 or 26-03-02. Default: decided from the whole file.", None
    )


class Duty(Table):
    """The crane's work, for `cranesim duty`."""

    period: Annotated[float | None, Number(u.DAYS, 60, 100 * _YEAR)] = key(
        "Calendar time to simulate. Default: a week, or the log's whole days.",
        None,
        label="Period simulated",
    )
    design_life: Annotated[float, Number(u.YEARS, 86400, 200 * _YEAR)] = key(
        "To which the period is scaled.", 20 * _YEAR
    )
    shifts: Annotated[tuple[str, ...], ListOf(Text())] = key(
        'Such as `["06:00-14:00", "14:00-22:00"]`. Default: round the clock.', ()
    )
    days_per_week: Annotated[int, Number(None, 1, 7, whole=True)] = key(
        "That are worked.", 7, label="Working days per week"
    )
    cranes: Annotated[int, Number(None, 1, 6, whole=True)] = key(
        "Alike, on one runway. Lives are the worst one's.", 1, label="Number of cranes"
    )
    separation: Distance = key(
        "Least, centre to centre. Default: over the wheels, plus 2 m.",
        None,
        label="Least distance between cranes",
    )
    acceleration: Annotated[float | None, Number(u.ACCELERATION, 0.005, 10)] = key(
        "Of travel. Default: `travel.acceleration`, or 0.25 m/s².",
        None,
        label="Travel acceleration",
    )
    trolley_speed: Annotated[float, Number(u.SPEED, 0.01, 10)] = key("Across the span.", 0.5)
    hoist_speed: Annotated[float, Number(u.SPEED, 0.001, 10)] = key(
        "Up and down.", 0.2, label="Hoisting speed"
    )
    lift_height: Annotated[float, Number(u.LENGTH, 0, 200)] = key("At each station.", 3.0)
    handling_time: Annotated[float, Number(u.TIME, 0, 1e5)] = key("At each station.", 30.0)
    hoisting_factor: Annotated[float, Number(None, 1, 3)] = key(
        "On the payload as it leaves the floor. `hoist` gives a value for it.", 1.0
    )
    seed: Annotated[int, Number(None, 0, 2**32, whole=True)] = key(
        "For arrivals and payloads.", 0, label="Random seed"
    )
    stations: tuple[Station, ...] = ()
    jobs: tuple[Job, ...] = ()
    log: Log | None = None
