"""A summary as sheets: its single figures in one, and each list of like things in another."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import Any, TypeAlias

from cranesim.base import Json
from cranesim.results.field_units import unit_of
from cranesim.workbook import Grid, Note, Sheet

_Path: TypeAlias = tuple[str, ...]
_Row: TypeAlias = dict[tuple[str, str], object]  # by the name and the unit of its column


def words(*names: str) -> str:
    """Names of fields as words. Keys of a scenario stay as they are typed."""
    return ", ".join(name if "." in name else name.replace("_", " ") for name in names)


def headed(name: str, unit: str) -> str:
    return f"{name} [{unit}]" if unit not in ("", "1") else name


def _members(value: Any) -> list[tuple[str, Any]]:
    if isinstance(value, dict):
        return list(value.items())
    return [(str(number), item) for number, item in enumerate(value, start=1)]


def _leaves(value: Any, path: _Path) -> Iterator[tuple[_Path, Any]]:
    """Every single value, and every list of records whole."""
    if isinstance(value, dict) or (isinstance(value, list) and not _is_records(value)):
        for name, member in _members(value):
            yield from _leaves(member, (*path, name))
    else:
        yield path, value


def _is_records(value: Any) -> bool:
    return isinstance(value, list) and bool(value) and all(isinstance(v, dict) for v in value)


class _Sorter:
    def __init__(self, known: Mapping[str, str]) -> None:
        self._known = known
        self.figures: list[tuple[_Path, object, str]] = []
        self.tables: dict[str, list[_Row]] = defaultdict(list)

    def _unit(self, path: _Path, value: object) -> str:
        return "" if isinstance(value, str | bool) else unit_of(path, self._known)

    def _is_table(self, value: Any, path: _Path) -> bool:
        """Records by name make a table if they are alike, down to their units."""
        if not (path and isinstance(value, dict) and _is_records(list(value.values()))):
            return False
        shapes = {
            tuple(
                (own, unit_of((*path, name, *own), self._known)) for own, _ in _leaves(record, ())
            )
            for name, record in value.items()
        }
        return len(value) > 1 and len(shapes) == 1

    def _tabulate(self, records: Any, path: _Path, title: str, owner: _Row) -> None:
        for name, record in _members(records):
            row: _Row = owner | ({("name", ""): name} if isinstance(records, dict) else {})
            self.tables[title].append(row)
            for own, value in _leaves(record, ()):
                if _is_records(value):
                    whose: _Row = {(f"of {title}", ""): record.get("name", name)}
                    self._tabulate(value, (*path, name, *own), words(title, *own), whose)
                elif value is not None:
                    row[words(*own), self._unit((*path, name, *own), value)] = value
            if (key := record.get("key")) in self._known:  # its value is of that scenario key
                row["unit", ""] = self._known[key]

    def sort(self, value: Any, path: _Path = ()) -> None:
        if _is_records(value) or self._is_table(value, path):
            self._tabulate(value, path, words(*path), {})
        elif isinstance(value, dict | list):
            for name, member in _members(value):
                self.sort(member, (*path, name))
        else:
            self.figures.append((path, value, self._unit(path, value)))


def single_figures(summary: Json, known: Mapping[str, str]) -> Iterator[list[object]]:
    """Every figure of a summary in a row of its own: its name, its value and its unit."""

    def rows(value: Any, path: _Path) -> Iterator[list[object]]:
        if isinstance(value, dict | list):
            for name, member in _members(value):
                yield from rows(member, (*path, name))
        else:
            yield [words(*path), value, "" if isinstance(value, str) else unit_of(path, known)]

    return rows(summary, ())


def summary_sheets(
    summary: Json, known: Mapping[str, str], heading: list[Note]
) -> tuple[Sheet, list[Sheet]]:
    """The summary's sheet, and those of its tables. `known` gives units that names do not."""
    sorter = _Sorter(known)
    sorter.sort({name: own for name, own in summary.items() if name not in ("title", "warnings")})
    figures = [[words(*path), value, unit] for path, value, unit in sorter.figures]
    tables = []
    for title, rows in sorter.tables.items():
        columns = list(dict.fromkeys(column for row in rows for column in row))
        grid = Grid([headed(*own) for own in columns], [[*map(r.get, columns)] for r in rows])
        tables.append(Sheet(title.capitalize(), [grid]))
    return Sheet("Summary", [*heading, Grid(["Figure", "Value", "Unit"], figures)]), tables
