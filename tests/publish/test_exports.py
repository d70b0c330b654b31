import csv
import json
import re

import duckdb
import frictionless
import openpyxl
import pandas as pd
import pytest

from pipeline.publish import workbook
from pipeline.publish.tables import NEEDS_QUOTES, write_table
from schemas import registry
from tests.paths import ROOT

MANUAL = ROOT / "docs" / "exports.md"


@pytest.fixture
def exports(published):
    return published / "exports"


def unescaped(text):
    return re.sub(r"(^ *|[;\r\n])'", r"\1", text)


def read_csv(file):
    return pd.read_csv(file, dtype={"designation": str, "part_key": str}, keep_default_na=False, na_values=[""])


def csv_rows(file, separator=","):
    with file.open(encoding="utf-8", newline="") as lines:
        yield from csv.reader(lines, delimiter=separator)


def test_a_real_build_exports_every_row_of_every_table(built, db):
    for name in registry.tables():
        [(count,)] = db.sql(f"SELECT count(*) FROM {name}").fetchall()
        assert len(duckdb.read_parquet(str(built / "exports" / f"{name}.parquet"))) == count
        assert sum(1 for _ in csv_rows(built / "exports" / f"{name}.csv")) == 1 + count


def test_designations_come_back_intact(exports, designations):
    parquet = duckdb.read_parquet(str(exports / "parts.parquet")).df()
    from_duckdb = duckdb.read_csv(exports / "parts.csv", dtype={"designation": "VARCHAR"}).df()
    sheets = pd.read_excel(exports / "bearings.xlsx", sheet_name=None, dtype=object, keep_default_na=False)
    assert set(parquet.designation) == designations
    assert set(map(unescaped, from_duckdb.designation)) == designations
    assert set(map(unescaped, read_csv(exports / "parts.csv").designation)) == designations
    del sheets["findings"]
    assert set(sheets.pop("parts").designation) == set(pd.concat(sheets).designation) == designations


def test_negative_numbers_stay_numbers(exports):
    part = read_csv(exports / "parts.csv").set_index("designation").loc["608"]
    value = read_csv(exports / "part_values.csv").set_index("quantity").loc["bore_lower_um"]
    assert (part.bore_lower_um, part.family, value.value, value.printed) == (-8, "deep_groove_ball", -8, "-8")


@pytest.mark.parametrize("separator", [",", ";"])
def test_no_csv_cell_starts_a_formula(exports, separator):
    for file in exports.glob("*.csv"):
        cells = {cell.lstrip() for row in csv_rows(file, separator) for cell in row}
        risky = [cell for cell in cells if cell.startswith(("=", "+", "-", "@"))]
        assert all(re.fullmatch(r"-[\d.]+", cell) for cell in risky), file.name


def test_the_csv_escape_can_be_undone_and_parquet_needs_none(exports, texts):
    escaped = read_csv(exports / "findings.csv").query("rule == 'odd_text'").message
    exact = duckdb.read_parquet(str(exports / "findings.parquet")).df().query("rule == 'odd_text'").message
    assert {"'=1+1", "''quoted", "a;'=1;b", "-0.008"} <= set(escaped)
    assert sorted(map(unescaped, escaped)) == sorted(exact) == sorted(texts)


def test_csv_bytes_do_not_depend_on_the_order_of_loading(exports, published_backwards):
    for name in [*(f"{table}.csv" for table in registry.tables()), "datapackage.json", "README.md"]:
        assert (exports / name).read_bytes() == (published_backwards / "exports" / name).read_bytes(), name


def test_the_data_package_is_valid(published_backwards):
    report = frictionless.validate(published_backwards / "exports" / "datapackage.json")
    assert report.valid, report.flatten(["type", "message"])
    assert {task.name for task in report.tasks} == set(registry.tables())


def test_the_data_package_states_types_units_keys_and_sources(exports):
    package = json.loads((exports / "datapackage.json").read_text(encoding="utf-8"))
    schemas = {resource["name"]: resource["schema"] for resource in package["resources"]}
    fields = {field["name"]: (field["type"], field.get("unit")) for field in schemas["parts"]["fields"]}
    assert (fields["designation"], fields["mass_g"]) == (("string", None), ("number", "g"))
    assert schemas["parts"]["primaryKey"] == ["catalog", "part_key"]
    assert schemas["part_values"]["foreignKeys"][0]["reference"]["resource"] == "catalog_parts"
    assert [(source["file"], source["hash"]) for source in package["sources"]] == [("acme.txt", "sha256:" + "ab" * 32)]


def test_the_workbook_has_a_sheet_per_family_ready_to_filter(exports):
    book = openpyxl.load_workbook(exports / "bearings.xlsx")
    assert book.sheetnames == ["parts", *sorted(set(read_csv(exports / "parts.csv").family)), "findings"]
    sheet = book["inner_ring"]
    assert (sheet.freeze_panes, sheet.auto_filter.ref, sheet.max_row) == ("B2", sheet.dimensions, 4)
    assert "dynamic_radial_n" not in [cell.value for cell in sheet[1]]
    assert any(hint.prompt.startswith("In mm. ") for hint in sheet.data_validations.dataValidation)


def test_the_workbook_says_why_a_part_is_flagged(exports, texts):
    sheets = pd.read_excel(exports / "bearings.xlsx", sheet_name=None, dtype=object, keep_default_na=False)
    for name in ("parts", "inner_ring"):
        reasons = sheets[name].set_index("designation").flagged_for
        assert "mass_g: Printed '288'" in reasons["NA"]
        assert list(reasons != "") == list(sheets[name].status == "flagged")
    findings = sheets["findings"]
    assert len(findings) == len(read_csv(exports / "findings.csv"))
    assert set(findings.query("rule == 'mass_volume'").designation) == {"NA"}
    assert texts[-1] in set(findings.message)


def test_rows_past_a_sheets_limit_go_on_a_further_sheet(published, tmp_path, monkeypatch, designations):
    monkeypatch.setattr(workbook, "MAX_ROWS", 4)
    with duckdb.connect(published / "bearings.duckdb", read_only=True) as db:
        workbook.write_workbook(db, tmp_path / "long.xlsx")
    sheets = pd.read_excel(tmp_path / "long.xlsx", ["parts", "parts (2)", "parts (3)"], dtype=str, na_filter=False)
    assert [len(sheet) for sheet in sheets.values()] == [4, 4, 1]
    assert set(pd.concat(sheets).designation) == designations


def test_the_index_names_every_table_and_links_only_to_files(exports):
    index = (exports / "README.md").read_text(encoding="utf-8")
    assert set(registry.tables()) <= set(re.findall(r"\w+", index))
    assert all((exports / name).is_file() for name in re.findall(r"\]\((.*?)\)", index))
    assert "| [parts](parts.csv) | 9 |" in index
    assert "[inner_ring](inner_ring.csv) (3)" in index


def test_workbook_cells_have_their_type_and_none_is_a_formula(exports):
    book = openpyxl.load_workbook(exports / "bearings.xlsx")
    ball, needle = (
        dict(zip(*list(book[name].values)[:2], strict=True)) for name in ("deep_groove_ball", "machined_ring")
    )
    assert (ball["designation"], ball["bore_mm"], ball["bore_lower_um"]) == ("608", 8, -8)
    assert (ball["maker"], ball["cage_note"]) == ("@maker", "bell\ufffd")
    assert needle["has_inner_ring"] is True
    assert book["deep_groove_ball"]["A2"].number_format == "@"
    assert {cell.data_type for sheet in book for row in sheet for cell in row} == {"s", "n", "b"}


def test_the_real_workbook_equals_the_database(built, db):
    sheet = pd.read_excel(
        built / "exports" / "bearings.xlsx", "deep_groove_ball", dtype={"designation": str, "part_key": str}
    )
    stored = db.sql("FROM parts WHERE family = 'deep_groove_ball' ORDER BY catalog, page, line, part_key").df()
    columns = ["designation", *stored.select_dtypes("float").dropna(axis=1, how="all")]
    pd.testing.assert_frame_equal(sheet[columns], stored[columns], check_dtype=False, check_exact=True)


def test_the_manuals_python_runs(built, monkeypatch):
    monkeypatch.chdir(built)
    names = {}
    for code in re.findall(r"```python\n(.*?)```", MANUAL.read_text(encoding="utf-8"), re.DOTALL):
        exec(code.replace("build/exports", "exports"), names)
    for frame in ("from_parquet", "from_pandas", "from_duckdb"):
        assert {"607", "NA4905"} <= set(names[frame].part_key)


def test_every_export_is_in_the_order_of_its_key(built):
    for table in registry.tables().values():
        exported = duckdb.read_parquet(str(built / "exports" / f"{table.name}.parquet"))
        keys = exported.select(*table.key).fetchall() if table.key else []
        assert keys == sorted(keys), table.name


def test_csv_fields_are_quoted_as_duckdb_quotes_them(tmp_path):
    texts = ["", None, "a,b", 'a "b"', "a\nb", "a\rb", "a #1", " a ", "a\\", "Ж"]
    table = registry.TableSpec("odd", "", (registry.Field("at", "", "integer"), registry.Field("text", "", "text")))
    with duckdb.connect() as db:
        db.execute('CREATE TABLE odd AS SELECT unnest($1) AS "at", unnest($2) AS text', [[*range(len(texts))], texts])
        write_table(db, table, tmp_path)
        db.table("odd").write_csv(str(tmp_path / "plain.csv"))
    assert (tmp_path / "odd.csv").read_bytes() == (tmp_path / "plain.csv").read_bytes()


def test_no_allowed_value_needs_the_quotes_that_its_column_goes_without():
    allowed = {value for table in registry.tables().values() for column in table.columns for value in column.values}
    assert not [value for value in allowed if re.match(NEEDS_QUOTES, value)]
