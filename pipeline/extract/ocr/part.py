"""A designation and its record -> a part, with a finding for whatever was repaired, doubted or lost."""

from pipeline.extract.ocr.designations import Designation
from pipeline.extract.ocr.evidence import solid_mass
from pipeline.extract.ocr.placement import Record
from pipeline.extract.ocr.runs import Column
from pipeline.extract.ocr.values import Expected, Settled, settle
from pipeline.records import Finding, Part, part_finding
from schemas.registry import Severity, families


def make_part(
    designation: Designation, record: Record, columns: list[Column], own_columns: list[Column]
) -> tuple[Part, list[Finding]]:
    """`own_columns` are those in the designation's own run; a value from any other is realigned."""
    part = Part(designation.text, designation.family, designation.cell)
    part.traits = {"series": designation.series, "unit_system": designation.unit_system}
    findings = []

    def note(rule: str, severity: Severity, message: str, quantity: str | None = None) -> None:
        cell = part.values[quantity].cell if quantity and quantity in part.values else part.cell
        findings.append(part_finding(rule, severity, message, cell, part.designation, quantity))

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
    printed = {name: float(value.value) for name, value in part.values.items()}
    if quantity == "mass_g" and (mass := solid_mass(printed | designation.sizes)):
        return Expected(mass, f"solid steel of this size ({mass:.3g} g a piece)", exact=False)
    return None
