"""The steel, and the cross-section of a beam."""

from dataclasses import dataclass

from cranesim import hertz


@dataclass(frozen=True)
class Material:
    youngs_modulus: float
    poisson_ratio: float
    density: float

    @property
    def shear_modulus(self) -> float:
        return self.youngs_modulus / (2 * (1 + self.poisson_ratio))

    @property
    def contact_modulus(self) -> float:
        """Hertz's, of a wheel and a rail that are both of this steel."""
        return hertz.contact_modulus(self.youngs_modulus, self.poisson_ratio)


@dataclass(frozen=True)
class Section:
    mass_per_length: float
    second_moment: float
    torsion_constant: float = 0.0
    section_modulus: float | None = None
    shear_area: float | None = None  # None if the beam does not deform in shear
    lateral_second_moment: float | None = None  # for bending in plan; None if it is not known
