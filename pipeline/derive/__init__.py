"""Puts the formulas into the database, as the macros and views of the .sql files beside this module."""

import re
from collections.abc import Iterator
from pathlib import Path

from pipeline.database import FORMULA_EDITION, Connection, define_all, literal
from pipeline.derive.standards import create_standards

FOLDER = Path(__file__).parent
COMMENTED_MACRO = re.compile(r"^((?:-- .*\n)+)CREATE MACRO (\w+)\([^;]*?\)\s+AS( TABLE)?\b", re.MULTILINE)


def derive(connection: Connection) -> None:
    """Run the files in the order of their names. The comment above a macro becomes its comment in the database."""
    edition = f"-- The edition of these formulas.\nCREATE MACRO _formula_edition() AS {FORMULA_EDITION};"
    script = "\n".join([edition, *(path.read_text(encoding="utf-8") for path in sorted(FOLDER.glob("*.sql")))])
    define_all(connection, [*create_standards(), script, *_comments(script)])


def _comments(script: str) -> Iterator[str]:
    for lines, name, table in COMMENTED_MACRO.findall(script):
        comment = " ".join(line.removeprefix("-- ") for line in lines.splitlines())
        yield f"COMMENT ON MACRO{table} {name} IS {literal(comment)}"
