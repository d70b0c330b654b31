"""A field of dumped text -> its values. A space may part two cells, group thousands or stand inside a designation."""

import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise
from typing import Literal, NamedTuple

from pipeline.extract.cells import is_dash, is_thread, split_unit
from pipeline.numbers import DecimalMark, parse_fraction, parse_number
from schemas.bearings.designations import decode, sure_family
from schemas.bearings.designations.suffixes import is_affix, read_suffixes
from schemas.units import MM_PER_INCH

# A code is a few capitals, such as a cage's or a suffix on its own. `other` is a value of no use, such as a deviation.
Kind = Literal["number", "dash", "name", "code", "other", "word"]

_ORNAMENT = re.compile(
    r"""^[^\w(.,<>+±−–—―－-]+ | [*†‡※]+(?:\d\))*$  # marks of popular parts
      | (?<=[\dA-Z])(?:\d\))+$ | ^\(?\d\)$  # and of footnotes""",
    re.VERBOSE,
)
_DOTTED = re.compile(r"[*. ]*(?=.*[A-Z])([\dA-Z/-]+?(?:\.[\dA-Z/-]+?)*)\.?(?:\d\))?\.?")
_BLANK_DOT = re.compile(r"^[A-Z]*\.|\.$")
_OUTER_DOT = re.compile(r"(?<!\S)\.(?=\s|$|\w*[-A-Z])|(?<=\d[A-Z])\.(?!\S)")
_NARROW = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}  # the full-width forms of Japanese type
_IN_INCHES = re.compile(r"(?:(?<=\.\d\d)|(?<=\.\d{3})) ?\((?:[^)]{1,5}/\d\d?|\d\d?|-) ?\)")  # 6.350(1/4), in any font
_BRACKETED = re.compile(r"\(([\d.,]+)\)")
_CAPITALS = re.compile(r"[A-ZА-Я][A-ZА-Я.-]{0,6}")
_CODE = re.compile(r"[-/]?\d?[A-ZА-Я]{1,5}\d?[A-Z]?,?(?:[A-Z],?)*")
_NAME = re.compile(r"(?=.*\d)[\dA-ZА-Я][\dA-ZА-Яxх×./,+()-]*")
_SUFFIX = re.compile(r"(?:[-/]|\d?[A-ZА-Я])[\dA-ZА-Я./+-]*")
_OTHER = re.compile(r"[-+±−–－<>≈~]? ?[\d.,/°˚\"'-]+")
_GROUP = re.compile(r"\d{3}(?:[.,]\d+)?")
_GROUPED_DECIMALS = re.compile(r"0[.,]000 \d{1,3}")
_LEADING_GROUP = re.compile(r"[1-9]\d{0,2}(?: \d{3})*")


class Value(NamedTuple):
    text: str
    kind: Kind
    number: float | None = None
    after_space: bool = False  # only a space parts it from the value before it


class Numerals(NamedTuple):
    """How a document writes its numbers."""

    decimal: DecimalMark | None
    spaced_thousands: bool
    three_figures: bool = False  # large numbers have no more, so that 75 110 is two


def number_value(text: str, numerals: Numerals, after_space: bool = False) -> Value | None:
    number = parse_number(text, numerals.decimal or ".")
    return Value(text, "number", number, after_space) if number is not None and text[0] not in "+-" else None


@lru_cache(maxsize=65536)
def values_of(field: str, numerals: Numerals) -> tuple[Value, ...]:
    field = _IN_INCHES.sub("", _without_dotted_blanks(field.translate(_NARROW)))
    words = [word for each in field.split() if (word := _BRACKETED.sub(r"\1", _ORNAMENT.sub("", each)))]
    whole = " ".join(words)
    if not words:
        return ()
    is_one = len(words) == 1 or (numerals.spaced_thousands and not numerals.three_figures)
    if is_one and (number := number_value(whole, numerals)):
        return (number,)
    if _GROUPED_DECIMALS.fullmatch(whole):
        return (Value(whole, "number", float(whole.replace(" ", "").replace(",", "."))),)
    if len(words) == 2 and _CAPITALS.fullmatch(words[0]) and words[1][0].isalpha() and decode(words[1]):
        return (Value(whole, "name"),)  # a name is whole or it is no part: C B7200CTA is not B7200CTA
    if is_thread(whole) and not whole.isdigit():
        return (Value(whole, "other"),)
    values: list[Value] = []
    at = 0
    while at < len(words):
        end, kind = _extent(words, at, numerals)
        text = " ".join(words[at:end])
        amount = parse_fraction(text) or parse_number(split_unit(text)[0], numerals.decimal or ".")
        values.append(Value(text, kind, amount if kind == "number" else None, at > 0))
        at = end
    return tuple(_with_sizes_apart(_with_mixed_numbers(values)))


def _without_dotted_blanks(field: str) -> str:
    """A font may pass blanks off as dots: C.3036.K. Makers print some too, but not first, last or after a prefix."""
    name = _DOTTED.fullmatch(field) if _BLANK_DOT.search(field.lstrip("* ")) else None
    spaced = name[1].replace(".", " ") if name else ""
    return spaced if spaced and sure_family(spaced) else _OUTER_DOT.sub("", field)


def _with_sizes_apart(values: list[Value]) -> Iterator[Value]:
    """45 100 is no number beside a designation of that bore and outside diameter."""
    grouped = {value.text for value in values if value.kind == "number" and " " in value.text}
    readings = (each for value in values for each in decode(value.text) if each.outer) if grouped else ()
    sizes = {f"{first:g} {second:g}" for each in readings for first, second in pairwise(each.sizes) if first and second}
    for value in values:
        if value.text in sizes:
            yield from (Value(word, "number", float(word), True) for word in value.text.split())
        else:
            yield value


def _with_mixed_numbers(values: list[Value]) -> list[Value]:
    """1 and 1/8 are one number where the line has that size again, as a decimal or in millimetres."""
    joined = values[:1]
    for value in values[1:]:
        text = f"{joined[-1].text} {value.text}"
        inches = parse_fraction(text) if "/" in value.text else None
        sizes = (each.number / scale for each in values if each.number for scale in (1, MM_PER_INCH))
        if inches and any(abs(size - inches) < 0.002 for size in sizes):
            joined[-1] = joined[-1]._replace(text=text, number=inches)
        else:
            joined.append(value)
    return joined


def _extent(words: list[str], at: int, numerals: Numerals) -> tuple[int, Kind]:
    """Where the value that starts with this word ends, and what it is."""
    word, following = words[at], words[at + 1] if at + 1 < len(words) else ""
    if is_dash(word):
        return at + 1, "dash"
    if word in "<>≈" and following[:1].isdigit():
        return _with_unit(words, at + 2), "other"
    if word[0] == "M" and following in ("x", "×") and is_thread(" ".join(words[at : at + 3])):
        return at + 3, "other"
    if word.isdigit() and is_affix("infix", following) and words[at + 2 : at + 3] and words[at + 2][0].isdigit():
        return _name_end(words, at, at + 3), "name"
    if number_value(word, numerals):
        is_cone = "/" in following and following[0].isalpha() and decode(f"{word} {following}")
        if (
            word.isdigit()
            and len(word) > 2
            and (decode(word) or is_cone)
            and (end := _name_end(words, at, at + 1)) > at + 1
        ):
            return end, "name"
        return _with_unit(words, _number_end(words, at, numerals)), "number"
    if parse_fraction(word) and not any(each.outer and each.system == "iso" for each in decode(word)):  # 62/32
        return at + 1, "number"
    if _starts_name(words, at):
        return _name_end(words, at, at + 2), "name"
    if _CODE.fullmatch(word) and not decode(word):
        while words[at].endswith(",") and at + 1 < len(words) and _CODE.fullmatch(words[at + 1]):
            at += 1
        return at + 1, "code"
    if _NAME.fullmatch(word) and (decode(word) or not _OTHER.fullmatch(word) or re.fullmatch(r"\d+/[\d,.]+", word)):
        return _name_end(words, at, at + 1), "name"
    return at + 1, "other" if _OTHER.fullmatch(word) else "word"


def _number_end(words: list[str], at: int, numerals: Numerals) -> int:
    """Large numbers are printed to three figures, so 10 100 is one number and 85 150 are two."""
    end = at + 1
    if words[at].isdigit() and len(words) == 2 and parse_fraction(" ".join(words)):
        return 2
    while numerals.spaced_thousands and end < len(words) and could_group(" ".join(words[at:end]), words[end]):
        figures = "".join(words[at : end + 1]).rstrip("0")
        is_likely = len(figures) <= 3 and (len(words[at]) < 3 or words[end] == "000")
        if not (
            words[end].startswith("0")
            or is_likely
            or (end + 1 < len(words) and words[end + 1] == "000" and len(words[at]) == 1)
        ):
            break
        end += 1
    return end


def could_group(first: str, second: str) -> bool:
    return bool(_LEADING_GROUP.fullmatch(first) and _GROUP.fullmatch(second))


def _with_unit(words: list[str], end: int) -> int:
    return end + bool(end < len(words) and words[end].islower() and split_unit(f"1 {words[end]}")[1])


def _starts_name(words: list[str], at: int) -> bool:
    """Letters and then a number, as in NU 205, unless the number is a measure: XL 0,109 or J 82 g."""
    if not (_CAPITALS.fullmatch(words[at]) and at + 1 < len(words) and words[at + 1][0].isdigit()):
        return False
    if decode(f"{words[at]} {words[at + 1]}"):
        return True
    is_measure = re.fullmatch(r"\d+[.,]\d+", words[at + 1]) or _with_unit(words, at + 2) > at + 2
    return not is_measure and not is_affix("variant", words[at]) and not is_affix("variant", words[at + 1])


def _name_end(words: list[str], start: int, end: int) -> int:
    """A name runs on over its suffixes, up to the next name, number or list of closures."""
    while end < len(words):
        word, before = words[end], words[end - 1]
        is_size = before[-1] in "×xXх" and before[-2:-1].isdigit() and word[0].isdigit() and not before[0].isdigit()
        is_size = is_size or (before[-1] == "×" and word[0].isdigit()) or word[0] == "×"
        alone = start == 0 and end + 1 == len(words)  # the field holds nothing but this name
        ends_field = alone and (parse_fraction(word) or (word.isdigit() and before.isalpha()))
        completes = word.isdigit() and end == start + 1 and not decode(before) and sure_family(f"{before} {word}")
        if not (is_size or ends_field or completes or _is_cup(words[start:end], word)):
            if is_dash(word) or not _SUFFIX.fullmatch(word) or _OTHER.fullmatch(word):
                break
            is_prefix = len(word) > 1 and is_affix("prefix", word)  # NU 205 NJ NUP is three bearings
            if is_prefix or is_affix("apart", word) or _lists_closures(words[end:]) or _is_next_name(words, start, end):
                break
        end += 1
    return end


def _is_cup(name: list[str], word: str) -> bool:
    """The number after a cup's letters, which are its cone's: A 4059/A 4138."""
    return word.isdigit() and len(word) > 2 and name[-1].endswith(f"/{name[0]}")


def _lists_closures(words: list[str]) -> bool:
    """A bearing has one closure, so the ZZ of `6205 ZZ VV` is no part of the name."""
    return len(words) > 1 and all(is_affix("variant", word) and not is_affix("snap_ring", word) for word in words[:2])


def _is_next_name(words: list[str], start: int, at: int) -> bool:
    is_parted = words[at][-1].isdigit() and not decode(words[at]) and sure_family(" ".join(words[at : at + 2]))
    text = " ".join(words[at : at + 1 + bool(is_parted or _starts_name(words, at))])  # SL04 5052 is one name
    own = re.search(r"\d+", " ".join(words[start:at]))
    number = re.search(r"\d\d+|(?<= )\d", text)
    is_known = any(each.sure or each.system == "spelled" for each in decode(text))
    if is_known and (family := sure_family(" ".join(words[start:at]))) and family != decode(text)[0].family:
        is_known = not read_suffixes(words[at], family).all_known  # the K30 of 24038 K30 is no needle cage
    if words[start].isdigit() and len(words[at]) == 1 and not is_known:
        return False  # the X of 53322 X 53322 XU
    return bool(number and (is_known or words[at] == words[start] or (own and own[0] == number[0])))
