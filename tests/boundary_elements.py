"""The whole contact of a wheel with its rails, solved afresh at every instant.

It shares nothing with the product: its cells cover the head in both directions, they are matched
at their middles by Love's formula, and the two masses are stepped by Verlet's rule.
"""

from dataclasses import dataclass

import numpy as np

COMPLIANCE = (1 - 0.3**2) / (np.pi * 210e9)


@dataclass(frozen=True)
class TwoMasses:
    radius: float
    crown: float | None
    width: float
    wheel: float
    body: float
    spring: float
    load: float
    speed: float
    damper: float = 1e4
    chi: float = 0.5


CROWNED = TwoMasses(0.25, 0.4, 0.07, 130, 150, 1.2e9, 36.3e3, 1.25)
FLAT = TwoMasses(0.1575, None, 0.05, 70, 200, 2e9, 66.2e3, 1.0)


def _love(x, y, dx, dy):
    """∫∫ 1/r over a rectangle whose middle is (x, y) away, over its area."""

    def corner(a, b):
        return a * np.arcsinh(b / np.abs(a)) + b * np.arcsinh(a / np.abs(b))

    signs = (1, 1), (1, -1), (-1, 1), (-1, -1)
    return sum(i * j * corner(x + i * dx / 2, y + j * dy / 2) for i, j in signs) / (dx * dy)


class Cells:
    """Half of the head, from `low` to `high`. A rail that is cut has its ends at ±gap/2."""

    def __init__(self, case, low, high, dx, gap=None):
        half, rows = (0.009, 7) if case.crown else (case.width / 2, 3)
        along, dy = (np.arange(low / dx, high / dx).round() + 0.5) * dx, half / rows
        if gap is not None:
            along = along + np.sign(along) * gap / 2
        self.x, self.y = (own.ravel() for own in np.meshgrid(along, dy * (np.arange(rows) + 0.5)))
        self.drop = self.y**2 / (2 * case.crown) if case.crown else 0 * self.y
        x, y = self.x[:, None], self.y[:, None]

        def under(sources):
            return COMPLIANCE * sum(_love(x - sources, y - s * self.y, dx, dy) for s in (1, -1))

        wheel, own = under(self.x), np.sign(x) == np.sign(self.x)
        self.direct, self.mirror = 2 * wheel, 0 * wheel
        if gap is not None:
            self.direct = wheel * (1 + own)
            self.mirror = 1.39 * own * under(np.sign(self.x) * gap - self.x)
        self.touching = np.zeros(len(self.x), dtype=bool)

    def force(self, overlap, mirrored=0.0):
        """For the overlap that wheel and rail would have along the middle, were they rigid."""
        overlap = overlap - self.drop
        near = np.flatnonzero(overlap > 0)
        pairs, touching = np.ix_(near, near), self.touching[near]
        matrix = self.direct[pairs] + mirrored * self.mirror[pairs]
        for _ in range(50):
            loads = np.zeros(len(near))
            loads[touching] = np.linalg.solve(
                matrix[touching][:, touching], overlap[near][touching]
            )
            wanted = np.where(touching, loads > 0, matrix @ loads < overlap[near])
            if np.array_equal(wanted, touching):
                break
            touching = wanted
        self.touching[:] = False
        self.touching[near] = touching
        return 2 * loads.sum()


def circle(case, x):
    return case.radius - np.sqrt(case.radius**2 - x**2)


def rounded(x, gap, edge=0.002):
    """How far rail ends at ±gap/2 fall away at their edges."""
    return edge - np.sqrt(edge**2 - np.clip(gap / 2 + edge - np.abs(x), 0, edge) ** 2)


def peak(case, cells, separation, start, end, gap=None, dt=2e-5):
    """The greatest force. `separation` takes the wheel's position, and gives each cell's."""
    plain = Cells(case, -0.01, 0.01, np.diff(cells.x).max())
    approaches = 2e-4 * np.linspace(0, 1, 25) ** 2
    forces = [plain.force(own - circle(case, plain.x)) for own in approaches]
    power = 2 / 3 if case.crown else 0.9

    def own_approach(force):
        return np.interp(force**power, np.power(forces, power), approaches)

    def law(force):  # On a flat head, Palmgren's stands in for the cells' own plain rail.
        return (
            own_approach(force) if case.crown else 3.84e-8 * force**0.9 / (1e3 * case.width) ** 0.8
        )

    def elastic(position, height, force):
        apart = separation(position) + height
        mirrored = 0.0
        if gap is not None:
            inside = abs(cells.x[apart.argmin()]) - gap / 2
            mirrored = np.sin(np.pi / 2 * np.clip(2 - inside / 0.015, 0, 1)) ** 2
        for _ in range(1 if case.crown else 3):
            force = cells.force(own_approach(force) - law(force) - apart, mirrored)
        return force

    def resting(position):
        height = -separation(position).min() - law(case.load)
        for _ in range(30):
            height += 0.7 * (law(elastic(position, height, case.load)) - law(case.load))
        return height

    heights = np.array([resting(start), 0.0])
    speeds = np.full(2, (resting(start + 2e-3) - resting(start - 2e-3)) / 4e-3 * case.speed)
    heights[1], force, top = heights[0], case.load, 0.0
    for position in np.arange(start, end, case.speed * dt):
        earlier, force = force, elastic(position, heights[0], force)
        damped = max(force * (1 + case.chi * (law(force) - law(earlier)) / dt), 0)
        box = case.spring * (heights[0] - heights[1]) + case.damper * (speeds[0] - speeds[1])
        speeds += dt * np.array([(damped - case.load - box) / case.wheel, box / case.body])
        heights += dt * speeds
        top = max(top, damped)
    return top
