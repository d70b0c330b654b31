"""Coordinates: from a PDF's own, which run up from the bottom, to points from the top left corner."""

from typing import NamedTuple

from pipeline.document import Box, new_box


class Frame(NamedTuple):
    """A page's visible area, turned clockwise by a number of quarter turns."""

    area: tuple[float, float, float, float]  # left, bottom, right and top in the PDF's coordinates
    turns: int

    def point(self, x: float, y: float) -> tuple[float, float]:
        left, bottom, right, top = self.area
        if self.turns % 2:
            return (y - bottom, x - left) if self.turns == 1 else (top - y, right - x)
        return (right - x, y - bottom) if self.turns else (x - left, top - y)

    def box(self, x0: float, y0: float, x1: float, y1: float) -> Box:
        (left, top), (right, bottom) = self.point(x0, y0), self.point(x1, y1)
        if left > right:
            left, right = right, left
        return new_box((left, top, right, bottom) if top < bottom else (left, bottom, right, top))

    def moved(self, box: Box, to: "Frame") -> Box:
        """A box of this frame as it lies in another frame of the same page."""
        left, bottom, right, top = self.area
        return to.box(*(
            (left + box.left, top - box.top, left + box.right, top - box.bottom),
            (left + box.top, bottom + box.left, left + box.bottom, bottom + box.right),
            (right - box.left, bottom + box.top, right - box.right, bottom + box.bottom),
            (right - box.top, top - box.left, right - box.bottom, top - box.right),
        )[self.turns])  # fmt: skip
