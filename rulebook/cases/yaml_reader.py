"""Reads YAML and JSON from the parser's events, so that every scalar stays text and keeps its line."""

import re

import yaml

from dsl import limits
from dsl.diagnostics import InputError, input_error
from dsl.lines import narrowed
from dsl.source import Source
from dsl.text import Text
from rulebook.cases.nodes import Node, Pairs

_Parser = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_NULLS = frozenset(("", "~", "null", "Null", "NULL"))
_PLAIN_TAGS = (
    None,
    "!",
    *(f"tag:yaml.org,2002:{name}" for name in ("str", "int", "float", "bool", "null", "seq", "map")),
)
_WIDE = re.compile("[\u3000：，｛｝［］]")
_KEY = re.compile(r"([^\s:：#\"'{\[｛［][^:：#]*?)\s*[:：]\s*(.*)")
_SURROGATE_PAIR = re.compile(r"\\\\|\\u([dD][89abAB][0-9a-fA-F]{2})\\u([dD][c-fC-F][0-9a-fA-F]{2})")


def read_yaml(source: Source) -> Node:
    """Full-width punctuation is taken for structure only if the file makes no sense as typed."""
    has_wide = not source.text.isascii() and _WIDE.search(source.text)
    try:
        root = _compose(source)
        if not (has_wide and _has_wide_structure(root)):
            return root
    except InputError as error:
        if error.diagnostics[0].code != "syntax" or not (has_wide or "\t" in source.text):
            raise
    return _compose(Source(source.name, _with_narrow_structure(source.text)))


def read_json(source: Source) -> Node:
    """JSON is YAML, but for its tabs and its way of escaping rare kanji."""

    def joined(match: re.Match[str]) -> str:
        return bytes.fromhex(match[1] + match[2]).decode("utf-16-be") if match[1] else match[0]

    return read_yaml(Source(source.name, _SURROGATE_PAIR.sub(joined, source.text).replace("\t", " ")))


def _has_wide_structure(root: Node) -> bool:
    pending, seen = [root], set()
    while pending:
        node = pending.pop()
        content = node.content
        if id(node) in seen:
            continue
        seen.add(id(node))
        if isinstance(content, Pairs):
            if any(re.search("^\\s|[:：]", str(key.content)) for key, _ in content):
                return True
            pending += [value for _, value in content]
        elif isinstance(content, list):
            pending += content
        elif (
            isinstance(content, str)
            and (node is root or re.match("\\s*([｛［{\\[]|-\u3000)", content))
            and _is_unquoted(node)
        ):
            return True
    return False


def _is_unquoted(node: Node) -> bool:
    return node.source.line(node.line)[node.column : node.column + 1] not in "\"'|>"


def _with_narrow_structure(text: str) -> str:
    lines = []
    block_indent = None  # of the key whose `|` or `>` text is being read
    depth = 0
    for line in text.split("\n"):
        body = line.lstrip()
        margin = line[: len(line) - len(body)].replace("\u3000", "  ").replace("\t", "  ")
        if block_indent is None or (body and len(margin) <= block_indent):
            block_indent = None
            if dash := re.match(r"[-－]\s+", body):
                margin, body = margin + "- ", body[dash.end() :]
            key = None if depth > 0 else _KEY.fullmatch(body)
            head, body = (f"{key[1]}: ", key[2]) if key else ("", body)
            if depth > 0 or body[:1] in tuple("{[｛［"):
                body = re.sub(r'("[^"]*")|:(?=\S)', lambda match: match[1] or ": ", narrowed(body))
                depth += sum(map(body.count, "{[")) - sum(map(body.count, "}]"))
            elif body[:1] in ("|", ">"):
                block_indent = len(margin)
            body = head + body.replace("\u3000#", " #")
        lines.append(margin + body)
    return "\n".join(lines)


def _refuse(code: str, ja: str, en: str, at: Node) -> InputError:
    return input_error(code, Text(ja, en), at)


def _compose(source: Source) -> Node:
    try:
        return _tree(source)
    except yaml.YAMLError as error:
        mark = getattr(error, "problem_mark", None)
        at = Node(None, source, mark.line, mark.column, mark.column + 1) if mark else Node(None, source)
        cause = getattr(error, "problem", None) or getattr(error, "reason", "")
        start = getattr(error, "context_mark", None)
        line = start.line + 1 if start else at.line + 1
        hint = Text(
            f"{line} 行目からの字下げ、かっこ、引用符と、コロンの後の空白を確認してください。",
            f"Check the indentation, brackets, quotes and the space after each colon, from line {line} on.",
        )
        message = Text(
            f"ファイルの書式が正しくありません（{cause}）。", f"The file is not well formed: {cause}."
        )
        raise input_error("syntax", message, at, hint) from None


def _tree(source: Source) -> Node:
    next_event = _Parser(source.text).get_event
    children: list[Node] = []
    stack: list[tuple[list[Node], Node, str | None, int]] = []
    anchors: dict[str, tuple[Node, int]] = {}
    count = 0  # of values, with aliases written out
    while True:
        event = next_event()
        kind, start = type(event), event.start_mark
        if kind is yaml.ScalarEvent:
            text = event.value
            node = Node(
                None if text in _NULLS and not event.style else text,
                source,
                start.line,
                start.column,
                event.end_mark.column,
            )
            children.append(node)
            count += 1
            if event.anchor:
                anchors[event.anchor] = (node, 1)
        elif kind is yaml.SequenceEndEvent or kind is yaml.MappingEndEvent:
            items = children
            children, node, anchor, count_before = stack.pop()
            node.content = items if kind is yaml.SequenceEndEvent else _pairs(items)
            if start.line == node.line:
                node.end = event.end_mark.column
            if anchor:
                anchors[anchor] = (node, count - count_before)
            continue
        elif kind is yaml.SequenceStartEvent or kind is yaml.MappingStartEvent:
            node = Node(None, source, start.line, start.column)
            children.append(node)
            stack.append((children, node, event.anchor, count))
            children = []
            count += 1
            if len(stack) > limits.BRACKET_DEPTH:
                most = limits.BRACKET_DEPTH
                raise _refuse(
                    "limit",
                    f"入れ子が上限の {most} 段を超えています。",
                    f"Nesting is over the limit of {most}.",
                    node,
                )
        elif kind is yaml.AliasEvent:
            node = Node(None, source, start.line, start.column, event.end_mark.column)
            if event.anchor not in anchors:
                raise _refuse(
                    "syntax", "この別名の参照先がありません。", "This alias has no anchor before it.", node
                )
            children.append(anchors[event.anchor][0])
            count += anchors[event.anchor][1]
        elif kind is yaml.StreamEndEvent:
            return _only_document(children, source)
        else:
            continue
        if count > limits.CASE_VALUES:
            most = limits.CASE_VALUES
            raise _refuse(
                "limit",
                f"値の数が上限の {most:,} 個を超えています。",
                f"The file is over the limit of {most:,} values.",
                node,
            )
        if kind is not yaml.AliasEvent and event.tag not in _PLAIN_TAGS:
            raise _refuse(
                "yaml-tag", "YAML のタグ（!…）は使えません。", "YAML tags (`!…`) are not accepted.", node
            )


def _only_document(documents: list[Node], source: Source) -> Node:
    first, *others = [node for node in documents if node.content is not None] or [Node(None, source)]
    if others:
        raise _refuse("syntax", "1 つのファイルに書けるのは 1 件です。", "A file holds one case.", others[0])
    return first


def _pairs(items: list[Node]) -> Pairs:
    pairs = Pairs(zip(items[::2], items[1::2], strict=True))
    if all(value.content is not None and key.content != "<<" for key, value in pairs):
        return pairs
    mended: list[tuple[Node, Node]] = []
    inherited: list[tuple[Node, Node]] = []
    for key, value in pairs:
        if key.content == "<<" and isinstance(value.content, list | Pairs):
            for base in [value] if isinstance(value.content, Pairs) else value.content:
                inherited += base.content if isinstance(base.content, Pairs) else [(key, base)]
        elif value.content is None and mended and is_split_number(mended[-1][1], key):
            mended[-1] = (mended[-1][0], rejoined(mended[-1][1], key))
        else:
            mended.append((key, value))
    names = {str(key.content) for key, _ in mended}
    for key, value in inherited:
        if str(key.content) not in names:
            names.add(str(key.content))
            mended.append((key, value))
    return Pairs(mended)


def is_split_number(first: Node, second: Node) -> bool:
    """Inside braces and brackets, YAML cuts `1,820 mm` at its comma."""
    is_adjacent = first.line == second.line and first.end + 1 == second.column
    if not (is_adjacent and isinstance(first.content, str) and isinstance(second.content, str)):
        return False
    return first.content[-1:].isdigit() and second.content[:1].isdigit()


def rejoined(first: Node, second: Node) -> Node:
    return Node(f"{first.content},{second.content}", first.source, first.line, first.column, second.end)
