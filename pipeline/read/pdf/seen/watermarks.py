"""Level words that are stamped across other text. Slanting ones never become runs."""

import re
from collections import defaultdict
from functools import cache

from pipeline.document import Box
from pipeline.read.pdf.glyphs import DESCENT, Run
from pipeline.read.pdf.painting import Colour
from pipeline.read.pdf.seen.left_out import take_out
from pipeline.read.pdf.seen.places import Places

_PALE = 0.4, 0.97  # lightness on paper, from 0 to 1; white is left to headings on a dark ground
_LARGE = 2  # times the size of the text under it, from which a watermark need not be paler
_LARGER = 1.3  # times that size, from which a pale one may be a number, such as a year
_FEWEST_LETTERS = 4
_STAMPED_SHARE = 0.2  # of the characters in a style, that must lie in runs over other text
_LETTER, _DIGIT = re.compile(r"[^\W\d_]"), re.compile(r"\d")
_NUMBER = re.compile(r"[\d., ]+")


def drop_watermarks(runs: list[Run]) -> list[Run]:
    """A watermark has a colour and a size of its own, and is printed over the page's figures."""
    styles: dict[tuple[Colour, int, int], list[Run]] = defaultdict(list)
    for run in runs:
        styles[run.source.colour, round(2 * run.em), run.turns].append(run)
    lost, usual = [], max(styles.values(), key=len)[0].em if runs else 0
    darkest = min((_lightness(colour) for colour, _, _ in styles), default=0)
    for (colour, _, turns), own in styles.items():
        if _lightness(colour) == darkest and own[0].em < _LARGE * usual:
            continue  # the page's own text
        characters = "".join([glyph[2] for run in own for glyph in run.glyphs])
        is_pale = _PALE[0] < _lightness(colour) < _PALE[1]
        is_worded = len(_LETTER.findall(characters)) >= max(_FEWEST_LETTERS, len(_DIGIT.findall(characters)))
        if not (is_worded or (is_pale and own[0].em > _LARGER * usual)):
            continue
        top, bottom = min(run.baseline - 2 * run.em for run in own), max(run.baseline + 2 * run.em for run in own)
        others = [run for run in runs if top < run.baseline < bottom and run.turns == turns and run.glyphs]
        others = [
            run for run in others if _lightness(run.source.colour) < _lightness(colour) or run.em < own[0].em / _LARGE
        ]
        if not others:
            continue
        places = Places((_core(run), run) for run in others)
        stamped = [run for run in own if _overprints(run, places) or (is_pale and _is_between_rows(run, places))]
        if sum(len(run.glyphs) for run in stamped) > _STAMPED_SHARE * len(characters):
            lost += [each for run in own for each in take_out(run, [True] * len(run.glyphs))]
    return lost


@cache
def _lightness(colour: Colour) -> float:
    *channels, opacity = colour
    return 1 - (1 - sum(channels) / 765) * opacity / 255


def _core(run: Run) -> Box:
    """Without the room for accents and tails, which close lines share."""
    left, top, right, _ = run.box
    return Box(left, top + DESCENT * run.em, right, run.baseline)


def _overprints(run: Run, places: Places[Run]) -> bool:
    """Whether it lies over figures, and not just over its own shadow or a word that it corrects."""
    spans = [(left, right) for left, right, text in run.glyphs if text != " "]
    return any(
        text.isdigit() and any(start < (left + right) / 2 < end for start, end in spans)
        for _, other in places.over(_core(run))
        if other.text != run.text
        for left, right, text in other.glyphs
    )


def _is_between_rows(run: Run, places: Places[Run]) -> bool:
    """Whether it is squeezed in among numbers, on no line of theirs and with no room for one of its own."""
    left, top, right, bottom = run.box
    room = Box(left, top - DESCENT * run.em, right, bottom + DESCENT * run.em)
    numbers = [other for _, other in places.over(room) if _NUMBER.fullmatch(other.text)]
    return len(set(numbers)) > 1
