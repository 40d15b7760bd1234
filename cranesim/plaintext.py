"""Our own signs in plain ASCII, and commands as the user's shell takes them."""

import os
import re
import shlex
import sys
import unicodedata
from collections.abc import Sequence

_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")
_SIGNS = {
    "−": "-", "µ": "u", "μ": "mu", "×": "x", "·": "*", "±": "+/-", "≤": "<=", "≥": ">=", "≈": "~",
    "°": " deg", "…": "...", "→": "->", "φ": "phi", "σ": "sigma", "λ": "lambda", "δ": "delta",
    "Δ": "delta ", "η": "eta", "ξ": "xi", "α": "alpha", "β": "beta", "γ": "gamma", "ψ": "psi",
}  # fmt: skip
_PUNCTUATION = {"–": "-", "—": "-", "‘": "'", "’": "'", "“": '"', "”": '"', "─": "-"}


def _ascii(sign: str) -> str:
    if sign.translate(_RAISED) != sign:
        return "^" + sign.translate(_RAISED)
    bare = unicodedata.normalize("NFKD", sign).encode("ascii", "ignore").decode()
    return _SIGNS.get(sign) or _PUNCTUATION.get(sign) or bare or "?"


def plain_signs(text: str) -> str:
    """`text` with the signs of mathematics in ASCII. Words in any script stay as they are."""
    return re.sub(r"[−µ×·±≤≥≈²³⁴]|(?<![^\W\d])[φσλμδ](?![^\W\d])", lambda s: _ascii(s[0]), text)


def encodable(text: str, encoding: str | None) -> str:
    """`text` for a stream whose code page lacks some of it: "µm" becomes "um", not "?m"."""
    if text.isascii():
        return text
    return "".join(s if s.encode(encoding or "utf-8", "ignore") else _ascii(s) for s in text)


def _for_windows(word: str, doubled: bool) -> str:
    if re.fullmatch(r"[\w.:/\\+-]+", word):
        return word
    quote = '""' if doubled else '\\"'
    inner = re.sub(r'(\\*)("|\Z)', lambda run: 2 * run[1] + (run[2] and quote), word)
    return f'"{inner}"'


def shell_command(words: Sequence[str]) -> str:
    """cmd.exe knows no single quotes. Git Bash and its like, which do, set MSYSTEM."""
    if (sys.platform != "win32" and os.name != "nt") or os.environ.get("MSYSTEM"):
        return shlex.join(words)
    # cmd.exe takes \" for the end of the quoted text, and would then act on any of these signs.
    doubled = any(sign in word for word in words for sign in "&|<>^")
    return " ".join(_for_windows(word, doubled) for word in words)
