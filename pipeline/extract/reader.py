"""The part reader, for one grid: its meaning, its rows by family, and what is to be said of it."""

from dataclasses import dataclass, field, replace

from pipeline.extract.cells import is_name
from pipeline.extract.decimals import decimals_of, settled_decimal
from pipeline.extract.grids.grid import Grid
from pipeline.extract.grids.marked import split_at
from pipeline.extract.grids.slipped.placement import place_rows
from pipeline.extract.grids.slipped.stacks import unstacked_rows
from pipeline.extract.meaning.families import NOT_HELD, Told
from pipeline.extract.meaning.header import give_meaning, header_columns
from pipeline.extract.meaning.identity import KnownParts
from pipeline.extract.meaning.mixed import names_of_rows, rows_by_family
from pipeline.extract.meaning.outline import Outline, outline_of
from pipeline.extract.meaning.weighing import Weighed, weigh
from pipeline.extract.parts.rows import rows_in_place
from pipeline.extract.parts.second_units import keep_metric_rows
from pipeline.extract.table import Column, PartTable
from pipeline.numbers import DecimalMark
from pipeline.records import Outcome, SourceTable
from pipeline.sidecar import Sidecar, TableHint
from schemas.bearings.designations.decoded import ACCESSORY

NO_FAMILY = "no heading or designation tells its family"
NAMES_SHOWN = 5


@dataclass
class Setting:
    """What is known of a grid from outside it."""

    sidecar: Sidecar
    hint: TableHint
    told: Told
    traits: frozenset[str] = frozenset()
    stated_units: tuple[str, ...] = ()  # by the titles above it
    decimal: DecimalMark | None = None  # of the whole document

    @property
    def units(self) -> tuple[str, ...]:
        return (*self.hint.units, *self.sidecar.units, *self.stated_units)


@dataclass
class Found:
    """Rows that hold parts, or were meant to, and what became of them."""

    grid: Grid
    table: PartTable | None = None  # for a facing table, the one that it is joined to
    columns: list[Column] = field(default_factory=list)
    outcome: Outcome = "read"
    reason: str | None = None
    family_evidence: str | None = None

    def source_table(self) -> SourceTable:
        page = self.grid.body[0][0].page  # the header may be that of an earlier page
        rows = [row for row in self.grid.header + self.grid.body if row[0].page == page]
        lines = [cell.line for row in rows for cell in row if cell.page == page]
        inferred = (
            [f"family {self.table.family}: {self.family_evidence}"] if self.table and self.family_evidence else []
        )
        inferred += [
            f"column {at} as {column.meaning}{f' in {column.unit.name}' if column.unit else ''}: {column.evidence}"
            for at, column in enumerate(self.columns, 1)
            if column.evidence and self.table
        ]
        place = min(lines), max(lines), page
        return SourceTable(*place, "parts", self.outcome, self.reason, len(self.grid.body), "; ".join(inferred) or None)

    def give_up(self, reason: str, outcome: Outcome = "unread") -> "Found":
        self.table, self.outcome, self.reason = None, outcome, reason
        return self


def outline(grid: Grid, setting: Setting, known: KnownParts | None = None) -> Outline:
    decimals = decimals_of(grid, setting.sidecar.decimal, setting.decimal)
    return outline_of(grid, header_columns(grid, setting.hint.columns), decimals, setting.told, setting.units, known)


def read_aligned(outlined: Outline, setting: Setting, known: KnownParts | None = None) -> list[Found]:
    """A table for each family among the rows. With `known`, the rows add values to those parts."""
    grid, names = outlined.grid, outlined.names
    if names.second_table is not None and not setting.hint.columns:
        halves = split_at(grid, names.second_table)
        if len(halves) == 2:
            return [each for half in halves for each in read_aligned(outline(half, setting, known), setting, known)]
    weighed = weigh(outlined)
    groups = rows_by_family(outlined, known)
    found = []
    for family, (evidence, body) in groups.items():
        each = Found(replace(grid, body=body), columns=outlined.columns, family_evidence=evidence)
        found.append(each)
        if family is None or family in NOT_HELD:
            why = (
                NOT_HELD[family]
                if family
                else "they name no part of another table"
                if known is not None
                else _no_family(outlined)
            )
            shown = f"the rows of {', '.join(names_of_rows(outlined, body[:NAMES_SHOWN]))}: " if len(groups) > 1 else ""
            each.give_up(shown + why, "ignored" if family == ACCESSORY else "unread")
            continue
        each.columns = weighed.columns(family)
        traits = setting.traits if family == (setting.told.title or setting.told.earlier or family) else frozenset()
        each.table = PartTable(family, traits, list(each.columns), True, grid.dumped, known is not None)
        each.table.header = grid.header_cells()
        each.table.rows = rows_in_place(each.table, body, outlined.decimals)
        keep_metric_rows(each.table)
        _drop_empty_rows(each)
    for each in [each for each in found if each.table][:1]:
        _report(each, weighed, setting)
        for at in names.left_out:
            rows = [[row[at]] for row in grid.body if is_name(row[at].text)]
            why = "their values cannot be told from those of the other bearing in their rows"
            found.append(Found(replace(grid, header=[], body=rows)).give_up(why))
    return found


def _no_family(outlined: Outline) -> str:
    """One family in the sidecar would be wrong for a list of several."""
    is_mixed = len(set(outlined.bearings.families) - {None}) > 0
    advice = "a column can name each row's" if is_mixed else "name it in the sidecar with `family`"
    return f"{NO_FAMILY}; {advice}"


def _report(found: Found, weighed: Weighed, setting: Setting) -> None:
    """What concerns the whole grid is said once, on the first of its tables."""
    table, outlined, grid = found.table, weighed.outline, weighed.outline.grid
    assert table
    table.findings += grid.findings
    first = table.rows[0].cell
    source = "The sidecar" if setting.hint.columns or setting.hint.units or setting.sidecar.units else "The header"
    for what in outlined.overruled:
        table.report(first, "overruled", "warning", f"{source} is overruled by the numbers: {what}.")
    others = set(outlined.bearings.families) - {None, setting.told.sidecar, *NOT_HELD}
    if setting.told.sidecar and others:
        proved = ", ".join(sorted(map(str, others)))
        message = f"The sidecar's family is overruled for the rows whose designations and sizes prove {proved}."
        table.report(first, "overruled", "warning", message)
    for why in weighed.left_out:
        table.report(first, "column_unread", "warning", f"Some values are left out: {why}.")


def read_slipped(grid: Grid, columns: list[Column], family: str | None, setting: Setting) -> Found:
    """Where rows have slipped, the header must tell the columns before the cells can be put back into them."""
    found = Found(grid, columns=columns)
    if family is None or family in NOT_HELD:
        return found.give_up(NOT_HELD[family] if family else f"{NO_FAMILY}; name it in the sidecar with `family`")
    give_meaning(columns, family, setting.units)
    found.table = PartTable(family, setting.traits, list(columns), aligned=False, header=grid.header_cells())
    decimal = settled_decimal(grid, setting.sidecar.decimal, setting.decimal)
    found.table.rows = unstacked_rows(found.table, place_rows(found.table, grid.body, decimal))
    return _drop_empty_rows(found)


def _drop_empty_rows(found: Found) -> Found:
    table = found.table
    assert table
    table.rows = [row for row in table.rows if row.names or (table.aligned and row.lost) or row.has_numbers()]
    return found if table.rows else found.give_up("none of its rows could be read")
