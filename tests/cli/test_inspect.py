import json
import re

import pytest

from pipeline.sidecar import Sidecar, load_sidecar

UNTOLD = 'Designation,d,D,B,C,C0,"Our ""own"" figure"\nQ1,20,47,14,13.5,6.55,1\nQ2,25,52,15,14.8,7.8,2\n'


@pytest.fixture
def source(tmp_path):
    return tmp_path / "their.csv"


def test_each_table_and_column_is_explained(cli, source, small_catalog):
    source.write_text(small_catalog)
    lines = [" ".join(line.split()) for line in cli("inspect", source).stdout.splitlines()]
    assert "2-5 parts read deep_groove_ball 3 1" in lines
    assert "C (kN) dynamic_radial_n kN" in lines
    assert "format_version = 1" in lines


def test_the_starter_sidecar_changes_nothing_until_it_is_filled_in(cli, source):
    def outcomes():
        return {(row["outcome"], row["parts"]) for row in json.loads(cli("inspect", source, "--format", "json").stdout)}

    source.write_text(UNTOLD)
    starter = cli("inspect", source, "--sidecar").stdout
    (sidecar := source.with_suffix(".toml")).write_text(starter)
    assert load_sidecar(sidecar) == Sidecar()
    assert outcomes() == {("unread", 0)}

    uncommented = re.sub(r"^# (?=\w+ = |\[\[)", "", starter, flags=re.MULTILINE)
    sidecar.write_text(uncommented.replace('family = ""', 'family = "deep_groove_ball"'))
    assert len(load_sidecar(sidecar).table) == 1
    assert outcomes() == {("read", 2)}


def test_a_stale_correction_names_the_source(cli, source, small_catalog):
    source.write_text(small_catalog)
    correction = '[[correction]]\nparts = ["6204"]\nquantity = "mass_g"\nprinted = "9"\nreason = "misprint"'
    source.with_suffix(".toml").write_text(correction)
    result = cli("inspect", source)
    assert result.exit_code == 1
    assert "their.csv: correction 1" in result.stderr


def test_a_missing_file_is_named(cli, source):
    result = cli("inspect", source)
    assert result.exit_code == 1
    assert "their.csv" in result.stderr
