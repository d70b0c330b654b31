"""The shape "a cell a line, in column order". The run of names gives the length of the columns."""

import re
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from pipeline.extract.grids.dumped.lines import Line, Token
from pipeline.extract.grids.grid import Rows
from schemas.bearings.designations import decode
from schemas.units import MM_PER_INCH

FEWEST_GROUPS = 3
EDGE = 2.0  # how clearly a column starts where its run does; elsewhere it is the step in the values, up to this
COLUMN_GAIN = 1.0
IN_STEP_GAIN = 5.0  # for a column whose values rise and fall exactly with the sizes
EXACT_GAIN = 8.0  # for one that holds the standard's sizes
WHOLLY_IN_STEP = 0.9  # a column with a value missing is out of step from there on
TWIN_FACTORS = (9.807, MM_PER_INCH, 4.448)  # kgf, inches and pounds
TWIN_ROUNDING = 0.02
CLEAR_LEAD = 1.0  # of the best cut over any that starts a column one row off


class Guide(NamedTuple):
    """What the standards say of a column of names."""

    steps: NDArray[np.float64] | None  # of the section from row to row, which nearly every column follows either way
    sizes: NDArray[np.float64]  # by size and row


def guide_of(names: list[Token]) -> Guide:
    unknown = (None, None, None)
    sizes = np.array(
        [next((each.sizes for each in decode(name.value.text) if each.outer), unknown) for name in names], float
    ).T
    steps = np.diff(np.log(np.maximum(sizes[1] - sizes[0], 0.1)))
    is_telling = len(steps) > 1 and np.isfinite(steps).mean() > 0.5 and np.nanstd(steps) > 0.05
    return Guide(np.nan_to_num(steps) if is_telling else None, sizes)


def columns_in(tokens: Line, names: Line, guide: Guide) -> Rows:
    """The rows that the run gives to these names. Empty if it holds no column of their length."""
    groups, firsts = _groups(tokens, names)
    before, after = (
        [[token.cell for token in piece[start : start + len(names)]] for start in cut_columns(piece, len(names), guide)]
        for piece in (tokens[: groups.start], tokens[groups.stop :])
    )
    sizes = {row: token.cell for row, token in zip(firsts, tokens[groups], strict=True)}
    grouped = [[sizes.get(row, sizes[0].with_text("")) for row in range(len(names))]] if sizes else []
    return [list(row) for row in zip(*before, *grouped, *after, strict=True)]


def _groups(tokens: Line, names: Line) -> tuple[slice, list[int]]:
    """A size that is printed once for each group of rows, and their first rows. The names start with its digits."""
    digits = [re.sub(r"^\D*0*", "", name.value.text) for name in names]
    sizes = [f"{token.value.number:g}" if token.value.number else "?" for token in tokens]
    for start in (at for at, size in enumerate(sizes) if digits[0].startswith(size)):
        firsts = [0]
        for row, own in enumerate(digits):
            at = start + len(firsts)
            is_next = at < len(sizes) and own.startswith(sizes[at]) and float(sizes[at]) > float(sizes[at - 1])
            if is_next and row:
                firsts.append(row)
            elif not own.startswith(sizes[at - 1]):
                break
        else:
            if FEWEST_GROUPS <= len(firsts) < len(names):
                return slice(start, start + len(firsts)), firsts
    return slice(0, 0), []


def cut_columns(tokens: Line, length: int, guide: Guide) -> list[int]:
    """Where columns of this length start. One whose start is not clear is left out: it could be a row off."""
    if len(tokens) <= length:
        return [0] * (len(tokens) == length)
    logs = np.array([np.nan if each.value.number is None else np.log(max(each.value.number, 1e-6)) for each in tokens])
    changes = np.array(
        [EDGE * (a != b and "dash" not in (a, b)) for a, b in pairwise(token.value.kind for token in tokens)]
    )
    moves = np.nan_to_num(np.diff(logs))
    jumps = np.concatenate([[np.inf], np.maximum(np.abs(moves), changes), [np.inf]])  # before each token, and after all
    inner = sliding_window_view(jumps[1:-1], length - 1).max(axis=1)
    is_exact = (np.abs(sliding_window_view(logs, length)[:, None] - np.log(guide.sizes)) < 1e-3).mean(axis=2).max(
        axis=1
    ) > 0.8
    # A column has clear steps at its ends, and inside it either none that is greater or those of the sizes.
    gains = COLUMN_GAIN + np.minimum(jumps[:-length], EDGE) + np.minimum(jumps[length:], EDGE) + EXACT_GAIN * is_exact
    if guide.steps is None:
        gains -= inner
    else:
        in_step = _in_step(moves, guide.steps)
        gains += IN_STEP_GAIN * in_step**2 - EDGE
        is_exact |= in_step > WHOLLY_IN_STEP
    starts = _clear_starts(gains, length)
    # Next to values that are in no column, this one may have borrowed one of them for a value that it lacks.
    ends = {start + length for start in starts}
    sure = [
        start
        for start in starts
        if is_exact[start]
        or (
            (start in ends or jumps[start] > inner[start])
            and (start + length in starts or jumps[start + length] > inner[start])
        )
    ]
    return sorted({*sure, *_twins(sliding_window_view(logs, length), sure)})


def _twins(columns: NDArray[np.float64], starts: list[int]) -> Iterator[int]:
    """Wherever its start may be, a column that repeats another in a second unit is one."""
    length = columns.shape[1]
    free = np.array([at for at in range(len(columns)) if all(abs(at - start) >= length for start in starts)], int)
    for start in starts if len(free) else ():
        gaps = np.abs(columns[free] - columns[start])
        for factor in TWIN_FACTORS if columns[start].std() > TWIN_ROUNDING * 5 else ():
            yield from free[(np.abs(gaps - np.log(factor)) < TWIN_ROUNDING).mean(axis=1) > WHOLLY_IN_STEP][:1].tolist()


def _clear_starts(gains: NDArray[np.float64], length: int) -> list[int]:
    forward, backward = _best_sums(gains, length), _best_sums(gains[::-1], length)[::-1]
    through = forward[: len(gains)] + gains + backward[length:]
    return [
        start
        for start in np.flatnonzero((through > forward[-1] - 1e-9) & (gains > 0)).tolist()
        if all(
            through[start] - through[other] > CLEAR_LEAD
            for other in range(max(0, start - length // 2), min(len(gains), start + length // 2 + 1))
            if other != start
        )
    ]


def _in_step(moves: NDArray[np.float64], steps: NDArray[np.float64]) -> NDArray[np.float64]:
    """For each start, the correlation of a column's moves with those of the sizes."""
    inside, centred = sliding_window_view(moves, len(steps)), steps - steps.mean()
    spread = np.linalg.norm(inside - inside.mean(axis=1, keepdims=True), axis=1) * np.linalg.norm(centred)
    found: NDArray[np.float64] = np.abs(inside @ centred) / np.maximum(spread, 1e-9)
    return found


def _best_sums(gains: NDArray[np.float64], length: int) -> NDArray[np.float64]:
    """For each position, the greatest gain of columns that end at or before it."""
    best = [0.0] * length
    for start, gain in enumerate(gains.tolist()):
        best.append(max(best[-1], best[start] + gain))
    return np.array(best)
