"""Part tables in OCR text, which has no cell marks.

Lines -> runs of columns (`runs`) -> rows of figures and their twins (`rows`) -> columns, with the runs joined
(`placement`) -> values (`values`) -> parts (`part`), table by table (`table`).
Each choice is the one that `evidence` speaks least against.
"""

from pipeline.document import Cell, Document
from pipeline.extract.ocr.runs import find_tables
from pipeline.extract.ocr.table import read_table
from pipeline.extract.ocr.unread import unread_tables
from pipeline.records import Extraction


def read_ocr_parts(document: Document) -> Extraction:
    lines = [block for block in document.blocks if isinstance(block, Cell)]
    extraction = Extraction()
    for runs in find_tables(lines):
        extraction.add(read_table(runs))
    extraction.source_tables += unread_tables(lines, extraction.source_tables)
    return extraction
