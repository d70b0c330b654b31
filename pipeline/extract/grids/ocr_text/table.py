"""The runs of one table -> a grid, with a column for each quantity and its twin."""

from pipeline import vocabulary
from pipeline.document import Cell
from pipeline.extract.grids.grid import Grid
from pipeline.extract.grids.ocr_text.designations import Designation
from pipeline.extract.grids.ocr_text.evidence import solid_mass
from pipeline.extract.grids.ocr_text.placement import PlacedRun, Record, join
from pipeline.extract.grids.ocr_text.rows import data_lines, read_rows
from pipeline.extract.grids.ocr_text.runs import Column, Run
from pipeline.extract.grids.ocr_text.values import Expected, Settled, cell_of, settle
from pipeline.records import Finding, part_finding

FEW_STRAYS, MOST_STRAYS = 3, 0.75  # lines that fit no row, and their share of the rows


def grid_of(runs: list[Run]) -> Grid | None:
    """None unless one of the runs has designations, and the header describes most rows."""
    placed, strays = _read_runs(runs)
    named = next((run for run in placed if any(row.designation for row in run.rows)), None)
    if not named:
        return None
    records, unjoined = _join_runs(named, placed)
    strays += unjoined + [row.line for row in named.rows if not row.designation]
    if len(strays) > max(FEW_STRAYS, len(named.rows) * MOST_STRAYS):
        return None
    columns = [column for run in placed for column in run.columns if not column.heading.label]
    headings = [
        f"{each.quantity} ({unit.standard})" for each in columns for unit in (each.unit, each.twin_unit) if unit
    ]
    header = [runs[0].header[0].with_text(text) for text in ("Designation", *headings)]
    grid = Grid([header], [], dumped=True, findings=[*map(_row_unread, strays)])
    for row, record in zip(named.rows, records, strict=True):
        if row.designation:
            grid.body.append(_cells(row.designation, record, columns, named.columns, grid.findings))
    return grid


def _cells(
    name: Designation, record: Record, columns: list[Column], own: list[Column], findings: list[Finding]
) -> list[Cell]:
    """`own` are the columns of the designation's own run. The sizes come first, as they may settle the mass."""
    if name.cell.text != name.text:
        message = f'"{name.cell.text}" is read as {name.text}, the form of series {name.series}.'
        findings.append(part_finding("designation_repaired", "info", message, name.cell, name.text))
    blank = name.cell.with_text("")
    cells, sizes = [name.cell.with_text(name.text)], dict[str, float]()
    for column in columns:
        placed = record.get(column.quantity)
        lost = Settled(None, "no figure could be placed in its column" if column.required else None)
        cell, doubt = settle(placed, _expected(column.quantity, name, sizes)) if placed else lost
        if cell and cell.number:
            sizes[column.quantity] = cell.number * vocabulary.units()[column.unit.standard].factor
            if not cell.evidence and column not in own:
                cell = cell._replace(evidence="it stands in a separate run of columns")
            if doubt:
                findings.append(
                    part_finding("reading_uncertain", "warning", f"{doubt}.", cell, name.text, column.quantity)
                )
        cells.append(cell or blank._replace(evidence=doubt))
        if column.twin_unit:
            twin = placed.entry.twin if placed else None
            cells.append(cell_of(twin.legible, twin, column.twin_unit) if twin and twin.legible else blank)
    return cells


def _expected(quantity: str, name: Designation, sizes: dict[str, float]) -> Expected | None:
    if quantity in name.sizes:
        return Expected(name.sizes[quantity], f"the designation {name.text}", exact=True)
    if quantity == "mass_g" and (mass := solid_mass(sizes | name.sizes)):
        return Expected(mass, f"solid steel of this size ({mass:.3g} g a piece)", exact=False)
    return None


def _read_runs(runs: list[Run]) -> tuple[list[PlacedRun], list[Cell]]:
    """Also the lines that belong to no row. A run of nothing but group labels holds no values."""
    bodies = [(data_lines(run.body), run.columns) for run in runs if any(column.required for column in run.columns)]
    placed, strays = [], []
    if any(line.designation for lines, _ in bodies for line in lines):
        for lines, columns in bodies:
            rows, unused = read_rows(lines, columns)
            placed.append(PlacedRun(rows, columns))
            strays += unused
    return placed, strays


def _join_runs(named: PlacedRun, runs: list[PlacedRun]) -> tuple[list[Record], list[Cell]]:
    """A whole record for each row of the named run, and the rows of the others that found no partner."""
    sizes, records = [row.sizes for row in named.rows], [*named.records]
    unjoined = []
    for run in runs:
        if run is not named:
            part_of = {j: i for i, j in join(sizes, records, run.records)}
            for j, i in part_of.items():
                records[i] = records[i] | run.record(j, sizes[i])
            unjoined += [row.line for j, row in enumerate(run.rows) if j not in part_of]
    return records, unjoined


def _row_unread(line: Cell) -> Finding:
    message = f'The row that starts "{line.text}" could not be joined to a known designation, and is left out.'
    return Finding("row_unread", "warning", message, line.line, line.page)
