"""The build as a whole, on a small catalog: what it reuses, and what is left when it fails."""

import os
import resource
import shutil
import subprocess
import sys
import time

import duckdb
import psutil
import pytest
from filelock import FileLock

from pipeline.database import same_database
from pipeline.files.outputs import CACHE, DATABASE
from pipeline.parallel.background import BackgroundDatabase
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


def query(out, sql):
    with duckdb.connect(out / DATABASE, read_only=True) as db:
        return db.sql(sql).fetchall()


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
    assert query(out, "SELECT dynamic_radial_n, line FROM parts WHERE part_key = '6205'") == [(14900, 6)]
    assert len(entries(out)) == 1
    assert entries(out).keys() != cached.keys()


@pytest.mark.parametrize("options", [["--no-cache"], ["--ocr", "never"]])
def test_a_source_is_read_anew_on_request_and_in_another_mode(run, source, out, options):
    assert "Reading their catalog.csv" in run("build", source, "--out", out, *options).stderr


@pytest.fixture
def bad_files(source):
    texts = {
        "empty.txt": "",
        "letter.txt": "A letter with no table in it.\n",
        "fruit.txt": "Fruit\tColour\tPrice\nApple\tred\t3\nPear\tgreen\t4\n",
        "stray.toml": "",
        "their catalog.txt": "Another file with the same stem.\n",
    }
    for name, text in texts.items():
        source.with_name(name).write_text(text)
    return [source.with_name(name) for name in [*texts, "missing.pdf"]]


def test_one_run_names_every_bad_source_and_changes_nothing(cli, source, out, bad_files):
    before = outputs(out)
    result = cli("build", source, *bad_files, "--out", out)
    assert result.exit_code == 1
    assert [file.name for file in bad_files if str(file) not in result.stderr] == []
    for words in ["6 sources cannot be used", "the file is empty", "no table was found", "--keep-going"]:
        assert words in result.stderr
    assert outputs(out) == before


def test_keep_going_builds_the_good_sources_and_records_the_others_without_their_folder(cli, source, out, bad_files):
    result = cli("build", source, *bad_files, "--out", out, "--keep-going")
    assert result.exit_code == 0
    assert [file.name for file in bad_files if str(file) not in result.stderr] == []
    assert "without 6 sources that failed" in result.stderr
    assert query(out, "SELECT file FROM catalogs") == [(source.name,)]
    reasons = dict(query(out, "SELECT file, reason FROM failed_sources"))
    assert reasons.keys() == {file.name for file in bad_files}
    assert reasons["empty.txt"] == "the file is empty."
    assert str(source.parent) not in str(reasons)


def test_keep_going_fails_if_no_source_is_usable(cli, out, bad_files):
    before = outputs(out)
    assert cli("build", *bad_files, "--out", out, "--keep-going").exit_code == 1
    assert outputs(out) == before


def test_the_packaged_catalogs_are_added_on_request_and_their_loss_is_said(cli, source, out, monkeypatch):
    (packaged := source.parent / "packaged").mkdir()
    shutil.copy(source, packaged / "theirs.csv")
    for module in ("files.sources", "cli.summary"):
        monkeypatch.setattr(f"pipeline.{module}.PACKAGED", packaged)
    assert "replaces" not in cli("build", source, "--out", out, "--with-packaged").stderr
    assert query(out, "SELECT DISTINCT catalog FROM parts ORDER BY 1") == [("their catalog",), ("theirs",)]
    said = cli("build", source, "--out", out).stderr
    assert "replaces a database that had 3 parts of catalogs that are now gone: theirs" in said
    assert "add --with-packaged" in said


def test_a_folder_can_be_built_into_itself_twice(cli, source):
    folder = source.parent
    assert [cli("build", folder, "--out", folder).exit_code for _ in range(2)] == [0, 0]
    assert query(folder, "SELECT file FROM catalogs") == [(source.name,)]


def test_no_output_overwrites_a_source(cli, source, out, small_catalog):
    (edited := out / "exports" / "parts.csv").write_text(small_catalog)
    result = cli("build", edited, "--out", out)
    assert (result.exit_code, edited.read_text()) == (1, small_catalog)
    assert "parts.csv: an output would overwrite this source" in result.stderr


@pytest.mark.skipif(sys.platform != "linux", reason="other systems refuse such names")
def test_a_name_that_is_not_utf_8_is_spelt_out(cli, source, out):
    source = source.rename(source.with_name(os.fsdecode(b"caf\xe9.csv")))
    (bad := source.with_name(os.fsdecode(b"vid\xe9.csv"))).touch()
    assert r"vid\xe9.csv: the file is empty" in cli("build", source, bad, "--out", out, "--keep-going").stderr
    assert query(out, "SELECT catalog, file FROM catalogs") == [(r"caf\xe9", r"caf\xe9.csv")]
    assert r"caf\xe9: DuckDB cannot write" in cli("build", source, "--out", source.with_suffix("")).stderr


def test_an_output_that_cannot_be_replaced_leaves_them_all(cli, source, out):
    (out / "report.html").unlink()
    (out / "report.html").mkdir()
    before = outputs(out)
    source.write_text(source.read_text().replace("14.8", "14.9"))
    result = cli("build", source, "--out", out)
    assert result.exit_code == 1
    assert "report.html: cannot be replaced" in result.stderr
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


def test_a_failed_output_does_not_close_the_connections_that_write_the_others(tmp_path):
    with BackgroundDatabase(tmp_path / DATABASE) as database:
        with pytest.raises(IsADirectoryError), database.finished() as db:
            other = same_database(db)
            tmp_path.write_text("")
        assert other.execute("SELECT 1").fetchall() == [(1,)]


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
