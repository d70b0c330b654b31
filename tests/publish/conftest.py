"""A small database with awkward text, loaded and published by the real stages."""

import pytest

from pipeline.database import create_database
from pipeline.derive import derive
from pipeline.document import Cell, Document, Table
from pipeline.records import Extraction, Finding, Part, SourceTable, Value
from pipeline.tabulate.frames import to_dataset
from pipeline.tabulate.rows import catalog_rows
from tests.stages import load, publish, validate

MARKUP = "</script><img src=x onerror=document.title='ran'>&amp;<!--"
TEXTS = ["=1+1", "+SUM(A1)", "-2+3", "@A1", "\t=1", " =1", "a;=1;b", "a\n=1", "'quoted", "-0.008", 'Ж, "x"', MARKUP]
QUANTITIES = ["bore_mm", "outer_diameter_mm", "width_mm", "dynamic_radial_n", "static_radial_n", "mass_g"]
HEADINGS = ["No.", "d", "D", "B", "C (N)", "C0 (N)", "Mass (g)"]
HEADER = [Cell(text, 0, column=column) for column, text in enumerate(HEADINGS, 1)]
ROWS = [
    ("608", "deep_groove_ball", 8, 22, 7, 3300, 1350, 12),
    ("6080", "deep_groove_ball", 400, 600, 90, 520000, 865000, 87500),
    ("NA4905", "machined_ring", 25, 42, 17, 23700, 30900, 88),
    ("22205E1", "spherical_roller", 25, 52, 18, 48000, 42500, 180),
    ("02", "inner_ring", 20, 25, 17, None, None, 23.5),
    ("NA", "inner_ring", 25, 30, 17, None, None, 288),  # ten times its volume in steel
    ("K 20×26×17", "needle_cage", 20, 26, 17, 38000, 26000, 16),  # twice the formula's C
    ("=1+1", "inner_ring", 30, 35, 17, None, None, 34),
    (MARKUP, "thrust_washer", 20, 35, 1, None, None, None),
]


def _part(cells, row):
    designation, family, *numbers = row
    found = zip(QUANTITIES, numbers, cells[1:], strict=True)
    values = {quantity: Value(number, cell.text, cell) for quantity, number, cell in found if number}
    return Part(designation, family, cells[0], values)


def _catalog(rows):
    lines = [
        [Cell(str(text or ""), line, column=column) for column, text in enumerate([designation, *numbers], 1)]
        for line, (designation, _, *numbers) in enumerate(ROWS, 1)
    ]
    parts = {row[0]: _part(cells, row) for cells, row in zip(lines, ROWS, strict=True)}
    parts["NA4905"].traits["has_inner_ring"] = True
    parts["608"].values["bore_lower_um"] = Value(-8, "-8", lines[0][1], "derived", MARKUP)
    parts["608"].values["cage_note"] = Value("bell\x07", "bell", lines[0][0])
    extraction = Extraction(
        [parts[row[0]] for row in rows],
        [Finding("odd_text", "info", text, line=len(ROWS)) for text in TEXTS],
        [SourceTable(1, 8, None, "parts", "read"), SourceTable(9, 9, None, "other", "unread", MARKUP, 40)],
    )
    about = {"catalog": "acme", "maker": "@maker", "title": MARKUP, "file": "acme.txt", "sha256": "ab" * 32}
    return catalog_rows(about, Document([Table([HEADER, *lines], aligned=True)]), extraction)


def _publish(folder, dataset):
    with create_database(folder / "bearings.duckdb") as connection:
        load(connection, dataset)
        derive(connection)
        publish(connection, folder)
    return folder


@pytest.fixture(scope="session")
def texts():
    """The messages of the `odd_text` findings. The last is markup, and a designation too."""
    return TEXTS


@pytest.fixture(scope="session")
def designations():
    return {row[0] for row in ROWS}


@pytest.fixture(scope="session")
def dataset():
    return validate(to_dataset([_catalog(ROWS)]))


@pytest.fixture(scope="session")
def published(dataset, tmp_path_factory):
    """DuckDB can take parts of this folder's name for a pattern, a partition or the end of a string."""
    folder = tmp_path_factory.mktemp("published") / "o'dd [1]" / "family=x"
    folder.mkdir(parents=True)
    return _publish(folder, dataset)


@pytest.fixture(scope="session")
def published_backwards(dataset, tmp_path_factory):
    return _publish(tmp_path_factory.mktemp("backwards"), {name: frame[::-1] for name, frame in dataset.items()})


@pytest.fixture(scope="session")
def published_without_parts(tmp_path_factory):
    return _publish(tmp_path_factory.mktemp("partless"), validate(to_dataset([_catalog([])])))
