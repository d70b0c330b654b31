"""Find a designation among the words of a line, however OCR has spaced and spelt it."""

from typing import NamedTuple

from pipeline.document import Cell
from pipeline.extract.table import SIZE_QUANTITIES
from schemas.bearings.designations.forms import could_start, respell

MAX_WORDS = 6


class Designation(NamedTuple):
    text: str  # as its form spells it
    cell: Cell
    series: str
    sizes: dict[str, float]  # the quantities that it spells


def find_designation(words: list[str], line: Cell) -> tuple[int, int, Designation] | None:
    """The last one, with the range of its words: a drawing's label to the left can look like the start of another."""
    for start in reversed(range(len(words))):
        if not could_start("".join(words[start : start + MAX_WORDS])):
            continue
        found = None
        for end in range(start + 1, min(start + MAX_WORDS, len(words)) + 1):
            if found and found[1] == end - 1 and words[end - 1][0].isdigit():
                break  # a number after a complete designation is the next column
            if respelt := respell(printed := " ".join(words[start:end])):
                text, decoded = respelt
                sizes = {names[0]: size for names, size in zip(SIZE_QUANTITIES, decoded.sizes, strict=True) if size}
                found = start, end, Designation(text, line.with_text(printed), decoded.series, sizes)
        if found:
            return found
    return None
