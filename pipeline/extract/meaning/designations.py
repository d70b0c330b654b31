"""Which columns could hold designations, and how those of two columns are related."""

import re
from collections import Counter
from functools import lru_cache

from pipeline.extract.cells import is_name, is_thread, listed_names, without_ornaments
from pipeline.extract.meaning.figures import Figures
from pipeline.extract.table import Column
from schemas.bearings.designations import decode
from schemas.bearings.designations.decoded import spelling
from schemas.bearings.designations.suffixes import is_affix, read_suffixes

SAMPLE = 12  # designations
NAMED_SHARE = 0.5  # of a column's cells that are not blank
BARE_SHARE = 0.7  # of such cells in a column of numbers, that must look like no measure


def names_in(figures: Figures, column: int) -> list[str]:
    """Each row's first designation, or an empty text. A number that stands before it makes a prefix its own."""
    names = list(map(_first_name, figures.texts[column]))
    if not column or column - 1 in figures.numeric:
        return names
    return [
        f"{prefix} {name}"
        if name[:1].isdigit() and is_affix("prefix", prefix) and _is_prefixed(figures, column)
        else name
        for prefix, name in zip(figures.texts[column - 1], names, strict=True)
    ]


@lru_cache(maxsize=65536)
def _first_name(cell: str) -> str:
    text = listed_names(without_ornaments(cell))[0]
    is_other = is_affix("variant", text) or (text[:1] in "MМ" and is_thread(spelling(text)))
    return text if is_name(text) and re.search(r"\d\d\d|[^\W\d]|/", text) and not is_other else ""


def _is_prefixed(figures: Figures, column: int) -> bool:
    """NU | 205, where no designation stands before the prefixes."""
    return column == 1 or not any(is_name(text) and not text[0].isdigit() for text in figures.texts[column - 2][:3])


def name_columns(figures: Figures, columns: list[Column]) -> dict[int, list[str]]:
    """The columns that could hold designations, with them."""
    found = {}
    for at, column in enumerate(columns):
        filled = figures.filled_texts[at]
        if not filled or (at in figures.numeric and sum(map(_is_no_measure, filled)) < BARE_SHARE * len(filled)):
            continue
        measures = column.heading.symbol or column.heading.units or column.heading.quantity
        names = names_in(figures, at)
        if sum(map(bool, names)) >= NAMED_SHARE * len(filled) and not (
            measures and at in figures.numeric and _are_round(names)
        ):
            found[at] = names
    return found


@lru_cache(maxsize=65536)
def _is_no_measure(text: str) -> bool:
    return bool(re.fullmatch(r"\W*\d{3,}(?:\.0)?|.*[^\d .,].*", text))


def _are_round(names: list[str]) -> bool:
    return all(name.endswith("0") for name in names if name)


def number_of(name: str) -> str:
    """What the variants of a size share: 6205 of W 6205-2Z."""
    return max(re.findall(r"\d+", name), key=len, default="")


def are_variants(names: list[str], others: list[str]) -> bool:
    """Whether two columns name variants of one size: by the same number, or by taking turns, as HK and BK do."""
    pairs = [(name, other) for name, other in zip(names, others, strict=True) if other]
    both = [_share_number(name, other) for name, other in pairs if name]
    if both:
        return sum(both) >= 0.7 * len(both)
    families = [
        Counter(each.family for name in column if name for each in decode(name)[:1]) for column in (names, others)
    ]
    return [family for family, _ in families[0].most_common(1)] == [family for family, _ in families[1].most_common(1)]


def are_alike(names: list[str], others: list[str]) -> bool:
    """Whether they fix the same sizes. NA4905 and RNA4905 do not, nor a bearing and its cage or a pair."""
    kinds = [[_kind(name) for name in column if name][:SAMPLE] for column in (names, others)]
    return not (any(kinds[0]) and any(kinds[1])) or not set(kinds[0]).isdisjoint(kinds[1])


def _kind(name: str) -> tuple[object, ...]:
    for each in decode(name)[:1]:
        is_pair = "arrangement" in read_suffixes(each.suffix, each.family).traits
        return each.family, each.bore is None, each.width is None, is_pair
    return ()


def _share_number(name: str, other: str) -> bool:
    """51208 and 53208 end alike, and are not variants. Nor are NK 30/20 and its seal G 30x40x4."""
    first, second = number_of(name), number_of(other)
    if len(first) < 3:
        numbers = [re.findall(r"\d+", each) for each in (name, other)]
        return all(a == b for a, b in zip(*numbers, strict=False))
    return first.endswith(second[-3:]) and (first == second or max(len(first), len(second)) < 5)
