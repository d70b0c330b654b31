"""The runs of one table -> its parts and findings."""

from typing import NamedTuple

from pipeline.document import Cell
from pipeline.extract.ocr.designations import Designation
from pipeline.extract.ocr.evidence import solid_mass
from pipeline.extract.ocr.placement import Record, contradictions, join, place_rows
from pipeline.extract.ocr.rows import Line, Row, data_lines, read_rows
from pipeline.extract.ocr.runs import Column, Run
from pipeline.extract.ocr.values import Expected, Settled, settle
from pipeline.records import Extraction, Finding, Part, Severity, SourceTable
from schemas.keys import part_key
from schemas.registry import families


class _ReadRun(NamedTuple):
    columns: list[Column]
    rows: list[Row]
    records: list[Record]
    strays: list[Cell]


def read_table(runs: list[Run]) -> Extraction:
    """Empty unless one of the runs has designations."""
    bodies = [(data_lines(run.body), run.columns) for run in runs if any(column.required for column in run.columns)]
    if not any(line.designation for lines, _ in bodies for line in lines):
        return Extraction()
    read = [_read_run(lines, columns) for lines, columns in bodies]
    named = max(read, key=lambda run: sum(bool(row.designation) for row in run.rows))
    if not any(row.designation for row in named.rows):
        return Extraction()
    first, last = runs[0].header[0], max(row.lines[-1].cell.line for run in read for row in run.rows)
    source_table = SourceTable(first.line, last, first.page, "parts", "read")
    records, strays = _join_runs(named, read)
    rows = list(zip(named.rows, records, strict=True))
    differing = [differs for row, record in rows for differs in contradictions(_sizes(row), record)]
    if sum(differing) > len(differing) / 2 > 3:
        reason = "Most sizes contradict the designations, so the columns were not understood"
        return Extraction(source_tables=[source_table._replace(outcome="unread", reason=reason)])

    extraction = Extraction(source_tables=[source_table])
    columns = [column for run in read for column in run.columns]
    for row, record in rows:
        if row.designation:
            part, findings = _part(row.designation, record, columns, named.columns)
            extraction.parts.append(part)
            extraction.findings += findings
        else:
            strays.append(row.line)
    for line in strays:
        message = f'The row that starts "{line.text}" could not be joined to a known designation, and is left out.'
        extraction.findings.append(Finding("row_unread", "warning", message, line.line, line.page))
    return extraction


def _read_run(lines: list[Line], columns: list[Column]) -> _ReadRun:
    rows, strays = read_rows(lines, columns)
    return _ReadRun(columns, rows, place_rows(rows, columns), strays)


def _sizes(row: Row) -> dict[str, float]:
    return row.designation.sizes if row.designation else {}


def _join_runs(named: _ReadRun, runs: list[_ReadRun]) -> tuple[list[Record], list[Cell]]:
    """A whole record for each row of the named run, and the lines that are left over."""
    sizes, records = [*map(_sizes, named.rows)], [*named.records]
    strays = [line for run in runs for line in run.strays]
    for run in runs:
        if run is not named:
            part_of = {j: i for i, j in join(sizes, records, run.records)}
            for j, i in part_of.items():
                records[i] = records[i] | run.records[j]
            strays += [row.line for j, row in enumerate(run.rows) if j not in part_of]
    return records, strays


def _part(
    designation: Designation, record: Record, columns: list[Column], own_columns: list[Column]
) -> tuple[Part, list[Finding]]:
    part = Part(designation.text, designation.family, designation.cell)
    part.traits = {"series": designation.series, "unit_system": designation.unit_system}
    findings = []

    def note(rule: str, severity: Severity, message: str, quantity: str | None = None) -> None:
        cell = part.values[quantity].cell if quantity and quantity in part.values else part.cell
        findings.append(Finding(rule, severity, message, cell.line, cell.page, part_key(part.designation), quantity))

    if designation.cell.text != designation.text:
        message = f'"{designation.cell.text}" is read as {designation.text}, the form of series {designation.series}.'
        note("designation_repaired", "info", message)
    main = (*families()[part.family].expects, "mass_g")
    # Mass is last among `main`, so the sizes that give its volume are settled before it.
    for quantity in dict.fromkeys([*main, *(column.quantity for column in columns if column.required), *record]):
        value, doubt = Settled(None, "no figure could be placed in its column")
        if quantity in record:
            value, doubt = settle(record[quantity], _expected(quantity, designation, part))
        if not value:
            note("value_lost", "warning" if quantity in main else "info", f"{quantity} is lost: {doubt}.", quantity)
            continue
        if value.how == "printed" and record[quantity].column not in own_columns:
            value = value._replace(how="realigned")
        part.values[quantity] = value
        if doubt:
            note("reading_uncertain", "warning", f"{doubt}.", quantity)
    return part, findings


def _expected(quantity: str, designation: Designation, part: Part) -> Expected | None:
    if quantity in designation.sizes:
        return Expected(designation.sizes[quantity], f"the designation {designation.text}", exact=True)
    if quantity == "mass_g" and (mass := solid_mass({name: float(v.value) for name, v in part.values.items()})):
        return Expected(mass, f"solid steel of this size ({mass:.3g} g a piece)", exact=False)
    return None
