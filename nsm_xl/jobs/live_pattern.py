"""Reads a row for a simulation: its beam, and the arrangement of the load that is raised on it."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from ..algebra.phrases import Phrase, Quantity, listing, mm
from ..inputs.assumptions import gather_assumptions
from ..inputs.beam_rules import needs
from ..inputs.beams import Reading, finish_beam, gather_beam
from ..inputs.cells import is_blank
from ..inputs.fields import ALL_FIELDS
from ..inputs.reader import Reader
from ..inputs.record import Record, scaled
from ..mechanics.beam import Beam
from ..mechanics.rotation.assumptions import Assumptions
from ..mechanics.rotation.pattern import Pattern, load_pattern

_POINTS = {"P1_live": "P1_at", "P2_live": "P2_at"}
LIVE_FIELDS = ("w_live", *(name for pair in _POINTS.items() for name in pair))
"""The design's fields that arrange a simulation's load."""


def _read_live_loads(reader: Reader) -> list[str]:
    """The names of the row's live loads. A `live_load` with no other says no more than `loading` does."""
    if reader.values.get("member_type") == "section":
        return []
    reader.read("w_live", *_POINTS)
    if not any(map(reader.values.get, ("w_live", *_POINTS))):
        return []
    reader.read("live_load", *(at for load, at in _POINTS.items() if reader.values.get(load)))
    reader.need({at: reader.values.get(load) for load, at in _POINTS.items()})
    return list(filter(reader.values.get, ("live_load", "w_live", *_POINTS)))


def _check_places(reader: Reader, beam: Beam, live: list[str]) -> None:
    for at in (_POINTS[load] for load in live if load in _POINTS):
        place = float(reader.values.get(at, 0.0))
        if beam.member_type == "cantilever" and place > beam.span:
            reader.refuse(at, "is past the cantilever's tip")
        elif beam.member_type == "simple" and place >= beam.span:
            reader.refuse(at, "must be less than the span")


def _described(reader: Reader, live: list[str]) -> str:
    def typed(name: str) -> Quantity:
        return Quantity(float(reader.values[name]), ALL_FIELDS[name].unit, form=".15g")

    loads = (
        Phrase(f"{name} ", typed(name), Phrase(" at ", typed(_POINTS[name])) if name in _POINTS else "")
        for name in live
    )
    return Phrase("The simulated load is the total of the row's live loads, raised in proportion: ", listing(loads))


def _pattern_notes(reader: Reader, beam: Beam, live: list[str]) -> Iterator[str]:
    def typed(name: str) -> bool:
        return name in reader.record and not is_blank(reader.record[name].cell)

    if live and live != ["w_live"]:
        yield _described(reader, live)
    elif live or (beam.loading == "uniform" and not typed("loading")):
        yield "The simulated load is uniform" + (", as w_live is" if live else "")
    elif beam.member_type == "cantilever" and beam.loading == "points":
        place = Phrase(mm(beam.shear_span), " from the root") if typed("shear_span") else "the tip"
        yield Phrase("The simulated load is one point load at ", place)
    overruled = typed("shear_span") or (typed("loading") and (beam.loading, live) != ("uniform", ["w_live"]))
    if live and "live_load" not in live and overruled:
        yield f"loading and shear_span are not used: clear {' and '.join(live)} to load the beam as they say"


class BeamToLoad(NamedTuple):
    """A section has no pattern. `notes` are what is to be said of it."""

    reading: Reading
    pattern: Pattern | None
    notes: list[str]
    own: Assumptions


def read_loaded_beam(record: Record) -> BeamToLoad:
    """The pattern is that of the row's own live loads, or without any that of `loading`."""
    reader = Reader(record)
    typed = gather_beam(reader, without=("shear_span",), simulated=True)
    own = gather_assumptions(reader, typed)
    live = _read_live_loads(reader)
    reader.need({"shear_span": needs(typed)["shear_span"] and (not live or "live_load" in live)})
    _check_places(reader, typed, live)
    reading = finish_beam(reader, typed)
    beam = reading.beam
    if beam.member_type == "section":
        return BeamToLoad(reading, None, [], own)
    sizes = scaled({name: reader.values[name] for name in live}, ALL_FIELDS)
    points = [(sizes[load], float(reader.values[at])) for load, at in _POINTS.items() if load in live]
    pattern = load_pattern(beam, sizes.get("live_load", 0.0 if live else 1.0), sizes.get("w_live", 0.0), points)
    return BeamToLoad(reading, pattern, list(_pattern_notes(reader, beam, live)), own)
