"""The witness of mass: within a family it is a steady share of the envelope in solid steel."""

import numpy as np

from pipeline import vocabulary
from pipeline.extract.cells import split_unit
from pipeline.extract.meaning.figures import Claim, Claims, Figures, middle, scatter
from pipeline.extract.meaning.physics import Physics
from pipeline.extract.meaning.words import Words
from schemas.bearings.iso_ratings import Floats

MOST_SCATTER = 0.16  # as a logarithm
BAND_SHARE = 0.22  # or this share of the family's band, as cages of steel and of plastic stand in one table
EXPLAINED = 0.4  # or this share of the scatter of the numbers themselves, which no length achieves
CLEAR_LEAD = 1.6  # a column further on wins only if the first scatters this many times as much
CHAMFERS_MM = (
    0.1,
    0.15,
    0.2,
    0.3,
    0.5,
    0.6,
    0.8,
    1,
    1.1,
    1.5,
    2,
    2.1,
    2.5,
    3,
    4,
    5,
    6,
    7.5,
)  # ISO 15 and their fillets
FEWEST_UNHEADED = 4  # rows, where no word says that the table has masses


def mass_units(words: Words) -> list[str]:
    """Physics tells g from kg. Pounds are too near to kilograms, and need a word."""
    named: list[str] = [unit for unit in ("lb", "oz") if unit in words.units]
    return named if named and not words.units & {"kg", "g"} else ["kg", "g", *named]


def unit_of_mass(values: Floats, physics: Physics, units: list[str]) -> str | None:
    fitting = [unit for unit in units if physics.mass.obeyed_by(values[None] * vocabulary.units()[unit].factor)]
    return fitting[0] if len(fitting) == 1 else None


def find_mass(figures: Figures, free: list[int], physics: Physics, words: Words) -> Claims:
    """Each column that could hold masses."""
    values = figures.values
    free = [at for at in free if not (physics.is_diameter(values[at]) or physics.is_length(values[at], physics.mass))]
    free = [at for at in free if not are_chamfers(values[at])]
    if not free or not (words.has("mass", "unit=kg", "unit=g") or figures.count >= FEWEST_UNHEADED):
        return {}
    most_scatter = max(MOST_SCATTER, BAND_SHARE * middle(np.log(physics.mass.high / physics.mass.low)))
    found = []
    for unit in mass_units(words):
        values = figures.values[free] * vocabulary.units()[unit].factor
        for at in physics.mass.obeyed_by(values):
            typed = {each.name for text in figures.texts[free[at]] if (each := split_unit(text)[1])}
            spread = physics.mass.scatter(values[at])
            is_explained = words.has("mass") and spread < min(2 * MOST_SCATTER, EXPLAINED * scatter(values[at]))
            if (spread <= most_scatter or is_explained) and typed <= {unit}:
                found.append((free[at], unit, spread))
    # A chamfer may suit a few rows of one size. A mass differs wherever the envelope does.
    sizes = physics.mass.size_count
    found = [
        each for each in sorted(found) if 3 * len(set(figures.texts[each[0]])) > sizes * figures.filled[each[0]].mean()
    ]
    fullest = max((int(figures.filled[at].sum()) for at, _, _ in found), default=0)
    found = [each for each in found if figures.filled[each[0]].sum() >= fullest / 4]
    columns = {at for at, _, _ in found}
    found = [each for each in found if each[0] - 1 in columns or not _is_outdone(figures, each, found)]
    why = "it is a steady share of the envelope in solid steel"
    return {at: Claim("mass_g", unit, f"in {unit} {why}") for at, unit, _ in reversed(found)}


def shared_out(masses: Claims, figures: Figures, main: int, variants: dict[int, Floats]) -> Claims:
    """Further columns of masses are for the variants whose rows they fill, or for the rows that the first leaves."""
    claims: Claims = {}
    for at, claim in sorted(masses.items()):
        filled = figures.filled[at]
        if not claims or not any((filled & figures.filled[other]).any() for other in claims):
            own = [column for column, rows in variants.items() if (rows == filled).all() and not rows.all()]
            claims[at] = claim._replace(serves=frozenset(own)) if own else claim
        elif at - 1 in claims or not filled.all():
            served = {column for other in claims.values() for column in other.serves or ()}
            own = [column for column, rows in variants.items() if (rows == filled).all() and column not in served]
            claims |= {at: claim._replace(serves=frozenset(own[:1]))} if own else {}
    # Beside a column that no variant could be given, the first is only that of the first names.
    if variants and any(at + 1 in masses.keys() - claims.keys() and not claim.serves for at, claim in claims.items()):
        return {at: claim._replace(serves=claim.serves or frozenset([main])) for at, claim in claims.items()}
    return claims


def are_chamfers(values: Floats) -> bool:
    known = values[np.isfinite(values)].tolist()
    return len(known) >= FEWEST_UNHEADED and sum(size in CHAMFERS_MM for size in known) / len(known) > 0.95


def _is_outdone(figures: Figures, one: tuple[int, str, float], found: list[tuple[int, str, float]]) -> bool:
    """By a column that fills as many rows, and scatters much less."""
    column, _, spread = one
    rows = figures.filled.sum(axis=1)
    return any(spread > CLEAR_LEAD * other + 0.02 and rows[at] >= 0.8 * rows[column] for at, _, other in found)
