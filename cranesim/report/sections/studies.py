"""The report's section on the studies that were given with it."""

from cranesim.figures.charts import CHARTS
from cranesim.report.dossier import Dossier
from cranesim.report.section import Section
from cranesim.wording.blocks import Block, Heading, Paragraph, Picture
from cranesim.wording.studies import describe_study


def _blocks(d: Dossier) -> list[Block]:
    blocks: list[Block] = []
    others = {own.result: own.differences for own in d.strangers if own.result.kind != "run"}
    for study in (*d.studies, *others):
        chart = CHARTS[study.kind]
        blocks.append(Heading(chart.caption + ", for other inputs" * (study in others), 3))
        if study in others:
            text = f"Its inputs differ from {d.section('inputs')}: {others[study]}."
            blocks.append(Paragraph(f"{text} Nothing in it holds for this crane."))
        blocks += describe_study(study, d.display)
        blocks.append(Picture(chart.of(study, d.display), chart.caption, chart.height))
    return blocks or [Paragraph("No study was given with this report.")]


SECTION = Section("studies", "Sensitivity, limits and duty", _blocks)
