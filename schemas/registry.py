"""The field registry: every table, column, quantity and family, defined once in the TOML files beside this module.

It gives the pandera columns, the DDL and comments, the data package and the data dictionary.
"""

import fnmatch
import re
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any, Literal

from schemas.datafiles import read_toml

Severity = Literal["info", "warning", "error"]

FOLDER = Path(__file__).parent
# A name's last word is its unit.
UNITS = {
    "mm": "mm", "um": "µm", "n": "N", "g": "g", "rpm": "rpm", "nm": "N·m", "h": "h",
    "c": "°C", "hrc": "HRC", "pct": "%", "deg": "°", "pt": "pt",
}  # fmt: skip
# Nothing is computed from these tables, and `iso_limits` has the right figures, so a fault in them needs no action.
COPIES_OF_ISO = ("printed_limits", "printed_it_grades")


@dataclass(frozen=True)
class Field:
    name: str
    description: str
    type: Literal["number", "integer", "text", "boolean"] = "number"
    required: bool = False
    values: tuple[str, ...] = ()
    range: tuple[float, float] | None = None

    @property
    def unit(self) -> str | None:
        stem, _, suffix = self.name.rpartition("_")
        return UNITS.get(suffix) if stem and self.type in ("number", "integer") else None


@dataclass(frozen=True)
class Reference:
    columns: tuple[str, ...]
    table: str  # the columns match that table's key, in order


@dataclass(frozen=True)
class TableSpec:
    name: str
    description: str
    columns: tuple[Field, ...]
    key: tuple[str, ...] = ()
    references: tuple[Reference, ...] = ()
    derived: bool = False  # made by SQL from the loaded tables
    exported_from: str | None = None  # what its files are written from, where it is too long itself
    in_key_order: bool = False  # a view that sorts its parts before it multiplies them, and so spares the export's sort


@dataclass(frozen=True)
class Family:
    name: str
    description: str
    expects: tuple[str, ...]  # quantities that each of its parts has; one that is lost is worth a warning
    shows: tuple[str, ...]  # the further traits and quantities of its view, as patterns such as "shaft_*"
    rolling_element: Literal["ball", "roller"] | None = None


def _frozen(entry: dict[str, Any]) -> dict[str, Any]:
    return {key: tuple(value) if isinstance(value, list) else value for key, value in entry.items()}


def _fields(file: str) -> dict[str, Field]:
    return {name: Field(name, **_frozen(entry)) for name, entry in read_toml(FOLDER / file).items()}


@cache
def quantities() -> dict[str, Field]:
    return _fields("quantities.toml")


def quantities_of(kind: Literal["number", "text"]) -> list[str]:
    return [name for name, field in quantities().items() if field.type == kind]


@cache
def traits() -> dict[str, Field]:
    return _fields("traits.toml")


@cache
def families() -> dict[str, Family]:
    return {name: Family(name, **_frozen(entry)) for name, entry in read_toml(FOLDER / "families.toml").items()}


@cache
def _shared_fields() -> dict[str, Field]:
    return _fields("columns.toml") | traits() | quantities()


def _column(name: str, entry: dict[str, Any]) -> Field:
    """A column takes what it does not say itself from the shared field of the same name."""
    shared = _shared_fields().get(name)
    return Field(**{**(vars(shared) if shared else {"name": name}), **_frozen(entry)})


def _table(name: str, entry: dict[str, Any]) -> TableSpec:
    columns = [_column(column, fields) for column, fields in entry["columns"].items()]
    for group in entry.get("include", ()):
        columns += {"traits": traits, "quantities": quantities}[group]().values()
    references = tuple(Reference(**_frozen(reference)) for reference in entry.get("references", ()))
    plain = _frozen({key: value for key, value in entry.items() if key not in ("columns", "include", "references")})
    return TableSpec(name, columns=tuple(columns), references=references, **plain)


def _family_view(family: Family) -> TableSpec:
    patterns = ("series", "unit_system", "stainless", "mass_g", *family.expects, *family.shows)
    matches = re.compile("|".join(map(fnmatch.translate, patterns))).match
    shown = filter(matches, quantities() | traits())
    names = ("catalog", "maker", "designation", "part_key", "status", *shown, "line", "page")
    description = f"{family.description}: its rows of parts, with the columns that apply to it"
    columns = tuple(_shared_fields()[name] for name in names)
    return TableSpec(family.name, description, columns, ("catalog", "part_key"), derived=True)


@cache
def tables() -> dict[str, TableSpec]:
    """Every table and view of the database. Within a file, a table follows those it refers to; core.toml is first."""
    files = sorted((FOLDER / "tables").glob("*.toml"), key=lambda path: (path.stem != "core", path.stem))
    declared = {name: _table(name, entry) for path in files for name, entry in read_toml(path).items()}
    return declared | {name: _family_view(family) for name, family in families().items()}
