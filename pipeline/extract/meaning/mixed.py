"""A list may hold bearings of several families, as a dealer's or a workshop's does. Each row is judged on its own."""

from collections import defaultdict
from collections.abc import Callable
from typing import NamedTuple

from pipeline.document import Cell
from pipeline.extract.cells import is_name, listed_names, without_ornaments
from pipeline.extract.grids.grid import Rows
from pipeline.extract.meaning.families import RowFamily, family_column, family_of_row, named_family, uniform_family
from pipeline.extract.meaning.figures import number_in
from pipeline.extract.meaning.identity import KnownParts, identify_row
from pipeline.extract.meaning.outline import Outline
from pipeline.extract.table import Sizes


class Group(NamedTuple):
    evidence: str | None  # for the family
    rows: Rows


def rows_by_family(outline: Outline, known: KnownParts | None) -> dict[str | None, Group]:
    """A row with no name goes with the row above it. With `known`, a row has the family of the part that it names."""
    told, uniform, column = outline.told, uniform_family(outline.bearings.identities), family_column(outline.figures)
    names_of, nearest = _name_reader(outline), told.nearest
    rows: dict[str | None, Rows] = defaultdict(list)
    evidence: dict[str | None, str | None] = {}
    last = RowFamily(outline.bearings.family or nearest)
    for row in outline.grid.body:
        if (names := names_of(row)) and known is not None:
            part = next(filter(None, (known.get(name) for name in names)), None)
            last = RowFamily(part.family if part else None)
        elif names:
            named = named_family(row[column].text) if column is not None and column < len(row) else None
            last = family_of_row(identify_row(names, _sizes(outline, row), nearest), named, told, uniform)
        rows[last.family].append(row)
        evidence.setdefault(last.family, last.evidence)
    return {family: Group(evidence[family], own) for family, own in rows.items()}


def names_of_rows(outline: Outline, rows: Rows) -> list[str]:
    return [name for names in map(_name_reader(outline), rows) for name in names[:1]]


def _name_reader(outline: Outline) -> Callable[[list[Cell]], list[str]]:
    names = outline.names
    columns = [at for at in dict.fromkeys([*names.own, names.witness]) if at is not None and at in names.texts]
    prefixes = [at for at in names.own if at == names.own[0] - 1 and at not in names.texts]

    def names_of(row: list[Cell]) -> list[str]:
        found = [name for at in columns if at < len(row) and (name := _name_in(row[at].text))]
        return [" ".join([*(row[at].text for at in prefixes), name]).strip() for name in found] if prefixes else found

    return names_of


def _name_in(text: str) -> str | None:
    name = listed_names(without_ornaments(text))[0]
    return name.strip() if is_name(name) else None


def _sizes(outline: Outline, row: list[Cell]) -> Sizes:
    sizes: list[float | None] = [None, None, None]
    for at, place in enumerate(outline.places):
        if place and place.column < len(row) and (size := number_in(row[place.column], outline.decimals[place.column])):
            sizes[at] = size * place.scale
    return sizes[0], sizes[1], sizes[2]
