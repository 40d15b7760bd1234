"""The two ways in which cranesim says no: bad input, and a run that failed."""

import difflib
from collections.abc import Iterable, Sequence


class CranesimError(Exception):
    """Base of the errors that cranesim raises on purpose."""


class InputError(CranesimError, ValueError):
    """Bad input. Each of `problems` names a place, a cause and a cure."""

    def __init__(self, *problems: str) -> None:
        super().__init__(*problems)
        self.problems = problems

    def __str__(self) -> str:
        return "\n".join(self.problems)

    def at(self, place: str) -> "InputError":
        """The same problems, each led by the file, key or option where it lies."""
        return InputError(*(f"{place}: {problem}" for problem in self.problems))


class RunError(CranesimError, RuntimeError):
    """The input was sound, but the work could not be finished."""


class Notice(UserWarning):
    """What a user should hear before the work is done, such as that it will be slow."""


def missing_extra(what: str, extra: str) -> InputError:
    return InputError(
        f'{what} needs the "{extra}" extra. In your copy of cranesim, run: pip install ".[{extra}]"'
        f" (the requirement is cranesim[{extra}])."
    )


def suggestion(name: str, known: Iterable[str]) -> str:
    """A cure for a name that is not among `known`: the nearest ones, or else the choices."""
    names = {candidate.casefold(): candidate for candidate in known}
    near = difflib.get_close_matches(name.casefold()[:100], names, n=3, cutoff=0.6)
    if near:
        return "Did you mean " + " or ".join(f'"{names[match]}"' for match in near) + "?"
    listed = list(names.values())
    return "Choose from " + ", ".join(listed[:24]) + (", …" if len(listed) > 24 else ".")


def listing(names: Sequence[str]) -> str:
    """Names for a message, however many there are."""
    return ", ".join(names[:8]) + (f" and {len(names) - 8} more" if len(names) > 8 else "")
