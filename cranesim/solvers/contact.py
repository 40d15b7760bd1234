"""The laws of wheel on rail, compiled. A wheel may bear on two lanes: rail ends, or girder ends."""

import math
from typing import NamedTuple

from cranesim.base import FloatArray
from cranesim.compiling import inlined
from cranesim.solvers.laws import Link

# A rigid wheel bears on the higher of two girder ends. Each sinks once it is loaded, so the load
# would chatter between them without end; within this difference in height they share it.
SHARING = 2e-7  # m
_PER_LEVEL = 1 / math.log(2)
_ITERATIONS = 40
_SETTLED = 1e-7  # Newton's next step would be lost in rounding


class Touch(NamedTuple):
    """The wheel against one lane."""

    squeeze: float  # how far it is below its rigid path
    rate: float
    slope: float  # of that path


class Soft(NamedTuple):
    """A lane's ρ at each level where the wheel is, and its slope along x. Empty on plain rail."""

    ratios: FloatArray
    slopes: FloatArray


class Pressing(NamedTuple):
    """What the rail does to the wheel."""

    force: float
    share: float  # of it, on the first lane
    along: float
    lean: float  # the first lane's share of a further force
    tie: float  # the stiffness against one lane rising as the other sinks


class _Give(NamedTuple):
    """Where plain rail would give by q, a lane gives by q + `excess`."""

    excess: float
    steepness: float  # ∂excess/∂q
    drift: float  # ∂excess/∂x
    energy_drift: float  # ∂ρ/∂x


@inlined
def _power(value: float, exponent: float) -> float:
    return value * math.sqrt(value) if exponent == 1.5 else float(value**exponent)


@inlined
def plain(link: Link, touch: Touch, share: float) -> Pressing:
    force = 0.0
    if touch.squeeze > 0:
        force = link.stiffness * _power(touch.squeeze, link.shape)
        force *= max(1 + link.damping * touch.rate, 0.0)
    return Pressing(force, share, -force * touch.slope, share, 0.0)


@inlined
def on_the_higher(link: Link, first: Touch, second: Touch) -> Pressing:
    """Point contact."""
    lead = first.squeeze - second.squeeze
    share = min(max(0.5 + lead / (2 * SHARING), 0.0), 1.0)
    squeeze = max(first.squeeze, second.squeeze) + max(SHARING - abs(lead), 0.0) ** 2 / (
        4 * SHARING
    )
    # The contact's damping also resists the two ends' motion against each other.
    damped = lead + link.damping * max(squeeze, 0.0) * (first.rate - second.rate)
    weight = min(max(0.5 + damped / (2 * SHARING), 0.0), 1.0)
    rate = share * first.rate + (1 - share) * second.rate
    slope = weight * first.slope + (1 - weight) * second.slope
    own = plain(link, Touch(squeeze, rate, slope), 1.0)
    tie = own.force / (2 * SHARING) if abs(lead) < SHARING else 0.0
    return Pressing(own.force, weight, own.along, weight, tie)


@inlined
def _give(link: Link, soft: Soft, q: float) -> _Give:
    """From the energy P(q) ρ, with ρ a cubic B-spline in log q."""
    levels = len(soft.ratios)
    if not levels:
        return _Give(0.0, 0.0, 0.0, 0.0)
    level = min(max(math.log(q / link.lightest) * _PER_LEVEL, -1.0), float(levels))
    below = int(level + 1) - 1
    s = level - below
    t = 1 - s
    values = t**3 / 6, 2 / 3 - s * s * (1 + t) / 2, 2 / 3 - t * t * (1 + s) / 2, s**3 / 6
    slopes = -t * t / 2, s * (1.5 * s - 2), t * (2 - 1.5 * t), s * s / 2
    bends = t, 3 * s - 2, 3 * t - 2, s
    ratio = rising = bending = drift = drift_rising = 0.0
    for index in range(4):
        point = min(max(below - 1 + index, 0), levels - 1)
        own, along = soft.ratios[point], soft.slopes[point]
        ratio += values[index] * own
        rising += slopes[index] * own
        bending += bends[index] * own
        drift += values[index] * along
        drift_rising += slopes[index] * along
    weight = _PER_LEVEL / (link.shape + 1)
    excess = ratio + weight * rising
    steepness = excess + _PER_LEVEL * (rising + weight * bending)
    return _Give(q * excess, steepness, q * (drift + weight * drift_rising), drift)


@inlined
def _alone(link: Link, soft: Soft, squeeze: float) -> float:
    """q, if the wheel bore on this lane alone."""
    q = max(squeeze, 0.0)
    for _ in range(_ITERATIONS if q and len(soft.ratios) else 0):
        give = _give(link, soft, q)
        step = (q + give.excess - squeeze) / max(1 + give.steepness, 0.05)
        q = max(q - step, 0.2 * q)
        if abs(step) < _SETTLED * q:
            break
    return q


@inlined
def _on_one(link: Link, soft: Soft, touch: Touch, q: float, share: float, speed: float) -> Pressing:
    slope, rate = touch.slope, touch.rate
    if q > 0:
        give = _give(link, soft, q)
        rate = (rate - give.drift * speed) / max(1 + give.steepness, 0.05)
        slope -= q * link.shape / (link.shape + 1) * give.energy_drift
    return plain(link, Touch(q, rate, slope), share)


@inlined
def _on_both(
    link: Link,
    softs: tuple[Soft, Soft],
    first: Touch,
    second: Touch,
    p: float,
    q: float,
    w: float,
    speed: float,
) -> Pressing:
    """Solve δᵢ = (1 − w) qᵢ + w Q + excessᵢ from the lone answers p and q, where Qⁿ = pⁿ + qⁿ.

    With an overlap w of 0 the contacts are independent, and with 1 they are one.
    """
    n, settled = link.shape, False
    for remaining in range(_ITERATIONS, -1, -1):
        one, two = _give(link, softs[0], p), _give(link, softs[1], q)
        load, other = _power(p, n), _power(q, n)
        share, whole = load / (load + other), float((load + other) ** (1 / n))
        by_p, by_q = share * whole / p, (1 - share) * whole / q  # ∂Q/∂p and ∂Q/∂q
        own_p, own_q = max(1 - w + one.steepness, 0.02), max(1 - w + two.steepness, 0.02)
        determinant = own_p * own_q + w * (own_p * by_q + own_q * by_p)
        if settled or not remaining:
            break
        miss_p = (1 - w) * p + w * whole + one.excess - first.squeeze
        miss_q = (1 - w) * q + w * whole + two.excess - second.squeeze
        step_p = (own_q * miss_p + w * by_q * (miss_p - miss_q)) / determinant
        step_q = (own_p * miss_q + w * by_p * (miss_q - miss_p)) / determinant
        p, q = max(p - step_p, 0.01 * p), max(q - step_q, 0.01 * q)
        settled = abs(step_p) + abs(step_q) < _SETTLED * whole
    # How Q answers each lane's δ.
    to_first, to_second = by_p * own_q / determinant, by_q * own_p / determinant
    stored = n / (n + 1)
    rate = to_first * (first.rate - one.drift * speed) + to_second * (
        second.rate - two.drift * speed
    )
    slope = share * (first.slope - p * stored * one.energy_drift)
    slope += (1 - share) * (second.slope - q * stored * two.energy_drift)
    own = plain(link, Touch(whole, rate, slope), 1.0)
    total = to_first + to_second
    tie = n * own.force / whole * by_p * by_q / (determinant * total)
    return Pressing(own.force, share, own.along, to_first / total, tie)


@inlined
def elastic(
    link: Link, softs: tuple[Soft, Soft], first: Touch, second: Touch, overlap: float, speed: float
) -> Pressing:
    """Damping multiplies the whole force, by how fast plain rail's approach for it would change."""
    p, q = _alone(link, softs[0], first.squeeze), _alone(link, softs[1], second.squeeze)
    if first.squeeze > overlap * q and second.squeeze > overlap * p:
        return _on_both(link, softs, first, second, p, q, overlap, speed)
    on_first = first.squeeze - overlap * q >= second.squeeze - overlap * p
    soft, touch, own = (softs[0], first, p) if on_first else (softs[1], second, q)
    return _on_one(link, soft, touch, own, 1.0 if on_first else 0.0, speed)
