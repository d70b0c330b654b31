"""What a catalog says twice must agree: a value and its second unit, a part and its siblings."""

from collections.abc import Iterator
from functools import partial

import pandas as pd

from schemas.checks.rule import Doubt, Record, doubts
from schemas.checks.wording import amount

RATING_PAIRS = [("dynamic_radial_n", "static_radial_n"), ("dynamic_axial_n", "static_axial_n")]
SIZES = ["bore_mm", "stud_diameter_mm", "outer_diameter_mm", "width_mm"]
SAME_BEARING = ["catalog", "family", *SIZES, "full_complement", "stainless", "double_row"]
MENDED = ["repaired", "corrected"]  # of `how`: the printed text of such a value is the damaged one
MAJORITY = 3  # how many times as often the siblings' value must be printed
SIZE_ROUNDING_MM = 0.05  # 32 mm is a nominal size, not a rounded 31.5
RATING_ROUNDING = 0.015  # makers round N and kgf each to three figures or to preferred numbers


def second_unit(values: pd.DataFrame) -> Iterator[Doubt]:
    def explain(value: Record) -> str:
        return (
            f"expected {amount(value['quantity'], value['twin_value'], 4)}, as '{value['twin_printed']}' "
            f"{value['twin_unit']} is printed beside it"
        )

    size = values["value"].abs()
    own = size * values["rounding"]
    own = own.where(values["unit"] != "mm", own.clip(upper=SIZE_ROUNDING_MM))
    allowed = 1.5 * (own + size * values["twin_rounding"]) + 0.001 * size
    allowed = allowed.where(values["unit"] != "N", allowed.clip(lower=RATING_ROUNDING * size))
    differs = (values["value"] - values["twin_value"]).abs() > allowed
    return doubts(values, differs & ~values["how"].isin(MENDED), ["value"], explain)


def siblings(parts: pd.DataFrame) -> Iterator[Doubt]:
    """Parts of one size and build that share one rating have the same rollers, so they share the other too."""

    def explain(quantity: str, other: str, part: Record) -> str:
        return (
            f"expected {amount(quantity, part['usual'])}, as printed {part['most']:.0f} times for parts with the same "
            f"sizes and {other}, such as {part['sibling']}"
        )

    bearing = parts.groupby(SAME_BEARING, dropna=False, sort=False).ngroup()
    for pair in RATING_PAIRS:
        for quantity, other in (pair, pair[::-1]):
            rated = parts[["designation", *pair, f"{quantity}.cell"]].assign(bearing=bearing).dropna()
            votes = rated.groupby(["bearing", *pair])[f"{quantity}.cell"].transform("nunique")
            leader = votes.groupby([rated["bearing"], rated[other]]).transform("idxmax")
            rated = rated.assign(
                most=votes[leader].to_numpy(),
                usual=rated[quantity][leader].to_numpy(),
                sibling=rated["designation"][leader].to_numpy(),
            )
            yield from doubts(rated, rated["most"] >= MAJORITY * votes, [quantity], partial(explain, quantity, other))
