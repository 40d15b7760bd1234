"""Job logs with people's own habits. Each must give the lifts of log-clean.csv, or be refused."""

from datetime import date, datetime, time

import pytest

from cranesim import InputError
from cranesim.reading.tables import Column, read_table
from cranesim.units import MASS
from tests.reading.habits import CLEAN_LIFTS, SAMPLES, log, ods, xls, xlsx

HEADER, *ROWS = (SAMPLES / "log-clean.csv").read_text().splitlines()
MOMENTS = [datetime.fromisoformat(row[:16]) for row in ROWS]


def text(rows, header=HEADER):
    return "\n".join([header, *rows]) + "\n"


def dated(*forms):
    return text(f"{m.strftime(forms[n % len(forms)])},pit,hopper,4" for n, m in enumerate(MOMENTS))


def remarked(remarks):
    return text((f"{row},{remarks.get(n, '')}" for n, row in enumerate(ROWS)), f"{HEADER},note")


@pytest.mark.parametrize("name", ["clean", "open-quote", "year-first", "date-and-time"])
def test_the_samples_read_as_the_clean_log(name):
    assert log(f"log-{name}.csv") == (CLEAN_LIFTS, "")


def test_a_total_is_skipped_and_said_to_be():
    assert log("log-total.csv") == (CLEAN_LIFTS, "row 14: skipped as a total.")


@pytest.mark.parametrize(
    "keys", [{"time_column": "date"}, {"time_column": "time"}, {"time_column": 2, "date_column": 1}]
)
def test_naming_one_of_date_and_time_does_not_lose_the_other(keys):
    assert log("log-date-and-time.csv", **keys) == (CLEAN_LIFTS, "")


def test_times_in_a_column_of_unknown_name_get_a_warning():
    content = (SAMPLES / "log-date-and-time.csv").read_text().replace("time", "when")
    assert "midnight" in log(content)[1]
    assert log(content, time_column="when") == (CLEAN_LIFTS, "")


@pytest.mark.parametrize(
    "remarks",
    [
        {2: "wet", 3: '"', 4: '"'},
        {2: '"', 9: '"'},
        dict.fromkeys(range(12), '"'),
        {1: '"wet', 7: 'pipe 6"'},
        {1: '"wet', 7: '"dry, at last"'},
        {11: '"wet'},
        {0: '"two\nlines, with a comma"', 5: '"said ""stop"""'},
        {3: "total loss", 4: "# 12"},
    ],
)
def test_quotes_in_a_remark_swallow_nothing(remarks):
    assert log(remarked(remarks)) == (CLEAN_LIFTS, "")


def test_a_ditto_mark_repeats_the_cell_above():
    rows = [ROWS[0], *(row[:16] + ',",",4' for row in ROWS[1:6]), *ROWS[6:]]
    assert log(text([*rows[:-1], ROWS[-1][:-1] + '"'])) == (CLEAN_LIFTS, "")


@pytest.mark.parametrize(
    "forms",
    [
        ["%Y.%m.%d %H:%M"],
        ["%Y %m %d %H:%M"],
        ["%H:%M %Y-%m-%d"],
        ["%a %Y/%m/%d %H:%M"],
        ["%Y%m%d%H%M"],
        ["%Y%m%dT%H%M%S"],
        ["%Y-%m-%d %H-%M-%S"],
        ["%Y-%m-%d_%H.%M.%S"],
        ["%d.%m.%Y %H-%M-%S"],
        ["%H:%M %d-%b-%y"],
        ["%Y %b %d %H:%M"],
        ["%d.%m.%y %H:%M"],
        ["%d-%b-%y %I:%M %p"],
        ["%d.%m.%Y %H:%M", "%Y-%m-%d %H:%M", "%d %B %Y %H:%M"],
        ["%Y-%m-%d %H:%M", "%y-%m-%d %H:%M"],
    ],
)
def test_dates_that_can_be_read_in_one_way_only(forms):
    assert log(dated(*forms)) == (CLEAN_LIFTS, "")


@pytest.mark.parametrize(
    ("form", "order"),
    [
        ("%y-%m-%d %H:%M", "year_first"),
        ("%y%m%d %H:%M", "year_first"),
        ("%d-%m-%y %H:%M", "day_first"),
        ("%m/%d/%y %H:%M", "month_first"),
        ("%d %m %Y %H:%M", "day_first"),
    ],
)
def test_dates_that_fit_several_orders_need_one_to_be_given(form, order):
    with pytest.raises(InputError, match=f"row 2: .*date_order.*{order}"):
        log(dated(form))
    assert log(dated(form), date_order=order) == (CLEAN_LIFTS, "")


def test_a_leading_year_is_followed_by_the_month_whatever_the_order():
    assert log("log-year-first.csv", date_order="day_first")[0] == CLEAN_LIFTS


@pytest.mark.parametrize("zone", [" UTC+3", " GMT+03:00", "+0300", " +03"])
def test_a_zone_east_of_greenwich_is_ahead(zone):
    assert log(text([f"2026-03-02 09:00{zone},pit,hopper,4"]))[0] == CLEAN_LIFTS[:1]


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        (["14/03/2026,pit,hopper,4", "03/15/2026,pit,hopper,4"], "row 2 .* row 3 .*one order"),
        (["03/14/2026,pit,hopper,4", "02.03.2026,pit,hopper,4"], "row 3: .*date_order"),
        (["2026-03-02 06:00-06:10,pit,hopper,4"], "row 2, time"),
        (["2026-03-02 06-30,pit,hopper,4"], "row 2, time"),
        (["2026-14-03 06:30,pit,hopper,4"], "row 2, time"),
        ([*ROWS, "2026-03-04 14:00,pit,hopper,"], "row 14: the payload is blank"),
        ([*ROWS, "2026-03-04 14:00,pit,hopper,four"], "row 14, payload"),
        ([*ROWS, "2026-03-04 14:00,pi"], "row 14"),
        ([*ROWS, ",,,48"], "row 14"),
        ([ROWS[0], "night shift", ROWS[1]], "row 3"),
        ([ROWS[0], "time,from,to,payload [kg]", ROWS[1]], "row 3"),
        ([ROWS[0], ",,,kg", ROWS[1]], "row 3 gives the payload column the unit"),
        ([ROWS[0][:-1] + "20/5"], "row 2, payload: .*ambiguous"),
    ],
)
def test_any_other_row_is_refused_by_its_number(rows, words):
    with pytest.raises(InputError, match=words):
        log(text(rows))


@pytest.mark.parametrize("remark", ["5,wet", "5,"])
def test_a_decimal_comma_is_not_lost_in_the_remarks(remark):
    with pytest.raises(InputError, match="row 4 has more cells"):
        log(remarked({2: remark}))


def test_rows_above_the_header_are_not_lost():
    with pytest.raises(InputError, match="row 1 holds values"):
        log(text([HEADER, *ROWS[1:]], ROWS[0]))


def test_a_serial_number_is_no_comment():
    rows = (f"#{n},,{row}" for n, row in enumerate(ROWS))
    assert log(text(rows, f"job,note,{HEADER}"))[0] == CLEAN_LIFTS


def test_a_missing_column_is_named():
    with pytest.raises(InputError, match=r'row 1: the header has no column "to", only .*"dest"'):
        log(text(ROWS, HEADER.replace(",to,", ",dest,")))


def test_a_value_far_from_the_others_is_named_by_its_row():
    lifts, warning = log("log-typo.csv")
    assert lifts[5][3] == 400e3 and warning.startswith("row 7: the payload of 400 t is far")
    twice = text([*ROWS[:10], *(row + "0" for row in ROWS[10:])])
    assert "row 12" in log(twice)[1] and "row 13" in log(twice)[1]
    assert log(text(f"{row[:-1]}{n + 1}" for n, row in enumerate(ROWS)))[1] == ""


@pytest.mark.parametrize("book", [xlsx, xls, ods])
def test_a_log_in_any_workbook(book):
    rows = [HEADER.split(","), *([m, "pit", "hopper", 4] for m in MOMENTS)]
    assert log(book([*rows, ["Total", "", "", "=SUM(D2:D13)"]]))[0] == CLEAN_LIFTS


def test_a_workbooks_own_dates_and_times_in_two_columns():
    rows = ([date(2026, 3, m.day), time(m.hour), "pit", "hopper", 4] for m in MOMENTS)
    assert log(xlsx([["date", *HEADER.split(",")], *rows])) == (CLEAN_LIFTS, "")


def test_every_row_is_counted():
    lines = ["Bay 2", "", "time,payload", ",t", "2026-03-02,4", "# lunch", "Bay 2", "time,payload"]
    lines += ["2026-03-03,4", ",", "Total,8", "Signed"]
    columns = {"time": Column(("time",), partners=("date",)), "payload": Column(("payload",), MASS)}
    table = read_table("\n".join(lines).encode(), columns)
    assert table.row_numbers == [5, 9]
    assert table.skipped == {
        "title": 2, "units": 1, "comment": 1, "header": 1, "total": 1, "footnote": 1, "blank": 2
    }  # fmt: skip
