"""Reads the tables whose cells are marked, in order: titles and a table's first half hold for what follows."""

from collections import Counter
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from pipeline.document import Cell, Document, Table
from pipeline.extract.cells import is_name, without_ornaments
from pipeline.extract.grids.grid import Grid
from pipeline.extract.grids.marked import (
    could_continue_parts,
    could_start_parts,
    header_tags,
    keeps_columns,
    marked_grids,
    without_empty_columns,
)
from pipeline.extract.grids.turned import datasheet_grids, turned_grid
from pipeline.extract.hints import NO_HINT, Hints
from pipeline.extract.meaning.families import Told
from pipeline.extract.meaning.header import give_meaning, header_columns, share_units
from pipeline.extract.meaning.outline import Outline
from pipeline.extract.meaning.titles import family_named, family_told, traits_named, units_stated
from pipeline.extract.parts import facing
from pipeline.extract.reader import Found, Setting, outline, read_aligned, read_slipped
from pipeline.extract.table import PartTable, UnreadTableError
from pipeline.numbers import DecimalMark, decimal_mark
from pipeline.sidecar import Sidecar
from schemas.bearings.designations import sure_family

PROVING_SHARE = 0.7  # of the designations of a table whose sizes are not yet known
DECIMAL_SAMPLE = 2000  # rows of each table


class Premises(NamedTuple):
    """What only the whole document tells."""

    decimal: DecimalMark | None
    datasheets: list[tuple[Grid, list[int]]]  # each with its blocks


def premises_of(document: Document, sidecar: Sidecar) -> Premises:
    rows = (row for table in document.tables() for row in table.rows[:DECIMAL_SAMPLE])
    decimal = sidecar.decimal or decimal_mark([cell.text for row in rows for cell in row])
    return Premises(decimal, list(datasheet_grids(document)))


class MarkedTables:
    def __init__(self, document: Document, sidecar: Sidecar, premises: Premises) -> None:
        self.document, self.sidecar, self.premises = document, sidecar, premises
        self.hints, self.decimal = Hints(sidecar), premises.decimal
        self.done = 0  # blocks
        self.found: list[tuple[Found, Setting]] = []
        self.taken: set[int] = set()  # the blocks that hold parts, or were meant to
        self.lines: list[Cell] = []  # since the last part table
        self.last: Grid | None = None
        self.family: str | None = None  # the last that was told
        self.traits: frozenset[str] = frozenset()
        self.previous: PartTable | None = None  # if it can still be continued
        self.stated: dict[tuple[str, ...], tuple[str, ...]] = {}  # a title's units, by the header that it stood over
        self.sheets = self._datasheets()

    def read(self) -> list[tuple[Found, Setting]]:
        self._read_blocks(len(self.document.blocks))
        return self.found

    def read_start(self) -> None:
        """Of a document that still grows. Its last table waits, as the lines after it may name its family."""
        blocks = self.document.blocks
        tables = (index for index in reversed(range(self.done, len(blocks))) if isinstance(blocks[index], Table))
        self._read_blocks(next(tables, self.done))

    def _read_blocks(self, end: int) -> None:
        for index, block in enumerate(self.document.blocks[self.done : end], self.done):
            if isinstance(block, Cell):
                self.lines.append(block)
            elif index in self.sheets:
                continue
            elif not keeps_columns(block):
                self.previous = None  # its tabs are mere gaps, so it is read as dumped text
            else:
                turned = self._turned(block)
                for grid in [turned] if turned else marked_grids(block):
                    self.lines += [Cell(title, block.first_line, block.page) for title in grid.titles]
                    self._read(self._with_header(grid, block), index, block.aligned or bool(turned))
        self.done = end

    def _datasheets(self) -> set[int]:
        """Reads them, and gives their blocks."""
        for grid, blocks in self.premises.datasheets:
            hint = self.hints.of(grid, grid.titles)
            told = Told(hint.family or self.sidecar.family, family_named(grid.titles))
            setting = Setting(self.sidecar, hint, told, decimal=self.decimal)
            with suppress(UnreadTableError):
                found = [each for each in read_aligned(outline(grid, setting), setting) if each.table]
                self.found += [(each, setting) for each in found]
                self.taken.update(blocks if found else ())
        return set(self.taken)

    def _turned(self, block: Table) -> Grid | None:
        """Technical tables have rows for d and D too, so the designations must bear out the sizes, or be headed so."""
        grid = turned_grid(block)
        if grid is None:
            return None
        with suppress(UnreadTableError):
            outlined = outline(grid, Setting(self.sidecar, NO_HINT, Told(), decimal=self.decimal))
            proof = outlined.names.proof
            if outlined.names.own and (
                "designation" in header_tags(grid) or (proof and proof.agreeing >= 2 * len(grid.body))
            ):
                return grid
        return None

    def _texts(self) -> list[str]:
        return [line.text for line in self.lines]

    def _with_header(self, grid: Grid, block: Table) -> Grid:
        """A table that runs on over a page break may not print its header again."""
        last, self.last = self.last, grid
        if last and grid.aligned and block.page and not header_tags(grid):
            end = last.body[-1]
            if end[0].page == block.page - 1:
                is_alike = len(end) == len(grid.body[0])
                self.last = (
                    replace(grid, header=last.header)
                    if is_alike
                    else replace(grid, words=[*last.words, *last.header_texts()])
                )
        return self.last

    def _read(self, grid: Grid, index: int, is_marked: bool) -> None:
        hint = self.hints.of(grid, self._texts())
        if "" in hint.columns:  # a column that is left out holds its place only where all do
            grid = replace(grid, aligned=True)
        elif not hint.columns:
            grid = without_empty_columns(grid)
        starts = bool(hint.columns) or could_start_parts(grid)
        previous = self.previous if starts or could_continue_parts(grid) else None
        # Tabbed rows with no header of their own are left to the reader of dumps, which hears the words around them.
        if not (starts or previous or is_marked):
            self.previous = self.previous if grid.body[0][0].page else None
            return
        body = next(cell for cell in grid.body[0] if cell.text or cell.evidence)
        title, mention = family_told(self.lines, self.document.text_after(index), body)
        told = Told(hint.family or self.sidecar.family, title, mention or self.family)
        header = tuple(grid.header_texts())
        stated = tuple(dict.fromkeys(units_stated(self._texts()) + self.stated.get(header, ())))
        traits = traits_named(self._texts()) if title or mention else self.traits
        setting = Setting(self.sidecar, hint, told, traits, stated, self.decimal)
        try:
            if hint.ignore:
                found = [Found(grid).give_up(hint.ignore, "ignored")]
            elif (
                previous
                and (title or mention) in (None, self.family)
                and (joined := self._joined(previous, grid, setting))
            ):
                found = [joined]
            elif grid.aligned:
                found = self._aligned(outline(grid, setting), setting, starts)
            else:
                found = [self._slipped(grid, setting)] if starts else []
        except UnreadTableError as error:
            found = [Found(grid).give_up(str(error))] if starts else []
        if found or previous or body.page is None:
            is_new = len(found) == 1 and found[0].table is not previous
            self.previous = found[0].table if is_new else None
        if found:
            self.found += [(each, setting) for each in found]
            self.taken.add(index)
            self.lines, self.stated[header] = [], stated
            if grid.aligned:
                self.family, self.traits = title or mention or self.family, traits

    def _aligned(self, outlined: Outline, setting: Setting, starts: bool) -> list[Found]:
        """A table whose header says nothing of parts is taken only if its numbers do."""
        is_sized = outlined.names.own and sum(map(bool, outlined.places)) >= 2
        return read_aligned(outlined, setting) if starts or is_sized else []

    def _slipped(self, grid: Grid, setting: Setting) -> Found:
        """The sidecar's word; else the heading just above; else the designations; else the last heading met."""
        told = setting.told.title or _proved_family(grid)
        if told and (told != self.family or family_named(self._texts())):
            self.family, self.traits = told, traits_named(self._texts())
        setting.traits = self.traits
        return read_slipped(
            grid, header_columns(grid, setting.hint.columns), setting.told.sidecar or self.family, setting
        )

    def _joined(self, previous: PartTable, grid: Grid, setting: Setting) -> Found | None:
        columns = header_columns(grid, setting.hint.columns)
        give_meaning(columns, previous.family, ())
        if not facing.continues(previous, columns, grid.body):
            return None
        if grid.aligned:
            setting = replace(setting, told=Told(previous.family))
            halves = read_aligned(outline(grid, setting), setting)
            found = halves[0] if len(halves) == 1 else None
        else:
            found = read_slipped(grid, columns, previous.family, setting)
        if found and found.table:
            if grid.aligned and (_needs_sizes(found.table) or not facing.same_rows(previous, found.table)):
                return None
            facing.join(previous, found.table)
            found.table = previous
            if grid.aligned:
                share_units(previous.columns)
        return found


def _needs_sizes(half: PartTable) -> bool:
    """Only the sizes tell ratings with no symbols apart, so such a table is read later, as a supplement."""
    unknown = any(column.kind == "other" and "rating" in column.heading.words for column in half.columns)
    return unknown and not half.has_ratings and any(row.names for row in half.rows)


def _proved_family(grid: Grid) -> str | None:
    """By the first cell of each row that can only be a designation."""
    texts = ([without_ornaments(cell.text) for cell in row if any(map(str.isalpha, cell.text))] for row in grid.body)
    names = [name for row in texts if (name := next(filter(is_name, row), None))]
    family, count = Counter(map(sure_family, names)).most_common(1)[0] if names else (None, 0)
    return family if count > PROVING_SHARE * len(names) else None
