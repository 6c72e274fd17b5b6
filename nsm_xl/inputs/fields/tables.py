"""The tables that a member may have beside its row. A new kind needs only its place in `KINDS`."""

from __future__ import annotations

from dataclasses import replace

from ..field import Field, TableKind
from . import ALL_FIELDS, GROUPS, usual
from .strengthening import FACES
from .usual import of

_FURTHEST = 2.1e6
_ANY_LOAD = "load, magnitude, intensity"
_ITS_END = "that end of the member"

MEMBER = Field(
    "member",
    "Name of the member whose row it is",
    text=True,
    blank="the only one",
    usual=("beam, slab", of("member, beam, slab", "id, name, mark, ref, reference, no")),
)
NAME = Field("name", "Name of the row", text=True, blank="no name", usual=("description, label, item",))


def _place(name: str, label: str, blank: str, labels: str) -> Field:
    return Field(name, label, "mm", -_FURTHEST, _FURTHEST, blank=blank, us="ft", usual=(labels,))


def _stretch(blank: str) -> tuple[Field, Field]:
    return (
        _place("from", "Left end of the member to the start", blank, "start, x1, x start, x from, from x, starts at"),
        _place("to", "Left end of the member to the end", blank, "end, x2, x end, x to, to x, ends at, stop"),
    )


def _as(name: str, own: str, label: str, blank: str, labels: str) -> Field:
    """A field of the row under another name. Its own serves too."""
    field = ALL_FIELDS[name]
    return Field(
        own,
        label,
        field.unit,
        field.low,
        field.high,
        "",
        blank,
        field.whole,
        aliases=(name,),
        usual=(labels,),
        notation=field.notation,
    )


LOADS = TableKind(
    "Loads",
    (
        MEMBER,
        replace(NAME, usual=(*NAME.usual, "load name")),
        Field(
            "kind",
            "When the load acts: permanent is there when the NSM is installed, and dead is added later",
            choices=("permanent", "dead", "live", "snow"),
            usual=("type, load type, load kind, load case, case",),
            synonyms={
                "permanent": "perm|existing(dead|dl)?(load)?|permanentload",
                "dead": "deadload|dl|sdl|(super(imposed)?|new|added)dead(load)?",
                "live": "liveload|ll|imposed(load)?|variable|qk?",
                "snow": "snowload",
            },
        ),
        Field(
            "w",
            "Line load, or a load by area with a width",
            "kN/m",
            0,
            1e4,
            blank="a point load",
            usual=("UDL, line load, w1, w start", _ANY_LOAD),
        ),
        Field("w_end", "Its value at the end, for a linear change", "kN/m", 0, 1e4, blank="as w", usual=("w2",)),
        Field(
            "width",
            "Width that a load by area acts on",
            "mm",
            100,
            50000,
            blank="a slab strip's own",
            us="ft",
            usual=("tributary width, loaded width, load width, trib width",),
        ),
        *_stretch(_ITS_END),
        Field("P", "Point load", "kN", 0, 1e5, blank="a line load", usual=("force, concentrated load", _ANY_LOAD)),
        _place("at", "Left end of the member to the point load", "", "x, position, location"),
    ),
    titles="loads?|loadings?|(point|line|other|additional|applied|extra)loads?",
    signs=(
        "kind w",
        "kind P",
        "kind at",
        "kind from",
        "name at",
        "P at",
        "w from",
        "w to",
        "name w",
        "name P",
        "member w",
        "member P",
    ),
)
BARS = TableKind(
    "Bars",
    (
        MEMBER,
        NAME,
        Field(
            "face",
            "Face that the bars lie at",
            choices=("bottom", "top"),
            usual=("position, location",),
            synonyms={"bottom": "b|btm|bot|bott|soffit|lower", "top": "t|upper"},
        ),
        _as("n_steel", "n", "Number of bars", "by spacing", f"{usual.COUNT}, bars, rebar, {of('bars', usual.COUNT)}"),
        _as("s_steel", "spacing", "Spacing of the bars", "by number", f"s, {usual.SPACING}, bar spacing"),
        _as("d_steel", "diameter", "Diameter of the bars", "", f"dia, size, Ø, φ, {of('bar', usual.SIZE)}"),
        _as("c_steel", "c", "Face to centre of the bars", "as c_steel", "axis distance"),
        *_stretch("anchored at that end of the member"),
        Field("loss", "Area lost to corrosion", "%", 0, 99, blank="0", usual=("corrosion, section loss, steel loss",)),
    ),
    titles="(existing|main)?(bars|rebars?|reinforcement)",
    signs=("face n", "face diameter", "face spacing", "diameter from", "diameter to", "n from"),
    bars=("n", "diameter", "spacing"),
)
LINKS = TableKind(
    "Links",
    (
        MEMBER,
        NAME,
        _as(
            "d_link",
            "diameter",
            "Diameter of the links",
            "d_link",
            f"dia, size, Ø, φ, {usual.LINKS}, {of(usual.LINKS, usual.SIZE)}",
        ),
        _as("s_link", "spacing", "Spacing of the links", "", f"s, {usual.SPACING}, {of(usual.LINKS, usual.SPACING)}"),
        _as("n_legs", "legs", "Legs of a link", "n_legs", of("legs", usual.COUNT)),
        *_stretch(_ITS_END),
    ),
    titles="(existing|shear)?(links?|stirrups?)|shearreinforcement|linkzones",
    signs=("diameter spacing", "diameter from", "diameter to", "spacing from", "spacing to"),
    bars=("", "diameter", "spacing"),
)
OF_A_RUN = tuple(
    ALL_FIELDS[name]
    for name in (*(field.name for field in GROUPS["NSM"]), "fibre", "efu", "exposure", "M_end", "product", "price")
    if name not in ("nsm_position", "n_nsm", "s_nsm", "nsm_end", "nsm_fy")
)
"""The fields of the row that a run of NSM may give for itself."""

NSM = TableKind(
    "NSM",
    (
        MEMBER,
        NAME,
        Field(
            "position",
            "Face that holds the grooves; web is for shear",
            choices=("soffit", "top", "side", "web"),
            aliases=("nsm_position",),
            usual=("face, location",),
            synonyms=FACES | {"web": "shear"},
        ),
        _as(
            "n_nsm",
            "n",
            "Number of bars or strips, in all",
            "by spacing",
            f"{usual.COUNT}, {of('strips, bars', usual.COUNT)}",
        ),
        _as("s_nsm", "spacing", "Centre spacing; in the web, along the member", "spread evenly", f"s, {usual.SPACING}"),
        Field(
            "angle", "Angle of web strips to the member's axis", "°", 45, 90, symbols="α", usual=("alpha, inclination",)
        ),
        *_stretch(""),
        *OF_A_RUN,
    ),
    titles="(nsm|c?frp)(runs?|layout|strips?|bars?)?",
    signs=("position from", "position to", "from to", "position n", "position spacing"),
    bars=("n", "d_nsm", "spacing"),
)
_CASE = Field("case", "Name of the load case", text=True, usual=("load case, output case, case name",))
_KIND = replace(
    LOADS.by_name["kind"],
    label="When the case acts, as in Loads; or ignore",
    choices=(*LOADS.by_name["kind"].choices, "ignore"),
    usual=("type, load type, load kind",),
    synonyms={**LOADS.by_name["kind"].synonyms, "ignore": "ignored|skip"},
)
FORCES = TableKind(
    "Forces",
    (
        MEMBER,
        _CASE,
        replace(_KIND, blank="as in Cases"),
        _place("x", "Left end of the member to the station", "", "station, position, distance"),
        Field("M", "Unfactored moment, positive in sagging", "kN·m", -1e6, 1e6, usual=("moment, M3",)),
        Field("V", "Unfactored shear", "kN", -1e6, 1e6, usual=("shear, V2",)),
    ),
    titles="(internal|member)?forces",
    signs=("case x M", "kind x M", "x M V"),
    most=20_000,
)
CASES = TableKind("Cases", (MEMBER, _CASE, _KIND), titles="(load)?cases", signs=("case kind",), common=True)
OF_A_PRODUCT = tuple(field for field in OF_A_RUN if field.name not in ("product", "c_nsm", "exposure", "M_end"))
PRODUCTS = TableKind(
    "Products",
    (
        replace(MEMBER, blank="any"),
        Field("name", "Name of the product", text=True, blank="its size", aliases=("product",)),
        *OF_A_PRODUCT,
    ),
    titles="(nsm|c?frp)?products|productlist",
    signs=("t_nsm", "d_nsm"),
    most=100,
    common=True,
)
KINDS = (LOADS, BARS, LINKS, NSM, FORCES, CASES, PRODUCTS)
