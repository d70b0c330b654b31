"""Which columns name the row's own parts. Others hold stock numbers, cross-references or mating parts."""

from collections import Counter
from typing import NamedTuple, TypeVar

from pipeline.extract.cells import without_ornaments
from pipeline.extract.grids.grid import Grid
from pipeline.extract.meaning.designations import are_alike, are_variants, name_columns
from pipeline.extract.meaning.figures import Figures
from pipeline.extract.meaning.side_by_side import names_beside, start_of_second
from pipeline.extract.meaning.spelled_sizes import Spelled, spelled_by
from pipeline.extract.table import Column
from schemas.bearings.designations import decode, sure_family
from schemas.bearings.designations.decoded import ACCESSORY, HOUSED_UNIT, OTHER
from schemas.bearings.designations.suffixes import Affix, is_affix
from schemas.keys import part_key

MATES = {ACCESSORY, "inner_ring", "thrust_washer"}
COMPLETE = 0.9  # of the rows have a name of their own in a column that is no cross-reference
MOST = 0.7

T = TypeVar("T")


class Names(NamedTuple):
    own: list[int]  # the first is the main one; columns of suffixes and prefixes are among them
    links: list[int]
    witness: int | None  # the column whose designations spell the sizes, which may be a cross-reference
    texts: dict[int, list[str]]
    proof: Spelled | None
    left_out: list[int]  # bearings of the same rows, whose values may stand in other columns
    second_table: int | None  # the column at which a table beside the first one starts
    ringless: frozenset[int] = frozenset()  # own names of the row's bearing without its inner ring

    def of_rows(self, count: int) -> list[list[str]]:
        columns = [self.texts[at] for at in dict.fromkeys([*self.own, self.witness]) if at in self.texts]
        return [[column[row] for column in columns if column[row]] for row in range(count)]


def find_names(grid: Grid, figures: Figures, columns: list[Column], family: str | None) -> Names:
    possible = name_columns(figures, columns)
    proofs = {at: proof for at, names in possible.items() if (proof := spelled_by(figures, at, names, family))}
    headed = [at for at, column in enumerate(columns) if column.kind == "names"]
    families = {at: commonest([sure_family(name) for name in names if name]) for at, names in possible.items()}
    # A bare number is a designation only if its heading, its sizes or its grammar say so.
    vouched = {*proofs, *headed, *(at for at in possible if families[at] and not columns[at].heading.understood)}
    texts = {at: names for at, names in possible.items() if at not in figures.numeric or at in vouched}

    usable = [at for at in texts if columns[at].kind != "links" and not columns[at].optional]
    bearings = [at for at in usable if families[at] not in MATES]
    proofs = _own_proofs(proofs, texts, families, usable, family)
    if not bearings or (proofs.keys() & usable and not proofs.keys() & bearings):
        bearings = [at for at in usable if at not in bearings]  # it is a table of such parts
    ranked = sorted(proofs, key=lambda at: (at not in bearings, -proofs[at].agreeing * (1 + (at in headed)), at))
    proof = proofs[ranked[0]] if ranked else None
    main = _main_column(figures, texts, bearings, headed, proof)
    if main is None or _is_only_mentioned(main, texts, figures):
        return Names([], [], None, texts, None, [], None)

    own = [main]
    beside = names_beside(figures, main, possible if not grid.dumped else {}, proofs, proof)
    for at in sorted(bearings, key=lambda at: abs(at - main)):
        if at != main and at != beside and _is_own(grid, texts, own, at, headed, proofs):
            own.append(at)
    own += _affix_columns(figures, max(own) if headed else main, own, headed, families[main])

    others = [at for at in range(len(columns)) if at not in own]
    links = [at for at in others if columns[at].kind == "links" or families.get(at) in MATES]
    kin = [at for at in others if at in bearings and families[at] and families[at] == families[main]]
    kin = [at for at in kin if _are_other_bearings(texts[at], texts[main])]
    ringless = [at for at in kin if proof and _lack_inner_ring(texts[at], texts[main])]
    left_out = [at for at in kin if at not in ringless]
    second = None if beside is None else start_of_second(main, beside, proof)
    witness = proof.column if proof else None
    return Names(own + ringless, links, witness, texts, proof, left_out, second, frozenset(ringless))


def _own_proofs(
    proofs: dict[int, Spelled],
    texts: dict[int, list[str]],
    families: dict[int, str | None],
    usable: list[int],
    family: str | None,
) -> dict[int, Spelled]:
    """Without those that prove the sizes of a mating part, or that hold by chance."""
    bearings = [at for at in usable if families[at] not in MATES]
    if not bearings:
        return proofs
    first = bearings[0]
    if family not in (None, *MATES) and _are_fewer(texts, set(usable) - set(bearings), first):
        proofs = {at: proof for at, proof in proofs.items() if families[at] not in MATES}
    if first in proofs:
        return proofs
    # Variants of an unknown series may have a known one's letters by chance, as MF beside F does.
    unknown = [at for at in bearings if not families[at] and _system(texts[at]) == "spelled"]
    return {at: proof for at, proof in proofs.items() if not (at in unknown and are_variants(texts[first], texts[at]))}


def _are_other_bearings(names: list[str], main: list[str]) -> bool:
    """Not the same in another system of numbers, nor the few names of their series."""
    return _system(names) == _system(main) and 2 * len(set(names)) > len(set(main))


def _are_fewer(texts: dict[int, list[str]], mates: set[int], first: int) -> bool:
    """Whether the mates stand after the bearings, and in fewer rows. Their sizes are then not the row's."""
    return all(at > first and sum(map(bool, texts[at])) < sum(map(bool, texts[first])) for at in mates)


def _lack_inner_ring(names: list[str], main: list[str]) -> bool:
    """RNA 4905 is NA 4905 without that ring, and has its ratings and speeds."""
    same = [part_key(name) == f"R{part_key(other)}" for name, other in zip(names, main, strict=True) if name and other]
    return bool(same) and sum(same) > MOST * len(same)


def _is_only_mentioned(main: int, texts: dict[int, list[str]], figures: Figures) -> bool:
    """After the name of a housed unit or a clutch, a bearing's is that of its insert or mate, and not the row's."""

    def family(at: int) -> str | None:
        return commonest([each.family for name in texts[at] if name for each in decode(name)[:1]])

    def is_unit(at: int) -> bool:
        is_housing = family(at) != family(main) == "insert_ball" and main - at > 2
        return family(at) in (HOUSED_UNIT, OTHER) or (is_housing and are_variants(texts[main], texts[at]))

    return any(is_unit(at) for at in texts if at < main and at not in figures.numeric)


def commonest(items: list[T]) -> T | None:
    return Counter(items).most_common(1)[0][0] if items else None


def _system(names: list[str]) -> str | None:
    return commonest([each.system for name in names if name for each in decode(name)[:1]])


def _may_be_gost(names: list[str]) -> bool:
    """2205 and 7205 are numbers of both systems."""
    return bool(commonest([any(each.system == "gost" for each in decode(name)) for name in names if name]))


def _main_column(
    figures: Figures, texts: dict[int, list[str]], usable: list[int], headed: list[int], proof: Spelled | None
) -> int | None:
    def named_rows(at: int) -> int:
        return len(set(texts[at]) - {""})

    lettered = [at for at in usable if at not in figures.numeric]
    if proof is None:
        known = [at for at in usable if sum(bool(sure_family(name)) for name in texts[at]) > MOST * named_rows(at)]
        candidates = [at for at in headed if at in usable]
        candidates = [at for at in candidates if at in known] or candidates or known or lettered
        return max(candidates, key=lambda at: (named_rows(at) >= COMPLETE * figures.count, -at), default=None)
    if proof.column not in usable:
        return next((at for at in headed if at in usable), next(iter(lettered), None))
    # A maker's own names fill every row. The standard's numbers beside them have gaps and repeats.
    fewest = min(COMPLETE * figures.count, max(MOST * figures.count, named_rows(proof.column) / MOST))
    own = [at for at in lettered if named_rows(at) >= fewest and at != proof.column]
    others = [at for at in own if not are_variants(texts[proof.column], texts[at]) and (at in headed or not headed)]
    is_reference = named_rows(proof.column) < COMPLETE * figures.count and not (
        proof.column in headed and len(headed) == 1
    )
    return others[0] if others and is_reference else proof.column


def _is_own(
    grid: Grid, texts: dict[int, list[str]], own: list[int], at: int, headed: list[int], proofs: dict[int, Spelled]
) -> bool:
    if (
        at not in headed
        and not (_may_be_gost(texts[at]) or _may_be_gost(texts[own[0]]))
        and _share_rows(texts[own[0]], texts[at])
        and not are_alike(texts[own[0]], texts[at])
    ):
        return False
    if (at in headed) != grid.dumped and _is_aside(texts, own, at, proofs):
        return False
    if any(are_variants(texts[other], texts[at]) for other in own if _share_rows(texts[other], texts[at])):
        return not grid.dumped or at not in proofs or _system(texts[at]) == _system(texts[own[0]])
    if not any(_share_rows(texts[other], texts[at]) for other in own):
        return at in headed or are_variants(texts[own[0]], texts[at])
    if at in headed:  # beside designations that prove themselves, a number that proves nothing is a stock number
        return at in proofs or own[0] not in proofs or any(decode(name) for name in texts[at] if not name.isdigit())
    # A list may give each bearing in two systems. In a maker's catalog the second is a cross-reference.
    return at in proofs and own[0] in proofs and not grid.dumped and all(texts[at])


def _is_aside(texts: dict[int, list[str]], own: list[int], at: int, proofs: dict[int, Spelled]) -> bool:
    """A second spelling of the same names; or, apart from proved ones, the names of their cages or rings."""
    main = texts[own[0]]
    same = [part_key(name) == part_key(other) for name, other in zip(main, texts[at], strict=True) if name and other]
    if len(same) / 2 < sum(same) < len(same):
        return True
    is_apart = own[0] in proofs and all(abs(at - other) > 2 for other in own) and bool(same)
    is_cage = all(other == f"K {name}" for name, other in zip(main, texts[at], strict=True) if name and other)
    return is_apart and (is_cage or not (any(map(decode, texts[at])) and are_alike(main, texts[at])))


def _share_rows(names: list[str], others: list[str]) -> bool:
    return any(name and other for name, other in zip(names, others, strict=True))


def _affix_columns(figures: Figures, last: int, own: list[int], headed: list[int], family: str | None) -> list[int]:
    """6205 | ZZ | DDU, and NU 205 | NJ | N. Under a heading for designations, any short code may be part of one."""
    found = [at for at in headed if at not in own and _holds(figures, at, "code")]
    for at in range(last + 1, figures.width):
        if _holds(figures, at, "variant") or (family == "cylindrical_roller" and _holds(figures, at, "prefix")):
            found += [at] * (at not in found and bool(figures.filled[at].any()))
        elif at not in own:
            break
    before = own[0] - 1
    is_prefixed = before >= 0 and figures.filled[before].any() and _holds(figures, before, "prefix")
    return found + [before] * bool(is_prefixed and before not in found and figures.texts[own[0]][0][:1].isdigit())


def _holds(figures: Figures, at: int, kind: Affix) -> bool:
    texts = figures.filled_texts[at]
    return sum(is_affix(kind, without_ornaments(text)) for text in texts) >= MOST * len(texts)
