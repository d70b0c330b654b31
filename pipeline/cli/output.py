"""Rows -> a table for people, or CSV or JSON for programs. Data goes to stdout, messages to stderr."""

import csv
import json
import math
import re
import sys
from collections.abc import Mapping, Sequence
from decimal import Decimal
from itertools import compress
from typing import Any

import click

Records = Sequence[Mapping[str, Any]]
_CONTROL_CHARACTERS = re.compile(r"[\x00-\x1f\x7f-\x9f]")


def emit(records: Records, output_format: str, columns: Sequence[str] = ()) -> None:
    """`columns` chooses and orders the columns, and gives an empty result its header."""
    if output_format == "json":
        objects = [{name: _plain(record.get(name)) for name in columns or record} for record in records]
        print(json.dumps(objects, indent=2, ensure_ascii=False, default=str))
        return
    header = columns or list(dict.fromkeys(name for record in records for name in record))
    rows = [[_flat(record.get(name)) for name in header] for record in records]
    if header and output_format == "csv":
        csv.writer(sys.stdout, lineterminator="\n").writerows([header, *rows])
    elif header:
        print(table(header, rows))


def note(message: str) -> None:
    click.echo(message, err=True)


def table(header: Sequence[str], rows: Sequence[Sequence[Any]]) -> str:
    """Numbers to the right, text to the left."""
    columns = [_column(name, [row[index] for row in rows]) for index, name in enumerate(header)]
    return "\n".join("  ".join(line).rstrip() for line in zip(*columns, strict=True))


def filled_table(header: Sequence[str], rows: Sequence[Sequence[Any]]) -> str:
    """Without the columns that are null in every row."""
    filled = [any(value is not None for value in column) for column in zip(*rows, strict=True)]
    return table(list(compress(header, filled)), [list(compress(row, filled)) for row in rows])


def readable(value: Any) -> str:
    """Without the noise of binary fractions, and without characters that would steer a terminal."""
    if isinstance(value, float):
        return f"{value:.12g}"
    return "" if value is None else _CONTROL_CHARACTERS.sub(" ", str(_flat(value)))


def _column(name: str, values: list[Any]) -> list[str]:
    texts = [readable(value) for value in values]
    width = max(map(len, [name, *texts]))
    align = str.rjust if any(type(value) in (int, float, Decimal) for value in values) else str.ljust
    return [align(text, width) for text in [name, "-" * width, *texts]]


def _flat(value: Any) -> Any:
    """Booleans, lists and structs are spelt as in JSON."""
    if isinstance(value, bool | list | dict):
        return json.dumps(_plain(value), ensure_ascii=False, default=str)
    return value


def _plain(value: Any) -> Any:
    """JSON has neither decimals nor NaN and infinity."""
    if isinstance(value, dict):
        return {str(key): _plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    if isinstance(value, float | Decimal):
        return float(value) if math.isfinite(value) else None
    return value
