"""Evaluates the blocks that draw: charts, plans with their axes, and the make-up of an area."""

from dsl.model import declarations as s
from dsl.model import types as t
from interpreter.core.display import show
from interpreter.evaluate.evaluation import Bindings, Evaluation
from rulebook.documents import model as m
from rulebook.documents.charts import Bar, bar_chart
from rulebook.documents.plan_axes import Axes
from rulebook.documents.plans import Plan, Shape
from rulebook.formulas.translation import Naming
from rulebook.reports.axes_lines import set_axes
from rulebook.reports.entries import EntryReader
from rulebook.reports.make_up import MakeUp
from rulebook.results.data import to_float
from rulebook.results.plan_lines import plan_lines, usual_style


class Drawings(EntryReader):
    def __init__(self, evaluation: Evaluation, naming: Naming) -> None:
        super().__init__(evaluation, naming)
        self.plans: list[Plan] = []
        self.axes = Axes()
        self._make_up: MakeUp | None = None

    def _chart(self, block: s.Block, turns: list[Bindings]) -> None:
        bars = []
        kind = next(item for item in block.items if item.keyword is None).value.type
        assert isinstance(kind, t.Quantity)
        for turn in turns:
            amount, label, *series = self._entries(block, turn)
            if amount.value is not None:
                value = to_float(kind.unit.from_base(amount.value))
                bars.append(
                    Bar(self._shown(label), "".join(map(self._shown, series)), value, self._marked(amount))
                )
        limits = self._option(block, "limits", turns[0])
        exact = kind._replace(whole=False)
        lines = [
            (to_float(kind.unit.from_base(x)), _limit_text(show(x, exact, self.language)))
            for x in (limits and limits.value) or ()
        ]
        caption = self._title(amount.item, turns[0])
        if bars:
            self.blocks.append(m.Drawing(caption, bar_chart(bars, lines, caption)))

    def _axes(self, block: s.Block, turns: list[Bindings]) -> None:
        for item in block.items:
            set_axes(self.axes, item, self._entry(item, turns[0]).value, self.language)

    def _plan(self, block: s.Block, turns: list[Bindings]) -> None:
        self.plans.append(Plan(m.Drawing(self._shown(self._entries(block, turns[0])[0]))))
        self.blocks.append(self.plans[-1].drawing)

    def _draw(self, block: s.Block, turns: list[Bindings]) -> None:
        if not (self.plans and self.blocks[-1] is self.plans[-1].drawing):
            return  # its plan was not printed
        for item, turn, value in self._given(block, *turns):
            kind = item.value.type
            is_outline = kind == t.OUTLINE
            lines = plan_lines(value, kind)
            style, legend, tag, colour = (
                self._shown(self._option(block, word, turn)) for word in ("style", "legend", "tag", "colour")
            )
            style = style or usual_style(kind)
            dimensions = self._option(block, "dimensions", turn)
            if lines:
                self.plans[-1].shapes.append(
                    Shape(
                        lines,
                        is_outline,
                        style,
                        legend,
                        tag,
                        colour,
                        bool(dimensions and dimensions.value),
                    )
                )

    def _areas(self, block: s.Block, turns: list[Bindings]) -> None:
        caption, *totals = self._entries(block, turns[0])
        self._make_up = MakeUp(self._shown(caption), self.language)
        for total in totals:
            self._make_up.add_total(self._label(total.item, total.bindings), self._marked(total))
        self.blocks.append(self._make_up.block)

    def _part(self, block: s.Block, turns: list[Bindings]) -> None:
        if not (self._make_up and self.blocks[-1] is self._make_up.block):
            return  # its `areas` line was not printed
        for turn in turns:
            outline, name, *counted = self._entries(block, turn)
            if outline.value is not None:
                title = self._shown(name)
                marks = [mark for x in counted for mark in self.notes.mark(x.item.value, title, self._clause)]
                self._make_up.add_part(outline.value, [title, *marks], "".join(map(self._marked, counted)))


def _limit_text(shown: str) -> str:
    return f"{shown}.0" if shown.isdigit() and len(shown) == 1 else shown
