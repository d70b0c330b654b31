"""Bytes -> cells with their place in the source. Knows nothing of bearings."""

import re
from collections.abc import Iterable
from pathlib import Path

from pipeline.document import Cell, Document, OcrMode, Preview, Table
from pipeline.errors import UserError
from pipeline.read.decode import MEGABYTE, is_garbled, read_bytes, read_text
from pipeline.read.delimited import is_delimited, read_delimited
from pipeline.read.grid import UnreadableError
from pipeline.read.jsonlist import read_json
from pipeline.read.text import read_lines
from pipeline.read.webpage import read_html

MAX_FILE_BYTES = 500 * MEGABYTE

_DELIMITED = {".csv", ".tsv", ".tab", ".xls"}  # many web shops export text under the name .xls
_HTML = {".html", ".htm", ".xhtml"}
_TEXT = {".txt", ".text", ".md", ".markdown"}
_JSON = {".json", ".jsonl", ".ndjson"}
_WORKBOOK = {".xlsx", ".xlsm", ".ods"}
_SCANS = {".png", ".jpg", ".jpeg", ".tif", ".tiff"}
_SUFFIXES = {".pdf", *_SCANS, *_WORKBOOK, *_DELIMITED, *_JSON, *_HTML, *_TEXT}

_ZIP = b"PK\3\4"
_OFFICE_97 = b"\xd0\xcf\x11\xe0"
_PICTURES = (b"\x89PNG", b"\xff\xd8\xff", b"II*\0", b"MM\0*")
_JSON_START = re.compile(r'[\s\[]*\{\s*"[^"\n]*"\s*:')
_WEB_PAGE = re.compile(r"\s*<(?:!doctype html|html|\?xml|head|meta)\b", re.IGNORECASE)


def read(
    path: Path,
    encoding: str | None = None,
    ocr: OcrMode = "auto",
    cache: Path | None = None,
    preview: Preview | None = None,
) -> Document:
    """What a file starts with counts before what it is called."""
    try:
        found = _blocks(path, encoding, ocr, cache, preview)
        return found if isinstance(found, Document) else Document(list(found))
    except UnreadableError as cause:
        raise UserError(f"{path}: {cause}.") from None


def _blocks(
    path: Path, encoding: str | None, ocr: OcrMode, cache: Path | None, preview: Preview | None
) -> Document | Iterable[Cell | Table]:
    start, suffix = read_bytes(path, MAX_FILE_BYTES, 8), path.suffix.lower()
    if not start:
        raise UnreadableError("the file is empty")
    if start.startswith(_PICTURES):
        from pipeline.read.scan import read_picture_file

        return read_picture_file(path, ocr, cache)
    # The libraries behind these two readers take longer to import than a text catalog takes to read.
    if start.startswith((_ZIP, _OFFICE_97)):
        from pipeline.read.workbook import read_workbook

        return read_workbook(read_bytes(path, MAX_FILE_BYTES))
    if start.startswith(b"%PDF-") or suffix == ".pdf":
        from pipeline.read.pdf import read_pdf

        return read_pdf(path, ocr, cache, preview)
    if suffix in _WORKBOOK:
        raise UnreadableError(f"not an {suffix[1:].upper()} workbook, despite its name. Save or download it again")
    if suffix in _SCANS:
        raise UnreadableError("not a PNG, JPEG or TIFF picture, despite its name. Save or scan it again")
    if suffix not in _SUFFIXES:
        raise UnreadableError(f"unknown type of file. Known types: {', '.join(sorted(_SUFFIXES))}")
    return _text_blocks(read_text(path, encoding, has_sidecar=True), suffix)


def _text_blocks(text: str, suffix: str) -> Iterable[Cell | Table]:
    if not text.strip():
        raise UnreadableError("the file is empty")
    if is_garbled(text):
        raise UnreadableError(
            "the text is garbled, most likely by a PDF font with no character map or by a wrong encoding. "
            "Run OCR on the original, or convert it again"
        )
    if suffix in _JSON or _JSON_START.match(text):
        return read_json(text)
    if suffix in _HTML or (suffix in _DELIMITED and _WEB_PAGE.match(text)):
        return read_html(text)
    if suffix in _DELIMITED or is_delimited(text):
        return read_delimited(text)
    return read_lines(text)
