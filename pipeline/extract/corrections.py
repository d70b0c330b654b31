"""The sidecar's corrections: the last resort for a one-off fault. A stale one stops the build."""

from pipeline.errors import UserError
from pipeline.records import Extraction, Finding, Part, part_finding
from pipeline.sidecar import Correction, is_among
from schemas.keys import part_key
from schemas.registry import Severity


def apply_corrections(extraction: Extraction, corrections: tuple[Correction, ...]) -> None:
    for number, correction in enumerate(corrections, 1):
        parts = [part for part in extraction.parts if is_among(part.designation, correction.parts)]
        stale = f"correction {number} of its sidecar is stale"
        if not parts:
            raise UserError(f"{stale}: there is no part {', '.join(correction.parts)}. Update it or remove it.")
        for part in parts:
            printed = _printed(part, correction.quantity)
            if printed != correction.printed:
                raise UserError(
                    f"{stale}: it expects '{correction.printed}' as {correction.quantity} of {part.designation}, "
                    f"but line {part.cell.line} gives {f'{printed!r}' if printed else 'nothing'}. "
                    "Update it or remove it."
                )
            extraction.findings.append(_correct(extraction, part, correction))


def _printed(part: Part, quantity: str) -> str | None:
    if quantity == "designation":
        return part.designation
    return part.values[quantity].printed if quantity in part.values else None


def _correct(extraction: Extraction, part: Part, correction: Correction) -> Finding:
    quantity = None if correction.quantity == "designation" else correction.quantity
    if quantity is None:
        _rename(part, str(correction.value), extraction.findings)
    elif correction.value is None:
        del part.values[quantity]
    else:
        value = part.values[quantity]
        corrected = value._replace(value=correction.value, how="corrected", evidence=correction.reason, twin=None)
        part.values[quantity] = corrected
    withdrawn = correction.value is None
    outcome = "withdrawn" if withdrawn else f"corrected to {correction.value}"
    message = f"Printed as '{correction.printed}', and {outcome} by the sidecar. {correction.reason}"
    severity: Severity = "warning" if withdrawn else "info"
    return part_finding("corrected", severity, message, part.cell, part.designation, quantity)


def _rename(part: Part, designation: str, findings: list[Finding]) -> None:
    old, new = part_key(part.designation), part_key(designation)
    part.designation = designation
    findings[:] = [finding._replace(part_key=new) if finding.part_key == old else finding for finding in findings]
