"""A value against its neighbours' trend: scaled by what it depends on, it should be much like theirs."""

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

import numpy as np
import pandas as pd

from schemas.checks.designs import Design, RollingSet
from schemas.checks.estimates import first_of
from schemas.checks.iso_ratings import Floats
from schemas.checks.neighbours import usual_among_neighbours
from schemas.checks.physics import static_for
from schemas.checks.rule import Doubt, Record, Rule, doubts
from schemas.checks.wording import about, amount

SCATTERS = 4  # a departure must also exceed this many median deviations of the neighbours


class Trend(NamedTuple):
    rule: str
    quantity: str
    scale: dict[str, float]  # the columns that the quantity follows, with their powers
    scaled_by: str
    factor: float  # the smallest departure that is doubted


SPEEDS = ("speed_oil_rpm", "speed_grease_rpm", "speed_limit_rpm", "speed_reference_rpm")
ENVELOPE = {"outer_diameter_mm": 1.0, "width_mm": 1.0}
TRENDS = [
    *(Trend("speed_trend", speed, {"seat_mm": -0.8}, "diameter", 1.8) for speed in SPEEDS),
    Trend("load_trend", "fatigue_limit_n", {"static_radial_n": 1}, "C0", 1.35),
    Trend("load_trend", "track_roller_dynamic_n", {"dynamic_radial_n": 1}, "C", 1.3),
    Trend("load_trend", "track_capacity_n", ENVELOPE, "diameter and width", 1.4),
]


def trend_rules(design: Design) -> list[Rule]:
    mass = Trend("mass_trend", "mass_g", {"solid_mass_g": 1}, "volume", design.mass_factor)
    rules = [Rule(trend.rule, partial(_off_trend, trend)) for trend in (mass, *TRENDS)]
    return rules + [Rule("rating_trend", partial(_ratings_off_trend, rolling)) for rolling in design.sets]


def _departures(parts: pd.DataFrame, ratio: Floats, quantities: list[str], factor: float) -> pd.DataFrame:
    """The parts whose `ratio` departs from their neighbours', with `departure` and the `nearest` of those."""
    usual = usual_among_neighbours(parts, ratio, first_of(parts, f"{quantities[0]}.cell"))
    departure = ratio / usual["usual"]
    rounding = sum(parts[f"{quantity}.rounding"] for quantity in quantities)
    failed = np.abs(np.log(departure)) > np.maximum(np.log(factor), SCATTERS * usual["scatter"]) + rounding
    return parts[failed].assign(departure=departure, nearest=usual["nearest"]) if failed.any() else parts[:0]


def _off_trend(trend: Trend, parts: pd.DataFrame) -> Iterator[Doubt]:
    quantity = trend.quantity
    if parts[quantity].isna().all():
        return

    def explain(part: Record) -> str:
        return (
            f"expected {about(quantity, part[quantity] / part['departure'])} from the nearest parts of its kind, "
            f"such as {part['nearest']}, scaled by {trend.scaled_by}"
        )

    scale = np.prod([first_of(parts, name) ** power for name, power in trend.scale.items()], axis=0)
    odd = _departures(parts, first_of(parts, quantity) / scale, [quantity], trend.factor)
    yield from doubts(odd, odd[quantity].notna(), [quantity], explain)


def _ratings_off_trend(rolling: RollingSet, parts: pd.DataFrame) -> Iterator[Doubt]:
    dynamic, static = rolling.dynamic, rolling.static

    def explain(quantity: str, other: str, part: Record) -> str:
        departure = part["departure"]
        expected = part[dynamic] / departure if quantity == dynamic else static_for(rolling, part[static], departure)
        return (
            f"expected {about(quantity, expected)} if {other} = {amount(other, part[other])} is right: for its C0 and "
            f"size, C is {departure:.2f} times that of the nearest parts of its kind, such as {part['nearest']}"
        )

    ratio = first_of(parts, dynamic) / first_of(parts, rolling.formula)
    odd = _departures(parts, ratio, [dynamic, static], rolling.factor)
    yield from doubts(odd, odd[dynamic].notna(), [dynamic], partial(explain, dynamic, static))
    yield from doubts(odd, odd[static].notna(), [static], partial(explain, static, dynamic))
