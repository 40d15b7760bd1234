"""The name of the table of wheel loads that goes beside a report."""

from pathlib import Path

from cranesim.outputs import Form, same_file, workbook_subject

FORMS: dict[str, Form] = {".html": "html", ".htm": "html", ".pdf": "pdf", ".xlsx": "workbook"}
SUBJECT = "report"  # of a report's workbook


def _is_report(path: Path) -> bool:
    if path.suffix == ".xlsx":
        return workbook_subject(path) == SUBJECT
    try:
        return (b"Typst" if path.suffix == ".pdf" else b"cranesim") in path.read_bytes()
    except OSError:
        return path.is_file()  # held by the program that shows it


def _own_table(report: Path) -> Path:
    return report.with_name(f"{report.name}-wheel-loads.csv")


def table_beside(report: Path) -> Path:
    """STEM-wheel-loads.csv, unless that belongs to a report of another suffix."""
    usual = report.with_name(f"{report.stem}-wheel-loads.csv")
    siblings = (report.with_suffix(suffix) for suffix in FORMS)
    others = [own for own in siblings if not same_file(own, report) and _is_report(own)]
    taken = usual.exists() and any(not _own_table(other).exists() for other in others)
    # Once it has a table of its own name it keeps that, so that no stale one is left beside it.
    return _own_table(report) if taken or _own_table(report).exists() else usual
