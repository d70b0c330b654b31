"""Text that leaves no ink: off the page, in the colour of its ground, covered, clipped or on a layer that is off.

Positions and colours only tell which text might be hidden. A picture of the page decides.
"""

from collections.abc import Iterator
from functools import cache

import pypdfium2
from pypdfium2 import raw

from pipeline.document import Box
from pipeline.read.pdf.frame import Frame
from pipeline.read.pdf.glyphs import ASCENT, DESCENT, SMALLEST_TYPE, Glyph, Run
from pipeline.read.pdf.painting import Area, Colour, Painting, Stroke
from pipeline.read.pdf.seen.ink import Camera, Ink
from pipeline.read.pdf.seen.left_out import take_out
from pipeline.read.pdf.seen.places import Places

_PAPER = (255, 255, 255, 255)
_SIMILAR = 48  # of 255: text this close to the colour of its ground is looked at
_WAIST = 0.2, 0.5  # ems over the baseline; every letter and digit has ink there, and no other line has
_SIDE = 0.15  # of a character's width, at each side, where a neighbour's ink may lie
_STROKE_REACH = 1.5  # points around the middle of a stroke in which it has ink, even if it is dashed
_MOST_PICTURES = 8  # each of texts that do not overlap


def drop_off_page(runs: list[Run], shown: Frame) -> list[Run]:
    left, bottom, right, top = shown.area
    lost: list[Run] = []
    for run in runs:
        width, height = (top - bottom, right - left) if run.turns % 2 else (right - left, top - bottom)
        is_level = 0 < run.baseline - _WAIST[1] * run.em < height
        if not (is_level and run.left > 0 and run.right < width):
            lost += take_out(run, [not (is_level and 0 < (x0 + x1) / 2 < width) for x0, x1, _ in run.glyphs])
    return lost


def drop_hidden(page: pypdfium2.PdfPage, painting: Painting, runs: list[Run], shown: Frame) -> list[Run]:
    areas = Places((shown.box(*area.corners), area) for area in painting.areas)
    lost: list[Run] = []
    doubtful: list[tuple[Box, Run]] = []
    for run in runs:
        if run.source.mode == raw.FPDF_TEXTRENDERMODE_INVISIBLE or run.em < SMALLEST_TYPE:
            lost += take_out(run, [True] * len(run.glyphs))
        elif run.glyphs and _may_be_hidden(run, box := _as_shown(run.box, run, shown), areas):
            doubtful.append((box, run))
    if not doubtful:
        return lost
    camera = Camera(page, (box for box, _ in doubtful))
    ground = camera.picture(text.handle for text in painting.texts.values())
    for group in _apart(doubtful):
        own = {run.source.order for run in group}
        ink = Ink(camera, ground, camera.picture(t.handle for t in painting.texts.values() if t.order not in own))
        for run in group:
            lost += take_out(run, _inkless(run, ink, shown))
    return lost


def painted_strokes(page: pypdfium2.PdfPage, painting: Painting, shown: Frame) -> list[Stroke]:
    """The rules of a hidden table must neither divide the one that is seen nor strike out its text."""
    middles = [shown.point((x0 + x1) / 2, (y0 + y1) / 2) for x0, y0, x1, y1 in (each.ends for each in painting.strokes)]
    boxes = [Box(x - _STROKE_REACH, y - _STROKE_REACH, x + _STROKE_REACH, y + _STROKE_REACH) for x, y in middles]
    camera, texts = Camera(page, boxes), [text.handle for text in painting.texts.values()]
    ink = Ink(camera, camera.picture(texts), camera.picture(texts + [stroke.handle for stroke in painting.strokes]))
    return [stroke for stroke, box in zip(painting.strokes, boxes, strict=True) if ink.is_in(box)]


def _as_shown(box: Box, run: Run, shown: Frame) -> Box:
    return box if run.turns == shown.turns else Frame(shown.area, run.turns).moved(box, shown)


def _may_be_hidden(run: Run, box: Box, areas: Places[Area]) -> bool:
    text = run.source
    if text.is_masked or text.mode != raw.FPDF_TEXTRENDERMODE_FILL:
        return True
    for _, area in areas.over(box):
        if area.order > text.order or area.colour is None or _is_similar(text.colour, area.colour):
            return True
    return _is_similar(text.colour, _PAPER)


@cache
def _is_similar(text: Colour, ground: Colour) -> bool:
    *colour, opacity = text
    return max(abs(one - other) for one, other in zip(colour, ground, strict=False)) * opacity / 255 < _SIMILAR


def _apart(runs: list[tuple[Box, Run]]) -> Iterator[list[Run]]:
    """Groups in which no text overlaps another, so that ink in its place can only be its own."""
    groups: list[Places[Run]] = []
    for box, run in runs:
        inset = DESCENT * run.em  # the boxes of close lines and of neighbouring letters touch
        core = Box(box.left + inset / 2, box.top + inset, box.right - inset / 2, box.bottom - inset)
        free = (group for group in groups if all(other.source is run.source for _, other in group.over(core)))
        if (group := next(free, None)) is None:
            groups += [Places()] if len(groups) < _MOST_PICTURES else []
            group = groups[-1]
        group.add(core, run)
    return (group.items for group in groups)


def _inkless(run: Run, ink: Ink, shown: Frame) -> list[bool]:
    def has_ink(glyph: Glyph) -> bool:
        left, right, text = glyph
        low, high = _WAIST if text.isalnum() else (-DESCENT, ASCENT)
        side = _SIDE * (right - left)
        box = Box(left + side, run.baseline - high * run.em, right - side, run.baseline - low * run.em)
        return ink.is_in(_as_shown(box, run, shown))

    found = [glyph[2] == " " or has_ink(glyph) for glyph in run.glyphs]
    letters = {seen for seen, glyph in zip(found, run.glyphs, strict=True) if glyph[2].isalnum()}
    # A faint point or accent shares the fate of the letters around it.
    return [False in letters] * len(found) if len(letters) == 1 else [not seen for seen in found]
