"""Turns a tree of texts into a book's typed values, and collects every problem on the way."""

import re
from collections.abc import Collection, Sequence
from functools import lru_cache
from typing import NamedTuple
from unicodedata import normalize

from dsl import limits
from dsl import syntax as s
from dsl import types as t
from dsl.diagnostics import Diagnostic, InputError, Mark, in_file_order
from dsl.text import Text, shortened, suggestion
from interpreter.program import Program
from interpreter.values import Item, Value, Values
from rulebook.cases import scalars
from rulebook.cases.nodes import Amount, Node, Pairs
from rulebook.cases.spelling import Misread, folded, narrow

UNREADABLE = object()
_UNIT_SUFFIX = re.compile(r"(.+?)\s*[(\[〔【]([^()\[\]]*)[)\]〕】]", re.DOTALL)
_LIST_SEPARATOR = re.compile(r"[;；、\n]|[,，](?![0-9]{3}(?![0-9]))")


class Heading(NamedTuple):
    """What a key or a column heading names."""

    subject: s.Described
    unit: str = ""
    axis: int | None = None  # 0 or 1, where a point is spread over two columns


class Keys:
    """The keys that one mapping or table may have: ids or labels, perhaps with a unit after them."""

    def __init__(self, subjects: Sequence[s.Described]) -> None:
        self.subjects = subjects
        self._spellings = scalars.spellings(subjects)
        self.known = {subject.name: Heading(subject) for subject in subjects}

    def find(self, written: str) -> Heading | None:
        if written not in self.known and len(written) < 200:
            suffix = _UNIT_SUFFIX.fullmatch(narrow(written))
            for name, unit in [
                (written.strip(), ""),
                *([(suffix[1], suffix[2].strip(" -"))] if suffix else []),
            ]:
                plain = folded(name)
                point = self._spellings.get(plain[:-1].rstrip("._")) if plain[-1:] in ("x", "y") else None
                if subject := self._spellings.get(name) or self._spellings.get(plain):
                    return self.known.setdefault(written, Heading(subject, unit))
                if point and point.type == t.POINT:
                    return self.known.setdefault(written, Heading(point, unit, "xy".index(plain[-1])))
        return self.known.get(written)


@lru_cache(maxsize=512)
def field_keys(record: s.Record) -> Keys:
    return Keys(list(record.fields.values()))


def named(subject: s.Described) -> Text:
    return Text(
        f"{subject.title.ja}（{subject.name}）" if subject.label else subject.name, f"`{subject.name}`"
    )


class Entry(NamedTuple):
    key: Node
    value: Node
    unit: str


class Binder:
    def __init__(self, program: Program, inputs: Values | None = None) -> None:
        self.program, self.book = program, program.book
        self.inputs = Values(program.defaults) if inputs is None else inputs
        self.problems: list[Diagnostic] = []
        self._by_key: dict[s.Record, dict[str, Item]] = {}
        self._references: list[tuple[Values, s.Described, Entry]] | None = None
        self._seen: dict[tuple[s.Described, str, str], Value] = {}  # plans repeat the same few texts

    def report(self, code: str, message: Text, at: Node, hint: Text | None = None, *marks: Mark) -> None:
        self.problems.append(Diagnostic(code, message, at.place(), hint, marks))
        if len(self.problems) >= limits.PROBLEMS_SHOWN:
            more = Text(
                "エラーが多いため、ここで打ち切りました。", "Stopped here: there are too many problems."
            )
            raise InputError(*in_file_order(self.problems), Diagnostic("too-many-problems", more))

    def finish(self) -> None:
        if self.problems:
            raise InputError(*in_file_order(self.problems))

    def entries(
        self, node: Node, keys: Keys, required: Collection[s.Described], ignored: Keys | None = None
    ) -> dict[s.Described, Entry]:
        """The keys that have a value. Reports those that are unknown, repeated or missing."""
        if not isinstance(node.content, Pairs):
            self.report(
                "wrong-shape",
                Text("「項目名: 値」の形で書いてください。", "Expected `key: value` entries here."),
                node,
            )
            return {}
        found: dict[s.Described, Entry] = {}
        places: dict[tuple[s.Described, int | None], Node] = {}
        halves: dict[s.Described, list[Node]] = {}
        hints = ""
        for key, value in node.content:
            written = key.content if isinstance(key.content, str) else ""
            heading = keys.known.get(written) or keys.find(written)
            if heading is None:
                if not (ignored and ignored.find(written)):
                    hints += self._unknown_key(key, written, keys)
                continue
            subject, unit, axis = heading
            first = places.setdefault((subject, axis), key)
            if subject in found and (axis is None or subject not in halves):
                first = found[subject].key
            if first is not key:
                self._repeated(named(subject), key, first)
            elif value.content is None:
                continue
            elif axis is None:
                found[subject] = Entry(key, value, unit)
            else:
                pair = halves.setdefault(subject, [value.holding(None), value.holding(None)])
                pair[axis] = _with_unit(value, unit)
                found[subject] = Entry(key, pair[0].holding(pair), "")
        for subject in required:
            if subject not in found and f"`{subject.name}`" not in hints:
                name = named(subject)
                at = next((v for k, v in node.content if k is places.get((subject, None))), node)
                self.report("missing-key", Text(f"{name.ja}がありません。", f"{name.en} is missing."), at)
        return found

    def _unknown_key(self, key: Node, written: str, keys: Keys) -> str:
        shown = shortened(written)
        names = [subject.name for subject in keys.subjects]
        near = suggestion(written, names + [subject.title.ja for subject in keys.subjects])
        listed = Text(
            "使える項目：" + "、".join(named(x).ja for x in keys.subjects),
            f"The keys here are {', '.join(names)}.",
        )
        self.report(
            "unknown-key",
            Text(f"「{shown}」という項目はありません。", f"Unknown key `{shown}`."),
            key,
            near or listed,
        )
        return near.en if near else ""

    def _repeated(self, name: Text, second: Node, first: Node) -> None:
        message = Text(f"{name.ja}が重複しています。", f"Duplicate: {name.en} is given twice.")
        self.report(
            "duplicate-key", message, second, None, Mark(first.place(), Text("1 つ目", "first given here"))
        )

    def read_inputs(self, entries: dict[s.Described, Entry]) -> None:
        """References are resolved last, so lists may stand in any order and refer to one another."""
        self._references = []
        for subject, entry in entries.items():
            self._store(self.inputs, subject, entry)
        references, self._references = self._references, None
        for values, subject, entry in references:
            self._store(values, subject, entry)

    def _store(self, values: Values, subject: s.Described, entry: Entry) -> None:
        content = entry.value.content
        seen = (subject, content, entry.unit) if type(content) is str else None
        value = self._seen.get(seen) if seen else None
        if value is None:
            if self._references is not None and self._is_reference(subject):
                self._references.append((values, subject, entry))
                values.pop(subject.name, None)
                return
            value = self.value(entry.value, subject, subject.type, entry.unit)
            if value is UNREADABLE:
                values.pop(subject.name, None)
                return
            if seen:
                self._seen[seen] = value
        values[subject.name] = value

    def _is_reference(self, subject: s.Described) -> bool:
        is_list_of_items = isinstance(subject, s.Input) and isinstance(subject.type, t.ListType)
        return isinstance(t.item_type(subject.type), t.RecordType) and not is_list_of_items

    def value(self, node: Node, subject: s.Described, kind: t.Type, unit: str = "") -> Value:
        """UNREADABLE if it has a problem, which has then been reported."""
        try:
            if isinstance(kind, t.ListType):
                return self._list(node, subject, kind.item, unit)
            if isinstance(kind, t.RecordType):
                return self._referred(node, kind.record)
            if kind == t.POINT and type(node.content) is list and len(node.content) == 2:
                x, y = (self._coordinate(part, subject, unit) for part in node.content)
                return UNREADABLE if x is UNREADABLE or y is UNREADABLE else (x, y)
            if kind == t.OUTLINE:
                points = self._list(node, subject, t.POINT, unit)
                return points if points is UNREADABLE else scalars.outline_through(list(points))
            return scalars.read_simple(node, kind, subject.range, self.book.units, unit)
        except Misread as error:
            return self._misread(error, node, subject)

    def _misread(self, error: Misread, node: Node, subject: s.Described) -> Value:
        name = named(subject)
        self.report(
            error.code,
            Text(f"{name.ja}：{error.message.ja}", f"{name.en}: {error.message.en}"),
            node,
            error.hint,
        )
        return UNREADABLE

    def _coordinate(self, node: Node, subject: s.Described, unit: str) -> Value:
        seen = (subject, node.content, f"coordinate {unit}") if type(node.content) is str else None
        value = self._seen.get(seen) if seen else None
        if value is None:
            try:
                value = scalars.read_coordinate(node, subject.range, self.book.units, unit)
            except Misread as error:
                return self._misread(error, node, subject)
            if seen:
                self._seen[seen] = value
        return value

    def _list(self, node: Node, subject: s.Described, kind: t.Type, unit: str) -> Value:
        holds_items = isinstance(kind, t.RecordType) and isinstance(subject, s.Input)
        content = node.content
        if kind == t.POINT:
            content = scalars.split_points(node)
        elif isinstance(content, str) and not holds_items:
            content = [node.holding(part) for part in _split_list(content, kind)]
        elif isinstance(content, Amount) and not holds_items:
            content = [node]
        if type(content) is not list:
            raise Misread(
                "wrong-shape", Text("一覧（各行を「- 」で始める）で書いてください。", "Expected a list here.")
            )
        if len(content) > limits.LIST_LENGTH:
            most = f"{limits.LIST_LENGTH:,}"
            raise Misread(
                "limit", Text(f"件数が上限の {most} 件を超えています。", f"A list has at most {most} items.")
            )
        if isinstance(kind, t.RecordType) and holds_items:
            return self._items([row for row in content if row.content is not None], kind.record)
        values = tuple(self.value(part, subject, kind, unit) for part in content)
        return UNREADABLE if any(value is UNREADABLE for value in values) else values

    def _items(self, rows: list[Node], record: s.Record) -> tuple[Item, ...]:
        keys, defaults = field_keys(record), self.program.field_defaults[record]
        required = [field for field in record.fields.values() if field.name not in defaults]
        items = []
        firsts: dict[str, Node] = {}
        for number, row in enumerate(rows, 1):
            item = Item(record, defaults, row, number)
            entries = self.entries(row, keys, required)
            for field, entry in entries.items():
                self._store(item, field, entry)
            items.append(item)
            if record.key in item:
                node = entries[field].value if (field := record.fields[record.key]) in entries else row
                if (first := firsts.setdefault(_key_text(item[record.key]), node)) is not node:
                    name, shown = named(field), shortened(str(item[record.key]))
                    self._repeated(Text(f"{name.ja}の「{shown}」", f"{name.en} {shown}"), node, first)
        return tuple(items)

    def _referred(self, node: Node, record: s.Record) -> Value:
        listing = self.book.list_of(record)
        if listing is None or not record.key:
            return self._by_row(node, record, listing)
        items = self.inputs.get(listing.name)
        if record not in self._by_key:
            self._by_key[record] = {
                _key_text(item[record.key]): item for item in items or () if record.key in item
            }
        key = self.value(node, record.fields[record.key], record.fields[record.key].type)
        found = self._by_key[record].get(_key_text(key))
        if found is not None:
            return found
        if (
            key is UNREADABLE
            or listing.name not in self.inputs
            or any(record.key not in item for item in items or ())
        ):
            return UNREADABLE
        names, shown, place = (
            [str(item[record.key]) for item in items or ()],
            shortened(str(key)),
            named(listing),
        )
        listed = shortened(", ".join(names), 200)
        hint = suggestion(str(key), names[:500]) or Text(
            f"登録済み：{listed or 'なし'}", f"It lists {listed or 'nothing'}."
        )
        raise Misread(
            "unknown-reference",
            Text(f"「{shown}」は{place.ja}にありません。", f"`{shown}` is not in {place.en}."),
            hint,
        )

    def _by_row(self, node: Node, record: s.Record, listing: s.Input | None) -> Item:
        """An argument names an item that has no key by its row number, as messages do."""
        items = (self.inputs.get(listing.name) if listing else None) or ()
        number = scalars.read_number(node, t.INTEGER, None, self.book.units)
        if not 1 <= number <= len(items):
            title = record.title
            raise Misread(
                "unknown-reference",
                Text(f"{title.ja} {number} はありません。", f"There is no {title.en} {number}."),
            )
        item: Item = items[number - 1]
        return item


def _key_text(key: Value) -> str:
    return normalize("NFKC", str(key))


def _with_unit(node: Node, unit: str) -> Node:
    text = node.content
    return (
        node.holding(f"{text} {unit}")
        if unit and isinstance(text, str) and text.strip()[-1:].isdigit()
        else node
    )


def _split_list(text: str, kind: t.Type) -> list[str]:
    """One cell holds a list as `a, b` or `a、b`."""
    if (
        isinstance(kind, t.Quantity)
        and re.search("[0-9][,，][0-9]", text)
        and not re.search(r"[;、\n]|,\s", text)
    ):
        return [text]  # 1,5 may be one number or two; reading it as one reports that
    return [part.strip() for part in _LIST_SEPARATOR.split(text.strip().strip("[]")) if part.strip()]
