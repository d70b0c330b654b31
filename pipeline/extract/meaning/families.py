"""Each row's family, from the designation that its sizes bear out, the sidecar, the title and the other rows."""

from collections import Counter
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from pipeline.extract.cells import without_ornaments
from pipeline.extract.meaning.figures import Figures
from pipeline.extract.meaning.identity import Identity
from pipeline.extract.meaning.titles import family_named
from schemas import registry
from schemas.bearings.designations import sure_family
from schemas.bearings.designations.decoded import ACCESSORY, HOUSED_UNIT, OTHER

NOT_HELD = {
    ACCESSORY: "they are accessories, such as sleeves or angle rings",
    HOUSED_UNIT: "they are housed units, and the dataset holds only their inserts",
    OTHER: "it is of a kind of bearing that the dataset does not hold",
}
# These are often numbered after the plain bearing of the same size, with digits or letters of the maker's before it.
BORROW_NUMBERS = {"insert_ball", "roller_follower", "cam_follower", OTHER, HOUSED_UNIT}
PARTS_OF_BEARINGS = {"inner_ring", "thrust_washer"}  # the words stand near the tables of whole bearings too
UNIFORM_SHARE = 0.9


class Told(NamedTuple):
    """What is said of a table's family outside its rows."""

    sidecar: str | None = None
    title: str | None = None  # on its page, or since the last table
    earlier: str | None = None

    @property
    def nearest(self) -> str | None:
        return self.sidecar or self.title or self.earlier


class RowFamily(NamedTuple):
    family: str | None
    evidence: str | None = None  # none where a title or the sidecar says it


def family_column(figures: Figures) -> int | None:
    """The column that names each row's family."""
    columns = (at for at in range(figures.width) if at not in figures.numeric)
    return next(
        (at for at in columns if 2 * sum(bool(named_family(text)) for text in figures.texts[at]) > figures.count), None
    )


@lru_cache(maxsize=4096)
def named_family(text: str) -> str | None:
    """Such a column often leaves out the word "bearing"."""
    if sure_family(without_ornaments(text)):
        return None  # a designation is a witness of its own
    return text if text in registry.families() else family_named([f"{text} bearing", text])


def uniform_family(identities: Iterable[Identity | None]) -> str | None:
    """The family of a table whose known designations are nearly all of one."""
    listed = list(identities)
    families = Counter(each.decoded.family for each in listed if each and (each.confirmed or each.decoded.sure))
    for accessory in NOT_HELD:
        del families[accessory]
    family, count = families.most_common(1)[0] if families else (None, 0)
    return family if count >= max(UNIFORM_SHARE * families.total(), len(listed) / 3, 2) else None


def family_of_row(identity: Identity | None, named: str | None, told: Told, uniform: str | None) -> RowFamily:
    """`named` is what a column of the row says."""
    said = told.sidecar or named or told.title
    if identity and identity.confirmed:
        decoded = identity.decoded
        # Only ISO's own numbers, and the whole of GOST's three sizes, outweigh a word for this very table.
        is_exact = decoded.outer is not None and (
            decoded.sure or (identity.agreeing == 3 and not decoded.foreign and said not in BORROW_NUMBERS)
        )
        is_own_number = decoded.system != "spelled" and not decoded.foreign
        is_unopposed = (
            not said and uniform in (None, decoded.family) and (is_own_number or told.earlier in (None, decoded.family))
        )
        is_mere_part = identity.agreeing > 1 and not told.sidecar and said in PARTS_OF_BEARINGS
        if is_exact or is_unopposed or is_mere_part or (decoded.sure and not told.sidecar):
            why = f"the designations are of that family{', and its sizes' * (identity.agreeing > 1)}"
            return RowFamily(decoded.family, None if said == decoded.family else why)
    if told.sidecar or named:
        return RowFamily(told.sidecar or named)
    if identity and identity.decoded.sure and not (identity.contradicted and (told.title or uniform)):
        return RowFamily(
            identity.decoded.family, None if said == identity.decoded.family else "the designations are of that family"
        )
    if uniform and not (told.title and told.title in BORROW_NUMBERS):
        return RowFamily(uniform, None if said == uniform else "the table's other designations are of that family")
    return RowFamily(told.title or told.earlier)
