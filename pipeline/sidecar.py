"""The sidecar `<stem>.toml` beside a source: what the tables themselves do not say."""

import re
import tomllib
from difflib import get_close_matches
from fnmatch import fnmatchcase
from pathlib import Path
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BaseModel, ConfigDict, Field, ValidationError, model_validator

from pipeline import vocabulary
from pipeline.errors import UserError
from pipeline.read.decode import read_text
from schemas import registry
from schemas.keys import part_key

FORMAT_VERSION = 1


def _known(name: str, kind: str, names: list[str]) -> str:
    """The name as we spell it, from any letter case, and with spaces or hyphens for its underscores."""
    for known in names:
        if known.lower() == re.sub(r"[ -]", "_", name.strip().lower()):
            return known
    near = get_close_matches(name.lower(), names, n=1)
    advice = f"did you mean '{near[0]}'?" if near else f"choose from {', '.join(names)}"
    raise ValueError(f"unknown {kind} '{name}'; {advice}")


FamilyName = Annotated[str, AfterValidator(lambda name: _known(name, "family", list(registry.families())))]
QuantityName = Annotated[
    str, AfterValidator(lambda name: _known(name, "quantity", ["designation", *registry.quantities()]))
]
UnitName = Annotated[str, AfterValidator(lambda name: _known(name, "unit", list(vocabulary.units())))]
Text = Annotated[str, Field(min_length=1)]
Number = Annotated[float, Field(strict=True, allow_inf_nan=False)]  # strict, or `true` would be 1
Percent = Annotated[Number, Field(ge=0, le=1000)]
Lubricant = Annotated[str, AfterValidator(lambda name: _known(name, "lubricant", ["oil", "grease"]))]


class _Section(BaseModel):
    model_config = ConfigDict(frozen=True, coerce_numbers_to_str=True)

    @model_validator(mode="before")
    @classmethod
    def _refuse_unknown_keys(cls, keys: Any) -> Any:
        if not isinstance(keys, dict):
            return keys
        known = {_known(key, "key", list(cls.model_fields)): value for key, value in keys.items()}
        if len(known) < len(keys):
            raise ValueError("a key is given twice, in different spellings")
        return known


class TableHint(_Section):
    """For the tables that have `containing` in a cell or in the text above them."""

    containing: Text
    family: FamilyName | None = None
    units: tuple[UnitName, ...] = ()
    columns: tuple[str, ...] = ()  # replaces the printed header
    ignore: Text | None = None  # why the table is to be left out


class SpeedNote(_Section):
    """What a footnote says of the limiting speeds of the parts that meet all of `families`, `parts` and `mark`."""

    families: tuple[FamilyName, ...] = ()
    parts: tuple[Text, ...] = ()
    mark: Text | None = None
    lubricant: Lubricant | None = None
    oil_percent: Percent | None = None
    grease_percent: Percent | None = None
    sealed_percent: Percent | None = None  # 0: the speeds do not apply to sealed parts


class Correction(_Section):
    """Replaces one printed value, or without `value` withdraws it."""

    parts: Annotated[tuple[Text, ...], Field(min_length=1)]
    quantity: QuantityName
    printed: Text
    value: Number | Text | None = None
    reason: Text

    @model_validator(mode="after")
    def _value_suits_quantity(self) -> Self:
        is_text = self.quantity == "designation" or registry.quantities()[self.quantity].type == "text"
        if isinstance(self.value, str) != is_text and (self.value is not None or self.quantity == "designation"):
            raise ValueError(f"the value of {self.quantity} must be {'text in quotes' if is_text else 'a number'}")
        return self


class Sidecar(_Section):
    format_version: Annotated[int, Field(ge=1)] = FORMAT_VERSION
    maker: str | None = None
    title: str | None = None
    edition: str | None = None
    encoding: str | None = None
    decimal: Literal[".", ","] | None = None
    family: FamilyName | None = None
    units: tuple[UnitName, ...] = ()  # for columns that print none
    crowned_track_percent: Percent | None = None  # of the listed track capacity, where that is for cylindrical rings
    table: tuple[TableHint, ...] = ()
    speed: tuple[SpeedNote, ...] = ()
    correction: tuple[Correction, ...] = ()


def is_among(designation: str, parts: tuple[str, ...]) -> bool:
    """A sidecar names parts by designation, in any case or spacing, with * for any text."""
    return any(fnmatchcase(part_key(designation), part_key(pattern)) for pattern in parts)


def load_sidecar(path: Path) -> Sidecar:
    """An empty sidecar if there is no such file."""
    if not path.exists():
        return Sidecar()
    try:
        keys = tomllib.loads(read_text(path))
    except (ValueError, RecursionError) as error:
        advice = 'Text stands in straight quotes, and a number has a decimal point: maker = "SKF", value = 12.5'
        raise UserError(f"{path}: not valid TOML: {error}. {advice}") from error
    version = keys.get("format_version")
    if isinstance(version, int) and version > FORMAT_VERSION:
        raise UserError(f"{path}: format_version {version} is newer than this bearingdb reads; upgrade bearingdb")
    try:
        return Sidecar.model_validate(keys)
    except ValidationError as error:
        raise UserError(f"{path}: {_first_problem(error)}") from error


def _first_problem(error: ValidationError) -> str:
    problem = error.errors()[0]
    where = " ".join(str(step + 1 if isinstance(step, int) else step) for step in problem["loc"])
    cause = problem["msg"].removeprefix("Value error, ")
    if problem["type"] == "tuple_type":
        cause = f"write [[{where}]], with two brackets" if isinstance(problem["input"], dict) else "must be a [list]"
    return f"{where}: {cause}" if where else cause
