"""A size that is printed once for a group of rows: at the group's top, or at its middle."""

from itertools import pairwise

from pipeline.extract.meaning.identity import identify, reading_as
from pipeline.extract.table import SIZE_QUANTITIES, Entry, PartTable, Row, Sizes
from schemas.bearings.designations import Decoded

SLACK_MM = 0.55  # a designation rounds the size that it spells


def fill_groups(table: PartTable) -> None:
    """A blank takes the size over or under it that its designation spells. In a dump it may also go by its place."""
    for size, quantities in enumerate(SIZE_QUANTITIES):
        column = table.column_of(*quantities)
        if column is None or len(printed := _printing_rows(table, column)) == len(table.rows):
            continue
        scale = table.columns[column].scale
        spelled = [_spelled(table, row, size) for row in table.rows]
        is_leading = (
            table.dumped and len(printed) < 0.9 * len(table.rows) and (size == 0 or column == _first_column(table))
        )
        sizes = [(table.rows[at].number(column) or 0) * scale for at in printed]
        by_place = _by_place(printed, spelled, sizes) if is_leading else {}
        above: list[int] = []
        for at, row in enumerate(table.rows):
            if len(above) < len(printed) and printed[len(above)] == at:
                above.append(at)
                continue
            if column in row.entries and row.entries[column].how != "carried":
                continue
            near = [table.rows[other].entries[column] for other in printed[max(0, len(above) - 1) : len(above) + 1]]
            if (told := spelled[at]) is not None and (entry := _spelling(near, told, scale)):
                if entry.number != row.number(column):
                    evidence = None if entry is near[0] and above else "the designation spells this size"
                    row.entries[column] = entry._replace(how="realigned" if evidence else "carried", evidence=evidence)
                    row.lost.pop(column, None)
            elif told is not None and size == 0 and (table.dumped or column in row.entries):
                row.entries.pop(column, None)  # the row above is of another group
                row.lost.pop(column, None)  # the designation gives it
            elif at in by_place and column not in row.lost:
                row.entries[column] = table.rows[by_place[at]].entries[column]._replace(how="carried")


def _printing_rows(table: PartTable, column: int) -> list[int]:
    entries = [row.entries.get(column) for row in table.rows]
    return [at for at, entry in enumerate(entries) if entry and entry.number is not None and entry.how != "carried"]


def _first_column(table: PartTable) -> int:
    return next(at for at, column in enumerate(table.columns) if column.kind == "number")


def _spelled(table: PartTable, row: Row, size: int) -> float | None:
    """Going by the row's other sizes, as this one may have run down from another group."""
    sizes = list(table.sizes(row))
    sizes[size] = None
    for name in row.own_names():
        reading = _reading(name.text, (sizes[0], sizes[1], sizes[2]), table.family)
        if reading and reading.sizes[size]:
            return reading.sizes[size]
    return None


def _reading(name: str, sizes: Sizes, family: str) -> Decoded | None:
    """With one size left out, the one other that a name spells must do for proof."""
    if reading := reading_as(name, sizes, family):
        return reading
    found = identify(name, sizes, family)
    is_borne = found and found.decoded.family == family and found.agreeing and not found.contradicted
    return found.decoded if found and is_borne else None


def _spelling(entries: list[Entry], size: float, scale: float) -> Entry | None:
    return next((entry for entry in entries if abs((entry.number or 0) * scale - size) <= SLACK_MM), None)


def _by_place(printed: list[int], spelled: list[float | None], sizes: list[float]) -> dict[int, int]:
    """For each row whose group is certain, the row that prints its size."""

    def fits(group: int, start: int, end: int) -> bool:
        return all(told is None or abs(told - sizes[group]) <= SLACK_MM for told in spelled[start:end])

    count = len(spelled)
    tops = list(pairwise([*printed, count]))
    if printed[:1] == [0] and sum(not fits(group, *rows) for group, rows in enumerate(tops)) <= len(tops) // 8:
        return {row: start for start, end in tops for row in range(start, end)}
    # At the middle, as many rows stand over the size as under it, or one more on either side.
    steps: list[set[tuple[int, int]]] = []
    starts = {0}
    for group, (at, following) in enumerate(tops):
        ends = {(start, 2 * at + 1 - start + more) for start in starts for more in (-1, 0, 1)}
        steps.append({(start, end) for start, end in ends if at < end <= following and fits(group, start, end)})
        starts = {end for _, end in steps[-1]}
    found: dict[int, int] = {}
    ends_wanted = {count}
    for at, options in zip(reversed(printed), reversed(steps), strict=True):
        options = {(start, end) for start, end in options if end in ends_wanted}
        if not options:
            return {}
        found |= dict.fromkeys(range(max(start for start, _ in options), min(end for _, end in options)), at)
        ends_wanted = {start for start, _ in options}
    return found
