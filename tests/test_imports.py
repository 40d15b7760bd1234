"""No module imports itself by way of others, not even inside a function or for types alone."""

import ast
from graphlib import CycleError, TopologicalSorter
from importlib.util import resolve_name
from pathlib import Path

import pytest

from tests.support import ROOT


def _imported(path, package, modules):
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            home = resolve_name("." * node.level + (node.module or ""), package)
            for alias in node.names:
                yield f"{home}.{alias.name}" if f"{home}.{alias.name}" in modules else home


def circle(folder):
    """Modules that import each other in turn, if there are any."""
    modules = {}
    for path in folder.rglob("*.py"):
        parts = path.relative_to(folder.parent).with_suffix("").parts
        modules[".".join(parts).removesuffix(".__init__")] = path, ".".join(parts[:-1])
    graph = {name: set(_imported(*place, modules)) for name, place in modules.items()}
    try:
        TopologicalSorter(graph).prepare()
    except CycleError as error:
        return set(error.args[1])
    return set()


def test_the_package_has_no_circle():
    assert circle(ROOT / "cranesim") == set()


@pytest.mark.parametrize(
    "back",
    [
        "import toy.a",
        "from . import a",
        "def late():\n    from toy.a import thing",
        "if TYPE_CHECKING:\n    from toy import a",
    ],
)
def test_a_circle_is_seen_however_it_is_closed(back):
    Path("toy").mkdir()
    for name, text in {"__init__": "", "a": "from toy.b import thing", "b": back}.items():
        Path(f"toy/{name}.py").write_text(text)
    assert circle(Path("toy")) == {"toy.a", "toy.b"}
