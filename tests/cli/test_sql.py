"""The sql command, and through it what all query commands share."""

import csv
import json
import subprocess
import sys

import duckdb
import pytest

from tests.paths import ROOT

MIXED = (
    """SELECT 'a,"ø"' AS name, 0.1::DOUBLE + 0.2 AS x, 1.50 AS price, NULL AS nothing, true AS yes, [1, 2] AS list"""
)


@pytest.fixture
def sql(cli, database):
    return lambda query, *options, **more: cli("sql", query, "--db", database, *options, **more)


def test_a_table_is_aligned_and_free_of_float_noise(sql):
    assert sql(MIXED).stdout.splitlines() == [
        "name     x  price  nothing  yes   list",
        "-----  ---  -----  -------  ----  ------",
        'a,"ø"  0.3   1.50           true  [1, 2]',
    ]


def test_csv_and_json_keep_every_digit(sql):
    [row] = csv.DictReader(sql(MIXED, "--format", "csv").stdout.splitlines())
    assert list(row.values()) == ['a,"ø"', "0.30000000000000004", "1.50", "", "true", "[1, 2]"]
    [row] = json.loads(sql(MIXED, "--format", "json").stdout)
    assert row == {"name": 'a,"ø"', "x": 0.1 + 0.2, "price": 1.5, "nothing": None, "yes": True, "list": [1, 2]}


def test_json_is_valid_and_loses_no_column(sql):
    result = sql("SELECT 'nan'::DOUBLE AS a, DATE '2020-01-02' AS a, 3 AS a", "--format", "json")
    assert json.loads(result.stdout) == [{"a": None, "a_1": "2020-01-02", "a_2": 3}]


def test_an_empty_result_keeps_its_shape(sql):
    assert sql("SELECT 1 AS a WHERE false", "--format", "csv").stdout == "a\n"
    assert json.loads(sql("SELECT 1 AS a WHERE false", "--format", "json").stdout) == []


def test_a_query_may_come_from_standard_input(sql):
    assert sql("-", "--format", "csv", input="\ufeffSELECT 7 AS a;\r\n").stdout == "a\n7\n"


@pytest.mark.parametrize(
    "query",
    [
        "DELETE FROM findings",
        "CREATE TABLE mine (x INTEGER)",
        "COPY meta TO 'out.csv'",
        "EXPORT DATABASE 'out'",
        "ATTACH 'other.duckdb' (READ_WRITE)",
        "SET enable_external_access = true; COPY meta TO 'out.csv'",
        "SELEKT 1",
        "FROM no_such_table",
    ],
)
def test_a_query_that_writes_or_is_wrong_fails_with_a_message(sql, query, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    result = sql(query)
    assert (result.exit_code, result.stdout, list(tmp_path.iterdir())) == (1, "", [])
    assert result.stderr.startswith("Error: ")
    assert "bug" not in result.stderr


@pytest.mark.parametrize("arguments", [[" ; "], ["SELECT 1", "--format", "xml"]])
def test_wrong_usage_exits_with_2(sql, arguments):
    assert sql(*arguments).exit_code == 2


def test_a_missing_foreign_or_newer_database_is_named(cli, edited, tmp_path):
    (tmp_path / "text.duckdb").write_text("not a database")
    duckdb.connect(tmp_path / "foreign.duckdb").close()
    edited("UPDATE meta SET value = '2' WHERE name = 'format_version'", "newer.duckdb")
    causes = {"missing": "no such database", "text": "cannot be opened", "foreign": "not a database", "newer": "has f"}
    for name, cause in causes.items():
        result = cli("sql", "SELECT 1", "--db", tmp_path / f"{name}.duckdb")
        assert result.exit_code == 1
        assert f"{name}.duckdb: {cause}" in result.stderr


def test_a_closed_pipe_ends_the_command_in_silence(database):
    command = [sys.executable, "-m", "pipeline", "sql", "FROM range(100000)", "--db", database, "--format", "csv"]
    with subprocess.Popen(command, cwd=ROOT, stdout=-1, stderr=-1) as process:
        process.stdout.close()
        assert process.stderr.read() == b""


def test_output_is_utf_8_whatever_the_locale(run, database):
    result = run("sql", "SELECT 'µ×Ж' AS a", "--db", database, "--format", "csv", env={"PYTHONIOENCODING": "ascii"})
    assert result.stdout == "a\nµ×Ж\n"
