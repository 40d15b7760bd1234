"""Compiled arithmetic on short contiguous vectors, with every sum in a fixed order."""

import math
from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic

from cranesim.base import FloatArray
from cranesim.compiling import inlined

_LANES = 8
_WIDE = 32  # as many sums as the registers hold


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


@inlined
def dot(first: FloatArray, second: FloatArray) -> float:
    """Over the length of `first`."""
    blocks = len(first) // _LANES
    total: float = _dot_of_blocks(first, second, blocks)
    for index in range(blocks * _LANES, len(first)):
        total += first[index] * second[index]
    return total


@inlined
def add_product(first: FloatArray, second: FloatArray, total: FloatArray) -> None:
    """Of complex vectors that are stored as (real parts, imaginary parts)."""
    half = len(first) // 2
    a, b, c, d, imaginary = first[:half], first[half:], second[:half], second[half:], total[half:]
    for mode in range(half):
        total[mode] += a[mode] * c[mode] - b[mode] * d[mode]
        imaginary[mode] += a[mode] * d[mode] + b[mode] * c[mode]


def _adding_rows(lanes: int) -> Any:
    """`add_rows` for so many columns from a first one, whose sums stay in registers."""

    def typed(typing_context: Any, rows: Any, amounts: Any, total: Any, first: Any) -> Any:
        if not all(
            own.layout == "C" and own.dtype == types.float64 for own in (rows, amounts, total)
        ):
            return None

        def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
            block = ir.VectorType(ir.DoubleType(), lanes)
            matrix, factors, sums = (
                context.make_array(kind)(context, builder, array)
                for kind, array in zip(signature.args[:3], arguments[:3], strict=True)
            )
            count, width = cgutils.unpack_tuple(builder, matrix.shape)

            def at(array: Any, index: Any) -> Any:
                return builder.bitcast(builder.gep(array.data, [index]), block.as_pointer())

            running = cgutils.alloca_once_value(
                builder, builder.load(at(sums, arguments[3]), align=8)
            )
            with cgutils.for_range(builder, count) as loop:
                amount = builder.load(builder.gep(factors.data, [loop.index]))
                one = builder.insert_element(block(None), amount, ir.IntType(32)(0))
                spread = builder.shuffle_vector(
                    one, one, ir.VectorType(ir.IntType(32), lanes)(None)
                )
                start = builder.add(builder.mul(loop.index, width), arguments[3])
                term = builder.fmul(spread, builder.load(at(matrix, start), align=8))
                builder.store(builder.fadd(builder.load(running), term), running)
            builder.store(builder.load(running), at(sums, arguments[3]), align=8)

        return types.void(rows, amounts, total, types.intp), generate

    return intrinsic(typed)


_add_wide, _add_narrow = _adding_rows(_WIDE), _adding_rows(_LANES)


def padded(count: int) -> int:
    """The next width that `add_rows` takes."""
    return -(-count // _LANES) * _LANES


def widened(values: FloatArray) -> FloatArray:
    """With zeros up to that width. Each row starts a line of the cache, and so is read faster."""
    shape = (*values.shape[:-1], padded(values.shape[-1]))
    room = np.zeros(math.prod(shape) + _LANES)
    wide = room[-(room.ctypes.data // room.itemsize) % _LANES :][: math.prod(shape)].reshape(shape)
    wide[..., : values.shape[-1]] = values
    return wide


@inlined
def add_rows(rows: FloatArray, amounts: FloatArray, total: FloatArray) -> None:
    """Each row times its amount. The rows' width must be `padded`."""
    wide = rows.shape[1] // _WIDE * _WIDE
    for first in range(0, wide, _WIDE):
        _add_wide(rows, amounts, total, first)
    for first in range(wide, rows.shape[1], _LANES):
        _add_narrow(rows, amounts, total, first)


@inlined
def copy(source: FloatArray, target: FloatArray) -> None:
    for index in range(len(target)):
        target[index] = source[index]
