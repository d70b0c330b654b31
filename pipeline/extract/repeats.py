"""A designation that is printed more than once is one part. Where its printings disagree, that is reported."""

from math import isclose

from pipeline.records import Extraction, Finding, Part, part_finding
from schemas.keys import part_key


def merge_repeats(extraction: Extraction) -> None:
    parts: dict[str, Part] = {}
    for part in extraction.parts:
        key = part_key(part.designation)
        if parts.setdefault(key, part) is not part:
            extraction.findings += _merge(parts[key], part)
    extraction.parts = list(parts.values())

    def found_elsewhere(finding: Finding) -> bool:
        part = parts.get(finding.part_key or "")
        return finding.rule == "value_lost" and part is not None and finding.quantity in part.values

    extraction.findings = [finding for finding in extraction.findings if not found_elsewhere(finding)]


def _merge(first: Part, again: Part) -> list[Finding]:
    where = f"line {again.cell.line}" + (f" of page {again.cell.page}" if again.cell.page else "")
    findings = []
    for quantity, value in again.values.items():
        kept = first.values.setdefault(quantity, value)
        if kept.value != value.value and not _are_close(kept.value, value.value):
            message = f"Printed as {kept.printed} here but as {value.printed} on {where}; the first is kept."
            findings.append(part_finding("printed_twice", "warning", message, kept.cell, first.designation, quantity))
    known = {relation[:2] for relation in first.relations}
    first.relations += [relation for relation in again.relations if relation[:2] not in known]
    message = f"{first.designation} is printed again on {where}, with the same values."
    return (
        findings
        if findings or again.is_supplement
        else [part_finding("printed_twice", "info", message, first.cell, first.designation)]
    )


def _are_close(a: float | str, b: float | str) -> bool:
    return not (isinstance(a, str) or isinstance(b, str)) and isclose(a, b, rel_tol=1e-6)
