"""HTML, Markdown and LaTeX inside a cell -> plain text and its footnote marks."""

import html
import re
import unicodedata
from collections.abc import Callable
from functools import lru_cache

from pipeline.document import Cell, printed_cell
from pipeline.read.decode import tidy

_COMMANDS = {
    "phi": "φ", "mu": "μ", "times": "×", "leq": "≤", "le": "≤", "geq": "≥", "ge": "≥", "pm": "±", "sim": "~",
    "Delta": "Δ", "alpha": "α", "gamma": "γ", "pi": "π", "circ": "°", "cdot": "·", "approx": "≈", "infty": "∞",
    "max": "max", "min": "min", "quad": " ", "qquad": " ", "dots": " ",
}  # fmt: skip
_PLAIN = re.compile(r"(?:<b>)?([A-Za-z0-9А-яäöüéß.,:;'%=/—–()×·φμ° +-]*)(?:</b>)?")
_STARRED = re.compile(r"([\d .,/-]*\d) ?([*†‡]{1,3})")
_RAISED = re.compile(
    r"( ?)(?:\^\{([^{}]*)\}|\[\^(?P<note>\w+)\]|\^(-?\d+)"
    r"|((?!(?<=[mмns])[²³]\))⁽?[¹²³⁴-⁹]{1,2}[⁾)]|[⁰¹²³⁴-⁹⁺⁻]+))"  # in (mm²) the bracket is no note's
)
_NOTES = re.compile(r"(?:[ ,]*\*?[(\[]?[1-9]\d?[)\]]){1,9}|[1-9]\d?(?:, ?\d\d?){0,9}")
_POWER_OF_TEN = re.compile(r"(?<![\w.,])10\^[-−]?[1-9]\d?$")
_POWER_OF_UNIT = re.compile(r"(?<![^\W\d])(?:[mcdk]?m|[мс]?м|in|ft|s)\}?\^[234]$")


def _rules(*rules: tuple[str, str | Callable[[re.Match[str]], str]]) -> Callable[[str], str]:
    compiled = [(re.compile(pattern), replacement) for pattern, replacement in rules]

    def apply(text: str) -> str:
        for pattern, replacement in compiled:
            text = pattern.sub(replacement, text)
        return text

    return apply


# No rule may join two numbers: 250 with note 9 is not 2509, nor is 1½ eleven halves.
_without_tags = _rules(
    (r"(?i)<(s|del|strike)>[^<>]*</\1>|~~[^~]+~~|!\[[^\[\]]*\]\([^()]*\)", " "),
    (r"\[([^\[\]]*)\]\([^() ]*[/#.][^() ]*\)", r"\1"),
    (r"(?i)<sup> ?(\d+) ?</sup> ?[/⁄] ?<sub> ?(\d+) ?</sub>", r" \1/\2"),
    (r"[¼½¾⅛⅜⅝⅞]|[⁰¹²³⁴⁵⁶⁷⁸⁹]{1,2}[/⁄][₀-₉]+", lambda found: " " + unicodedata.normalize("NFKC", found[0])),
    (r"(?i)</?(?:br|hr|td|th|tr|li|p|div)\b[^<>]*>", " "),
    (r"</?(?!su[bp]\b)[a-z][a-z0-9]*(?: [^<>]*)?/?>|</?(?:[BIU]|EM|STRONG|FONT|SPAN)(?: [^<>]*)?>", ""),
    (r"(?i)<sup\b[^<>]*>([^<>{}]*)</sup>", r"^{\1}"),
    (r"(?i) ?<sub\b[^<>]*> ?([^<>{}]*)</sub>", r"_{\1}"),
    (r"(?i)</?su[bp]\b[^<>]*>", " "),
    (r"[₀-₎ₐ-ₜᵢ-ᵥ]+", lambda found: "_{" + unicodedata.normalize("NFKC", found[0]) + "}"),
)
_without_commands = _rules(
    (r"(?<=\d)(?=\\[dt]?frac)|\\[,;: \\]", " "),
    (r"\\[dt]?frac\{(.{1,40}?)\}\{", r"\1/{"),
    (r"\\([A-Za-z]+)", lambda command: _COMMANDS.get(command[1], "")),
    (r"(?<=\d) ?_(?=\{? ?[-+−\d])|_(?=\{ ?[-+−]0)|(?<=\d)\*{2,}(?=\d)", " "),
    (r" ?\b_+|__?\b|(?<![A-Za-z]{3})_(?![A-Za-z]{2}|N\b)|_(?=or\b)", ""),  # C_0 is C0, but d_mm and mass_g stay
    (r"\*{2,3}|[$^{}\\`]|^#+ ", ""),
    (r"(?<![\w*])\*(\w(?:[^*]*[\w)])?)\*(?![\w*])", r"\1"),
)


def cell(source: str, line: int, page: int | None = None, column: int = 1, span: int = 1) -> Cell:
    text, marks = plain(source)
    return printed_cell(text, marks, line, page, column, span)


@lru_cache(maxsize=65536)
def plain(source: str) -> tuple[str, tuple[str, ...]]:
    """A power of ten is written `10^6`; other raised text that is no mark joins its line (`mm2`)."""
    text = " ".join(source.split())
    if simple := _PLAIN.fullmatch(text):  # nine cells in ten
        return simple[1].strip(), ()
    if starred := _STARRED.fullmatch(text):
        return starred[1], (starred[2],)
    text, marks = _lowered(_without_tags(tidy(text)))
    text = _without_commands(text).replace("\0", "^")
    # Ten digits are more than any character has, and thousands of them make `unescape` fail.
    text = tidy(html.unescape(re.sub(r"&#\d{10,};?", " ", text)))
    return " ".join(text.replace("−", "-").replace("⁄", "/").split()), marks


def _lowered(text: str) -> tuple[str, tuple[str, ...]]:
    """Takes footnote marks off, and puts other raised text on the line; a NUL stands for a ^ that is to stay."""
    marks: list[str] = []

    def lower(found: re.Match[str]) -> str:
        space, raised = found[1], unicodedata.normalize("NFKC", found[found.lastindex or 0]).strip()
        before = text[max(0, found.start() - 8) : found.start()]
        if not found["note"] and _POWER_OF_TEN.search(f"{before}^{raised}"):
            return "\0" + raised
        if found["note"] or (_NOTES.fullmatch(raised) and not _POWER_OF_UNIT.search(f"{before}^{raised}")):
            marks.extend(re.findall(r"\w+", raised))
            return " "
        return (" " if re.search(r"\d\}?\^[-+−\d]", f"{before[-2:]}^{raised[:1]}") else space) + raised

    return _RAISED.sub(lower, text), tuple(marks)
