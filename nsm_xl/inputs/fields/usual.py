"""What engineers call the parts of a member, and what they say of them, in tables of their own."""

from __future__ import annotations

import itertools

BEAM = "beam, web, section"
STEEL = "steel, reinforcement, rebar"
TENSION_BARS = (
    "bars, bar, rebar, reinforcement, main bars, main bar, main steel, tension bars, tension bar, tension steel, "
    "tension reinforcement, bottom bars, bottom bar, bottom steel, bottom reinforcement, btm bars, bot bars"
)
TOP_BARS = "top bars, top bar, top steel, top reinforcement, compression bars, compression steel"
LINKS = "links, link, shear links, stirrups, stirrup, shear reinforcement"
NSM = "NSM, FRP, CFRP, NSM bars, NSM bar, FRP bars, FRP bar"
STRIPS, GROOVES = "strip, strips", "groove, grooves"
LOADS, POINTS, MOMENTS = "load, loads", "point load, point loads, point", "moment, moments"

COUNT, SIZE, SPACING = "no, nr, n, number, count, qty", "dia, diameter, size, Ø, d", "spacing, centres, pitch"
YIELD, MODULUS = "fy, fyk, grade, yield, yield strength", "E, modulus"


def of(parts: str, words: str) -> str:
    """Each way to say one of some words of one of some parts: "Link spacing", "No. of bars"."""
    pairs = itertools.product(parts.split(", "), words.split(", "))
    return ", ".join(f"{part} {word}, {word} {part}, {word} of {part}" for part, word in pairs)
