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
    """The JSON documents that the scripts read, by name."""
    expected = [{"family": name, "expects": family.expects} for name, family in registry.families().items()]
    db.execute("SET VARIABLE expected = ?", [expected])
    db.execute("SET VARIABLE traits = ?", [list(registry.traits())])
    db.execute(_asset("data.sql"))
    yield "registry", json.dumps({"traits": list(registry.traits()), "quantities": list(registry.quantities())})
    for name in TABLES:
        yield name, _columns(db, f"report_{name}")
    # Values are most of the data. The page unpacks a batch only when one of its parts is opened.
    for (batch,) in db.execute("SELECT DISTINCT batch FROM report_parts ORDER BY batch").fetchall():
        values = _columns(db, f"(SELECT * EXCLUDE batch FROM report_values WHERE batch = {batch})")
        yield f"values-{batch}", json.dumps(base64.b64encode(zlib.compress(values.encode(), 1)).decode())


def _columns(db: Connection, rows: str) -> str:
    """A table as a JSON list for each column, the form that is smallest and quickest to parse."""
    [(lists,)] = db.execute(f"SELECT to_json(lists) FROM (SELECT list(COLUMNS(*)) FROM {rows}) lists").fetchall()
    return str(lists)
