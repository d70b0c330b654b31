"""The manual's examples work on the real build.

Every `sql` block runs, and its last statement returns a row. Every `bearingdb` line of an `sh` block succeeds, except
builds and lines that name a file of the reader's. Output, and commands that fail, belong in `text` blocks.
"""

import re
import shlex

import pytest

from tests.paths import CATALOGS, manual, manual_blocks

READERS_FILE = re.compile(r"(?!build/)[\w./-]+\.(pdf|csv|xlsx|txt|duckdb)")


def commands():
    for place, block in manual_blocks("sh"):
        # A command runs on through quotes and escaped line ends, up to a pipe, a redirection or a comment.
        for line in re.findall(r"""^(?:\.venv/bin/)?bearingdb ((?:"[^"]*"|'[^']*'|\\\n|[^\n"'|>#])*)""", block, re.M):
            arguments = shlex.split(line.replace("\\\n", " "))
            if arguments[0] != "build" and not any(map(READERS_FILE.fullmatch, arguments)):
                yield pytest.param(arguments, id=f"{place}:{arguments[0]}")


@pytest.mark.parametrize("script", [pytest.param(script, id=place) for place, script in manual_blocks("sql")])
def test_sql(db, script):
    assert db.cursor().execute(script).fetchone() is not None


@pytest.mark.parametrize("arguments", list(commands()))
def test_command(cli, built, tmp_path, monkeypatch, arguments):
    (tmp_path / "build").symlink_to(built)
    (tmp_path / "raw_catalogs").symlink_to(CATALOGS)
    monkeypatch.chdir(tmp_path)
    result = cli(*arguments)
    assert result.exit_code == 0, result.stderr
    assert result.stdout


def test_every_public_macro_is_explained(db):
    macros = db.execute("SELECT function_name, comment FROM duckdb_functions() WHERE NOT internal").fetchall()
    page = manual("formulas.md") + manual("fits.md")
    assert [name for name, comment in macros if not comment] == []
    assert [name for name, _ in macros if not name.startswith("_") and f"`{name}(" not in page] == []
