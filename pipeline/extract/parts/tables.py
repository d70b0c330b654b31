"""Finds the part tables of a document, tells their family, and reads their rows."""

from dataclasses import dataclass, field

from pipeline.document import Cell, Document, Table
from pipeline.extract.parts import facing, meaning, names, traits
from pipeline.extract.parts.cells import is_name, without_ornaments
from pipeline.extract.parts.columns import give_meaning, header_columns, share_units
from pipeline.extract.parts.mixed import rows_by_family
from pipeline.extract.parts.model import Column, PartTable, UnreadTableError
from pipeline.extract.parts.placement import place_rows
from pipeline.extract.parts.rows import rows_in_place, unstacked_rows
from pipeline.extract.parts.second_units import keep_metric_rows
from pipeline.extract.parts.sections import Section, sections_of
from pipeline.extract.parts.titles import family_told, units_stated
from pipeline.numbers import DecimalMark, decimal_mark, is_number, parse_number
from pipeline.records import Outcome, SourceTable
from pipeline.sidecar import Sidecar, TableHint
from schemas import registry


@dataclass
class Found:
    """A stretch of a document's block that holds parts, or was meant to."""

    block: int
    section: Section
    table: PartTable | None = None  # for a facing table, the one that it is joined to
    columns: list[Column] = field(default_factory=list)
    outcome: Outcome = "read"
    reason: str | None = None

    def source_table(self) -> SourceTable:
        page = self.section.body[0][0].page  # the header may be that of an earlier page
        grid = Table([row for row in self.section.header + self.section.body if row[0].page == page])
        return SourceTable(grid.first_line, grid.last_line, grid.page, "parts", self.outcome, self.reason)


class TableFinder:
    """Walks a document in order, since headings and the first half of a table hold for what follows."""

    def __init__(self, document: Document, sidecar: Sidecar) -> None:
        self.document, self.sidecar = document, sidecar
        self.decimal = sidecar.decimal or decimal_mark(c.text for t in document.tables() for row in t.rows for c in row)
        self.lines: list[Cell] = []  # since the last part table
        self.last: Section | None = None
        self.family: str | None = None
        self.traits: frozenset[str] = frozenset()
        self.previous: PartTable | None = None  # if it can still be continued
        self.stated: dict[tuple[str, ...], tuple[str, ...]] = {}  # a title's units, by the header that it stood over
        self.unused_hints = list(sidecar.table)

    def find(self) -> list[Found]:
        found = []
        for index, block in enumerate(self.document.blocks):
            if not isinstance(block, Table):
                self.lines.append(block)
                continue
            for section in sections_of(block):
                self.lines += [Cell(title, block.first_line, block.page) for title in section.titles]
                section = self._with_header(section, block)
                hint = self._hint(section)
                if hint.columns or section.could_start_parts() or (self.previous and section.could_continue_parts()):
                    found += self._read(Found(index, section), block.aligned, hint)
                elif block.page is None:
                    self.previous = None
        for each in found:
            if each.table and (reason := _incomplete(each.table)):
                each.table, each.outcome, each.reason = None, "unread", reason
        return found

    def _texts(self) -> list[str]:
        return [line.text for line in self.lines]

    def _with_header(self, section: Section, block: Table) -> Section:
        """A table that runs on over a page break may not print its header again."""
        last, self.last = self.last, section
        if last and block.aligned and block.page and not any(heading.understood for heading in section.headings()):
            end = last.body[-1]
            if end[0].page == block.page - 1 and len(end) == len(section.body[0]):
                self.last = section._replace(header=last.header)
        return self.last

    def _hint(self, section: Section) -> TableHint:
        """All that the sidecar says of this table; an earlier hint wins."""
        said: dict[str, object] = {}
        if self.sidecar.table:
            cells = (cell.text for row in section.header + section.body for cell in row if cell.text)
            text = " ".join([*self._texts()[-12:], *cells]).casefold()
            for hint in reversed(self.sidecar.table):
                if hint.containing.casefold() in text:
                    said |= hint.model_dump(exclude_defaults=True)
                    self.unused_hints = [other for other in self.unused_hints if other is not hint]
        return TableHint.model_construct(None, **said)

    def _read(self, found: Found, aligned: bool, hint: TableHint) -> list[Found]:
        section, previous = found.section, self.previous
        starts = bool(hint.columns) or section.could_start_parts()
        self.previous = None
        try:
            if hint.ignore:
                found.outcome, found.reason = "ignored", hint.ignore
                return [found]
            found.columns = header_columns(section, aligned, hint.columns)
            if previous and self._joins(previous, found, aligned, hint):
                found.table = previous
            elif starts and aligned and (lists := self._read_mixed(found, hint)):
                self.lines = []
                return lists
            elif starts:
                if previous:  # the try at a join gave the columns the meanings of its family
                    found.columns = header_columns(section, aligned, hint.columns)
                found.table = self.previous = self._table(found, self._family(found, hint), aligned, hint)
            else:
                return []
        except UnreadTableError as error:
            found.outcome, found.reason = "unread", str(error)
        self.lines = []
        return [found]

    def _read_mixed(self, found: Found, hint: TableHint) -> list[Found]:
        """Each family's rows as a table of their own, where nothing has named one family for them all."""
        if hint.family or self.sidecar.family or self.family or self._told(found, None):
            return []
        lists = []
        for family, section in rows_by_family(found.section, found.columns).items():
            lists.append(each := Found(found.block, section))
            try:
                each.columns = header_columns(section, True, hint.columns)
                each.table = self._table(each, _held(family), True, hint)
            except UnreadTableError as error:
                each.outcome, each.reason = "unread", f"the rows of {', '.join(_designations(each)[:5])}: {error}"
        return lists

    def _joins(self, previous: PartTable, found: Found, aligned: bool, hint: TableHint) -> bool:
        give_meaning(found.columns, previous.family, ())
        same_family = self._told(found, None) in (None, self.family)
        if not (same_family and facing.continues(previous, found.columns, found.section.body)):
            return False
        facing.join(previous, self._table(found, previous.family, aligned, hint))
        if aligned:
            share_units(previous.columns)
        return True

    def _family(self, found: Found, hint: TableHint) -> str:
        """The sidecar's word; else the heading just above; else the designations; else the last heading met."""
        told = self._told(found, traits.family_of_designations(_designations(found)))
        if told and (told != self.family or traits.family_named(self._texts())):
            self.family, self.traits = told, traits.traits_named(self._texts())
        return _held(hint.family or self.sidecar.family or self.family)

    def _told(self, found: Found, proved: str | None) -> str | None:
        body = next(cell for cell in found.section.body[0] if cell.text)
        return family_told(self.lines, self.document.text_after(found.block), body, proved)

    def _table(self, found: Found, family: str, aligned: bool, hint: TableHint) -> PartTable:
        header = tuple(column.heading.text for column in found.columns)
        self.stated[header] = units_stated(self._texts()) + self.stated.get(header, ())
        give_meaning(found.columns, family, (*hint.units, *self.sidecar.units, *self.stated[header]))
        if aligned:
            share_units(found.columns)
        table = PartTable(family, self.traits, list(found.columns), aligned)
        body = found.section.body
        if aligned:
            table.rows = rows_in_place(table, body, self._decimals(body))
            keep_metric_rows(table)
        else:
            table.rows = unstacked_rows(table, place_rows(table, body, _settled(_texts_of(body), self._decimal(body))))
        table.rows = [row for row in table.rows if row.names or (aligned and row.lost) or row.has_numbers()]
        if not table.rows:
            raise UnreadTableError("none of its rows could be read")
        return table

    def _decimal(self, body: list[list[Cell]]) -> DecimalMark | None:
        return self.sidecar.decimal or decimal_mark(_texts_of(body)) or self.decimal

    def _decimals(self, body: list[list[Cell]]) -> list[DecimalMark | None]:
        """Each column's decimal mark. Where a table mixes the two, a column may still keep to one."""
        width = max(map(len, body))
        if common := self._decimal(body):
            return [common] * width
        columns = (_texts_of([row[at : at + 1] for row in body]) for at in range(width))
        return [_settled(texts, decimal_mark(texts)) for texts in columns]


def _texts_of(rows: list[list[Cell]]) -> list[str]:
    return [cell.text for row in rows for cell in row if cell.number is None]


def _settled(texts: list[str], decimal: DecimalMark | None) -> DecimalMark | None:
    """The mark, provided that it lets every number be read."""
    if unclear := next((text for text in texts if is_number(text) and parse_number(text, decimal) is None), None):
        raise UnreadTableError(
            f"'{unclear}' could have a decimal or a thousands mark; say which is the decimal one in the sidecar, "
            'with decimal = "." or decimal = ","'
        )
    return decimal


def _held(family: str | None) -> str:
    if family == "other":
        raise UnreadTableError("it is of a kind of bearing that the dataset does not hold")
    if family is None:
        raise UnreadTableError(
            'no heading or designation tells its family; name it in the sidecar, as in family = "deep_groove_ball"'
        )
    return family


def _designations(found: Found) -> list[str]:
    """Before the rows are read: in converted text, the first cell of each row that can only be a designation."""
    named = [index for index, column in enumerate(found.columns) if column.kind == "names" and not column.lanes]
    texts = (
        [without_ornaments(row[index].text) for index in named if index < len(row)]
        if named
        else [cell.text for cell in row if any(map(str.isalpha, cell.text))]
        for row in found.section.body
    )
    return [name for row in texts if (name := next(filter(is_name, row), None))]


def _incomplete(table: PartTable) -> str | None:
    """Why the table, with its facing half, cannot give parts."""
    if not any(row.own_names() for row in table.rows):
        return "it has no column of designations, or the facing table that holds them could not be joined"
    expected = registry.families()[table.family].expects
    if sum(bool(table.columns_of(size)) for size in meaning.MAIN_SIZES) < 2:
        return "the columns of its main sizes were not recognised; name them in the sidecar with [[table]] columns"
    if table.aligned and names.contradict_bores(table):
        return "its designations contradict the column taken for the bore; name the columns with [[table]] columns"
    for quantity in expected:
        headings = [table.columns[index].heading for index in table.columns_of(quantity)]
        if headings and all(meaning.scale_for(heading, quantity) is None for heading in headings):
            return (
                f"no unit is printed for '{headings[0].text}'; give the units in the sidecar, "
                'as in units = ["mm", "kN", "kg"]'
            )
    return None
