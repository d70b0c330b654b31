"""What reading one table yields, and how its fields become rows of a registry table."""

import re
from dataclasses import dataclass, field
from functools import cached_property, lru_cache

from pipeline.document import Cell
from pipeline.extract.technical.vocabulary import Fields
from pipeline.records import Finding, Row
from schemas.registry import COPIES_OF_ISO, Field, Severity, TableSpec

# (printed unit, end of the column's name) -> factor
SCALES = {("mm", "um"): 1000, ("%", "value"): 0.01}
PLACE = ("catalog", "line", "page", "cell")
DEFAULTS: Fields = {"status": "ok", "over_mm": 0}


@dataclass
class Result:
    table: TableSpec
    rows: list[Row] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
    _seen: set[object] = field(default_factory=set)

    @cached_property
    def _columns(self) -> dict[str, Field]:
        return {column.name: column for column in self.table.columns}

    @cached_property
    def _required(self) -> list[str]:
        return [column.name for column in self.table.columns if column.required and column.name not in PLACE]

    def add(self, fields: Fields, cell: Cell) -> None:
        """Fields that the table has no column for, such as the printed unit, are dropped, as are a line's repeats."""
        fields, unit = DEFAULTS | fields, fields.get("unit", "")
        row: Row = {
            name: _typed(value, self._columns[name], unit)
            for name, value in fields.items()
            if name in self._columns and value != ""
        }
        if missing := [name for name in self._required if name not in row]:
            self.lose(cell, f"this row gives no {' or '.join(missing)}")
        elif (said := (cell.page, cell.line, frozenset(row.items()))) not in self._seen:
            self._seen.add(said)
            self.rows.append(row | {"line": cell.line, "page": cell.page, "cell": cell.column})
            if "repair" in fields:
                self.report("technical_repair", "info", f"'{cell.text}': {fields['repair']}", cell)

    def lose(self, cell: Cell, why: str) -> None:
        message = f"{why}; left out of {self.table.name}"
        self.report("technical_value_lost", "info" if self.table.name in COPIES_OF_ISO else "warning", message, cell)

    def report(self, rule: str, severity: Severity, message: str, cell: Cell) -> None:
        finding = Finding(rule, severity, message, cell.line, cell.page, cell=cell.column)
        if finding not in self.findings[-1:]:
            self.findings.append(finding)


def _typed(value: str | float | bool, column: Field, unit: str) -> str | float | bool:
    if not isinstance(value, str):
        return value
    if column.type != "text":
        return _number(value, SCALES.get((unit, column.name.rpartition("_")[2]), 1))
    if column.name.endswith(("_class", "type_code")):
        return value.replace(" ", "")
    return value.lower().replace(" ", "_") if column.values else value


@lru_cache(maxsize=4096)
def _number(text: str, scale: float) -> float:
    if code := re.fullmatch(r"(\d+)-(\d+)", text):  # the size code of CF12-1
        return int(code[1]) + int(code[2]) / 100
    if fraction := re.fullmatch(r"(\d)[/f]([1-9])", text):
        return int(fraction[1]) / int(fraction[2])
    return round(float(text.replace(" ", "")) * scale, 6)
