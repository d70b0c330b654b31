"""Where the project's own files are."""

from pathlib import Path

ROOT = Path(__file__).parent.parent
CATALOGS = ROOT / "raw_catalogs"


def manual(page):
    return (ROOT / "docs" / page).read_text(encoding="utf-8")
