"""The sidecar's corrections: the last resort for a one-off fault. A stale one stops the build."""

from pipeline.errors import UserError
from pipeline.records import Extraction, Finding, Part, Severity
from pipeline.sidecar import Correction, is_among
from schemas.keys import part_key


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
    quantity: str | None = correction.quantity
    if correction.quantity == "designation":
        old, part.designation, quantity = part_key(part.designation), str(correction.value), None
        new = part_key(part.designation)
        extraction.findings[:] = [f._replace(part_key=new) if f.part_key == old else f for f in extraction.findings]
    elif correction.value is None:
        del part.values[correction.quantity]
    else:
        value = part.values[correction.quantity]
        changes = value._replace(value=correction.value, how="corrected", evidence=correction.reason, twin=None)
        part.values[correction.quantity] = changes
    withdrawn = correction.value is None
    outcome = "withdrawn" if withdrawn else f"corrected to {correction.value}"
    message = f"Printed as '{correction.printed}', and {outcome} by the sidecar. {correction.reason}"
    severity: Severity = "warning" if withdrawn else "info"
    return Finding("corrected", severity, message, part.cell.line, part.cell.page, part_key(part.designation), quantity)
