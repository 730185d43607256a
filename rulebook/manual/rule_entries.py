"""The entry of one rule, table or check: its formulas, guards, notes, tests and uses."""

from collections.abc import Iterator

from dsl.base.text import Text, one_line
from dsl.model import declarations as s
from dsl.model import expressions as e
from interpreter.compile.program import Program
from rulebook.documents import model as m
from rulebook.documents.printed_table import edge_rules, printed_table
from rulebook.documents.sentences import reads_as_formula, sentence_of
from rulebook.formulas import nodes as n
from rulebook.formulas.equations import written
from rulebook.formulas.translation import Translator
from rulebook.manual.chapters import is_listed, listed_uses
from rulebook.manual.parts import Parts
from rulebook.manual.plots import plots


class RuleEntries:
    def __init__(self, program: Program, parts: Parts) -> None:
        self.program, self.parts, self.naming, self.language = program, parts, parts.naming, parts.language
        book = program.book
        self.uses = {x: listed_uses(book, x) for x in book.declarations.values() if is_listed(x)}

    def rule(self, rule: s.Declaration) -> Iterator[m.Block]:
        yield self.parts.heading(rule)
        about: m.Rich = [self.parts.localised(f"条項：{rule.cite}", f"Clause: {rule.cite}")]
        if not isinstance(rule, s.Check):
            symbol: m.Rich = [m.Math(self.naming.symbol(rule)), " "] if rule.symbol else []
            about += [self.parts.localised("　値：", ". Gives: "), *symbol, *self.parts.kind(rule.type)]
        yield m.Paragraph(about, leads=True)
        if rule.parameters:
            named = [
                s.Variable(
                    p.name,
                    p.span,
                    label=Text.same(self.naming.label(p)),
                    symbol=p.symbol,
                    type=p.type,
                    range=p.range,
                )
                for p in rule.parameters
            ]
            yield self.parts.entries(named, {})
        yield from self.body(rule)
        if isinstance(rule, s.Table):
            yield from printed_table(rule, self.naming)
            yield from (m.Paragraph([sentence]) for sentence in edge_rules(rule, self.naming))
        yield from plots(rule, self.program, self.naming)
        yield from self.parts.notes(
            rule, *(statement for statement in rule.body if isinstance(statement, s.Described))
        )
        yield from self.tests(rule)
        users = [user for user, used in self.uses.items() if rule in used]
        for title, others in (
            (self.parts.localised("参照先：", "Uses: "), self.uses[rule]),
            (self.parts.localised("参照元：", "Used by: "), users),
        ):
            if others:
                yield m.Paragraph([m.Styled(title, "muted"), *self.parts.labelled_links(others)])

    def body(self, rule: s.Declaration) -> Iterator[m.Block]:
        translate = Translator(self.naming, rule=rule)
        hidden = _unreadable_lets(rule) if isinstance(rule, s.Check) else set()
        if rule.in_words:
            yield m.Paragraph(sentence_of(rule.in_words, self.naming))
        else:
            for line, formula in written(rule, self.naming):
                cite = line.cite if isinstance(line, s.Branch) else ""
                if not (isinstance(line, s.Let) and line.variable in hidden):
                    yield m.Equation(formula, [m.Styled(cite, "muted")] if cite else [])
        if isinstance(rule, s.Check) and rule.loops:
            yield m.Equation(n.Phrase(translate.word("対象：", "For each"), translate.loops(rule.loops)), [])
        for guard in (line for line in rule.body if isinstance(line, s.Guard)):
            action = Text("適用外：", "Refuses:") if guard.name == "refuse" else Text("警告：", "Warns:")
            message = sentence_of(guard.message, self.naming)
            clause = m.Styled(f" {guard.cite}".rstrip(), "muted")
            is_shown = _is_readable(guard.condition, hidden) and not rule.in_words
            yield m.Paragraph(
                [m.Styled(action.in_(self.language), "strong"), " ", *message, clause], is_shown
            )
            if is_shown:
                yield m.Equation(n.Phrase(translate.word("条件：", "if"), translate(guard.condition)), [])

    def tests(self, rule: s.Declaration) -> Iterator[m.Block]:
        examples: list[m.Rich] = [
            [m.Styled(_clause_text(x.span.text, "example"), "code")] for x in rule.examples
        ]
        claims: list[m.Rich] = []
        for claim in rule.properties:
            content: m.Rich = [
                m.Styled(_clause_text(claim.span.text, "property").partition(" except when ")[0], "code")
            ]
            for flaw in claim.flaws:
                lead = m.Styled(self.parts.localised("既知の例外：", "Known exception:"), "strong")
                content += [
                    "\n",
                    lead,
                    " ",
                    m.Styled(one_line(flaw.condition.span.text), "code"),
                    " ",
                    flaw.reason.in_(self.language),
                ]
            claims.append(content)
        for title, items in (
            (self.parts.localised("計算例", "Examples"), examples),
            (self.parts.localised("性質", "Properties"), claims),
        ):
            if items:
                yield from (m.Paragraph([m.Styled(title, "muted")], leads=True), m.Bullets(items))


def _is_readable(node: e.Expr, hidden: set[s.Variable]) -> bool:
    return reads_as_formula(node) and not any(e.target_of(part) in hidden for part in node.walk())


def _unreadable_lets(check: s.Check) -> set[s.Variable]:
    """The check's messages say in words what these lines would say as a program."""
    hidden: set[s.Variable] = set()
    for line in check.body:
        if isinstance(line, s.Let) and not _is_readable(line.value, hidden):
            hidden.add(line.variable)
    return hidden


def _clause_text(text: str, keyword: str) -> str:
    return one_line(text).removeprefix(keyword).strip()
