"""The report's section of histories, spectra and modes."""

from functools import partial

from cranesim.figures import run
from cranesim.report.dossier import Dossier
from cranesim.report.section import Section
from cranesim.results.result import summary_of
from cranesim.results.summaries.run import RunSummary
from cranesim.wording.blocks import Block, Picture, Table
from cranesim.wording.run import cause_of


def _blocks(d: Dossier) -> list[Block]:
    number, result = d.shown
    summary = summary_of(result, RunSummary)
    frequencies, worst = summary.natural_frequencies, summary.worst
    whole = (
        f"Case {number} over the whole travel. Dotted lines mark where a wheel meets a joint, and "
        "dots the wheels' peaks. The axle boxes are each side's worst."
    )
    close = (
        f"Close up at the peak of wheel {worst.wheel}, {cause_of(summary, worst.joint, d.display)}."
    )
    spectra = (
        "Amplitude spectra of up to two seconds from that peak. Dotted lines are the lowest "
        "natural frequencies."
    )
    modes = "The girders in the lowest modes, each scaled to its greatest height."
    pictures = (
        (run.histories, whole, 6.8 if summary.runway else 5.6),
        (run.close_up, close, 2.3),
        (run.spectrum, spectra, 2.2),
        (run.mode_shapes, modes, 2.7),
    )
    return [
        *(
            Picture(partial(draw, result=result, display=d.display), caption, height)
            for draw, caption, height in pictures
        ),
        Table(
            ["Mode", *map(str, range(1, len(frequencies) + 1))],
            [["Hz", *(f"{f:.2f}" if f < 100 else f"{f:.0f}" for f in frequencies)]],
            "l" + "r" * len(frequencies),
            f"Natural frequencies of the crane at rest in case {number}.",
        ),
    ]


SECTION = Section("histories", "Histories and modes", _blocks, needs_runs=True)
