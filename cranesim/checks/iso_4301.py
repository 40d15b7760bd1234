"""A crane's class by ISO 4301-1:1986. The figures were not read in the standard: unconfirmed."""

from bisect import bisect_left

_LIFTS = (16e3, 32e3, 63e3, 125e3, 250e3, 500e3, 1e6, 2e6, 4e6)  # at which U0 to U8 end
_SPECTRA = (0.125, 0.25, 0.5, 1.0)  # at which Q1 to Q4 end


def classes(lifts: float, spectrum: float) -> tuple[str, str, str | None]:
    """U, Q and A, from the lifts in the design life and the mean of (load / capacity)³.

    A crane that is overloaded on the whole has no class A.
    """
    use = bisect_left(_LIFTS, lifts * (1 - 1e-9))
    loading = bisect_left(_SPECTRA, spectrum * (1 - 1e-9)) + 1
    if loading > len(_SPECTRA):
        return f"U{use}", "above Q4", None
    return f"U{use}", f"Q{loading}", f"A{min(max(use + loading - 2, 1), 8)}"
