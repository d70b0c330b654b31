"""The runs of one table -> its parts and findings."""

from pipeline.document import Cell
from pipeline.extract.ocr.part import make_part
from pipeline.extract.ocr.placement import PlacedRun, Record, contradictions, join
from pipeline.extract.ocr.rows import Row, data_lines, read_rows
from pipeline.extract.ocr.runs import Run
from pipeline.records import Extraction, Finding, SourceTable

FEW_FAULTS = 3


def read_table(runs: list[Run]) -> Extraction:
    """Empty unless one of the runs has designations."""
    placed, strays = _read_runs(runs)
    named = next((run for run in placed if any(row.designation for row in run.rows)), None)
    if not named:
        return Extraction()
    first, last = runs[0].header[0], max(row.lines[-1].cell.line for run in placed for row in run.rows)
    source_table = SourceTable(first.line, last, first.page, "parts", "read")
    records, unjoined = _join_runs(named, placed)
    rows = list(zip(named.rows, records, strict=True))
    strays += unjoined + [row.line for row in named.rows if not row.designation]
    if reason := _misunderstanding(rows, strays):
        return Extraction(source_tables=[source_table._replace(outcome="unread", reason=reason)])

    extraction = Extraction(findings=[*map(_row_unread, strays)], source_tables=[source_table])
    columns = [column for run in placed for column in run.columns]
    for row, record in rows:
        if row.designation:
            part, findings = make_part(row.designation, record, columns, named.columns)
            extraction.parts.append(part)
            extraction.findings += findings
    return extraction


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


def _misunderstanding(rows: list[tuple[Row, Record]], strays: list[Cell]) -> str | None:
    """Misprints are few. Faults throughout mean that the header does not describe these rows."""
    differing = [differs for row, record in rows for differs in contradictions(row.sizes, record)]
    if sum(differing) > max(FEW_FAULTS, len(differing) / 2):
        return "Most sizes contradict the designations, so the columns were not understood"
    if len(strays) > max(FEW_FAULTS, len(rows) * 0.75):
        return "Most rows have numbers that fit none of the header's columns"
    return None


def _row_unread(line: Cell) -> Finding:
    message = f'The row that starts "{line.text}" could not be joined to a known designation, and is left out.'
    return Finding("row_unread", "warning", message, line.line, line.page)
