"""The data dictionary, as Markdown from the registry."""

import sys
from collections.abc import Iterable, Sequence

from schemas import registry
from schemas.registry import Field, TableSpec

COMMAND = ".venv/bin/python -m pipeline.publish.dictionary > docs/data-dictionary.md"
INTRODUCTION = f"""\
# Data dictionary

Every table and view of the database; the [exports](exports.md) have the same names and columns. A number's unit ends
its column's name. A column in **bold** is never null. [Families](#part-families), [traits](#part-traits) and
[quantities](#part-quantities) are listed once, at the end.

This page is generated from the registry in `schemas/`. After changing that, run
`{COMMAND}`."""


def dictionary() -> str:
    tables = registry.tables().values()
    families = [
        (f"`{family.name}`", family.description, _names(family.expects)) for family in registry.families().values()
    ]
    blocks = [
        INTRODUCTION,
        _grid(("Table", "Holds"), [(f"[`{table.name}`](#{table.name})", table.description) for table in tables]),
        *(block for table in tables for block in _section(table)),
        "## Part families",
        _grid(("Family", "Meaning", "Every part should have"), families),
        "## Part traits",
        "Null where the trait does not apply to the family, or the catalog does not say.",
        _columns(registry.traits().values()),
        "## Part quantities",
        _columns(registry.quantities().values()),
    ]
    return "\n\n".join(blocks) + "\n"


def _section(table: TableSpec) -> list[str]:
    """Traits and quantities are named, not explained again."""
    heading = f"## {table.name}"
    facts = [f"{table.description}."]
    if table.key:
        facts.append(f"Key: {_names(table.key)}.")
    facts += [f"{_names(link.columns)} refers to [`{link.table}`](#{link.table})." for link in table.references]
    if table.name in registry.families():
        facts.append(f"Columns, as in [`parts`](#parts): {_names(column.name for column in table.columns)}.")
        return [heading, " ".join(facts)]
    own = list(table.columns)
    for title, group in {"traits": registry.traits(), "quantities": registry.quantities()}.items():
        if set(group.values()) <= set(own):
            own = [column for column in own if column.name not in group]
            facts.append(f"It also has a column for each of the [{title}](#part-{title}).")
    return [heading, " ".join(facts), _columns(own)]


def _columns(columns: Iterable[Field]) -> str:
    return _grid(("Column", "Type", "Unit", "Meaning"), map(_column, columns))


def _column(column: Field) -> tuple[str, ...]:
    name = f"**`{column.name}`**" if column.required else f"`{column.name}`"
    meaning = f"{column.description}. One of {_names(column.values)}" if column.values else column.description
    return name, column.type, column.unit or "", meaning


def _names(names: Iterable[str]) -> str:
    return ", ".join(f"`{name}`" for name in names)


def _grid(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join("| " + " | ".join(cell.replace("|", r"\|") for cell in line) + " |" for line in lines)


if __name__ == "__main__":
    sys.stdout.buffer.write(dictionary().encode())
