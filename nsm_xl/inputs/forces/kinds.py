"""What kind of load each of another program's cases is. A name may suggest it, but only the user may say it."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Iterable
from typing import Literal, TypeAlias

from ...errors import MissingInput
from ...model.forces import LoadKind

CaseKind: TypeAlias = LoadKind | Literal["ignore"]

_FACTORED = re.compile(
    r"\d[.,]\d+\s*[*x×]?\s*\(?(g|q|gk|qk|d|l|dl|ll|sdl|s|dead|live|snow)(?![a-z])"
    r"|(?<![a-z])(uls|elu|slu|lrfd|u?dcon|ultimate|factored|strength)(?![a-z])",
    re.I,
)
_COMBINED = re.compile(r"(?<![a-z])(comb|combo|combination|sls|els)(?![a-z])|[a-z]\s*\+\s*\d*[a-z]", re.I)
_NOT_GRAVITY = re.compile(r"modal|spec|buckl|hist|steady|psd|hyper", re.I)
_SUGGESTIONS: dict[str, CaseKind] = {
    r"wind|w[xyl]|e[qxy][xy]?|quake|seismic|rs[xy]?|spec\w*|modal|temp\w*|notional|llrf": "ignore",
    r"snow|drift|s|sl": "snow",
    r"live|imposed|variable|traffic|moving|ll|lr|l|qk?": "live",
    r"sdl|sidl|sd|super\w*|finish\w*|partitions?|services|cladding|added|new": "dead",
    r"dead|self\w*|sw|dl|d|gk?|permanent": "permanent",
}


def why_not_a_load(name: str, case_type: str, kind: CaseKind | None, is_envelope: bool) -> str:
    """Why a case cannot be given a kind. An envelope of live patterns is a combination too, and can."""
    if _NOT_GRAVITY.search(case_type):
        return f"is of the type {case_type}, and only gravity loads are taken"
    if _FACTORED.search(name):
        return "is a factored combination, by its name"
    combined = "comb" in case_type.casefold() if case_type else _COMBINED.search(name)
    if combined and not (is_envelope and kind in ("live", "snow")):
        return "is a combination, whose factors cannot be seen"
    return ""


def suggested_kind(name: str, case_type: str, is_envelope: bool) -> CaseKind | None:
    fits = (kind for words, kind in _SUGGESTIONS.items() if re.search(rf"(?<![a-z])({words})(?![a-z])", name, re.I))
    kind = next(fits, None)
    return "ignore" if why_not_a_load(name, case_type, kind, is_envelope) else kind


class KindsNeeded(MissingInput):
    """Some cases have no kind. `rows` has each with the kind that its name suggests, or "", ready to paste."""

    def __init__(self, source: str, suggested: Iterable[tuple[str, str]], has_table: bool) -> None:
        self.given = source, tuple(suggested), has_table
        self.rows = [*([] if has_table else [("Cases",), ("case", "kind")]), *self.given[1]]
        where = "in the Cases table" if has_table else "after a blank line under the other tables, or on a new sheet"
        self.request = (
            f"say what each case of {source} is: permanent (there when the NSM is installed), dead (added later), "
            f"live, snow or ignore. These kinds are guessed from the names. Check them, and paste them {where}:"
        )
        text = io.StringIO()
        csv.writer(text, lineterminator="\n").writerows(self.rows)
        super().__init__("Cases", f"{self.request}\n{text.getvalue().rstrip()}")

    def __reduce__(self) -> tuple[type[KindsNeeded], tuple[object, ...]]:
        return KindsNeeded, self.given
