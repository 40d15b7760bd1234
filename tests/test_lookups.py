"""Types, which mypy checks, take the place of look-ups by string, which it cannot."""

import ast
from collections import Counter

from tests.support import ROOT


def lookups(code):
    return sum(
        isinstance(node, ast.Subscript)
        and isinstance(node.slice, ast.Constant)
        and isinstance(node.slice.value, str)
        for node in ast.walk(ast.parse(code))
    )


def test_subscripts_by_a_string_number_under_200():
    assert lookups('a["b"][0]["c"] + a[b]') == 2
    files = (ROOT / "cranesim").rglob("*.py")
    counts = Counter(
        {str(path.relative_to(ROOT)): lookups(path.read_text("utf-8")) for path in files}
    )
    assert counts.total() < 200, counts.most_common(5)
