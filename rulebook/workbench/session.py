"""One open case: the file as it was opened, the edited draft, and how they are kept from harm."""

import hashlib
import os
from base64 import b64decode, b64encode
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from dsl.base.diagnostics import Diagnostic, InputError, Place, RulebookError, input_error
from dsl.base.text import Text, joined
from rulebook.cases.case import FindProgram, case_from_bytes, is_workbook, read_input
from rulebook.cases.text.keys import BOOK
from rulebook.editing.draft import Draft
from rulebook.editing.original import open_original
from rulebook.editing.saving import fresh_yaml, saved_bytes
from rulebook.editing.tidying import tidied
from rulebook.editing.workbook_losses import workbook_losses
from rulebook.storage.files import write_file
from rulebook.storage.shelf import always
from rulebook.workbench.folder import create
from rulebook.workbench.requests import BadRequestError, Json, checked_draft
from rulebook.workbench.side_files import drawing_file, opened_file, stamp_of, unsaved_file

CHANGED_ELSEWHERE = Text(
    "このファイルは、開いた後にほかのプログラムで変更されたため、上書きしません。",
    "Another program has changed this file since it was opened, so it is not overwritten.",
)
_READ_ONLY = Text("このファイルは読み取り専用です。", "This file is read-only.")


def digest_of(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def is_as_known(path: Path, digest: str) -> bool:
    try:
        return digest_of(read_input(path)) == digest
    except InputError:
        return False


class Session:
    """Every save starts from the bytes that were opened, so an undo after a save brings comments back too."""

    def __init__(self, path: Path, find: FindProgram, *, recover: bool = True) -> None:
        content = read_input(path)
        self.path, self.original = path, open_original(content, path, find)
        self.draft, self.drawing = self.original.draft, drawing_file(path).read()
        self._note_saved(content)
        self._opened_digest, self._is_opened_kept = self._digest, False
        self._last_look: tuple[object, bool] | None = None
        self.unprotected: Text | None = None  # why unsaved work is not being kept, if it is not
        self._unsaved_stamp = stamp_of(unsaved_file(path).path)
        if recover:
            self._recover(find)
        else:
            self.forget_unsaved()

    def _note_saved(self, content: bytes) -> None:
        self._digest = digest_of(content)
        self._saved: tuple[Draft | None, Json] = (self.draft, self.drawing)
        self._losses = workbook_losses(content) if is_workbook(content, self.path) else []
        self._read_as_eval_does(content)

    def _read_as_eval_does(self, content: bytes) -> None:
        try:
            self._remarks = case_from_bytes(content, self.path, always(self.original.program)).warnings
        except InputError as error:
            self._remarks = list(error.diagnostics)

    @property
    def remarks(self) -> list[Diagnostic]:
        """From reading the file itself, which shows more than a draft holds. Errors last until an edit."""
        return [x for x in self._remarks if x.is_warning or self.draft == self._saved[0]]

    @property
    def is_saved(self) -> bool:
        return (self.draft, self.drawing) == self._saved

    @property
    def is_changed_elsewhere(self) -> bool:
        return not is_as_known(self.path, self._digest)

    def seems_changed_elsewhere(self) -> bool:
        """For asking often: the file is read only when its size or time has moved."""
        seen = (stamp_of(self.path), self._digest)
        if self._last_look is None or self._last_look[0] != seen:
            self._last_look = (seen, self.is_changed_elsewhere)
        return self._last_look[1]

    def edit(self, draft: object, drawing: Json) -> None:
        original = self.original
        draft = checked_draft(draft, original.draft) | {BOOK.name: original.draft[BOOK.name]}
        before = (self.draft, self.drawing)
        self.draft, self.drawing = tidied(draft, original.program, self.draft), drawing
        if before != (self.draft, self.drawing):
            self._protect()

    def _protect(self) -> None:
        """With the bytes that the draft refers to, since the file may change before it is needed."""
        work = {"digest": self._digest, "draft": self.draft, "drawing": self.drawing}
        try:
            if self.is_saved:
                self.forget_unsaved()
            else:
                # Not on each edit, since a workbook may be large.
                if not (self._is_opened_kept and self._owns_unsaved()):
                    opened_file(self.path).write({"content": b64encode(self.original.content).decode()})
                self._is_opened_kept = True
                unsaved_file(self.path).write(work | {"opened": self._opened_digest})
                self._unsaved_stamp = stamp_of(unsaved_file(self.path).path)
            self.unprotected = None
        except InputError as error:
            self.unprotected = error.diagnostics[0].message

    def _owns_unsaved(self) -> bool:
        """A second `rulebook open` of this case uses the same side files."""
        return stamp_of(unsaved_file(self.path).path) == self._unsaved_stamp

    def forget_unsaved(self) -> None:
        if self._owns_unsaved():
            unsaved_file(self.path).write({})
            opened_file(self.path).write({})
        self._is_opened_kept = False

    def _recover(self, find: FindProgram) -> None:
        work = unsaved_file(self.path).read()
        with suppress(RulebookError, BadRequestError, LookupError, TypeError, ValueError):
            copies = (self.original.content, b64decode(opened_file(self.path).read().get("content", "")))
            opened = {digest_of(content): content for content in copies}[work["opened"]]
            original = open_original(opened, self.path, find)
            draft = tidied(checked_draft(work["draft"], original.draft), original.program)
            self._digest, self.drawing = work["digest"], dict(work["drawing"])
            self.original, self.draft = original, draft
            self._opened_digest, self._saved = work["opened"], (None, self._saved[1])

    def content(self) -> bytes:
        return saved_bytes(self.original, self.draft)

    def save(self) -> None:
        """Raises InputError with the reason why only a copy can be saved."""
        if self.draft != self._saved[0] or self.is_changed_elsewhere:
            if self._losses:
                raise input_error("file-unwritable", _would_lose(self._losses), Place(str(self.path)))
            if self.path.exists() and not os.access(self.path, os.W_OK):
                raise input_error("file-unwritable", _READ_ONLY, Place(str(self.path)))
            content = self.content()
            if self.is_changed_elsewhere:
                raise input_error("file-unwritable", CHANGED_ELSEWHERE, Place(str(self.path)))
            write_file(self.path, content)
            self._digest = digest_of(content)
            self._read_as_eval_does(content)
        if self.drawing != self._saved[1]:
            drawing_file(self.path).write(self.drawing)
        self._saved = (self.draft, self.drawing)
        self._protect()

    def save_copy(self, path: Path) -> bool:
        """Work goes on in the copy. Gives whether it has the original's layout, and so the same row ids."""
        content = None
        if path.suffix.lower() == self.path.suffix.lower():
            try:
                content = self.content()
            except InputError:
                if path.suffix.lower() != ".yaml":
                    raise
        keeps_layout = content is not None
        content = content or fresh_yaml(self.original, self.draft)
        create(path, content)
        drawing_file(path).write(self.drawing)
        self.forget_unsaved()
        self.path, self.original = path, replace(self.original, path=path)
        self._note_saved(content)
        return keeps_layout


def _would_lose(losses: list[Text]) -> Text:
    listed = joined(Text("、", "; "), losses)
    return Text(
        f"この Excel ブックには、保存すると失われるもの（{listed.ja}）があるため、上書きしません。"
        "コピーでは、数式はその値になります。",
        f"This workbook holds what saving would lose ({listed.en}), so it is not overwritten. "
        "In a copy, formulas become their values.",
    )
