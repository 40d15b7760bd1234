"""A code's forces on the runway, drawn at the wheels in plan."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from cranesim import units as u
from cranesim.display import Display, digits
from cranesim.figures.style import COLOURS, GREY
from cranesim.plant import SIDES, Plant, Wheel
from cranesim.results.summaries.actions import ActionsSummary

_ARROW = 0.3  # of the span, which is drawn as 1
_CLEARED = {"facecolor": "white", "edgecolor": "none", "pad": 0.6}


@dataclass(frozen=True)
class _Sketch:
    """One plan. The left rail is at y = 0, and the outer wheels at x = ±1."""

    axes: Any
    plant: Plant
    code: ActionsSummary
    display: Display

    def on(self, side: str) -> list[Wheel]:
        return [wheel for wheel in self.plant.crane.wheels if wheel.side == side]

    def place(self, wheel: Wheel) -> tuple[float, float]:
        """Evenly spaced, so that each of many wheels has room for its figure."""
        rail = self.on(wheel.side)
        return 1 - 2 * rail.index(wheel) / (len(rail) - 1), SIDES.index(wheel.side)

    @property
    def trolley(self) -> float:
        return 0.36 if self.code.heavy_rail == "left" else 0.64

    def write(self, x: float, y: float, text: str, **look: Any) -> None:
        usual = {"ha": "center", "va": "center", "fontsize": 7, "zorder": 6}
        self.axes.text(x, y, text, **usual | look)

    def frame(self, title: str) -> None:
        from matplotlib.patches import Rectangle

        axes, steel = self.axes, {"color": "#c5ced9", "linewidth": 3, "zorder": 1}
        for y, side in enumerate(SIDES):
            axes.plot([-2.1, 2.1], [y, y], color=GREY, linewidth=0.8, zorder=0)
            axes.plot([-1, 1], [y, y], **steel)
            word = "heavy" if side == self.code.heavy_rail else "light"
            self.write(-2.1, y + (0.09 if y else -0.09), f"{side}, {word}", ha="left", c=GREY)
        for x in (-0.3, 0.3) if self.plant.crane.girders.count == 2 else (0.0,):
            axes.plot([x, x], [0, 1], **steel)
        axes.add_patch(Rectangle((-0.4, self.trolley - 0.06), 0.8, 0.12, color="#f3d5ac", zorder=2))
        x, y = np.transpose([self.place(wheel) for wheel in self.plant.crane.wheels])
        axes.plot(x, y, "s", color=COLOURS[0], markersize=4.5, zorder=3)
        axes.set(xlim=(-2.15, 2.15), ylim=(1.58, -0.58), title=title)
        axes.axis("off")

    def arrow(
        self, at: tuple[float, float], force: float, *, along: bool = False, colour: int = 3
    ) -> None:
        """Towards +y, or +x, for a positive force. One across lies outside the crane."""
        size = self.display.scale(abs(force), u.FORCE)
        if size < 0.005:
            return
        (x, y), way = at, float(np.sign(force))
        text, ink = digits(size, 3) if size > 1 else f"{size:.2f}", COLOURS[colour]
        outward = 1 if y > 0.5 else -1
        if along:
            ends = [(x, y), (x + 2 * way * _ARROW, y)]
            self.write(x + 1.3 * way * _ARROW, y - 0.1 * outward, text, c=ink, bbox=_CLEARED)
        else:
            ends = [(x, y + outward * 0.03), (x, y + outward * _ARROW)][:: int(way * outward)]
            turned = 90 * (len(self.plant.crane.wheels) > 12)
            place = y + outward * (_ARROW + (0.16 if turned else 0.08))
            self.write(x, place, text, c=ink, rotation=turned)
        look = {"arrowstyle": "-|>", "color": ink, "shrinkA": 0, "shrinkB": 0, "linewidth": 1.1}
        self.axes.annotate("", ends[1], ends[0], arrowprops=look, zorder=5)

    def vertical(self) -> None:
        code = self.code
        factored = next(iter(code.groups.values())) if code.groups else code.with_impact
        self.frame("Down, while hoisting" if factored else "Down, at rest")
        loads = factored or code.wheel_loads
        for y, side in enumerate(SIDES):
            load = loads.max if side == code.heavy_rail else loads.max_accompanying
            text = f"{self.display.number(load, u.FORCE)} on a wheel"
            self.write(0, y + (0.33 if y else -0.33), text, c=COLOURS[3])
            for wheel in self.on(side):
                self.write(self.place(wheel)[0], y + (0.14 if y else -0.14), wheel.name, fontsize=6)

    def driving(self) -> None:
        """As the crane starts towards +x."""
        drive, turn = self.code.drive, 1 if self.code.heavy_rail == "right" else -1
        self.frame("Driving, as it starts towards +x →")
        for side in SIDES:
            rail = self.on(side)
            heavy = side == self.code.heavy_rail
            # EN 1991-3 has the same on both rails. The others go by each rail's own wheel loads.
            along = drive.longitudinal
            if not (heavy or self.code.groups):
                along = drive.force - along
            self.arrow(self.place(rail[0]), -along, along=True, colour=2)
            across = (drive.transverse_heavy if heavy else drive.transverse_light) or 0.0
            self.arrow(self.place(rail[0]), turn * across)
            self.arrow(self.place(rail[-1]), -turn * across)

    def skewing(self) -> None:
        skewing = self.code.skewing
        assert skewing is not None
        self.frame("Skewing, on the way towards " + ("+x →" if skewing.direction > 0 else "−x ←"))
        for side in SIDES:
            rail = self.on(side)
            for wheel in rail:
                self.arrow(self.place(wheel), skewing.wheels[wheel.name].transverse)
            pull = sum(skewing.wheels[wheel.name].longitudinal for wheel in rail)
            self.arrow(self.place(rail[0 if pull > 0 else -1]), pull, along=True, colour=2)
        guide = 1.45 * skewing.direction, SIDES.index(self.code.heavy_rail)
        self.arrow(guide, -skewing.guide_force, colour=0)
        self.write(guide[0] + 0.35 * skewing.direction, 1.4 * guide[1] - 0.2, "guide", c=COLOURS[0])

    def surge(self) -> None:
        trolley, buffer = self.code.trolley, self.code.buffer
        self.frame("The trolley, and apart from it a buffer" if buffer else "The trolley")
        way = 1 if self.code.heavy_rail == "right" else -1
        if trolley.transverse_heavy is None:
            self.arrow((0, SIDES.index(self.code.heavy_rail)), way * trolley.force)
            self.write(0.35, 0.5 + 0.7 * way, "in all", c=COLOURS[3])
        else:
            rail, wheels = self.on(self.code.heavy_rail), self.plant.crane.wheels
            on_one = trolley.transverse_heavy * len(rail) > 0.99 * trolley.force
            for wheel in rail if on_one else wheels:
                self.arrow(self.place(wheel), way * trolley.transverse_heavy)
        if buffer and buffer.force:
            y = SIDES.index(self.code.heavy_rail)
            self.arrow((1.1, y), buffer.force, along=True, colour=2)
            if buffer.guessed:
                self.write(1.5, y + (0.12 if y else -0.12), "a guess", c=COLOURS[2])


def forces_in_plan(figure: Any, plant: Plant, code: ActionsSummary, display: Display) -> None:
    panels = [_Sketch.vertical, _Sketch.driving, *[_Sketch.skewing] * bool(code.skewing)]
    for number, draw in enumerate([*panels, _Sketch.surge], start=1):
        draw(_Sketch(figure.add_subplot(2, 2, number), plant, code, display))
