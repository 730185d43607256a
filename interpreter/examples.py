"""Runs the examples written beside a book's rules."""

from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple

from dsl import expressions as e
from dsl import syntax as s
from dsl import types as t
from dsl.diagnostics import Diagnostic, InputError, book_problem
from interpreter.display import show
from interpreter.evaluation import Evaluation
from interpreter.numbers import Number
from interpreter.program import Program

OpenCase = Callable[[Path], Evaluation]
_EXACT_ENOUGH = s.Digits(10, "nearest", [])


class Outcome(NamedTuple):
    """What became of one example or property."""

    rule: str
    kind: str  # "example", "property" or "units"
    claim: str
    status: str  # "passed", "proved", "tested on N cases", "skipped: …" or "failed"
    problem: Diagnostic | None = None


def one_line(text: str) -> str:
    return " ".join(text.split())


def allowance(tolerance: e.Expr | None, reference: Number) -> Number:
    if tolerance is None:
        return 0
    amount = e.constant(tolerance) or 0
    is_relative = isinstance(tolerance.type, t.Quantity) and tolerance.type.unit.text == "%"
    return amount * abs(reference) if is_relative else amount


def run_examples(program: Program, open_case: OpenCase) -> Iterator[Outcome]:
    for rule in program.book.rules:
        for example in rule.examples:
            complaint = _complaint(example, program, open_case)
            problem = None
            if complaint:
                problem = book_problem("example-failed", complaint, example.claim.span)
                problem = problem._replace(rule=rule.name, clause=example.cite or rule.cite)
            yield Outcome(
                rule.name,
                "example",
                one_line(example.claim.span.text),
                "failed" if problem else "passed",
                problem,
            )


def _complaint(example: s.Example, program: Program, open_case: OpenCase) -> str:
    claim = example.claim
    try:
        folder = Path(example.span.source.name).parent
        evaluation = open_case(folder / example.case_file) if example.case_file else Evaluation(program)
    except InputError as error:
        return f"Its case cannot be read: {error.diagnostics[0].message.en} ({error.diagnostics[0].place})"
    try:
        if example.must_fail:
            return f"This should fail, but gives {show(evaluation.evaluate(claim), claim.type, 'en')}."
        if not (isinstance(claim, e.Comparison) and claim.operators == ["="]):
            return "" if evaluation.evaluate(claim) else "This does not hold."
        found, expected = (evaluation.evaluate(operand) for operand in claim.operands)
    except InputError as error:
        return "" if example.must_fail else f"It stops with an error: {error.diagnostics[0].message.en}"
    if found == expected or (
        example.tolerance and abs(found - expected) <= allowance(example.tolerance, expected)
    ):
        return ""
    kind = (
        claim.operands[1].type if isinstance(claim.operands[1].type, t.Quantity) else claim.operands[0].type
    )
    kind = kind._replace(whole=False) if isinstance(kind, t.Quantity) else kind
    shown = show(found, kind, "en", _EXACT_ENOUGH)
    return f"The rule gives {shown}, not {one_line(claim.operands[1].span.text)}."
