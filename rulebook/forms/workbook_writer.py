"""Writes a workbook for entering a case, generated from a book's inputs."""

import io
from collections.abc import Sequence

from openpyxl import Workbook
from openpyxl.utils import get_column_letter, quote_sheetname
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.hyperlink import Hyperlink
from openpyxl.worksheet.worksheet import Worksheet

from dsl.base import limits
from dsl.base.text import Language, Text, display_width, shortened
from dsl.model import declarations as s
from dsl.model import types as t
from interpreter.compile.program import Program
from interpreter.core.values import Value, Values
from rulebook.cases.case import Case
from rulebook.cases.readers.workbook_reader import MAIN_SHEET, sheet_keys
from rulebook.cases.text.keys import (
    AT,
    BOOK,
    FORMAT,
    NAME,
    OVERRIDES,
    REASON,
    RULE,
    VALUE,
    KeyMeaning,
    Keys,
    case_keys,
    record_listed,
)
from rulebook.forms.input_hints import demand, hint
from rulebook.forms.workbook_cells import NO, YES, Slot, option_text, override_cells, slots_of
from rulebook.forms.workbook_looks import (
    CENTRED,
    LEFT,
    UNWRAPPED,
    Look,
    add_looks,
    fit_rows,
    format_column,
    look_of,
    put,
)
from rulebook.results.sheet_names import sheet_name
from rulebook.results.spreadsheets import CellValue, openpyxl_drafts, save_whole

_INSTRUCTIONS = Text(
    "色の濃い見出しは必須です。数値は見出しの単位で、別の単位なら「910 mm」のように書きます。",
    "Dark headings are required. A number is in its heading's unit, unless you write one: 910 mm.",
)
_HINTS: dict[s.Described, Text] = {
    BOOK: Text("計算に使う基準。", "The book that this case is evaluated under."),
    NAME: Text("省略時はファイル名。", "Default: the file's name."),
    FORMAT: Text("変更しないでください。", "Leave this as it is."),
    RULE: Text("計算値を置き換える規則の名前。", "The rule whose computed value is replaced."),
    AT: Text(
        "例：storey=2, direction=X。空欄ならすべて。",
        "Such as storey=2, direction=X. Empty means everywhere.",
    ),
    VALUE: Text("単位がなければ、その規則の単位で読みます。", "In the rule's unit, unless you write one."),
    REASON: Text("必須。すべての出力に表示されます。", "Required. Every output shows it."),
}
_PROMPT_CHARACTERS, _PROMPT_TITLE_CHARACTERS = 255, 32
_WIDEST, _WIDEST_OPTION = 70, 32


@openpyxl_drafts()
def workbook_bytes(program: Program, reference: str, example: Case | None, language: Language) -> bytes:
    """`reference` is how the workbook names its book."""
    file = io.BytesIO()
    save_whole(_Writer(program, example, language).write(reference), file)
    return file.getvalue()


class _Writer:
    def __init__(self, program: Program, example: Case | None, language: Language) -> None:
        self.program, self.example, self.language = program, example, language
        self.inputs = example.inputs if example else program.defaults
        self.keys = case_keys(program)
        self.workbook = Workbook()
        self.workbook.remove(self.workbook.worksheets[0])
        self.workbook.calculation.fullCalcOnLoad = (
            False  # the reader doubts formulas in a file that asks for it
        )
        self.workbook.properties.creator = "rulebook"
        add_looks(self.workbook, language)
        self.main = self._new_sheet(MAIN_SHEET.in_(language))
        subjects = sorted(self.keys.subjects, key=lambda subject: subject not in self.keys.required)
        self.tables = {subject: keys for subject in subjects if (keys := sheet_keys(subject, program))}
        self.sheets = {subject: self._new_sheet(self._sheet_title(subject)) for subject in self.tables}
        self.slots = {subject: self._slots(subject, keys) for subject, keys in self.tables.items()}
        self.options: Worksheet = self.workbook.create_sheet("_options")
        self.options.sheet_state = "hidden"
        self._names: dict[tuple[str, ...] | str, str] = {}

    def write(self, reference: str) -> Workbook:
        self._write_main(reference)
        for subject in self.tables:
            self._write_list(subject)
        for sheet in (self.main, *self.sheets.values()):
            fit_rows(sheet)
        return self.workbook

    def _sheet_title(self, subject: s.Described) -> str:
        return sheet_name(subject.title.in_(self.language), [*self.workbook.sheetnames, *MAIN_SHEET])

    def _new_sheet(self, title: str) -> Worksheet:
        sheet: Worksheet = self.workbook.create_sheet(title)
        sheet.page_setup.paperSize, sheet.page_setup.orientation = 9, "landscape"  # A4
        sheet.page_setup.fitToHeight = 0
        sheet.page_setup.fitToPage = True
        return sheet

    def _rows(self, subject: s.Described) -> list[dict[str, Value]]:
        """Without the values that are defaults, so that the sheet shows what was entered."""
        values = self.inputs.get(subject.name) or ()
        if (record := record_listed(subject)) is None:
            return [{subject.name: value} for value in values]
        defaults = self.program.field_defaults[record]
        return [{name: v for name, v in item.items() if v != defaults.get(name)} for item in values]

    def _slots(self, subject: s.Described, keys: Keys) -> list[Slot]:
        rows = self._rows(subject)
        return [
            slot
            for field in keys.columns
            for slot in slots_of(field, keys, [row.get(field.name) for row in rows], self.language)
        ]

    def _put_heading(self, sheet: Worksheet, row: int, column: int, text: str, *, is_required: bool) -> None:
        cell = put(sheet, row, column, text, Look.REQUIRED if is_required else Look.OPTIONAL)
        if row == 1:
            cell.alignment = CENTRED

    def _hint(self, subject: s.Described, keys: Keys, defaults: Values) -> str:
        fixed = _HINTS.get(subject)
        return fixed.in_(self.language) if fixed else hint(subject, keys, defaults, self.language)

    def _write_main(self, reference: str) -> None:
        sheet, book, language = self.main, self.program.book, self.language
        put(sheet, 1, 1, book.title.in_(language), Look.TITLE)
        put(sheet, 2, 1, _INSTRUCTIONS.in_(language), Look.HINT).alignment = UNWRAPPED
        sheet.freeze_panes, sheet.sheet_view.showGridLines = "A3", False
        sheet.page_setup.orientation = "portrait"
        singles = [entry for entry in book.inputs if entry not in self.tables]
        values = {BOOK.name: reference, FORMAT.name: limits.FORMAT_VERSION, **self.inputs}
        values[NAME.name] = self.example.name if self.example else None
        sections: list[tuple[Text, Sequence[s.Described]]] = [
            (Text("基本の入力", "Inputs"), [BOOK, NAME, *(entry for entry in singles if not entry.optional)]),
            (Text("一覧とそのシート", "Lists and their sheets"), list(self.tables)),
            (
                Text("省略できる入力", "Optional inputs"),
                [*(entry for entry in singles if entry.optional), FORMAT],
            ),
        ]
        row = 2
        for title, subjects in sections:
            row += 2
            put(sheet, row, 1, f"■ {title.in_(language)}", Look.SECTION)
            for subject in subjects:
                for slot in self._main_slots(subject):
                    row += 1
                    self._write_single(row, slot, values.get(subject.name))
        widths = [display_width(str(cell.value or "")) for cell in sheet["A"][2:]]
        for letter, width in zip("ABC", (min(max(widths) + 4, _WIDEST), 40, 76), strict=True):
            sheet.column_dimensions[letter].width = width

    def _main_slots(self, subject: s.Described) -> list[Slot]:
        if subject not in self.tables:
            return slots_of(subject, self.keys, [], self.language)
        title = subject.title.in_(self.language)
        is_clear = self.keys.find(title) == KeyMeaning(subject)
        return [Slot(title if is_clear else subject.name, subject, t.TEXT)]

    def _write_single(self, row: int, slot: Slot, value: Value) -> None:
        sheet, subject, language = self.main, slot.subject, self.language
        is_required = subject is BOOK or subject in self.keys.required
        self._put_heading(sheet, row, 1, slot.heading, is_required=is_required)
        if subject in self.sheets:
            content: CellValue = self.sheets[subject].title
            words = Text("シートを開く。", "Open the sheet. ").in_(language)
            link = put(sheet, row, 3, words + demand(subject, self.keys, Values(), language), Look.LINK)
            link.hyperlink = Hyperlink(link.coordinate, location=f"{quote_sheetname(str(content))}!A1")
        else:
            content = slot.cell(value, language)
            put(sheet, row, 3, self._hint(subject, self.keys, self.program.defaults), Look.HINT)
        cell = put(sheet, row, 2, content, look_of(slot.kind))
        cell.alignment = LEFT
        self._guide(sheet, cell.coordinate, slot, "")

    def _write_list(self, subject: s.Described) -> None:
        sheet, slots, keys, language = (
            self.sheets[subject],
            self.slots[subject],
            self.tables[subject],
            self.language,
        )
        record = record_listed(subject)
        defaults = self.program.field_defaults[record] if record else Values()
        rows = [
            [slot.cell(row.get(slot.subject.name), language) for slot in slots] for row in self._rows(subject)
        ]
        if subject is OVERRIDES and self.example:
            rows = [override_cells(override, language) for override in self.example.overrides]
        sheet.freeze_panes, sheet.print_title_rows = "A2", "1:1"
        for column, slot in enumerate(slots, 1):
            letter, cells = get_column_letter(column), [row[column - 1] for row in rows]
            is_required = slot.subject in keys.required and (slot.subject.type == t.POINT or not slot.part)
            self._put_heading(sheet, 1, column, slot.heading, is_required=is_required)
            look = look_of(slot.kind)
            for number, content in enumerate(cells, 2):
                put(sheet, number, column, content, look)
            format_column(sheet, letter, self._width(slot, cells), look)
            area = f"{letter}2:{letter}{limits.LIST_LENGTH + 1}"
            self._guide(sheet, area, slot, self._hint(slot.subject, keys, defaults))

    def _width(self, slot: Slot, cells: list[CellValue]) -> int:
        texts = [slot.heading, *(str(cell) for cell in cells if cell is not None)]
        options = min(max(map(display_width, self._options(slot)), default=0), _WIDEST_OPTION)
        is_long = slot.kind == t.OUTLINE or slot.subject in (AT, REASON)
        least = 40 if is_long else 14 if slot.kind in (t.TEXT, t.IMAGE) else 6
        return min(max(least, options, *map(display_width, texts)) + 4, _WIDEST)

    def _options(self, slot: Slot) -> tuple[str, ...]:
        if slot.subject is RULE:
            return tuple(sorted(rule.name for rule in self.program.book.rules))
        if isinstance(slot.kind, t.ChoiceType):
            choice = slot.kind.choice
            return tuple(option_text(choice, option, self.language) for option in choice.options.values())
        return (YES.in_(self.language), NO.in_(self.language)) if slot.kind == t.BOOLEAN else ()

    def _guide(self, sheet: Worksheet, area: str, slot: Slot, prompt: str) -> None:
        """A drop-down only warns, since the reader takes other spellings too."""
        source = self._drop_down(slot)
        if not (source or prompt):
            return
        guide = DataValidation(allow_blank=True, sqref=area)
        if source:
            guide.type, guide.formula1, guide.errorStyle, guide.showErrorMessage = (
                "list",
                source,
                "warning",
                True,
            )
        if prompt:
            guide.promptTitle = shortened(slot.heading, _PROMPT_TITLE_CHARACTERS)
            guide.prompt, guide.showInputMessage = shortened(prompt, _PROMPT_CHARACTERS), True
        sheet.add_data_validation(guide)

    def _drop_down(self, slot: Slot) -> str | None:
        """The name of the range that holds its entries."""
        if options := self._options(slot):
            if options not in self._names:
                column = len(self._names) + 1
                for row, option in enumerate(options, 1):
                    put(self.options, row, column, option, Look.TEXT)
                letter = get_column_letter(column)
                self._define(options, f"{self.options.title}!${letter}$1:${letter}${len(options)}")
            return self._names[options]
        record = slot.kind.record if isinstance(slot.kind, t.RecordType) else None
        listing = self.program.book.list_of(record) if record else None
        if not (record and record.key and listing in self.sheets):
            return None
        if record.name not in self._names:
            column = [other.subject.name for other in self.slots[listing]].index(record.key) + 1
            sheet, letter = quote_sheetname(self.sheets[listing].title), get_column_letter(column)
            count = f"MAX(1,COUNTA({sheet}!${letter}:${letter})-1)"
            self._define(record.name, f"OFFSET({sheet}!${letter}$1,1,0,{count},1)")
        return self._names[record.name]

    def _define(self, entries: tuple[str, ...] | str, formula: str) -> None:
        name = self._names[entries] = f"options_{len(self._names) + 1}"
        self.workbook.defined_names[name] = DefinedName(name, attr_text=formula)
