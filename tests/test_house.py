"""The arrows of docs/contributing.md point down, and what users hold stays where it is."""

import ast
import collections
import functools
import graphlib
import importlib

import pytest
from cases import ROOT

FLOORS = [
    ("cli",),
    ("hosts", "validation"),
    ("sheets",),
    ("functions",),
    ("jobs",),
    ("inputs",),
    ("design",),
    ("analysis",),
    ("mechanics",),
    ("model",),
    ("algebra",),
    ("data", "errors"),
]
WINGS = {
    "design": [
        ("layout",),
        ("along",),
        ("single",),
        ("doubts", "weight", "sections"),
        ("codes",),
        ("advice",),
        ("checks",),
    ],
    "mechanics": [("closed_form",), ("rotation",), ("bond",)],
    "sheets": [("books", "calculation", "drawing"), ("parts",)],
    "sheets.calculation": [
        ("documents",),
        ("along",),
        ("cells", "print"),
        ("overview",),
        ("figures", "summary", "refusals"),
        ("filled",),
        ("templates",),
        ("switch",),
        ("forms", "lines", "measures", "notation", "references", "wording"),
    ],
}
MODULES = {".".join(path.relative_to(ROOT).with_suffix("").parts): path for path in (ROOT / "nsm_xl").rglob("*.py")}


@functools.cache
def imported(module):
    return set(_imported(module))


def _imported(module):
    for node in ast.walk(ast.parse(MODULES[module].read_text(encoding="utf-8"))):
        if isinstance(node, ast.ImportFrom):
            base = ".".join(filter(None, [*(module.split(".")[: -node.level] if node.level else ()), node.module]))
            for name in (f"{base}.{alias.name}" for alias in node.names):
                yield from [each for each in (name, f"{name}.__init__", base) if each in MODULES][:1]


def upward(floors, prefix):
    level = {prefix + name: index for index, names in enumerate(floors) for name in names}

    def of(module):
        return level.get(".".join(module.split(".")[: prefix.count(".") + 1]))

    pairs = [(a, b) for a in MODULES for b in imported(a) if None not in (of(a), of(b))]
    assert pairs
    return [(a, b) for a, b in pairs if of(b) < of(a)]


def test_imports_point_down():
    assert upward(FLOORS, "nsm_xl.") == []
    assert [pair for floor, wings in WINGS.items() for pair in upward(wings, f"nsm_xl.{floor}.")] == []
    assert upward(FLOORS[::-1], "nsm_xl.") != []


def test_every_folder_has_a_floor():
    folders = {module.split(".")[1] for module in MODULES} - {"__init__", "__main__"}
    assert folders == {name for names in FLOORS for name in names}


def test_no_import_goes_in_a_circle():
    graph = {module: set(imported(module)) for module in MODULES}
    assert len(list(graphlib.TopologicalSorter(graph).static_order())) == len(MODULES)


@pytest.mark.parametrize("name", ["hosts.excel.start", "hosts.excel.udfs", "hosts.excel.book", "hosts.calc.worker"])
def test_the_modules_that_installed_add_ins_name_are_there(name):
    assert importlib.util.find_spec(f"nsm_xl.{name}")


def test_cells_and_print_know_nothing_of_each_other():
    for wings in ([("cells",), ("print",)], [("print",), ("cells",)]):
        assert upward([*wings, ("filled",)], "nsm_xl.sheets.calculation.") == []


def nodes():
    return ((module, node) for module, path in MODULES.items() for node in ast.walk(ast.parse(path.read_text("utf-8"))))


def test_a_class_name_means_one_thing():
    names = collections.Counter(node.name for _, node in nodes() if isinstance(node, ast.ClassDef))
    assert [name for name, count in names.items() if count > 1 and not name.startswith("_")] == []


def test_no_text_or_list_is_multiplied_by_a_condition():
    def is_sequence(node):
        return isinstance(node, ast.JoinedStr | ast.List | ast.Tuple) or isinstance(getattr(node, "value", 0), str)

    def is_condition(node):
        return isinstance(node, ast.Compare | ast.BoolOp) or ast.unparse(node).startswith(("bool(", "not "))

    products = ((module, node) for module, node in nodes() if isinstance(getattr(node, "op", None), ast.Mult))
    assert [m for m, n in products if isinstance(n, ast.BinOp) and is_sequence(n.left) and is_condition(n.right)] == []
