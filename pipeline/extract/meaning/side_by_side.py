"""Two tables side by side in one grid: a second column of designations has sizes of its own."""

from pipeline.extract.meaning.figures import Figures
from pipeline.extract.meaning.spelled_sizes import Spelled
from schemas.bearings.designations import decode

FEWEST_ROWS = 2


def names_beside(
    figures: Figures, main: int, names: dict[int, list[str]], proofs: dict[int, Spelled], proof: Spelled | None
) -> int | None:
    """The column of the second table's designations. Tables of ratings have only their bores to show it."""
    for at in sorted(proofs):
        if proof and _has_own_outside(proofs[at], proof):
            return at
    apart = [at for at in names if abs(at - main) > 1]
    return next((at for at in apart if _has_own_bores(figures, at, names[at], names[main])), None)


def start_of_second(main: int, beside: int, proof: Spelled | None) -> int:
    """Its columns are in the order of the first one's."""
    columns = [proof.column, *(place.column for place in proof.places if place)] if proof else [main]
    return min(columns) + max(beside - columns[0], 0)


def _has_own_outside(other: Spelled, proof: Spelled) -> bool:
    outer, first = other.places[1], proof.places[1]
    return other.agreeing >= proof.agreeing / 2 and bool(outer and first and outer.column != first.column)


def _has_own_bores(figures: Figures, at: int, names: list[str], firsts: list[str]) -> bool:
    """The next column holds the bores that the names spell, which are not those of the first names."""
    if at + 1 not in figures.numeric:
        return False
    own = sum(
        bore in _bores(name) and bool(_bores(first)) and bore not in _bores(first)
        for name, first, bore in zip(names, firsts, figures.values[at + 1].tolist(), strict=True)
    )
    return own > max(FEWEST_ROWS, sum(map(bool, names)) / 2)


def _bores(name: str) -> set[float]:
    return {each.bore for each in decode(name) if each.bore}
