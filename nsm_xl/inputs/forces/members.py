"""One member's forces, from the elements of an export or from the rows of a plain table."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ...errors import InputError, InputErrors
from ...model.forces import Forces, LoadKind
from ...model.loads import Supports
from .export import NUMBERS, Element, Export, ExportedCase, key_of, labels_of, split_step
from .kinds import CaseKind, KindsNeeded, suggested_kind, why_not_a_load
from .pieces import GivenCase, X, element_piece, force_case, member_pieces
from .scrutiny import Scrutinised, Scrutiny

MOST_DIAGRAMS, MOST_STATIONS = 200, 5000
Kinds = Mapping[str, CaseKind]
"""A Cases table: each case's kind, by its name as typed."""


class ForceRow(NamedTuple):
    case: str
    kind: CaseKind | None
    x: float
    M: float
    V: float


def _raise(faults: Sequence[InputError]) -> None:
    if faults:
        raise faults[0] if len(faults) == 1 else InputErrors(*faults)


def _listed(names: Sequence[str]) -> str:
    return ", ".join(names[:6]) + (f" and {len(names) - 6} more" if len(names) > 6 else "")


def _element(export: Export, label: str, storey: str) -> Element | InputError:
    found, storeys = export.elements.get(label.casefold(), {}), list(export.storeys.get(label.casefold(), ()))
    if not storeys:
        return InputError("elements", f'"{label}" is not in {" or ".join(dict.fromkeys(export.names))}')
    if not storey and len(storeys) > 1:
        return InputError("storey", f'"{label}" is on more than one storey ({_listed(storeys)}); say which')
    element = found.get(key_of(storey or storeys[0])) or found.get("")
    if not element:
        return InputError("storey", f'"{label}" is not on "{storey}", but on {_listed(storeys)}')
    if len(element.uniques) > 1:
        cause = f'"{label}" is the label of more than one element ({_listed(sorted(element.uniques))})'
        return InputError("elements", cause, element.source)
    return element


def _elements(export: Export, labels: list[str], storey: str, supports: Supports) -> list[Element]:
    if len(labels) != len(supports.spans) or not all(labels):
        cause = f"give one for each of the {len(supports.spans)} spans, from left to right and joined by +"
        raise InputError("elements", cause)
    if twice := [label for at, label in enumerate(labels) if key_of(label) in map(key_of, labels[:at])]:
        raise InputError("elements", f'"{twice[0]}" is named twice')
    found = [_element(export, label, storey) for label in labels]
    _raise([each for each in found if isinstance(each, InputError)])
    elements = [each for each in found if isinstance(each, Element)]
    if len(storeys := list(dict.fromkeys(element.storey for element in elements))) > 1:
        raise InputError("elements", f"they are on different storeys ({_listed(storeys)})")
    return elements


@dataclass(frozen=True)
class _Sorted:
    """The kind of each case that counts, by its key, and the names of the others."""

    kinds: dict[str, LoadKind]
    ignored: tuple[str, ...]


def _faults_of(case: ExportedCase, kind: CaseKind) -> Iterator[InputError]:
    sides = {step[:3] for step in case.steps} & {"max", "min"}
    if case.fault:
        yield case.fault
    elif why := why_not_a_load(case.name, case.type, kind, len(case.steps) > 1 or bool(sides)):
        yield InputError("Cases", f'"{case.name}" {why}. Ignore it, and give a kind to each unfactored load case')
    elif len(sides) == 1:
        yield InputError("Cases", f'"{case.name}" has a {sides.pop().title()} alone. An envelope needs Max and Min')


def _sort_out(cases: dict[str, ExportedCase], table: Kinds | None, source: str) -> _Sorted:
    """A case that has a kind but no rows would leave its load out."""
    kinds: dict[str, CaseKind] = {}
    faults = []
    for name, kind in (table or {}).items():
        key = key_of(name if key_of(name) in cases else split_step(name)[0])
        if key not in cases and kind != "ignore":
            faults.append(InputError("Cases", f'"{name}" has no rows for this member in {source}'))
        elif kinds.setdefault(key, kind) != kind:
            faults.append(InputError("Cases", f'"{name}" is given two kinds'))
    if unsaid := [case for key, case in cases.items() if key not in kinds]:
        guesses = ((case.name, suggested_kind(case.name, case.type, len(case.steps) > 1) or "") for case in unsaid)
        _raise([*faults, KindsNeeded(source, guesses, table is not None)])
    counted: dict[str, LoadKind] = {key: kind for key, kind in kinds.items() if kind != "ignore" and key in cases}
    _raise([*faults, *(fault for key, kind in counted.items() for fault in _faults_of(cases[key], kind))])
    if sum(len(cases[key].steps) for key in counted) > MOST_DIAGRAMS:
        raise InputError("Cases", f"there are more than the limit of {MOST_DIAGRAMS} diagrams. Export their envelope")
    return _Sorted(counted, tuple(case.name for key, case in cases.items() if key not in counted))


def _rows(case: ExportedCase, step: str) -> np.ndarray:
    return np.array(case.steps[step]).reshape(-1, len(NUMBERS)).T


def _checked(cases: list[GivenCase], subject: Scrutinised, names: list[str], forces: Forces) -> Forces:
    if len({x for case in cases for step in case.steps for piece in step for x in piece[X].tolist()}) > MOST_STATIONS:
        raise InputError("Forces", f"the member has more than the limit of {MOST_STATIONS:,} stations")
    scrutiny = Scrutiny(cases, subject, names)
    findings = list(scrutiny.findings())
    _raise([each for each in findings if isinstance(each, InputError)])
    made = (force_case(case, subject.supports, scrutiny.signs, scrutiny.greatest_moment) for case in cases)
    return replace(forces, cases=tuple(made), doubts=tuple(each for each in findings if isinstance(each, str)))


def exported_forces(export: Export, elements: str, storey: str, kinds: Kinds | None, subject: Scrutinised) -> Forces:
    """`elements` and `storey` are as typed. `kinds` is None if there is no Cases table."""
    labels, supports = labels_of(elements), subject.supports
    found = _elements(export, [label for label, _ in labels], storey, supports)
    source = " and ".join(dict.fromkeys(element.source for element in found))
    every: dict[str, ExportedCase] = {}
    for key, each in (pair for element in found for pair in element.cases.items()):
        whole = every.setdefault(key, ExportedCase(each.name, each.type))
        whole.steps, whole.fault = whole.steps | each.steps, whole.fault or each.fault
    taken, cases = _sort_out(every, kinds, source), []
    for key, kind in taken.kinds.items():
        name, steps = every[key].name, dict[str, list[np.ndarray]]()
        for span, (element, (label, turned)) in enumerate(zip(found, labels, strict=True)):
            case, place = element.cases.get(key), f"{label} in {element.source}"
            if not case or case.steps.keys() != every[key].steps.keys():
                raise InputError("Forces", f'"{name}" stops short: some or all of its rows are missing', place)
            for step in case.steps:
                steps.setdefault(step, []).append(element_piece(_rows(case, step), supports, span, turned, name, place))
        combined = len(steps) > 1 and every[key].type.casefold() in ("combination", "")
        cases.append(GivenCase(name, kind, list(steps.values()), combined and kind in ("live", "snow")))
    typed = tuple(f"-{label}" if turned else label for label, turned in labels)
    about = Forces((), source, typed, found[0].storey, taken.ignored)
    return _checked(cases, subject, [label for label, _ in labels], about)


def typed_forces(rows: Sequence[ForceRow], kinds: Kinds | None, subject: Scrutinised, source: str) -> Forces:
    """A case's kind is in any of its rows, or in the Cases table."""
    names, supports = {key_of(row.case) for row in rows}, subject.supports
    every: dict[str, ExportedCase] = {}
    said: dict[str, CaseKind] = {}
    for row in rows:
        name, step = split_step(row.case)
        if not {key_of(f"{name} max"), key_of(f"{name} min")} <= names:
            name, step = row.case, ""
        case = every.setdefault(key_of(name), ExportedCase(name, ""))
        case.add(key_of(step), (row.x, row.M, row.V, 0.0, 0.0))
        if row.kind and said.setdefault(case.name, row.kind) != row.kind:
            raise InputError("Forces", f'"{case.name}" is given two kinds', source)
    own = {name: kind for name, kind in (kinds or {}).items() if {key_of(name), key_of(split_step(name)[0])} & {*every}}
    if clash := [name for name, kind in said.items() if own.get(name, kind) != kind]:
        raise InputError("Cases", f'"{clash[0]}" has another kind in the Forces table')
    taken = _sort_out(every, own | said if said or kinds is not None else None, source)
    cases = []
    for key, kind in taken.kinds.items():
        case = every[key]
        steps = [member_pieces(_rows(case, step), supports, case.name, source) for step in case.steps]
        cases.append(GivenCase(case.name, kind, steps))
    spans = [f"span {span}" for span in range(1, len(supports.spans) + 1)]
    return _checked(cases, subject, spans, Forces((), source, ignored=taken.ignored))
