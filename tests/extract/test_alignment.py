from itertools import pairwise, product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from pipeline.extract.alignment import Option, align

SLOTS = 4


def total(chosen, shift_cost):
    placed = [option for option in chosen if option]
    if any(a.slot >= b.slot for a, b in pairwise(placed)):
        return None
    return sum(option.gain for option in placed) - shift_cost * sum(a.shift != b.shift for a, b in pairwise(placed))


@given(st.lists(st.lists(st.integers(1, 9), min_size=SLOTS, max_size=SLOTS), min_size=1, max_size=4), st.integers(0, 3))
def test_a_sure_choice_is_part_of_every_best_alignment(gains, shift_cost):
    options = [[Option(slot, gain, item - slot) for slot, gain in enumerate(row)] for item, row in enumerate(gains)]
    scored = [(total(chosen, shift_cost), chosen) for chosen in product(*([None, *each] for each in options))]
    best = max(score for score, _ in scored if score is not None)
    for item, choice in enumerate(align(options, SLOTS, shift_cost)):
        taken = {chosen[item] for score, chosen in scored if score == best}
        if choice is None:
            assert taken == {None}
        elif choice.margin > 0:
            assert taken - {None} == {choice.option}


def test_the_margin_is_what_the_next_best_reading_loses():
    [choice] = align([[Option(0, 3.0, 0), Option(1, 2.5, -1)]], 2, 1)
    assert (choice.option.slot, choice.margin) == (0, pytest.approx(0.5))
