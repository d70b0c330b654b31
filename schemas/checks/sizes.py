"""A part's sizes against each other, and its printed limits against ISO 286."""

from collections.abc import Iterator
from functools import partial

import pandas as pd

from schemas.checks.rule import Doubt, Record, Rule, doubts
from schemas.checks.wording import amount, figure
from schemas.iso286 import limits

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
SEATS = {"shaft": "bore_mm", "housing": "outer_diameter_mm"}
LIMIT_ROUNDING_MM = 0.0015  # an inch size and its limit are each rounded to a micrometre
OTHER_SIZE_MM = 0.2  # limits this far from the size belong to another size


def size_order(parts: pd.DataFrame) -> Iterator[Doubt]:
    def explain(smaller: str, larger: str, part: Record) -> str:
        return f"expected {smaller} ({amount(smaller, part[smaller])}) below {larger} ({amount(larger, part[larger])})"

    for pair in BELOW + NOT_ABOVE:
        gap = parts[pair[1]] - parts[pair[0]]
        yield from doubts(parts, gap <= 0 if pair in BELOW else gap < 0, pair, partial(explain, *pair))


def _limits_against_class(seat: str, size: str, parts: pd.DataFrame) -> Iterator[Doubt]:
    ends = {f"{seat}_max_mm": 0, f"{seat}_min_mm": 1}
    for end, side in ends.items():
        for row, nominal, tolerance_class, printed in (
            parts[[size, f"{seat}_class", end]].dropna(subset=[size, end]).itertuples()
        ):
            deviations = limits(tolerance_class, nominal) if isinstance(tolerance_class, str) else None
            if abs(printed - nominal) > max(OTHER_SIZE_MM, nominal / 500):
                message = f"expected {end} ({amount(end, printed)}) close to {size} ({amount(size, nominal)})"
                yield from (Doubt(row, column, message) for column in (end, size))
            elif deviations and abs(printed - (expected := nominal + deviations[side] / 1000)) > LIMIT_ROUNDING_MM:
                yield Doubt(
                    row,
                    end,
                    f"expected {amount(end, expected)}, the ISO 286 limit of {figure(nominal)} {tolerance_class}",
                )


def limit_rules() -> list[Rule]:
    return [Rule("seat_limits", partial(_limits_against_class, seat, size)) for seat, size in SEATS.items()]
