"""How the variants in a row's columns of designations differ, where that decides whose a value is."""

from pipeline.extract.cells import without_ornaments
from pipeline.extract.meaning.figures import Figures
from pipeline.extract.meaning.names import Names, commonest
from pipeline.extract.meaning.speeds import Variants
from schemas.bearings.designations.traits import describe


def closures(figures: Figures, names: Names, family: str) -> Variants:
    """A column that gives each row's bearing with another closure has speeds of its own, or none."""
    main = names.texts[names.own[0]]
    open_, shielded, sealed = {names.own[0]}, set[int](), {}
    for at in names.own[1:]:
        pairs = [
            (name, text)
            for name, text, filled in zip(main, figures.texts[at], figures.filled[at], strict=True)
            if name and filled
        ]
        whole = [text if at in names.texts else f"{name} {text}" for name, text in pairs[:5]]
        sealing = commonest([describe(without_ornaments(name), family)[1].get("sealing") for name in whole])
        is_alone = 2 * len(pairs) < figures.filled[at].sum()  # the row's speeds are then its own
        if sealing in (None, "open") or is_alone or all(name == text for name, text in pairs):
            open_.add(at)
        elif sealing == "contact" and not _same_closure(pairs, family):
            sealed[at] = figures.filled[at]
        else:
            (open_ if _same_closure(pairs, family) else shielded).add(at)
    return Variants(frozenset(open_), frozenset(shielded), sealed)


def _same_closure(pairs: list[tuple[str, str]], family: str) -> bool:
    """As in 6205-2RS and W 6205-2RS, or 22212-2RS and 22212-2RSK; but not 6205-2Z and 6205-Z."""
    own = [describe(name, family)[1].get("sealing") for name, _ in pairs[:5]]
    return commonest(own) not in (None, "open") and all(len(text) >= len(name) for name, text in pairs)


def stainless_variants(names: Names, family: str) -> set[int]:
    """Their ratings are lower than those that the row prints for plain steel."""
    stainless = {
        at
        for at in names.own
        if at in names.texts
        and commonest([bool(describe(name, family)[1].get("stainless")) for name in names.texts[at][:9] if name])
    }
    return stainless if len(stainless) < len(names.own) else set()
