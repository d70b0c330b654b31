"""Opens database files: a new one for the build, and a built one for queries."""

from collections.abc import Iterable
from pathlib import Path
from typing import Any

import duckdb

from pipeline.errors import UserError, printable

# Raise it when a file would mislead an older bearingdb.
FORMAT_VERSION = 1
# Raise it in a release that corrects a formula: the commands warn about a database with a lower one.
FORMULA_EDITION = 2
BUILDING = "building"  # the name of a new database while it is open
STORAGE = (
    "STORAGE_VERSION 'v1.0.0'",  # lets DuckDB 1.1 and later read the file; none makes a primary key readable to 1.0
    "BLOCK_SIZE 16384",  # most tables are small, and the default would double the file
    "ROW_GROUP_SIZE 16384",  # less memory
    "RECOVERY_MODE no_wal_writes",  # an unfinished file is thrown away
)
SETTINGS: dict[str, Any] = {
    "checkpoint_threshold": "1TB",  # the file is written once, when it is full
    "threads": 1,  # a thread for each table or file costs less than all threads on every one
}

Connection = duckdb.DuckDBPyConnection
Record = dict[str, Any]


def create_database(file: Path) -> Connection:
    connection = duckdb.connect(config=SETTINGS)
    connection.execute(f"ATTACH {literal(str(file.absolute()))} AS {BUILDING} ({', '.join(STORAGE)})")
    connection.execute(f"USE {BUILDING}")
    return connection


def same_database(connection: Connection) -> Connection:
    """A further connection to a new database, for another thread."""
    return connection.cursor().execute(f"USE {BUILDING}")


def open_database(file: Path) -> Connection:
    """Read-only, and with no access to other files: a read-only connection alone still lets COPY write them."""
    if not file.is_file():
        raise UserError(f"{file}: no such database; make one with `bearingdb build`")
    if (name := str(file.absolute())) != printable(name):
        raise UserError(f"{name}: DuckDB cannot open a path that is not UTF-8; rename it")
    try:
        connection = duckdb.connect(file.absolute(), read_only=True, config={"enable_external_access": False})
        [(written,)] = connection.execute("SELECT value::INTEGER FROM meta WHERE name = 'format_version'").fetchall()
    except duckdb.IOException as error:
        raise UserError(f"{file}: cannot be opened as a database ({error})") from error
    except (duckdb.Error, ValueError) as error:
        raise UserError(f"{file}: not a database made by `bearingdb build`") from error
    if written > FORMAT_VERSION:
        raise UserError(
            f"{file}: has format {written}, and this bearingdb reads up to {FORMAT_VERSION}; upgrade bearingdb"
        )
    return connection


def parts_by_catalog(database: Path) -> dict[str, int]:
    """Empty if there is no database to be read."""
    query = "SELECT catalog, count(part_key) FROM catalogs LEFT JOIN catalog_parts USING (catalog) GROUP BY ALL"
    try:
        with open_database(database) as connection:
            return dict(sorted(connection.execute(query).fetchall()))
    except (UserError, duckdb.Error):
        return {}


def fetch(connection: Connection, query: str, parameters: object = None) -> list[Record]:
    """The rows as dictionaries. Parameters are a list for `?`, or a dictionary for `$name`."""
    result = connection.execute(query, parameters)
    names = [column[0] for column in result.description]
    return [dict(zip(names, row, strict=True)) for row in result.fetchall()]


def execute_all(connection: Connection, statements: Iterable[str]) -> None:
    """In one transaction and one call: beside a busy Python thread, each call waits for the interpreter's lock."""
    connection.execute("\n;".join(["BEGIN", *statements, "COMMIT"]))


def define_all(connection: Connection, statements: Iterable[str]) -> None:
    """For statements that create or describe: there are thousands, and the optimiser would only spend time on them."""
    # In no transaction, which would keep a copy of a table's definition for each comment on it.
    connection.execute("\n;".join(["PRAGMA disable_optimizer", *statements, "PRAGMA enable_optimizer"]))


def quoted(names: Iterable[str]) -> str:
    """Column names as a list in SQL."""
    return ", ".join('"' + name.replace('"', '""') + '"' for name in names)


def literal(text: str) -> str:
    return "'" + text.replace("'", "''") + "'"
