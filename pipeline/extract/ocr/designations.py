"""Find a designation among the words of a line, however OCR has spaced and spelt it."""

import re
from string import Formatter
from typing import NamedTuple

from pipeline.document import Cell
from pipeline.extract.ocr.vocabulary import FORMS, LOOK_ALIKES, PLACEHOLDERS

MAX_WORDS = 6


class Designation(NamedTuple):
    text: str  # as its form spells it
    cell: Cell
    family: str
    series: str
    unit_system: str
    sizes: dict[str, float]  # the quantities that it spells


def _fold(text: str) -> str:
    return text.replace(" ", "").upper().translate(LOOK_ALIKES)


class _Form:
    def __init__(self, template: str, family: str, unit_system: str) -> None:
        self.template, self.family, self.unit_system = template, family, unit_system
        pieces = [(literal, name) for literal, name, _, _ in Formatter().parse(template)]
        self.series = pieces[0][0].replace(" ", "").rstrip(".")
        self.pattern = re.compile(
            "".join(
                re.escape(_fold(literal)) + (f"(?P<{name}>{PLACEHOLDERS[name].digits})" if name else "")
                for literal, name in pieces
            )
        )

    def read(self, match: re.Match[str], cell: Cell) -> Designation:
        groups = match.groupdict()
        text = self.template.format(**{name: digits.replace(".", ",") for name, digits in groups.items()})
        sizes = {
            quantity: float(digits) for name, digits in groups.items() if (quantity := PLACEHOLDERS[name].quantity)
        }
        return Designation(text, cell, self.family, self.series, self.unit_system, sizes)


_FORMS = [
    _Form(template, family, unit_system)
    for unit_system, families in FORMS.items()
    for family, templates in families.items()
    for template in templates
]
_SERIES = tuple({_fold(form.series) for form in _FORMS})


def find_designation(words: list[str], line: Cell) -> tuple[int, int, Designation] | None:
    """The last one, with the range of its words: a drawing's label to the left can look like the start of another."""
    for start in reversed(range(len(words))):
        if not words[start][0].isalpha() or not _fold("".join(words[start : start + MAX_WORDS])).startswith(_SERIES):
            continue
        found = None
        for end in range(start + 1, min(start + MAX_WORDS, len(words)) + 1):
            if found and found[1] == end - 1 and words[end - 1][0].isdigit():
                break  # a number after a complete designation is the next column
            if designation := _read(" ".join(words[start:end]), line):
                found = start, end, designation
        if found:
            return found
    return None


def _read(printed: str, line: Cell) -> Designation | None:
    folded = _fold(printed)
    for form in _FORMS:
        if match := form.pattern.fullmatch(folded):
            return form.read(match, line._replace(text=printed))
    return None
