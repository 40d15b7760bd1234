"""One table, written in many ways, gives the clean answer or a refusal, and never another."""

import random
from datetime import datetime, timedelta

import pytest

from cranesim import InputError
from tests.reading.habits import CLEAN_LIFTS, log, ods, survey, xls, xlsx

REMARKS = ["", "", "", "wet", '"', '"', '"wet scrap', 'pipe 6"', "2 bolts", "total loss", "a, b"]
DATES = [
    *("%Y-%m-%d", "%Y%m%d", "%Y/%m/%d", "%d.%m.%Y", "%d.%m.%y", "%d %b %Y", "%d-%b-%y"),
    *("%y-%m-%d", "%d-%m-%y", "%m/%d/%Y", "%d/%m/%y"),
]
CLOCKS = ["%H:%M", "%H:%M:%S", "%I:%M %p", "%H-%M-%S"]
LEVELS = {-3: (0, 1.5), 0: (-2.5, None), 3.5: (None, 8), 6: (1, 0), 9: (2.5, -1), 12.5: (0, 0)}


def dressed(draw, header, rows):
    """With a remark, its columns in any order, and rows that hold no values."""
    order = draw.sample(range(len(header) + 1), len(header) + 1)
    order = order if draw.random() < 0.5 else sorted(order)
    body = [[*row, draw.choice(REMARKS)] for row in rows]
    if draw.random() < 0.3:
        body.append(["Total", *[""] * (len(header) - 2), 48, ""])
    header, *body = ([row[at] for at in order] for row in [[*header, "note"], *body])
    for extra in ([], header, ["# checked"]):
        if draw.random() < 0.3:
            body.insert(draw.randrange(len(body)), extra)
    above = draw.choice([[], [], [["Bay 2"], []], [['"Bay 2']]])
    return [*above, header, *body, *draw.choice([[], [], [["Signed by the foreman"]]])]


def saved(draw, rows):
    if draw.random() < 0.2:
        return draw.choice([xlsx, xls, ods])(rows)
    delimiter = draw.choice([",", ";", "\t", "|", "left", "right"])
    mark = "." if delimiter == "," else draw.choice(".,")
    rows = [
        [str(c).replace(".", mark) if isinstance(c, float) else str(c) for c in r] for r in rows
    ]
    if len(delimiter) > 1:
        width = max(len(cell) for row in rows if len(row) > 1 for cell in row) + draw.choice([2, 5])
        pad = str.ljust if delimiter == "left" else str.rjust
        lines = ["".join(pad(cell, width) for cell in row).rstrip() for row in rows]
    else:
        by_hand = draw.random() < 0.7

        def quoted(cell):
            needs = delimiter in cell or ('"' in cell and not by_hand)
            return '"{}"'.format(cell.replace('"', '""')) if needs else cell

        lines = [delimiter.join(map(quoted, row)) for row in rows]
    ending = draw.choice(["\n", "\r\n"])
    return (ending.join(lines) + ending).encode(draw.choice(["utf-8", "utf-8-sig", "utf-16"]))


def a_log(draw):
    day, clock, apart = draw.choice(DATES), draw.choice(CLOCKS), draw.random() < 0.4
    rows = []
    for seconds, *_ in CLEAN_LIFTS:
        moment = datetime(2026, 3, 2) + timedelta(seconds=seconds)
        when = [moment.strftime(day), moment.strftime(clock)]
        rows.append([*(when if apart else [" ".join(when)]), "pit", "hopper", 4.0])
    header = [*["date"] * apart, "time", "from", "to", "payload [t]"]
    return saved(draw, dressed(draw, header, rows))


def a_survey(draw):
    rows = [
        [float(x), *("" if z is None else float(z) for z in both)] for x, both in LEVELS.items()
    ]
    return saved(draw, dressed(draw, ["position [m]", "left [mm]", "right [mm]"], rows))


RAILS = [{x: both[at] for x, both in LEVELS.items() if both[at] is not None} for at in (0, 1)]


@pytest.mark.parametrize(
    ("write", "read", "clean", "least"),
    [(a_log, log, CLEAN_LIFTS, 0.55), (a_survey, survey, RAILS, 0.9)],
)
def test_the_clean_answer_or_a_refusal(write, read, clean, least, count=400):
    answered = 0
    for seed in range(count):
        content = write(random.Random(seed))
        try:
            found = read(content)[0]
        except InputError as refusal:
            assert "row" in str(refusal), (seed, content)
        else:
            assert found == clean, (seed, content)
            answered += 1
    # Refusing everything would pass the above. Four of the eleven ways with dates are ambiguous.
    assert answered > least * count
