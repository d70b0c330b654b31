"""The database file is complete without this package."""

import subprocess
import sys

import duckdb
from pytest import approx

CLIENT = """
import sys, duckdb
connection = duckdb.connect(sys.argv[1], read_only=True)
print(connection.execute("SELECT round(l10h) FROM bearing_life('6208', radial_n := 2500, rpm := 900)").fetchone()[0])
assert not {"pipeline", "schemas"} & set(sys.modules)
"""


def test_macros_work_from_a_plain_connection(bare_database, tmp_path):
    command = [sys.executable, "-I", "-c", CLIENT, bare_database]
    assert subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=True).stdout == "29206.0\n"


def test_the_file_works_when_attached_under_another_name(bare_database, tmp_path):
    copy = tmp_path / "copy.duckdb"
    copy.write_bytes(bare_database.read_bytes())
    with duckdb.connect() as connection:
        connection.execute(f"ATTACH '{copy}' AS other (READ_ONLY)")
        assert connection.execute("SELECT other.l10h(29100, 2500, 900, 3)").fetchone() == approx((29205.5,), abs=0.1)
        for view in ("part_life", "part_fits"):
            assert connection.execute(f"FROM other.{view}").fetchone()
        connection.execute("USE other")
        assert connection.execute("SELECT shaft_class FROM bearing_fit('6208', shaft := 'k5')").fetchall() == [("k5",)]
