"""A case: one building's inputs and overrides, read and bound to its book."""

import hashlib
import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

from dsl import limits
from dsl import syntax as s
from dsl import types as t
from dsl.diagnostics import InputError, Located, Mark, Place, in_file_order, input_error
from dsl.source import Source, Span, decode, read_bytes
from dsl.text import Text
from interpreter.context import Override
from interpreter.evaluation import Evaluation
from interpreter.program import Program
from interpreter.values import Values
from rulebook.cases.binder import UNREADABLE, Binder, Entry, Keys
from rulebook.cases.nodes import Node, Pairs
from rulebook.cases.spelling import folded
from rulebook.cases.yaml_reader import read_json, read_yaml
from rulebook.shelf import find_book, find_rule, load_program

CASE_SUFFIXES = (".yaml", ".yml", ".json", ".xlsx", ".xlsm")


def _key(name: str, ja: str, en: str, kind: t.Type = t.TEXT) -> s.Variable:
    return s.Variable(name, Span(Source("", ""), 0, 0), label=Text(ja, en), type=kind)


BOOK, NAME = _key("book", "基準", "Book"), _key("name", "物件名", "Name")
FORMAT, OVERRIDES = _key("format", "書式の版", "Format", t.INTEGER), _key("overrides", "上書き", "Overrides")
RULE, AT = _key("rule", "規則", "Rule"), _key("at", "対象", "At")
VALUE, REASON = _key("value", "値", "Value"), _key("reason", "理由", "Reason")
OVERRIDE_KEYS = Keys([RULE, AT, VALUE, REASON])
_HEAD_KEYS = Keys([BOOK, FORMAT])

# Gives the book for the name in a case, the folder of that case, and the place of the name.
FindProgram = Callable[[str, Path, Located], Program]


@dataclass(eq=False, repr=False)
class Case:
    program: Program
    file: str
    name: str
    inputs: Values
    overrides: list[Override]
    content: bytes = b""

    @property
    def digest(self) -> str:
        return hashlib.sha256(self.content).hexdigest()

    def evaluation(self, *, traced: bool = False) -> Evaluation:
        """An evaluation that has passed the book's checks."""
        evaluation = Evaluation(
            self.program, self.inputs, self.overrides, traced=traced, where=Place(self.file)
        )
        if refusals := evaluation.run_checks():
            raise InputError(*refusals[: limits.PROBLEMS_SHOWN])
        return evaluation


def program_named(name: str, folder: Path, at: Located) -> Program:
    return load_program(find_book(name, folder, at))


@lru_cache(maxsize=32)
def case_keys(program: Program) -> Keys:
    return Keys([BOOK, NAME, FORMAT, *program.book.inputs, OVERRIDES])


def read_case(path: Path, find: FindProgram = program_named, other: Program | None = None) -> Case:
    return case_from_bytes(read_bytes(path, limits.CASE_FILE_BYTES), path, find, other)


def case_from_bytes(
    content: bytes, path: Path, find: FindProgram = program_named, other: Program | None = None
) -> Case:
    """Keys that only the edition `other` knows are passed over, so one case can serve two editions."""
    if path.suffix.lower() in (".xlsx", ".xlsm", ".xls") or content.startswith(b"PK\x03\x04"):
        from rulebook.cases.workbook_reader import Workbook

        workbook = Workbook(content, str(path))
        program = _program_of(workbook.head(_HEAD_KEYS), path.parent, find)
        root = workbook.tree(case_keys(program), case_keys(other) if other else None)
    else:
        source = decode(content, str(path))
        is_json = path.suffix.lower() == ".json" or source.text.lstrip().startswith('{"')
        root = read_json(source) if is_json else read_yaml(source)
        program = _program_of(root, path.parent, find)
    case = bind_case(root, program, str(path), other)
    case.content = content
    return case


def case_from_tree(root: Node, find: FindProgram = program_named) -> Case:
    return bind_case(root, _program_of(root, Path(), find), root.source.name)


def _program_of(root: Node, folder: Path, find: FindProgram) -> Program:
    pairs = root.content if isinstance(root.content, Pairs) else Pairs()
    head = {heading.subject: value for key, value in pairs if (heading := _HEAD_KEYS.find(str(key.content)))}
    version = head.get(FORMAT)
    if (
        version
        and version.content is not None
        and folded(str(getattr(version.content, "number", version.content))) not in ("1", "1.0")
    ):
        known = limits.FORMAT_VERSION
        message = Text(
            f"この rulebook が読めるのは書式の版 {known} です。rulebook を更新してください。",
            f"This version of rulebook reads format {known} only. Upgrade rulebook.",
        )
        raise input_error("format-version", message, version)
    book = head.get(BOOK)
    if book is None or not isinstance(book.content, str):
        message = Text("基準（book）がありません。", "`book` is missing: a case names its book.")
        hint = Text("ひな形は `rulebook new` で作れます。", "`rulebook new` writes a case to start from.")
        raise input_error("missing-key", message, book or root, hint)
    return find(book.content.strip(), folder, book)


def bind_case(root: Node, program: Program, file: str, other: Program | None = None) -> Case:
    book, binder = program.book, Binder(program)
    entries = binder.entries(
        root, case_keys(program), _required(program), case_keys(other) if other else None
    )
    binder.read_inputs({subject: entry for subject, entry in entries.items() if isinstance(subject, s.Input)})
    name = binder.value(entries[NAME].value, NAME, t.TEXT) if NAME in entries else Path(file).stem
    overrides = _read_overrides(entries[OVERRIDES].value, binder) if OVERRIDES in entries else []
    if binder.problems:
        # The book's checks still run on what could be read, so that all problems come at once.
        found = Evaluation(program, binder.inputs, overrides, where=Place(file)).run_checks()
        refusals = [problem for problem in found if problem.code == "refused"]
        raise InputError(*in_file_order(binder.problems + refusals)[: limits.PROBLEMS_SHOWN])
    if not book.results:
        message = Text(
            f"{book.id} には建物ごとの結果がありません。",
            f"{book.id} declares no `results`, so it takes no cases.",
        )
        hint = Text(
            f"規則は {book.id}::規則名 で計算できます。", f"Evaluate one of its rules as {book.id}::RULE."
        )
        raise input_error("no-results", message, Place(file), hint)
    return Case(program, file, name, binder.inputs, overrides)


@lru_cache(maxsize=32)
def _required(program: Program) -> list[s.Input]:
    return program.book.required_inputs([*program.book.results, *program.book.checks])


def _read_overrides(node: Node, binder: Binder) -> list[Override]:
    overrides: list[Override] = []
    for row in node.content if type(node.content) is list else [node]:
        entries = binder.entries(row, OVERRIDE_KEYS, [RULE, VALUE, REASON])
        override = _read_override(row, entries, binder) if {RULE, VALUE, REASON} <= set(entries) else None
        if override is None:
            continue
        for earlier in overrides:
            if earlier.rule is override.rule and all(
                earlier.at.get(i, v) == v for i, v in override.at.items()
            ):
                message = Text(
                    "同じ値に 2 つの上書きが当たります。", "Two overrides apply to the same value."
                )
                binder.report(
                    "duplicate-key",
                    message,
                    row,
                    None,
                    Mark(earlier.origin.place(), Text("もう一方", "the other")),
                )
        overrides.append(override)
    return overrides


def _read_override(row: Node, entries: dict[s.Described, Entry], binder: Binder) -> Override | None:
    before = len(binder.problems)
    name, reason = (binder.value(entries[key].value, key, t.TEXT) for key in (RULE, REASON))
    if reason == "":
        binder.report(
            "missing-key",
            Text("上書きには理由が必要です。", "An override needs a reason."),
            entries[REASON].value,
        )
    try:
        rule = find_rule(binder.book, name, entries[RULE].value) if name is not UNREADABLE else None
    except InputError as error:
        binder.report(
            error.diagnostics[0].code,
            error.diagnostics[0].message,
            entries[RULE].value,
            error.diagnostics[0].hint,
        )
        return None
    if rule is None:
        return None
    value = binder.value(entries[VALUE].value, rule, rule.type, entries[VALUE].unit)
    at = {}
    if AT in entries:
        for subject, entry in binder.entries(_as_pairs(entries[AT].value), Keys(rule.parameters), []).items():
            position = [parameter.name for parameter in rule.parameters].index(subject.name)
            at[position] = binder.value(entry.value, subject, subject.type, entry.unit)
    return Override(rule, at, value, reason, row) if len(binder.problems) == before else None


def _as_pairs(node: Node) -> Node:
    """A worksheet's cell says `storey=2, direction=X`."""
    if not isinstance(node.content, str):
        return node
    parts = [
        re.split("[=＝:：]", part, maxsplit=1)
        for part in re.split("[,，、;\n]", node.content)
        if part.strip()
    ]
    if any(len(part) != 2 for part in parts):
        return node
    return node.holding(
        Pairs((node.holding(key.strip()), node.holding(value.strip())) for key, value in parts)
    )
