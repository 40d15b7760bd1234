"""Surveys and spring tables with people's own habits. Expected values are read off the files."""

import io

import pytest
import xlsxwriter
from pytest import approx

from cranesim import InputError
from tests.reading.habits import ods, spring, survey, xls, xlsx

HEADER = ["position [m]", "left [mm]", "right [mm]"]
WITH_A_BLANK = [{-3: 0, 9: 0}, {-3: 0, 3: 8, 9: 0}]
UNITS = {"position_unit": "m", "level_unit": "mm"}
NUMBERS = {"position_column": 1, "left_column": 2, "right_column": 3}


@pytest.mark.parametrize(
    "content",
    [
        "survey-aligned.txt",
        "  x [m]  left [mm]  right [mm]\n   -3.0        0.0         0.0\n"
        "    3.0                    8.0\n    9.0        0.0         0.0\n",
        "Station (m)  Left Elev (mm)  Right Elev (mm)  remark\n-3           0               0\n"
        "3                            8                2 bolts\n9            0               0\n",
        "# x [m]  left [mm]  right [mm]\n  -3     0          0\n# checked twice\n"
        "  3                 8\n  9      0          0\n",
        "x_m  left_mm  right_mm\n-3   0        0\n3             8\n9    0        0\n".replace(
            " ", "\xa0"
        ),
        "sta,x_m,left_mm,right_mm,left elev\nA,-3,0,0,5\nB,3,,8,5\nC,9,0,0,5\n",
        "x_m left_mm right_mm\n-3 0 0\n3 - 8\n9 0 0\n",
        "| x [m] | left [mm] | right [mm] |\n|---|---|---|\n|-3|0|0|\n|3||8|\n|9|0|0|\n",
    ],
)
def test_a_blank_stays_in_its_column(content):
    assert survey(content)[0] == WITH_A_BLANK


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("x_m left_mm right_mm\n-3 0 0\n3 8\n9 0 0\n", "row 3 has 2 of 3 cells"),
        ("x_m\tleft_mm\tright_mm\n-3\t0\t0\n3\t\t1\t8\n9\t0\t0\n", "row 3 has more cells"),
        ("x_m,left_mm,right_mm\n-3,0,0\n#REF!,,1\n9,0,0\n", "row 3, position"),
        ("x_m,left_mm,right_mm\nm,in,in\n-3,0,0\n9,0,0\n", "row 2 gives the left column"),
        ("x_m,left_mm,,x_ft,left_mm\n-3,0,,9,0\n", "both"),
        ("left_mm,right_mm\n0,0\n", 'no column "position"'),
        ("survey-no-header.txt", "position_column = 1, left_column = 2"),
        ("survey-formulas.xlsx", "rows 2, 3, 4, left: the formula was never calculated"),
    ],
)
def test_a_survey_that_could_be_misread_is_refused(content, words):
    with pytest.raises(InputError, match=words):
        survey(content)


def test_two_ditto_marks_in_one_row_do_not_shift_it():
    content = 'x_m,by,with,left_mm,right_mm\n-3,AB,N3,0,0\n3,",",1,8\n9,"AB,N3,0,0\n'
    assert survey(content) == ([{-3: 0, 3: 1, 9: 0}, {-3: 0, 3: 8, 9: 0}], "")


@pytest.mark.parametrize("book", [xlsx, xls, ods])
def test_a_formula_without_a_result_is_refused_only_where_it_is_read(book):
    with pytest.raises(InputError, match="row 3, left: the formula was never calculated"):
        survey(book([HEADER, [-3, 0, 0], [3, "=2*4", 8], [9, 0, 0]]))
    beside = [[*HEADER, "twist"], [-3, 0, 0, "=B2-C2"], [3, "", 8, "=B3-C3"], [9, 0, 0]]
    assert survey(book(beside))[0] == WITH_A_BLANK


def test_formulas_with_results_are_read_and_a_zero_among_them_is_doubted():
    content = io.BytesIO()
    with xlsxwriter.Workbook(content) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, HEADER)
        for row, (position, level) in enumerate([(-3, 0), (3, 8), (9, 2)], start=1):
            sheet.write_row(row, 0, [position, None, 0])
            sheet.write_formula(row, 1, f"={level}*1", None, level)
    (left, _), warning = survey(content.getvalue())
    assert left == {-3: 0, 3: 8, 9: 2} and "row 2, left: the formula's 0" in warning


def test_a_chart_sheet_is_passed_over():
    assert len(survey("survey-chart-sheet.xlsx")[0]) == 2


def test_us_stations_and_elevations():
    left, right = survey("survey-us.csv")[0]
    assert left == approx({0: 0, 7.62: 3.048, 38.1: -3.048})
    assert right == approx({0: -3.048, 7.62: -6.096, 38.1: -3.048})


def test_two_blocks_side_by_side():
    assert survey("survey-two-blocks.csv") == (
        [{-3: 0, 0: 1, 3: 2, 6: 3, 9: 4, 12: 0}, {-3: 0, 0: 2, 3: 1, 6: 3, 9: 1, 12: 0}],
        "",
    )
    each_rail = "x_m,left_mm,,x_m,right_mm\n-3,0,,-3,0\n9,0,,3,8\n,,,9,0\n"
    assert survey(each_rail)[0] == WITH_A_BLANK


def test_columns_by_number():
    assert survey("survey-no-header.txt", **NUMBERS, **UNITS)[0] == [
        {-3: 0, 0: -0.3, 3: 0.1, 9: -0.1},
        {-3: -0.1, 0: 0, 3: 0.2, 9: 0},
    ]
    for content, keys in [
        ("Bay 2\n-3,0  0,0  0,0\n 3,0       8,0\n 9,0  0,0  0,0\n", UNITS),
        ("-3;0;0\n3;;8\n9;0;0\n", UNITS),
        ("Weg [m];A [mm];B [mm]\n-3;0;0\n3;;8\n9;0;0\n", {}),
        (xlsx([[-3, 0, 0], [3, "", 8], [9, 0, 0]]), UNITS),
    ]:
        assert survey(content, **NUMBERS, **keys)[0] == WITH_A_BLANK


def test_a_column_that_is_named_with_a_figure_keeps_its_name():
    content = "position [m],2,1\n-3,0,0\n3,,8\n9,0,0\n"
    assert survey(content, left_column=2, right_column=1, level_unit="mm")[0] == WITH_A_BLANK


def test_a_level_or_a_station_far_from_the_others_is_named_by_its_row():
    content = "x_m,left_mm,right_mm\n-3,0,1\n0,1,2\n3,2,35\n6,1,0\n9,0,1\n1200,1,1\n"
    warning = survey(content)[1]
    assert "row 4: the right level, 35 mm" in warning and "row 7: the position 1200 m" in warning


def test_noise_before_a_spring_takes_load_is_free_play():
    noisy = spring("spring-noisy.csv")
    assert noisy.force([4e-6, 20e-6, 50e-6, 80e-6]) == approx([0, 5e3, 20e3, 41e3])
    assert "up to row 4 were taken as noise" in noisy.warnings[0]


def test_a_springs_slips_are_named_by_their_rows():
    rows = "deflection [um],force [kN]\n0,0\n20,5\n50,{}\n80,{}\n"
    with pytest.raises(InputError, match="rows 4 and 5: the curve is not monotone"):
        spring(rows.format(200, 41))
    with pytest.raises(InputError, match="row 3: a value is blank or negative"):
        spring(rows.format(20, 41).replace("20,5", "20,-5"))
    with pytest.raises(InputError, match="two or more pairs"):
        spring("deflection [um],force [kN]\n")
    assert "row 5 is far" in spring(rows.format(20, 410)).warnings[0]
    assert spring(rows.format(20, 41)).warnings == ()


def test_a_spring_without_a_header():
    keys = {"force_column": 1, "deflection_column": 2, "force_unit": "kN", "deflection_unit": "um"}
    assert spring("5 20\n20 50\n41 80\n", **keys).force(50e-6) == approx(20e3)
