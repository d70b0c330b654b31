"""Reads the marked tables of a document's first pages while the later ones still arrive. The result is the same."""

import numpy as np

from pipeline.document import Document
from pipeline.extract.marked_tables import MarkedTables, premises_of
from pipeline.sidecar import Sidecar


class ReadAhead:
    def __init__(self, sidecar: Sidecar) -> None:
        self._sidecar = sidecar
        self._marked: MarkedTables | None = None
        self._checked = 0  # blocks

    @np.errstate(all="ignore")  # as for all of extraction
    def read(self, start: Document) -> None:
        """`start` is the same document each time, which has grown. The longer it is, the more seldom it is checked."""
        if len(start.blocks) > 2 * self._checked:
            self._checked = len(start.blocks)
            self.marked_tables(start)
        if self._marked:
            self._marked.read_start()

    def marked_tables(self, document: Document) -> MarkedTables:
        """It starts anew if later pages have changed what was taken to hold for all."""
        premises = premises_of(document, self._sidecar)
        if not self._marked or self._marked.premises != premises:
            self._marked = MarkedTables(document, self._sidecar, premises)
        return self._marked
