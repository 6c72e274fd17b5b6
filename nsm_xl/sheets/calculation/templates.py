"""What each template asks for, requires, works out and assumes, apart from how it is laid out."""

from __future__ import annotations

import functools
import operator
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from ...algebra.phrases import reworded
from ...algebra.symbolic import ZERO, Condition, Expr, Step, Symbol, Values, given, nodes, otherwise
from ...design.calculation import Calculation
from ...design.checks import Sentence
from ...design.single import anchorage, lesser
from ...design.single.design import SpanDesign
from ...design.single.methods import METHODS
from ...functions.chapters.strips import BOND_LENGTH, STRIPS
from ...inputs import beam_rules, design_forms, design_rules, designs
from ...inputs.beams import typed_beam
from ...inputs.designs import LIVE, basis_of
from ...inputs.field import Field
from ...inputs.fields import ALL_FIELDS, BEAM_FIELDS
from ...inputs.usual_grooves import usual_grooves
from ...jobs.check import calculate
from ...mechanics.closed_form.springs import unfitted
from . import forms, wording
from .lines import roots_of
from .switch import Switch

SIMULATED = Field("simulated_capacity", "Greatest moment at the simulated peak", "kN·m", symbol="M_pk")
_TITLES = {"EC2": "NSM strengthening to Eurocode 2", "ACI": "NSM strengthening to ACI 440.2R"}
_KINDS = {"EC2": "ec2", "ACI": "aci", "research": "beam"}


@dataclass(frozen=True)
class Bare:
    """The member without its NSM, which a template checks where `chosen` holds.

    `designs` are the two that were joined, the bare one last, and `lines` the joined line for each of their steps.
    """

    chosen: Values
    title: str
    designs: tuple[Calculation, Calculation]
    lines: Mapping[int, Step]


@dataclass(frozen=True)
class Template:
    """`needs` holds the condition under which each field must be filled, and `used` that under which it plays a part.

    Unless it is `loaded` there is no verdict. `fixed` are words that it was made for, and `simulated` fields come from
    a simulation, not from the user. `defaults` are taken for blank inputs. With a `bare` member beside it, the
    calculation is that of either.
    """

    kind: str
    title: str
    groups: Mapping[str, tuple[Field, ...]]
    symbols: Mapping[str, Symbol]
    calculation: Calculation
    basis: str
    not_checked: Sentence
    assumptions: Sequence[Values]
    code: str = "research"
    needs: Mapping[str, Values] = field(default_factory=dict)
    rules: Sequence[Condition] = ()
    used: Mapping[str, Values] = field(default_factory=dict)
    fixed: Mapping[str, Values] = field(default_factory=dict)
    loaded: Values = True
    simulated: tuple[Field, ...] = ()
    defaults: Mapping[str, Values] = field(default_factory=dict)
    bare: Bare | None = None

    def label(self, name: str) -> str:
        """A field's label on the sheet, without its symbol."""
        rare = any(each.name == name for each in self.groups.get(forms.RARE, ()))
        return self.fields[name].label if rare else wording.own_words(self.code, forms.short_label(self.fields[name]))

    def with_labels(self, text: str) -> str:
        """A sentence with labels in place of the names of fields."""

        def label(name: re.Match[str]) -> str:
            return f"“{self.label(name[0])}”" if name[0] in self.fields else name[0]

        return reworded(text, functools.partial(re.sub, r"\b[A-Za-z]+\d?_\w+", label))

    @functools.cached_property
    def first_words(self) -> Values:
        """Cells, in which every input may change, are spared the design with fewer bars."""
        design = self.bare.designs[0] if self.bare else self.calculation
        return lesser.first_words(design, with_fewer_bars=not self.needs)

    @property
    def simulation_inputs(self) -> list[str]:
        return [name for name, each in self.fields.items() if name in BEAM_FIELDS and not each.text]

    @functools.cached_property
    def fields(self) -> dict[str, Field]:
        return {each.name: each for group in self.groups.values() for each in group}


def _symbols(fields: Iterable[Field], present: bool = False) -> dict[str, Symbol]:
    return {each.name: Symbol(each.name, each.printed, present) for each in fields if not each.text}


def title_of(code: str, strengthened: bool) -> str:
    if code not in _TITLES:
        return "Beam strengthening, research basis" if strengthened else "Beam without strengthening"
    bare = f"Member without strengthening, to {'Eurocode 2' if code == 'EC2' else 'ACI 318'}"
    return _TITLES[code] if strengthened else bare


def worded(code: str, each: Field) -> Field:
    usual = each.name in ALL_FIELDS and each.label == ALL_FIELDS[each.name].label
    label = wording.own_words(code, wording.INPUT_LABELS[code].get(each.name, each.label) if usual else each.label)
    symbol = wording.INPUT_SYMBOLS[code].get(each.name, each.symbol)
    return replace(each, label=label, symbol=symbol, blank=wording.INPUT_DEFAULTS[code].get(each.name, each.blank))


def _member(
    code: str,
    groups: Mapping[str, Sequence[Field]],
    fixed: Mapping[str, Values],
    present: bool,
    shared: Mapping[str, Symbol] | None = None,
) -> Template:
    """The calculation with a symbol for each field that is not `fixed`: a new one, unless they are `shared`."""
    in_words = {title: tuple(worded(code, each) for each in group) for title, group in groups.items() if group}
    simulated = (SIMULATED,) if "eb_plies" in (each.name for group in in_words.values() for each in group) else ()
    fields = [*(each for group in in_words.values() for each in group if each.name not in fixed), *simulated]
    symbols = shared or _symbols(fields, present)
    inputs: dict[str, Values] = {**symbols, **fixed, "design_code": code}
    beam, basis, calculation = typed_beam(inputs), basis_of(inputs), calculate(inputs)
    for node in nodes(*roots_of(calculation)):
        if isinstance(node, Step):
            symbol, title = wording.own_symbol(code, node.label.symbol), wording.own_words(code, node.label.title)
            node.label = replace(node.label, symbol=symbol, title=title)
    loaded = functools.reduce(
        operator.or_, (given(inputs[name]) for name in LIVE if name in inputs), code != "research"
    )
    return Template(
        kind=_KINDS[code],
        title=title_of(code, beam.has_nsm or beam.has_sheet),
        groups=in_words,
        symbols=symbols,
        calculation=calculation,
        basis=METHODS[code].title,
        not_checked=wording.not_checked(beam, basis, isinstance(calculation, SpanDesign) and calculation.beam.slab),
        assumptions=tuple(wording.assumptions(beam, basis)),
        code=code,
        fixed={**fixed, "design_code": code},
        loaded=loaded if calculation.checks else False,
        simulated=simulated,
    )


def printed_template(values: Mapping[str, float | str]) -> Template:
    """For one member alone. Its words and its zeros are fixed, so that a sheet prints only the terms that it has."""
    bare = values.get("nsm_type", "none") == "none" and "eb_plies" not in values
    unsaid = {
        "print_units": True,
        "debonding_model": "design_code" in values,
        "loading": "live_load" not in values,
        "steel_at_end": values.get("steel_at_end") == 1,
        "gamma_b": values.get("nsm_type") != "strip",
        **dict.fromkeys(("nsm_position", "gamma_f", "gamma_sep", "aci_check"), bare),
    }
    labels = wording.OF_A_KIND[str(values.get("member_type", "simple"))]
    own: dict[str, dict[str, Any]] = {name: {"label": label} for name, label in labels.items()}
    if values.get("member_type") == "section":
        own["V_Ed"] = {"symbol": wording.own_symbol(str(values.get("design_code")), "V_Ed")}
    if "flange_b" not in values:
        own["b"] = {"label": "Width"}
    groups = forms.grouped([name for name in values if not unsaid.get(name)])
    groups = {title: [replace(f, **own.get(f.name, {})) for f in group] for title, group in groups.items()}
    fixed = {name: value or ZERO for name, value in values.items() if isinstance(value, str) or value == 0}
    return _member(str(values.get("design_code", "research")), groups, fixed, present=True)


def _with_rules(template: Template) -> Template:
    inputs = {**template.symbols, **template.fixed}
    beam, basis, symbols = typed_beam(inputs), basis_of(inputs), template.symbols
    stated = dict.fromkeys(design_forms.stated(template.code), True)
    needs = beam_rules.needs(beam) | design_rules.needs(beam, basis) | stated
    defaults = usual_grooves(inputs) if beam.has_nsm else {}
    if beam.has_nsm:
        needs |= {"groove_width": False, "groove_depth": False, "c_nsm": beam.nsm_position == "side"}
    if beam.has_nsm and not beam.has_sheet:
        needs["nsm_c2"] = beam.has_steel_nsm or given(beam.Ef) & unfitted(beam)
    rules = (*beam_rules.rules(beam), *design_rules.rules(beam, basis), *beam_rules.prism_rules(beam))
    used = designs.used(beam, basis)
    return replace(
        template,
        needs={name: needed for name, needed in needs.items() if name in symbols},
        rules=[rule for rule in rules if isinstance(rule.holds, Expr) and rule.field in symbols],
        used={name: plays for name, plays in used.items() if name in symbols and plays is not True},
        defaults=defaults,
    )


def _or_bare(template: Template, bare: Template) -> Template:
    """One that takes "none" for its NSM too."""
    chosen = template.symbols["nsm_type"] == "none"
    switch = Switch(chosen, template.calculation, bare.calculation)
    return replace(
        template,
        calculation=switch.joined,
        not_checked=switch.sentence(template.not_checked, bare.not_checked),
        assumptions=switch.sentence(template.assumptions, bare.assumptions),
        needs=switch.needs(template.needs, bare.needs),
        rules=switch.conditions(template.rules, bare.rules),
        bare=Bare(chosen, bare.title, (template.calculation, bare.calculation), switch.lines),
    )


@functools.lru_cache(maxsize=12)
def member_template(
    code: str = "research", nsm: str = "frp", extra: frozenset[str] = frozenset(), member_type: str = "simple"
) -> Template:
    """The template that is handed out is for FRP, and under a code for the bare member too. A table's other members get
    one for "steel", "none" or "any" NSM, with those `extra` fields that they have. On the research basis a template is
    for one `member_type`."""
    groups, fixed = forms.form(code, nsm, extra, member_type)
    template = _with_rules(_member(code, groups, fixed, present=False))
    if code == "research":
        return template
    return _or_bare(template, _with_rules(_member(code, groups, {"nsm_type": "none"}, False, template.symbols)))


def template_for(values: Mapping[str, float | str]) -> Template:
    """The template that holds all of a member's fields."""
    code, kind = str(values.get("design_code", "research")), values.get("nsm_type", "none")
    nsm = "none" if kind == "none" else "any" if "eb_plies" in values else "steel" if kind == "steel" else "frp"
    nsm, member_type = (nsm, str(values.get("member_type", "simple"))) if code == "research" else ("frp", "simple")
    usual = {each.name for group in forms.form(code, nsm, frozenset(), member_type)[0].values() for each in group}
    extra = frozenset(forms.with_companions(name for name in values if name in ALL_FIELDS) - usual)
    return member_template(code, nsm, extra, member_type)


@functools.cache
def anchorage_template() -> Template:
    of = STRIPS.fields
    groups = {
        "Concrete and strip": (
            Field("name", "Name of the anchorage", text=True, blank="no name"),
            replace(of["fc"], label="Characteristic cylinder strength"),
            *(of[name] for name in ("t_f", "h_f", "E_f", "f_fu")),
        ),
        "Layout": (
            *(of[name] for name in ("w_g", "h_g", "n", "a_g")),
            Field("a_e", "Clear distance from groove to edge", "mm", 1, 100000),
            BOND_LENGTH,
            of["method"],
        ),
        "Demand and partial factor": (
            Field("N_Ed", "Design force on the group, factored", "kN", 0.001, 100000),
            Field("gamma_b", "Partial factor on bond strength", "", 1, 5, "γ_b"),
        ),
    }
    symbols = _symbols(field for group in groups.values() for field in group)
    own = {name: symbols[name] for name in ("N_Ed", "a_e", "gamma_b")}
    group = anchorage.Group(**{name: symbol for name, symbol in symbols.items() if name not in own})
    needs = dict.fromkeys(symbols, True) | {"a_g": otherwise(group.n, 1.0) >= 2}
    calculation = anchorage.design(group, **own)
    rules = list(group.rules())
    return Template(
        kind="anchorage",
        title="Anchorage of NSM strips",
        groups=groups,
        symbols=symbols,
        calculation=calculation,
        basis=wording.ANCHORAGE_BASIS,
        not_checked=(wording.ANCHORAGE_NOT_CHECKED,),
        assumptions=wording.ANCHORAGE_ASSUMPTIONS,
        needs=needs,
        rules=rules,
        used={"a_g": otherwise(group.n, 2.0) >= 2},
    )


ANCHORAGE_DEFAULTS: dict[str, float | str] = {"method": "quadratic", "gamma_b": 1.5}
