"""The units of units.txt, and their products.

Pint reads the same file to the same sizes, but importing it would add a fifth to a short run.
"""

import re
from dataclasses import dataclass
from functools import cache
from pathlib import Path

_DIMENSIONS = "[length]", "[mass]", "[time]", "[angle]", "[turn]"


@dataclass(frozen=True)
class Unit:
    size: float = 1.0  # in SI
    powers: tuple[int, ...] = (0,) * len(_DIMENSIONS)

    def __mul__(self, other: "Unit") -> "Unit":
        powers = zip(self.powers, other.powers, strict=True)
        return Unit(self.size * other.size, tuple(map(sum, powers)))

    def __pow__(self, power: int) -> "Unit":
        return Unit(self.size**power, tuple(power * own for own in self.powers))

    def __truediv__(self, other: "Unit") -> "Unit":
        return self * other**-1


@cache
def named_units() -> dict[str, Unit]:
    """By every spelling. Each line is `name = product of earlier units = _ = other spellings`."""
    known = {
        name: Unit(1.0, tuple(int(name == other) for other in _DIMENSIONS)) for name in _DIMENSIONS
    }
    for line in Path(__file__).with_name("units.txt").read_text(encoding="utf-8").splitlines():
        if line and not line.startswith("#"):
            name, product, *spellings = line.split(" = ")
            unit = Unit()
            for sign, word, power in re.findall(r"([*/]) (\S+)(?: \*\* (\d))?", f"* {product}"):
                factor = (known.get(word) or Unit(float(word))) ** int(power or 1)
                unit = unit * factor if sign == "*" else unit / factor
            known |= dict.fromkeys([name, *spellings[1:]], unit)
    return {name: unit for name, unit in known.items() if name not in _DIMENSIONS}
