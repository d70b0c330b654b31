"""Where the project's own files are."""

import re
from pathlib import Path

ROOT = Path(__file__).parent.parent
CATALOGS = ROOT / "raw_catalogs"


def manual(page):
    return (ROOT / "docs" / page).read_text(encoding="utf-8")


def manual_blocks(language):
    """The place and the text of each fenced block in the README and the manual."""
    for page in [*ROOT.glob("README.md"), *sorted((ROOT / "docs").glob("*.md"))]:
        text = page.read_text(encoding="utf-8")
        for block in re.finditer(rf"^```{language}\n(.*?)^```", text, re.MULTILINE | re.DOTALL):
            line = text.count("\n", 0, block.start()) + 1
            yield f"{page.name}:{line}", block[1]
