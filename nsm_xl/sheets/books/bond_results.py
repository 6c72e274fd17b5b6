"""What the bond workbook shows, worked out by the worksheet functions themselves."""

from __future__ import annotations

import contextlib
import math
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from ...errors import InputError
from ...functions.catalogue import FUNCTIONS
from ...functions.chapters.records import read_record
from ...functions.evaluate import evaluate
from ...inputs.cells import Cell, Grid
from ...inputs.reader import MISSING
from ...mechanics.bond import strips
from ...mechanics.bond.records import sparse
from ...mechanics.roots import Array
from ..parts.charts import CURVE_ROWS
from .bond_form import TABLES

LAWS = {"paper": "Zhang et al.", "own": "Your own", "fitted": "Fitted"}
MOST_CYCLES = 2000
_POINTS, _NEAR_THE_END = 40, 200.0


@contextlib.contextmanager
def _within(table: str) -> Iterator[None]:
    """Names the table of Records that is at fault."""
    try:
        yield
    except InputError as error:
        place = f", in {error.place} counted from its heading" if error.place else ""
        subject = "" if error.field == "law" else f"{error.field} "
        raise InputError(f"{TABLES[table][0]}, on Records", f"{subject}{error.cause}{place}") from None


class BondResults:
    """`cells` and `curves` are by the names of their places in the workbook. A part with no inputs is left out."""

    def __init__(self, values: Mapping[str, float | str], tables: Mapping[str, Grid]) -> None:
        self.given: dict[str, Any] = dict(values)
        self.cells: dict[str, Cell] = {}
        self.curves: dict[str, Grid] = {}
        self.notes: list[str] = []
        self._read_joint()
        laws = self._laws(tables)
        if self.is_strip:
            self._strength()
        else:
            self._recycled()
        self._joints(laws)
        if "E_a" in values:
            self._end_forces()
        if "cyclic_record" in tables:
            with _within("cyclic_record"):
                self._cycles(*zip(*tables["cyclic_record"], strict=True))

    def _call(self, name: str, noted: bool = False, **instead: object) -> Any:
        """A function of the form's values. If it is `noted`, what NSM_EXPLAIN would say goes to the notes."""
        function, values = FUNCTIONS[f"NSM_{name.upper()}"], self.given | instead
        result = evaluate(function, [values.get(argument.name) for argument in function.arguments], explain=noted)
        if result.errors is not None:
            raise next(error for error in result.errors.flat if error)
        if noted and result.remarks and result.remarks not in self.notes:
            self.notes.append(result.remarks)
        return result.value

    def _read_joint(self) -> None:
        given = self.given
        self.is_strip = given.get("shape") == "strip"
        if not self.is_strip and "t_f" in given and given.setdefault("h_f", given["t_f"]) != given["t_f"]:
            raise InputError("h_f", "must be blank for a bar, or its diameter")
        for name in ("shape", "t_f", "h_f", "w_g", "h_g", "E_f", "fc", "L_b"):
            if name not in given:
                raise InputError(name, MISSING)
        if given["t_f"] > given["w_g"] or given["h_f"] > given["h_g"]:
            raise InputError("t_f" if given["t_f"] > given["w_g"] else "h_f", "is more than the groove has room for")
        given["A_f"] = given["t_f"] * given["h_f"] * (1 if self.is_strip else math.pi / 4)
        around = strips.failure_perimeter(given["w_g"], given["h_g"]) if self.is_strip else math.pi * given["t_f"]
        given.setdefault("perimeter", around)
        if idle := [
            name for name in (("rac_method",) if self.is_strip else ("n", "a_g", "method", "f_fu")) if name in given
        ]:
            self.notes.append(f"No part of a {given['shape']}'s results, so not used: {', '.join(idle)}")

    def _strength(self) -> None:
        L_e, a_gt = self._call("effective_length"), self._call("threshold_spacing")
        self.cells |= {"strength": self._call("bond_strength", True), "effective_length": L_e, "threshold": a_gt}
        self.cells |= {"energy": self._call("fracture_energy"), "peak_stress": self._call("peak_bond_stress")}
        lengths = np.linspace(0, max(1.5 * L_e, min(1.1 * self.given["L_b"], 4 * L_e)), _POINTS + 1)[1:].clip(1)
        one, law = self._call("bond_strength", L_b=lengths, n=1), self._papers_law()
        around, limit = strips.failure_perimeter(self.given["w_g"], self.given["h_g"]), self.given.get("f_fu", math.inf)
        peaks = [self._call("joint_curve", law=law, L_b=L_b, perimeter=around)[:, 1].max() for L_b in lengths]
        broken = limit * self.given["A_f"] / 1e3
        self.curves["by_length"] = [[0, 0, 0], *np.column_stack((lengths, one, np.minimum(peaks, broken))).tolist()]
        spacings, n = np.linspace(0, 1.3 * a_gt, _POINTS + 1), max(self.given.get("n", 1), 2)
        both = (self._call("bond_strength", n=n, a_g=spacings, method=method) for method in ("quadratic", "linear"))
        self.curves["by_spacing"] = np.column_stack((spacings, *both)).tolist()

    def _recycled(self) -> None:
        side = min(self.given["w_g"], self.given["h_g"])
        self.cells["recycled"] = self._call("rac_pullout", d_groove=side, method=self.given.get("rac_method"))
        self.notes.append(
            "The recycled-concrete load is for a GFRP bar, and rests on one geometry: 10 mm, in 15, over 120"
        )

    def _papers_law(self) -> str:
        A, B = strips.strip_bond_law(self.given["fc"], self.given["h_g"] / self.given["w_g"])
        return f"strip {A} {B}"

    def _laws(self, tables: Mapping[str, Grid]) -> dict[str, str]:
        laws = {"paper": self._papers_law()} if self.is_strip else {}
        if "pullout_record" in tables:
            slip, load = zip(*tables["pullout_record"], strict=True)
            with _within("pullout_record"):
                self.curves["fit"] = self._call("fit_bond", True, slip=slip, load=load)
                self.curves["measured"] = sparse(np.column_stack(read_record(slip, load)), CURVE_ROWS).tolist()
            laws["fitted"] = self.cells["fitted_text"] = self._call("bond_law", law=self.curves["fit"])
        if "law" in self.given and "own_law" in tables:
            raise InputError("law", "is given as well as a table of your own law on Records; keep one")
        if own := tables.get("own_law") or self.given.get("law"):
            with _within("own_law") if "own_law" in tables else contextlib.nullcontext():
                laws["own"] = self.cells["own_text"] = self._call("bond_law", True, law=own)
        return laws

    def _joints(self, laws: Mapping[str, str]) -> None:
        """The last of the laws is shown along the joint."""
        for key, law in laws.items():
            curve: Array = self._call("joint_curve", law=law)
            self.curves[f"law_{key}"] = self._call("law_curve", law=law).tolist()
            self.curves[f"pullout_{key}"] = sparse(curve, CURVE_ROWS).tolist()
            self.cells[f"peak_{key}"] = float(curve[:, 1].max())
        for key, law in list(laws.items())[-1:]:
            rows = self.curves["along"] = self._call("along_joint", law=law)[1:]
            self.cells["along_shown"] = f"Law: {LAWS[key]}. Load: {rows[0][3]:.1f} kN."
        if not laws:
            self.notes.append("A bar has no law until you give one, or a record to fit")

    def _end_forces(self) -> None:
        rows = self._call("end_forces")[1:]
        self.curves["end_forces"] = [row for row in rows if row[0] <= _NEAR_THE_END]
        self.cells |= dict(zip(("k_t", "k_n", "y_f"), self._call("groove_stiffness")[0].tolist(), strict=True))
        self.cells |= {"end_along": rows[0][1], "end_across": rows[0][2]}

    def _cycles(self, slip: object, load: object) -> None:
        slips, loads = read_record(slip, load)
        cycles = self._call("record_energy", slip=slips, load=loads)
        if len(cycles) > MOST_CYCLES:
            raise InputError("load", f"has {len(cycles):,} cycles, and the sheet takes {MOST_CYCLES:,}")
        self.curves["record"] = sparse(np.column_stack((slips, loads)), MOST_CYCLES).tolist()
        self.curves["envelope"] = sparse(self._call("record_envelope", slip=slips, load=loads), CURVE_ROWS).tolist()
        self.curves["cycles"] = cycles.tolist()
        self.cells["absorbed"] = float(cycles[-1, 3])
        self.cells["second_stiffness"] = self._call("record_stiffness", slip=slips, load=loads)
