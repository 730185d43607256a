"""Whole equations for a rule: as written, and as worked in one step of a trace."""

from dsl import expressions as e
from dsl import syntax as s
from dsl import types as t
from interpreter.context import Step
from rulebook.formulas import nodes as n
from rulebook.formulas.nodes import Formula, Operator, Phrase
from rulebook.formulas.translation import Naming, Translator


def _equal(*sides: Formula) -> Formula:
    """A side that only repeats the one before it is left out."""
    return n.separated(
        [side for before, side in zip((None, *sides), sides, strict=False) if side != before], "="
    )


def _head(rule: s.Declaration, naming: Naming) -> Formula:
    measures = [p for p in rule.parameters if isinstance(p.type, t.Quantity) and not p.type.whole]
    symbol = naming.symbol(rule)
    return n.Applied(symbol, *map(naming.symbol, measures)) if measures else symbol


def _when(branch: s.Branch, is_alone: bool, translate: Translator) -> list[Formula]:
    if branch.condition is None:
        return [] if is_alone else [translate.say("　（その他）", " otherwise")]
    condition = translate(branch.condition)
    if translate.naming.language == "ja":
        return [Operator("　（"), condition, n.Words(" のとき）")]
    return [Operator(" if"), condition]


def written(rule: s.Declaration, naming: Naming) -> list[tuple[s.Let | s.Branch, Formula]]:
    """One equation for each `let` and each branch, in order."""
    translate = Translator(naming)
    is_alone = sum(isinstance(statement, s.Branch) for statement in rule.body) == 1
    equations: list[tuple[s.Let | s.Branch, Formula]] = []
    for statement in rule.body:
        if isinstance(statement, s.Let):
            equations.append(
                (statement, n.separated([naming.symbol(statement.variable), translate(statement.value)], "="))
            )
        elif isinstance(statement, s.Branch):
            sides = [_head(rule, naming), Operator("="), translate(statement.value)]
            equations.append((statement, Phrase(*sides, *_when(statement, is_alone, translate))))
    return equations


def worked(step: Step, naming: Naming, *, with_symbols: bool) -> list[Formula]:
    """The numbers put in and the result, for each numeric `let` and for the branch that was taken."""
    rule = step.rule
    assert rule
    in_symbols, in_numbers = Translator(naming), Translator(naming, step.values)

    def chain(subject: s.Described, node: e.Expr | None, result: Formula) -> Formula:
        sides = [in_symbols(node)] if node and with_symbols else []
        if node:
            filled = in_numbers(node)
            is_padded_sum = isinstance(node, e.Call) and node.name == "sum" and isinstance(filled, n.Brackets)
            filled = filled.args[0] if is_padded_sum else filled
            sides += [] if filled.is_Atom else [filled]
        return _equal(naming.symbol(subject), *sides, result)

    equations = [
        chain(
            let.variable,
            let.value,
            naming.value(step.values[let.value], let.variable.type, let.variable.digits),
        )
        for let in rule.body
        if isinstance(let, s.Let) and let.value in step.values and isinstance(let.variable.type, t.Quantity)
    ]
    result = naming.value(step.value, rule.type, rule.digits)
    if len(step.hits) > 1:
        terms = [
            n.times(naming.value(hit.weight, t.NUMBER), naming.value(x, rule.type)) for hit, x in step.hits
        ]
        return [_equal(naming.symbol(rule), n.total(*terms), result)]
    formula = step.branch.value if step.branch else step.hits[0][0].cell.value if step.hits else None
    return [*equations, chain(rule, formula, result)]
