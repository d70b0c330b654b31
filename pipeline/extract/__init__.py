"""Located cells -> parts, technical tables and findings."""

from pipeline.document import Document
from pipeline.records import Extraction
from pipeline.sidecar import Sidecar


def extract(document: Document, sidecar: Sidecar) -> Extraction:
    return Extraction()
