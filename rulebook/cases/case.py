"""A case: one building's inputs and overrides, read and bound to its book."""

import hashlib
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from dsl.base import limits
from dsl.base.diagnostics import Diagnostic, InputError, Located, Place, in_file_order, input_error
from dsl.base.gc_pause import without_collection
from dsl.base.source import decode, garbled_line, read_bytes
from dsl.base.text import Text
from dsl.model import types as t
from interpreter.compile.program import Program
from interpreter.core.values import Values
from interpreter.evaluate.evaluation import Evaluation
from interpreter.runtime.context import Override
from rulebook.cases.binder import Binder
from rulebook.cases.overrides import read_overrides
from rulebook.cases.readers.yaml_reader import read_yaml_or_json
from rulebook.cases.readers.yaml_rereading import bind_with_mending
from rulebook.cases.text import paths
from rulebook.cases.text.entries import headings_of
from rulebook.cases.text.keys import BOOK, FORMAT, HEAD_KEYS, NAME, OVERRIDES, case_keys
from rulebook.cases.text.problems import Problems
from rulebook.cases.text.scalars import read_text
from rulebook.cases.text.spelling import read_amount
from rulebook.cases.text.tree import Misread, Node
from rulebook.storage.shelf import (
    Always,
    book_digest,
    book_warnings,
    find_book,
    load_program,
    provenance,
    shipped_id,
)

CASE_SUFFIXES = (".yaml", ".yml", ".json", ".xlsx", ".xlsm")
_WORKBOOK_SUFFIXES = (".xlsx", ".xlsm", ".xls")
_WORKBOOK_SIGNATURES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_MAY_BE_GARBLED = Text(
    "Shift_JIS として読みましたが、文字化けしている可能性があります。UTF-8 で保存し直してください。",
    "The file was read as Shift_JIS, but its text looks garbled. Save it again as UTF-8.",
)

# Gives the book for the name in a case, the folder of that case, and the place of the name.
FindProgram = Callable[[str, Path, Located], Program]


class InputEvaluation(Evaluation):
    """Its warnings start with those about the book and about how the input was read."""

    input_warnings: Sequence[Diagnostic] = ()

    @property
    def warnings(self) -> list[Diagnostic]:
        return [*book_warnings(self.book), *self.input_warnings, *super().warnings]


@dataclass(eq=False, repr=False)
class Case:
    program: Program
    file: str
    name: str
    inputs: Values
    overrides: list[Override]
    content: bytes = b""
    warnings: list[Diagnostic] = field(default_factory=list)  # from reading it
    root: Node | None = None  # the tree that it was bound from, with any lines mended

    @property
    def digest(self) -> str:
        return hashlib.sha256(self.content).hexdigest()

    def evaluation(self, *, traced: bool = False) -> InputEvaluation:
        """An evaluation that has passed the book's checks."""
        evaluation = InputEvaluation(
            self.program, self.inputs, self.overrides, traced=traced, where=Place(self.file)
        )
        evaluation.input_warnings = self.warnings
        if refusals := evaluation.run_checks():
            raise InputError(*refusals[: limits.PROBLEMS_SHOWN])
        return evaluation


def program_named(name: str, folder: Path, at: Located) -> Program:
    return load_program(book_named(name, folder, at))


def only_book_of(program: Program, find: FindProgram = program_named) -> FindProgram:
    """For a case that is compared with another, and so must have the same rules."""

    def same_book(name: str, folder: Path, at: Located) -> Program:
        if book_digest(find(name, folder, at).book) != book_digest(program.book):
            book = program.book.id
            message = Text(
                f"比較する入力ファイルには同じ基準（{book}）を指定してください。",
                f"Both cases must use the book {book}.",
            )
            raise input_error("different-books", message, at)
        return program

    return same_book


def book_named(name: str, folder: Path, at: Located | None) -> Path:
    """As `find_book`, but the path may be spelt in any way that a photograph's may."""
    try:
        return find_book(name, folder, at)
    except InputError:
        if paths.is_on_another_share(name, folder) or (found := paths.locate(name, folder)) is None:
            raise
        return find_book(found, at=at)


def is_workbook(content: bytes, path: Path) -> bool:
    return content.startswith(_WORKBOOK_SIGNATURES) or path.suffix.lower() in _WORKBOOK_SUFFIXES


def read_input(path: Path, limit: int = limits.CASE_FILE_BYTES) -> bytes:
    """A workbook may be far larger, since the photographs pasted into it are never unpacked."""
    return read_bytes(
        path, limits.WORKBOOK_FILE_BYTES if path.suffix.lower() in _WORKBOOK_SUFFIXES else limit
    )


def read_case(path: Path, find: FindProgram = program_named, other: Program | None = None) -> Case:
    return case_from_bytes(read_input(path), path, find, other)


@without_collection()
def case_from_bytes(
    content: bytes, path: Path, find: FindProgram = program_named, other: Program | None = None
) -> Case:
    """Keys that only the edition `other` knows are passed over, so one case can serve two editions."""

    def bind(root: Node, problems: Problems, program: Program | None = None) -> Case:
        program = program or program_of(root, path.parent, find, problems)
        binder = Binder(program, problems, other=other)
        case = bind_with(root, binder, str(path), path.stem)
        for photo in binder.photos:
            if photo.content and paths.is_outside(str(photo.content), path.parent):
                problems.warn(paths.outside(Text("写真", "photograph"), str(photo.content)), photo)
        return case

    if is_workbook(content, path):
        from rulebook.cases.readers.workbook_reader import CaseWorkbook

        problems = Problems()
        workbook = CaseWorkbook(content, str(path), problems)
        program = program_of(workbook.head(), path.parent, find, problems)
        case, warnings = bind(workbook.tree(program, other), problems, program), problems.warnings
    else:
        source = decode(content, str(path))
        case, warnings = bind_with_mending(read_yaml_or_json(source, path.suffix), bind)
        if line := garbled_line(content, source):
            warnings.append(Diagnostic("encoding", _MAY_BE_GARBLED, Place(str(path), line), is_warning=True))
    case.content, case.warnings = content, in_file_order(warnings)
    return case


def case_from_tree(root: Node, find: FindProgram = program_named) -> Case:
    """A program's own data is in no folder, so its book may be anywhere."""
    name, at = _book_entry(root)
    return bind_case(root, find(name, Path(), at), root.source.name)


def bind_case(root: Node, program: Program, file: str, other: Program | None = None) -> Case:
    _check_format(root)
    return bind_with(root, Binder(program, Problems(), other=other), file, Path(file).stem)


def require_results(program: Program, at: Located | None = None) -> None:
    book = program.book
    if not book.results:
        message = Text(
            f"{book.id} は建物ごとの入力をとりません。",
            f"{book.id} declares no `results`, so it takes no cases.",
        )
        hint = Text(
            f"規則は {book.id}::規則名 で計算できます。", f"Evaluate one of its rules as {book.id}::RULE."
        )
        raise input_error("no-results", message, at, hint)


def _check_format(root: Node) -> None:
    known = limits.FORMAT_VERSION
    for heading, node in headings_of(root, HEAD_KEYS):
        try:
            if heading.subject is FORMAT and read_amount(read_text(node)) != (known, ""):
                raise Misread(
                    "format-version",
                    f"この rulebook が読めるのは書式の版 {known} です。rulebook を更新してください。",
                    f"This version of rulebook reads format {known} only. Upgrade rulebook.",
                )
        except Misread as error:
            raise error.at(node) from None


def program_of(root: Node, folder: Path, find: FindProgram, problems: Problems) -> Program:
    name, at = _book_entry(root)
    if isinstance(find, Always) or shipped_id(name):
        return find(name, folder, at)
    try:
        paths.refuse_network(name, folder)
    except Misread as error:
        raise error.at(at) from None
    program = find(name, folder, at)
    if provenance(program.book).path and paths.is_outside(name, folder):
        problems.warn(paths.outside(Text("基準", "book"), name), at)
    return program


def _book_entry(root: Node) -> tuple[str, Node]:
    _check_format(root)
    for heading, node in headings_of(root, HEAD_KEYS):
        if heading.subject is BOOK:
            try:
                return read_text(node), node
            except Misread as error:
                raise error.at(node) from None
    message = Text("基準（book）がありません。", "`book` is missing: a case names its book.")
    if root.content is None:
        message = Text("ファイルが空です。", "The file is empty.")
    hint = Text("記入例は `rulebook new` で作れます。", "`rulebook new` writes a case to start from.")
    raise input_error("missing-key", message, root, hint)


def bind_with(root: Node, binder: Binder, file: str, default_name: str) -> Case:
    program, problems = binder.program, binder.problems
    require_results(program, Place(file))
    entries = binder.entries(root, case_keys(program, binder.other), program.defaults)
    binder.read_inputs(entries)
    name = binder.value(entries[NAME][0], NAME, t.TEXT) if NAME in entries else ""
    overrides = read_overrides(entries[OVERRIDES][0], binder) if OVERRIDES in entries else []
    if problems.found:
        # The book's checks still run on what could be read, so that all problems come at once.
        found = Evaluation(program, binder.inputs, overrides, where=Place(file)).run_checks()
        refusals = [problem for problem in found if problem.code == "refused"]
        shown = [*problems.found, *refusals][: problems.most]
        raise InputError(*in_file_order(shown))
    name = name or default_name
    return Case(program, file, name, binder.inputs, overrides, warnings=problems.warnings, root=root)
