"""When `make build` builds. The Makefile is real; the Python it calls only writes the outputs."""

import shutil
import subprocess

import pytest

from tests.paths import ROOT

WRITES_OUTPUTS = """#!/bin/sh
mkdir -p build/exports
touch build/bearings.duckdb build/report.html build/exports/datapackage.json
"""


def is_up_to_date(project):
    return subprocess.run(["make", "--question", "build"], cwd=project, capture_output=True).returncode == 0


@pytest.fixture
def project(tmp_path):
    files = ["pyproject.toml", "constraints.txt", "raw_catalogs/a b.txt", "pipeline/a.py", "schemas/a.toml"]
    for name in [*files, ".venv/bin/python"]:
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(WRITES_OUTPUTS)
    (tmp_path / ".venv/bin/python").chmod(0o755)
    shutil.copy(ROOT / "Makefile", tmp_path)
    subprocess.run(["make", "build"], cwd=tmp_path, check=True, capture_output=True)
    assert is_up_to_date(tmp_path)
    return tmp_path


@pytest.mark.parametrize(
    "name",
    ["raw_catalogs/a b.txt", "raw_catalogs/a b.toml", "raw_catalogs/it's new.pdf", "pipeline/a.py", "schemas/a.toml"],
)
def test_an_edited_or_added_input_calls_for_a_build(project, name):
    (project / name).write_text("edited")
    assert not is_up_to_date(project)


@pytest.mark.parametrize("name", ["raw_catalogs/a b.txt", "pipeline/a.py", "build/report.html"])
def test_a_removed_input_or_output_calls_for_a_build(project, name):
    (project / name).unlink()
    assert not is_up_to_date(project)
