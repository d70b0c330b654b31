"""HTML, Markdown and LaTeX inside a cell -> plain text and its footnote marks."""

import html
import re
from functools import lru_cache

_SYMBOLS = {
    "phi": "φ", "mu": "μ", "times": "×", "leq": "≤", "le": "≤", "geq": "≥", "ge": "≥", "pm": "±", "sim": "~",
    "Delta": "Δ", "alpha": "α", "pi": "π", "circ": "°", "cdot": "·",
}  # fmt: skip
_MARK = re.compile(r"<sup>\s*\(?(\d{1,2})\)\s*</sup>|\^\{\(?(\d{1,2})\)\}|([¹²³⁴⁵⁶⁷⁸⁹])[⁾)]")
_DIGITS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺₀₁₂₃₄₅₆₇₈₉−", "0123456789-+0123456789-")
_PLAIN = re.compile(r"[A-Za-z0-9.,/—-]*(?: [0-9]+)?")


@lru_cache(maxsize=65536)
def plain(source: str) -> tuple[str, tuple[str, ...]]:
    if _PLAIN.fullmatch(source):
        return source.strip(), ()
    marks = tuple("".join(groups).translate(_DIGITS) for groups in _MARK.findall(source))
    text = _MARK.sub(" ", source)
    text = re.sub(r"\s*<sub>\s*", "", text)
    text = re.sub(r"</?(?:br|td|th|tr|li|p)\b[^<>]*>", " ", text)
    text = re.sub(r"</?[a-z][a-z0-9]*(?: [^<>]*)?/?>", "", text)
    text = re.sub(r"\\frac\{(.{1,40}?)\}\{", r"\1/{", text)
    text = re.sub(r"\\([A-Za-z]+)", lambda command: _SYMBOLS.get(command[1], ""), text)
    text = re.sub(r"[_^](?=\{\s*[-+]0)", " ", text)
    text = re.sub(r" ?_|\*{2,3}|[$^{}\\]|^#+ ", "", text)
    return " ".join(html.unescape(text).translate(_DIGITS).split()), marks
