"""What a release offers, every later one must. Add lines to the fixture; never remove one."""

import inspect

import typer

import cranesim
from cranesim.cli import app
from cranesim.scenario.keys import all_keys
from tests.support import ROOT


def _parameters(name, function):
    """One that can be given by position is pinned to that position."""
    for at, parameter in enumerate(inspect.signature(function).parameters.values()):
        place = "*" if parameter.kind == parameter.KEYWORD_ONLY else at
        default = "" if parameter.default is parameter.empty else f"={parameter.default!r}"
        yield f"{name}({place}: {parameter.name}{default})"


def _python(module):
    for name in module.__all__:
        own, name = getattr(module, name), f"{module.__name__}.{name}"
        yield name
        if inspect.isclass(own):
            members = {*vars(own), *inspect.get_annotations(own)}
            for member in sorted(m for m in members if not m.startswith(("_", "model_"))):
                yield f"{name}.{member}"
                if inspect.isfunction(method := getattr(own, member, None)):
                    yield from _parameters(f"{name}.{member}", method)
        elif callable(own):
            yield from _parameters(name, own)


def _commands(words, command):
    yield words
    for parameter in command.params:
        if parameter.param_type_name == "option":
            yield from (f"{words} {flag}" for flag in parameter.opts)
    for name, inner in getattr(command, "commands", {}).items():
        yield from _commands(f"{words} {name}", inner)


def offered():
    return [
        *_python(cranesim),
        *_python(cranesim.bearings),
        *_commands("cranesim", typer.main.get_command(app)),
        *(f"key {key}" for key in all_keys()),
    ]


def test_the_public_names_commands_flags_and_keys_are_those_pinned():
    pinned = set((ROOT / "tests/fixtures/interface.txt").read_text("utf-8").splitlines())
    assert not pinned - set(offered()), "a released name has gone or changed"
    assert not set(offered()) - pinned, "a new public name must be pinned"
