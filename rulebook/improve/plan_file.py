"""Writes a plan as an ordinary case: the original's own text, with only the plan's changes made."""

import os
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from dsl.base import decimals
from dsl.base.diagnostics import Place, input_error
from dsl.base.text import Language, Text
from dsl.model import types as t
from interpreter.compile.program import Program
from interpreter.core.values import Item, Value
from interpreter.incremental import changes as c
from rulebook.cases.case import Case, case_from_bytes, is_workbook
from rulebook.cases.readers.yaml_reader import is_json
from rulebook.cases.text import paths
from rulebook.cases.text.keys import BOOK
from rulebook.editing import edits
from rulebook.editing.draft import Draft, Raw, Row
from rulebook.editing.original import open_original
from rulebook.editing.saving import fresh_yaml, saved_bytes
from rulebook.editing.text_lines import TextFile
from rulebook.improve.options import rows
from rulebook.improve.proposal import Proposal
from rulebook.improve.wording import summary_lines
from rulebook.results.assessment import assess
from rulebook.storage.shelf import always, shipped_id

_YAML_SUFFIXES = (".yaml", ".yml")
_WRITTEN_TO = 1e-9  # numbers are written with twelve decimals


def require_plan_name(case: Case, path: Path) -> None:
    own = Path(case.file).suffix.lower()
    allowed = dict.fromkeys([".yaml", ".yml", ".xlsx" if own == ".xlsm" else own or ".yaml"])
    if path.suffix.lower() not in allowed:
        message = Text(
            f"補強案のファイル名は {'、'.join(allowed)} のいずれかで終えてください。",
            f"The name of the plan must end in {' or '.join(allowed)}.",
        )
        raise input_error("usage", message, Place(str(path)))


def plan_edits(proposal: Proposal, language: Language) -> list[edits.Edit]:
    """Rows are counted in the case as it was read."""
    aim, program = proposal.aim, proposal.aim.start.program
    changes: list[c.Change] = [*aim.settings]
    changes += [change for option in proposal.plan.options for change in option.changes]
    steps = [
        c.AddItem(*row)
        for step in proposal.steps
        for row in rows(aim.goal, "steps", step.plan.assessment.evaluation, proposal.outcome(step))
    ]
    for name in dict.fromkeys(step.name for step in steps):  # those of an earlier search give way
        changes += [c.RemoveItem(name, item) for item in aim.start.inputs[name] or ()]
    made: list[edits.Edit] = []
    for change in [*changes, *steps]:
        if isinstance(change, c.SetInput):
            kind = program.book.declarations[change.name].type
            made.append(edits.SetInput(change.name, _raw(change.value, kind, language)))
        elif isinstance(change, c.SetField):
            value = _raw(change.value, change.item.record.fields[change.field].type, language)
            made.append(edits.SetField(change.name, change.item.number - 1, change.field, value))
        elif isinstance(change, c.AddItem):
            made.append(edits.AddItem(change.name, _row(change.item, program, language)))
    removed = {
        (change.item.number - 1, change.name) for change in changes if isinstance(change, c.RemoveItem)
    }
    return made + [edits.DeleteItem(name, row) for row, name in sorted(removed, reverse=True)]


def _row(item: Item, program: Program, language: Language) -> Row:
    defaults = program.field_defaults[item.record]
    return {
        name: _raw(item[name], field.type, language)
        for name, field in item.record.fields.items()
        if name not in defaults or item[name] != defaults[name]
    }


def _raw(value: Value, kind: t.Type, language: Language) -> Raw:
    match kind:
        case t.Quantity():
            return decimals.plain(kind.unit.from_base(value))
        case t.ListType():
            return [_raw(member, kind.item, language) for member in value]
        case t.RecordType(record):
            return _raw(value[record.key], record.fields[record.key].type, language)
        case t.BOOLEAN:
            return "yes" if value else "no"
        case t.POINT:
            return [decimals.plain(coordinate) for coordinate in value]
        case t.OUTLINE:
            return _raw(value.rings[0], t.ListType(t.POINT), language)
    return value.in_(language) if isinstance(value, Text) else value


def plan_bytes(proposal: Proposal, case: Case, path: Path, language: Language) -> tuple[bytes, Proposal]:
    """The content for `path`, and the proposal with its plan as `eval` will read it from there."""
    source, find = Path(case.file), always(case.program)
    original = open_original(case.content, source, find)
    made = plan_edits(proposal, language)
    draft = edits.edited_draft(original.draft, [*_moved_paths(original.draft, case, path.parent), *made])
    is_yaml = path.suffix.lower() in _YAML_SUFFIXES
    is_converted = is_yaml and (is_workbook(case.content, source) or is_json(original.root.source.text))
    content = fresh_yaml(original, draft) if is_converted else saved_bytes(original, draft)
    if is_yaml:
        content = _headed(content, summary_lines(proposal, language))
    return content, as_read_back(proposal, case_from_bytes(content, path, find))


def as_read_back(proposal: Proposal, written: Case) -> Proposal:
    """Raises InputError unless the written case is as good as the plan that was found."""
    aim, plan, step = proposal.aim, proposal.plan, proposal.chosen
    assessment = assess(written)
    value = assessment.evaluation.call(aim.subject)
    is_same = abs(aim.level(value) - aim.level(plan.value)) <= _WRITTEN_TO * max(abs(aim.level(value)), 1)
    is_short = step.reached and step.target is not None and aim.level(value) < aim.level(step.target)
    if is_short or not is_same:
        message = Text(
            "補強案をファイルに書くと結果が変わるため、保存していません。",
            "Nothing was saved: read back from its file, the plan would give another result.",
        )
        hint = Text(
            "行を番号で指す上書き（overrides）があれば、外してやり直してください。",
            "If an override names a row by its number, take it out and try again.",
        )
        raise input_error("plan-differs", message, Place(written.file), hint)
    read = replace(plan, assessment=assessment, value=value)
    chosen = replace(step, plan=read)
    return replace(
        proposal,
        chosen=chosen,
        steps=[chosen if other is step else other for other in proposal.steps],
        plans=[read if other is plan else other for other in proposal.plans],
    )


def _headed(content: bytes, lines: list[str]) -> bytes:
    file = TextFile(content)
    # A line break of any kind in a name would end the comment.
    comments = (f"# {_printable(line)}".rstrip() for line in lines)
    heading = "".join(comment + file.line_end for comment in (*comments, ""))
    return file.mark + heading.encode(file.codec, "replace") + content.removeprefix(file.mark)


def _printable(line: str) -> str:
    return "".join(letter if letter.isprintable() else " " for letter in line)


def _moved_paths(draft: Draft, case: Case, folder: Path) -> Iterator[edits.Edit]:
    """A book or a picture is named from the case's folder, and the plan may be written to another."""
    home = Path(case.file).parent
    if os.path.realpath(home) == os.path.realpath(folder):
        return

    def moved(written: Raw) -> Raw:
        if isinstance(written, list):
            return [moved(member) for member in written]
        found = paths.locate(written, home) if isinstance(written, str) else None
        if found is None:
            return written
        try:
            return Path(os.path.relpath(os.path.realpath(found), os.path.realpath(folder))).as_posix()
        except ValueError:  # on another drive
            return found.resolve().as_posix()

    if not shipped_id(draft[BOOK.name]):
        yield edits.SetInput(BOOK.name, moved(draft[BOOK.name]))
    for entry in (entry for entry in case.program.book.inputs if draft.get(entry.name)):
        kind = t.item_type(entry.type)
        if kind == t.IMAGE:
            yield edits.SetInput(entry.name, moved(draft[entry.name]))
        elif isinstance(kind, t.RecordType) and t.is_rows(entry.type):
            pictures = [
                name for name, field in kind.record.fields.items() if t.item_type(field.type) == t.IMAGE
            ]
            for index, row in enumerate(draft[entry.name]):
                yield from (
                    edits.SetField(entry.name, index, x, moved(row[x])) for x in pictures if row.get(x)
                )
