"""Evaluates a book's `section workbench` into what stands beside the plan, and what is drawn on it."""

from collections.abc import Callable
from contextlib import suppress
from typing import NamedTuple

from dsl.base.diagnostics import InputError
from dsl.base.text import Language
from dsl.check.workbench_blocks import looped_input
from dsl.model import declarations as s
from dsl.model import expressions as e
from dsl.model import types as t
from interpreter.core.display import digits_of, show, subject_of
from interpreter.core.values import Value
from interpreter.evaluate.evaluation import Bindings, Evaluation
from rulebook.documents.plan_axes import Axes
from rulebook.reports.axes_lines import set_axes
from rulebook.reports.overridden import Overridden, field_makers
from rulebook.results.data import to_float
from rulebook.results.plan_lines import plan_lines, usual_style
from rulebook.workbench.requests import Json
from rulebook.workbench.results_section import results_section
from rulebook.workbench.tools import blocks_in, workbench_section

GRID_KINDS = ("axes", "include")
_MOST_ROWS = 200
_BLANK_SITE = (0.0, 0.0, 30.0, 30.0)  # where axes stand until the book knows the plan's extent


class Source(NamedTuple):
    """What a figure was computed from, so that it can be explained."""

    node: e.Expr
    bindings: Bindings
    title: str


class Figures:
    """A figure's `key` is the same in another case of the book, so that the two can be compared."""

    def __init__(
        self, evaluation: Evaluation, language: Language, kinds: tuple[str, ...] | None = None
    ) -> None:
        self.evaluation, self.language = evaluation, language
        self.blocks: list[Json] = []
        self.marks: list[Json] = []
        self.axes = Axes()
        self._overridden = Overridden(field_makers(evaluation.book) if evaluation.overrides else {})
        self.sources: dict[str, Source] = {}
        self._sheet: str | None = None
        self._scope = ""  # the sections that are being included, with their arguments
        writers: dict[str, Callable[[s.Block, list[Bindings]], None]] = {
            "verdict": self._verdict,
            "heading": self._text,
            "text": self._text,
            "bullets": self._text,
            "facts": self._facts,
            "table": self._table,
            "chart": self._chart,
            "plan": self._plan,
            "draw": self._draw,
            "axes": self._axes,
            "include": self._include,
        }
        self._writers = {kind: write for kind, write in writers.items() if not kinds or kind in kinds}
        if section := workbench_section(evaluation.book):
            self._add(section, [])
        if not kinds and not self.blocks:
            self._add(results_section(evaluation.book), [])

    def of_item(self, name: str, index: int) -> list[Json]:
        """What the `tool` lines of a list show for one of its items. One that does not apply is left out."""
        figures = []
        for block in blocks_in(workbench_section(self.evaluation.book), "tool"):
            if (listing := looped_input(block)) and listing.name == name:
                turn = {block.loops[0].variable: self.evaluation.inputs[name][index]}
                for item in (item for item in block.items if item.keyword == "shows"):
                    with suppress(InputError):
                        figures.append(self._figure(block, item, turn, str(index)))
        return figures

    def _add(self, section: s.Declaration, arguments: list[Value]) -> None:
        """A block that fails says so in its place. The result itself has been computed by then."""
        evaluation, bindings = self.evaluation, dict(zip(section.parameters, arguments, strict=True))
        for line in section.body:
            try:
                if isinstance(line, s.Let):
                    bindings = {**bindings, line.variable: evaluation.evaluate(line.value, bindings)}
                elif isinstance(line, s.Block) and line.kind in self._writers:
                    applies = line.condition is None or evaluation.evaluate(line.condition, bindings)
                    if applies and (turns := list(evaluation.iterate(line.loops, bindings))):
                        self._writers[line.kind](line, turns)
            except InputError as error:
                self.blocks.append(
                    {"kind": "text", "lines": [error.diagnostics[0].message.in_(self.language)]}
                )
                if isinstance(line, s.Let):
                    return

    def _shown(self, node: e.Expr | None, turn: Bindings, *, unit: bool = True) -> str:
        if node is None:
            return ""
        return show(
            self.evaluation.evaluate(node, turn), node.type, self.language, digits_of(node), unit=unit
        )

    def _title(self, item: s.Item, turn: Bindings) -> str:
        if item.heading:
            return self._shown(item.heading, turn)
        subject = subject_of(item.value)
        label = subject and (subject.label or self.evaluation.book.borrowed_label(subject))
        return label.in_(self.language) if label else subject.name if subject else ""

    def _figure(self, block: s.Block, item: s.Item, turn: Bindings, row: str, *, unit: bool = True) -> Json:
        title = self._title(item, turn)
        key = f"{self._scope}/{block.span.start}/{block.items.index(item)}/{title}/{row}"
        while key in self.sources:
            key += "+"
        self.sources[key] = Source(item.value, turn, title)
        is_set = self._overridden.is_shown_by(item.value, turn, self.evaluation)
        return {"title": title, "text": self._shown(item.value, turn, unit=unit) + "†" * is_set, "key": key}

    def _verdict(self, block: s.Block, turns: list[Bindings]) -> None:
        for turn in turns:
            headline, *facts = (self._figure(block, item, turn, "") for item in _entries(block))
            if isinstance(kind := _entries(block)[0].value.type, t.Quantity) or kind == t.BOOLEAN:
                headline["text"] = f"{headline['title']}: {headline['text']}"
            passes = _option(block, "passes")
            self.blocks.append(
                {
                    "kind": "verdict",
                    "headline": headline,
                    "facts": [fact for fact in facts if fact["text"]],
                    "passes": self.evaluation.evaluate(passes, turn) if passes else None,
                }
            )

    def _text(self, block: s.Block, turns: list[Bindings]) -> None:
        if lines := [text for turn in turns for x in _entries(block) if (text := self._shown(x.value, turn))]:
            self.blocks.append({"kind": block.kind, "lines": lines})

    def _facts(self, block: s.Block, turns: list[Bindings]) -> None:
        facts = [self._figure(block, item, turn, "") for turn in turns for item in _entries(block)]
        self.blocks.append({"kind": "facts", "facts": [fact for fact in facts if fact["text"]]})

    def _table(self, block: s.Block, turns: list[Bindings]) -> None:
        items, highlight, rows = _entries(block), _option(block, "highlight"), []
        # The columns before the first measure say which row it is.
        naming = next((n for n, item in enumerate(items) if t.is_measure(item.value.type)), 1)
        for turn in turns[:_MOST_ROWS]:
            names = [self._shown(item.value, turn, unit=False) for item in items[:naming]]
            cells = [self._figure(block, item, turn, "/".join(names), unit=False) for item in items[naming:]]
            is_marked = bool(highlight and self.evaluation.evaluate(highlight, turn))
            rows.append({"names": names, "cells": cells, "marked": is_marked})
        header = [{"title": self._title(item, turns[0]), "unit": _unit(item.value.type)} for item in items]
        self.blocks.append({"kind": "table", "header": header, "rows": rows, "more": len(turns) - len(rows)})

    def _chart(self, block: s.Block, turns: list[Bindings]) -> None:
        amount, *labels = _entries(block)
        bars = []
        for turn in turns[:_MOST_ROWS]:
            label = " ".join(self._shown(item.value, turn) for item in labels)
            if (value := self.evaluation.evaluate(amount.value, turn)) is not None:
                bars.append(
                    self._figure(block, amount, turn, label) | {"label": label, "value": to_float(value)}
                )
        written, kind = _option(block, "limits"), amount.value.type
        assert isinstance(kind, t.Quantity)
        limits = [
            {"value": to_float(limit), "text": show(limit, kind._replace(whole=False), self.language)}
            for limit in (self.evaluation.evaluate(written, turns[0]) if written else None) or ()
        ]
        self.blocks.append(
            {"kind": "chart", "title": self._title(amount, turns[0]), "bars": bars, "limits": limits}
        )

    def _plan(self, block: s.Block, turns: list[Bindings]) -> None:
        """Here its entry is the sheet that the `draw` lines under it belong to."""
        node = block.items[0].value
        is_choice = isinstance(node.type, t.ChoiceType)
        self._sheet = (
            self.evaluation.evaluate(node, turns[0]) if is_choice else self._shown(node, turns[0], unit=False)
        )

    def _draw(self, block: s.Block, turns: list[Bindings]) -> None:
        node = _entries(block)[0].value
        for turn in turns:
            if (shape := self.evaluation.evaluate(node, turn)) is None:
                continue
            mark: Json = {
                word: self._shown(_option(block, word), turn) for word in ("style", "legend", "tag", "colour")
            }
            style, lines = mark["style"] or usual_style(node.type), plan_lines(shape, node.type)
            self.marks.append(mark | {"sheet": self._sheet, "style": style, "lines": lines})

    def _axes(self, block: s.Block, turns: list[Bindings]) -> None:
        for item in block.items:
            set_axes(self.axes, item, self.evaluation.evaluate(item.value, turns[0]), self.language)

    @property
    def grid(self) -> Json:
        """The axes that the report would draw."""
        both = zip("xy", self.axes.lines(_BLANK_SITE), strict=True)
        axes = [{"along": along, "at": line.at, "name": line.name} for along, lines in both for line in lines]
        return {"module": self.axes.module or None, "axes": axes}

    def _include(self, block: s.Block, turns: list[Bindings]) -> None:
        call, outer = e.unbracketed(block.items[0].value), self._scope
        assert isinstance(call, e.Name | e.Call) and isinstance(call.target, s.Section)
        for turn in turns:
            self._scope = "/".join([outer, call.target.name, *(self._shown(x, turn) for x in call.parts())])
            self._add(call.target, [self.evaluation.evaluate(argument, turn) for argument in call.parts()])
        self._scope = outer


def _entries(block: s.Block) -> list[s.Item]:
    return [item for item in block.items if item.keyword is None]


def _option(block: s.Block, keyword: str) -> e.Expr | None:
    return next((item.value for item in block.items if item.keyword == keyword), None)


def _unit(kind: t.Type) -> str:
    return kind.unit.pretty if isinstance(kind, t.Quantity) else ""
