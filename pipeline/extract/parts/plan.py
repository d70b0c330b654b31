"""Which columns of a table give which quantity to a part of a given kind."""

from collections import defaultdict
from collections.abc import Callable
from functools import cache, lru_cache
from math import inf
from typing import NamedTuple

from pipeline.extract.headings import Heading
from pipeline.extract.meaning import rules
from pipeline.extract.meaning.rules import Facts
from pipeline.extract.table import Column, Name, PartTable
from schemas import registry

# A thrust bearing that cannot be taken apart is as large as its cage and its races together.
_ENVELOPE: dict[str, Callable[..., "Source"]] = {"bore_mm": min, "outer_diameter_mm": max}


class Source(NamedTuple):
    """A column that can give a quantity, and the one that repeats it in another unit."""

    column: int
    scale: float
    twin: tuple[int, float, str] | None
    rivals: tuple[int, ...]  # columns with the same meaning and unit
    is_text: bool
    marks: tuple[str, ...]  # of its heading


class Plan(NamedTuple):
    sources: dict[str, list[Source]]  # for each quantity, the best first
    excepted: dict[str, str]  # quantity -> the footnote mark that says that the row's value is not this part's
    extremes: dict[str, Callable[..., Source]]  # where not the first value counts, but the least or the greatest
    absent: frozenset[str]  # main quantities that no column gives


class _Use(NamedTuple):
    """All that a plan needs to know of a column."""

    heading: Heading
    gives_values: bool
    holds_own_names: bool
    serves: frozenset[int] | None


class Planner:
    def __init__(self, table: PartTable) -> None:
        self.table = table
        self.layout = _layout(
            tuple(
                _Use(each.heading, bool(each.quantities), each.kind == "names", each.serves) for each in table.columns
            )
        )
        self.plans: dict[tuple[Facts, int | None, tuple[str, ...]], Plan] = {}

    def plan(self, family: str, facts: Facts, name: Name) -> Plan:
        names = name.column if name.column in self.layout.served else None
        key = _relevant(facts, self.layout.told_apart), names, name.heading.marks
        if key not in self.plans:
            self.plans[key] = self.layout.plan(family, *key)
        return self.plans[key]

    def idle_columns(self) -> list[Column]:
        """A speed or mass that is headed as being for some variants may turn out to be for none of the parts."""
        served = {quantity for plan in self.plans.values() for quantity in plan.sources}
        return [
            column
            for column in self.table.columns
            if column.heading.codes and column.quantities and served.isdisjoint(column.quantities)
        ]


class _Layout:
    """The columns of a table. The tables of a chapter have the same, and share their plans."""

    def __init__(self, columns: tuple[_Use, ...]) -> None:
        self.columns, self.headings = columns, [column.heading for column in columns]
        self.told_apart = frozenset(name.partition("=")[0] for each in self.headings for name in each.traits)
        self.served = {names for column in columns for names in column.serves or ()}
        self.plan, self._source = cache(self._plan), cache(self._new_source)

    def _plan(self, family: str, facts: Facts, names: int | None, own_marks: tuple[str, ...]) -> Plan:
        sources = self._ranked_sources(family, facts, names)
        absent = frozenset(registry.families()[family].expects) - sources.keys()
        marks = {quantity: self._exception(own_marks, each[0]) for quantity, each in sources.items() if own_marks}
        excepted = {quantity: mark for quantity, mark in marks.items() if mark}
        extremes = _ENVELOPE if family == "needle_thrust" and "separable=false" in facts else {}
        for quantity in extremes.keys() & sources.keys():  # a nominal shaft size is no part of the bearing
            drawn = [source for source in sources[quantity] if self.headings[source.column].symbol]
            sources[quantity] = drawn or sources[quantity]
        return Plan(sources, excepted, extremes, absent)

    def _ranked_sources(self, family: str, facts: Facts, names: int | None) -> dict[str, list[Source]]:
        table = rules.table_facts(family, self.headings)
        ranked: dict[str, dict[tuple[int, float], list[int]]] = defaultdict(lambda: defaultdict(list))
        for index, column in enumerate(self.columns):
            if column.gives_values and (column.serves is None or names in column.serves):
                for quantity, rank in rules.ranked_quantities(column.heading, table, facts):
                    ranked[quantity][rank, _breadth(column)].append(index)
        sources = {
            quantity: [source for rank in sorted(ranks) if (source := self._source(quantity, tuple(ranks[rank])))]
            for quantity, ranks in ranked.items()
            if family != "thrust_washer" or quantity in (*rules.MAIN_SIZES, "mass_g")
        }
        return {quantity: each for quantity, each in sources.items() if each}

    def _new_source(self, quantity: str, indexes: tuple[int, ...]) -> Source | None:
        scales = {i: scale for i in indexes if (scale := rules.scale_for(self.headings[i], quantity)) is not None}
        units = {index: rules.unit_for(self.headings[index], quantity) for index in scales}
        metric = [index for index, unit in units.items() if unit is None or unit.metric] or list(units)
        if not metric:
            return None
        main = metric[0]
        twins = ((index, scales[index], unit.name) for index, unit in units.items() if unit and unit != units[main])
        rivals = tuple(index for index in units if index != main and units[index] == units[main])
        rivals = tuple(index for index in rivals if self.headings[main].marks or not self.headings[index].marks)
        is_text = registry.quantities()[quantity].type == "text"
        return Source(main, scales[main], next(twins, None), rivals, is_text, self.headings[main].marks)

    def _exception(self, own: tuple[str, ...], source: Source) -> str | None:
        """A footnote mark that ties a column of values to one of several columns of designations."""
        marks = set(own) & set(source.marks)
        lanes = [column.heading for column in self.columns if column.holds_own_names]
        return min((mark for mark in marks if any(mark not in lane.marks for lane in lanes)), default=None)


_layout = lru_cache(maxsize=256)(_Layout)


@lru_cache(maxsize=4096)
def _relevant(facts: Facts, told_apart: frozenset[str]) -> Facts:
    """Without the traits that no column depends on, so that most parts of a table share one plan."""
    idle = registry.traits().keys() - told_apart
    return frozenset(fact for fact in facts if fact in rules.facts_asked() or fact.partition("=")[0] not in idle)


def _breadth(column: _Use) -> float:
    """Of columns with one meaning, that for the fewest parts is the best."""
    if column.serves:
        return len(column.serves)
    return 0 if column.heading.traits or column.heading.codes else inf
