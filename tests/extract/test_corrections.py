import duckdb
import pytest

CORRECTION = """
[[correction]]
parts = ["6205"]
quantity = "mass_g"
printed = "{printed}"
{value}
reason = "The maker's errata sheet says so."
"""


@pytest.fixture
def build(cli, small_catalog, tmp_path):
    def build(sidecar):
        (tmp_path / "ours.csv").write_text(small_catalog)
        (tmp_path / "ours.toml").write_text(sidecar)
        return cli("build", tmp_path / "ours.csv", "--out", tmp_path / "out")

    return build


def query(tmp_path, sql):
    with duckdb.connect(tmp_path / "out" / "bearings.duckdb", read_only=True) as db:
        return db.sql(f"{sql} AND part_key = '6205' AND quantity = 'mass_g'").fetchall()


def test_a_correction_keeps_the_printed_text_and_its_reason(build, tmp_path):
    assert build(CORRECTION.format(printed="0.13", value="value = 128")).exit_code == 0
    assert query(tmp_path, "SELECT value, printed, how, evidence FROM part_values WHERE true") == [
        (128, "0.13", "corrected", "The maker's errata sheet says so.")
    ]


def test_a_correction_without_a_value_withdraws_it(build, tmp_path):
    assert build(CORRECTION.format(printed="0.13", value="")).exit_code == 0
    assert query(tmp_path, "SELECT value FROM part_values WHERE true") == []
    assert query(tmp_path, "SELECT severity FROM findings WHERE rule = 'corrected'") == [("warning",)]


def test_a_stale_correction_stops_the_build(build):
    result = build(CORRECTION.format(printed="0.31", value="value = 128"))
    assert result.exit_code == 1
    assert "ours." in result.stderr
    assert "is stale: it expects '0.31' as mass_g of 6205, but line 4 gives '0.13'" in result.stderr


def test_a_correction_of_a_part_that_is_gone_stops_the_build(build):
    result = build(CORRECTION.format(printed="0.13", value="value = 128").replace("6205", "6305"))
    assert result.exit_code == 1
    assert "is stale: there is no part 6305" in result.stderr
