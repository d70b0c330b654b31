"""Least-cost alignment of two ordered sequences: figures with twins, figures with columns, rows with rows."""

import math
from collections.abc import Callable, Sequence
from itertools import accumulate
from typing import NamedTuple

# A cost of 1 is one piece of evidence against. Alignments closer than this cannot be told apart.
NEAR_TIE = 0.3


class Step(NamedTuple):
    left: int | None  # None: the item on the other side has no partner
    right: int | None
    sure: bool = True  # False: leaving this pair out costs almost nothing more


class Alignment(NamedTuple):
    cost: float
    steps: list[Step]

    def sure_pairs(self) -> list[tuple[int, int]]:
        return [(left, right) for left, right, sure in self.steps if sure and left is not None and right is not None]


def align(skip_left: Sequence[float], skip_right: Sequence[float], pair: Callable[[int, int], float]) -> Alignment:
    """`skip_left[i]` is the cost of leaving item i alone, `pair(i, j)` of joining it to item j. None is negative."""
    if skip_left and len(skip_left) == len(skip_right):
        straight = sum(pair(i, i) for i in range(len(skip_left)))
        if straight + NEAR_TIE <= min(skip_left) + min(skip_right):  # any other alignment skips on both sides
            return Alignment(straight, [Step(i, i) for i in range(len(skip_left))])
    costs = [[pair(i, j) for j in range(len(skip_right))] for i in range(len(skip_left))]
    ahead = _cheapest(skip_left, skip_right, costs)
    behind = [row[::-1] for row in _cheapest(skip_left[::-1], skip_right[::-1], [c[::-1] for c in costs[::-1]])[::-1]]
    total = behind[0][0]

    def is_sure(i: int, j: int) -> bool:
        alone = min(before + after for before, after in zip(ahead[i], behind[i + 1], strict=True)) + skip_left[i]
        others = (ahead[i][k] + cost + behind[i + 1][k + 1] for k, cost in enumerate(costs[i]) if k != j)
        return min(alone, min(others, default=math.inf)) >= total + NEAR_TIE

    steps: list[Step] = []
    i = j = 0
    while i < len(skip_left) or j < len(skip_right):
        if i < len(skip_left) and j < len(skip_right) and behind[i][j] == behind[i + 1][j + 1] + costs[i][j]:
            steps.append(Step(i, j, is_sure(i, j)))
            i, j = i + 1, j + 1
        elif i < len(skip_left) and behind[i][j] == behind[i + 1][j] + skip_left[i]:
            steps.append(Step(i, None))
            i += 1
        else:
            steps.append(Step(None, j))
            j += 1
    return Alignment(total, steps)


def _cheapest(skip_left: Sequence[float], skip_right: Sequence[float], costs: list[list[float]]) -> list[list[float]]:
    """[i][j] is the least cost of aligning the first i items on the left with the first j on the right."""
    table = [list(accumulate(skip_right, initial=0.0))]
    for skip, row_costs in zip(skip_left, costs, strict=True):
        above = table[-1]
        row = [above[0] + skip]
        for j, cost in enumerate(row_costs):
            row.append(min(above[j] + cost, above[j + 1] + skip, row[j] + skip_right[j]))
        table.append(row)
    return table
