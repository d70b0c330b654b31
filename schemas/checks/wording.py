"""How messages write numbers."""

import numpy as np

from schemas.registry import quantities


def figure(number: float, digits: int = 7) -> str:
    return np.format_float_positional(number, precision=digits, fractional=False, trim="-")


def amount(quantity: str, number: float, digits: int = 7) -> str:
    return f"{figure(number, digits)} {quantities()[quantity].unit or ''}".strip()


def about(quantity: str, number: float) -> str:
    return f"about {amount(quantity, number, 3)}"
