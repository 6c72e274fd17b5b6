"""What a proposal may use: the row's own product, the user's table of them, or else the usual sizes."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass

from ..inputs.along.cells import TableReader, rows_of
from ..inputs.cells import Absent, Cell
from ..inputs.fields import ALL_FIELDS
from ..inputs.fields.tables import NSM, OF_A_PRODUCT, PRODUCTS
from ..inputs.reader import Reader
from ..inputs.usual_grooves import lacking_grooves
from ..model.beam import Product
from .size import SIZE_FIELDS, SIZES

_SIZES = ("d_nsm", "t_nsm", "h_nsm")
_USUAL_FACES = frozenset({"soffit", "top", "web"})


def _generic(cells: list[Cell]) -> dict[str, Cell]:
    size = {name: cell for name, cell in zip(SIZE_FIELDS, cells, strict=True) if cell is not None}
    return {"name": f"generic {size['nsm_type']} {Product(**size).nsm_size}", **size}  # type: ignore[arg-type]


GENERIC = [_generic(cells) for cells in SIZES[1:]]
"""Rows of a Products table. They are no maker's, and take the modulus and strength of the member's row."""


@dataclass(frozen=True)
class Offer:
    """The fields that a product adds to a member's row, in their own units. `place` is where it was typed, if so."""

    values: dict[str, float | str]
    place: str = ""


def _kind(values: dict[str, float | str]) -> str:
    kind = str(values.get("nsm_type", "none"))
    return kind if kind != "none" else "bar" if "d_nsm" in values else "strip"


def _with_grooves(reader: Reader, values: dict[str, float | str]) -> dict[str, float | str]:
    usual = lacking_grooves({**values, "print_units": reader.values.get("print_units", "SI")})
    return {**values, **usual}


def _listed(row: TableReader) -> Offer:
    row.read((PRODUCTS.by_name["name"], *OF_A_PRODUCT))
    values = {"product" if name == "name" else name: value for name, value in row.values.items()}
    values["nsm_type"] = _kind(values)
    if values["nsm_type"] == "steel":
        row.refuse("nsm_type", "the design codes here cover FRP, not NSM steel")
    row.need(*(("t_nsm", "h_nsm") if values["nsm_type"] == "strip" else ("d_nsm",)))
    row.need(*(name for name in ("Ef", "ffu") if name not in row.reader.values))
    return Offer(_with_grooves(row.reader, values), row.row.place)


def _of_the_table(reader: Reader) -> Iterator[Offer]:
    rows = [(row, _listed(row)) for row in rows_of(reader, PRODUCTS, 0.0)]
    for row, offer in rows:
        if "price" not in offer.values and any("price" in other.values for _, other in rows):
            row.refuse("price", Absent("is needed for every product, or for none, so that they can be compared"))
        yield offer


def has_own_product(reader: Reader) -> bool:
    return any(map(reader.is_filled, _SIZES))


def offers(reader: Reader) -> list[Offer]:
    """All that is wrong with them is refused at once."""
    reader.read("print_units", "nsm_type", *_SIZES, "Ef", "ffu")
    if has_own_product(reader):
        kind = _kind(reader.values)
        found = [Offer({} if kind == reader.values.get("nsm_type") else {"nsm_type": kind})]
        reader.need(dict.fromkeys(("Ef", "ffu"), True))
    elif reader.has_table(PRODUCTS):
        found = list(_of_the_table(reader))
    else:
        sizes = ({"product" if name == "name" else name: cell for name, cell in row.items()} for row in GENERIC)
        found = [Offer(_with_grooves(reader, size)) for size in sizes]  # type: ignore[arg-type]
        for name in (name for name in ("Ef", "ffu") if name not in reader.values):
            reader.refuse(name, Absent("is needed to propose NSM, unless there is a Products table"))
    reader.stop_if_wrong()
    return found


def faces_of(reader: Reader) -> frozenset[str]:
    reader.read("faces")
    words = [word for word in re.split(r"[,;+&/]|\band\b|\s", str(reader.values.get("faces", ""))) if word]
    try:
        return frozenset(str(NSM.by_name["position"].value(word)) for word in words) or _USUAL_FACES
    except ValueError as fault:
        reader.refuse(ALL_FIELDS["faces"].name, fault)
        return _USUAL_FACES
