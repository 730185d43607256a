"""The calls that the page makes. None of them is public API."""

import secrets
from collections.abc import Callable
from pathlib import Path

from dsl.base.diagnostics import InputError, Located, Place
from dsl.base.text import Language
from interpreter.compile.program import Program
from rulebook.cases.case import (
    CASE_SUFFIXES,
    FindProgram,
    case_from_bytes,
    only_book_of,
    program_named,
    read_input,
)
from rulebook.documents.writing import require_suffix
from rulebook.editing.draft import is_rows
from rulebook.editing.original import Original, open_original
from rulebook.results.assessment import assess
from rulebook.results.remarks import DISCLAIMER
from rulebook.storage import shelf
from rulebook.workbench import pictures
from rulebook.workbench.binding import DraftTree
from rulebook.workbench.cad_lines import cad_lines
from rulebook.workbench.figures import Figures
from rulebook.workbench.folder import DRAWING_SUFFIXES, Folder, create, numbered
from rulebook.workbench.forms import inputs_of
from rulebook.workbench.mending import Unreadable
from rulebook.workbench.outcome import outcome_of, respellings
from rulebook.workbench.proposing import Proposing, goal_of
from rulebook.workbench.requests import Asked, BadRequestError, File, Json, OutOfDateError
from rulebook.workbench.session import Session
from rulebook.workbench.side_files import drawing_file
from rulebook.workbench.starting import books_on_offer, new_case
from rulebook.workbench.tools import drawing_of


class Workbench:
    def __init__(self, case: Path | None, language: Language) -> None:
        self.language, self.folder = language, Folder(case.parent if case else Path())
        self._open: Session | Unreadable | None = None
        self._before: Original | None = None
        self._proposing: Proposing | None = None
        self._revision = 0  # of the draft, the comparison and the search. A tab with an older one is refused
        self._preview = ("", b"")  # its secret path, and the report
        self._own_books: set[str] = set()  # as the case on the command line names its book
        if case:
            self._open_case(self.folder.path / case.name, self._any_book)
        self.calls: dict[str, Callable[[Asked], Json | File]] = {
            "GET /api/case": self.case,
            "GET /api/status": self.status,
            "POST /api/new": self.new,
            "POST /api/open": self.open,
            "POST /api/close": self.close,
            "POST /api/mend": self.mend,
            "POST /api/reload": self.reload,
            "POST /api/edit": self.edit,
            "POST /api/save": self.save,
            "POST /api/save-copy": self.save_copy,
            "POST /api/before": self.before,
            "POST /api/propose": self.propose,
            "POST /api/proposal": self.proposal,
            "POST /api/save-plan": self.save_plan,
            "POST /api/item": self.item,
            "POST /api/explain": self.explain,
            "POST /api/preview": self.preview,
            "POST /api/report": self.report,
            "POST /api/upload": self.upload,
            "POST /api/picture": self.picture,
            "POST /api/lines": self.lines,
        }

    def _any_book(self, name: str, folder: Path, at: Located) -> Program:
        self._own_books.add(name)
        return program_named(name, folder, at)

    def _allowed_book(self, name: str, folder: Path, at: Located) -> Program:
        """A case that the page chose may not lead out of the folder by its `book` line."""
        if name not in self._own_books:
            self.folder.located(name)
        return program_named(name, folder, at)

    def _open_case(self, path: Path, find: FindProgram, *, recover: bool = True) -> None:
        try:
            self._open = Session(path, find, recover=recover)
        except InputError as error:
            self._open = Unreadable(path, error)
        self._revision += 1

    @property
    def session(self) -> Session:
        if not isinstance(self._open, Session):
            raise OutOfDateError
        return self._open

    def _require_latest(self, asked: Asked) -> None:
        if asked.take("revision", int) != self._revision:
            raise OutOfDateError

    def _current(self, asked: Asked) -> Session:
        self._require_latest(asked)
        return self.session

    # Opening

    def case(self, asked: Asked) -> Json:
        language = asked.language
        common = {"language": language, "revision": self._revision}
        if self._open is None:
            offer = {"books": books_on_offer(self.folder, language), "cases": self.folder.cases()}
            return common | {"start": offer | {"folder": str(self.folder.path)}}
        if isinstance(self._open, Unreadable):
            return common | {"mend": self._open.described(language)}
        session, program = self._open, self._open.original.program
        book = {
            "title": program.book.title.in_(language),
            "inputs": inputs_of(program, language),
            "disclaimer": DISCLAIMER.in_(language),
            "goal": goal_of(program.book),
            **drawing_of(program.book, language),
        }
        work = {"draft": session.draft, "drawing": session.drawing}
        recovered = not session.is_saved
        opened = {"book": book, "work": work, "recovered": recovered, "before": self._earlier(language)}
        return common | opened | self._outcome(language)

    def status(self, asked: Asked) -> Json:
        session = self.session
        copies = (path for path in numbered(session.path) if path != session.path and not path.exists())
        return {
            "revision": self._revision,
            "changedElsewhere": session.seems_changed_elsewhere(),
            "copyName": next(copies).name,
            "cases": self.folder.cases(),
        }

    def new(self, asked: Asked) -> Json:
        if self._open:
            raise OutOfDateError
        path = self.folder.named(asked.take("file", str), (".yaml", ".xlsx"))
        book = asked.take("book", str)
        if book not in [offer["id"] for offer in books_on_offer(self.folder, asked.language)]:
            raise BadRequestError
        program = self._allowed_book(book, self.folder.path, Place(book))
        create(path, new_case(program, path, asked.language, from_example=asked.take("example", bool)))
        self._open_case(path, self._allowed_book, recover=False)
        return {}

    def open(self, asked: Asked) -> Json:
        if self._open:
            raise OutOfDateError
        self._open_case(self.folder.named(asked.take("file", str), CASE_SUFFIXES), self._allowed_book)
        return {}

    def close(self, asked: Asked) -> Json:
        """Unsaved work stays in its side file, and is restored when the case is next opened."""
        self._require_latest(asked)
        if self._proposing:
            self._proposing.stop()
        self._open, self._before, self._proposing, self._preview = None, None, None, ("", b"")
        self._revision += 1
        return {}

    def mend(self, asked: Asked) -> Json:
        if not isinstance(self._open, Unreadable):
            raise OutOfDateError
        self._require_latest(asked)
        self._open.save(asked.take("text", str))
        self._open_case(self._open.path, self._allowed_book)
        return {}

    def reload(self, asked: Asked) -> Json:
        """Gives up the unsaved work."""
        session = self._current(asked)
        session.forget_unsaved()
        self._open_case(session.path, self._allowed_book)
        return {}

    # Editing and saving

    def _outcome(self, language: Language) -> Json:
        session = self.session
        return {
            "revision": self._revision,
            "file": session.path.name,
            "saved": session.is_saved,
            "unprotected": session.unprotected.in_(language) if session.unprotected else "",
            "outcome": outcome_of(session.original, session.draft, language, session.remarks),
        }

    def edit(self, asked: Asked) -> Json:
        session, sent = self._current(asked), asked.take("draft", dict)
        session.edit(sent, asked.take("drawing", dict))
        self._revision += 1
        return self._outcome(asked.language) | {"respelt": respellings(sent, session.draft)}

    def save(self, asked: Asked) -> Json:
        self._current(asked).save()
        return {}

    def save_copy(self, asked: Asked) -> Json:
        session = self._current(asked)
        suffixes = tuple(dict.fromkeys((session.path.suffix.lower(), ".yaml")))
        keeps_layout = session.save_copy(self.folder.named(asked.take("file", str), suffixes))
        if not keeps_layout:
            self._open_case(session.path, self._allowed_book)
        return {"reopened": not keeps_layout}

    # Results

    def before(self, asked: Asked) -> Json:
        """With no file, the comparison ends."""
        session, earlier = self._current(asked), None
        if name := asked.take("file", str):
            path = self.folder.named(name, CASE_SUFFIXES)
            same_book = only_book_of(session.original.program, self._allowed_book)
            earlier = open_original(read_input(path), path, same_book)
            assess(case_from_bytes(earlier.content, path, same_book))
        self._before = earlier
        self._revision += 1
        return {"revision": self._revision, "before": self._earlier(asked.language)}

    def _earlier(self, language: Language) -> Json | None:
        earlier = self._before
        if earlier is None or earlier.program.book.id != self.session.original.program.book.id:
            self._before = None
            return None
        blocks = outcome_of(earlier, earlier.draft, language)["blocks"]
        return {"file": earlier.path.name, "draft": earlier.draft, "blocks": blocks}

    def _figures(self, asked: Asked, *, traced: bool) -> tuple[Figures, list[Json]]:
        """Those of the case, and those of the item that is asked about, if one is."""
        session = self._current(asked)
        case = DraftTree(session.draft, session.original.program, session.path.name).case()
        figures = Figures(assess(case, traced=traced).evaluation, asked.language)
        if "list" not in asked.data:
            return figures, []
        name, index = asked.take("list", str), asked.take("index", int)
        if not (is_rows(rows := session.draft.get(name)) and 0 <= index < len(rows or ())):
            raise BadRequestError
        return figures, figures.of_item(name, index)

    def item(self, asked: Asked) -> Json:
        return {"figures": self._figures(asked, traced=False)[1]}

    def explain(self, asked: Asked) -> Json:
        from rulebook.workbench.explaining import explanation

        figures, _ = self._figures(asked, traced=True)
        source = figures.sources.get(asked.take("key", str))
        if source is None:
            raise BadRequestError
        return explanation(figures.evaluation, source, asked.take("path", list), asked.language)

    def _report(self, asked: Asked, suffix: str) -> File:
        from rulebook.workbench.reporting import ReportWanted, report_file

        wanted = ReportWanted(suffix, asked.language, asked.take("summary", bool))
        return report_file(self._current(asked), self._before, self.folder, wanted)

    def preview(self, asked: Asked) -> Json:
        """A frame cannot send the token, so the report gets a path that cannot be guessed."""
        self._preview = (f"/preview/{secrets.token_urlsafe(32)}", self._report(asked, ".html").content)
        return {"path": self._preview[0]}

    def preview_at(self, path: str) -> bytes | None:
        secret, report = self._preview
        return (
            report
            if secret and secrets.compare_digest(path.encode(errors="replace"), secret.encode())
            else None
        )

    def report(self, asked: Asked) -> File:
        return self._report(asked, asked.take("suffix", str))

    # Proposing measures

    def propose(self, asked: Asked) -> Json:
        session = self._current(asked)
        if self._proposing:
            self._proposing.stop()
        self._proposing = Proposing(session, asked)
        self._revision += 1
        return {"revision": self._revision}

    def proposal(self, asked: Asked) -> Json:
        """The page asks until the search has ended."""
        if self._proposing is None:
            raise OutOfDateError
        if asked.take("stop", bool):
            self._proposing.stop()
        return self._proposing.described(asked.language)

    def save_plan(self, asked: Asked) -> Json:
        """As a new case, which is then opened with this one as the case before."""
        session, proposing = self._current(asked), self._proposing
        if proposing is None or proposing.draft != session.draft:
            raise OutOfDateError
        path = self.folder.named(asked.take("file", str), CASE_SUFFIXES)
        create(path, proposing.plan_content(asked.take("plan", int), path, asked.language))
        drawing_file(path).write(session.drawing)
        self._before = open_original(
            proposing.case.content, session.path, shelf.always(proposing.case.program)
        )
        self._open_case(path, self._allowed_book, recover=False)
        self._proposing = None
        return {}

    # Photographs and underlays

    def upload(self, asked: Asked) -> Json:
        file = self.folder.keep(self.session.path, asked.take("name", str), asked.body)
        return {"file": file, "pages": pictures.page_count(self.folder.file(file))}

    def _drawing(self, asked: Asked) -> Path:
        path = self.folder.located(asked.take("file", str))
        require_suffix(path, DRAWING_SUFFIXES)
        return path

    def picture(self, asked: Asked) -> File:
        longest = pictures.THUMBNAIL_PIXELS if asked.take("small", bool) else pictures.UNDERLAY_PIXELS
        return File(pictures.picture(self._drawing(asked), asked.take("page", int), longest), "image/jpeg")

    def lines(self, asked: Asked) -> Json:
        return {"lines": cad_lines(self._drawing(asked))}
