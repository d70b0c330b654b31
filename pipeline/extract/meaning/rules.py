"""Which column gives which quantity, by the rules of the vocabulary."""

from collections.abc import Sequence
from functools import cache, lru_cache

from pipeline import vocabulary
from pipeline.extract.headings import Heading
from pipeline.vocabulary import Unit
from schemas import registry

Facts = frozenset[str]

MAIN_SIZES = ("bore_mm", "stud_diameter_mm", "outer_diameter_mm", "width_mm")
DYNAMIC, STATIC = ("dynamic_radial_n", "dynamic_axial_n"), ("static_radial_n", "static_axial_n")
_DIMENSIONS = {"mm": "length", "N": "force", "g": "mass", "rpm": "speed", "N·m": "torque", "µm": "deviation"}


@cache
def is_thrust(family: str) -> bool:
    expected = registry.families()[family].expects
    return DYNAMIC[1] in expected and DYNAMIC[0] not in expected


def table_facts(family: str, headings: Sequence[Heading]) -> Facts:
    return frozenset(
        [family, *["thrust"] * is_thrust(family), *(f"with_{heading.symbol}" for heading in headings if heading.symbol)]
    )


def _holds(terms: Sequence[str], tags: frozenset[str]) -> bool:
    return all(tags.isdisjoint(names) == is_negated for is_negated, names in map(_parsed, terms))


@cache
def _parsed(term: str) -> tuple[bool, list[str]]:
    """Whether it is negated, and its alternatives."""
    return term.startswith("!"), term.lstrip("!").split("/")


def _is_trait(term: str) -> bool:
    return term.lstrip("!").partition("=")[0] in registry.traits()


@cache
def facts_asked() -> frozenset[str]:
    """Those that some rule depends on."""
    terms = (term for rules in vocabulary.rules().values() for rule in rules for term in rule.part)
    return frozenset({"separable=false", *(name for term in terms for name in _parsed(term)[1])})


def _matches(heading: Heading) -> list[tuple[str, int, tuple[str, ...]]]:
    """Quantity, rank and the conditions on the part, of each rule that the heading meets."""
    return [(heading.quantity, -1, ())] if heading.quantity else _rules_met(heading.tags)


@lru_cache(maxsize=8192)
def _rules_met(tags: frozenset[str]) -> list[tuple[str, int, tuple[str, ...]]]:
    return [
        (quantity, rank, rule.part)
        for quantity, rules in vocabulary.rules().items()
        for rank, rule in enumerate(rules)
        if _holds(rule.heading, tags) and ("upper" in tags or "lower" in tags) == quantity.endswith("_um")
    ]


@lru_cache(maxsize=8192)
def possible_quantities(heading: Heading, table: Facts) -> tuple[str, ...]:
    """What the column can give to some part of the table, whatever that part's traits."""
    found = [
        quantity
        for quantity, _, terms in _matches(heading)
        if _holds([term for term in terms if not _is_trait(term)], table)
    ]
    drawing = f"drawing_{'cap_' * heading.symbol[0].isupper()}{heading.symbol.lower()}_mm" if heading.symbol else ""
    if not found and drawing in registry.quantities() and not heading.words & {"factor", "rating"}:
        found.append(drawing)
    return tuple(dict.fromkeys(found))


def ranked_quantities(heading: Heading, table: Facts, part: Facts) -> list[tuple[str, int]]:
    """What the column gives to a part with these facts; of several columns, the lowest rank is the best."""
    if (heading.traits or served_codes(heading)) and not _is_for(heading, part):
        return []
    found = [(name, rank) for name, rank, terms in _matches(heading) if not terms or _holds(terms, table | part)]
    return found or [(name, 0) for name in possible_quantities(heading, table) if name.startswith("drawing_")]


def _is_for(heading: Heading, part: Facts) -> bool:
    """A column that names variants or codes serves only the parts that are one of them."""
    names = {trait.partition("=")[0] for trait in heading.traits}
    met = {trait.partition("=")[0] for trait in heading.traits & part}
    codes = served_codes(heading)
    if any(f"code={code}" in part for code in codes):
        return True
    return names == met and bool(names or not codes)


def served_codes(heading: Heading) -> frozenset[str]:
    """Only speeds and masses are printed for the parts with certain prefixes or suffixes."""
    return heading.codes if heading.words & {"speed", "mass"} else frozenset()


@cache
def dimension_of(quantity: str) -> str | None:
    return _DIMENSIONS.get(registry.quantities()[quantity].unit or "")


def unit_for(heading: Heading, quantity: str) -> Unit | None:
    """The nearest of the heading's units that fits the quantity. A speed can only be in one."""
    dimension = dimension_of(quantity)
    for unit in heading.units:
        if unit.dimension == dimension:
            return unit
    return vocabulary.units()["rpm"] if dimension == "speed" else None


def scale_for(heading: Heading, quantity: str) -> float | None:
    """From the printed number to the quantity's unit. None if the unit is not known."""
    if dimension_of(quantity) is None:
        return 1.0
    unit = unit_for(heading, quantity)
    if "scaled" in heading.words and dimension_of(quantity) != "speed":
        return None  # a load or a mass could be scaled either way, but no speed is printed in thousandths
    thousands = bool(heading.words & {"thousands", "scaled"}) - ("per_thousand" in heading.words)
    return unit.factor * 1000.0**thousands if unit else None
