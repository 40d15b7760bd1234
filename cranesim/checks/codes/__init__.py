"""Dynamic factors for travel, one code in each file. No code's own text was at hand."""

from cranesim.checks.codes import cmaa_70, en_13001, gb_t_3811, russian
from cranesim.checks.codes.factor import CodeFactor, Passage

CODES = (
    en_13001.factors,
    gb_t_3811.factors,
    cmaa_70.factors,
    russian.factors,
)


def code_factors(passage: Passage) -> list[CodeFactor]:
    return [factor for code in CODES for factor in code(passage)]
