"""Settles a table's load ratings between its header and the witness of `ratings`."""

from pipeline.extract.meaning import rules
from pipeline.extract.meaning.figures import Claim, Claims
from pipeline.extract.meaning.odd_ratings import lone_dynamic, radial_and_axial
from pipeline.extract.meaning.outline import Outline
from pipeline.extract.meaning.physics import Physics
from pipeline.extract.meaning.ratings import (
    Pair,
    choose_ratings,
    fatigue_limit,
    force_units,
    rating_pairs,
    unit_of_ratings,
)
from pipeline.extract.meaning.variants import stainless_variants
from schemas.bearings.iso_ratings import Floats

FEWEST_TO_OVERRULE = 3  # rows, before physics outweighs a printed unit


def weigh_ratings(outline: Outline, physics: Physics, variants: dict[int, Floats], family: str) -> str | None:
    """Adds the claims. Gives the reason if there are ratings that cannot be taken."""
    thrust = rules.is_thrust(family)
    dynamic, static = (
        outline.headed_as(kind[thrust]) or outline.headed_as(*kind) for kind in (rules.DYNAMIC, rules.STATIC)
    )
    if not (dynamic and static):
        claims, why = _by_numbers(outline, physics, variants, family, dynamic[:1], static[:1])
        _add(outline, claims, family)
        if claims or not (dynamic or static):
            return why
    _weigh_rating_unit(outline, physics, dynamic[:1], static[:1])
    return None


def _by_numbers(
    outline: Outline, physics: Physics, variants: dict[int, Floats], family: str, dynamic: list[int], static: list[int]
) -> tuple[Claims, str | None]:
    """`dynamic` or `static` is the one column that the header names, if any."""
    figures, words = outline.figures, outline.words
    free = sorted({*outline.free("force", "C", "C0"), *dynamic, *static})
    pairs = rating_pairs(figures, free, physics, words, outline.twins) or _under_one_heading(outline, physics, free)
    if len(_headed_as_ratings(outline, free)) != 2:  # of two, a garbled header may name the wrong one
        pairs = [pair for pair in pairs if pair.dynamic in (dynamic or free) and pair.static in (static or free)]
    if not pairs:
        return {} if dynamic or static else lone_dynamic(figures, free, physics, words), None
    large = [at for at in free if figures.middles[at] > figures.middles[pairs[0].dynamic] / 2]
    if words.has("moment") and sum(not physics.is_diameter(figures.values[at]) for at in large) > 2:
        return {}, "nothing tells its load ratings from its moment ratings"
    if family == "combined":
        claims = radial_and_axial(figures, free, pairs, words)
        return claims, None if claims else "nothing tells its radial ratings from its axial ones"
    return choose_ratings(figures, pairs, variants, family.endswith("follower"))


def _headed_as_ratings(outline: Outline, free: list[int]) -> list[int]:
    return [at for at in free if "rating" in outline.headed[at].heading.words]


def _under_one_heading(outline: Outline, physics: Physics, free: list[int]) -> list[Pair]:
    """Two columns headed as ratings need only each suit the sizes, as old standards give a far lower C0."""
    columns = _headed_as_ratings(outline, free)
    if len(columns) != 2 or columns[0] + 1 != columns[1]:
        return []
    dynamic, static = outline.figures.values[columns]
    unit = unit_of_ratings(None, static, physics, force_units(outline.words))
    fits = unit and unit == unit_of_ratings(dynamic, None, physics, [unit])
    return [Pair(0, columns[0], columns[1], unit)] if unit and fits else []


def _add(outline: Outline, claims: Claims, family: str) -> None:
    plain = frozenset(outline.names.own) - stainless_variants(outline.names, family)
    for at, claim in claims.items():
        is_for_all = claim.serves or len(plain) == len(outline.names.own)
        outline.claims[at] = claim if is_for_all else claim._replace(serves=plain)
    for at, claim in claims.items():
        if claim.quantity == "static_radial_n" and not claim.serves and not outline.headed_as("fatigue_limit_n"):
            outline.claims |= fatigue_limit(outline.figures, outline.free("force"), at, claim.unit or "", outline.words)


def _weigh_rating_unit(outline: Outline, physics: Physics, dynamic: list[int], static: list[int]) -> None:
    columns = [*dynamic, *static]
    printed = {rules.unit_for(outline.headed[at].heading, rules.DYNAMIC[0]) for at in columns}
    scaled = any(outline.headed[at].heading.words & {"thousands", "scaled"} for at in columns)
    names = {unit.name for unit in printed if unit}
    if scaled or len(names) > 1 or (names and (names - {"N", "kN"} or outline.figures.count < FEWEST_TO_OVERRULE)):
        return
    values = [outline.figures.values[each[0]] if each else None for each in (dynamic, static)]
    unit = unit_of_ratings(values[0], values[1], physics, ["N", "kN"] if names else force_units(outline.words))
    if unit and unit not in names:
        outline.claims |= dict.fromkeys(columns, Claim("", unit, "in this unit alone it suits the sizes"))
        outline.overruled += [f"the load ratings are in {unit}, not in {name}" for name in names]
