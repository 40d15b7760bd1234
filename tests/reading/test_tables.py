"""Surveys and job logs as people save them."""

from datetime import datetime
from pathlib import Path

import numpy as np
import openpyxl
import pytest
from pytest import approx

from cranesim import InputError, limits
from cranesim.plant.loading import plant_of
from tests.support import example, workshop

CLEAN = "position [m],left [mm],right [mm]\n-3,1.5,0\n4.5,-1.5,2\n12,0.5,-2.5\n"


def saved(content, name="survey.csv", encoding="utf-8"):
    Path(name).write_bytes(content.encode(encoding))
    return str(Path(name).absolute())


def assert_is_the_clean_survey(profile):
    rails = plant_of(workshop({"runway.profile": profile})).runway.surveys.rails
    assert rails["left"].positions == approx([-3, 4.5, 12], abs=1e-4)
    assert np.array([rails["left"].levels, rails["right"].levels]) == approx(
        np.array([[1.5, -1.5, 0.5], [0, 2, -2.5]]) / 1e3, abs=1e-6
    )


@pytest.mark.parametrize(
    ("content", "encoding"),
    [
        (CLEAN, "utf-8-sig"),
        (CLEAN.replace(",", ";").replace(".", ",").replace("\n", "\r\n"), "cp1252"),
        (CLEAN.replace(",", "\t"), "utf-16"),
        (CLEAN.replace(",", "  ").replace("\n", "\r"), "utf-8"),
        (
            "sep=;\nBay 2, survey of March\n\n"
            + CLEAN.replace(",", ";").replace("\n4", "\n;;\n\n4")
            + "\nSigned;;\n",
            "utf-8",
        ),
        (
            "Съёмка пути\nПозиция, м;Левый, мм;Правый, мм\n"
            "12;0,5;−2,5\n4,5;-1,5;2\n-3;1,5;0\n".replace("−", "-"),
            "cp1251",
        ),
        (
            '"Right (mm)","note","POSITION (m)","Left (mm)"\n"0","a, '
            'b","-3","1,5"\n"2","","4,5","-1,5"\n"-2,5","","12","0,5"\n',
            "utf-8",
        ),
        (
            "station;left;right\nmm;m;m\n-3 000;108,4015;108,4\n4 500;108,3985;108,402\n12 "
            "000;108,4005;108,3975\n",
            "utf-8",
        ),
        (
            "position_m,left_mm,right_mm,\n-3,+1.5,0,\n4.5,−1.5,2,\n4.5,-1.5,2,\n1.2e1,.5,-2.5,\n",
            "utf-8",
        ),
        (
            "position,left [in],right [in]\n-9' 10.11\",0.05906,0\n14'-9 "
            '1/6",-0.05906,0.07874\n39 ft 4.44 in,0.01969,-0.09843\n',
            "utf-8",
        ),
    ],
)
def test_a_survey_as_surveyors_save_it(content, encoding):
    assert_is_the_clean_survey(saved(content, encoding=encoding))


def test_one_rail_in_each_file_with_ones_own_columns():
    left = saved("Sta;Rail A\n97;1,5\n104,5;-1,5\n112;0,5", "a.csv")
    right = saved("Sta,level\n97,0\n104.5,2\n112,-2.5", "b.csv")
    names = {
        "position_column": "sta",
        "left_column": "rail a",
        "position_unit": "m",
        "level_unit": "mm",
    }
    assert_is_the_clean_survey({"left_file": left, "right_file": right, "origin": "100 m"} | names)


def test_a_workbook():
    book = openpyxl.Workbook()
    book.active.append(["Notes only"])
    sheet = book.create_sheet("Levels")
    for row in (
        ["Bay 2"],
        [],
        ["Position [m]", "Left [mm]", "Right [mm]"],
        [-3, 1.5, 0],
        [4.5, "-1,5", 2],
        [12, 0.5, -2.5],
    ):
        sheet.append([None, *row])
    book.save("survey.xlsx")
    assert_is_the_clean_survey(str(Path("survey.xlsx").absolute()))
    book.copy_worksheet(sheet)
    book.save("two.xlsx")
    with pytest.raises(InputError, match="Set `sheet`"):
        workshop({"runway.profile": str(Path("two.xlsx").absolute())})


def test_the_decimal_mark_is_decided_for_the_whole_file():
    doubtful = (
        "position [m]\tleft [mm]\tright [mm]\n-3\t1,500\t0\n4,500\t-1,500\t2\n12\t{}\t-2,500\n"
    )
    assert_is_the_clean_survey(saved(doubtful.format("0,5")))
    with pytest.raises(InputError, match=r"row 3: .*ambiguous.*decimal_mark"):
        workshop({"runway.profile": saved(doubtful.format("0"))})
    rails = plant_of(
        workshop({"runway.profile": {"file": saved(doubtful.format("0")), "decimal_mark": ","}})
    ).runway.surveys.rails
    assert rails["left"].positions[1] == 4.5


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (CLEAN.replace(" [mm]", ""), "row 2, left: 1.5 has no unit"),
        (CLEAN + "4.5,-1,2\n", "rows 3 and 5 give two left levels"),
        (CLEAN.replace("-1.5", "1O"), "row 3, left"),
        (CLEAN.replace(".", ","), "row 2 has more cells"),
        (CLEAN.replace(",", ";").replace("4.5", "4,5"), "decimal point .* decimal comma"),
        (CLEAN.replace("[mm]", "[kg]"), "not a unit of length"),
        (CLEAN.replace("12,", "7,"), "the wheels run from -1.75 to 8 m"),
        (CLEAN.replace("4.5,", ","), "row 3: a level has no position"),
        (CLEAN.replace("-1.5", "nan"), "row 3, left"),
        ("1,2,3\n4,5,6\n", "no row names the columns"),
        ("PK\x03\x04 broken", "workbook cannot be read"),
    ],
)
def test_an_ambiguous_survey_gets_a_message(content, words):
    with pytest.raises(InputError, match=f"runway.profile: .*{words}"):
        workshop({"runway.profile": saved(content)})


def test_a_survey_is_extended_only_when_asked_and_then_with_a_warning():
    short = {"file": saved(CLEAN.replace("12,", "7,")), "beyond": "level"}
    assert "taken as level beyond" in " ".join(plant_of(workshop({"runway.profile": short})).doubts)


def test_too_long_a_table_is_refused(monkeypatch):
    monkeypatch.setattr(limits, "TABLE_ROWS", 10)
    with pytest.raises(InputError, match="limit of 10 rows"):
        workshop({"runway.profile": saved(CLEAN + "".join(f"{x},0,0\n" for x in range(13, 25)))})


def replayed(content, **keys):
    crane = example("steelworks-duty").replace(
        {"duty.jobs": None, "duty.log": {"file": saved(content, "log.csv")} | keys}
    )
    return plant_of(crane).work.replay.orders


@pytest.mark.parametrize(
    ("first", "second"),
    [
        ("2026-03-02 06:30", "2026-03-14T14:05:00"),
        ("02.03.2026 6:30", "14.03.26 14:05"),
        ("3/2/2026 6:30 AM", "3/14/2026 2:05 PM"),
        ("02/03/2026 06:30", "14/03/2026 14:05"),
        ("2 Mar 2026 06:30", "March 14, 2026 14:05"),
        ("2 марта 2026 г. 06:30", "14 мар 2026 14:05"),
        ("2026/03/02 06:30", "2026-03-14T16:05+02:00"),
        ("46083,2708333", "46095,5868056"),
    ],
)
def test_a_logs_dates_as_people_write_them(first, second):
    orders = replayed(f"Time;From;To;Payload [t]\n{second};Pit;25 m;3,5\n{first}; WAGON ;pit;2\n")
    assert [order.time for order in orders] == [6.5 * 3600, 12 * 86400 + 14 * 3600 + 300]
    assert [
        (order.origin.position, order.destination.position, order.payload) for order in orders
    ] == [(3, 18, 2000), (18, 25, 3500)]


def test_a_log_in_a_workbook():
    book = openpyxl.Workbook()
    for row in (
        ["time", "from", "to", "payload (kg)"],
        [datetime(2026, 3, 2, 6, 30), "wagon", "pit", 2000],
    ):
        book.active.append(row)
    book.save("log.xlsx")
    (order,) = replayed("", file=str(Path("log.xlsx").absolute()))
    assert (order.time, order.payload) == (6.5 * 3600, 2000)


@pytest.mark.parametrize(
    ("row", "words"),
    [
        ("01/02/2026 06:30,pit,wagon,2", "row 2: .*date_order"),
        ("06:30,pit,wagon,2", "row 2, time"),
        ("2026-01-02,pitt,wagon,2", 'row 2, from: .*"pit"'),
        ("2026-01-02,pit,wagon,-2", "row 2: the payload"),
    ],
)
def test_an_ambiguous_log_gets_a_message(row, words):
    with pytest.raises(InputError, match=words):
        replayed(f"time,from,to,payload [t]\n{row}\n")


def test_the_order_of_day_and_month_can_be_given():
    log = "time,from,to,payload [t]\n01/02/2026,pit,wagon,2\n02/02/2026,pit,wagon,2\n"
    assert [
        replayed(log, date_order=order)[1].time / 86400 for order in ("day_first", "month_first")
    ] == [1, 31]
