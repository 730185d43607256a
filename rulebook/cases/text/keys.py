"""What a key or a column heading may be called, and the keys that every case has."""

import re
from collections.abc import Collection, Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple, TypeVar

from dsl.base.source import Source, Span
from dsl.base.text import Text
from dsl.model import declarations as s
from dsl.model import types as t
from dsl.model.units import UnitSystem
from interpreter.compile.program import Program
from rulebook.cases.text.spelling import folded, narrow, normal
from rulebook.cases.text.tree import CellText

_Named = TypeVar("_Named", bound=s.Described)
_LONGEST_KEY = 200
_UNIT_SUFFIX = re.compile(r"(.+)[(\[〔【]([^()\[\]]*)[)\]〕】]", re.DOTALL)
_PART_SUFFIX = re.compile(r"(.+?)[.-]?([xy]|[0-9]{1,5})")


class KeyMeaning(NamedTuple):
    subject: s.Described
    unit: str = ""
    part: int | None = None  # from 0, where a point or a list is spread over several columns


def spellings(subjects: Iterable[_Named]) -> dict[str, _Named]:
    """Each by its id, and by its folded id and labels where those fit no other."""
    subjects = list(subjects)
    candidates: dict[str, list[_Named]] = {}
    for subject in subjects:
        for spelling in {folded(text) for text in (subject.name, *(subject.label or ()), *subject.spellings)}:
            candidates.setdefault(spelling, []).append(subject)
    unique = {spelling: found[0] for spelling, found in candidates.items() if len(found) == 1}
    return unique | {subject.name: subject for subject in subjects}


def spelt(written: str, known: dict[str, _Named]) -> _Named | None:
    return known.get(written) or known.get(narrow(written)) or known.get(folded(written))


class Keys:
    """The keys that one mapping or table may have: ids or labels, perhaps with a unit after them.

    Those in `ignored` belong to another edition, and are passed over.
    """

    def __init__(
        self,
        subjects: Sequence[s.Described],
        required: Collection[s.Described] = (),
        units: UnitSystem | None = None,
        ignored: "Keys | None" = None,
    ) -> None:
        self.subjects, self.units, self.ignored = subjects, units, ignored
        self.required = dict.fromkeys(required)  # a set that keeps its order
        self.by_id: dict[object, s.Described] = {subject.name: subject for subject in subjects}
        self.texts = [subject for subject in subjects if t.item_type(subject.type) in (t.TEXT, t.IMAGE)]
        self.may_be_dashed = [x for x in subjects if x not in self.required or is_spread(x)]
        self._spellings = spellings(subjects)
        self._remembered = lru_cache(maxsize=256)(self._search)

    @property
    def columns(self) -> list[s.Described]:
        """One order for workbooks and the workbench, so that cells can be pasted from one to the other."""
        return sorted(self.subjects, key=lambda field: field not in self.required and field is not AT)

    def find(self, written: object) -> KeyMeaning | None:
        if type(written) is CellText and not written.is_partly_struck:
            written = str(written)
        return self._remembered(written) if type(written) is str and len(written) < _LONGEST_KEY else None

    def ignores(self, written: object) -> bool:
        return bool(self.ignored and self.ignored.find(written))

    def _search(self, written: str) -> KeyMeaning | None:
        text = narrow(written)
        suffix = _UNIT_SUFFIX.fullmatch(text)
        return (
            self._heading(text, "")
            or (suffix and self._heading(suffix[1], normal(suffix[2]).strip(" -")))
            or None
        )

    def _heading(self, name: str, unit: str) -> KeyMeaning | None:
        if subject := spelt(name, self._spellings):
            return KeyMeaning(subject, unit)
        for text in (name.strip(), folded(name)):
            match = _PART_SUFFIX.fullmatch(text)
            if match and (subject := spelt(match[1].rstrip("_"), self._spellings)):
                if subject.type == t.POINT and match[2] in "xy":
                    return KeyMeaning(subject, unit, "xy".index(match[2]))
                if is_spread(subject) and match[2].isdigit():
                    return KeyMeaning(subject, unit, int(match[2]) - 1)
        return None


def record_listed(subject: s.Described) -> s.Record | None:
    """The record whose items an input lists. Anywhere else, a record type refers to such an item."""
    kind = subject.type
    if isinstance(subject, s.Input) and isinstance(kind, t.ListType) and isinstance(kind.item, t.RecordType):
        return kind.item.record
    return None


def quantity_of(kind: t.Type) -> t.Quantity | None:
    """What the numbers in a value of this type are."""
    kind = t.item_type(kind)
    return kind if isinstance(kind, t.Quantity) else t.LENGTH if kind in (t.POINT, t.OUTLINE) else None


def is_spread(subject: s.Described) -> bool:
    """Whether it is a list that may have a numbered column for each of its values."""
    kind = subject.type
    return isinstance(kind, t.ListType) and kind.item != t.POINT and record_listed(subject) is None


def named(subject: s.Described) -> Text:
    """For messages."""
    title = subject.title.ja
    return Text(title if title == subject.name else f"{title}（{subject.name}）", f"`{subject.name}`")


def _key(name: str, ja: str, en: str, kind: t.Type = t.TEXT) -> s.Variable:
    return s.Variable(name, Span(Source("", ""), 0, 0), label=Text(ja, en), type=kind)


BOOK, NAME = _key("book", "基準", "Book"), _key("name", "物件名", "Name")
FORMAT = _key("format", "書式の版", "Format", t.INTEGER)
OVERRIDES = _key("overrides", "上書き", "Overrides", t.UNKNOWN)
RULE, AT = _key("rule", "規則", "Rule"), _key("at", "対象", "At")
VALUE, REASON = _key("value", "値", "Value", t.UNKNOWN), _key("reason", "理由", "Reason")
HEAD_KEYS = Keys([BOOK, FORMAT])
OVERRIDE_KEYS = Keys([RULE, AT, VALUE, REASON], [RULE, VALUE, REASON])


@lru_cache(maxsize=32)
def case_keys(program: Program, other: Program | None = None) -> Keys:
    book = program.book
    required = book.required_inputs([*book.results, *book.checks])
    return Keys(
        [BOOK, NAME, FORMAT, *book.inputs, OVERRIDES],
        required,
        book.units,
        case_keys(other) if other else None,
    )


@lru_cache(maxsize=256)
def field_keys(program: Program, record: s.Record, other: Program | None = None) -> Keys:
    fields = list(record.fields.values())
    required = [field for field in fields if field.name not in program.field_defaults[record]]
    twin = other.book.declarations.get(record.name) if other else None
    ignored = field_keys(other, twin) if other and isinstance(twin, s.Record) else None
    return Keys(fields, required, program.book.units, ignored)
