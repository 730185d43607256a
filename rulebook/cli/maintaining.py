"""Commands for those who edit a book."""

from collections import Counter

import click

from dsl.diagnostics import BookError
from rulebook import shelf
from rulebook.cli.console import language


@click.command()
@click.argument("books", nargs=-1, metavar="[BOOK]...")
def check(books: tuple[str, ...]) -> None:
    """Find every mistake in a book without running it. [default: all shipped books]"""
    from dsl.checker import analyse
    from interpreter.program import Program

    failed = False
    for name in books or shelf.shipped_ids():
        book, problems = analyse(shelf.find_book(name), shelf.SHELF)
        try:
            if not problems:
                Program(book)
        except BookError as error:
            problems = list(error.diagnostics)
        for problem in problems:
            click.echo(problem.render(language()) + "\n", err=True)
        count = f"{len(problems)} problem{'s' * (len(problems) > 1)}"
        click.echo(f"{name}: {count if problems else f'ok ({len(book.rules)} rules and tables)'}")
        failed |= bool(problems)
    raise SystemExit(int(failed))


@click.command()
@click.argument("books", nargs=-1, metavar="[BOOK]...")
def test(books: tuple[str, ...]) -> None:
    """Run the examples and properties of a book. [default: all shipped books]"""
    from rulebook.testing import run_tests

    failed = False
    for name in books or shelf.shipped_ids():
        outcomes = list(run_tests(shelf.open_book(name), name))
        for outcome in outcomes:
            if outcome.problem:
                click.echo(outcome.problem.render(language()) + "\n", err=True)
                failed = True
        click.echo(f"{name}: {dict(Counter(outcome.status for outcome in outcomes))}")
    raise SystemExit(int(failed))
