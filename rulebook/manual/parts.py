"""What every chapter of a manual is made of: headings, notes, links and tables."""

from collections.abc import Iterable, Iterator, Sequence

from dsl.base.text import Text
from dsl.model import declarations as s
from dsl.model import types as t
from interpreter.core.display import show
from rulebook.documents import model as m
from rulebook.formulas.translation import Naming
from rulebook.manual.chapters import is_listed
from rulebook.results.notes import note_kind

_TYPE_NAMES = {
    "1": Text("数値", "number"),
    "integer": Text("整数", "whole number"),
    "year": Text("年", "year"),
    "boolean": Text("有・無", "yes or no"),
    "text": Text("文字", "text"),
    "image": Text("画像ファイル", "picture file"),
    "point": Text("点 (m)", "point (m)"),
    "segment": Text("線分", "segment"),
    "outline": Text("外形 (m)", "outline (m)"),
}


def cells(*contents: m.Rich | str) -> list[m.TableCell]:
    return [m.TableCell([content] if isinstance(content, str) else content) for content in contents]


class Parts:
    """Without the rules, nothing links to one."""

    def __init__(self, naming: Naming, with_rules: bool) -> None:
        self.naming, self.language, self.with_rules = naming, naming.language, with_rules

    def localised(self, ja: str, en: str) -> str:
        return Text(ja, en).in_(self.language)

    def table(self, header: list[Text], rows: Iterable[list[m.TableCell]]) -> m.Table:
        """Without the columns that are empty throughout."""
        body = list(rows)
        kept = [i for i in range(len(header)) if any(any(row[i].content) for row in body)] or [0]
        return m.Table(
            [cells(*(header[i].in_(self.language) for i in kept))], [[row[i] for i in kept] for row in body]
        )

    def link(self, declaration: s.Declaration) -> m.Inline:
        if isinstance(declaration, s.Section):
            return self.localised(f"計算書の {declaration.name}", f"report section {declaration.name}")
        is_described = isinstance(declaration, s.Input | s.Record | s.Choice) or (
            self.with_rules and is_listed(declaration)
        )
        if not is_described or declaration.is_helper:
            return m.Styled(declaration.name, "code")
        return m.Link(
            declaration.name, "part-inputs" if isinstance(declaration, s.Input) else declaration.name
        )

    def labelled_link(self, declaration: s.Declaration) -> m.Rich:
        label = [f" {declaration.label.in_(self.language)}"] if declaration.label else []
        return [self.link(declaration), *label]

    def links(self, declarations: Iterable[s.Declaration]) -> m.Rich:
        return [part for declaration in declarations for part in (", ", self.link(declaration))][1:]

    def labelled_links(self, declarations: Sequence[s.Declaration]) -> m.Rich:
        """By their labels, which is how the formulas name them."""
        named: m.Rich = []
        for declaration in declarations:
            link, label = self.link(declaration), self.naming.label(declaration)
            if isinstance(link, m.Link):
                named.append(link._replace(text=label))
            else:
                named.append(label if self.with_rules and declaration.label else link)
        return [part for link in named for part in (self.localised("、", ", "), link)][1:]

    def kind(self, kind: t.Type) -> m.Rich:
        if isinstance(kind, t.ListType):
            return (
                [*self.kind(kind.item), " の一覧"]
                if self.language == "ja"
                else ["list of ", *self.kind(kind.item)]
            )
        if isinstance(kind, t.ChoiceType | t.RecordType):
            return [self.link(kind[0])]
        name = _TYPE_NAMES.get(t.spell(kind))
        return [
            name.in_(self.language)
            if name
            else kind.unit.pretty
            if isinstance(kind, t.Quantity)
            else t.spell(kind)
        ]

    def entries(self, entries: Iterable[s.Input | s.Variable], defaults: dict[str, object]) -> m.Table:
        def row(entry: s.Input | s.Variable) -> list[m.TableCell]:
            item = t.item_type(entry.type)
            unit = (item if isinstance(item, t.Quantity) else t.LENGTH).unit
            default = show(defaults.get(entry.name), entry.type, self.language)
            label: m.Rich = [entry.label.in_(self.language) if entry.label else ""]
            label += [" ", m.Math(self.naming.symbol(entry))] if entry.symbol else []
            label += [m.Styled(f"\n{note.text.in_(self.language)}", "muted") for note in entry.notes]
            return cells(
                [m.Styled(entry.name, "code")],
                label,
                self.kind(entry.type),
                entry.range.describe(unit).in_(self.language) if entry.range else "",
                default or (self.localised("省略可", "optional") if entry.name in defaults else ""),
                entry.cite,
            )

        header = [
            Text("名前", "Name"),
            Text("意味", "Meaning"),
            Text("型・単位", "Type or unit"),
            Text("範囲", "Range"),
        ]
        return self.table([*header, Text("省略時", "Default"), Text("条項", "Clause")], map(row, entries))

    def heading(self, declaration: s.Declaration) -> m.Heading:
        label = [f"{declaration.label.in_(self.language)} "] if declaration.label else []
        return m.Heading(2, [*label, m.Styled(declaration.name, "code")], declaration.name)

    def notes(self, *subjects: s.Described) -> Iterator[m.Block]:
        for note in (note for subject in subjects for note in subject.notes):
            lead = note_kind(note).in_(self.language).capitalize()
            yield m.Paragraph(
                [
                    m.Styled(self.localised(f"{lead}：", f"{lead}:"), "strong"),
                    " ",
                    note.text.in_(self.language),
                ]
            )
