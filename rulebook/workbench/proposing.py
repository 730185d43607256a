"""A search for measures. It runs in a thread of its own, so that the page can follow it and stop it."""

from __future__ import annotations

from pathlib import Path
from threading import Thread
from typing import TYPE_CHECKING

from dsl.base.diagnostics import InputError, RulebookError
from dsl.base.text import Language, Text
from dsl.model import declarations as s
from dsl.model import expressions as e
from dsl.model.book import CheckedBook
from interpreter.core.values import Item, Value
from rulebook.cases.case import case_from_bytes
from rulebook.results.plan_lines import plan_lines
from rulebook.storage.shelf import always
from rulebook.workbench.folder import numbered
from rulebook.workbench.outcome import internal_problem
from rulebook.workbench.requests import Asked, BadRequestError, Json
from rulebook.workbench.session import Session
from rulebook.workbench.tools import drawing_of

if TYPE_CHECKING:
    from rulebook.improve.options import Option
    from rulebook.improve.proposal import Progress, Proposal


def goal_of(book: CheckedBook) -> Json | None:
    if book.goal is None or not book.measures:
        return None
    claim = s.blocks_of(book.goal, "reach")[0].items[0].value
    if not isinstance(claim, e.Comparison):
        return {"target": None}
    usual = claim.operands[1]
    return {"target": "" if e.constant(usual) is None else usual.span.text}


def _texts(asked: Asked, name: str) -> list[str]:
    return [Asked({name: text}, asked.language).take(name, str) for text in asked.take(name, list)]


class Proposing:
    def __init__(self, session: Session, asked: Asked) -> None:
        from rulebook.improve import asking
        from rulebook.improve.goal import Aim
        from rulebook.improve.proposal import Request

        self.draft = session.draft
        self.case = case_from_bytes(session.content(), session.path, always(session.original.program))
        self._aim = Aim(self.case)
        tools = drawing_of(self.case.program.book, asked.language)["tools"]
        self._sheet_fields = [tool["sheet"] for tool in tools if tool["sheet"]]
        target, budget = (asked.take(name, str).strip() for name in ("target", "budget"))
        self._request = Request(
            asking.read_targets([target] if target else [], self._aim),
            asking.read_budget(budget, self._aim) if budget else None,
            _texts(asked, "locked"),
            _texts(asked, "rejected"),
        )
        self._progress: Progress | None = None
        self._result: Proposal | RulebookError | None = None
        self._is_stopped = False
        Thread(target=self._search, daemon=True).start()

    def _search(self) -> None:
        from rulebook.improve.planning import propose

        try:
            self._result = propose(self.case, self._request, self._watch)
        except RulebookError as error:
            self._result = error
        except Exception as error:  # or the page would wait for ever
            self._result = InputError(internal_problem(error))

    def _watch(self, progress: Progress) -> bool:
        self._progress = progress
        return self._is_stopped

    def stop(self) -> None:
        self._is_stopped = True

    def _finished(self) -> Proposal | None:
        if isinstance(self._result, RulebookError):
            raise self._result
        return self._result

    def described(self, language: Language) -> Json:
        from rulebook.improve.planning import with_plan
        from rulebook.improve.wording import progress_text, step_cells

        proposal = self._finished()
        if proposal is None:
            return {"progress": progress_text(self._progress, self._aim, language) if self._progress else ""}
        source = Path(self.case.file)
        suffix = ".xlsx" if source.suffix.lower() == ".xlsm" else source.suffix
        names = numbered(source.with_name(source.stem + Text("-補強案", "-plan").in_(language) + suffix))
        steps = proposal.steps if len(proposal.steps) > 1 else []
        return {
            "proposal": {
                "reached": proposal.chosen.reached,
                "plans": [
                    self._plan(with_plan(proposal, n), language) for n, _ in enumerate(proposal.plans, 1)
                ],
                "steps": [step_cells(proposal, step, language) for step in steps],
                "file": next(path for path in names if not path.exists()).name,
            }
        }

    def _plan(self, proposal: Proposal, language: Language) -> Json:
        from rulebook.improve.wording import cautions, change, headline

        plan = proposal.plan
        return {
            "headline": headline(proposal, proposal.chosen).in_(language),
            "change": change(proposal, plan, language),
            "cost": self._aim.money(plan.cost, language),
            "measures": [self._measure(option, language) for option in plan.options],
            "obstacles": [text.in_(language) for text in proposal.obstacles],
            "warnings": [warning.message.in_(language) for warning in proposal.new_warnings(plan)],
            "cautions": [text.in_(language) for text in cautions(proposal)],
        }

    def _measure(self, option: Option, language: Language) -> Json:
        return {
            "id": option.id,
            "work": option.work.in_(language),
            "place": option.place.in_(language),
            "cost": self._aim.money(option.cost, language, unit=False),
            "shapes": [
                {
                    "sheet": _sheet(shape if isinstance(shape, Item) else option.at, self._sheet_fields),
                    "lines": lines,
                }
                for shape, kind in option.shapes
                if (lines := plan_lines(shape, kind))
            ],
        }

    def plan_content(self, index: int, path: Path, language: Language) -> bytes:
        from rulebook.improve.plan_file import plan_bytes, require_plan_name
        from rulebook.improve.planning import with_plan

        proposal = self._finished()
        if proposal is None or not 0 <= index < len(proposal.plans):
            raise BadRequestError
        require_plan_name(self.case, path)
        return plan_bytes(with_plan(proposal, index + 1), self.case, path, language)[0]


def _sheet(item: Value, fields: list[str]) -> str | None:
    """By the field that puts the book's drawn items on their sheets, if this item has it too."""
    value = next((item[name] for name in fields if name in item), None) if isinstance(item, Item) else None
    if isinstance(value, Item):
        value = value[value.record.key]
    return None if value is None else str(value)
