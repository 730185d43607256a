"""Reads a table's printed layout into a grid, and checks its shape and coverage."""

from collections import defaultdict
from itertools import product
from math import prod

from gmpy2 import mpq

from dsl import expressions as e
from dsl import limits, units
from dsl import syntax as s
from dsl import types as t
from dsl.axes import read_key, settle_keys
from dsl.diagnostics import BookError
from dsl.grid import Axis, AxisKey, Cell, Grid
from dsl.inference import expect_in_unit, infer
from dsl.lines import narrowed, split_at
from dsl.phrases import Line, identifier
from dsl.scope import Scope
from dsl.source import Span
from dsl.text import suggestion

Keys = list[AxisKey] | None  # the keys in one heading; None is `*`
Heading = dict[Axis, Keys]  # the keys of one row, or of one column


def header_row_count(rows: list[s.Row]) -> int:
    """Header rows are those that name a column axis after a backslash; a plain list has one."""
    has_corner = [any("\\" in narrowed(cell.text) for cell in row.cells) for row in rows]
    return max([*has_corner, False].index(False), 1)


def build_grid(table: s.Table, scope: Scope) -> None:
    _GridBuilder(table, scope).build()


class _GridBuilder:
    def __init__(self, table: s.Table, scope: Scope) -> None:
        self.table, self.scope = table, scope
        self.axes: dict[str, Axis] = {}
        self.is_sound = not table.is_broken  # coverage is only judged when every key was read

    def build(self) -> None:
        rows = self.table.rows
        header_rows = header_row_count(rows)
        if len(rows) <= header_rows:
            if self.is_sound:
                self.scope.report(
                    "ragged-table", "A table needs a header row and a row of values.", self.table.span
                )
            return
        whole_rows = [row for row in rows if self._has_width(row, len(rows[0].cells))]
        layout = (
            self._read_corner(rows[:header_rows]) if rows[:header_rows] == whole_rows[:header_rows] else None
        )
        if layout is None:
            return
        row_axes, column_axes, key_columns = layout
        body = whole_rows[header_rows:]
        columns = self._headings(column_axes, [row.cells[key_columns:] for row in rows[:header_rows]])
        lines = self._headings(row_axes, [[row.cells[i] for row in body] for i in range(key_columns)])
        placed = [
            (line | column, self._cell(span))
            for row, line in zip(body, lines, strict=True)
            for span, column in zip(row.cells[key_columns:], columns, strict=True)
        ]
        axes = [self.axes[p.name] for p in self.table.parameters if p.name in self.axes]
        for axis in axes:
            self._check_outside(axis)
        self.table.grid = grid = Grid(axes, {}, header_rows, key_columns)
        if prod(len(axis.keys) for axis in axes) > limits.TABLE_CELLS:
            self.scope.report("limit", f"A table has at most {limits.TABLE_CELLS} cells.", self.table.span)
        elif self.is_sound:
            self._fill(grid, placed)
            self._check_coverage(grid)
            self._replace_cells(grid)

    def _has_width(self, row: s.Row, width: int) -> bool:
        if len(row.cells) != width:
            message = f"This row has {len(row.cells)} cells, but the first has {width}."
            self._fail("ragged-table", message, row.span)
        return len(row.cells) == width

    def _read_corner(self, header: list[s.Row]) -> tuple[list[Axis], list[Axis], int] | None:
        corners = [[i for i, cell in enumerate(row.cells) if "\\" in narrowed(cell.text)] for row in header]
        key_columns = corners[0][0] + 1 if corners[0] else len(header[0].cells) - 1
        row_names, column_names = header[-1].cells[:key_columns], []
        if not 0 < key_columns < len(header[0].cells) or any(c and c != [key_columns - 1] for c in corners):
            hint = "Name the row axes in the first cells, and a column axis after a `\\` in the last one."
            self.scope.report(
                "ragged-table", "The header does not say where the keys end.", header[0].span, hint
            )
            return None
        for row in header if corners[0] else []:
            row_names[-1], *_, column_name = split_at(row.cells[key_columns - 1], "\\")
            column_names.append(column_name)
        if key_columns == 1 and column_names and not row_names[0].text:
            row_names = []
        found = [self._axis(name) for name in (*row_names, *column_names)]
        axes = [axis for axis in found if axis]
        if len(axes) < len(found):
            return None
        for clause in self.table.axis_clauses:
            if clause.name not in self.axes or self.axes[clause.name].kind == "choice":
                message = f"`{clause.name}` is no numeric axis of this table."
                self.scope.report("unknown-name", message, clause.span, suggestion(clause.name, self.axes))
        return axes[: len(row_names)], axes[len(row_names) :], key_columns

    def _axis(self, span: Span) -> Axis | None:
        name = identifier(span.text)
        parameters = {parameter.name: parameter for parameter in self.table.parameters}
        variable = parameters.get(name)
        clause = next((c for c in self.table.axis_clauses if c.name == name), None)
        if variable is None:
            hint = suggestion(name, parameters) or f"Its arguments are {', '.join(parameters)}."
            self.scope.report("unknown-name", f"`{name}` is no argument of this table.", span, hint)
        elif name in self.axes:
            self.scope.report("duplicate", f"`{name}` is an axis twice.", span)
        elif isinstance(variable.type, t.ChoiceType) or variable.type == t.BOOLEAN:
            self.axes[name] = Axis(variable, "choice")
            return self.axes[name]
        elif isinstance(variable.type, t.Quantity) and clause:
            self.axes[name] = Axis(variable, clause.kind, [], clause.below or "", clause.above or "")
            return self.axes[name]
        elif isinstance(variable.type, t.Quantity) and not self.table.is_broken:
            hint = f"Add a line such as `{name}: linear, clamp`, `{name}: bands` or `{name}: exact`."
            self.scope.report("axis-unstated", f"The table does not say how `{name}` is read.", span, hint)
        elif variable.type != t.UNKNOWN and not self.table.is_broken:
            self.scope.report("type-mismatch", "An axis is a choice, yes/no or a number.", span)
        return None

    def _headings(self, axes: list[Axis], spans: list[list[Span]]) -> list[Heading]:
        headings: list[Heading] = [{} for _ in spans[0]]
        for axis, along in zip(axes, spans, strict=False):
            written: list[tuple[AxisKey, Span]] = []
            keys: Keys = []
            for heading, span in zip(headings, along, strict=True):
                if span.text:
                    keys = self._keys(axis, span)
                    written += [(key, span) for key in keys or []]
                elif heading is headings[0]:
                    self._fail("empty-cell", f"The first key of `{axis.variable.name}` is missing.", span)
                heading[axis] = keys
            if self.is_sound:
                settle_keys(axis, written, self.scope)
        return headings

    def _keys(self, axis: Axis, span: Span) -> Keys:
        try:
            line = Line(span, "keys")
            written = [line.key(node) for node in line.tree.children]
        except BookError as error:
            self.scope.add(error.diagnostics[0])
            self.is_sound = False
            return []
        if None in written:
            return None
        keys = [read_key(axis, key, self.scope) for key in written if key]
        self.is_sound &= all(key is not None for key in keys)
        return [key for key in keys if key is not None]

    def _cell(self, span: Span) -> Cell:
        value = None
        try:
            if span.text:
                line = Line(span, "cell")
                value = line.cell(line.tree)
            else:
                hint = "Write its value, or `-` where the guideline defines none."
                self.scope.report("empty-cell", "This cell is empty.", span, hint)
        except BookError as error:
            self.scope.add(error.diagnostics[0])
        return self._checked(span, value)

    def _checked(self, span: Span, value: e.Expr | None, cite: str = "") -> Cell:
        wanted, scale = self.table.type, mpq(1)
        if value and e.constant(value) is None and isinstance(wanted, t.Quantity):
            found = infer(value, self.scope)
            if (
                isinstance(found, t.Quantity)
                and found.unit.dimension == units.DIMENSIONLESS
                and wanted.unit.text
            ):
                scale = mpq(1) if found.unit.text else wanted.unit.factor
                wanted = t.NUMBER if not found.unit.text else wanted
            self.scope.require(value, wanted)
        elif value:
            expect_in_unit(value, wanted, self.scope)
        return Cell(span, value, scale, cite)

    def _check_outside(self, axis: Axis) -> None:
        name = axis.variable.name
        kind = self.table.type
        if axis.kind == "linear" and kind != t.UNKNOWN and (not isinstance(kind, t.Quantity) or kind.whole):
            self.scope.report("type-mismatch", f"{t.describe(kind)} cannot be interpolated.", self.table.span)
        for side in ("below", "above"):
            policy = getattr(axis, side)
            if isinstance(policy, e.Expr):
                expect_in_unit(policy, kind, self.scope)
            elif not policy:
                setattr(axis, side, "error")
                if axis.keys and axis.kind != "exact" and _has_edge(axis, side):
                    hint = f"Add `, {side} clamp`, `, {side} error` or a value such as `, {side} 0`."
                    at = next(clause.span for clause in self.table.axis_clauses if clause.name == name)
                    self.scope.report("axis-unstated", f"What happens {side} the keys of `{name}`?", at, hint)

    def _fill(self, grid: Grid, placed: list[tuple[Heading, Cell]]) -> None:
        """A key that is written out wins over `*`."""
        stars: dict[tuple[AxisKey, ...], int] = {}
        for heading, cell in sorted(placed, key=lambda pair: list(pair[0].values()).count(None)):
            count = list(heading.values()).count(None)
            for keys in product(*(heading[axis] or axis.keys for axis in grid.axes)):
                first = grid.cells.setdefault(keys, cell)
                if (
                    stars.setdefault(keys, count) == count
                    and first is not cell
                    and (first.value or cell.value or not count)
                ):
                    message = f"The table has two cells for {grid.spell(keys)}."
                    self.scope.report("duplicate", message, cell.span, None, (first.span, "the first"))
                    return

    def _check_coverage(self, grid: Grid) -> None:
        """Exact axes may leave combinations out: a two-storey house has no third storey."""
        full = [i for i, axis in enumerate(grid.axes) if axis.kind != "exact"]
        present = {tuple(keys[i] for i in full) for keys in grid.cells}
        missing = [keys for keys in product(*(grid.axes[i].keys for i in full)) if keys not in present]
        if missing:
            unused = [
                grid.axes[i].spell(key)
                for n, i in enumerate(full)
                for key in grid.axes[i].keys
                if all(keys[n] != key for keys in present)
            ]
            first = ", ".join(grid.axes[i].spell(key) for i, key in zip(full, missing[0], strict=True))
            more = f" and {len(missing) - 1} more" if len(missing) > 1 else ""
            message = f"The table has no cell for {'; '.join(unused) or first + more}."
            hint = "Add it, with `-` where the guideline defines no value. A `*` key stands for all others."
            self.scope.report("uncovered-choice", message, self.table.span, hint)

    def _replace_cells(self, grid: Grid) -> None:
        by_keys = defaultdict(list)
        for change in self.table.replacements:
            named = {
                word or axis.variable.name: key
                for axis, (word, key) in zip(grid.axes, change.keys, strict=False)
            }
            names = [axis.variable.name for axis in grid.axes]
            if len(change.keys) != len(names) or set(named) != set(names):
                self.scope.report("arguments", f"A cell is named by {', '.join(names)}.", change.span)
                continue
            choices = [
                [read_key(axis, key, self.scope)] if (key := named[axis.variable.name]) else axis.keys
                for axis in grid.axes
            ]
            found = [keys for keys in product(*choices) if keys in grid.cells]
            if not found and all(options != [None] for options in choices):
                self.scope.report("unknown-name", f"`{self.table.name}` has no such cell.", change.span)
            for keys in found:
                by_keys[keys].append(change)
        cells = {
            change: self._checked(
                change.value.span if change.value else change.span, change.value, change.cite
            )
            for change in self.table.replacements
        }
        for keys, changes in by_keys.items():
            grid.cells[keys] = cells[self.scope.merged.winner(changes)]

    def _fail(self, code: str, message: str, at: Span) -> None:
        self.scope.report(code, message, at)
        self.is_sound = False


def _has_edge(axis: Axis, side: str) -> bool:
    if axis.kind == "linear":
        return True
    return (axis.keys[0].low if side == "below" else axis.keys[-1].high) is not None
