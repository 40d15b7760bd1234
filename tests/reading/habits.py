"""Files written as people write them, and what cranesim makes of them."""

import io
import zipfile
from datetime import datetime
from pathlib import Path
from xml.sax.saxutils import escape

import openpyxl

import cranesim
from cranesim.plant.loading import plant_of
from tests.support import workshop

SAMPLES = Path(__file__).parent / "samples"
# log-clean.csv: four lifts of 4 t from 0 to 18 m on each of three days, from 06:00 every two hours.
CLEAN_LIFTS = [
    (86400 * day + 3600 * hour, 0, 18, 4000) for day in range(3) for hour in (6, 8, 10, 12)
]


def _file(content):
    """A sample's name, or the content of a file."""
    if isinstance(content, str) and "\n" not in content:
        return str(SAMPLES / content)
    Path("table").write_bytes(content if isinstance(content, bytes) else content.encode())
    return str(Path("table").absolute())


def log(content, **keys):
    """Each lift as (time, from, to, payload), and the warnings."""
    crane = cranesim.load(SAMPLES / "logged.toml", {"duty.log": {"file": _file(content)} | keys})
    replay = plant_of(crane).work.replay
    lifts = [(o.time, o.origin.position, o.destination.position, o.payload) for o in replay.orders]
    return lifts, " ".join(replay.notes)


def survey(content, **keys):
    """For each rail, its level in mm above the left rail's first, by position; and the warnings."""
    profile = {"file": _file(content), "beyond": "level"} | keys
    surveys = plant_of(workshop({"runway.profile": profile})).runway.surveys
    datum = surveys.rails["left"].levels[0]
    rails = [
        {
            round(x, 6): round(1e3 * (z - datum), 6)
            for x, z in zip(r.positions, r.levels, strict=True)
        }
        for r in surveys.rails.values()
    ]
    return rails, " ".join(surveys.notes)


def spring(content, **keys):
    box = {"axle_box.law": "table", "axle_box.clearance": None}
    crane = workshop(box, {"axle_box.table": {"file": _file(content)} | keys})
    return plant_of(crane).crane.axle_box.spring


def xlsx(rows):
    book, content = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append([None if cell == "" else cell for cell in row])
    book.save(content)
    return content.getvalue()


def xls(rows):
    import xlwt

    book, content = xlwt.Workbook(), io.BytesIO()
    sheet, dated = book.add_sheet("Sheet"), xlwt.easyxf(num_format_str="YYYY-MM-DD hh:mm")
    for number, row in enumerate(rows):
        for at, cell in enumerate(row):
            if str(cell).startswith("="):
                sheet.write(number, at, xlwt.Formula(cell[1:]))
            elif cell != "":
                sheet.write(number, at, cell, *[dated] * isinstance(cell, datetime))
    book.save(content)
    return content.getvalue()


def _ods_cell(cell):
    if isinstance(cell, datetime):
        return f'<t:table-cell o:value-type="date" o:date-value="{cell.isoformat()}"/>'
    if not isinstance(cell, str):
        return f'<t:table-cell o:value-type="float" o:value="{cell}"/>'
    if cell.startswith("="):
        return f'<t:table-cell t:formula="of:{cell}"/>'
    return f'<t:table-cell o:value-type="string"><x:p>{escape(cell)}</x:p></t:table-cell>'


def ods(rows):
    names = {"o": "office", "t": "table", "x": "text"}
    spaces = (
        f'xmlns:{k}="urn:oasis:names:tc:opendocument:xmlns:{v}:1.0"' for k, v in names.items()
    )
    body = "".join(f"<t:table-row>{''.join(map(_ods_cell, row))}</t:table-row>" for row in rows)
    rest = '<t:table-row t:number-rows-repeated="1048000"><t:table-cell/></t:table-row>'
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr(
            "content.xml",
            f"<o:document-content {' '.join(spaces)}><o:body><o:spreadsheet>"
            f'<t:table t:name="Sheet">{body}{rest}</t:table>'
            "</o:spreadsheet></o:body></o:document-content>",
        )
    return content.getvalue()
