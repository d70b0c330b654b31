"""A grid's header -> columns that know what they hold."""

import re
from dataclasses import replace
from functools import lru_cache
from itertools import pairwise

from pipeline import vocabulary
from pipeline.document import Cell
from pipeline.extract.cells import split_unit
from pipeline.extract.grids.grid import Grid, Rows
from pipeline.extract.grids.slipped.header import columns_in_order
from pipeline.extract.headings import Heading, parse_heading
from pipeline.extract.meaning import rules
from pipeline.extract.meaning.stacked_header import headings_in_place
from pipeline.extract.table import Column, Kind, UnreadTableError
from pipeline.vocabulary import Unit
from schemas import registry

SAMPLE = 200  # rows
_ROW_ID = re.compile(r"(?:[a-z]+[ _])?id", re.IGNORECASE)
_MEASURES = {"mass", "dimensions", "bore", "outside", "width", "rating", "speed"}


def header_columns(grid: Grid, hinted: tuple[str, ...]) -> list[Column]:
    """The columns with their headings. `hinted` are the sidecar's headings, which replace the printed ones."""
    if not grid.aligned:
        header = [[Cell(text, grid.body[0][0].line) for text in hinted]] if hinted else grid.header
        # A last column of designations with no heading names a mating part.
        return [*columns_in_order(header), Column(Heading(), "links")]
    filled = [
        any(index < len(row) and (row[index].text or row[index].evidence) for row in grid.body)
        for index in range(grid.width)
    ]
    if hinted and len(hinted) != sum(filled):
        raise UnreadTableError(
            f"the sidecar gives {len(hinted)} `columns`, but the table has {sum(filled)} with values"
        )
    header, served = _without_type_numbers(grid.header)
    if hinted:
        given = map(parse_heading, hinted)
        headings = [next(given) if used else Heading() for used in filled]
    else:
        headings = headings_in_place(header, grid.width)
    columns = [
        _named(heading) if used and (heading.text or not hinted) else Column(Heading(), optional=used)
        for heading, used in zip(headings, filled, strict=True)
    ]
    for at, names in served.items() if not hinted else ():
        if at < len(columns):
            columns[at].serves = frozenset([names])
    _leave_out_mates_masses(columns)
    _leave_out_row_ids(columns)
    _settle_rating_pairs(columns)
    _take_units_from_cells(columns, grid.body[:SAMPLE])
    return columns


def _without_type_numbers(header: Rows) -> tuple[Rows, dict[int, int]]:
    """A type's number that heads its designations, and again a column of values, ties that column to them."""
    served: dict[int, int] = {}
    rows = []
    for row in header:
        types = [at for at, cell in enumerate(row) if vocabulary.type_number().fullmatch(cell.text)]
        firsts = {row[at].text: at for at in reversed(types)}
        rows.append(list(row))
        for at in types if len(firsts) > 1 else ():
            is_first = firsts[row[at].text] == at
            rows[-1][at] = row[at].with_text("type" if is_first else "–")
            served |= {} if is_first else {at: firsts[row[at].text]}
    return rows, served


def _take_units_from_cells(columns: list[Column], body: list[list[Cell]]) -> None:
    """Lists made by hand may have the same unit beside every number, and none in the header."""
    has_mass = any("mass" in column.heading.words for column in columns)
    for index, column in enumerate(columns):
        if column.heading.units or column.holds_names:
            continue
        texts = {row[index].text for row in body if index < len(row)}
        typed = {split_unit(text)[1] for text in texts if text[:1].isdigit()}
        if len(typed) == 1 and (unit := typed.pop()):
            is_other = unit.dimension == "mass" and has_mass and "mass" not in column.heading.words  # an acceleration
            column.heading = replace(column.heading, units=() if is_other else (unit,))


def _leave_out_mates_masses(columns: list[Column]) -> None:
    """A second mass, right after a mating part's designation, is that part's. So are the sizes that end the row."""
    masses = [at for at, column in enumerate(columns) if "mass" in column.heading.words]
    for at in masses[1:]:
        if next(column for column in reversed(columns[:at]) if column.heading.text).kind == "links":
            end = at + 1 if any(column.heading.symbol in ("d", "D") for column in columns[at:]) else len(columns)
            columns[at:end] = [Column(Heading(column.heading.text), optional=True) for column in columns[at:end]]


def _leave_out_row_ids(columns: list[Column]) -> None:
    """ID is the inside diameter only beside an outside one, and where no other column is."""
    ids = [at for at, column in enumerate(columns) if _ROW_ID.fullmatch(column.heading.text)]
    others = [column.heading for at, column in enumerate(columns) if at not in ids]
    tags = {tag for heading in others for tag in (*heading.tags, heading.quantity)}
    for at in ids if tags & {"d", "bore", "bore_mm"} or "outside" not in tags else ():
        columns[at] = Column(Heading(columns[at].heading.text), optional=True)


def _settle_rating_pairs(columns: list[Column]) -> None:
    """Beside the standard design's ratings, others are left out. A scan may lose one of C and C0, or the 0."""
    rated = [at for at, column in enumerate(columns) if column.heading.tags & {"rating", "Cr", "C0r"}]
    standard = [at for at in rated if "standard" in columns[at].heading.words]
    for at in set(rated).difference(standard) if standard else ():
        columns[at] = Column(Heading(columns[at].heading.text), optional=True)
    pair = [columns[at] for at in standard or rated]
    symbols = tuple(column.heading.symbol for column in pair)
    if symbols in ((None, "C"), (None, "C0"), ("C", None)) and pair[0].heading.words == pair[1].heading.words:
        for column, symbol in zip(pair, ("C", "C0"), strict=True):
            column.heading = replace(column.heading, symbol=symbol)


def _named(heading: Heading) -> Column:
    measures = heading.words & _MEASURES or heading.symbol in vocabulary.symbols()
    names = "designation" in heading.words and not measures
    if "usable" in heading.words or (names and "accessory" in heading.words):
        return Column(heading, "links")
    if heading.words & {"accessory", "alternative", "trade"}:  # of another part than the row's, or of no part
        return Column(Heading(heading.text), optional=True)
    return Column(heading, "names" if names else "other")


def give_meaning(columns: list[Column], family: str, units: tuple[str, ...]) -> None:
    """`units` are for columns that print none of the dimension they need."""
    headings = _with_clear_symbols([column.heading for column in columns])
    families = [family, "thrust_washer"] if family == "needle_thrust" else [family]
    tables = tuple(rules.table_facts(each, headings) for each in families)
    for column, heading in zip(columns, headings, strict=True):
        if column.holds_names:
            continue
        column.heading = heading
        column.quantities, kind, all_units = _meaning(heading, tables, column.optional, units)
        if column.quantities:
            column.kind = kind
            column.set_units(all_units)


@lru_cache(maxsize=8192)
def _meaning(
    heading: Heading, tables: tuple[rules.Facts, ...], is_optional: bool, units: tuple[str, ...]
) -> tuple[tuple[str, ...], Kind, tuple[Unit, ...]]:
    found = dict.fromkeys(quantity for table in tables for quantity in rules.possible_quantities(heading, table))
    quantities = tuple(sorted(found, key=lambda name: name.startswith("drawing_")))
    are_texts = [registry.quantities()[name].type == "text" for name in quantities]
    if not quantities or (is_optional and any(are_texts)):
        return (), "other", ()
    fallback = (vocabulary.units()[name] for name in units)
    fitting = tuple(unit for unit in fallback if unit.dimension == rules.dimension_of(quantities[0]))
    return quantities, "text" if are_texts[0] else "number", heading.units + fitting


def share_units(columns: list[Column]) -> None:
    """A unit that is printed over some of a run of sizes or ratings is for all of it, if the table has no other."""
    for dimension in ("length", "force"):
        alike = [column for column in columns if column.measures(dimension)]
        printed = {unit for column in alike if (unit := rules.unit_for(column.heading, column.quantities[0]))}
        if len(printed) == 1:
            for column in alike:
                column.set_units((*column.heading.units, *printed))


def _with_clear_symbols(headings: list[Heading]) -> list[Heading]:
    """Settles by position what a symbol leaves open: `C` before `C0` is a rating, and where the header has one letter
    case throughout, the first `d` is the bore and the second the outside diameter.
    """
    symbols = [heading.symbol or "" for heading in headings]
    if not {"d", "D"} <= set(symbols):
        diameters = [at for at, symbol in enumerate(symbols) if symbol in ("d", "D")]
        if len(diameters) == 2 and len({headings[at].units[:1] for at in diameters}) == 1:
            symbols = [symbol.upper() if symbol in ("b", "c", "t") else symbol for symbol in symbols]
            symbols[diameters[0]], symbols[diameters[1]] = "d", "D"
    clear = [
        heading if symbol == (heading.symbol or "") else replace(heading, symbol=symbol)
        for heading, symbol in zip(headings, symbols, strict=True)
    ]
    for at, pair in enumerate(pairwise(symbols)):
        if pair == ("C", "C0"):
            clear[at] = replace(clear[at], words=clear[at].words | {"rating"})
    return clear
