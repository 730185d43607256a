"""A case file as it was opened: its draft, and where in the file each value stands."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from dsl.base.diagnostics import Diagnostic, InputError
from dsl.base.source import decode
from interpreter.compile.program import Program
from rulebook.cases.binder import Binder
from rulebook.cases.case import (
    FindProgram,
    bind_with,
    is_workbook,
    program_named,
    program_of,
    require_results,
)
from rulebook.cases.readers.yaml_reader import read_yaml_or_json
from rulebook.cases.readers.yaml_rereading import bind_with_mending
from rulebook.cases.text.entries import read_entries
from rulebook.cases.text.keys import OVERRIDES, Keys, case_keys
from rulebook.cases.text.problems import Problems
from rulebook.cases.text.tree import Node, Pairs
from rulebook.editing.draft import ROW_ID, STRAY, Draft, Row, raw_of, row_keys
from rulebook.editing.tidying import tidy


class Written(NamedTuple):
    """One key and its value in the file. A point or a list may be spread over several."""

    key: Node
    value: Node
    unit: str = ""
    part: int | None = None


@dataclass(eq=False, repr=False)
class Original:
    content: bytes
    path: Path
    program: Program
    root: Node
    draft: Draft
    problems: list[Diagnostic]  # of the file's layout, which no edit of the draft can mend


def open_original(content: bytes, path: Path, find: FindProgram = program_named) -> Original:
    """Raises InputError only if the file cannot be taken apart, or names no usable book."""
    problems = Problems()
    if is_workbook(content, path):
        from rulebook.cases.readers.workbook_reader import CaseWorkbook

        workbook = CaseWorkbook(content, str(path), problems)
        program = program_of(workbook.head(), path.parent, find, problems)
        root = workbook.tree(program, None)
    else:
        root, program = _mended(read_yaml_or_json(decode(content, str(path)), path.suffix), path, find)
    require_results(program)
    return Original(content, path, program, root, _values(root, case_keys(program), program), problems.found)


def _mended(root: Node, path: Path, find: FindProgram) -> tuple[Node, Program]:
    """The tree that `eval` would end up with, even if the case then has problems."""
    tried: list[tuple[Node, Program]] = []

    def bind(root: Node, problems: Problems) -> tuple[Node, Program]:
        program = program_of(root, path.parent, find, problems)
        tried.append((root, program))
        bind_with(root, Binder(program, problems), str(path), path.stem)
        return root, program

    try:
        return bind_with_mending(root, bind)[0]
    except InputError:
        if not tried:
            raise
        return tried[-1]


def written_in(node: Node, keys: Keys) -> dict[str, list[Written]]:
    """By the name that each has in a draft."""
    found: dict[str, list[Written]] = {}
    for key, value in node.content if isinstance(node.content, Pairs) else ():
        heading = keys.find(key.content)
        parts = [other.part for other in found.get(heading.subject.name, ())] if heading else []
        if heading and not (parts and (heading.part is None or heading.part in parts or None in parts)):
            found.setdefault(heading.subject.name, []).append(Written(key, value, heading.unit, heading.part))
        else:
            name = STRAY + (key.content if isinstance(key.content, str) else "")
            while name in found:
                name = STRAY + name
            found[name] = [Written(key, value)]
    return found


def row_nodes(node: Node) -> list[Node]:
    """A row's id is its position among these."""
    rows = node.content if type(node.content) is list else [node]
    return [row for row in rows if row.content is not None]


def _values(node: Node, keys: Keys, program: Program) -> Row:
    if not isinstance(node.content, Pairs):
        return {f"{STRAY}-": raw_of(node)}
    written = written_in(node, keys)
    strays = {name: raw_of(found[0].value) for name, found in written.items() if name.startswith(STRAY)}
    known = Pairs((x.key, x.value) for name, found in written.items() if name not in strays for x in found)
    return dict(_known_values(node.holding(known), keys, program)) | strays


def _known_values(node: Node, keys: Keys, program: Program) -> Iterator[tuple[str, object]]:
    for subject, (value, unit) in read_entries(node, keys, Problems()).items():
        fields = row_keys(subject, program)
        if fields is None:
            yield subject.name, tidy(value, subject, subject.type, unit, program.book.units)
        elif type(value.content) is list or (subject is OVERRIDES and isinstance(value.content, Pairs)):
            rows = enumerate(row_nodes(value))
            yield subject.name, [{ROW_ID: index, **_values(row, fields, program)} for index, row in rows]
        else:
            yield subject.name, raw_of(value)
