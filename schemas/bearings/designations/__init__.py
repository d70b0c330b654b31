"""The one grammar of designations. Its knowledge is in the TOML files here, each pattern with examples.

numbered  ISO numbers: prefix, series, bore code, suffixes
gost      GOST numbers
spelled   series whose digits are sizes, as among needle bearings, and those whose digits say nothing
suffixes  what stands after the number; `traits` adds what holds for a series or a maker
forms     series whose whole form is known, by which misread designations are spelt again
customs   ways to encode sizes that belong to no series, and count where most of a series follows one
"""

from functools import lru_cache

from schemas.bearings.designations import forms, gost, numbered, spelled
from schemas.bearings.designations.decoded import Decoded, spelling

__all__ = ["NAMES_REMEMBERED", "Decoded", "decode", "standard_readings", "sure_family"]

NAMES_REMEMBERED = 2**18  # several steps go through a whole list in turn, so a shorter memory would serve none


@lru_cache(maxsize=NAMES_REMEMBERED)
def decode(designation: str) -> tuple[Decoded, ...]:
    """Every way to read it, the likeliest first. The systems collide, so only the sizes can decide."""
    text = spelling(designation)
    if respelt := forms.respell(text):
        return (respelt[1],)
    found = [*spelled.decode(text), *numbered.decode(text)]
    return (*([each for each in found if each.sure] or found), *gost.decode(text))


def standard_readings(designation: str, family: str) -> list[Decoded]:
    """As an ISO or GOST number of this family. Names of other kinds are ruled out first, being slow to read."""
    text = spelling(designation)
    if all(each.family != family for system in (numbered, gost) for each in system.decode(text)):
        return []
    return [each for each in decode(designation) if each.family == family and each.system != "spelled"]


@lru_cache(maxsize=65536)
def sure_family(designation: str) -> str | None:
    """The family that the designation proves with no sizes to go by."""
    families = {each.family for each in decode(designation) if each.sure}
    return families.pop() if len(families) == 1 else None
