"""A table from the disk is the one that would be made, or it is made again."""

from pathlib import Path

import pytest

from cranesim import caching
from cranesim.track import softness
from cranesim.track.strips import WheelOnRail


@pytest.fixture
def square(monkeypatch):
    monkeypatch.setenv("NUMBA_CACHE_DIR", "cache")

    @caching.kept_on_disk
    def square(number):
        square.made.append(number)
        return number**2

    square.made = []
    return square


def test_a_table_is_made_once_for_each_argument_and_each_release(square, monkeypatch):
    assert [square(2), square(2), square(3)] == [4, 4, 9]
    monkeypatch.setattr(caching, "_maker", lambda: b"other sources")
    assert square(3) == 9
    assert square.made == [2, 3, 3]


@pytest.mark.parametrize(
    "harm", [lambda b: b"", lambda b: b[:-1], lambda b: b.replace(b"K1", b"K2")]
)
def test_a_damaged_table_is_made_again(square, harm):
    square(7)
    (file,) = Path("cache/tables").iterdir()
    file.write_bytes(harm(file.read_bytes()))
    assert [square(7), square(7)] == [49, 49]
    assert square.made == [7, 7]


def test_tables_that_share_a_file_are_told_apart(square):
    assert [square(n) for n in [*range(300)] * 2] == [n * n for n in range(300)] * 2
    assert len(list(Path("cache/tables").iterdir())) <= 256


def test_a_cache_that_cannot_be_written_costs_only_time(square):
    Path("cache").write_text("a file in the folder's place")
    assert [square(2), square(2)] == [4, 4]


def test_a_rail_ends_table_comes_back_bit_for_bit(monkeypatch):
    monkeypatch.setenv("NUMBA_CACHE_DIR", "cache")
    pair = WheelOnRail(radius=0.2, head_width=0.05, crown_radius=None, modulus=1e11, edge_radius=0)
    made = softness.end_softness.__wrapped__(pair, ())
    monkeypatch.setattr(softness, "press", None)
    read = softness.end_softness.__wrapped__(pair, ())
    for ours, theirs in zip(*((t.knots, t.cubics, *t.patches) for t in (read, made)), strict=True):
        assert ours.tobytes() == theirs.tobytes()
