"""Describes a book's inputs for the page's forms."""

from dsl.base.text import Language, Text
from dsl.model import declarations as s
from dsl.model import types as t
from interpreter.compile.program import Program
from interpreter.core.display import show
from interpreter.core.values import Values
from rulebook.cases.text.keys import (
    AT,
    NAME,
    OVERRIDE_KEYS,
    OVERRIDES,
    RULE,
    Keys,
    case_keys,
    field_keys,
    quantity_of,
    record_listed,
)
from rulebook.forms.input_hints import remarks
from rulebook.workbench.requests import Json

_OVERRIDES_HELP = Text(
    "計算値を技術者の判断で置き換えます。理由は必須で、すべての出力に表示されます。"
    "結果の数値をクリックして、その説明から上書きすることもできます。",
    "Replaces a computed value with your own. The reason is required, and every output shows it. "
    "You can also click a figure among the results, and override it from its explanation.",
)


def inputs_of(program: Program, language: Language) -> list[Json]:
    forms, keys = _Forms(program, language), case_keys(program)
    inputs = [forms.field(entry, keys, program.defaults) for entry in (NAME, *program.book.inputs)]
    return [*inputs, forms.overrides(keys)]


class _Forms:
    def __init__(self, program: Program, language: Language) -> None:
        self.program, self.language = program, language

    def field(self, subject: s.Described, keys: Keys, defaults: Values) -> Json:
        language, quantity = self.language, quantity_of(subject.type)
        described = {
            "name": subject.name,
            "label": subject.title.in_(language),
            "required": subject in keys.required,
            "default": show(defaults.get(subject.name), subject.type, language, unit=False),
            "unit": quantity.unit.pretty if quantity else "",
            "range": subject.range.describe(quantity.unit).in_(language)
            if subject.range and quantity
            else "",
            "help": " ".join(remarks(subject, language)),
            "cite": subject.cite,
        }
        if record := record_listed(subject):
            fields, own = field_keys(self.program, record), self.program.field_defaults[record]
            columns = [self.field(field, fields, own) for field in fields.columns]
            item = record.title.in_(language)
            return described | {"kind": "rows", "fields": columns, "key": record.key, "item": item}
        is_list = isinstance(subject.type, t.ListType) and t.list_depth(subject.type) == 1
        kind = t.item_type(subject.type) if is_list else subject.type
        return (
            described
            | self._kind(t.OUTLINE if is_list and kind == t.POINT else kind)
            | {"many": is_list and kind != t.POINT}
        )

    def _kind(self, kind: t.Type) -> Json:
        match kind:
            case t.Quantity():
                return {"kind": "year" if kind.is_year else "number"}
            case t.ChoiceType(choice):
                return {"kind": "choice", "options": list(map(self._option, choice.options.values()))}
            case t.RecordType(record) if record.key and (listing := self.program.book.list_of(record)):
                return {"kind": "reference", "list": listing.name}
            case t.Simple(name) if kind in (t.BOOLEAN, t.IMAGE, t.POINT, t.OUTLINE):
                return {"kind": name}
        return {"kind": "text"}

    def _option(self, option: s.Described) -> Json:
        help_text = " ".join(remarks(option, self.language))
        return {"value": option.name, "label": option.title.in_(self.language), "help": help_text}

    def overrides(self, keys: Keys) -> Json:
        fields = {x: self.field(x, OVERRIDE_KEYS, Values()) for x in OVERRIDE_KEYS.columns}
        rules = sorted(self.program.book.rules, key=lambda rule: rule.name.lower())
        fields[RULE] |= {"kind": "choice", "options": [self._rule(rule) for rule in rules]}
        fields[AT] |= {"kind": "arguments", "default": Text("すべて", "everywhere").in_(self.language)}
        return self.field(OVERRIDES, keys, Values()) | {
            "kind": "rows",
            "fields": list(fields.values()),
            "key": "",
            "item": Text("上書き", "Override").in_(self.language),
            "help": _OVERRIDES_HELP.in_(self.language),
        }

    def _rule(self, rule: s.Declaration) -> Json:
        """`numbered` has the parameters that name an item by its row number, each with that list."""
        quantity, book = quantity_of(rule.type), self.program.book
        unit = f" [{quantity.unit.pretty}]" if quantity and quantity.unit.pretty else ""
        parameters = f"({', '.join(x.name for x in rule.parameters)})" if rule.parameters else ""
        records = {x.name: x.type.record for x in rule.parameters if isinstance(x.type, t.RecordType)}
        lists = {name: book.list_of(record) for name, record in records.items() if not record.key}
        return {
            "value": rule.name,
            "label": f"{rule.name}{parameters} {rule.title.in_(self.language)}{unit}",
            "help": "",
            "numbered": {name: listing.name for name, listing in lists.items() if listing},
        }
