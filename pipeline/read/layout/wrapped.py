"""Joins the lines of a name or a remark that is wrapped within its cell."""

import re
from collections import Counter
from math import inf

from pipeline.read.layout.columns import Column
from pipeline.read.layout.rules import Rules
from pipeline.read.layout.words import Phrase

_LEADING = 0.6  # ems of blank between two lines of one cell
_CLEARLY_NEARER = 0.1  # ems; a line as near to the one under it as to the one over it goes with the one over it
_WORDING = re.compile(r"[^\W\d_]|^\d{3,}[-–/]?$")  # has a letter, or is a bearing's number
_VALUES = "number", "dash"
_JOINERS = "-–/"  # a line that ends or starts with one goes on without a space
_BEARING_NUMBER = re.compile(r"\d{3}|\d[x×/-]\d")
_LEADING_NOUGHT = re.compile(r"0\d\d")
_GROUPS = re.compile(r"[1-9]\d{0,2}(?: \d{3})*\n\d{3}")
_PREFIX = re.compile(r"[^\W\d]+(?= ?\d)")  # the NU of NU 205


def unwrap(columns: list[Column], rules: Rules) -> None:
    """A line belongs to the one next to it if it has no values of its own, and could not be a name by itself."""
    numbers = Counter(phrase.line for column in columns for phrase in column.phrases if phrase.kind in _VALUES)
    rows = {line for line, count in numbers.items() if 2 * count > len(columns)}
    for column in columns:
        _unwrap_thousands(column, rows, rules)
        if all(p.kind in _VALUES for p in column.phrases) or all(numbers[p.line] > 1 for p in column.phrases):
            continue
        phrases = sorted(column.phrases, key=lambda phrase: phrase.middle)
        on_rows = {phrase for phrase in phrases if numbers[phrase.line] > 1}
        names = (phrase for phrase in phrases if phrase in on_rows or _BEARING_NUMBER.search(phrase.text))
        prefixes = {found[0] for phrase in names if (found := _PREFIX.match(phrase.text))}
        index = 0
        while index < len(phrases):
            if (first := _first_of_pair(phrases, index, on_rows, prefixes, rules)) is None:
                index += 1
                continue
            upper, lower = phrases[first : first + 2]
            on_row = next((phrase for phrase in (upper, lower) if phrase in on_rows), None)
            phrases[first : first + 2] = [whole := _joined(upper, lower, on_row)]
            whole.line = next((at for at in range(upper.line + 1, lower.line) if numbers[at] > 1), whole.line)
            on_rows |= {whole} if on_row else set()
            index = first + 1
        column.phrases = phrases


def _unwrap_thousands(column: Column, rows: set[int], rules: Rules) -> None:
    """A narrow column breaks 15 000 at its space. A line that starts with a nought shows that this one does."""
    if not any(_LEADING_NOUGHT.fullmatch(phrase.text) for phrase in column.phrases if phrase.text[0] == "0"):
        return
    phrases: list[Phrase] = []
    for lower in sorted(column.phrases, key=lambda phrase: phrase.middle):
        upper = phrases[-1] if phrases else lower
        on_rows = [phrase for phrase in (upper, lower) if phrase.line in rows]
        if len(on_rows) < 2 and _GROUPS.fullmatch(f"{upper.text}\n{lower.text}") and _blank(upper, lower, rules) < inf:
            phrases[-1] = _joined(upper, lower, on_rows[0] if on_rows else None)
        else:
            phrases.append(lower)
    column.phrases = phrases


def _blank(upper: Phrase, lower: Phrase, rules: Rules) -> float:
    """In ems, and infinite between two lines that cannot be of one cell."""
    is_ruled = any(rule.start < lower.centre < rule.end for rule in rules.between(upper.middle, lower.middle))
    gap = (lower.top - upper.bottom) / lower.em
    return inf if is_ruled or upper.line == lower.line or gap > _LEADING else gap


def _first_of_pair(
    phrases: list[Phrase], index: int, on_rows: set[Phrase], prefixes: set[str], rules: Rules
) -> int | None:
    """The index of the upper of two lines to be joined, of which this is one."""

    def blank(first: int) -> float:
        pair = phrases[first : first + 2] if first >= 0 else []
        if len(pair) < 2 or set(pair) <= on_rows or not all(_WORDING.search(each.text) for each in pair):
            return inf
        return _blank(pair[0], pair[1], rules)

    phrase, over, under = phrases[index], blank(index - 1), blank(index)
    if under < inf and (phrase.text[-1] in _JOINERS or phrases[index + 1].text[0] in _JOINERS):
        return index
    if min(over, under) == inf or phrase.kind == "number" or _BEARING_NUMBER.search(phrase.text):
        return None
    if phrase.text in prefixes:
        return index if under < inf else None
    if (start := _PREFIX.match(phrase.text)) and start[0] in prefixes:
        return None
    # Two lines that are both off the rows are centred on one.
    is_centred = under < inf and index and phrases[index - 1] in on_rows and not {phrase, phrases[index + 1]} & on_rows
    return index if is_centred or under < over - _CLEARLY_NEARER else index - 1


def _joined(upper: Phrase, lower: Phrase, on_row: Phrase | None) -> Phrase:
    whole = Phrase.of(upper.words + lower.words, (on_row or upper).line)
    is_tight = upper.text[-1] in _JOINERS or lower.text[0] in _JOINERS
    whole.text = upper.text + ("" if is_tight else " ") + lower.text
    whole.middle = on_row.middle if on_row else whole.middle
    return whole
