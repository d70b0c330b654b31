"""The witness of words that stand over no column. They say what a table has, and in which units, but not where."""

import re
from collections.abc import Iterable, Sequence
from functools import cached_property, lru_cache, partial
from itertools import pairwise, takewhile

from pipeline.extract.headings import parse_heading, units_in
from pipeline.vocabulary import symbols

LONGEST = 130  # characters; a longer line is prose
WIDTH_SYMBOLS = ("B", "C", "T", "H", "B1", "Bc", "Lw", "Dw")
SECOND_DIAMETERS = ("D1", "dp", "Dpw")  # those that are printed between D and the width
_BROKEN = re.compile(r"([^\W\d]{3,})-(?= |$)")
_LATIN = str.maketrans("ВСТН", "BCTH")


class Words:
    def __init__(self, lines: Iterable[str]) -> None:
        self.lines = [line for line in lines if len(line) <= LONGEST and not _is_sentence(line)]

    @cached_property
    def _whole_lines(self) -> list[str]:
        return _unbroken(self.lines)

    @cached_property
    def order(self) -> list[str]:
        """Only on demand, as most tables are settled without them."""
        return [tag for line in self._whole_lines for tag in _tags(line)]

    @cached_property
    def tags(self) -> set[str]:
        return set(self.order)

    @cached_property
    def units(self) -> set[str]:
        return {unit.name for line in self._whole_lines for unit in units_in(line)}

    def has(self, *tags: str) -> bool:
        return not self.tags.isdisjoint(tags)

    def has_bracketed(self, unit: str) -> bool:
        return any(f"({unit})" in line or f"[{unit}]" in line for line in self.lines)

    def in_turn(self, first: str, second: str) -> bool:
        return (first, second) in pairwise(self.order)

    def first_of(self, *tags: str) -> str | None:
        return next((tag for tag in self.order if tag in tags), None)

    def step_to_width(self, wanted: Sequence[str]) -> int | None:
        """How many columns stand between D and the width. `wanted` are its symbols, where a part has several."""
        symbols = self._after_diameters
        width = next((each for each in (*wanted, *symbols) if each in symbols and each in WIDTH_SYMBOLS), None)
        return symbols.index(width) if width and (width in wanted or not wanted) else None

    @cached_property
    def _after_diameters(self) -> list[str]:
        """The symbols of sizes that follow `d D`, on their line or one to a line. A drawing has them in any order."""
        lines = [line.translate(_LATIN).split() for line in self.lines]
        single = [words[0] if len(words) == 1 else "" for words in lines]
        for words in [*(words for words in lines if len(words) > 2), single]:
            for at in reversed(range(1, len(words) - 1)):
                if words[at] == "D" and words[at - 1] in ("d", "Fw", "dw"):
                    sizes = list(takewhile((*WIDTH_SYMBOLS, *SECOND_DIAMETERS).__contains__, words[at + 1 : at + 5]))
                    if not set(sizes).isdisjoint(WIDTH_SYMBOLS):
                        return sizes
        return []

    @cached_property
    def has_size_symbols(self) -> bool:
        letters = {word for line in self.lines for word in line.translate(_LATIN).split()}
        by_symbols = bool(letters & {"d", "Fw", "SD", "d1"}) and bool(letters & {"D", "Ew"})
        return by_symbols or (self.has("bore", "stud") and self.has("outside"))


words_of = lru_cache(maxsize=32)(Words)  # the tables of a page, and the tries at each, have the same


def _unbroken(lines: list[str]) -> list[str]:
    """The end of a broken word stands somewhere in the next line, among those of other headings."""
    return [
        _BROKEN.sub(partial(_whole_word, following), line) if "-" in line else line
        for line, following in zip(lines, [*lines[1:], ""], strict=False)
    ]


def _whole_word(following: str, start: re.Match[str]) -> str:
    """Of the ends that give it a meaning, the shortest is the likeliest not to be a word of its own."""
    ends = [end for end in sorted(following.split(), key=len) if end[0].islower() and not parse_heading(end).words]
    return next((start[1] + end for end in ends if parse_heading(start[1] + end).words), start[0])


def _is_sentence(line: str) -> bool:
    return line.endswith(".") and line.count(" ") > 6


@lru_cache(maxsize=16384)
def _tags(line: str) -> tuple[str, ...]:
    """In the order of the line, where it has several headings."""
    heading = parse_heading(line)
    if not (heading.understood or " " in line):
        return ()
    pieces = [parse_heading(word) for word in line.split()] if " " in line and heading.understood else []
    ordered = [word for piece in pieces for word in piece.words if word in heading.words]
    known = [symbols()[word] for word in re.split(r"[\s,()]+", line) if word in symbols()]
    others = sorted(heading.words.difference(ordered))
    return (*ordered, *others, *known, *(f"unit={unit.name}" for unit in heading.units))
