"""The formula documentation of a book: inputs, rules, tables, readings and coverage."""

from collections.abc import Iterator
from pathlib import Path

from dsl.base.text import Language, Text
from dsl.model import declarations as s
from dsl.model.book import references
from interpreter.compile.program import Program
from rulebook.documents import model as m
from rulebook.documents.flow import Box, flow_diagram
from rulebook.documents.sentences import sentence_of
from rulebook.documents.writing import require_suffix, save
from rulebook.formulas import is_program_text
from rulebook.formulas.equations import written
from rulebook.formulas.translation import Naming
from rulebook.manual.chain import main_chain
from rulebook.manual.chapters import chapters
from rulebook.manual.coverage import coverage
from rulebook.manual.parts import Parts, cells
from rulebook.manual.rule_entries import RuleEntries
from rulebook.results.notes import declaration_notes, note_kind
from rulebook.results.remarks import DISCLAIMER
from rulebook.storage.shelf import book_name, book_warnings

_COPY_NOTICE = Text(
    "編集できる写しです。計算には基準のファイルが使われ、この文書を直しても結果は変わりません。",
    "This is an editable copy. Calculations use the book's files, whatever is changed here.",
)


def write_manual(program: Program, path: Path, language: Language) -> None:
    require_suffix(path, (".html", ".htm", ".pdf", ".docx", ".md"))
    save(build_manual(program, language), path)


def build_manual(program: Program, language: Language, *, with_rules: bool = True) -> m.Document:
    """Without the rules, the inputs, readings and coverage remain."""
    book = program.book
    blocks = list(_Manual(program, language, with_rules).blocks())
    footer, notice = f"{book_name(book)} · rulebook docs", _COPY_NOTICE.in_(language)
    return m.Document(book.title.in_(language), footer, language, blocks, notice, is_reference=True)


class _Manual:
    def __init__(self, program: Program, language: Language, with_rules: bool) -> None:
        self.program, self.book, self.language = program, program.book, language
        self.naming = Naming(self.book, language)
        self.with_rules, self.parts = with_rules, Parts(self.naming, with_rules)

    def blocks(self) -> Iterator[m.Block]:
        book, header = self.book, self.book.header
        name = book_name(book)
        if self.with_rules:
            subtitle = self.parts.localised(f"{name} の計算式", f"The formulas of {name}")
        else:
            subtitle = self.parts.localised(f"{name} の入力項目と解釈", f"The inputs and readings of {name}")
        yield m.Title(book.title.in_(self.language), [subtitle])
        if header.superseded:
            yield m.Paragraph([m.Styled(header.superseded.in_(self.language), "strong")])
        for warning in book_warnings(book):
            yield m.Paragraph([m.Styled(warning.message.in_(self.language), "strong")])
        yield from self.parts.notes(header)
        yield m.Paragraph([DISCLAIMER.in_(self.language)])
        if book.results:
            yield m.Paragraph(
                [self.parts.localised("結果：", "Results: "), *self.parts.labelled_links(book.results)]
            )
        yield m.Contents(self.parts.localised("目次", "Contents"))
        if self.with_rules:
            yield from self.chain()
            yield from self.rules()
        yield from self.inputs()
        yield from self.measures()
        yield from self.readings()
        yield from self.coverage()

    def chain(self) -> Iterator[m.Block]:
        rows = main_chain(self.book)
        if len(rows) < 2:
            return
        title = self.parts.localised("計算の流れ", "The main chain of formulas")
        yield m.Heading(1, [title], "part-chain")
        boxes = [
            [
                Box(
                    self.naming.label(rule),
                    rule.symbol,
                    rule.name,
                    [i for i, fed in enumerate(above.values()) if rule in fed],
                )
                for rule in row
            ]
            for above, row in zip([{}, *rows], rows, strict=False)
        ]
        caption = self.parts.localised(
            "主な値のつながり（下から上へ）", "What feeds what, from the bottom up: the main figures"
        )
        yield m.Drawing(caption, flow_diagram(boxes, title), "chain")
        for rule in (rule for row in rows for rule in row):
            cite = m.Styled(f"  {rule.cite}", "muted")
            is_short = rule.in_words or not (isinstance(rule, s.Table) or is_program_text(rule))
            yield m.Paragraph([*self.parts.labelled_links([rule]), cite], leads=bool(is_short))
            if rule.in_words:
                yield m.Paragraph(["　", *sentence_of(rule.in_words, self.naming)])
            elif is_short:
                yield from (m.Equation(formula, []) for _, formula in written(rule, self.naming))

    def rules(self) -> Iterator[m.Block]:
        entries = RuleEntries(self.program, self.parts)
        for number, (title, rules) in enumerate(chapters(self.book).items(), 1):
            yield m.Heading(1, [title.in_(self.language)], f"part-{number}")
            for rule in rules:
                yield from entries.rule(rule)

    def inputs(self) -> Iterator[m.Block]:
        yield m.Heading(1, [self.parts.localised("入力項目と型", "Inputs and types")], "part-inputs")
        if self.book.inputs:
            yield self.parts.entries(self.book.inputs, self.program.defaults)
        for declaration in (x for x in self.book.declarations.values() if not x.is_helper):
            if isinstance(declaration, s.Record | s.Choice):
                yield self.parts.heading(declaration)
                yield from self.parts.notes(declaration)
            if isinstance(declaration, s.Record):
                yield self.parts.entries(
                    declaration.fields.values(), self.program.field_defaults[declaration]
                )
            elif isinstance(declaration, s.Choice):
                rows = (
                    cells(
                        [m.Styled(o.name, "code")],
                        o.title.ja,
                        o.title.en,
                        " ".join(x.text.in_(self.language) for x in o.notes),
                    )
                    for o in declaration.options.values()
                )
                yield self.parts.table(
                    [
                        Text("ID", "Id"),
                        Text("日本語", "Japanese"),
                        Text("英語", "English"),
                        Text("説明", "Remark"),
                    ],
                    rows,
                )

    def measures(self) -> Iterator[m.Block]:
        goal = self.book.goal
        if goal is None or not self.book.measures:
            return
        yield m.Heading(1, [self.parts.localised("対策と目標", "Measures and the goal")], "part-measures")
        claims = [
            x.value.span.text for kind in ("reach", "set") for b in s.blocks_of(goal, kind) for x in b.items
        ]
        lead = self.parts.localised("rulebook improve の目標：", "The goal of rulebook improve: ")
        yield m.Paragraph([lead, m.Styled(", ".join(claims), "code")])
        yield from self.parts.notes(goal)
        header = [
            Text("ID", "Id"),
            Text("対策", "Measure"),
            Text("対象", "For each of"),
            Text("説明", "Remark"),
        ]
        rows = (
            cells(
                [m.Styled(measure.name, "code")],
                measure.title.in_(self.language),
                self.parts.links(used for _, used in references(loop.source for loop in measure.loops)),
                " ".join(note.text.in_(self.language) for note in measure.notes),
            )
            for measure in self.book.measures
        )
        yield self.parts.table(header, rows)

    def readings(self) -> Iterator[m.Block]:
        rows = [
            cells(
                self.parts.labelled_link(declaration),
                note_kind(note).in_(self.language),
                note.text.in_(self.language),
            )
            for declaration in self.book.declarations.values()
            for _, note in declaration_notes(declaration)
            if note.kind
        ]
        rows += [
            cells(
                self.parts.labelled_link(rule),
                self.parts.localised("既知の例外", "known exception"),
                flaw.reason.in_(self.language),
            )
            for rule in self.book.rules
            for claim in rule.properties
            for flaw in claim.flaws
        ]
        if rows:
            yield m.Heading(1, [self.parts.localised("解釈の一覧", "Readings")], "part-readings")
            yield self.parts.table(
                [Text("規則", "Rule"), Text("種類", "Kind"), Text("内容", "Reading")], rows
            )

    def coverage(self) -> Iterator[m.Block]:
        rows = []
        for clause, rules in coverage(self.book):
            none = clause.omitted or Text("この条項を引く規則はありません。", "No rule cites this clause.")
            reason = [none.in_(self.language), " "] if clause.omitted or not rules else []
            rows.append(
                cells(
                    clause.id,
                    clause.title.in_(self.language),
                    [*reason, *self.parts.links(x for x in rules if not x.is_helper)],
                )
            )
        if rows:
            yield m.Heading(1, [self.parts.localised("条項との対応", "Coverage")], "part-coverage")
            yield self.parts.table(
                [
                    Text("条項", "Clause"),
                    Text("内容", "Subject"),
                    Text("規則、または規則がない理由", "Rules, or why there is none"),
                ],
                rows,
            )
