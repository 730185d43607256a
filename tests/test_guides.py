"""Runs the commands and programs that the manual shows."""

import doctest
import re
import shlex
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
PAGES = [*ROOT.glob("README*.md"), *(ROOT / "docs").glob("*.md"), *(ROOT / "docs" / "books").glob("*.md")]
FENCE = re.compile(r'^```(\w+)(?: title="(.*?)")?( append)?\n(.*?)^```', re.MULTILINE | re.DOTALL)


def matches(shown, output):
    pattern = re.escape(shown.strip()).replace(r"\.\.\." + "\\\n", "(?:.*\n)?").replace(r"\.\.\.", ".*")
    return re.fullmatch(pattern, output.strip().replace("\\", "/"), re.DOTALL)


@pytest.mark.parametrize("page", ["README.md", "README.ja.md", "docs/revising.md", "docs/commands.md"])
def test_the_commands_print_what_the_page_shows(run, tmp_path, monkeypatch, page):
    monkeypatch.chdir(tmp_path)
    commands = 0
    for language, title, append, text in FENCE.findall((ROOT / page).read_text(encoding="utf-8")):
        if title:
            Path(title).parent.mkdir(exist_ok=True)
            with Path(title).open("a" if append else "w", encoding="utf-8") as file:
                file.write("\n" * bool(append) + text)
        for step in re.split(r"^\$ rulebook ", text, flags=re.MULTILINE)[1:] if language == "console" else []:
            command, _, shown = step.partition("\n")
            result = run(*shlex.split(command, comments=True))
            assert result.exit_code == int("error[" in shown), result.output
            assert matches(shown or "...", result.output), result.output
            commands += 1
    assert commands >= 3


def test_the_api_page(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text = (ROOT / "docs" / "api.md").read_text(encoding="utf-8").replace("```", "")
    test = doctest.DocTestParser().get_doctest(text, {}, "api.md", None, 0)
    result = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test)
    assert (result.failed, result.attempted > 10) == (0, True)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    links = re.findall(r"\]\((?!https?:|#)([^)#]+)", page.read_text(encoding="utf-8"))
    assert [link for link in links if not (page.parent / link).exists()] == []
