"""Reads YAML and JSON from the parser's events, so that every scalar stays text and keeps its line."""

import re
from typing import Any

import yaml
from yaml import (
    AliasEvent,
    MappingEndEvent,
    MappingStartEvent,
    ScalarEvent,
    SequenceEndEvent,
    SequenceStartEvent,
)

from dsl.base import limits
from dsl.base.diagnostics import InputError
from dsl.base.source import Source
from dsl.base.text import Text
from rulebook.cases.readers.yaml_mending import Parser, mended
from rulebook.cases.text.shapes import is_split_number, rejoined
from rulebook.cases.text.tree import TOO_DEEP, TOO_MANY_VALUES, Misread, Node, Pairs, over_limit

# YAML takes a wide margin or dash for the start of a key, which then lands in the wrong mapping.
_WIDE_MARGIN = re.compile("^ *[\u3000\u00a0－]", re.MULTILINE)
_MERGE = "<<"
_SPECIAL = frozenset(("", "~", "null", "Null", "NULL", _MERGE))
_PLAIN_TAGS = (
    "!",
    *(f"tag:yaml.org,2002:{name}" for name in ("str", "int", "float", "bool", "null", "seq", "map")),
)
_SURROGATE_PAIR = re.compile(r"\\\\|\\u([dD][89abAB][0-9a-fA-F]{2})\\u([dD][c-fC-F][0-9a-fA-F]{2})")
# What the parser's own words mean, for those who do not read English.
_CAUSES = {
    "',' or ']'": "「]」か「,」が足りません",
    "',' or '}'": "「}」か「,」が足りません",
    "expected ':'": "項目名の後に「: 」がありません",
    "mapping values": "ここには「: 」を書けません",
    "end of stream": "引用符が閉じていません",
    "escape": '「"」で囲んだ中には「\\」を書けません',
    "cannot start": "値の先頭に使えない文字があります",
    "expected key": "字下げがそろっていません",
    "'-' indicator": "字下げがそろっていません",
}


def read_yaml_or_json(source: Source, suffix: str) -> Node:
    return read_json(source) if suffix.lower() == ".json" or is_json(source.text) else read_yaml(source)


def is_json(text: str) -> bool:
    return bool(re.match(r'\s*\{\s*"', text))


def read_yaml(source: Source) -> Node:
    """Full-width punctuation is taken for structure only in lines that YAML cannot read as typed."""
    if source.text.count("\n") > limits.CASE_VALUES:
        raise over_limit("行数", "The number of lines", limits.CASE_VALUES).at(Node(None, source))
    composer = _Composer(source)
    as_typed: Node | InputError
    try:
        as_typed = composer.tree()
        if isinstance(as_typed.content, Pairs) and not composer.has_wide_margin:
            return as_typed
    except InputError as error:
        if error.diagnostics[0].code != "syntax":
            raise
        as_typed = error
    try:
        return _Composer(Source(source.name, mended(source.text))).tree()
    except InputError as error:
        if isinstance(as_typed, InputError) and _line_of(as_typed) >= _line_of(error):
            raise as_typed from None
        raise


def _line_of(error: InputError) -> int:
    place = error.diagnostics[0].place
    return place.line if place else 0


def read_json(source: Source) -> Node:
    """JSON is YAML, but for its tabs and its way of escaping rare kanji."""

    def joined(match: re.Match[str]) -> str:
        return bytes.fromhex(match[1] + match[2]).decode("utf-16-be") if match[1] else match[0]

    return read_yaml(Source(source.name, _SURROGATE_PAIR.sub(joined, source.text).replace("\t", " ")))


class _Composer:
    def __init__(self, source: Source) -> None:
        self.source = source
        self.has_wide_margin = False
        self._anchors: dict[str, tuple[Node, int]] = {}  # each with the number of values in it
        self._is_irregular = False  # a mapping may hold a merge key, or a number cut at its comma

    def tree(self) -> Node:
        try:
            documents = [node for node in self._documents() if node.content is not None]
        except yaml.YAMLError as error:
            raise self._malformed(error) from None
        if len(documents) > 1:
            raise Misread("syntax", "1 つのファイルに書けるのは 1 件です。", "A file holds one case.").at(
                documents[1]
            )
        return documents[0] if documents else Node(None, self.source)

    def _documents(self) -> list[Node]:
        """One loop with few calls, because reading is much of the cost of a case."""
        source, most = self.source, limits.CASE_VALUES
        may_be_wide = bool(_WIDE_MARGIN.search(source.text))
        children: list[Node] = []
        stack: list[tuple[list[Node], Node, Any, int]] = []
        count = 0  # of values, with aliases written out
        event: Any
        for event in iter(Parser(source.text).get_event, None):
            kind, start = type(event), event.start_mark
            if kind is ScalarEvent:
                text = event.value
                node = Node(text, source, start.line, start.column, event.end_mark.column)
                if text in _SPECIAL and not event.style:
                    self._is_irregular = True
                    node.content = text if text == _MERGE else None
                elif may_be_wide and not event.style and stack and _WIDE_MARGIN.match(text):
                    self.has_wide_margin |= type(stack[-1][2]) is MappingStartEvent and len(children) % 2 == 0
                children.append(node)
                if event.anchor or event.tag:
                    self._take_properties(event, node, 1)
            elif kind is SequenceStartEvent or kind is MappingStartEvent:
                node = Node(None, source, start.line, start.column)
                children.append(node)
                stack.append((children, node, event, count))
                children = []
                if len(stack) > limits.BRACKET_DEPTH:
                    raise TOO_DEEP.at(node)
            elif kind is SequenceEndEvent or kind is MappingEndEvent:
                items = children
                children, node, opening, count_before = stack.pop()
                node.content = items if kind is SequenceEndEvent else self._pairs(items)
                if start.line == node.line:
                    node.end = event.end_mark.column
                if opening.anchor or opening.tag:
                    self._take_properties(opening, node, count - count_before)
                continue
            elif kind is AliasEvent:
                node, size = self._aliased(event)
                children.append(node)
                count += size - 1
            else:
                continue
            count += 1
            if count > most:
                raise TOO_MANY_VALUES.at(node)
        return children

    def _take_properties(self, event: Any, node: Node, size: int) -> None:
        if event.tag and event.tag not in _PLAIN_TAGS:
            tag = Misread("yaml-tag", "YAML のタグ（!…）は使えません。", "YAML tags (`!…`) are not accepted.")
            raise tag.at(node)
        if event.anchor:
            self._anchors[event.anchor] = (node, size)

    def _aliased(self, event: Any) -> tuple[Node, int]:
        """A node of its own, so that a message points at the alias."""
        start = event.start_mark
        node = Node(None, self.source, start.line, start.column, event.end_mark.column)
        if event.anchor not in self._anchors:
            raise Misread(
                "syntax", "この別名の参照先がありません。", "This alias has no anchor before it."
            ).at(node)
        target, size = self._anchors[event.anchor]
        node.content = target.content
        return node, size

    def _pairs(self, items: list[Node]) -> Pairs:
        each = iter(items)
        pairs = Pairs(zip(each, each, strict=True))
        return _regular(pairs) if self._is_irregular else pairs

    def _malformed(self, error: yaml.YAMLError) -> InputError:
        mark, opening = getattr(error, "problem_mark", None), getattr(error, "context_mark", None)
        at = Node(None, self.source, *((mark.line, mark.column, mark.column + 1) if mark else ()))
        cause = getattr(error, "problem", None) or getattr(error, "reason", "")
        if "nesting depth" in cause:  # the parser has a limit of its own, and looks ahead
            return TOO_DEEP.at(at)
        meaning = next((f"（{ja}）" for words, ja in _CAUSES.items() if words in cause), "")
        line = (opening or at).line + 1
        hint = Text(
            f"{line} 行目からの字下げ、かっこ、引用符と、コロンの後の空白を確認してください。",
            f"Check the indentation, brackets, quotes and the space after each colon, from line {line} on.",
        )
        ja, en = f"ファイルの書式が正しくありません{meaning}。", f"The file is not well formed: {cause}."
        return Misread("syntax", ja, en, hint if line else None).at(at)


def _regular(pairs: Pairs) -> Pairs:
    """With merge keys written out, and `{width: 1,820 mm}` put together again."""
    own: list[tuple[Node, Node]] = []
    inherited: list[tuple[Node, Node]] = []
    for key, value in pairs:
        if key.content == _MERGE and (isinstance(value.content, Pairs) or type(value.content) is list):
            for base in value.content if isinstance(value.content, list) else [value]:
                inherited += base.content if isinstance(base.content, Pairs) else [(key, base)]
        elif value.content is None and own and is_split_number(own[-1][1], key):
            own[-1] = (own[-1][0], rejoined(own[-1][1], key))
        else:
            own.append((key, value))
    names = {key.content for key, _ in own if isinstance(key.content, str)}
    for key, value in inherited:
        name = key.content if isinstance(key.content, str) else ""
        if name not in names:
            names.add(name)
            own.append((key, value))
    return Pairs(own)
