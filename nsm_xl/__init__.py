"""Concrete beams strengthened with near-surface mounted (NSM) FRP.

Each worksheet function is here under its name without NSM_, in lower case, with the same arguments and units:
mm, MPa, kN and kN·m. Bad input raises `InputError`.

>>> import nsm_xl
>>> round(nsm_xl.bond_strength(30, 2, 20, 150000, 6, 24), 1)
61.8
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from .errors import FileError, InputError, NsmError, SolverError

__version__ = "0.2.0"
_ERRORS = (FileError, InputError, NsmError, SolverError)
_FLOORS = (
    "algebra",
    "analysis",
    "cli",
    "data",
    "design",
    "functions",
    "hosts",
    "inputs",
    "jobs",
    "mechanics",
    "model",
    "sheets",
    "validation",
)


def __getattr__(name: str) -> Any:
    """The functions are made when first asked for, so that importing the package does not load NumPy."""
    if name == "__all__":
        return [*_functions(), *(error.__name__ for error in _ERRORS)]
    if not name.startswith("_") and name not in _FLOORS and name in _functions():
        return globals().setdefault(name, _functions()[name])
    raise AttributeError(f"module 'nsm_xl' has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted({*globals(), *_functions()})


def _functions() -> dict[str, Callable[..., Any]]:
    from .functions.python_api import FUNCTIONS

    return FUNCTIONS
