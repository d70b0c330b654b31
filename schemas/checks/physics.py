"""A part against the physics alone: its ratings against ISO 281 and ISO 76, its mass against its volume."""

from collections.abc import Iterator
from functools import partial

import pandas as pd

from schemas.checks.designs import Design, RollingSet
from schemas.checks.iso_ratings import CONTACTS
from schemas.checks.rule import Doubt, Record, Rule, doubts
from schemas.checks.wording import about, amount, figure

FULLEST = 1.05  # a little over one, as the elements' size is only assumed


def physics_rules(design: Design) -> list[Rule]:
    rules = [Rule("mass_volume", partial(_mass_against_volume, design))]
    for rolling in design.sets:
        rules.append(Rule("rating_formula", partial(_ratings_against_formula, rolling)))
        rules.append(Rule("rating_capacity", partial(_static_against_space, rolling)))
    return rules


def static_for(rolling: RollingSet, static: float, ratio: float) -> float:
    """The C0 that would raise the formula's C by `ratio`."""
    return float(static * ratio ** (9 / 7 if CONTACTS[rolling.contact].rollers else 3 / 2))


def _outside(ratio: "pd.Series[float]", band: tuple[float, float], rounding: "pd.Series[float]") -> "pd.Series[bool]":
    return (ratio * (1 + rounding) < band[0]) | (ratio * (1 - rounding) > band[1])


def _mass_against_volume(design: Design, parts: pd.DataFrame) -> Iterator[Doubt]:
    low, high = design.mass

    def explain(part: Record) -> str:
        solid = part["solid_mass_g"]
        return (
            f"expected {figure(low * solid, 3)} to {amount('mass_g', high * solid, 3)}: this size in solid steel is "
            f"{amount('mass_g', solid, 3)}, and such parts {low:g} to {high:g} of that. The mass or a size is wrong"
        )

    ratio = parts["mass_g"] / parts["solid_mass_g"]
    return doubts(parts, _outside(ratio, design.mass, parts["mass_g.rounding"]), ["mass_g"], explain)


def _ratings_against_formula(rolling: RollingSet, parts: pd.DataFrame) -> Iterator[Doubt]:
    """Either rating may be the wrong one, so both are doubted."""
    dynamic, static, side = rolling.dynamic, rolling.static, rolling.direction
    low, high = rolling.ratio
    elements = "rollers" if CONTACTS[rolling.contact].rollers else "balls"

    def explain(quantity: str, other: str, part: Record) -> str:
        formula = part[rolling.formula]
        ratio = part[dynamic] / formula
        expected = formula if quantity == dynamic else static_for(rolling, part[static], ratio)
        return (
            f"expected {about(quantity, expected)} if {other} = {amount(other, part[other])} is right: with {elements} "
            f"of {'' if rolling.exact else 'about '}{figure(part[f'{side}.element'], 2)} mm, C is {ratio:.2f} times "
            f"what ISO 281 and ISO 76 give for C0; in sound parts it is {low:g} to {high:g} times"
        )

    rounding = parts[f"{dynamic}.rounding"] + parts[f"{static}.rounding"]
    failed = _outside(parts[dynamic] / parts[rolling.formula], rolling.ratio, rounding)
    yield from doubts(parts, failed, [dynamic], partial(explain, dynamic, static))
    yield from doubts(parts, failed, [static], partial(explain, static, dynamic))


def _static_against_space(rolling: RollingSet, parts: pd.DataFrame) -> Iterator[Doubt]:
    fill, static = f"{rolling.direction}.fill", rolling.static

    def explain(part: Record) -> str:
        return (
            f"expected under {amount(static, part[static] / part[fill], 3)}: by ISO 76 it takes {part[fill]:.2f} times "
            "the rolling elements that there is room for"
        )

    return doubts(parts, parts[fill] * (1 - parts[f"{static}.rounding"]) > FULLEST, [static], explain)


def grease_above_oil(parts: pd.DataFrame) -> Iterator[Doubt]:
    def explain(part: Record) -> str:
        grease, oil = (amount(name, part[name]) for name in ("speed_grease_rpm", "speed_oil_rpm"))
        return f"expected a limit with grease ({grease}) of 0.4 to 1 times that with oil ({oil})"

    share = parts["speed_grease_rpm"] / parts["speed_oil_rpm"]
    return doubts(parts, (share > 1) | (share < 0.4), ["speed_grease_rpm", "speed_oil_rpm"], explain)
