"""The sidecar's [[table]] hints, and which tables they are for."""

from collections.abc import Iterable

from pipeline.extract.grids.grid import Grid
from pipeline.records import Finding
from pipeline.sidecar import Sidecar, TableHint

LINES_ABOVE = 12
NO_HINT = TableHint.model_construct()


class Hints:
    def __init__(self, sidecar: Sidecar) -> None:
        self.hints, self.unused = sidecar.table, list(sidecar.table)

    def of(self, grid: Grid, above: Iterable[str]) -> TableHint:
        """All that the sidecar says of this table; an earlier hint wins."""
        if not self.hints:
            return NO_HINT
        said: dict[str, object] = {}
        cells = (cell.text for row in grid.header + grid.body for cell in row if cell.text)
        text = " ".join([*list(above)[-LINES_ABOVE:], *cells]).casefold()
        for hint in reversed(self.hints):
            if hint.containing.casefold() in text:
                said |= hint.model_dump(exclude_defaults=True)
                self.unused = [other for other in self.unused if other is not hint]
        return TableHint.model_construct(None, **said)

    def findings(self) -> list[Finding]:
        message = "The sidecar's [[table]] hint has no effect: no table contains '{}'."
        return [Finding("hint_unused", "warning", message.format(hint.containing)) for hint in self.unused]
