"""The duty study's figure: load spectra, damage along the runway, and a shift's travel."""

from typing import Any

import numpy as np

from cranesim import units as u
from cranesim.display import Display
from cranesim.figures import lettering
from cranesim.figures.style import COLOURS, GREY, legend_above, line, logarithmic
from cranesim.results import Result
from cranesim.results.result import summary_of
from cranesim.results.summaries.duty import DutySummary


def _spectra(stress: Any, loads: Any, result: Result, display: Display) -> None:
    ranges = display.scale(result["stress_range"], u.STRESS)
    girder = summary_of(result, DutySummary).parts.girder
    for number, (name, label) in enumerate(
        (("cycles", "this runway"), ("cycles_on_perfect_runway", "perfect runway"))
    ):
        exceeding = np.cumsum(result[name][::-1])[::-1]
        stress.step(
            exceeding[exceeding > 0],
            ranges[exceeding > 0],
            where="post",
            label=label,
            **line(number),
        )
    if girder.cut_off:
        stress.axhline(
            display.scale(girder.cut_off, u.STRESS),
            color=GREY,
            linestyle=":",
            label="fatigue cut-off",
        )
    stress.set(
        title="Girder's stress spectrum",
        xlabel="Cycles in the design life that exceed it",
        ylabel=display.label("Stress range", u.STRESS),
        ylim=(0, None),
    )
    if result["cycles"].any():
        logarithmic(stress)
    stress.legend(loc="best")
    classes, distances = display.scale(result["axle_box_load"], u.FORCE), result["distance"]
    worst = int((result["axle_box_load"] ** 3 @ distances).argmax())
    loads.bar(
        classes,
        100 * distances[:, worst] / max(distances[:, worst].sum(), 1e-9),
        0.85 * (classes[1] - classes[0]),
        color=COLOURS[0],
    )
    loads.set(
        title=f"Load spectrum of axle box {result['wheel'][worst]}",
        xlabel=display.label("Static load", u.FORCE),
        ylabel="Share of the travel [%]",
    )


def _damage(damage: Any, result: Result, display: Display) -> None:
    joints = summary_of(result, DutySummary).joints
    counted = any(joint.share.girder is not None for joint in joints)
    for number, side in enumerate(("left", "right")):
        own = [joint for joint in joints if joint.side == side]
        x = [display.scale(joint.position, u.LENGTH) for joint in own]
        shares = [
            100 * ((joint.share.girder if counted else joint.share_without_cut_off) or 0)
            for joint in own
        ]
        damage.vlines(x, 0, shares, color=COLOURS[number])
        damage.plot(
            x,
            shares,
            label=f"{side} rail",
            **line(number, marked=True) | {"linestyle": "none", "markersize": 5},
        )
        for joint, place, height in list(zip(own, x, shares, strict=True))[:3]:
            damage.annotate(
                lettering.label(joint.name),
                (place, height),
                (5 if number else -5, 2),
                textcoords="offset points",
                ha="left" if number else "right",
                fontsize=7.5,
            )
    damage.axhline(0, color=GREY, linewidth=0.6)
    damage.margins(0.06, 0.15)
    damage.set(
        title="Girder damage that one repair removes" + ", without the cut-off" * (not counted),
        xlabel=display.label("Along the runway", u.LENGTH),
        ylabel="[%]",
    )
    legend_above(damage)


def _shift(axes: Any, result: Result, display: Display) -> None:
    hours = result["shift/time"] / 3600
    positions = display.scale(result["shift/position"], u.LENGTH)
    for number, crane in enumerate(np.unique(result["shift/crane"])):
        own = result["shift/crane"] == crane
        axes.plot(
            hours[own],
            positions[own],
            label=f"crane {crane:.0f}",
            **line(number, dashed=False) | {"linewidth": 0.6},
        )
    axes.set(
        title="Travel in the first shift",
        xlabel="Working time [h]",
        ylabel=display.label("Position", u.LENGTH),
    )
    legend_above(axes)


def draw(figure: Any, result: Result, display: Display) -> None:
    mosaic = figure.subplot_mosaic([["stress", "loads"], ["damage", "damage"], ["shift", "shift"]])
    stress, loads, damage, shift = map(mosaic.get, ("stress", "loads", "damage", "shift"))
    _spectra(stress, loads, result, display)
    _damage(damage, result, display)
    _shift(shift, result, display)
