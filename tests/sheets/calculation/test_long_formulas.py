"""No formula is longer than Excel can hold."""

import openpyxl
import pytest
from cases import write_csv
from members import member
from pytest import approx

import nsm_xl as nsm
from nsm_xl.algebra.symbolic import solve, step, where
from nsm_xl.sheets import library
from nsm_xl.sheets.calculation.cells.formulas import Cells
from nsm_xl.sheets.calculation.cells.input_checks import check_inputs
from nsm_xl.sheets.parts.draft import Formula, NewBook, Region


@pytest.mark.parametrize("array", [False, True])
def test_the_writer_refuses_an_overlong_formula(array):
    def saved(length):
        book = NewBook()
        book.sheet("Sums", [60]).put(2, 0, Formula(("1+" * length)[: length - 2] + "1", 0, array))
        return book.save()

    assert saved(8192)
    with pytest.raises(nsm.FileError, match="Sums!A3 has 8,194 characters"):
        saved(8194)


def test_an_expression_of_any_size_is_parted_among_cells(plain_calc, tmp_path):
    """Each doubling repeats its operand three times, so that written out these would be millions of characters."""

    def doubled(x):
        for _ in range(10):
            x = where(x > 0, x + x, 0.0)
        return x

    book, filled = NewBook(), library.example_design().in_cells()
    sheet, depth = book.sheet("Sheet", [60] * 3), filled.template.symbols["h"]
    cells = Cells(filled, "", book.sheet("working", [60] * 3))
    for row, name in enumerate(filled.template.symbols, 3):
        book.name(f"in_{name}", sheet.put(row, 0, filled.values.get(name)))
    check_inputs(cells)
    book.name("faults", sheet.put(0, 0, 0))
    lines = {"big": doubled(depth), "small": solve(lambda x: doubled(x) - depth, 0.0, 10.0)}
    for column, (name, value) in enumerate(lines.items()):
        sheet.put(1, column, cells.step(step(value, name, "", name), [doubled(depth) > n for n in range(60)]))
        book.name(name, Region(sheet, 1, column))
    (tmp_path / "long.xlsx").write_bytes(book.save())
    plain_calc.open(tmp_path / "long.xlsx")
    plain_calc.put({"in_h": 700})
    assert plain_calc.get("big", "small") == approx([700 * 1024, 700 / 1024])


@pytest.mark.slow
def test_the_longest_formula_of_a_table_leaves_half_the_limit_free(cli):
    both = {"design_code": "ACI", "steel_at_end": 0.6, "curtail_end": 500}
    assert cli("sheet", write_csv("t.csv", [member("floor slab", **both)]), "--out", "t.xlsx")[0] == 0
    cells = [cell for sheet in openpyxl.load_workbook("t.xlsx") for row in sheet.values for cell in row]
    assert 500 < max(len(str(cell)) for cell in cells) < 4096
