"""`bearingdb show --picture`: the PDF pages that print a part, with its row marked."""

from pathlib import Path

from PIL import Image

from pipeline.database import Connection, Record, fetch
from pipeline.document import Box
from pipeline.errors import UserError
from pipeline.files.outputs import CACHE
from pipeline.files.sources import find_again
from pipeline.read.pdf.picture import marked_page

# On each page, the line with most of the part's values: a size printed once per group stands on another.
ROWS = """
    SELECT page, min(left_pt), min(top_pt), max(right_pt), max(bottom_pt)
    FROM part_values
    WHERE catalog = $catalog AND part_key = $part_key AND left_pt IS NOT NULL
    GROUP BY page, line
    QUALIFY row_number() OVER (PARTITION BY page ORDER BY count(*) FILTER (how <> 'carried') DESC, line) = 1
    ORDER BY page
"""


def save_row(connection: Connection, part: Record, database: Path, source: Path | None, target: Path) -> None:
    [catalog] = fetch(connection, "SELECT file, sha256 FROM catalogs WHERE catalog = ?", [part["catalog"]])
    rows = connection.execute(ROWS, part).fetchall()
    if not rows:
        raise UserError(f"{part['part_key']} comes from {catalog['file']}; only a PDF has pages to picture")
    pdf = find_again(catalog["file"], catalog["sha256"], database.parent / CACHE, source)
    _side_by_side([marked_page(pdf, page, Box(*edges)) for page, *edges in rows]).save(target, "PNG")


def _side_by_side(pages: list[Image.Image]) -> Image.Image:
    """A row that continues on the facing page needs both."""
    spread = Image.new("RGB", (sum(page.width for page in pages), max(page.height for page in pages)), "white")
    left = 0
    for page in pages:
        spread.paste(page, (left, 0))
        left += page.width
    return spread
