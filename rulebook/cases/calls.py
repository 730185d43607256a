"""Reads the arguments for evaluating one rule, alone or within a case."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from dsl import syntax as s
from dsl.diagnostics import input_error
from dsl.source import Source
from dsl.text import Text
from interpreter.evaluation import Evaluation
from interpreter.program import Program
from interpreter.values import Value
from rulebook.cases.binder import Binder, Keys
from rulebook.cases.case import Case
from rulebook.cases.nodes import Node, Pairs


@dataclass(eq=False, repr=False)
class Call:
    evaluation: Evaluation
    rule: s.Declaration
    arguments: tuple[Value, ...]

    def value(self) -> Value:
        return self.evaluation.call(self.rule, *self.arguments)


def words_tree(words: Sequence[str]) -> Node:
    """`name=value` words. A word with no `=` goes on with the value before it, as in `Fw=4 kN/m`."""
    source = Source("<arguments>", " ".join(words).replace("\n", " "))
    pairs: list[tuple[Node, Node]] = []
    start = 0
    for word in words:
        cut, end = word.replace("＝", "=").find("="), start + len(word)
        if cut >= 0:
            pairs.append(
                (
                    Node(word[:cut], source, 0, start, start + cut),
                    Node(word[cut + 1 :] or None, source, 0, start + cut + 1, end),
                )
            )
        elif pairs:
            value = pairs[-1][1]
            value.content, value.end = f"{value.content or ''} {word}".strip(), end
        else:
            message = Text("引数は「名前=値」の形で書いてください。", "An argument is written as name=value.")
            raise input_error("usage", message, Node(None, source, 0, start, end))
        start = end + 1
    return Node(Pairs(pairs), source)


@lru_cache(maxsize=64)
def argument_keys(program: Program, rule: s.Declaration, has_case: bool) -> tuple[Keys, list[s.Described]]:
    """What may be passed, and what must. Without a case, the inputs that the rule uses are passed too."""
    if has_case:
        return Keys(rule.parameters), list(rule.parameters)
    names = {parameter.name for parameter in rule.parameters}
    used = program.book.reachable([rule])
    inputs = [i for i in program.book.inputs if i in used and i.name not in names]
    return Keys([*rule.parameters, *inputs]), [
        *rule.parameters,
        *(i for i in inputs if i.name not in program.defaults),
    ]


def bind_call(
    program: Program, rule: s.Declaration, node: Node, case: Case | None = None, *, traced: bool = False
) -> Call:
    binder = Binder(program, case.inputs if case else None)
    entries = binder.entries(node, *argument_keys(program, rule, case is not None))
    binder.read_inputs({subject: entry for subject, entry in entries.items() if isinstance(subject, s.Input)})
    arguments = tuple(
        binder.value(entries[p].value, p, p.type, entries[p].unit) for p in rule.parameters if p in entries
    )
    binder.finish()
    evaluation = (
        case.evaluation(traced=traced)
        if case
        else Evaluation(program, binder.inputs, traced=traced, where=node)
    )
    return Call(evaluation, rule, arguments)
