"""Commands for those who assess buildings."""

from pathlib import Path
from typing import NamedTuple

import click

from dsl import syntax as s
from interpreter.program import Program
from rulebook import results, shelf, terminal
from rulebook.cases.calls import bind_call, words_tree
from rulebook.cases.case import CASE_SUFFIXES, Case, read_case
from rulebook.cli.console import json_line, language


class Target(NamedTuple):
    program: Program
    rule: s.Declaration
    case: Case | None


def _target(written: str) -> Target:
    """BOOK::RULE or CASE::RULE."""
    owner, _, name = written.replace("：：", "::").partition("::")
    case = read_case(Path(owner)) if Path(owner).suffix.lower() in CASE_SUFFIXES else None
    program = case.program if case else shelf.open_book(owner)
    return Target(program, shelf.find_rule(program.book, name), case)


@click.command("eval")
@click.argument("targets", nargs=-1, required=True)
@click.option("--format", "style", default="table")
def evaluate(targets: tuple[str, ...], style: str) -> None:
    if "::" in targets[0]:
        program, rule, case = _target(targets[0])
        call = bind_call(program, rule, words_tree(targets[1:]), case)
        click.echo(json_line(results.value_json(call.value(), rule.type, call.evaluation, language())))
        return
    assessment = results.assess(read_case(Path(targets[0])))
    if style == "json":
        click.echo(json_line(results.assessment_json(assessment, language())))
    else:
        click.echo(terminal.assessment_text(assessment, language()))


@click.command()
@click.argument("target", metavar="CASE::RULE")
@click.argument("arguments", nargs=-1, metavar="[NAME=VALUE]...")
@click.option("--depth", type=click.IntRange(1), help="Levels of the tree to show. [default: all]")
def explain(target: str, arguments: tuple[str, ...], depth: int | None) -> None:
    """Show how a value came about. Also takes BOOK::RULE."""
    from rulebook.explanation import explain as explained

    if "::" not in target.replace("：：", "::"):
        raise click.UsageError("Name a rule as well, as in house.yaml::score.")
    program, rule, case = _target(target)
    click.echo(
        explained(bind_call(program, rule, words_tree(arguments), case, traced=True), language(), depth)
    )
