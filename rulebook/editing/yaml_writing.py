"""Splices the differences between two drafts into the text of a YAML or JSON case."""

import re
from collections.abc import Collection, Sequence

from rulebook.cases.readers.yaml_reader import is_json
from rulebook.cases.text.keys import Keys, case_keys
from rulebook.cases.text.tree import Node, Pairs
from rulebook.editing.draft import STRAY, Draft, Raw, Row, changed_names, is_rows, kept_and_added, row_keys
from rulebook.editing.original import Original, row_nodes, written_in
from rulebook.editing.text_lines import Splice, TextFile
from rulebook.editing.tidying import under_heading
from rulebook.editing.yaml_parts import Layout, Part
from rulebook.editing.yaml_spelling import Spelling

_COMMA = re.compile(r"\s*,[ \t]*|")
_REST_OF_LINE = re.compile(r"[ \t]*(#.*)?\n")


def edited_yaml(original: Original, draft: Draft, *, unshare: bool = False) -> bytes:
    """`unshare` also writes out whatever uses an alias, for when an edit changes its anchor."""
    file = TextFile(original.content)
    writer = _Writer(original, file, unshare)
    writer.mapping(writer.layout.root, original.root, case_keys(original.program), original.draft, draft)
    return file.spliced(writer.layout.text, writer.splices)


class _Writer:
    def __init__(self, original: Original, file: TextFile, unshare: bool) -> None:
        # The text that the reader took, in which it has mended full-width punctuation.
        text = original.root.source.text
        self.layout = Layout(text if text.endswith("\n") else text + "\n")
        self.program, self.unshare = original.program, unshare
        self.spelling = Spelling(file.can_hold, is_json=is_json(text))
        self.splices: list[Splice] = []

    def _splice(self, start: int, end: int, text: str = "") -> None:
        self.splices.append(Splice(start, end, text))

    def mapping(self, part: Part, node: Node, keys: Keys, old: Row, new: Row) -> None:
        written, pairs = written_in(node, keys), part.pairs
        positions = {key.start: index for index, (key, _) in enumerate(pairs)}
        changed = changed_names(old, new)
        removed: list[int] = []
        added: Row = {}
        for name in {**old, **new} if self.unshare else changed:
            found = written.get(name, [])
            own = [positions[start] for x in found if (start := self.layout.offset(x.key)) in positions]
            if name not in changed and not any(pairs[index][1].has_alias for index in own):
                continue
            is_single = len(own) == 1 and found[0].part is None
            if is_single and name in new:
                subject, (key, value) = keys.by_id.get(name), pairs[own[0]]
                fields = subject and row_keys(subject, self.program)
                if fields and is_rows(new[name]):
                    self._rows(key, value, found[0].value, fields, old.get(name), new[name])
                    continue
                before, after = (
                    under_heading(x, subject, found[0].unit, self.program.book.units) if subject else x
                    for x in (old.get(name), new[name])
                )
                self._value(key, value, before, after)
            elif is_single and part.is_block and not name.startswith(STRAY):
                self._replace(*pairs[own[0]], "")  # the key keeps its place and its comment
            else:
                removed += own
                added |= {name: new[name]} if name in new else {}
        self._change_entries(part, removed, added)

    def _change_entries(self, part: Part, removed: list[int], added: Row) -> None:
        layout = self.layout
        spans = [(key.start, max(key.end, value.end)) for key, value in part.pairs]
        if part.in_brackets:
            self._in_brackets(part, spans, removed, self.spelling.entries(added))
            return
        for start, end in (spans[index] for index in removed):
            if layout.starts_line(start):
                self._splice(layout.line_start(start), layout.next_line(end))
            else:
                self._splice(start, end)
        margin, at = " " * layout.column(spans[0][0]), layout.next_line(part.end)
        for name, value in added.items():
            if value and is_rows(value):
                rows = "".join(f"{margin}  - {self.spelling.value(row)}\n" for row in value)
                self._splice(at, at, f"{margin}{self.spelling.key(name)}:\n{rows}")
            else:
                self._splice(at, at, f"{margin}{self.spelling.entries({name: value})[0]}\n")

    def _value(self, key: Part | None, part: Part, old: Raw, new: Raw) -> None:
        """Within a list, only the members that differ."""
        if old == new and not (self.unshare and part.has_alias):
            return
        are_lists = part.kind == "list" and isinstance(old, list) and isinstance(new, list)
        if are_lists and new and len(old) == len(part.children):
            for member, before, after in zip(part.children, old, new, strict=False):
                self._value(None, member, before, after)
            self._change_members(part, range(len(new), len(old)), new[len(old) :])
        else:
            self._replace(key, part, self.spelling.value(new))

    def _replace(self, key: Part | None, part: Part, text: str) -> None:
        layout = self.layout
        colon = layout.after_colon(key) if key else None
        if key and colon is None:
            self._splice(key.end, key.end, f": {text}")
        elif colon and part.is_block:
            self._splice(colon, colon, f" {text}".rstrip())
            self._splice(layout.next_line(colon), layout.next_line(part.end))
        elif colon and (part.start == part.end or not text):
            self._splice(colon, colon if part.start == part.end else part.end, f" {text}".rstrip())
        else:
            self._splice(part.start, part.end, text)

    def _rows(self, key: Part, part: Part, node: Node, fields: Keys, old: Raw, new: list[Row]) -> None:
        layout = self.layout
        if not (part.kind == "list" and old and new):
            if new and layout.root.is_block:
                self._replace(key, part, "")
                margin, at = " " * layout.column(key.start), layout.next_line(max(key.end, part.end))
                self._splice(at, at, "".join(f"{margin}  - {self.spelling.value(row)}\n" for row in new))
            elif part.kind == "list" and part.is_block:
                colon = layout.after_colon(key) or key.end
                self._splice(colon, colon, " []")
                self._change_members(part, range(len(part.children)), [])
            else:
                self._replace(key, part, self.spelling.value(new))
            return
        kept, added = kept_and_added(new)
        positions = {child.start: index for index, child in enumerate(part.children)}
        removed = []
        for number, row in enumerate(row_nodes(node)):
            index = positions[layout.offset(row)]
            if number in kept:
                self._row(part.children[index], row, fields, old[number], kept[number])
            else:
                removed.append(index)
        self._change_members(part, removed, added)

    def _row(self, part: Part, node: Node, fields: Keys, old: Row, new: Row) -> None:
        if old == new and not (self.unshare and part.has_alias):
            return
        # The reader joins `1,820 mm` again and writes merge keys out, so its keys may not be the text's.
        own_keys = [key.start for key in part.children[::2]]
        is_plain = isinstance(node.content, Pairs) and own_keys == [
            self.layout.offset(key) for key, _ in node.content
        ]
        if part.kind == "mapping" and (is_plain or not self.unshare) and len(new) > 1:
            self.mapping(part, node, fields, old, new)
        else:
            self._replace(None, part, self.spelling.value(new))

    def _change_members(self, part: Part, removed: Collection[int], added: Sequence[Raw]) -> None:
        layout, members = self.layout, part.children
        if part.in_brackets:
            spans = [(member.start, member.end) for member in members]
            self._in_brackets(part, spans, removed, [self.spelling.value(value) for value in added])
            return
        for member in (members[index] for index in removed):
            self._splice(layout.line_start(layout.dash_of(member)), layout.next_line(member.end))
        margin, at = " " * layout.column(layout.dash_of(members[-1])), layout.next_line(part.end)
        for value in added:
            like_the_last = members[-1].is_block and isinstance(value, dict)
            lines = (self.spelling.entries(value) if like_the_last else []) or [self.spelling.value(value)]
            self._splice(at, at, f"{margin}- " + f"\n{margin}  ".join(lines) + "\n")

    def _in_brackets(
        self, part: Part, spans: list[tuple[int, int]], removed: Collection[int], added: list[str]
    ) -> None:
        layout, text = self.layout, self.layout.text

        def past_comma(offset: int) -> int:
            match = _COMMA.match(text, offset)
            return match.end() if match else offset

        for start, end in (spans[index] for index in removed):
            rest = _REST_OF_LINE.match(text, past_comma(end))
            if rest and layout.starts_line(start):
                self._splice(layout.line_start(start), rest.end())
            else:
                self._splice(start, past_comma(end))
        last = max(set(range(len(spans))) - set(removed), default=None)
        if last is None:
            self._splice(part.end - 1, part.end - 1, ", ".join(added))
        elif added or last < len(spans) - 1:
            start, end = spans[last]
            separator = ",\n" + " " * layout.column(start) if layout.starts_line(start) else ", "
            stop = past_comma(end) if last < len(spans) - 1 else end
            if text[stop] == "#":  # a comment needs its space
                stop -= 1
            self._splice(end, stop, "".join(separator + entry for entry in added))
