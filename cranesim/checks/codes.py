"""Dynamic factors for travel, as codes give them. No code's own text was at hand."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np
from scipy.integrate import simpson

from cranesim.base import GRAVITY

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


@dataclass(frozen=True)
class CodeFactor:
    code: str
    value: float
    standing: str
    note: str = ""


def code_factors(
    *, speed: float, radius: float, frequency: float, step: float, gap: float
) -> list[CodeFactor]:
    """Each code's factor on the weight of the structure, for one joint."""
    outside = (
        "The closed form is outside its range (α > 1.3), so its one-mass model was integrated."
    )
    russian = 1.0 + 0.1 * sum(speed > edge + 1e-9 for edge in (1, 1.5, 3))

    def european(name: str, at: float) -> CodeFactor:
        value, in_range = phi4(speed=speed, radius=radius, frequency=at, step=step, gap=gap)
        return CodeFactor(name, value, "unconfirmed", "" if in_range else outside)

    return [
        european("EN 13001-2 φ4", frequency),
        european("φ4 at its default 10 Hz", 10.0),
        CodeFactor(
            "GB/T 3811",
            1.1 + 0.058 * speed * math.sqrt(1e3 * abs(step)),
            "unconfirmed",
            "It takes no account of the gap.",
        ),
        CodeFactor(
            "CMAA 70",
            1.1 if speed <= 1.016 + 1e-9 else 1.2,
            "second-hand",
            "It depends on speed alone.",
        ),
        CodeFactor("Russian practice", russian, "unconfirmed", "It depends on speed alone."),
    ]
