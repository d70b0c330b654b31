"""One way to read a designation."""

import re
from collections.abc import Mapping
from typing import Literal, NamedTuple

from schemas.keys import normalised

Traits = Mapping[str, str | bool | int | float]

# What a designation may name besides the families of the dataset.
ACCESSORY, HOUSED_UNIT, OTHER = "accessory", "housed_unit", "other"

UNPARTED = str.maketrans("", "", "- .")  # for a prefix, however it is parted
_LATIN = str.maketrans("АВЕКМНОРСТХ–‑‐", "ABEKMHOPCTX---")
_CLOSURE_GLUED = re.compile(r"(?<=\d{3})(?=2(?:Z|R[SZUD]|NS|NK))")


class Decoded(NamedTuple):
    family: str
    series: str
    system: Literal["iso", "gost", "spelled"]
    sure: bool  # the designation alone proves the family; otherwise the sizes must
    suffix: str
    traits: Traits
    bore: float | None = None  # for a cam follower, the stud
    outer: float | None = None
    width: float | None = None
    foreign: bool = False  # its prefix is not known, and may stand for another family of the same sizes

    @property
    def sizes(self) -> tuple[float | None, float | None, float | None]:
        return self.bore, self.outer, self.width

    @property
    def slack_mm(self) -> float:
        """A spelled size is rounded to whole millimetres. A standard one is exact, but for a trip through inches."""
        return 0.55 if self.system == "spelled" else 0.03


def spelling(designation: str) -> str:
    """Capitals, with Latin letters for their Cyrillic twins. Single spaces stay, as they end the number in 6204 2RS."""
    text = normalised(designation)
    return " ".join((text if text.isascii() else text.translate(_LATIN)).split())


def glued_closure(text: str) -> str | None:
    """62042RS as 6204 2RS, where the text can be read so."""
    return parted if (parted := _CLOSURE_GLUED.sub(" ", text, 1)) != text else None
