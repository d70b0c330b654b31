"""Puts the cells of damaged rows into their columns.

A damaged row keeps the order of its cells and loses their places. The fullest row shows where each column is at home.
A row whose cells are all at home, or that has a cell for every column, is taken as it stands; any other is aligned by
the kind of each cell, the values of its neighbours, and the order in which catalogs list their sizes.
"""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import compress, pairwise
from typing import NamedTuple

from pipeline.document import Cell, quick_maker
from pipeline.extract.alignment import Choice, Option, align, new_option
from pipeline.extract.cells import Content, Item, content_of
from pipeline.extract.grids.slipped.fit import LEAP, VALUE, Neighbours, alike, fits, gains, within
from pipeline.extract.table import FELL_OFF, TWIN_GAP_MM, PartTable
from pipeline.numbers import DecimalMark
from pipeline.vocabulary import units
from schemas.bearings.designations.spelled import digits_of

SHIFT_COST = 1.0  # each time the cells of a row change their distance from home
AWAY_COST = 0.15  # for each cell that is not at home
NEAR_TIE = 0.2
REACH = 6  # rows on each side that serve as evidence
GARBLED_FAULTS = 3
CONFIRMED_SHARE = 0.8
VARIANT_RATIO = 1.3  # a variant of one size changes none of its values by more


class Token(NamedTuple):
    position: int
    cell: Cell
    content: Content
    first: Item  # the value that stands for the cell: its first that is no dash

    def read_as(self, item: Item) -> "Token":
        return self._replace(content=Content(((item,),), item), first=item)


_new_token = quick_maker(Token)


@dataclass
class PlacedRow:
    cells: list[Cell]
    tokens: list[Token]
    deviations: list[tuple[int, Cell, tuple[Item, ...]]]
    columns: dict[int, int] = field(default_factory=dict)  # token position -> column
    moved: set[int] = field(default_factory=set)  # positions of the tokens that are not at home
    lost: dict[int, str] = field(default_factory=dict)
    numbers: dict[int, float] = field(default_factory=dict)  # column -> value, as evidence for other rows

    def put(self, columns: dict[int, int]) -> None:
        self.columns = columns
        self.numbers = {
            columns[token.position]: token.first.number
            for token in self.tokens
            if token.position in columns and token.first.number is not None
        }


def place_rows(table: PartTable, body: list[list[Cell]], decimal: DecimalMark | None) -> list[PlacedRow]:
    rows = [_tokenised(cells, decimal) for cells in body]
    rows = [row for row in rows if any(token.first.shape != "dash" for token in row.tokens)]
    if any(column.optional for column in table.columns):
        for row in rows:
            _mark_whole_inches(row.tokens)
    if rows:
        placer = _Placer(table, rows)
        doubtful = [at for at, row in enumerate(rows) if not (placer.take_as_it_stands(row) or placer.take_whole(row))]
        for index in doubtful:
            placer.realign(index)
    return rows


def _tokenised(cells: list[Cell], decimal: DecimalMark | None) -> PlacedRow:
    row = PlacedRow(cells, [], [])
    for position, cell in enumerate(cells):
        if cell.text:
            content = content_of(cell.text, decimal)
            if content.deviations:
                row.deviations.append((position, cell, content.deviations))
            if content.first:
                row.tokens.append(_new_token((position, cell, content, content.first)))
    for at, (token, after) in enumerate(pairwise(row.tokens)):
        text = token.first.text
        if after.first.shape == "name" and len(text) > 2 and text.isdigit() and f"{text} " in after.first.text:
            row.tokens[at] = token.read_as(Item(text, "name"))  # as 682 is, beside W682 ZZ
    return row


def _mark_whole_inches(tokens: list[Token]) -> None:
    """A whole number is inches if the size beside it says so, alone or with the fraction that was split from it."""
    for at in reversed(range(len(tokens))):
        token, after = tokens[at], tokens[at + 1 : at + 3]
        if token.first.shape != "number" or not token.first.text.isdigit():
            continue
        inches, text, beside = float(token.first.text), token.first.text, tokens[max(0, at - 1) : at + 2]
        split = len(after) == 2 and after[0].first.shape == "fraction" and " " not in after[0].first.text
        if split and _is_in_mm(after[1], inches + (after[0].first.number or 0)):
            inches, text = inches + (after[0].first.number or 0), f"{text} {after[0].first.text}"
            del tokens[at + 1]
        elif not any(_is_in_mm(other, inches) for other in beside):
            continue
        tokens[at] = token.read_as(Item(text, "fraction", inches))


def _is_in_mm(token: Token, inches: float) -> bool:
    return token.first.number is not None and abs(token.first.number - units()["in"].factor * inches) < TWIN_GAP_MM


class _Placer:
    def __init__(self, table: PartTable, rows: list[PlacedRow]) -> None:
        self.table, self.columns, self.rows = table, table.columns, rows
        self.ratings = {index for index, column in enumerate(self.columns) if column.is_rating}
        self.named = {index for index, column in enumerate(self.columns) if column.holds_names}
        self.outer = table.column_of("outer_diameter_mm")
        self.homes = list(range(len(self.columns)))
        self.column_at: dict[int, int] = {}
        self.unknown: set[int] = set()  # columns that no row can be sure of
        self.last: dict[int, float] = {}
        self._learn_homes()
        order = list(self.column_at.values())
        needed = {at for at, column in enumerate(self.columns) if column.quantities and not column.optional}
        self.full_row = order if needed.issubset(order) else []  # the columns of its cells

    def _learn_homes(self) -> None:
        shapes = [tuple(token.position for token in row.tokens) for row in self.rows]
        counts = Counter(shapes)
        numbers = [sum(token.first.shape == "number" for token in row.tokens) for row in self.rows]
        seed = self.rows[max(range(len(shapes)), key=lambda at: (len(shapes[at]), counts[shapes[at]], numbers[at]))]
        options = self._options(seed, Neighbours(), away_cost=0)
        choices = align(options, len(self.columns), 0 if any(c.optional for c in self.columns) else SHIFT_COST)
        is_number = [token.first.shape == "number" for token in seed.tokens]
        if not all(compress(choices, is_number)):
            # The header lacks a column, and places do not say which: only what the kinds of the cells prove is kept.
            choices = align(options, len(self.columns), 0)
        self.unknown = {
            choice.option.slot for choice in compress(choices, is_number) if choice and not self._sure(choice)
        }
        self.column_at = {position: option.slot for position, option in self._sure_options(seed, choices).items()}
        first = {column: position for position, column in reversed(self.column_at.items())}
        for index in range(len(self.columns)):
            before = self.homes[index - 1] if index else -1
            self.homes[index] = first.get(index, before + (not self.columns[index].optional))

    def take_as_it_stands(self, row: PlacedRow) -> bool:
        """If every cell suits the column that it stands in, and each value is like that of the last such row."""
        columns = {token.position: self.column_at.get(token.position, -1) for token in row.tokens}
        if all((at := columns[token.position]) >= 0 and fits(token.first, self.columns[at]) for token in row.tokens):
            row.put(columns)
            dashed = set(columns.values()) - row.numbers.keys()
            # A converter that fills merged cells with dashes miscounts them.
            padded = self.outer in dashed and self.ratings & dashed
            if padded:
                row.tokens = [token for token in row.tokens if token.first.shape != "dash"]
            elif all(alike(number, self.last.get(at, number)) for at, number in row.numbers.items()):
                self.last |= row.numbers
                return True
        row.put({})
        return False

    def take_whole(self, row: PlacedRow) -> bool:
        """A row with a cell for every column has no room to slip, however odd its values are."""
        if len(row.tokens) != len(self.full_row):
            return False
        pairs = list(zip(row.tokens, self.full_row, strict=True))
        row.put({token.position: at for token, at in pairs})
        if all(fits(token.first, self.columns[at]) for token, at in pairs) and all(
            within(LEAP, number, self.last.get(at, number)) for at, number in row.numbers.items()
        ):
            row.moved = {position for position, at in row.columns.items() if self.column_at.get(position) != at}
            return True
        row.put({})
        return False

    def realign(self, index: int) -> None:
        row = self.rows[index]
        above = [other.numbers for other in self.rows[max(0, index - REACH) : index][::-1]]
        below = [other.numbers for other in self.rows[index + 1 : index + REACH + 1]]
        neighbours = Neighbours(above, below, self.outer)
        choices, sure = self._settle(row, self._options(row, neighbours, AWAY_COST))
        if self._garbled(row, sure, neighbours):
            if not (index and self._read_as_variant(row, self.rows[index - 1])):
                self._keep_the_start(row, neighbours)
            return
        for token, choice in zip(row.tokens, choices, strict=True):
            if token.position not in sure and token.first.shape != "dash":
                self._give_up(row, token, choice)
        if row.moved and row.tokens[-1].position == len(row.cells) - 1:
            for column in range(max(row.columns.values()) + 1, len(self.columns)):
                row.lost[column] = FELL_OFF

    def _settle(self, row: PlacedRow, options: list[list[Option]]) -> tuple[list[Choice | None], dict[int, Option]]:
        choices = align(options, len(self.columns), SHIFT_COST)
        sure = self._sure_options(row, choices)
        row.put({position: option.slot for position, option in sure.items()})
        row.moved = {position for position, option in sure.items() if option.shift}
        return choices, sure

    def _options(self, row: PlacedRow, neighbours: Neighbours, away_cost: float) -> list[list[Option]]:
        def options(token: Token) -> Iterator[Option]:
            for index, gain in gains(token.first, self.columns, neighbours):
                shift = None if index in self.named else token.position - self.homes[index]
                yield new_option((index, gain - away_cost if shift else gain, shift))

        return [list(options(token)) for token in row.tokens]

    def _sure(self, choice: Choice) -> bool:
        slot = choice.option.slot
        return (choice.margin > NEAR_TIE or slot in self.named) and slot not in self.unknown

    def _sure_options(self, row: PlacedRow, choices: list[Choice | None]) -> dict[int, Option]:
        pairs = zip(row.tokens, choices, strict=True)
        return {token.position: choice.option for token, choice in pairs if choice and self._sure(choice)}

    def _give_up(self, row: PlacedRow, token: Token, choice: Choice | None) -> None:
        if choice:
            row.lost[choice.option.slot] = f"'{token.cell.text}' fits another column as well"
        if token.first.number is not None:
            message = f"'{token.cell.text}' could not be given to one column, and is left out."
            self.table.report(token.cell, "cell_unplaced", "info", message)

    def _garbled(self, row: PlacedRow, sure: dict[int, Option], neighbours: Neighbours) -> bool:
        """Scattered cells are believed only if the neighbouring rows confirm nearly all of them."""
        values = [token for token in row.tokens if token.first.number is not None]
        placed = [sure[token.position] for token in values if token.position in sure]
        main = [option for option in placed if not self.columns[option.slot].optional]
        shifts = sum(a != b for a, b in pairwise([0, *(option.shift for option in main if option.shift is not None)]))
        gaps = sum(not row.cells[b.position - 1].text for _, b in pairwise(values))
        confirmed = sum(number in neighbours.values.get(column, ()) for column, number in row.numbers.items())
        return max(shifts, gaps) >= GARBLED_FAULTS and confirmed < CONFIRMED_SHARE * len(values)

    def _read_as_variant(self, row: PlacedRow, above: PlacedRow) -> bool:
        """CR10-1 under CR10 prints only what differs. Its scattered cells are believed if each of them is near the
        value above in one column, and those columns are in order.
        """
        names = [[token for token in each.tokens if token.first.shape == "name"] for each in (row, above)]
        if not all(names) or digits_of(names[0][0].first.text) != digits_of(names[1][0].first.text):
            return False

        def near(token: Token) -> list[Option]:
            number = token.first.number
            return [
                Option(at, VALUE, None if at in self.named else token.position - self.homes[at])
                for at, column in enumerate(self.columns)
                if fits(token.first, column)
                and (number is None or (at in above.numbers and within(VARIANT_RATIO, number, above.numbers[at])))
            ]

        _, sure = self._settle(row, list(map(near, row.tokens)))
        if len(sure) < len(row.tokens):
            return False
        own = [at for at, column in enumerate(self.columns) if column.is_rating or "mass_g" in column.quantities]
        row.lost |= {at: "the row's cells are scattered, and none is for it" for at in own if at not in row.numbers}
        return True

    def _keep_the_start(self, row: PlacedRow, neighbours: Neighbours) -> None:
        """Up to the first gap after a number, the cells are still where they were printed, or next to it."""
        gaps = (b for a, b in pairwise(row.tokens) if a.first.number is not None and b.position > a.position + 1)
        end = next(gaps, row.tokens[-1]).position
        row.tokens = [token for token in row.tokens if token.position < end] or row.tokens[:1]
        options = self._options(row, neighbours, away_cost=SHIFT_COST)
        self._settle(row, [[option for option in each if abs(option.shift or 0) <= 1] for each in options])
        end = min([end, *(token.position - 1 for token in row.tokens if token.position not in row.columns)])
        start = max(sum(home < end for home in self.homes), max(row.columns.values(), default=0) + 1)
        row.lost |= dict.fromkeys(range(start, len(self.columns)), "the rest of the row is garbled")
        message = "The cells of this row are scattered and do not agree with its neighbours; only its start is read."
        self.table.report(row.tokens[0].cell, "row_garbled", "warning", message)
