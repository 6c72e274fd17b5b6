"""A frame of two bays and two storeys in PyNite, in kN and m. Writes its beams' forces as ETABS lays them out.

python docs/frame/model.py forces.csv
"""

import csv
import itertools
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np
from Pynite import FEModel3D

STOREY, COLUMN = 3.5, 0.4
LOADS = {"Dead": 24.0, "SDL": 5.0, "Live": 32.0}  # kN/m on the floor's beams, with their own weight


def frame(spans: Sequence[float], column: float = COLUMN) -> FEModel3D:
    """The live load of each span is a case of its own."""
    model, lines = FEModel3D(), [0, *itertools.accumulate(spans)]
    model.add_material("concrete", 33e6, 13.75e6, 0.2, 0)
    for name, (b, h) in {"beam": (0.35, 0.6), "column": (column, column)}.items():
        model.add_section(name, b * h, h * b**3 / 12, b * h**3 / 12, 1)
    for level, (line, x) in itertools.product(range(3), enumerate(lines)):
        node = model.add_node(f"{level}/{line}", x, level * STOREY, 0)
        model.def_support(node, not level, not level, True, True, True, not level)
        if level:
            model.add_member(f"C{node}", f"{level - 1}/{line}", node, "concrete", "column")
        if level and line:
            beam = model.add_member(f"Story{level} B{line}", f"{level}/{line - 1}", node, "concrete", "beam")
            for case, w in LOADS.items() if level == 1 else [("Dead", LOADS["Dead"])]:
                model.add_member_dist_load(beam, "Fy", -w, -w, case=f"Live {line}" if case == "Live" else case)
    for case in model.load_cases:
        model.add_load_combo(case, {case: 1})
    model.analyze_linear(sparse=False)
    return model


def export(model: FEModel3D, column: float = COLUMN) -> Iterator[list[object]]:
    """From face to face of the columns. PyNite's signs are the opposite of ETABS'."""
    yield ["TABLE:  Element Forces - Beams"]
    yield ["Story", "Beam", "Output Case", "Case Type", "Station", "P", "V2", "T", "M3"]
    yield ["", "", "", "", "m", "kN", "kN", "kN-m", "kN-m"]
    for (name, beam), case in itertools.product(model.members.items(), model.load_combos):
        for x in np.linspace(column / 2, beam.L() - column / 2, 21) if name.startswith("Story") else ():
            forces = beam.axial(x, case), beam.shear("Fy", x, case), beam.torque(x, case), beam.moment("Mz", x, case)
            yield [*name.split(), case, "LinStatic", round(x, 4), *(round(-force, 4) for force in forces)]


if __name__ == "__main__":
    with Path(sys.argv[1]).open("w", newline="") as file:
        csv.writer(file).writerows(export(frame([7.0, 6.0])))
