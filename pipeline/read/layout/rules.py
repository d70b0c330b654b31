"""The ruling lines of a page."""

from collections.abc import Iterable
from typing import NamedTuple

from pipeline.document import Box

THICKNESS = 2.5  # points; also the widest break that does not end a rule


class Rule(NamedTuple):
    at: float  # the y of a horizontal rule, the x of a vertical one
    start: float
    end: float


class Rules:
    """Made from the boxes of a page's strokes. Pieces of one rule, as drawn cell by cell, are joined."""

    def __init__(self, strokes: Iterable[Box] = ()) -> None:
        across, down = [], []
        for left, top, right, bottom in strokes:
            if bottom - top <= THICKNESS < right - left:
                across.append(Rule((top + bottom) / 2, left, right))
            elif right - left <= THICKNESS < bottom - top:
                down.append(Rule((left + right) / 2, top, bottom))
        self.horizontal = _joined(across)
        self.vertical = _joined(down)

    def part(self, left: float, right: float, y: float) -> bool:
        """Whether a vertical rule runs between two places on a line."""
        return any(left - 0.5 <= at <= right + 0.5 and start < y < end for at, start, end in self.vertical)

    def crossing_row(self, y: float) -> list[float]:
        return [at for at, start, end in self.vertical if start < y < end]

    def crossing_column(self, x: float) -> list[float]:
        return [at for at, start, end in self.horizontal if start < x < end]

    def between(self, top: float, bottom: float) -> list[Rule]:
        return [rule for rule in self.horizontal if top < rule.at < bottom]


def _joined(pieces: list[Rule]) -> list[Rule]:
    levels: list[list[Rule]] = []
    for piece in sorted(pieces):
        if levels and piece.at - levels[-1][0].at < 1:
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
