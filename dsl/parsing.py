"""Runs Lark on one logical line, and rewords its errors."""

import re
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

from lark import Lark, Token, Tree
from lark.exceptions import UnexpectedCharacters, UnexpectedToken

from dsl import limits
from dsl.diagnostics import BookError, book_problem
from dsl.lines import masked, narrowed
from dsl.source import Span
from dsl.text import Text, shortened, suggestion

START_SYMBOLS = ["header", "clause", "field", "option", "axis", "block", "keys", "cell", "expr"]

_TERMINAL_NAMES = {
    "NAME": "a name",
    "NUMBER": "a number",
    "DIGIT_COUNT": "a number from 0 to 9",
    "STRING": "text in double quotes",
    "TYPE": "a type or unit",
    "BOOK_ID": "the book's id",
    "COMPARE": "a comparison",
    "GUARD": "`refuse`, `warn`",
    "$END": "the end of the line",
}
_WORD = re.compile(r"\w+|\S")


class _SyntaxError(Exception):
    def __init__(self, position: int, expected: set[str]) -> None:
        self.position, self.expected = position, expected


def build_parser(**options: Any) -> Lark:
    grammar = Path(__file__).with_name("grammar.lark").read_text(encoding="utf-8")
    return Lark(grammar, parser="lalr", start=START_SYMBOLS, propagate_positions=True, **options)


_parser = cache(build_parser)


@lru_cache(maxsize=20_000)
def _tree(text: str, start: str) -> Tree[Token]:
    """Cached by text, so that an editor's reload parses only the lines that changed."""
    parser = _parser().parse_interactive(text, start)
    token = None
    try:
        for token in parser.iter_parse():
            # Where no name can stand, Lark would read `rulea` as `rule a`.
            end = token.end_pos or 0
            if token.isascii() and token.isalpha() and token.type != "UNIT" and re.match(r"\w", text[end:]):
                raise _SyntaxError(token.start_pos or 0, parser.accepts())
        tree: Tree[Token] = parser.feed_eof(token)
    except UnexpectedToken as error:
        position = len(text) if error.token.type == "$END" else error.token.start_pos or 0
        raise _SyntaxError(position, set(error.expected)) from None
    except UnexpectedCharacters as error:
        raise _SyntaxError(error.pos_in_stream or 0, set(error.allowed)) from None
    return tree


def parse(span: Span, start: str) -> Tree[Token]:
    """Positions in the tree count from `span.start`."""
    text = narrowed(span.text)
    _check_size(span, text)
    try:
        return _tree(text, start)
    except _SyntaxError as error:
        word = _WORD.match(text, error.position)
        found = f"`{shortened(word[0])}`" if word else "end of the line"
        at = Span(span.source, span.start + error.position, span.start + (word.end() if word else len(text)))
        message = f"Unexpected {found}."
        if word and word[0] == '"' and '"' not in text[error.position + 1 :].split("\n")[0]:
            raise BookError(book_problem("syntax", "This text has no closing quote.", at)) from None
        raise BookError(book_problem("syntax", message, at, _hint(word[0] if word else "", error))) from None


def _check_size(span: Span, text: str) -> None:
    if len(text) > limits.CLAUSE_CHARACTERS:
        message = f"This line is over the limit of {limits.CLAUSE_CHARACTERS} characters."
        raise BookError(book_problem("limit", message, span))
    if len(text) > limits.BRACKET_DEPTH:
        depth = 0
        for bracket in re.findall(r"[][()]", masked(text)):
            depth += 1 if bracket in "([" else -1
            if depth > limits.BRACKET_DEPTH:
                message = f"Brackets nest deeper than the limit of {limits.BRACKET_DEPTH}."
                raise BookError(book_problem("limit", message, span))


def _hint(word: str, error: _SyntaxError) -> Text | str | None:
    literals = {t.name: t.pattern.value for t in _parser().terminals if t.pattern.type == "str"}
    keywords = [literals[name] for name in error.expected if name in literals and literals[name].isalpha()]
    if len(word) > 2 and (near := suggestion(word, keywords)):
        return near
    if {"NUMBER", "NAME", "LPAR"} <= error.expected:
        return "A value should come here."
    if "PLUS" in error.expected:
        return "An operator, a comma or a closing bracket may be missing before this."
    names = sorted(
        _TERMINAL_NAMES.get(name) or f"`{literals[name]}`"
        for name in error.expected
        if name in _TERMINAL_NAMES or name in literals
    )
    return f"Expected {', '.join(names)}." if names else None
