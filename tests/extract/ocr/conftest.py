import pytest

from pipeline.extract.ocr import read_ocr_parts
from pipeline.read import read


@pytest.fixture
def read_ocr(tmp_path):
    """Saves the text as a source and reads its OCR part tables."""

    def read_ocr(text):
        source = tmp_path / "scan.txt"
        source.write_text(text, encoding="utf-8")
        return read_ocr_parts(read(source))

    return read_ocr
