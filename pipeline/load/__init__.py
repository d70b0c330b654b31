"""Dataframes -> the normalised database, with `parts` and the family views on top."""

from collections.abc import Iterator

import pandas as pd

from pipeline.database import Connection, execute_all
from pipeline.load.statements import comments, create_family_view, create_table, fill_parts
from pipeline.tabulate.frames import Dataset
from schemas.registry import Field, TableSpec, families, tables

AWAITING_CHECKS = ("estimates", "findings", "source_lines")  # the findings decide which lines are kept
PLACE = ["catalog", "page", "line"]
INTERNAL = "Internal to the formulas; it may change in any release"


def create_tables(connection: Connection) -> None:
    stored = [table for table in tables().values() if not table.derived or table.name == "parts"]
    views = [tables()[family] for family in families()]
    execute_all(connection, [*map(create_table, stored), *map(create_family_view, views)])


def load_tables(connection: Connection, dataset: Dataset) -> None:
    """The tables that the checks on parts do not change."""
    _insert(connection, {name: frame for name, frame in dataset.items() if name not in AWAITING_CHECKS})


def load_findings(connection: Connection, dataset: Dataset) -> None:
    """The remaining tables, and then `parts`, whose status follows from the findings."""
    _insert(connection, {name: dataset[name] for name in AWAITING_CHECKS} | {"source_lines": _cited_lines(dataset)})
    connection.execute(fill_parts())
    connection.checkpoint()  # closing would do it too, but would not report a full disk


def describe(connection: Connection) -> None:
    """Comments on every table, view and column, so the derived ones must exist by now."""
    views = {name for (name,) in connection.execute("SELECT view_name FROM duckdb_views()").fetchall()}
    described = [*tables().values(), *_internal_tables(connection)]
    execute_all(connection, [statement for table in described for statement in comments(table, table.name in views)])


def _insert(connection: Connection, frames: Dataset) -> None:
    connection.begin()
    for name in tables():
        if name in frames and not frames[name].empty:
            connection.append(name, frames[name], by_name=True)
    connection.commit()


def _internal_tables(connection: Connection) -> Iterator[TableSpec]:
    """What the formulas keep for their own use, under names that start with an underscore."""
    query = "SELECT table_name, list(column_name) FROM duckdb_columns() WHERE table_name[1] = '_' GROUP BY ALL"
    for name, columns in connection.execute(query).fetchall():
        yield TableSpec(name, INTERNAL, tuple(Field(column, INTERNAL) for column in columns))


def _cited_lines(dataset: Dataset) -> pd.DataFrame:
    """Only the lines that some row points to: the makers' prose stays out of the database."""
    citing = [frame.rename(columns={"first_line": "line"}) for name, frame in dataset.items() if name != "source_lines"]
    places = pd.concat(frame[PLACE] for frame in citing if set(PLACE) <= set(frame.columns))
    return dataset["source_lines"].merge(places.drop_duplicates())
