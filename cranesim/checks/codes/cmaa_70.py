"""The dead load factor of CMAA 70."""

from cranesim.checks.codes.factor import CodeFactor, Passage


def factors(passage: Passage) -> list[CodeFactor]:
    value = 1.1 if passage.speed <= 1.016 + 1e-9 else 1.2  # 200 ft/min
    return [CodeFactor("CMAA 70", value, "second-hand", "It depends on speed alone.")]
