"""A rule is a named pandera check whose failure cases are sentences that an engineer can act on."""

from collections.abc import Callable, Iterable, Iterator
from typing import Any, NamedTuple, TypeAlias

import numpy as np
import pandas as pd
import pandera.pandas as pa
from numpy.typing import NDArray
from pandera.api.base.checks import CheckResult
from pandera.errors import SchemaError, SchemaErrorReason, SchemaErrors

from schemas.registry import Severity

# pandera would do this at the first check. On import it overlaps with the reading of the sources.
pa.DataFrameSchema.register_default_backends(pd.DataFrame)

Record = dict[Any, Any]
Mask: TypeAlias = "pd.Series[bool] | NDArray[np.bool_]"


class Doubt(NamedTuple):
    row: Any  # its label in the frame
    column: str | None  # None: the whole row
    message: str


class Failure(NamedTuple):
    row: Any
    column: str | None
    message: str
    rule: str
    severity: Severity


class Rule(pa.Check):
    """Passes a frame in which `find` finds nothing to doubt. The name becomes `findings.rule`."""

    def __init__(self, name: str, find: Callable[[pd.DataFrame], Iterable[Doubt]], severity: Severity = "warning"):
        super().__init__(find, name=name, ignore_na=False)
        self.find = find
        self.severity = severity

    def __call__(self, check_obj: pd.DataFrame, column: str | None = None) -> CheckResult:
        with np.errstate(all="ignore"):  # arithmetic on absurd values gives null, which is no failure
            found = list(self.find(check_obj))
        if not found:
            return CheckResult(True, True, check_obj, None)
        cases = pd.DataFrame(found, columns=["index", "column", "failure_case"], dtype=object)
        return CheckResult(~check_obj.index.isin(cases["index"]), False, check_obj, cases)


def doubts(
    frame: pd.DataFrame, failed: Mask, columns: Iterable[str | None], explain: Callable[[Record], str]
) -> Iterator[Doubt]:
    """A doubt on each of `columns` in every failed row. A null in `failed` is a pass."""
    positions = np.flatnonzero(failed.to_numpy(bool, na_value=False) if isinstance(failed, pd.Series) else failed)
    if len(positions):
        rows, names, columns = frame.take(positions), list(frame.columns), list(columns)
        for label, cells in zip(rows.index, rows.to_numpy(dtype=object), strict=True):
            message = explain(dict(zip(names, cells, strict=True)))
            yield from (Doubt(label, column, message) for column in columns)


def failures(schema: pa.DataFrameSchema, frame: pd.DataFrame) -> list[Failure]:
    """Every failure of every check, so that one bad row never hides another."""
    try:
        schema.validate(frame.copy(deep=False), lazy=True, inplace=True)
    except SchemaErrors as errors:
        return [failure for error in errors.schema_errors for failure in _failures_of(error)]
    return []


def _failures_of(error: SchemaError) -> Iterator[Failure]:
    check, cases, column = error.check, error.failure_cases, error.schema.name
    if not isinstance(cases, pd.DataFrame):
        raise error  # a rule crashed or a column is absent: a fault of the program, which no finding should hide
    if isinstance(check, Rule):
        for row, column, message in cases[["index", "column", "failure_case"]].to_numpy():
            yield Failure(row, column, message, str(check.name), check.severity)
    elif error.reason_code is SchemaErrorReason.SERIES_CONTAINS_NULLS:
        for row in cases["index"]:
            yield Failure(row, column, "expected a value", "required", "error")
    else:
        for row in cases["index"]:
            yield Failure(row, column, f"expected {check.error}", check.name, "error")
