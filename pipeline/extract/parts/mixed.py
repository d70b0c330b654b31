"""A list with no title may hold bearings of several families, as a dealer's or a workshop's does."""

from collections import defaultdict

from pipeline import vocabulary
from pipeline.document import Cell
from pipeline.extract.parts.cells import without_ornaments
from pipeline.extract.parts.model import Column
from pipeline.extract.parts.sections import Section
from pipeline.extract.parts.traits import family_named, family_of_designations
from schemas import registry
from schemas.keys import part_key


def rows_by_family(section: Section, columns: list[Column]) -> dict[str | None, Section]:
    """Empty unless the rows name their family, or their designations prove more than one."""
    names = next((at for at, column in enumerate(columns) if column.kind == "names"), None)
    kind = next((at for at in range(len(columns)) if _holds_families(section.body, at)), None)
    groups: dict[str | None, list[list[Cell]]] = defaultdict(list)
    for row in section.body:
        groups[_named(_text(row, kind)) or _proved(_text(row, names))].append(row)
    if kind is None and len(groups.keys() - {None}) < 2:
        return {}
    return {family: section._replace(body=rows) for family, rows in groups.items()}


def _text(row: list[Cell], at: int | None) -> str:
    return row[at].text if at is not None and at < len(row) else ""


def _holds_families(body: list[list[Cell]], at: int) -> bool:
    return 2 * sum(bool(_named(_text(row, at))) for row in body[:20]) > len(body[:20])


def _named(text: str) -> str | None:
    """Such a column often leaves out the word "bearing"."""
    return text if text in registry.families() else family_named([f"{text} bearing", text])


def _proved(text: str) -> str | None:
    name = without_ornaments(text)
    return "other" if vocabulary.other_series().match(part_key(name)) else family_of_designations([name])
