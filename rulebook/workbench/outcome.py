"""All that the page shows about one draft: its problems, or its figures and warnings."""

from collections.abc import Sequence

from dsl.base.diagnostics import Diagnostic, InputError
from dsl.base.text import Language, Text
from rulebook.editing.draft import ROW_ID, Draft, changed_names, is_rows
from rulebook.editing.original import Original
from rulebook.results.assessment import assess
from rulebook.results.remarks import override_text
from rulebook.workbench.binding import DraftTree
from rulebook.workbench.figures import GRID_KINDS, Figures
from rulebook.workbench.requests import Json


def outcome_of(
    original: Original, draft: Draft, language: Language, remarks: Sequence[Diagnostic] = ()
) -> Json:
    """Whatever `eval` would refuse gets no figure here either. `remarks` are from reading the file itself."""
    tree = DraftTree(draft, original.program, original.path.name)
    problems, assessment = list(original.problems), None
    try:
        assessment = assess(tree.case())
        said = {problem.message for problem in (*problems, *assessment.warnings)}
        problems += [remark for remark in remarks if remark.message not in said]
    except InputError as error:
        problems += error.diagnostics
    except Exception as error:  # a bug must not lock the user out of their unsaved work
        problems.append(internal_problem(error))
    if assessment is None or any(not problem.is_warning for problem in problems):
        grid = Figures(tree.partial_evaluation(), language, GRID_KINDS).grid
        shown: Json = {"blocks": [], "marks": [], "grid": grid, "overrides": []}
    else:
        problems += assessment.warnings
        figures = Figures(assessment.evaluation, language)
        overrides = [override_text(override).in_(language) for override in assessment.case.overrides]
        shown = {
            "blocks": figures.blocks,
            "marks": figures.marks,
            "grid": figures.grid,
            "overrides": overrides,
        }
    return shown | {"problems": [tree.described(problem, language) for problem in problems]}


def internal_problem(error: Exception) -> Diagnostic:
    message = Text(f"rulebook の内部エラーです：{error!r}", f"An error inside rulebook: {error!r}")
    return Diagnostic("internal", message)


def respellings(sent: Draft, tidy: Draft) -> list[Json]:
    """The values that the page must spell differently, such as a coordinate that was typed in mm."""
    changes = []
    for name in changed_names(sent, tidy):
        old, new = sent.get(name), tidy.get(name)
        if not (old and new and is_rows(old) and is_rows(new)):
            changes.append({"name": name, "row": None, "field": None, "value": new})
            continue
        for before, after in zip(old, new, strict=True):
            for field in changed_names(before, after) if before is not after else ():
                changes.append(
                    {"name": name, "row": after.get(ROW_ID), "field": field, "value": after.get(field)}
                )
    return changes
