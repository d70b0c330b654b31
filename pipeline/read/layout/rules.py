"""The ruling lines of a page."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable
from typing import NamedTuple

from pipeline.document import Box

THICKNESS = 2.5  # points; also the widest break that does not end a rule
_IN_LINE = 1  # point by which the pieces of one rule may be out of line
_TOUCHING = 0.5  # points by which text may reach over the rule beside it


class Rule(NamedTuple):
    at: float  # the y of a horizontal rule, the x of a vertical one
    start: float
    end: float


class Rules:
    """Made from the boxes of a page's strokes. Pieces of one rule, as drawn cell by cell, are joined."""

    def __init__(self, strokes: Iterable[Box] = ()) -> None:
        self.strokes = list(strokes)
        across, down = [], []
        for left, top, right, bottom in self.strokes:
            if bottom - top <= THICKNESS < right - left:
                across.append(Rule((top + bottom) / 2, left, right))
            elif right - left <= THICKNESS < bottom - top:
                down.append(Rule((left + right) / 2, top, bottom))
        self.horizontal = _joined(across)
        self.vertical = _joined(down)
        self._crossing: dict[float, list[float]] = {}
        self._ys, self._xs = [rule.at for rule in self.horizontal], [rule.at for rule in self.vertical]

    def part(self, left: float, right: float, y: float) -> bool:
        """Whether a vertical rule runs between two places on a line."""
        near = self.vertical[bisect_left(self._xs, left - _TOUCHING) : bisect_right(self._xs, right + _TOUCHING)]
        return any(start < y < end for _, start, end in near) if near else False

    def crossing_row(self, y: float) -> list[float]:
        if y not in self._crossing:  # the phrases of a line ask the same
            self._crossing[y] = [at for at, start, end in self.vertical if start < y < end]
        return self._crossing[y]

    def crossing_column(self, x: float) -> list[float]:
        return [at for at, start, end in self.horizontal if start < x < end]

    def between(self, top: float, bottom: float) -> list[Rule]:
        return self.horizontal[bisect_right(self._ys, top) : bisect_left(self._ys, bottom)]


def _joined(pieces: list[Rule]) -> list[Rule]:
    levels: list[list[Rule]] = []
    for piece in sorted(pieces):
        if levels and piece.at - levels[-1][0].at < _IN_LINE:
            levels[-1].append(piece)
        else:
            levels.append([piece])
    rules: list[Rule] = []
    for level in levels:
        at = level[0].at
        for _, start, end in sorted(level, key=lambda piece: piece.start):
            if rules and rules[-1].at == at and start <= rules[-1].end + THICKNESS:
                rules[-1] = Rule(at, rules[-1].start, max(end, rules[-1].end))
            else:
                rules.append(Rule(at, start, end))
    return rules
