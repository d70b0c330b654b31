"""Measures speed and memory against the project's limits: `make bench [PDF=catalog.pdf] [TEXTS=folder]`.

Every figure is of a whole process. A time is the median of several runs, taken in turn with its baseline.
"Imports" is the time to import pandas, pandera and duckdb. Exits with 1 if a limit is missed.
"""

import contextlib
import itertools
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

import click
import duckdb
import psutil
import pypdfium2

ROOT = Path(__file__).parent.parent
BEARINGDB = [sys.executable, "-m", "pipeline"]
IMPORTS = [sys.executable, "-c", "import pandas, pandera.pandas, duckdb"]
SELECT = [*BEARINGDB, "select", "--radial", "3000", "--speed", "1500", "--life", "10000", "--db"]
EXTRACT_TABLES = """
import sys, pdfplumber
with pdfplumber.open(sys.argv[1]) as pdf:
    for page in pdf.pages:
        page.extract_tables()
        page.close()
"""
LARGEST_PROCESS_MB = 1500
RSS_BYTES = 1 if sys.platform == "darwin" else 1024  # the unit of ru_maxrss
# What a generated list repeats under many suffixes: designation, d, D, B, C, C0, speed, mass.
SIZES = """
6004,20,42,12,9.95,5,24000,0.069 6005,25,47,12,11.9,6.55,20000,0.08 6006,30,55,13,13.8,8.3,17000,0.12
6007,35,62,14,16.8,10.2,15000,0.16 6008,40,68,15,17.8,11,14000,0.19 6204,20,47,14,13.5,6.55,20000,0.11
6205,25,52,15,14.8,7.8,18000,0.13 6206,30,62,16,20.3,11.2,15000,0.2 6207,35,72,17,27,15.3,13000,0.29
6208,40,80,18,32.5,19,11000,0.37 6304,20,52,15,16.8,7.8,19000,0.14 6305,25,62,17,23.4,11.6,16000,0.23
6306,30,72,19,29.6,16,13000,0.35 6307,35,80,21,35.1,19,12000,0.46 6308,40,90,23,42.3,24,11000,0.63
"""


class Run(NamedTuple):
    seconds: float
    largest_mb: float  # the peak of the largest process


class Measure(NamedTuple):
    name: str
    value: float
    unit: str
    limit: float | None = None
    is_floor: bool = False
    basis: str = ""

    @property
    def missed(self):
        return self.limit is not None and (self.value < self.limit if self.is_floor else self.value > self.limit)

    def __str__(self):
        limit = "" if self.limit is None else f"{'at least' if self.is_floor else 'at most'} {self.limit:,}"
        verdict = "MISSED" if self.missed else "ok" if limit else ""
        value = f"{self.value:,.{2 if self.value < 100 else 0}f} {self.unit}"
        return f"{self.name:<44}{self.basis:<26}{value:<24}{limit:<17}{verdict}".rstrip()


@contextlib.contextmanager
def started(command):
    with tempfile.TemporaryFile("w+") as messages:
        with subprocess.Popen(command, cwd=ROOT, stdout=subprocess.DEVNULL, stderr=messages) as process:
            yield process
        if process.returncode:
            messages.seek(0)
            sys.exit(f"{' '.join(map(str, command))} failed:\n{messages.read()}")


def run(command):
    start = time.perf_counter()
    with started(command) as process:
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
    return Run(time.perf_counter() - start, usage.ru_maxrss * RSS_BYTES / 1e6)


def all_processes(command, limit):
    """Pages that they share count more than once. The run is not timed: watching takes time from a busy core."""
    peak = 0
    with started(command) as process:
        while process.poll() is None:
            with contextlib.suppress(psutil.Error):  # a process may end between the listing and the reading
                parent = psutil.Process(process.pid)
                peak = max(peak, sum(each.memory_info().rss for each in [parent, *parent.children(recursive=True)]))
            time.sleep(0.05)
    return Measure("  all processes together", peak / 1e6, "MB", limit)


class Bench:
    def __init__(self, scratch, runs):
        self.scratch, self.runs = scratch, runs

    def in_turn(self, *commands):
        """For each command its median time and its peak of memory."""
        rounds = [[run(command) for command in commands] for _ in range(self.runs)]
        columns = [list(zip(*runs, strict=True)) for runs in zip(*rounds, strict=True)]
        return [Run(statistics.median(times), max(largest)) for times, largest in columns]

    def build(self, source, cached=False):
        options = [] if cached else ["--no-cache"]
        return [*BEARINGDB, "build", source, "--out", self.database(source).parent, *options]

    def database(self, source):
        return self.scratch / f"{source.name}-out" / "bearings.duckdb"

    def parts(self, source, least):
        with duckdb.connect(self.database(source), read_only=True) as db:
            return Measure("  its parts", db.table("parts").shape[0], "", least, is_floor=True)

    def select(self, name, source, limit):
        selected, bare = self.in_turn([*SELECT, self.database(source)], [sys.executable, "-c", "import duckdb"])
        return Measure(name, selected.seconds, "s", limit, basis=f"duckdb's import {bare.seconds:.2f} s")

    def packaged(self):
        source = ROOT / "raw_catalogs"
        imports, cold, cached = self.in_turn(IMPORTS, self.build(source), self.build(source, cached=True))
        yield ratio("The packaged catalogs", cold, imports, "imports", 10)
        yield ratio("  again, from the cache", cached, cold, "of a cold build")
        yield all_processes(self.build(source), 500)
        yield self.select("select on the packaged catalogs", source, 1)

    def lists(self):
        whole, half = (long_list(parts, self.scratch) for parts in (100_000, 50_000))
        imports, built, half_built = self.in_turn(IMPORTS, self.build(whole), self.build(half))
        yield ratio("A list of 100,000 parts", built, imports, "imports", 35)
        yield self.parts(whole, 100_000)
        yield largest_process(built)
        yield ratio("  against half the list", built, half_built, "times as long", 2.4)
        yield self.select("select on 50,000 parts", half, 2)

    def library(self, folder):
        imports, built = self.in_turn(IMPORTS, self.build(folder))
        yield ratio(f"All of {folder.name}/ in one database", built, imports, "imports", 120)
        yield self.parts(folder, 20_000)
        yield largest_process(built)

    def pdf(self, pdf):
        pages = len(pypdfium2.PdfDocument(pdf))
        fivefold, thousand = (repeated(pdf, count, self.scratch) for count in (5 * pages, 1000))
        bare, built = self.in_turn([sys.executable, "-c", EXTRACT_TABLES, fivefold], self.build(fivefold))
        yield ratio(f"extract_tables over a build of {5 * pages} pages", bare, built, "times as long", 5, is_floor=True)
        yield largest_process(built)
        long = run(self.build(thousand))
        yield ratio("1,000 pages", long, built, f"times {5 * pages} pages", round(1.2 * 1000 / (5 * pages), 1))
        yield all_processes(self.build(thousand), 1000)


def ratio(name, measured, baseline, unit, limit=None, is_floor=False):
    basis = f"{measured.seconds:.2f} s / {baseline.seconds:.2f} s"
    return Measure(name, measured.seconds / baseline.seconds, unit, limit, is_floor, basis)


def largest_process(measured):
    return Measure("  its largest process", measured.largest_mb, "MB", LARGEST_PROCESS_MB)


def long_list(parts, scratch):
    """A distributor's list: each size with every closure and clearance, and with as many greases as it takes."""
    variants = itertools.product(range(parts), ["", "-Z", "-2Z", "-2RS"], ["", "C2", "C3", "C4"], SIZES.split())
    rows = [
        size.replace(",", f"{closure}/{clearance}VT{grease},", 1)
        for grease, closure, clearance, size in itertools.islice(variants, parts)
    ]
    header = "Designation,d (mm),D (mm),B (mm),C (kN),C0 (kN),Limiting speed (rpm),Mass (kg)"
    (file := scratch / f"{parts}-parts.csv").write_text("\n".join(["Deep groove ball bearings", header, *sorted(rows)]))
    return file


def repeated(pdf, pages, scratch):
    """A PDF of this many pages, going through those of `pdf` again and again."""
    source, result = pypdfium2.PdfDocument(pdf), pypdfium2.PdfDocument.new()
    result.import_pages(source, list(itertools.islice(itertools.cycle(range(len(source))), pages)))
    result.save(file := scratch / f"{pages}-pages.pdf")
    return file


@click.command(help=__doc__)
@click.option("--pdf", type=click.Path(exists=True, dir_okay=False, resolve_path=True, path_type=Path))
@click.option("--texts", type=click.Path(exists=True, file_okay=False, resolve_path=True, path_type=Path))
@click.option("--runs", type=click.IntRange(min=1), default=3)
def main(pdf, texts, runs):
    print(f"{os.cpu_count()} cores, Python {sys.version.split()[0]}")
    missed = False
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(Path(folder), runs)
        groups = [bench.packaged(), bench.lists(), bench.pdf(pdf) if pdf else [], bench.library(texts) if texts else []]
        for measure in itertools.chain(*groups):
            print(measure, flush=True)
            missed |= measure.missed
    sys.exit(missed)


if __name__ == "__main__":
    main()
