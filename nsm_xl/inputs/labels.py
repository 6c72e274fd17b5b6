"""Finds the field that a label or a column's header means, and the unit written with it."""

from __future__ import annotations

import enum
import functools
import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from ..design.declared import CHECKS
from ..errors import InputError
from .cells import CellError, Unreadable, as_text
from .field import Field, TableKind
from .fields import ALL_FIELDS, GROUPS, MEMBERS
from .styled import FOOTNOTE
from .units import is_like_a_unit, is_spread, is_unit, same_unit, with_plain_marks

LINE_OF = {"permanent_load": "w_permanent", "dead_load": "w_dead", "live_load": "w_live"}
"""Each total load, and the field that holds it when it is given by length."""

_LOOKALIKES = str.maketrans({"ø": "Ø", "⌀": "Ø", "∅": "Ø", "ɣ": "γ", "Ψ": "ψ", "ʹ": "", "ʼ": ""})
_RESULTS = ("peak_load", "peak_deflection", "yield_load", "cracking_load", "separation_load", "failure_mode")
_MORE_RESULTS = (
    *("crack_spacing", "peak_crack_width", "debonding_load", "debonded_length", "onset_load", "peak_moment"),
    *("yield_deflection", "pre_yield_stiffness", "deflection_ductility", "peak_energy"),
    *(f"peak_{layer}_strain" for layer in ("nsm", "sheet", "steel", "concrete")),
)
_EVERYDAY = ("width", "height", "ft", "cracked", "fcm")
_LIKELIEST_NAMES = ("beam", "beamid", "beamname", "id", "mark", "ref", "specimen")
_MIDDLE = r"mid(?:dle)?(?:[ -]?span)?|cent(?:re|er)|span"
_ZONE = re.compile(
    rf"(?<![a-z])(?:(?:at|in|near) )?(?:the )?({_MIDDLE}|(?:left|right|[lr]hs?|start)(?: (?:end|support))?"
    r"|(?:ends?|supports?|zone)(?: ?[a-cij1-5])?)(?![a-z])",
    re.I,
)
_BY_ZONE = ("n_steel", "d_steel", "s_steel", "n_top", "d_top", "d_link", "s_link", "n_legs")
_OWN = re.compile(r"[(\[]own[)\]]", re.I)
_LONGEST = 100
_QUALIFIERS = re.compile(r"\(?(?<![a-z])(unfactored|characteristic|service|SLS|applied|value)\b\)?", re.I)
_OLD_CHECKS = ("flexure", "aci_steel_stress")  # the first, and the last of those that every release gives
_VERDICTS = ("verdict", "utilisation", "governing")
_MORE_VERDICTS = (
    *(name for name in CHECKS if name not in ALL_FIELDS),
    "warning",
    "governing_at",
    "governing_case",
    "m_sagging",
    "m_hogging",
)


class Known(enum.Enum):
    """How a label is known. Only a field's name is surely meant for it; the others may head a user's own column."""

    NAME, WORD, SYMBOL = range(3)


@dataclass(frozen=True)
class SpanZone:
    """A part of a span, such as "left" or "middle", for which a schedule gives bars or links."""

    word: str

    @property
    def is_middle(self) -> bool:
        return bool(re.fullmatch(_MIDDLE, self.word))


@dataclass(frozen=True)
class Column:
    """A label's place among the others, the fields that it may mean (none, for the user's own), and its unit.

    `maybe` is a unit that stands near it, but may be meant for others. `fault` is why its cells cannot be read.
    A column that is `ours` came from the product, or is marked as the user's own, and nobody expects it to be read.
    One that is `summed` holds a part of its field.
    """

    label: str
    fields: tuple[Field, ...] = ()
    unit: str = ""
    known: Known | None = None
    index: int = 0
    maybe: str = ""
    fault: str = ""
    ours: bool = False
    zone: SpanZone | None = None
    summed: bool = False

    @property
    def field(self) -> Field:
        return self.fields[0]


@functools.lru_cache(maxsize=4096)
def _symbol(label: str) -> str:
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKC", label).translate(_LOOKALIKES))


def _key(label: str) -> str:
    """A label without case, subscripts, primes or spacing: f'c, F_c and "f c" are all "fc"."""
    return _symbol(label).casefold()


_NAMES = {_key(name): field for field in ALL_FIELDS.values() for name in (*field.aliases, field.name)}


@functools.cache
def _by_name(kind: TableKind) -> dict[str, Field]:
    return {_key(name): field for field in kind.fields for name in (field.label, *field.aliases, field.name)}


@functools.cache
def _usual(kind: TableKind) -> tuple[dict[str, list[Field]], dict[str, list[Field]]]:
    """The fields that each symbol and each word may mean. They are made only when a label is no field's name."""
    symbols: dict[str, list[Field]] = {}
    words: dict[str, list[Field]] = {}
    own = [(field.symbol, field) for field in kind.fields if field.symbol]
    others = [(symbol, field) for field in kind.fields for symbol in field.symbols.split()]
    for symbol, field in (*own, *others):
        symbols.setdefault(_symbol(symbol), []).append(field)
    for field in kind.fields:
        for word in {_key(label) for labels in field.usual for label in labels.split(", ")}:
            words.setdefault(word, []).append(field)
    return symbols, words


@functools.cache
def _parts(kind: TableKind) -> dict[str, Field]:
    parts = [(label, field) for field in kind.fields if field.summed for label in field.summed.split(", ")]
    return {
        _key(each): field for label, field in parts for each in (label, label.replace(" and ", " "), f"{label} load")
    }


def _look_up(text: str, usual: bool, kind: TableKind) -> Column | None:
    if not usual:
        return Column(text, (field,), known=Known.NAME) if (field := _by_name(kind).get(_key(text))) else None
    if field := _parts(kind).get(_key(text)):
        return Column(text, (field,), known=Known.WORD, summed=True)
    symbols, words = _usual(kind)
    for fields, known in ((symbols.get(_symbol(text)), Known.SYMBOL), (words.get(_key(text)), Known.WORD)):
        if fields:
            return Column(text, tuple(fields), known=known)
    return None


def _described(text: str, kind: TableKind) -> Column | None:
    """A field in words and then as a symbol, as in "Depth, h" or "Span (L)"."""
    gaps = list(re.finditer(r"[\s,(\[]+", text))
    for gap in gaps if len(gaps) < 10 else ():
        halves = [
            _look_up(half, False, kind) or _look_up(half, True, kind)
            for half in (text[: gap.start()], text[gap.end() :])
        ]
        if halves[0] and halves[1] and (both := [field for field in halves[0].fields if field in halves[1].fields]):
            return Column(text, tuple(both), known=Known.WORD)
    return None


def split_unit(label: str) -> tuple[str, str]:
    """A label and the unit in brackets at its end, if any."""
    match = re.fullmatch(r"(.+?)\s*[\[(]([^\[\]()]*)[\])]\W*", unicodedata.normalize("NFKC", label).strip(), re.DOTALL)
    return (match[1], re.sub(r"^in +(?=[^\d.])", "", match[2].strip())) if match else (label, "")


def _readings(label: str) -> Iterator[tuple[str, str]]:
    """The ways to part a label into a name and a unit. A mark such as % comes first, since a name's key drops it."""
    marked = with_plain_marks(label).strip()
    for mark in ('"', "%", "‰", "(#)", "[#]"):
        if marked.count(mark) == 1 and not re.search(r"\w\W*$", marked.partition(mark)[2]):
            yield label, mark.strip("[]()")
    if re.search(r"'[\])]?$", marked):
        yield label, "'"
    yield label, ""
    yield split_unit(label)
    if first := re.fullmatch(r"(.*)[\[(]([^\[\]()]+)[\])](.+)", label, re.DOTALL):
        yield (first[1] + first[3], first[2]) if is_like_a_unit(first[2]) else ("", "")
    for gap in re.finditer(r"[\s_,/:]+(?:in\s+)?", label):
        if is_like_a_unit(ending := label[gap.end() :].strip()):
            yield label[: gap.start()], ending


def _plainly(label: str) -> str:
    """A label without the words that only say what any input is, and with "per m" or kN_m as a unit."""
    label = re.sub(r"(?<![a-z])(kN|kips?|lbs?)_(m|ft)\b", r"\1/\2", _QUALIFIERS.sub(" ", label), flags=re.I)
    return re.sub(r"(?<=[^N\s])\s*\(?\b(per |/)m(etre|eter)?( run)?\)?\s*$", " (kN/m)", label, flags=re.I).strip(" ,")


def _meaning(label: str, usual: bool, kind: TableKind) -> Column | None:
    for name, unit in _readings(label):
        if not (found := _look_up(name, usual, kind) or (_described(name, kind) if usual else None)):
            continue
        field, bracketed = found.field, (name, unit) == split_unit(label)
        if bracketed and not is_unit(unit) and _described(label, kind):
            unit = ""
        if unit == "'" and field.unit != "mm":
            continue
        if not unit or bracketed or field.unit or unit in ("%", "‰", "#"):
            return replace(found, unit=unit if field.is_number else "")
    return None


def _by_zone(label: str) -> Column | None:
    """Bars or links in one part of a span, as in "Links, left" or "Bottom bars (mid-span)"."""
    for zone in _ZONE.finditer(label):
        rest = re.sub(r"\(\s*\)", "", label[: zone.start()] + label[zone.end() :]).strip(" ,_-–:")
        found = _meaning(rest, False, MEMBERS) or _meaning(rest, True, MEMBERS)
        if found and len(found.fields) == 1 and found.field.name in _BY_ZONE:
            return replace(found, known=Known.WORD, zone=SpanZone(zone[1].casefold()))
    return None


def is_marked_own(label: str) -> bool:
    """Whether the user says of a column or a sheet that it is no input."""
    return bool(_OWN.search(label))


@functools.lru_cache(maxsize=4096)
def read_label(label: str, kind: TableKind = MEMBERS) -> Column:
    """What a label means, and its unit: "Ef", "Ef [GPa]", "Ef, GPa", "Ef_GPa", "Depth (in)" or "γ_Q"."""
    if is_marked_own(label):
        return Column(label, ours=True)
    if len(label) > _LONGEST:
        return Column(label)
    text = FOOTNOTE.sub("", label).replace("{", "(").replace("}", ")")
    found, plain = _meaning(text, False, kind) or _meaning(text, True, kind), _plainly(text)
    unclear = not found or not is_unit(found.unit) or (found.field.name in LINE_OF and same_unit(found.unit, "m"))
    if unclear and plain != text and (again := _meaning(plain, False, kind) or _meaning(plain, True, kind)):
        found = replace(again, known=found.known if found else Known.WORD)
    if kind is MEMBERS and not (found and is_unit(found.unit)):
        found = _by_zone(text) or found
    if found and found.fields[1:] and found.unit and kind is not MEMBERS:  # "Load (kN)" is a point load
        by_length = is_spread(found.unit)
        found = replace(found, fields=tuple(f for f in found.fields if is_spread(f.unit) == by_length) or found.fields)
    return replace(found, label=label) if found else Column(label)


def find_field(label: str) -> tuple[Field, str] | None:
    """The field of which a label is the name, and its unit."""
    column = read_label(label)
    return (column.field, column.unit) if column.known is Known.NAME else None


def header_unit(label: str) -> str:
    """The unit in the header of a column of readings: "load (N)", "load, N", "Load in lbs", or "N" alone."""
    label = with_plain_marks(label).strip()
    inside = [unit for unit in re.findall(r"[\[(]([^\[\]()]*)[\])]", label) if is_like_a_unit(unit)]
    endings = [label, *(label[gap.end() :] for gap in re.finditer(r"[\s_,/:]+(?:in\s+(?=\w))?|(?=[\"%]$)", label))]
    words = [word for word in re.split(r"[\s_,/:()\[\]]+", label) if len(word) > 1 and word.casefold() != "in"]
    loose = [text for text in (*endings, *words) if is_like_a_unit(text)]
    return next(iter(inside or loose), split_unit(label)[1])


def _distance(a: str, b: str) -> int:
    """Letters to add, drop, change or swap to turn one word into the other."""
    rows = [list(range(len(b) + 1))]
    for i, x in enumerate(a, 1):
        row = [i]
        for j, y in enumerate(b, 1):
            row.append(min(rows[-1][j] + 1, row[-1] + 1, rows[-1][j - 1] + (x != y)))
            if i > 1 and j > 1 and x == b[j - 2] and y == a[i - 2]:
                row[-1] = min(row[-1], rows[-2][j - 2] + 1)
        rows.append(row)
    return rows[-1][-1]


@functools.lru_cache(maxsize=1024)
def near_fields(label: str) -> tuple[Field, ...]:
    """The fields of which a label may be a misspelling, likeliest first. Free text such as a name has none."""
    name = split_unit(label[:200])[0]
    key, words = _key(name), set(re.findall(r"[^\W_]+", name.casefold()))
    if len(key) < 2 or key in map(_key, GROUPS) or (key.endswith("d") and key[:-1] in _NAMES):  # fcd is no slip
        return ()
    found = []
    for known, field in _NAMES.items():
        if field.text:
            continue
        if len(field.name) > 1 and set(field.name.casefold().split("_")) <= words:
            found.append((0, field))
        elif len(known) >= 6 and len(key) >= 6 and known.startswith(key):
            found.append((2, field))
        elif abs(len(key) - len(known)) <= 2:
            short = min(len(key), len(known)) < 4
            allowed = 2 if len(known) >= 9 else 1 if not short or (key[0] == known[0] and len(key) > 2) else 0
            if (distance := _distance(key, known)) <= allowed:
                found.append((distance, field))
    found = [(distance + (3 if field.forgiven else 0), field) for distance, field in found]
    nearest = min((distance for distance, _ in found), default=0)
    return tuple(field for distance, field in found if distance == nearest)


def _misspelt(label: str) -> Field | None:
    """The field whose long name a label is, but for one slip inside it. Nobody names a column of their own so."""
    key = _key(split_unit(label[:200])[0])
    for field in near_fields(label):
        name = _key(field.name)
        if min(len(key), len(name)) >= 8 and key[-1] == name[-1] and _distance(key, name) == 1:
            return None if field.forgiven else field
    return None


def _with_ours(columns: Sequence[Column]) -> Iterator[Column]:
    """A table of results may be read again for the inputs that it echoes."""
    names = [split_unit(column.label)[0].casefold() for column in columns]
    ours = {"plot"}
    for results, more in ((_RESULTS, _MORE_RESULTS), (_VERDICTS, _MORE_VERDICTS)):
        if set(results) <= set(names):
            ours |= {*results, *more, "notes"}
    # Among the checks, "cover" and "groove_width" head utilisations.
    checks = range(*map(names.index, _OLD_CHECKS)) if {*_VERDICTS, *_OLD_CHECKS} <= set(names) else range(0)
    later = {*_MORE_VERDICTS, *CHECKS[CHECKS.index(_OLD_CHECKS[1]) :]}
    while checks and checks.stop < len(names) and names[checks.stop] in later:
        later.remove(names[checks.stop])
        checks = range(checks.start, checks.stop + 1)
    for at, (column, name) in enumerate(zip(columns, names, strict=True)):
        if at in checks:
            yield Column(column.label, index=column.index, ours=True)
        else:
            yield replace(column, ours=True) if name in ours else column


def _with_spares(columns: Sequence[Column]) -> Iterator[Column]:
    """Beside another name of its field, an everyday word heads a column of the user's own."""
    spare = [column.known is Known.NAME and _key(split_unit(column.label)[0]) in _EVERYDAY for column in columns]
    named = {
        column.field
        for column, is_spare in zip(columns, spare, strict=True)
        if column.known is Known.NAME and not is_spare
    }
    for column, is_spare in zip(columns, spare, strict=True):
        yield replace(column, known=Known.WORD) if is_spare and column.field in named else column


def _with_one_name(columns: Sequence[Column]) -> Iterator[Column]:
    """Of several columns that could name a beam, one serves."""
    names = [column for column in columns if column.fields == (ALL_FIELDS["name"],)]
    best = min(
        names, key=lambda each: (each.known is not Known.NAME, _key(each.label) not in _LIKELIEST_NAMES), default=None
    )
    for column in columns:
        spare = column in names and column is not best and column.known is not Known.NAME
        yield Column(column.label, index=column.index) if spare else column


def checked_columns(columns: Sequence[Column], places: Sequence[str], kind: TableKind = MEMBERS) -> tuple[Column, ...]:
    """Refuses two names of one field, and a misspelling of a field that is not there. `places` go with the columns."""
    named: dict[str, int] = {}
    checked = list(_with_ours(list(_with_one_name(list(_with_spares(columns))))) if kind is MEMBERS else columns)
    for at, column in enumerate(checked):
        if column.known is not Known.NAME:
            continue
        name = column.field.name
        first = named.setdefault(name, at)
        if first != at:
            cause = f'is given twice, as "{columns[first].label}" and "{column.label}"; keep one'
            if not column.field.forgiven:
                raise InputError(name, cause, " and ".join(filter(None, (places[first], places[at]))))
            checked[at] = replace(column, fault=cause)
    given = {field for column in columns for field in column.fields}
    for column, place in zip(columns, places, strict=True):
        if (
            kind is MEMBERS
            and not column.fields
            and not column.ours
            and (field := _misspelt(column.label))
            and field not in given
        ):
            cause = f'is not a field; did you mean "{field.name}"? If it is a label of your own, rename it'
            raise InputError(f'"{column.label}"', cause, place)
    return tuple(checked)


def label_text(label: object, place: str = "") -> str:
    """A label that holds an error may have been any field's."""
    if isinstance(label, CellError) or (isinstance(label, Unreadable) and not label.shown):
        cause = label.cause if isinstance(label, Unreadable) else f"a label holds the error {label}"
        raise InputError("labels", cause, place)
    return as_text(label)


def match_labels(labels: Sequence[object]) -> tuple[Column, ...]:
    """The column of each label in one row of them."""
    return _matched(tuple(map(label_text, labels)))


@functools.lru_cache(maxsize=32)
def _matched(labels: tuple[str, ...]) -> tuple[Column, ...]:
    """A sheet asks with the same header for each of its cells."""
    columns = [replace(read_label(label), index=index) for index, label in enumerate(labels)]
    return checked_columns(columns, [""] * len(labels))
