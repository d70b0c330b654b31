"""The contents of vocabulary.toml, typed."""

import re
import tomllib
from pathlib import Path
from typing import NamedTuple


class Unit(NamedTuple):
    name: str
    kind: str
    scale: float
    twin: bool = False


class Heading(NamedTuple):
    quantity: str
    heading: str
    optional: bool = False
    label: bool = False


class Placeholder(NamedTuple):
    digits: str
    quantity: str | None = None


_DATA = tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))

STROKES: frozenset[str] = frozenset(_DATA["strokes"])
CONFUSIONS: dict[str, list[str]] = _DATA["confusions"]
LOOK_ALIKES = str.maketrans(_DATA["look_alikes"])
UNITS = {name: Unit(name, **entry) for name, entry in _DATA["units"].items()}
HEADINGS = {entry["quantity"]: Heading(**entry) for entry in _DATA["columns"]}
DESIGNATION_HEADING = re.compile(_DATA["headings"]["designation"])
PIECES = re.compile(_DATA["headings"]["pieces"])
PLACEHOLDERS = {name: Placeholder(**entry) for name, entry in _DATA["placeholders"].items()}
FORMS: dict[str, dict[str, list[str]]] = _DATA["forms"]
