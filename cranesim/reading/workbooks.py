"""The sheets of .xlsx, .xls and .ods files, with formulas that were never calculated marked."""

import io
import re
import warnings
import zipfile
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from datetime import datetime
from functools import cache, partial
from itertools import islice
from typing import Any, TypeAlias

from cranesim import limits
from cranesim.errors import InputError
from cranesim.reading.cells import Uncalculated, UnsureZero

Sheets: TypeAlias = dict[str, Callable[[], Iterable[Sequence[Any]]]]
"""By the name of each sheet that has cells, what reads its rows."""

_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_FORMULA = re.compile(rb"<(\w+:)?f[ >/]")


def is_workbook(content: bytes) -> bool:
    return content.startswith((_ZIP, _OLD_EXCEL))


def _marked(stored: Any, written: Any, calculated: bool) -> list[list[Any]]:
    """A sheet's values, by comparing what is stored in each cell with what is written there."""
    rows: list[list[Any]] = []
    zeros: dict[int, list[int]] = defaultdict(list)
    with_results: set[int] = set()
    pairs = zip(stored.iter_rows(), written.iter_rows(), strict=True)
    for results, sources in islice(pairs, 2 * limits.TABLE_ROWS):
        rows.append([cell.value for cell in results])
        for at, (result, source) in enumerate(zip(results, sources, strict=True)):
            if source.data_type != "f":
                continue
            # A formula that gave empty text says so by its type.
            if result.value is None and result.data_type != "str":
                rows[-1][at] = Uncalculated()
            elif not calculated and _is_zero(result.value):
                zeros[at].append(len(rows) - 1)
            else:
                with_results.add(at)
    for at, indices in zeros.items():
        for index in indices:
            if at not in with_results:
                rows[index][at] = Uncalculated()
            elif rows[index][at] == 0:
                rows[index][at] = UnsureZero()
    return rows


def _is_zero(value: Any) -> bool:
    return value == 0 or str(value) in ("00:00:00", "0:00:00")  # as a date's format shows it


def _xlsx_sheets(content: bytes, archive: zipfile.ZipFile) -> Sheets:
    import openpyxl

    @cache
    def book(values: bool) -> Any:
        return openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=values)

    parts = [name for name in archive.namelist() if name.endswith(".xml")]
    has_formulas = any(_FORMULA.search(archive.read(name)) for name in parts if "sheet" in name)
    # A program that cannot calculate stores zeros, and asks the spreadsheet to do it on opening.
    calculated = not any(
        re.search(rb"""fullCalcOnLoad=["'](1|true)""", archive.read(name))
        for name in parts
        if "workbook" in name
    )

    def sheet(name: str, values: bool) -> Any:
        book(values)[name].reset_dimensions()  # some programs write wrong ones
        return book(values)[name]

    def rows(name: str) -> Iterable[Sequence[Any]]:
        if has_formulas:
            return _marked(sheet(name, True), sheet(name, False), calculated)
        plain: Iterable[Sequence[Any]] = sheet(name, True).iter_rows(values_only=True)
        return plain

    return {own.title: partial(rows, own.title) for own in book(True).worksheets}


def _xls_sheets(content: bytes) -> Sheets:
    import xlrd

    book = xlrd.open_workbook(file_contents=content, logfile=io.StringIO(), ragged_rows=True)

    def value(cell: Any) -> Any:
        if cell.ctype == xlrd.XL_CELL_DATE:
            moment: datetime = xlrd.xldate_as_datetime(cell.value, book.datemode)
            return moment.time() if cell.value < 1 else moment
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return xlrd.error_text_from_code.get(cell.value, "#N/A")
        if cell.ctype == xlrd.XL_CELL_NUMBER:
            return int(cell.value) if cell.value.is_integer() else cell.value
        if cell.ctype == xlrd.XL_CELL_TEXT and not cell.value:
            return Uncalculated()  # this format stores no result and empty text alike
        return bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value

    def rows(sheet: Any) -> Iterator[list[Any]]:
        return (list(map(value, cells)) for cells in sheet.get_rows())

    return {sheet.name: partial(rows, sheet) for sheet in book.sheets()}


def _zipped_sheets(content: bytes) -> Sheets:
    archive = zipfile.ZipFile(io.BytesIO(content))
    if sum(item.file_size for item in archive.infolist()) > 4 * limits.TABLE_BYTES:
        raise InputError("the workbook is too large when unpacked. Save the one sheet as CSV.")
    if "content.xml" in archive.namelist():
        with archive.open("content.xml") as stream:
            from cranesim.reading.opendocument import ods_sheets

            return {name: rows.copy for name, rows in ods_sheets(stream).items()}
    return _xlsx_sheets(content, archive)


@contextmanager
def opened(content: bytes) -> Iterator[Sheets]:
    try:
        with warnings.catch_warnings(action="ignore"):  # about styles that we do not read
            yield _zipped_sheets(content) if content.startswith(_ZIP) else _xls_sheets(content)
    except InputError:
        raise
    except Exception as error:  # a damaged workbook can raise anything from zip or XML
        raise InputError(
            f"the workbook cannot be read ({error}). Save it again as XLSX, without a password."
        ) from None
