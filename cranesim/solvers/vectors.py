"""Compiled arithmetic on short contiguous vectors, with every sum in a fixed order."""

from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic

from cranesim.base import FloatArray
from cranesim.solvers.compiling import compiled

_LANES = 8


def _dot_in_lanes(typing_context: Any, first: Any, second: Any, blocks: Any) -> Any:
    """The dot product of so many whole blocks, with a running sum for each place in a block.

    The compiler would use vector registers only if it were free to reorder the sum.
    """
    if not all(array.layout == "C" and array.dtype == types.float64 for array in (first, second)):
        return None

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        block = ir.VectorType(ir.DoubleType(), _LANES)
        starts = [
            builder.bitcast(
                context.make_array(kind)(context, builder, array).data, block.as_pointer()
            )
            for kind, array in zip(signature.args[:2], arguments[:2], strict=True)
        ]
        sums = cgutils.alloca_once_value(builder, block([0.0] * _LANES))
        with cgutils.for_range(builder, arguments[2]) as loop:
            factors = (builder.load(builder.gep(at, [loop.index]), align=8) for at in starts)
            builder.store(builder.fadd(builder.load(sums), builder.fmul(*factors)), sums)
        lanes = builder.load(sums)
        parts = [builder.extract_element(lanes, ir.IntType(32)(at)) for at in range(_LANES)]
        while half := len(parts) // 2:
            parts = [builder.fadd(parts[at], parts[half + at]) for at in range(half)]
        return parts[0]

    return types.float64(first, second, types.intp), generate


_dot_of_blocks = intrinsic(_dot_in_lanes)


@compiled
def dot(first: FloatArray, second: FloatArray) -> float:
    """Over the length of `first`."""
    blocks = len(first) // _LANES
    total: float = _dot_of_blocks(first, second, blocks)
    for index in range(blocks * _LANES, len(first)):
        total += first[index] * second[index]
    return total


@compiled
def add_product(first: FloatArray, second: FloatArray, total: FloatArray) -> None:
    """Of complex vectors that are stored as (real parts, imaginary parts)."""
    half = len(first) // 2
    a, b, c, d, imaginary = first[:half], first[half:], second[:half], second[half:], total[half:]
    for mode in range(half):
        total[mode] += a[mode] * c[mode] - b[mode] * d[mode]
        imaginary[mode] += a[mode] * d[mode] + b[mode] * c[mode]


@compiled
def add_rows(rows: FloatArray, amounts: FloatArray, total: FloatArray) -> None:
    for row in range(len(rows)):
        amount, values = amounts[row], rows[row]
        for index in range(len(total)):
            total[index] += amount * values[index]


@compiled
def copy(source: FloatArray, target: FloatArray) -> None:
    for index in range(len(target)):
        target[index] = source[index]
