"""Order-preserving alignment: the one mechanism behind damaged rows, headers and facing tables.

Ordered items (a row's cells, a facing table's rows) go into ordered slots (columns, rows) for the greatest total gain.
An item may stay out and a slot may stay empty.
"""

from bisect import bisect_left
from collections.abc import Sequence
from math import inf
from operator import itemgetter
from typing import NamedTuple

from pipeline.document import quick_maker

_ROUNDING = 1e-9
_total = itemgetter(0)


class Option(NamedTuple):
    slot: int
    gain: float
    # How far the item sits from where the slot is expected. Changing it from one item to the next has a cost.
    # None for a slot that takes any number of items, at any distance.
    shift: int | None


new_option = quick_maker(Option)


class Choice(NamedTuple):
    option: Option
    margin: float  # how much worse the best alignment is that disagrees with this choice; 0 is a tie


def align(options: list[list[Option]], slots: int, shift_cost: float) -> list[Choice | None]:
    """For each item, its option in the best alignment, or None if it is better left out."""
    forward = _best_chains(options, slots, shift_cost)
    mirrored = [[(slots - 1 - slot, gain, shift) for slot, gain, shift in item] for item in reversed(options)]
    backward = _best_chains(mirrored, slots, shift_cost)[::-1]
    totals = [
        sorted([(a + b - option.gain, option) for option, a, b in zip(*item, strict=True)], key=_total, reverse=True)
        for item in zip(options, forward, backward, strict=True)
    ]
    best = max((item[0][0] for item in totals if item), default=0.0)
    claims: list[list[float]] = [[] for _ in range(slots)]
    for item in totals:
        for total, option in item:
            if option.shift is not None:
                claims[option.slot].append(total)

    def choose(item: list[tuple[float, Option]]) -> Choice | None:
        if not item or item[0][0] < best - _ROUNDING:
            return None
        option = item[0][1]
        rivals = [total for total, _ in item[1:2]] + sorted(claims[option.slot])[-2:-1]
        return Choice(option, best - max(rivals, default=-inf))

    return [choose(item) for item in totals]


def _best_chains(
    options: Sequence[Sequence[tuple[int, float, int | None]]], slots: int, shift_cost: float
) -> list[list[float]]:
    """For each option, the gain of the best alignment of the items so far that ends with it."""
    ending_before = [0.0] * (slots + 1)  # index: the first slot that is still free
    free_of_shift = [0.0] * (slots + 1)
    by_shift: dict[int, float] = {}
    chains = []
    for item in options:
        gains = [
            gain + ending_before[slot]
            if shift is None
            else gain + max(ending_before[slot] - shift_cost, free_of_shift[slot], by_shift.get(shift, 0.0))
            for slot, gain, shift in item
        ]
        chains.append(gains)
        for (slot, _, shift), total in zip(item, gains, strict=True):
            if shift is None:
                _raise_from(free_of_shift, slot, total)
                _raise_from(ending_before, slot, total)
            else:
                if total > by_shift.get(shift, 0.0):
                    by_shift[shift] = total
                _raise_from(ending_before, slot + 1, total)
    return chains


def _raise_from(best: list[float], start: int, total: float) -> None:
    """Keeps `best` a running maximum."""
    if total > best[start]:
        end = bisect_left(best, total, start)
        best[start:end] = [total] * (end - start)
