"""Constants and type names that every layer uses."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

FloatArray: TypeAlias = NDArray[np.float64]
IntArray: TypeAlias = NDArray[np.int64]
Json: TypeAlias = dict[str, Any]

GRAVITY = 9.80665
MILD_STEEL = 235e6  # Pa, its yield strength
STEEL_MODULUS = 210e9
STEEL_POISSON = 0.3
STEEL_DENSITY = 7850.0
