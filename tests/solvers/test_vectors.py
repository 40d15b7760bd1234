"""The loops that are written for LLVM, against NumPy."""

import numba
import numpy as np
import pytest
from pytest import approx

from cranesim.solvers import vectors


@numba.njit
def work(base, rows, amounts, sums, products):
    vectors.add_rows(base, rows, amounts, sums)
    vectors.add_product(base, rows[0], rows[1], products)
    return vectors.dot(amounts, rows[2])


@pytest.mark.parametrize("width", [8, 24, 32, 40, 104])
def test_sums_and_products_fill_their_width_and_no_more(width):
    rng = np.random.default_rng(width)
    base, rows = rng.normal(size=width), rng.normal(size=(width - 3, width))
    amounts, (sums, products) = rng.normal(size=width - 3), np.full((2, width + 8), 7.0)
    assert work(base, rows, amounts, sums[:width], products[:width]) == approx(
        amounts @ rows[2, :-3], abs=1e-12
    )
    assert sums == approx([*(base + amounts @ rows), *[7] * 8], abs=1e-12)
    a, b, c = ([1, 1j] @ own.reshape(2, -1) for own in (base, rows[0], rows[1]))
    assert products == approx([*(a + b * c).real, *(a + b * c).imag, *[7] * 8], abs=1e-12)
