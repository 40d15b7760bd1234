"""Compiled arithmetic on short contiguous vectors, with every sum in a fixed order.

The inner loops are written for LLVM. Left to itself it would use vector registers only if it were
free to reorder the sums, and only after checks that take as long as such short loops do.
"""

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


class _Blocks:
    """Writes the code that works on so many neighbouring numbers at once."""

    def __init__(self, context: Any, builder: Any, lanes: int) -> None:
        self.context, self.builder = context, builder
        self.kind = ir.VectorType(ir.DoubleType(), lanes)

    def arrays(self, kinds: Any, values: Any) -> list[Any]:
        return [
            self.context.make_array(kind)(self.context, self.builder, value)
            for kind, value in zip(kinds, values, strict=True)
            if isinstance(kind, types.Array)
        ]

    def _at(self, array: Any, index: Any) -> Any:
        return self.builder.bitcast(self.builder.gep(array.data, [index]), self.kind.as_pointer())

    def load(self, array: Any, index: Any) -> Any:
        return self.builder.load(self._at(array, index), align=8)

    def store(self, block: Any, array: Any, index: Any) -> None:
        self.builder.store(block, self._at(array, index), align=8)

    def spread(self, array: Any, index: Any) -> Any:
        """One number in every place."""
        builder, place = self.builder, ir.IntType(32)
        number = builder.load(builder.gep(array.data, [index]))
        one = builder.insert_element(self.kind(None), number, place(0))
        return builder.shuffle_vector(one, one, ir.VectorType(place, self.kind.count)(None))

    def plus_product(self, total: Any, first: Any, second: Any) -> Any:
        """In one instruction, where the processor has it."""
        kind, name = ir.FunctionType(self.kind, [self.kind] * 3), f"v{self.kind.count}f64"
        fused = cgutils.get_or_insert_function(self.builder.module, kind, f"llvm.fmuladd.{name}")
        return self.builder.call(fused, [first, second, total])


def _contiguous(*arrays: Any) -> bool:
    return all(own.layout == "C" and own.dtype == types.float64 for own in arrays)


def _dot_in_lanes(typing_context: Any, first: Any, second: Any, count: Any) -> Any:
    """The dot product of so many whole blocks, with a running sum for each place in a block."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        blocks = _Blocks(context, builder, _LANES)
        arrays = blocks.arrays(signature.args, arguments)
        sums = cgutils.alloca_once_value(builder, blocks.kind([0.0] * _LANES))
        with cgutils.for_range(builder, arguments[2]) as loop:
            at = builder.mul(loop.index, loop.index.type(_LANES))
            factors = (blocks.load(array, at) for array in arrays)
            builder.store(builder.fadd(builder.load(sums), builder.fmul(*factors)), sums)
        lanes = builder.load(sums)
        parts = [builder.extract_element(lanes, ir.IntType(32)(at)) for at in range(_LANES)]
        while half := len(parts) // 2:
            parts = [builder.fadd(parts[at], parts[half + at]) for at in range(half)]
        return parts[0]

    typed = types.float64(first, second, types.intp), generate
    return typed if _contiguous(first, second) else None


_dot_of_blocks = intrinsic(_dot_in_lanes)


@inlined
def dot(first: FloatArray, second: FloatArray) -> float:
    """Over the length of `first`."""
    blocks = len(first) // _LANES
    total: float = _dot_of_blocks(first, second, blocks)
    for index in range(blocks * _LANES, len(first)):
        total += first[index] * second[index]
    return total


def _product_in_lanes(typing_context: Any, base: Any, first: Any, second: Any, out: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        blocks, index = _Blocks(context, builder, _LANES // 2), context.get_value_type(types.intp)
        *given, target = blocks.arrays(signature.args, arguments)
        half = builder.lshr(target.nitems, index(1))
        with cgutils.for_range_slice(builder, index(0), half, index(_LANES // 2)) as (real, _):
            places = real, builder.add(real, half)
            (x, y), (a, b), (c, d) = ([blocks.load(own, at) for at in places] for own in given)
            x = blocks.plus_product(blocks.plus_product(x, a, c), builder.fneg(b), d)
            y = blocks.plus_product(blocks.plus_product(y, a, d), b, c)
            for part, at in zip((x, y), places, strict=True):
                blocks.store(part, target, at)

    typed = types.void(base, first, second, out), generate
    return typed if _contiguous(base, first, second, out) else None


_product_of_blocks = intrinsic(_product_in_lanes)


@inlined
def add_product(base: FloatArray, first: FloatArray, second: FloatArray, out: FloatArray) -> None:
    """`base` and the product. All are complex, as (real parts, imaginary parts), and `padded`."""
    _product_of_blocks(base, first, second, out)


def _adding_rows(lanes: int) -> Any:
    """`add_rows` for so many columns from a first one, whose sums stay in registers."""

    def typed(typing_context: Any, base: Any, rows: Any, amounts: Any, out: Any, first: Any) -> Any:
        def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
            blocks, column = _Blocks(context, builder, lanes), arguments[-1]
            start, matrix, factors, target = blocks.arrays(signature.args, arguments)
            count, width = cgutils.unpack_tuple(builder, matrix.shape)
            sums = cgutils.alloca_once_value(builder, blocks.load(start, column))
            with cgutils.for_range(builder, count) as loop:
                entries = blocks.load(matrix, builder.add(builder.mul(loop.index, width), column))
                amount = blocks.spread(factors, loop.index)
                builder.store(blocks.plus_product(builder.load(sums), amount, entries), sums)
            blocks.store(builder.load(sums), target, column)

        signature = types.void(base, rows, amounts, out, types.intp)
        return (signature, generate) if _contiguous(base, rows, amounts, out) else None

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
def add_rows(base: FloatArray, rows: FloatArray, amounts: FloatArray, out: FloatArray) -> None:
    """`base` and each row times its amount. The rows' width must be `padded`."""
    wide = rows.shape[1] // _WIDE * _WIDE
    for first in range(0, wide, _WIDE):
        _add_wide(base, rows, amounts, out, first)
    for first in range(wide, rows.shape[1], _LANES):
        _add_narrow(base, rows, amounts, out, first)


@inlined
def copy(source: FloatArray, target: FloatArray) -> None:
    for index in range(len(target)):
        target[index] = source[index]
