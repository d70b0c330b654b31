"""The SQL that the registry implies."""

from collections.abc import Container, Iterator

from pipeline.database import literal, quoted
from schemas.registry import Field, TableSpec, quantities_of, tables

SQL_TYPES = {"number": "DOUBLE", "integer": "INTEGER", "text": "VARCHAR", "boolean": "BOOLEAN"}
# The largest table. DuckDB indexes it much faster once it is full than while it is being filled.
KEYED_WHEN_FULL = ("part_values",)


def create_table(table: TableSpec) -> str:
    clauses = [_column(field, checked=not table.derived) for field in table.columns]
    if table.key and table.name not in KEYED_WHEN_FULL:
        clauses.append(f"PRIMARY KEY ({quoted(table.key)})")
    for reference in table.references:
        target = f'"{reference.table}" ({quoted(tables()[reference.table].key)})'
        clauses.append(f"FOREIGN KEY ({quoted(reference.columns)}) REFERENCES {target}")
    return f'CREATE TABLE "{table.name}" ({", ".join(clauses)})'


def add_keys() -> Iterator[str]:
    for name in KEYED_WHEN_FULL:
        yield f'ALTER TABLE "{name}" ADD PRIMARY KEY ({quoted(tables()[name].key)})'


def pivot_values(printed: Container[str]) -> str:
    """Only the `printed` quantities, as an empty column would cost as much as a full one."""
    numbers, texts = ([name for name in quantities_of(kind) if name in printed] for kind in ("number", "text"))
    return f"""
        CREATE TEMP TABLE wide_parts AS
        FROM catalog_parts {_join_values("value", numbers)} {_join_values("text", texts)}
    """


def fill_parts() -> str:
    """`parts` is stored, not a view: nearly every query reads it, and each would pivot all values again."""
    return """
        INSERT INTO parts BY NAME
        SELECT * EXCLUDE (flagged), if(flagged, 'flagged', 'ok') AS status
        FROM wide_parts
        JOIN (SELECT catalog, maker FROM catalogs) USING (catalog)
        LEFT JOIN (
            SELECT catalog, part_key, bool_or(severity <> 'info') AS flagged FROM findings GROUP BY ALL
        ) USING (catalog, part_key)
        ORDER BY catalog, page, line, part_key;
        DROP TABLE wide_parts
    """


def create_family_view(view: TableSpec) -> str:
    columns = quoted(field.name for field in view.columns)
    return f'CREATE VIEW "{view.name}" AS SELECT {columns} FROM parts WHERE family = {literal(view.name)}'


def comments(table: TableSpec, is_view: bool) -> Iterator[str]:
    yield f'COMMENT ON {"VIEW" if is_view else "TABLE"} "{table.name}" IS {literal(table.description)}'
    for field in table.columns:
        yield f'COMMENT ON COLUMN "{table.name}"."{field.name}" IS {literal(field.description)}'


def _column(field: Field, checked: bool) -> str:
    """Ranges are left to validation: a misprint stays as printed, with a finding."""
    name = f'"{field.name}"'
    clauses = [name, SQL_TYPES[field.type]]
    if field.required:
        clauses.append("NOT NULL")
    if checked and field.values:
        clauses.append(f"CHECK ({name} IN ({', '.join(map(literal, field.values))}))")
    if checked and field.type == "number":
        clauses.append(f"CHECK (isfinite({name}))")
    return " ".join(clauses)


def _join_values(column: str, names: list[str]) -> str:
    listed = ", ".join(map(literal, names))
    pivot = f"PIVOT part_values ON quantity IN ({listed}) USING any_value({column}) GROUP BY catalog, part_key"
    return f"LEFT JOIN ({pivot}) USING (catalog, part_key)" if names else ""
