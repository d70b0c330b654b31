"""What the lines around a table tell of it: its family, and units that its header leaves out."""

import re
from collections.abc import Iterable
from functools import lru_cache
from itertools import pairwise

from pipeline import vocabulary
from pipeline.document import Cell
from pipeline.extract.headings import parse_heading, units_in

LONGEST_HEADING = 90  # characters; a longer line is prose
LARGER_TYPE = 1.05
_SUBJECTS = {"force": "rating", "mass": "mass"}
_PROSE_END = re.compile(r"(?:\.|[a-zа-я]-)$")  # a full stop, or a broken word
_LONG_WORD = re.compile(r"[^\W\d]{4}|[\u3040-\u9fff]")


def family_named(lines: Iterable[str]) -> str | None:
    """The family that the last heading to name one names; `other` for a kind of bearing that is not held."""
    return next(filter(None, map(family_in, reversed(_headings(lines)))), None)


def _headings(lines: Iterable[str]) -> list[str]:
    return [line for line in lines if len(line) <= LONGEST_HEADING and not _PROSE_END.search(line)]


@lru_cache(maxsize=16384)
def family_in(line: str) -> str | None:
    if not _LONG_WORD.search(line):
        return None
    return next((family for family, pattern in vocabulary.words("families").items() if pattern.search(line)), None)


def traits_named(lines: Iterable[str]) -> frozenset[str]:
    """What the headings say from the last one that names a family on."""
    headings = _headings(lines)
    start = max((at for at, line in enumerate(headings) if family_in(line)), default=0)
    words = vocabulary.words("traits").items()
    return frozenset(trait for line in headings[start:] for trait, pattern in words if pattern.search(line))


def family_told(before: list[Cell], after: list[Cell], body: Cell) -> tuple[str | None, str | None]:
    """The family that the table's own heading names, and the one that is only mentioned near it.

    On a page, type size tells a heading from a mention in prose or a footer, and a name anywhere on that page counts
    before one on an earlier page.
    """
    if body.box is None:
        return family_named(line.text for line in before), None
    above = [line for line in before if line.page == body.page]
    beside = [line for line in after if line.page == body.page]
    headings = [line for line in above if _size(line) > LARGER_TYPE * _size(body)]
    return _largest(headings), _largest(above) or _largest(beside) or _largest(before)


def title_in_dump(lines: list[Cell], first_line: int) -> str | None:
    """The nearest line above a table that names a family, else the first below. A title may be wrapped."""
    wrapped = [
        line.with_text(f"{line.text} {following.text}")
        if following.text[:1].islower()
        and len(line.text) + len(following.text) < LONGEST_HEADING
        and line.text[:1].isupper()
        else line
        for line, following in pairwise([*lines, Cell("", 0)])
        if len(line.text) > 3
    ]
    titles = [
        line
        for line in wrapped
        if line.text.lstrip("0123456789. ")[:1].isupper() and _headings([line.text]) and family_in(line.text)
    ]
    above = [line for line in titles if line.line < first_line]
    return next((line.text for line in (*above[-1:], *titles)), None)


def units_stated(lines: list[str]) -> tuple[str, ...]:
    """Millimetres wherever they are named; a unit of load or mass from a line such as "Load ratings in kN"."""
    texts = (re.sub(r"\d ?(?!mm|мм)[^\W\d]+", "", line) for line in lines)  # "12 kN" is an amount
    headings = [parse_heading(text) for text in texts if units_in(text)]
    stated = [unit.name for heading in headings for unit in heading.units if unit.name == "mm"][:1]
    for dimension, subject in _SUBJECTS.items():
        units = (unit for heading in headings if subject in heading.words for unit in heading.units)
        names = {unit.name for unit in units if unit.dimension == dimension}
        stated += names if len(names) == 1 else ()
    return tuple(stated)


def _largest(lines: list[Cell]) -> str | None:
    return family_named(line.text for line in sorted(lines, key=lambda line: (line.page or 0, round(_size(line)))))


def _size(cell: Cell) -> float:
    """The height of the type, which for turned text is the width of its box."""
    if cell.box is None:
        return 0
    height, width = cell.box.bottom - cell.box.top, cell.box.right - cell.box.left
    return min(height, width) if len(cell.text) > 3 else height
