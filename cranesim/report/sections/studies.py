"""The report's section on the studies that were given with it."""

from cranesim.figures.charts import CHARTS
from cranesim.report.dossier import Dossier
from cranesim.report.entries import differences
from cranesim.report.section import Section
from cranesim.wording.blocks import Block, Heading, Paragraph, Picture
from cranesim.wording.studies import describe_study


def _blocks(d: Dossier) -> list[Block]:
    blocks: list[Block] = []
    for study in d.studies:
        chart = CHARTS[study.kind]
        blocks.append(Heading(chart.caption, 3))
        if changed := differences(d.scenario, study.scenario, d.display):
            blocks.append(Paragraph(f"Its inputs differ from {d.section('inputs')}: {changed}."))
        blocks += describe_study(study, d.display)
        blocks.append(Picture(chart.of(study, d.display), chart.caption, chart.height))
    return blocks or [Paragraph("No study was given with this report.")]


SECTION = Section("studies", "Sensitivity, limits and duty", _blocks)
