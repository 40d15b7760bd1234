"""The report's section of histories, spectra and modes."""

from functools import partial

from cranesim.report import run_plots
from cranesim.report.content import Block, Heading, Picture, Table
from cranesim.report.dossier import Dossier
from cranesim.report.run_text import cause_of


def histories(d: Dossier) -> list[Block]:
    number, result = d.shown
    summary = result.summary()
    frequencies, worst = summary["natural_frequencies"], summary["worst"]
    whole = (
        f"Case {number} over the whole travel. Dotted lines mark where a wheel meets a joint, and "
        "dots the wheels' peaks. The axle boxes are each side's worst."
    )
    close = (
        f"Close up at the peak of wheel {worst['wheel']}, "
        f"{cause_of(summary, worst['joint'], d.display)}."
    )
    spectra = (
        "Amplitude spectra of the two seconds from that peak. Dotted lines are the lowest natural "
        "frequencies."
    )
    modes = "The girders in the lowest modes, each scaled to its greatest height."
    pictures = (
        (run_plots.histories, whole, 6.8 if "runway" in summary else 5.6),
        (run_plots.close_up, close, 2.3),
        (run_plots.spectrum, spectra, 2.2),
        (run_plots.mode_shapes, modes, 2.7),
    )
    return [
        Heading("5  Histories and modes"),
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
