"""Decide what an entry says: the figure as printed, a repair that other evidence proves, or nothing."""

from typing import NamedTuple

from pipeline.extract.ocr.evidence import distance, twin_allows, twin_confirms
from pipeline.extract.ocr.figures import Figure, Reading
from pipeline.extract.ocr.placement import Placed
from pipeline.records import Twin, Value

CLEAR_LEAD = 2  # the best of several readings must be this many times nearer to what is expected than the next


class Expected(NamedTuple):
    amount: float
    source: str
    exact: bool


class Settled(NamedTuple):
    value: Value | None
    doubt: str | None = None  # why it is lost, or less than proved


def settle(placed: Placed, expected: Expected | None) -> Settled:
    column, (figure, twin) = placed
    if not figure:
        return Settled(None, f"only its twin {twin and twin.text} is printed")
    readings = _supported(figure, placed, expected)
    if not readings:
        return Settled(None, f'"{figure.text}" is illegible and nothing else proves a reading of it')
    if len(readings) == 1:
        return Settled(_value(readings[0], figure, placed, expected))
    choices = " or ".join(f"{reading.number:g}" for reading in readings)
    doubt = f'"{figure.text}" may be {choices} {column.unit.name}, which all fit its twin'
    if expected:
        (near, best), (far, _), *_ = sorted((distance(_amount(r, placed), expected.amount), r) for r in readings)
        if near * CLEAR_LEAD < far:
            doubt += f"; {best.number:g} is taken as the nearest to {expected.source}"
            return Settled(_value(best, figure, placed, expected), None if expected.exact else doubt)
    return Settled(None, doubt)


def _supported(figure: Figure, placed: Placed, expected: Expected | None) -> list[Reading]:
    """A legible figure gives way only to a known confusion that its twin confirms."""
    column, twin = placed.column, placed.entry.twin
    repairs = [reading for reading in figure.repairs if twin_confirms(reading, twin, column)]
    if figure.legible:
        return [figure.legible, *repairs] if not repairs or twin_allows(figure.legible, twin, column) else repairs
    if repairs or not (expected and expected.exact):
        return repairs
    spelt = Reading(expected.amount / column.unit.scale, 0)
    proved = twin_confirms(spelt, twin, column) or any(reading.number == spelt.number for reading in figure.repairs)
    return [spelt] if proved else []


def _amount(reading: Reading, placed: Placed) -> float:
    return round(reading.number * placed.column.unit.scale, 9)


def _value(reading: Reading, figure: Figure, placed: Placed, expected: Expected | None) -> Value:
    column, twin = placed.column, placed.entry.twin
    value = Value(_amount(reading, placed), figure.text, figure.cell)
    witnesses = []
    if twin and (unit := column.twin_unit):
        if twin.legible:
            value = value._replace(twin=Twin(round(twin.legible.number * unit.scale, 9), twin.text, unit.name))
        if twin_confirms(reading, twin, column):
            witnesses.append(f"its twin {twin.text} {unit.name}")
    if reading == figure.legible:
        return value
    if expected and expected.exact and expected.amount == value.value:
        witnesses.append(expected.source)
    evidence = f'"{figure.text}" is {reading.number:g} {column.unit.name} by {" and ".join(witnesses)}'
    return value._replace(how="repaired", evidence=evidence)
