"""Runs a book's examples and properties."""

from collections.abc import Iterator
from functools import cache
from pathlib import Path

from interpreter.evaluation import Evaluation
from interpreter.examples import Outcome, run_examples
from interpreter.program import Program
from rulebook.cases.case import read_case


def run_tests(program: Program, name: str) -> Iterator[Outcome]:
    """`name` is how the command line knows the book."""

    @cache
    def open_case(path: Path) -> Evaluation:
        return read_case(path, lambda *_: program).evaluation()

    yield from run_examples(program, open_case)
