"""Cuts a file into declarations, logical lines and table cells, by indentation.

A declaration starts in the first column. Each indented line is one clause of it, and goes on while
brackets are open or the next line is indented further.
"""

import re
from typing import NamedTuple

from dsl.source import Source, Span
from dsl.text import display_width

STRING = r'"(?:[^"\\\n]|\\.)*"'
_STRING_OR_COMMENT = re.compile(rf"{STRING}|[#＃][^\n]*")
_STRING_OR_CODE = re.compile(rf'({STRING})|[#＃][^\n]*|[^"#＃]+')
_NARROW = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F) if code != 0xFF02} | {
    ord(wide): ord(narrow) for wide, narrow in zip("\u3000\u00a0−×÷¥￥", "  -*/\\\\", strict=True)
}
_DECLARATION_WORD = re.compile(
    r"(format|book|import|extend|replace|choice|record|input|rule|table|check|section) "
)


class Paragraph(NamedTuple):
    header: Span
    clauses: list[Span]

    @property
    def extent(self) -> Span:
        return self.header._replace(end=(self.clauses or [self.header])[-1].end)


def narrowed(text: str) -> str:
    """Full-width characters outside strings made ASCII, one for one, so that positions hold."""
    if text.isascii():
        return text
    return _STRING_OR_CODE.sub(lambda match: match[1] or match[0].translate(_NARROW), text)


def masked(text: str) -> str:
    """The same length of text with comments blanked and the insides of strings hidden."""
    return _STRING_OR_COMMENT.sub(
        lambda match: ('"' if match[0][0] == '"' else " ") * len(match[0]), narrowed(text)
    )


def paragraphs(source: Source) -> list[Paragraph]:
    groups: list[list[Span]] = []
    offset = depth = clause_indent = 0
    in_row = False
    for line in source.text.split("\n"):
        line_start, offset = offset, offset + len(line) + 1
        code = masked(line).rstrip()
        content = code.lstrip()
        if not content:
            continue
        margin = len(code) - len(content)
        indent = display_width(line[:margin].expandtabs(4))
        span = Span(source, line_start + margin, line_start + len(code))
        is_row = content.startswith("|")
        if not groups or (indent == 0 and not is_row and (depth <= 0 or _DECLARATION_WORD.match(content))):
            groups.append([span])
            depth = 0
        elif not (is_row or in_row) and _continues(content, indent, depth, clause_indent, len(groups[-1])):
            groups[-1][-1] = groups[-1][-1]._replace(end=span.end)
        else:
            groups[-1].append(span)
            clause_indent, depth = indent, 0
        in_row = is_row
        if not is_row:
            depth += content.count("(") + content.count("[") - content.count(")") - content.count("]")
    return [Paragraph(group[0], group[1:]) for group in groups]


def _continues(content: str, indent: int, depth: int, clause_indent: int, lines_so_far: int) -> bool:
    if lines_so_far == 1:
        return depth > 0
    return indent > clause_indent or (depth > 0 and content[0] in ")]")


def trimmed(span: Span) -> Span:
    text = span.text
    start = span.start + len(text) - len(text.lstrip())
    return Span(span.source, start, start + len(text.strip()))


def split_at(span: Span, separator: str) -> list[Span]:
    pieces, start = [], span.start
    for piece in masked(span.text).split(separator):
        pieces.append(trimmed(Span(span.source, start, start + len(piece))))
        start += len(piece) + 1
    return pieces


def row_cells(row: Span) -> list[Span]:
    """The cells between the bars. The last bar may be left out."""
    _, *cells = split_at(row, "|")
    return cells if cells[-1].text else cells[:-1]
