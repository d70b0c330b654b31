"""The built database against the registry."""

import duckdb
import pytest

from schemas.registry import families, quantities, tables, traits


def test_the_public_tables_and_columns_are_those_of_the_registry(db):
    query = """
        SELECT table_name, list(column_name ORDER BY column_index) FROM duckdb_columns()
        WHERE NOT internal AND NOT starts_with(table_name, '_') GROUP BY ALL
    """
    declared = {name: [field.name for field in table.columns] for name, table in tables().items()}
    assert dict(db.sql(query).fetchall()) == {name: declared[name] for name in declared if not name.startswith("_")}


def test_every_table_view_and_column_has_a_comment(db):
    query = """
        SELECT name FROM (
            SELECT table_name AS name, comment, internal FROM duckdb_tables()
            UNION ALL SELECT view_name, comment, internal FROM duckdb_views()
            UNION ALL SELECT table_name || '.' || column_name, comment, internal FROM duckdb_columns()
        ) WHERE NOT internal AND coalesce(comment, '') = ''
    """
    assert db.sql(query).fetchall() == []


def test_the_file_has_the_storage_format_of_duckdb_1_and_says_its_own(db, database):
    with database.open("rb") as file:
        header = file.read(20)
    assert (header[8:12], int.from_bytes(header[12:], "little")) == (b"DUCK", 64)
    assert db.sql("SELECT value FROM meta WHERE name = 'format_version'").fetchall() == [("1",)]


@pytest.mark.parametrize(
    "change",
    ["", "REPLACE ('none' AS part_key)", "REPLACE ('fatigue_limit_n' AS quantity, NULL AS printed)"]
    + [f"REPLACE ('fatigue_limit_n' AS quantity, {bad})" for bad in ("'guessed' AS how", "'nan'::DOUBLE AS value")],
)
def test_the_database_refuses_a_value_that_breaks_a_constraint(edited, change):
    with pytest.raises(duckdb.ConstraintException):
        edited(f"INSERT INTO part_values SELECT * {change} FROM part_values LIMIT 1")


def test_parts_holds_every_value_and_no_other(db):
    wide = """
        SELECT catalog, part_key, quantity, value FROM (
            UNPIVOT (SELECT catalog, part_key, COLUMNS($names)::TEXT FROM parts)
            ON COLUMNS(* EXCLUDE (catalog, part_key)) INTO NAME quantity VALUE value
        )
    """.replace("$names", str(list(quantities())))
    long = "SELECT catalog, part_key, quantity, coalesce(text, value::TEXT) FROM part_values"
    assert set(db.sql(wide).fetchall()) == set(db.sql(long).fetchall()) != set()


def test_a_part_is_flagged_by_a_warning_or_an_error(db):
    flagged = db.sql("SELECT catalog, part_key FROM parts WHERE status = 'flagged'").fetchall()
    doubted = (
        "SELECT catalog, part_key FROM findings SEMI JOIN parts USING (catalog, part_key) WHERE severity <> 'info'"
    )
    assert set(flagged) == set(db.sql(doubted).fetchall()) != set()


@pytest.mark.parametrize("family", families())
def test_a_family_view_hides_no_part_and_no_value(db, family):
    counts = db.execute("SELECT count(COLUMNS(*)) FROM parts WHERE family = ?", [family])
    count = dict(zip([column[0] for column in counts.description], counts.fetchall()[0], strict=True))
    shown = db.table(family).columns
    assert [name for name in quantities() | traits() if count[name] and name not in shown] == []
    assert db.table(family).shape[0] == count["part_key"]


@pytest.mark.parametrize("table", ["catalog_parts", "part_values", "findings"])
def test_each_cited_line_is_there(db, table):
    query = f"""
        SELECT catalog, line FROM {table} t WHERE line IS NOT NULL AND NOT EXISTS (
            FROM source_lines s WHERE s.catalog = t.catalog AND s.line = t.line AND s.page IS NOT DISTINCT FROM t.page
        )
    """
    assert db.sql(query).fetchall() == []


def test_a_printed_value_stands_in_the_cell_that_it_cites(db):
    query = """
        SELECT catalog, line, printed FROM part_values JOIN source_lines s USING (catalog, line)
        WHERE how = 'printed' AND NOT contains(split_part(s.text, chr(9), cell), printed)
    """
    assert db.sql(query).fetchall() == []
