"""The travel factor of GB/T 3811."""

import math

from cranesim.checks.codes.factor import CodeFactor, Passage


def factors(passage: Passage) -> list[CodeFactor]:
    value = 1.1 + 0.058 * passage.speed * math.sqrt(1e3 * abs(passage.step))
    return [CodeFactor("GB/T 3811", value, "unconfirmed", "It takes no account of the gap.")]
