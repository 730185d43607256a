"""Resolves the names in an expression and works out its type and unit."""

import re
from dataclasses import replace
from itertools import pairwise

from dsl import expressions as e
from dsl import syntax as s
from dsl import types as t
from dsl import units
from dsl.scope import Scope
from dsl.signatures import BUILTINS
from dsl.text import suggestion

_MEMBERS: dict[t.Type, dict[str, t.Type]] = {
    t.POINT: {"x": t.LENGTH, "y": t.LENGTH},
    t.SEGMENT: {"start": t.POINT, "end": t.POINT},
}
_VERBS = {"+": "add", "-": "subtract"}
_LARGEST_UNIT_POWER = 9


def expect(node: e.Expr, wanted: t.Type, scope: Scope) -> None:
    infer(node, scope, wanted)
    scope.require(node, wanted)


def infer(node: e.Expr, scope: Scope, wanted: t.Type = t.UNKNOWN) -> t.Type:
    """`wanted` only tells which choice a bare option such as `II` belongs to."""
    node.type = _infer(node, scope, wanted)
    return node.type


def infer_loops(loops: list[e.Loop], scope: Scope) -> Scope:
    inner = scope.inner()
    for loop in loops:
        infer(loop.source, inner)
        loop.variable.type = inner.item(loop.source)
        inner.bind(loop.variable)
        if loop.condition:
            expect(loop.condition, t.BOOLEAN, inner)
    return inner


def _infer(node: e.Expr, scope: Scope, wanted: t.Type) -> t.Type:
    match node:
        case e.Number():
            return _number(node, scope)
        case e.Boolean():
            return t.BOOLEAN
        case e.String() | e.Wording():
            for placeholder in node.parts():
                infer(placeholder, scope)
            return t.TEXT
        case e.Name():
            return _name(node, scope, wanted)
        case e.Member():
            return _member(node, scope)
        case e.Call():
            return _call(node, scope, wanted)
        case e.Unary(operator="()"):
            return infer(node.operand, scope, wanted)
        case e.Unary(operator="-"):
            infer(node.operand, scope)
            return scope.quantity(node.operand) or t.UNKNOWN
        case e.Unary() | e.Binary(operator="and" | "or"):
            for operand in node.parts():
                expect(operand, t.BOOLEAN, scope)
            return t.BOOLEAN
        case e.Binary(operator="in"):
            return _membership(node, scope)
        case e.Binary():
            return _arithmetic(node, scope, wanted)
        case e.Comparison():
            return _comparison(node, scope)
        case e.Conditional():
            expect(node.condition, t.BOOLEAN, scope)
            _infer_together([node.then, node.otherwise], scope, wanted)
            return scope.alike([node.then, node.otherwise], "choose between", node.span)
        case e.ListOf():
            _infer_together(node.items, scope, _item_of(wanted))
            return t.ListType(scope.alike(node.items, "list together", node.span))
    assert isinstance(node, e.Comprehension)
    return t.ListType(infer(node.item, infer_loops(node.loops, scope), _item_of(wanted)))


def _item_of(wanted: t.Type) -> t.Type:
    return wanted.item if isinstance(wanted, t.ListType) else t.UNKNOWN


def _needs_context(node: e.Expr, scope: Scope) -> bool:
    """Whether it may be a bare option, whose choice is known only from what stands beside it."""
    node = e.unbracketed(node)
    if isinstance(node, e.ListOf):
        return all(_needs_context(item, scope) for item in node.items)
    return isinstance(node, e.Name) and node.name not in scope.variables and not _value(node, scope)


def _infer_together(nodes: list[e.Expr], scope: Scope, wanted: t.Type = t.UNKNOWN) -> None:
    for node in sorted(nodes, key=lambda n: (_needs_context(n, scope), isinstance(n, e.Name))):
        found = infer(node, scope, wanted)
        wanted = found if wanted == t.UNKNOWN else wanted


def _number(node: e.Number, scope: Scope) -> t.Type:
    if node.type != t.UNKNOWN:  # an edition shares the ranges and digits of what it replaces
        return node.type
    if not node.unit:
        return t.INTEGER if node.digits.isdigit() else t.NUMBER
    # `0.07 N` as printed may mean 0.07 times the variable N, and would pass as newtons.
    words = re.split("[*/·]", node.unit)
    if clash := next((w for w in words[1:] or words if w in scope.variables), None):
        hint = f"To multiply or divide by `{clash}`, put spaces around the operator. Else rename `{clash}`."
        return scope.report("ambiguous-unit", f"`{clash}` could be a unit or the variable.", node.span, hint)
    try:
        unit = scope.units.parse(node.unit)
    except units.UnitError as error:
        spacing = "A unit has no spaces; an operator after it needs them." if len(words) > 1 else None
        return scope.report(error.code, error.message.en, node.span, error.hint or spacing)
    node.value *= unit.factor
    return t.Quantity(unit)


def _value(node: e.Name, scope: Scope) -> s.Declaration | None:
    found = scope.declaration(node.name, node.span)
    if scope.in_property and found is scope.owner:
        return found
    return (
        found if isinstance(found, s.Input | s.Rule | s.Choice | s.Section) and not found.parameters else None
    )


def _name(node: e.Name, scope: Scope, wanted: t.Type) -> t.Type:
    node.target = scope.variables.get(node.name) or _value(node, scope)
    is_option = isinstance(wanted, t.ChoiceType) and node.name in wanted.choice.options
    if isinstance(wanted, t.ChoiceType) and is_option and (not node.target or node.target.type != wanted):
        node.target = wanted.choice.options[node.name]
    if isinstance(node.target, s.Choice):
        return t.ListType(node.target.type)
    if isinstance(node.target, s.Section):
        return _section_type(node, scope)
    if node.target:
        return node.target.type
    qualifier, _, option = node.name.rpartition("::")
    choices = [scope.declaration(qualifier, node.span)] if qualifier else list(scope.visible().values())
    holders = [choice for choice in choices if choice and option in choice.options]
    if len(holders) > 1 and not isinstance(wanted, t.ChoiceType):
        hint = "Write " + " or ".join(f"`{choice.name}::{option}`" for choice in holders) + "."
        return scope.report("ambiguous-name", f"`{option}` belongs to more than one choice.", node.span, hint)
    if holders:
        node.target = holders[0].options[option]
        return node.target.type
    if found := scope.declaration(node.name, node.span):
        names = ", ".join(parameter.name for parameter in found.parameters) or "…"
        return scope.report("arguments", f"`{node.name}` needs arguments: `{node.name}({names})`.", node.span)
    if isinstance(wanted, t.ChoiceType) and wanted.choice.is_broken:
        return t.UNKNOWN
    options = wanted.choice.options if isinstance(wanted, t.ChoiceType) else {}
    near = suggestion(node.name, [*scope.variables, *scope.visible(), *options])
    listed = f"The options are {', '.join(options)}." if options else None
    return scope.unknown(node.name, node.span, near or listed)


def _section_type(node: e.Expr, scope: Scope) -> t.Type:
    if not isinstance(scope.owner, s.Section):
        return scope.report("type-mismatch", "A section has no value.", node.span)
    return t.SECTION


def _member(node: e.Member, scope: Scope) -> t.Type:
    owner = infer(node.owner, scope)
    members = _MEMBERS.get(owner, {})
    if isinstance(owner, t.RecordType):
        node.target = owner.record.fields.get(node.name)
        members = {name: field.type for name, field in owner.record.fields.items()}
    if node.name in members:
        return members[node.name]
    if owner == t.UNKNOWN or (isinstance(owner, t.RecordType) and owner.record.is_broken):
        return t.UNKNOWN
    message = f"`{t.spell(owner)}` has no field `{node.name}`."
    return scope.report("unknown-name", message, node.span, suggestion(node.name, members))


def _call(node: e.Call, scope: Scope, wanted: t.Type) -> t.Type:
    # The book's own names come first, so that a new built-in never breaks a stored book.
    found = scope.declaration(node.name, node.span)
    if found and (found.parameters or isinstance(found, s.Record)):
        node.target = found
        _arguments(node, list(found.fields.values()) or found.parameters, found.is_broken, scope)
        return _section_type(node, scope) if isinstance(found, s.Section) else found.type
    builtin = BUILTINS.get(node.name)
    if builtin and len(node.arguments) in builtin.counts and not any(node.keywords):
        _infer_together(
            node.arguments, scope, wanted if node.name in ("first_given", "before") else t.UNKNOWN
        )
        return builtin.result(scope, node)
    for argument in node.arguments:
        if not _needs_context(argument, scope):
            infer(argument, scope)
    if builtin:
        return scope.report("arguments", f"Write `{builtin.usage}`.", node.span)
    if found or node.name in scope.variables:
        return scope.report("arguments", f"`{node.name}` takes no arguments.", node.span)
    return scope.unknown(node.name, node.span, suggestion(node.name, [*scope.visible(), *BUILTINS]), "rule")


def _arguments(node: e.Call, parameters: list[s.Variable], is_broken: bool, scope: Scope) -> None:
    by_name = {parameter.name: parameter for parameter in parameters}
    passed: dict[str, e.Expr] = {}
    problem = ""
    for index, (keyword, argument) in enumerate(zip(node.keywords, node.arguments, strict=True)):
        name = keyword or (parameters[index].name if index < len(parameters) else "")
        if name in by_name and name not in passed:
            expect(argument, by_name[name].type, scope)
            passed[name] = argument
        else:
            problem = f"no place for `{keyword or argument.span.text}`"
    missing = [p.name for p in parameters if p.name not in passed and not p.optional and not p.default]
    if (problem or missing) and not is_broken:
        message = f"`{node.name}` has {problem or 'no value for ' + ', '.join(missing)}."
        scope.report("arguments", message, node.span, f"It takes {', '.join(by_name)}.")
    names = [name for name in by_name if name in passed]
    node.keywords, node.arguments = list(names), [passed[name] for name in names]


def _membership(node: e.Binary, scope: Scope) -> t.Type:
    if _needs_context(node.left, scope):
        infer(node.right, scope)
        expect(node.left, scope.item(node.right), scope)
    else:
        infer(node.right, scope, t.ListType(infer(node.left, scope)))
        if not t.common(node.left.type, scope.item(node.right)):
            scope.mismatch("This list holds something else.", node.span, node.left, node.right)
    return t.BOOLEAN


def _comparison(node: e.Comparison, scope: Scope) -> t.Type:
    _infer_together(node.operands, scope)
    for operator, (left, right) in zip(node.operators, pairwise(node.operands), strict=True):
        shared = scope.alike([left, right], "compare", node.span)
        if operator not in ("=", "!="):
            scope.quantity(left, shared)
        elif t.item_type(shared) == t.OUTLINE:
            scope.report("type-mismatch", "Outlines are compared with `covers`.", node.span)
    return t.BOOLEAN


def _arithmetic(node: e.Binary, scope: Scope, wanted: t.Type) -> t.Type:
    operands = node.parts()
    _infer_together(operands, scope, wanted if isinstance(wanted, t.ListType) else t.UNKNOWN)
    if t.UNKNOWN in (node.left.type, node.right.type):
        return t.UNKNOWN
    if node.operator == "+" and isinstance(node.left.type, t.ListType):
        return scope.alike(operands, "join", node.span)
    left, right = (scope.quantity(operand) for operand in operands)
    if left is None or right is None:
        return t.UNKNOWN
    if node.operator in _VERBS:
        shared = scope.alike(operands, _VERBS[node.operator], node.span)
        return t.INTEGER if shared == t.YEAR else shared
    if node.operator == "^":
        return _power(node, left, scope)
    if node.operator == "*" and left.whole and right.whole:
        return t.INTEGER
    if right.unit.dimension == units.DIMENSIONLESS:
        return t.Quantity(left.unit)
    if left.unit.dimension == units.DIMENSIONLESS and node.operator == "*":
        return t.Quantity(right.unit)
    sign = 1 if node.operator == "*" else -1
    pairs = zip(left.unit.dimension, right.unit.dimension, strict=True)
    return t.Quantity(units.base_unit(tuple(a + sign * b for a, b in pairs)))


def _power(node: e.Binary, base: t.Quantity, scope: Scope) -> t.Type:
    scope.require(node.right, t.NUMBER)
    if base.unit.dimension == units.DIMENSIONLESS:
        return t.NUMBER
    exponent = e.constant(node.right)
    powers = [power * exponent for power in base.unit.dimension] if exponent is not None else []
    if not powers or any(power.denominator != 1 or abs(power) > _LARGEST_UNIT_POWER for power in powers):
        message = f"A power of {base.unit.text} needs a written exponent that leaves a small whole power."
        return scope.report("unit-mismatch", message, node.right.span)
    return t.Quantity(units.base_unit(tuple(int(power) for power in powers)))


def expect_constant(node: e.Expr, wanted: t.Type, scope: Scope) -> None:
    """A default or a bound. A bare number is in the declared unit, as it is in a case file."""
    expect_in_unit(node, wanted, replace(scope, variables={}))
    for part in node.walk():
        if isinstance(part, e.Name | e.Call) and isinstance(part.target, s.Declaration):
            scope.report("not-constant", "Only a fixed value can stand here.", part.span)


def expect_in_unit(node: e.Expr, wanted: t.Type, scope: Scope) -> None:
    literal = node.operand if isinstance(node, e.Unary) and node.operator == "-" else node
    is_bare = isinstance(literal, e.Number) and not literal.unit and literal.type == t.UNKNOWN
    if isinstance(literal, e.Number) and is_bare and isinstance(wanted, t.Quantity) and wanted.unit.text:
        literal.value *= wanted.unit.factor
        literal.type = wanted
    expect(node, wanted, scope)
