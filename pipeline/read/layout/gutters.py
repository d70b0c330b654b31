"""Tells tables that stand side by side from one wide table."""

from itertools import pairwise

from pipeline.read.layout.columns import Column, overlapped, rules_around
from pipeline.read.layout.rules import Rules
from pipeline.read.layout.words import Line

_FEWEST_COLUMNS = 3


def find_gutter(columns: list[Column], header: list[Line], rules: Rules) -> float | None:
    """The x between two tables, if the columns are those of more than one."""
    headings: list[str] = [""] * len(columns)
    for phrase in (phrase for line in header for phrase in line):
        for index in overlapped(columns, phrase):
            headings[index] += phrase.text
    for first in range(_FEWEST_COLUMNS, len(columns) - _FEWEST_COLUMNS + 1):
        left, right = columns[first - 1].right, columns[first].left
        if _repeats(headings, first) or _out_of_step(columns, first) or _rules_break(columns, first, rules):
            starts = [phrase.left for line in header for phrase in line if phrase.overlaps(right, columns[first].right)]
            return max(min([right, *starts]) - 0.1, (left + right) / 2)
    return None


def _repeats(headings: list[str], first: int) -> bool:
    same = sum(bool(one) and one == other for one, other in zip(headings[:first], headings[first:], strict=False))
    return headings[0] == headings[first] and same >= 0.7 * first


def _out_of_step(columns: list[Column], first: int) -> bool:
    """Whether the rows on each side lie on lines of their own."""
    left, right = (
        {phrase.line for column in side for phrase in column.phrases} for side in (columns[:first], columns[first:])
    )
    gaps = [after.left - before.right for before, after in pairwise(columns)]
    shared = len(left & right)
    return min(len(left), len(right)) > 2 and shared < 0.6 * min(len(left), len(right)) and gaps[first - 1] == max(gaps)


def _rules_break(columns: list[Column], first: int, rules: Rules) -> bool:
    """Whether each side has rules of its own from edge to edge, and no rule crosses over."""
    phrases = [phrase for column in columns for phrase in column.phrases]
    em = phrases[0].em
    near = rules_around(phrases, em, rules)
    sides = [
        [rule for rule in near if rule.start < side[0].centre and side[-1].centre < rule.end]
        for side in (columns[:first], columns[first:])
    ]
    return all(sides) and max(rule.end for rule in sides[0]) + 0.7 * em < min(rule.start for rule in sides[1])
