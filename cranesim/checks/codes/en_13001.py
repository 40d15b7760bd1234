"""φ4 of EN 13001-2, which takes the crane as one mass."""

import math
from typing import Literal

import numpy as np
from scipy.integrate import simpson

from cranesim.base import GRAVITY
from cranesim.checks.codes.factor import CodeFactor, Passage

_CLOSED_FORM_LIMIT = 1.3  # of α; beyond it the printed forms fall to zero, and are unsafe


def one_mass_factor(alpha: float, shape: Literal["step", "gap"]) -> float:
    """ξ of EN 13001-2: one undamped mass on a base that rises by half a cosine, or dips by a whole.

    Up to α = 1.3 this is the closed form, the free vibration that is left. Beyond, it is the
    model's greatest acceleration at any time.
    """
    duration = math.pi if shape == "step" else 2 * math.pi  # in the phase of the base's motion
    if alpha <= _CLOSED_FORM_LIMIT:
        # The printed 0/0 at α = 1, written with sinc.
        return float(
            alpha**2 / (1 + alpha) * duration * abs(np.sinc((1 - alpha) * duration / (2 * math.pi)))
        )
    phase = np.linspace(0, duration, 200 + int(min(40 * alpha, 1e5)))
    during = alpha**2 / (alpha**2 - 1) * (np.cos(phase) - np.cos(alpha * phase))
    after = alpha * abs(simpson(np.cos(phase) * np.exp(1j * alpha * phase), x=phase))
    return float(max(np.abs(during).max(), after))


def phi4(
    *, speed: float, radius: float, frequency: float, step: float = 0.0, gap: float = 0.0
) -> tuple[float, bool]:
    """φ4 for the worse of the step and the gap, and whether its closed form was in range."""
    step_alpha = 2 * frequency * math.sqrt(2 * radius * abs(step)) / speed
    gap_alpha = frequency * gap / speed
    xi, alpha = max(
        (one_mass_factor(step_alpha, "step"), step_alpha),
        (one_mass_factor(gap_alpha, "gap"), gap_alpha),
    )
    return 1 + (math.pi / 2) ** 2 * speed**2 / (GRAVITY * radius) * xi, alpha <= _CLOSED_FORM_LIMIT


def factors(passage: Passage) -> list[CodeFactor]:
    """At the crane's own lowest frequency, and at the code's default."""
    outside = (
        "The closed form is outside its range (α > 1.3), so its one-mass model was integrated."
    )

    def at(name: str, frequency: float) -> CodeFactor:
        value, in_range = phi4(
            speed=passage.speed,
            radius=passage.radius,
            frequency=frequency,
            step=passage.step,
            gap=passage.gap,
        )
        return CodeFactor(name, value, "unconfirmed", "" if in_range else outside)

    return [at("EN 13001-2 φ4", passage.frequency), at("φ4 at its default 10 Hz", 10.0)]
