"""What a name means at one point of a book, and where problems found there go."""

from __future__ import annotations

from dataclasses import dataclass, field, replace

from dsl import syntax as s
from dsl import types as t
from dsl.diagnostics import Diagnostic, Located, book_problem
from dsl.editions import Merged
from dsl.expressions import Expr
from dsl.source import Span
from dsl.text import Text
from dsl.units import UnitSystem


@dataclass
class Scope:
    merged: Merged
    units: UnitSystem
    owner: s.Declaration
    variables: dict[str, s.Variable] = field(default_factory=dict)
    in_property: bool = False

    def inner(self) -> Scope:
        return replace(self, variables=dict(self.variables))

    def bind(self, variable: s.Variable) -> None:
        if (first := self.variables.get(variable.name)) and first is not variable:
            message = f"`{variable.name}` is declared twice."
            self.report("duplicate", message, variable.span, None, (first.span, "first declared here"))
        self.variables[variable.name] = variable

    def declaration(self, name: str, at: Span) -> s.Declaration | None:
        """An extension's lines are read in the namespace of the file they were written in."""
        is_own = at.source is self.owner.span.source
        declarations = self.merged.declarations
        return (None if is_own else declarations.get(name)) or declarations.get(self.owner.namespace + name)

    def visible(self) -> dict[str, s.Declaration]:
        prefix = self.owner.namespace
        return {
            n.removeprefix(prefix): d for n, d in self.merged.declarations.items() if n.startswith(prefix)
        }

    def report(
        self,
        code: str,
        message: str,
        at: Located,
        hint: Text | str | None = None,
        *marks: tuple[Located, str],
    ) -> t.Type:
        """Returns the unknown type, which keeps one mistake from causing more messages."""
        self.add(book_problem(code, message, at, hint, *marks))
        return t.UNKNOWN

    def add(self, problem: Diagnostic) -> None:
        self.merged.loaded.problems.append(problem._replace(rule=self.owner.name, clause=self.owner.cite))

    def unknown(self, name: str, at: Span, hint: Text | str | None, what: str = "name") -> t.Type:
        loaded = self.merged.loaded
        is_news = not (loaded.is_incomplete or self.owner.namespace + name in loaded.unparsed_names)
        if is_news and not self.owner.is_broken:
            self.report("unknown-name", f"Unknown {what} `{name}`.", at, hint)
        return t.UNKNOWN

    def mismatch(self, message: str, at: Located, *operands: Expr, wanted: t.Type | None = None) -> t.Type:
        """Underlines each operand and names what it is."""
        found = [t.item_type(kind) for kind in (*(o.type for o in operands), wanted) if kind]
        dimensions = {kind.unit.dimension if isinstance(kind, t.Quantity) else None for kind in found}
        code = "unit-mismatch" if len(dimensions) > 1 and None not in dimensions else "type-mismatch"
        return self.report(code, message, at, None, *((o.span, t.describe(o.type)) for o in operands))

    def require(self, node: Expr, wanted: t.Type) -> None:
        if not t.fits(node.type, wanted):
            message = f"Expected {t.describe(wanted)}, but this is {t.describe(node.type)}."
            self.mismatch(message, node.span, node, wanted=wanted)

    def alike(self, nodes: list[Expr], action: str, at: Span) -> t.Type:
        """The type that all the nodes share."""
        shared: t.Type = t.UNKNOWN
        for node in nodes:
            joined = t.common(shared, node.type)
            if joined is None:
                first = next(other for other in nodes if not t.common(other.type, node.type))
                message = f"Cannot {action} {t.describe(first.type)} and {t.describe(node.type)}."
                return self.mismatch(message, at, first, node)
            shared = joined
        return shared

    def quantity(self, node: Expr, found: t.Type | None = None) -> t.Quantity | None:
        found = found or node.type
        if isinstance(found, t.Quantity):
            return found
        if found != t.UNKNOWN:
            self.mismatch(f"Expected a number, but this is {t.describe(node.type)}.", node.span, node)
        return None

    def item(self, node: Expr) -> t.Type:
        if isinstance(node.type, t.ListType):
            return node.type.item
        if node.type != t.UNKNOWN:
            self.mismatch(f"Expected a list, but this is {t.describe(node.type)}.", node.span, node)
        return t.UNKNOWN
