"""The build as a whole, on a small catalog: what it reuses, and what is left when it fails."""

import resource
import shutil
import subprocess
import sys
import time

import duckdb
import psutil
import pytest
from filelock import FileLock

from pipeline.files.outputs import CACHE, DATABASE
from tests.paths import CATALOGS, ROOT


@pytest.fixture(scope="module")
def first_build(cli, small_catalog, tmp_path_factory):
    folder = tmp_path_factory.mktemp("first")
    (folder / "their catalog.csv").write_text(small_catalog)
    return folder, cli("build", folder / "their catalog.csv", "--out", folder / "out")


@pytest.fixture
def source(first_build, tmp_path):
    shutil.copytree(first_build[0], tmp_path, dirs_exist_ok=True)
    return tmp_path / "their catalog.csv"


@pytest.fixture
def out(source):
    return source.parent / "out"


def outputs(out):
    return {file: file.read_bytes() for file in out.rglob("*") if file.is_file() and CACHE not in file.parts}


def entries(out):
    return {file.name: file.stat().st_mtime_ns for file in (out / CACHE).glob("*.rows")}


def start_build(source, out):
    command = [sys.executable, "-m", "pipeline", "build", source, "--out", out]
    return psutil.Popen(command, cwd=ROOT, stderr=subprocess.PIPE, text=True)


def has_ended(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def test_a_build_ends_with_a_summary_and_keeps_stdout_empty(first_build):
    folder, result = first_build
    assert (result.exit_code, result.stdout) == (0, "")
    assert ["their", "catalog", "3"] in [line.split()[:3] for line in result.stderr.splitlines()]
    assert {path.name for path in (folder / "out").iterdir()} == {DATABASE, "exports", "report.html", CACHE}


def test_a_second_build_reuses_the_cache_clears_leftovers_and_keeps_other_files(cli, source, out):
    cached = entries(out)
    (out / CACHE / "staging").mkdir()
    (out / CACHE / "staging" / "half.csv").touch()
    (out / f"{DATABASE}.wal").touch()
    (out / "exports" / "notes.txt").touch()
    assert cli("build", source, "--out", out).exit_code == 0
    assert entries(out) == cached
    assert (out / "exports" / "notes.txt").exists()
    assert not [*out.rglob("half.csv"), *out.rglob("*.wal")]


def test_the_database_follows_an_edit(cli, source, out):
    cached = entries(out)
    source.write_text("\n\n" + source.read_text().replace("14.8", "14.9"))
    assert cli("build", source, "--out", out).exit_code == 0
    with duckdb.connect(out / DATABASE, read_only=True) as db:
        assert db.sql("SELECT dynamic_radial_n, line FROM parts WHERE part_key = '6205'").fetchall() == [(14900, 6)]
    assert len(entries(out)) == 1
    assert entries(out).keys() != cached.keys()


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "empty"),
        ("A letter with no table in it.\n", "no table was found"),
        ("Fruit\tColour\tPrice\nApple\tred\t3\nPear\tgreen\t4\n", "no table gave parts or technical data:\n  1 x "),
    ],
)
def test_a_source_with_nothing_usable_stops_the_build(cli, source, out, text, cause):
    before = outputs(out)
    (bad := source.with_name("bad.txt")).write_text(text)
    result = cli("build", source, bad, "--out", out)
    assert result.exit_code == 1
    assert "bad.txt" in result.stderr
    assert cause in result.stderr
    assert outputs(out) == before


def test_an_output_folder_that_cannot_be_made_is_named(cli, source):
    result = cli("build", source, "--out", source)
    assert result.exit_code == 1
    assert "Not a directory" in result.stderr


def test_a_write_that_fails_leaves_the_previous_outputs(run, source, out):
    def limit_file_size():
        resource.setrlimit(resource.RLIMIT_FSIZE, (100_000, 100_000))

    before = outputs(out)
    result = run("build", source, "--out", out, preexec_fn=limit_file_size)
    assert result.returncode == 1
    assert "File too large" in result.stderr
    assert "Traceback" not in result.stderr
    assert outputs(out) == before
    assert not (out / CACHE / "staging").exists()


def test_a_killed_build_leaves_the_previous_outputs_and_no_worker(source, out):
    before = outputs(out)
    with start_build(CATALOGS, out) as build:
        assert build.stderr.readline().startswith("Reading")
        workers = build.children()
        build.kill()
    assert workers
    deadline = time.monotonic() + 30
    while not all(map(has_ended, workers)):
        assert time.monotonic() < deadline
        time.sleep(0.02)
    assert outputs(out) == before


def test_a_build_waits_for_another_in_the_same_folder(source, out):
    with FileLock(out / CACHE / "lock"), start_build(source, out) as build:
        assert build.stderr.readline().startswith("Waiting for another build")
        build.kill()
