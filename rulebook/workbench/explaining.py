"""Explains one figure, a step at a time: its formula with the numbers put in, and what it was made from."""

from dsl.base.text import Language, Text
from dsl.model import declarations as s
from dsl.model import expressions as e
from dsl.model import types as t
from interpreter.core.display import digits_of, show
from interpreter.core.values import Item, Value
from interpreter.evaluate.evaluation import Evaluation
from interpreter.runtime.context import Step
from rulebook.forms.workbook_cells import as_cell
from rulebook.formulas.equations import worked
from rulebook.formulas.nodes import Formula, Phrase, equal
from rulebook.formulas.notations import MathML
from rulebook.formulas.printing import FormulaPrinter
from rulebook.formulas.translation import Naming, Translator
from rulebook.reports.note_text import step_title
from rulebook.results.explanation import TextExplanation
from rulebook.results.notes import note_kind
from rulebook.workbench.figures import Source
from rulebook.workbench.requests import BadRequestError, Json

_MOST_CHILDREN = 300


def explanation(evaluation: Evaluation, source: Source, path: list[int], language: Language) -> Json:
    """`path` leads from the figure down through the steps that it was made from."""
    naming, step = Naming(evaluation.book, language), _first_step(evaluation, source)
    for index in path:
        if type(index) is not int or not 0 <= index < len(step.children):
            raise BadRequestError
        step = list(step.children)[index]
    children = [_head(child, naming) for child in list(step.children)[:_MOST_CHILDREN]]
    if step.rule:
        return _head(step, naming) | _details(step, step.rule, naming) | {"children": children}
    node, formulas = source.node, []
    if isinstance(node.type, t.Quantity) and not e.target_of(node):
        sides = [Translator(naming, values)(node) for values in (None, step.values)]
        formulas = [equal(*sides, naming.value(step.value, node.type, digits_of(node)))]
    value = show(step.value, node.type, language, digits_of(node))
    head = {"title": source.title, "where": "", "value": value, "cite": "", "override": None}
    return head | {"equations": _mathml(formulas), "notes": [], "children": children}


def _first_step(evaluation: Evaluation, source: Source) -> Step:
    node = e.unbracketed(source.node)
    step = evaluation.trace_expression(node, source.bindings)
    if own := [child for child in step.children if child.rule is e.target_of(node)]:
        return own[-1]
    if isinstance(node, e.Member) and not step.children:
        # A field of a row: the steps behind the rule that made the row, those with this value if any have it.
        row = evaluation.evaluate(node.parts()[0], source.bindings)
        maker = next((x for x in evaluation.steps if x.value is row or _holds(x.value, row)), None)
        children = list(maker.children) if maker else []
        step.children = dict.fromkeys([x for x in children if x.value is step.value] or children)
    return step


def _holds(value: Value, row: Value) -> bool:
    return isinstance(value, tuple) and any(member is row for member in value)


def _head(step: Step, naming: Naming) -> Json:
    rule, language = step.rule, naming.language
    assert rule
    return {
        "title": naming.label(rule),
        "where": step_title(step, naming),
        "value": _brief(step.value, rule, language) + ("†" if step.override else ""),
        "cite": rule.cite,
    }


def _brief(value: Value, subject: s.Described, language: Language) -> str:
    kind = subject.type
    if isinstance(kind, t.ListType) and value is not None and (len(value) > 4 or not value):
        return Text(f"{len(value)} 件", f"{len(value)} items").in_(language)
    return show(value, kind, language, subject.digits)


def _details(step: Step, rule: s.Declaration, naming: Naming) -> Json:
    language = naming.language
    if step.override:
        reason = (
            Text("技術者による上書き：", "Overridden by the engineer: ").in_(language) + step.override.reason
        )
        return {"equations": [], "notes": [reason], "override": None}
    formulas = worked(step, naming, with_symbols=True)
    if step.branch and (condition := step.branch.condition):
        translate = Translator(naming, rule=rule)
        formulas.append(Phrase(*translate.when(translate(condition))))
    notes = TextExplanation(language, None, set()).cells(rule, step) if isinstance(rule, s.Table) else []
    for note in rule.notes + (step.branch.notes if step.branch else []):
        notes.append(note_kind(note).in_(language) + Text("：", ": ").in_(language) + note.text.in_(language))
    return {"equations": _mathml(formulas), "notes": notes, "override": _override(step, rule)}


def _override(step: Step, rule: s.Declaration) -> Json | None:
    """The start of an override of just this value, if a case can name it."""
    pairs = list(zip(rule.parameters, step.arguments, strict=True))
    is_named = all(t.is_scalar(x.type) or (isinstance(value, Item) and value.origin) for x, value in pairs)
    if not (is_named and t.is_scalar(rule.type)):
        return None
    at = {
        x.name: value if isinstance(x.type, t.ChoiceType) else str(as_cell(value, x.type, "en"))
        for x, value in pairs
    }
    return {"rule": rule.name} | ({"at": at} if at else {})


def _mathml(formulas: list[Formula]) -> list[list[str]]:
    """The lines of each."""
    printer = FormulaPrinter(MathML())
    return [[line for line, _ in printer.lines(formula)] for formula in formulas]
