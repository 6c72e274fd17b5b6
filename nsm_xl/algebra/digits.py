"""Numbers to so many significant digits."""

from __future__ import annotations

import math


def figure(value: float, digits: int = 4) -> tuple[str, int]:
    """A number to some significant digits: its mantissa, and a power of a thousand if it is too long without one."""
    if value and not 1e-4 <= abs(value) < 1e6:
        power = 3 * math.floor(math.log10(abs(value)) / 3)
        return figure(value / 10.0**power, digits + 1)[0], power
    places = max(digits - 1 - math.floor(math.log10(abs(value))), 0) if value else 0
    text = f"{value * (1 + 1e-12):.{places}f}"  # a half is rounded up, as by hand
    return text.rstrip("0").rstrip(".") if "." in text else text, 0


def plain(value: float, digits: int = 5) -> str:
    mantissa, power = figure(value, digits)
    return f"{value:.{digits}g}" if power else mantissa
