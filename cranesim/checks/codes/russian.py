"""The factor for shocks in travel of Russian practice."""

from cranesim.checks.codes.factor import CodeFactor, Passage


def factors(passage: Passage) -> list[CodeFactor]:
    value = 1.0 + 0.1 * sum(passage.speed > edge + 1e-9 for edge in (1, 1.5, 3))
    return [CodeFactor("Russian practice", value, "unconfirmed", "It depends on speed alone.")]
