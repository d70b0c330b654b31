"""Each table as Parquet, which holds text exactly, and as CSV, which is safe to open in a spreadsheet."""

from pathlib import Path

from pipeline.database import Connection, literal, quoted
from schemas.registry import Field, TableSpec

# A spreadsheet starts a cell at the start of a field and, where its list separator is `;`, after `;` or a line break.
CELL_START = r"(^ *|[;\r\n])"
# The apostrophe (doubled for SQL) is escaped too, so that the escape can be undone.
FORMULA_START = r"([-=+@''\t\r])"
SIGNED_NUMBER = r"[-+]\d+(\.\d+)?"
NEEDS_QUOTES = r'(?s)^(?:.*[",#\r\n].*|)$'  # an empty text too, which tells it from a null


def write_table(db: Connection, table: TableSpec, folder: Path) -> int:
    """Returns the number of rows."""
    parquet, csv = (str(folder / f"{table.name}.{form}") for form in ("parquet", "csv"))
    names = [column.name for column in table.columns]
    order = "" if table.in_key_order else f"ORDER BY {quoted(table.key or names)}"  # equal data gives equal bytes
    rows = f"SELECT {quoted(names)} FROM {table.exported_from or table.name} {order}"
    [(count,)] = db.execute(f"COPY ({rows}) TO {literal(parquet)} (FORMAT parquet)").fetchall()
    header = ",".join(names)
    if not count:
        Path(csv).write_bytes(f"{header}\n".encode())
        return 0
    # Reading the Parquet file back spares computing a view twice. DuckDB writes whole lines twice as fast as fields.
    line = ", ',', ".join(map(_csv_field, table.columns))
    rows = f'SELECT concat({line}) AS "{header}" FROM read_parquet({literal(parquet)}, hive_partitioning = false)'
    db.execute(f"COPY ({rows}) TO {literal(csv)} (FORMAT csv, QUOTE '', ESCAPE '')")
    return int(count)


def _csv_field(column: Field) -> str:
    """Plain functions and casts, with no condition: DuckDB then works out each distinct value of a column once."""
    text = f'"{column.name}"::VARCHAR'
    if column.type != "text" or column.values:
        return text
    text = rf"regexp_replace({text}, '{CELL_START}{FORMULA_START}', '\1''\2', 'g')"
    text = rf"regexp_replace({text}, '^''({SIGNED_NUMBER})$', '\1')"
    return rf"""regexp_replace(replace({text}, '"', '""'), '{NEEDS_QUOTES}', '"\0"')"""
