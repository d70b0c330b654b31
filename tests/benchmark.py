"""Measures speed and memory against the project's limits: `make bench`, or `make bench PDF=catalog.pdf`.

Every figure is of a whole process. A time is the median of several runs, taken in turn with what it is compared to.
Memory is the peak of the resident sets of all processes added up, so pages that they share count more than once.
Exits with 1 if a limit is missed.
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

import psutil
import pypdfium2

ROOT = Path(__file__).parent.parent
RUNS = 3
BEARINGDB = [sys.executable, "-m", "pipeline"]
IMPORTS = [sys.executable, "-c", "import pandas, pandera.pandas, duckdb"]
SELECT = ["select", "--radial", "3000", "--speed", "1500", "--life", "10000"]
EXTRACT_TABLES = """
import sys, pdfplumber
with pdfplumber.open(sys.argv[1]) as pdf:
    for page in pdf.pages:
        page.extract_tables()
        page.close()
"""


def cold_build(source, scratch):
    """Gives the command anew for each run, with an output folder that has no cache."""
    return lambda: [*BEARINGDB, "build", source, "--out", tempfile.mkdtemp(dir=scratch)]


@contextlib.contextmanager
def running(command):
    with tempfile.TemporaryFile("w+") as messages:
        with psutil.Popen(command, cwd=ROOT, stdout=subprocess.DEVNULL, stderr=messages) as process:
            yield process
        if process.returncode:
            messages.seek(0)
            sys.exit(f"{' '.join(map(str, command))} failed:\n{messages.read()}")


def seconds(command):
    start = time.perf_counter()
    with running(command):
        pass
    return time.perf_counter() - start


def median_seconds(*commands):
    rounds = [[seconds(command()) for command in commands] for _ in range(RUNS)]
    return [statistics.median(times) for times in zip(*rounds, strict=True)]


def peak_megabytes(command):
    peak = 0
    with running(command) as process:
        while process.poll() is None:
            with contextlib.suppress(psutil.Error):  # a process may end between the listing and the reading
                peak = max(peak, sum(each.memory_info().rss for each in [process, *process.children(recursive=True)]))
            time.sleep(0.02)
    return peak / 1e6


def repeated(pdf, pages, scratch):
    """A PDF of this many pages, going through those of `pdf` again and again."""
    source, result = pypdfium2.PdfDocument(pdf), pypdfium2.PdfDocument.new()
    result.import_pages(source, list(itertools.islice(itertools.cycle(range(len(source))), pages)))
    result.save(file := scratch / f"{pages}-pages.pdf")
    return file


def catalog_measures(scratch):
    build = cold_build(ROOT / "raw_catalogs", scratch)
    imports, built = median_seconds(lambda: IMPORTS, build)
    yield f"Cold build ({built:.2f} s) over the imports ({imports:.2f} s)", built / imports, 10, "x"
    command = build()
    yield "Cold build, peak memory", peak_megabytes(command), 500, "MB"
    [selected] = median_seconds(lambda: [*BEARINGDB, *SELECT, "--db", Path(command[-1], "bearings.duckdb")])
    yield "select over all parts", selected, 1, "s"


def pdf_measures(pdf, scratch):
    pages = len(pypdfium2.PdfDocument(pdf))
    bare, built, tenfold = median_seconds(
        lambda: [sys.executable, "-c", EXTRACT_TABLES, pdf],
        cold_build(pdf, scratch),
        cold_build(repeated(pdf, 10 * pages, scratch), scratch),
    )
    yield f"Cold build of {pages} pages ({built:.2f} s) over extract_tables ({bare:.2f} s)", built / bare, 0.5, "x"
    yield f"Ten times the pages ({tenfold:.2f} s) over that build", tenfold / built, 12, "x"
    yield "1,000 pages, peak memory", peak_megabytes(cold_build(repeated(pdf, 1000, scratch), scratch)()), 1000, "MB"


def main(pdfs):
    print(f"{os.cpu_count()} cores, Python {sys.version.split()[0]}")
    missed = False
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        for name, value, limit, unit in itertools.chain(
            catalog_measures(scratch), *(pdf_measures(pdf, scratch) for pdf in pdfs)
        ):
            missed |= value > limit
            verdict = "MISSED" if value > limit else "ok"
            print(f"{name:<68} {value:7.2f} {unit:<2}  limit {limit:<4} {verdict}", flush=True)
    return int(missed)


if __name__ == "__main__":
    files = [Path(argument).expanduser().absolute() for argument in sys.argv[1:]]
    missing = [f"{file}: no such file" for file in files if not file.is_file()]
    sys.exit("\n".join(missing) or main(files))
