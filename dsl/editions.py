"""Merges loaded declarations into one set of names: duplicates, `replace` and `extend`."""

from collections import defaultdict
from collections.abc import Iterable
from typing import TypeVar

from dsl import syntax as s
from dsl.declarations import duplicate
from dsl.diagnostics import Diagnostic, book_problem
from dsl.loader import Loaded
from dsl.text import suggestion

_Replacement = TypeVar("_Replacement", bound=s.Declaration)


class Merged:
    def __init__(self, loaded: Loaded) -> None:
        self.loaded = loaded
        self.declarations: dict[str, s.Declaration] = {}
        self.replaced: list[tuple[s.Declaration, s.Declaration]] = []  # (original, replacement)
        changes: dict[str, list[s.Declaration]] = defaultdict(list)
        for declaration in loaded.declarations:
            if declaration.is_replacement or isinstance(declaration, s.Extension):
                changes[declaration.name].append(declaration)
            elif (first := self.declarations.setdefault(declaration.name, declaration)) is not declaration:
                problem = duplicate(declaration, first)
                if self.is_later(declaration, first):
                    problem = book_problem(
                        "duplicate",
                        problem.message.en,
                        declaration.span,
                        f"To change it, write `replace {declaration.kind} {declaration.name}`.",
                        (first.span, "first declared here"),
                    )
                loaded.problems.append(problem)
        for name, group in changes.items():
            self._apply(name, group)
        for base in filter(None, map(loaded.headers.get, loaded.bases)):
            loaded.header.results = loaded.header.results or base.results
            loaded.header.verdict = loaded.header.verdict or base.verdict
            known = {clause.id for clause in loaded.header.clauses}
            loaded.header.clauses += [clause for clause in base.clauses if clause.id not in known]

    def is_later(self, declaration: s.Declaration, other: s.Declaration) -> bool:
        return other.origin in self.loaded.builds_on[declaration.origin]

    def winner(self, replacements: Iterable[_Replacement]) -> _Replacement:
        """An edition of an edition has the last word. Any other two replacements compete."""
        candidates = list(replacements)
        first, *rivals = [
            c for c in candidates if not any(self.is_later(o, c) for o in candidates)
        ] or candidates
        for rival in rivals:
            message = f"Two replacements of `{rival.name}` compete."
            self._report(
                book_problem("competing-replacements", message, rival.span, None, (first.span, "the other"))
            )
        return first

    def _apply(self, name: str, changes: list[s.Declaration]) -> None:
        original = self.declarations.get(name)
        if original is None:
            if not self.loaded.is_incomplete and name not in self.loaded.unparsed_names:
                for change in changes:
                    message = f"There is no `{name}` to replace or extend."
                    self._report(
                        book_problem(
                            "unknown-name", message, change.span, suggestion(name, self.declarations)
                        )
                    )
            return
        for change in changes:
            if change.is_replacement and change.origin == original.origin:
                message = f"`{name}` belongs to this book: change it where it is declared."
                self._report(
                    book_problem("duplicate", message, change.span, None, (original.span, "declared here"))
                )
        whole = [c for c in changes if not isinstance(c, s.Extension | s.CellReplacement)]
        current = original
        if whole:
            current = self.declarations[name] = self.winner(whole)
            self.replaced.append((original, current))
            current.label, current.symbol = current.label or original.label, current.symbol or original.symbol
            current.digits = current.digits or original.digits
            for new, old in zip(current.parameters, original.parameters, strict=False):
                new.label, new.symbol = new.label or old.label, new.symbol or old.symbol
                new.written_range = new.written_range or old.written_range
        for change in changes:
            if change in whole or (whole and self.is_later(current, change)):
                continue
            if isinstance(change, s.CellReplacement):
                if whole and not self.is_later(change, current):
                    self.winner([current, change])
                self._replace_cell(current, change)
            else:
                self._extend(current, change)
            current.notes += change.notes
            current.examples += change.examples
            current.properties += change.properties
            current.is_broken |= change.is_broken

    def _replace_cell(self, table: s.Declaration, change: s.CellReplacement) -> None:
        if isinstance(table, s.Table):
            table.replacements.append(change)
        else:
            self._report(book_problem("misplaced", f"`{table.name}` is no table.", change.span))
        if not change.cite and not change.is_broken:
            self._report(book_problem("no-citation", "A replaced cell needs a `cite` line.", change.span))

    def _extend(self, target: s.Declaration, extension: s.Declaration) -> None:
        target.cite = ", ".join(filter(None, (extension.cite, target.cite)))
        target.label = extension.label or target.label
        target.symbol = extension.symbol or target.symbol
        for member in (*extension.fields.values(), *extension.options.values()):
            if isinstance(member, s.Variable) and isinstance(target, s.Record):
                first: s.Described = target.fields.setdefault(member.name, member)
            elif isinstance(member, s.Option) and isinstance(target, s.Choice):
                first = target.options.setdefault(member.name, member)
            else:
                self._report(
                    book_problem("misplaced", f"This cannot be added to a {target.kind}.", member.span)
                )
                continue
            if first is not member:
                self._report(duplicate(member, first))
        for statement in extension.body:
            if isinstance(statement, s.Let):
                self._report(
                    book_problem("misplaced", "`extend` cannot change a formula.", statement.variable.span)
                )

    def _report(self, problem: Diagnostic) -> None:
        self.loaded.problems.append(problem)
