"""A part's sizes against each other."""

from collections.abc import Iterator
from functools import partial

import pandas as pd

from schemas.checks.rule import Doubt, Record, doubts
from schemas.checks.wording import amount

# The first of each pair is the smaller.
BELOW = [
    ("bore_mm", "outer_diameter_mm"),
    ("stud_diameter_mm", "outer_diameter_mm"),
    ("inner_raceway_mm", "outer_raceway_mm"),
    ("bore_mm", "outer_raceway_mm"),
    ("outer_diameter_mm", "flange_diameter_mm"),
    ("flange_width_mm", "width_mm"),
    ("closed_end_depth_mm", "width_mm"),
    ("width_mm", "overall_length_mm"),
    ("thread_length_mm", "overall_length_mm"),
    ("bore_mm", "shaft_shoulder_min_mm"),
    ("shaft_shoulder_min_mm", "housing_shoulder_max_mm"),
    ("housing_shoulder_max_mm", "outer_diameter_mm"),
    ("shaft_min_mm", "shaft_max_mm"),
    ("housing_min_mm", "housing_max_mm"),
    ("bore_lower_um", "bore_upper_um"),
    ("outer_diameter_lower_um", "outer_diameter_upper_um"),
    ("stud_lower_um", "stud_upper_um"),
]
# These are equal where there is no ring between them.
NOT_ABOVE = [
    ("bore_mm", "inner_raceway_mm"),
    ("inner_raceway_mm", "outer_diameter_mm"),
    ("outer_raceway_mm", "outer_diameter_mm"),
    ("shaft_shoulder_min_mm", "shaft_shoulder_max_mm"),
    ("housing_shoulder_min_mm", "housing_shoulder_max_mm"),
]


def size_order(parts: pd.DataFrame) -> Iterator[Doubt]:
    def explain(smaller: str, larger: str, part: Record) -> str:
        return f"expected {smaller} ({amount(smaller, part[smaller])}) below {larger} ({amount(larger, part[larger])})"

    for pair in BELOW + NOT_ABOVE:
        gap = parts[pair[1]].to_numpy() - parts[pair[0]].to_numpy()
        yield from doubts(parts, gap <= 0 if pair in BELOW else gap < 0, pair, partial(explain, *pair))
