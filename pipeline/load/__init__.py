"""Dataframes -> the normalised database, with `parts` and the family views on top."""

from collections.abc import Callable, Iterable, Iterator

import pandas as pd

from pipeline.database import Connection, define_all, execute_all
from pipeline.load.statements import add_keys, comments, create_family_view, create_table, fill_parts, pivot_values
from pipeline.parallel.background import BackgroundDatabase
from schemas.registry import Field, TableSpec, families, tables

INTERNAL = "Internal to the formulas; it may change in any release"


def load(
    database: BackgroundDatabase,
    frames: Iterable[tuple[str, pd.DataFrame]],
    when_filled: Callable[[Connection, str], None],
) -> None:
    """A table must come after those it refers to."""
    database.run_once(create_tables)
    for name, frame in frames:
        database.run(_insert, name, frame)
        if name == "part_values":  # DuckDB works on these while the parts are checked
            database.run(execute_all, add_keys())
            database.run(execute_all, [pivot_values(set(frame["quantity"].unique()))])
        database.run(when_filled, name)
    database.run(execute_all, [fill_parts()])


def create_tables(connection: Connection) -> None:
    stored = [table for table in tables().values() if not table.derived or table.name == "parts"]
    views = [tables()[family] for family in families()]
    define_all(connection, [*map(create_table, stored), *map(create_family_view, views)])


def describe(connection: Connection) -> None:
    """Comments on every table, view and column, so the derived ones must exist by now."""
    views = {name for (name,) in connection.execute("SELECT view_name FROM duckdb_views()").fetchall()}
    described = [*tables().values(), *_internal_tables(connection)]
    define_all(connection, [statement for table in described for statement in comments(table, table.name in views)])


def _insert(connection: Connection, name: str, frame: pd.DataFrame) -> None:
    if not frame.empty:
        connection.append(name, frame, by_name=True)


def _internal_tables(connection: Connection) -> Iterator[TableSpec]:
    """What the formulas keep for their own use, under names that start with an underscore."""
    query = "SELECT table_name, list(column_name) FROM duckdb_columns() WHERE table_name[1] = '_' GROUP BY ALL"
    for name, columns in connection.execute(query).fetchall():
        yield TableSpec(name, INTERNAL, tuple(Field(column, INTERNAL) for column in columns))
