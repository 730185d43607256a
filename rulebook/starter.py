"""Writes a case to start from."""

import json
import os
import re
from pathlib import Path

from dsl import limits
from dsl import syntax as s
from dsl import types as t
from dsl.diagnostics import Place, input_error
from dsl.source import read_source
from dsl.text import Language, Text
from interpreter.program import Program
from rulebook.files import refuse_existing, write_file
from rulebook.shelf import EXAMPLE_FILE, SHELF


def example_names(program: Program) -> list[str]:
    """What `--example` takes: "retrofit" for example-retrofit.yaml."""
    return sorted(
        file.stem.removeprefix("example-") for file in Path(program.book.folder).glob("example-*.yaml")
    )


def book_reference(program: Program, case: Path) -> str:
    """How a case at this path names the book: by id if it is shipped, else by a path from the case."""
    book = program.book
    root = Path(book.folder if book.folder in book.folders else book.sources[0].name).resolve()
    if root.parent == SHELF.resolve():
        return root.name
    try:
        relative = Path(os.path.relpath(root, case.resolve().parent)).as_posix()
    except ValueError:  # another drive on Windows
        return root.as_posix()
    return relative if relative.startswith(".") else f"./{relative}"


def example_text(program: Program, case: Path, language: Language, name: str = "") -> str:
    """The book's example, or an empty form made from its inputs if it has none."""
    book = program.book
    reference = book_reference(program, case)
    book_line = f"book: {reference if re.fullmatch(r'[-./0-9A-Za-z_]+', reference) else json.dumps(reference, ensure_ascii=False)}"
    if not book.results:
        message = Text(
            f"{book.id} は建物ごとの入力をとりません。",
            f"{book.id} declares no `results`, so it takes no cases.",
        )
        raise input_error("no-results", message)
    if name and name not in example_names(program):
        listed = ", ".join(example_names(program)) or "-"
        message = Text(
            f"「{name}」という例はありません（{listed}）。",
            f"There is no example `{name}`. The others are: {listed}.",
        )
        raise input_error("unknown-example", message)
    file = Path(book.folder) / (f"example-{name}.yaml" if name else EXAMPLE_FILE)
    if file.is_file():
        text = read_source(file, limits.CASE_FILE_BYTES).text
        return re.sub(r"(?m)^book:.*$", lambda _: book_line, text, count=1)
    lines = [book_line, "name:"]
    for entry in book.inputs:
        lines += ["", f"# {_remark(entry, language)}", f"{entry.name}:"]
        item = t.item_type(entry.type)
        if isinstance(item, t.RecordType) and isinstance(entry.type, t.ListType):
            for index, field in enumerate(item.record.fields.values()):
                lines.append(f"#  {' ' if index else '-'} {field.name}:  # {_remark(field, language)}")
    return "\n".join(lines) + "\n"


def _remark(entry: s.Input | s.Variable, language: Language) -> str:
    item = t.item_type(entry.type)
    kind = " / ".join(item.choice.options) if isinstance(item, t.ChoiceType) else t.spell(entry.type)
    optional = Text("、省略可", ", optional").in_(language) if entry.optional or entry.default else ""
    return f"{entry.title.in_(language)} ({kind}{optional})"


def write_example(
    program: Program, path: Path, language: Language, *, overwrite: bool, name: str = ""
) -> None:
    if path.suffix.lower() not in (".yaml", ".yml", ".xlsx"):
        message = Text(
            "ファイル名は .yaml か .xlsx で終えてください。", "The file name must end in .yaml or .xlsx."
        )
        raise input_error("usage", message, Place(str(path)))
    if not overwrite:
        refuse_existing(path)
    write_file(path, example_text(program, path, language, name).encode())
