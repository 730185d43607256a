"""The entry to the language: from files to a checked book, with every problem found in one pass."""

from collections.abc import Mapping
from pathlib import Path

from dsl import syntax as s
from dsl import types as t
from dsl.attributes import check_attributes, check_variable, resolve_type
from dsl.bodies import check_body
from dsl.book import CASE_KEYS, CheckedBook
from dsl.dependencies import link
from dsl.diagnostics import BookError, Diagnostic, in_file_order
from dsl.editions import Merged
from dsl.loader import load_files
from dsl.scope import Scope
from dsl.source import Span
from dsl.text import suggestion
from dsl.units import standard_units


def analyse(
    path: Path, shelf: Path | None = None, unsaved: Mapping[Path, str] | None = None
) -> tuple[CheckedBook, list[Diagnostic]]:
    """The book as far as it could be read, and its problems. It may be run only if there are none.

    `shelf` is the folder of shipped books; `unsaved` gives text to use in place of a file's.
    """
    loaded = load_files(path, shelf, unsaved or {})
    merged = Merged(loaded)
    book = CheckedBook(
        loaded.header,
        str(loaded.folder),
        standard_units(),
        merged.declarations,
        loaded.sources,
        loaded.folders,
        loaded.absent,
    )
    scopes = {
        d: Scope(merged, book.units, d)
        for d in (*book.declarations.values(), *(old for old, _ in merged.replaced))
    }
    for declaration in scopes:
        _name_type(declaration)
    for declaration, scope in scopes.items():
        _check_signature(declaration, scope)
    for original, replacement in merged.replaced:
        _check_replacement(original, replacement, scopes[replacement])
    for declaration in book.declarations.values():
        check_body(declaration, scopes[declaration])
        _check_declaration(declaration, book, scopes[declaration])
    _check_header(book, Scope(merged, book.units, book.header))
    return book, in_file_order(loaded.problems + link(book))


def load(path: Path, shelf: Path | None = None, unsaved: Mapping[Path, str] | None = None) -> CheckedBook:
    book, problems = analyse(path, shelf, unsaved)
    if problems:
        raise BookError(*problems)
    return book


def _name_type(declaration: s.Declaration) -> None:
    if isinstance(declaration, s.Choice):
        for subject in (declaration, *declaration.options.values()):
            subject.type = t.ChoiceType(declaration)
    elif isinstance(declaration, s.Record):
        declaration.type = t.RecordType(declaration)


def _check_signature(declaration: s.Declaration, scope: Scope) -> None:
    for variable in (*declaration.parameters, *declaration.fields.values()):
        check_variable(variable, scope)
    for parameter in declaration.parameters:
        if parameter.optional or parameter.default:
            scope.report(
                "arguments", "An argument is always passed: it takes no `?` and no default.", parameter.span
            )
    if isinstance(declaration, s.Input):
        check_variable(declaration, scope)
    elif declaration.written_type:
        declaration.type = resolve_type(declaration.written_type, scope)
        check_attributes(declaration, scope)


def signature(declaration: s.Declaration) -> str:
    parameters = ", ".join(f"{p.name}: {t.spell(p.type)}" for p in declaration.parameters)
    head = f"{declaration.name}({parameters})" if parameters else declaration.name
    if isinstance(declaration, s.Rule | s.Table):
        return f"{head} -> {t.spell(declaration.type)}"
    return f"{head}: {t.spell(declaration.type)}" if isinstance(declaration, s.Input) else head


def _check_replacement(original: s.Declaration, replacement: s.Declaration, scope: Scope) -> None:
    kinds = {original.kind, replacement.kind}
    if signature(original) != signature(replacement) or (len(kinds) > 1 and kinds != {"rule", "table"}):
        message = f"A replacement keeps the signature: {original.kind} {signature(original)}."
        scope.report("changed-signature", message, replacement.span, None, (original.span, "the original"))


def _check_declaration(declaration: s.Declaration, book: CheckedBook, scope: Scope) -> None:
    if declaration.is_broken:
        return
    if isinstance(declaration, s.Rule | s.Table | s.Check) and not declaration.cite:
        hint = 'Add a line such as `cite "表3.1"`.'
        scope.report("no-citation", f"`{declaration.name}` cites no clause.", declaration.span, hint)
    if isinstance(declaration, s.Choice | s.Record) and not (declaration.options or declaration.fields):
        scope.report("empty", f"`{declaration.name}` lists nothing.", declaration.span)
    if isinstance(declaration, s.Record) and declaration.key:
        key = declaration.fields.get(declaration.key)
        if (
            key is None
            or key.optional
            or (key.type not in (t.TEXT, t.INTEGER) and not isinstance(key.type, t.ChoiceType))
        ):
            scope.report(
                "type-mismatch", "A key is a required field: text, integer or a choice.", declaration.span
            )
    if isinstance(declaration, s.Input):
        if declaration.name in CASE_KEYS:
            scope.report("duplicate", f"`{declaration.name}` is a key of every case file.", declaration.span)
        item = t.item_type(declaration.type)
        is_sheet = isinstance(item, t.RecordType) and declaration.type == t.ListType(item)
        for entered in (
            item.record.fields.values() if isinstance(item, t.RecordType) and is_sheet else [declaration]
        ):
            _check_enterable(entered, book, scope)


def _check_enterable(entered: s.Described, book: CheckedBook, scope: Scope) -> None:
    """One value, or one list of values, fits one cell of a worksheet."""
    kind = entered.type.item if isinstance(entered.type, t.ListType) else entered.type
    if isinstance(kind, t.RecordType):
        if not kind.record.is_broken and not (kind.record.key and book.list_of(kind.record)):
            hint = f"To be referred to, `{kind.record.name}` needs a `key` line and one input that lists it."
            scope.report("not-enterable", "Records in a case do not nest.", entered.span, hint)
    elif isinstance(kind, t.ListType) or kind == t.SEGMENT or entered.type == t.ListType(t.OUTLINE):
        scope.report("not-enterable", f"A case cannot hold {t.describe(entered.type)} here.", entered.span)


def _check_header(book: CheckedBook, scope: Scope) -> None:
    def result(name: str, span: Span) -> s.Declaration | None:
        found = book.declarations.get(name)
        if found is None:
            scope.unknown(name, span, suggestion(name, book.declarations))
        elif not isinstance(found, s.Rule | s.Input) or found.parameters:
            scope.report("type-mismatch", "A result is an input, or a rule without arguments.", span)
            return None
        return found

    book.results = [found for entry in book.header.results if (found := result(*entry))]
    book.verdict = result(*book.header.verdict) if book.header.verdict else None
    if book.verdict and book.verdict not in book.results:
        book.results.append(book.verdict)
