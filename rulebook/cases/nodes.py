"""What every kind of input is read into: a tree of texts, lists and key-value pairs, with positions."""

from __future__ import annotations

from typing import NamedTuple

from gmpy2 import mpq

from dsl.diagnostics import Place
from dsl.source import Source


class Amount(NamedTuple):
    """A number that came from Python, so it has no text."""

    number: mpq
    unit: str


class Pairs(tuple[tuple["Node", "Node"], ...]):
    """Not a dict, because a key that stands twice must be reported."""


Content = str | Amount | list["Node"] | Pairs | None


class Node:
    """`line`, `column` and `end` count from 0. A line of -1 means the source as a whole."""

    __slots__ = ("column", "content", "end", "line", "source")

    def __init__(
        self, content: Content, source: Source, line: int = -1, column: int = -1, end: int = -1
    ) -> None:
        self.content, self.source, self.line, self.column, self.end = content, source, line, column, end

    def place(self) -> Place:
        excerpt = self.source.line(self.line)
        length = (self.end if self.end > self.column else len(excerpt)) - self.column
        return Place(self.source.name, self.line + 1, self.column + 1, length, excerpt)

    def holding(self, content: Content) -> Node:
        """Other content at the same place."""
        return Node(content, self.source, self.line, self.column, self.end)


class CellNode(Node):
    __slots__ = ("cell",)

    def __init__(self, content: Content, source: Source, cell: str) -> None:
        super().__init__(content, source)
        self.cell = cell

    def place(self) -> Place:
        return Place(self.source.name, cell=self.cell)

    def holding(self, content: Content) -> Node:
        return CellNode(content, self.source, self.cell)
