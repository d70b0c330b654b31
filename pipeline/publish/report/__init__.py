"""report.html: the page, its style, its scripts and its data in one file that works offline."""

import base64
import json
import zlib
from collections.abc import Iterator
from pathlib import Path
from string import Template

from pipeline.database import Connection
from schemas import registry

FOLDER = Path(__file__).parent
# Joined into one script; each uses only those before it.
SCRIPTS = ("data", "widgets", "source", "part", "coverage", "scatter", "checks", "findings", "finder")
TABLES = ("meta", "catalogs", "quantities", "parts", "coverage", "findings", "source_tables", "source_lines")


def write_report(db: Connection, target: Path) -> None:
    page = Template(_asset("page.html")).substitute(
        style=_asset("style.css"),
        script="\n".join(_asset(f"{name}.js") for name in SCRIPTS),
        data="\n".join(_block(name, content) for name, content in _data(db)),
    )
    target.write_text(page, encoding="utf-8")


def _asset(name: str) -> str:
    return (FOLDER / name).read_text(encoding="utf-8")


def _block(name: str, content: str) -> str:
    # With no `<` left, no catalog text can end the element or start another.
    escaped = content.replace("<", r"\u003c")
    return f'<script type="application/json" id="data-{name}">{escaped}</script>'


def _data(db: Connection) -> Iterator[tuple[str, str]]:
    """Named JSON documents. A table is a list for each column, which is the smallest form and the quickest to parse."""
    expected = [{"family": name, "expects": family.expects} for name, family in registry.families().items()]
    db.execute("SET VARIABLE expected = ?", [expected])
    db.execute("SET VARIABLE traits = ?", [list(registry.traits())])
    db.execute(_asset("data.sql"))
    yield "registry", json.dumps({"traits": list(registry.traits()), "quantities": list(registry.quantities())})
    for name in TABLES:
        [(columns,)] = db.sql(f"SELECT to_json(t) FROM (SELECT list(COLUMNS(*)) FROM report_{name}) t").fetchall()
        yield name, columns
    # Values are most of the data. The page unpacks a batch only when one of its parts is opened.
    batches = "SELECT batch, list(COLUMNS(* EXCLUDE batch)) FROM report_values GROUP BY batch"
    db.execute(f"SELECT batch, to_json(t) FROM ({batches}) t ORDER BY batch")
    while batch := db.fetchone():
        number, columns = batch
        yield f"values-{number}", f'"{base64.b64encode(zlib.compress(columns.encode(), 1)).decode()}"'
