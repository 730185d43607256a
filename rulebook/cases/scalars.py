"""Reads one value of a declared type, and checks its dimension and range."""

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import TypeVar

from dsl import limits, units
from dsl import syntax as s
from dsl import types as t
from dsl.decimals import plain
from dsl.intervals import Interval
from dsl.text import Text, shortened, suggestion
from interpreter.display import show
from interpreter.numbers import Number
from interpreter.outlines import Outline, self_crossing, snapped
from interpreter.segments import Point
from interpreter.values import Value
from rulebook.cases.nodes import Amount, Node
from rulebook.cases.spelling import Misread, folded, narrow, read_amount, read_boolean, read_year
from rulebook.cases.yaml_reader import is_split_number, rejoined

_Named = TypeVar("_Named", bound=s.Described)


def spellings(subjects: Iterable[_Named]) -> dict[str, _Named]:
    """Each by its id, and by its folded id and labels where those fit no other."""
    subjects = list(subjects)
    candidates: dict[str, list[_Named]] = {}
    for subject in subjects:
        for spelling in {folded(text) for text in (subject.name, *(subject.label or ()), *subject.spellings)}:
            candidates.setdefault(spelling, []).append(subject)
    unique = {spelling: found[0] for spelling, found in candidates.items() if len(found) == 1}
    return unique | {subject.name: subject for subject in subjects}


@lru_cache(maxsize=512)
def _options(choice: s.Choice) -> dict[str, s.Option]:
    return spellings(choice.options.values())


def text_of(node: Node) -> str:
    content = node.content
    if isinstance(content, str):
        return content
    if isinstance(content, Amount):
        return f"{plain(content.number)} {content.unit}".rstrip()
    if content is None:
        raise Misread("missing-value", Text("値がありません。", "The value is missing."))
    raise Misread(
        "wrong-shape", Text("ここには値を 1 つだけ書いてください。", "Expected a single value here.")
    )


def read_text(node: Node) -> str:
    text = text_of(node).strip()
    if len(text) > limits.TEXT_CHARACTERS:
        most = f"{limits.TEXT_CHARACTERS:,}"
        raise Misread(
            "limit",
            Text(
                f"文字数が上限の {most} 字を超えています。", f"Text is over the limit of {most} characters."
            ),
        )
    if not text.isprintable() and re.search("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]", text):
        raise Misread("encoding", Text("制御文字が含まれています。", "The text holds a control character."))
    return text


def read_option(node: Node, choice: s.Choice) -> str:
    written, options = text_of(node), _options(choice)
    option = options.get(written) or options.get(written.strip()) or options.get(folded(written))
    if option:
        return option.name
    shown = shortened(written)
    listed = Text(
        "選択肢：" + "、".join(f"{o.title.ja}（{o.name}）" for o in choice.options.values()),
        "The options are " + ", ".join(choice.options) + ".",
    )
    near = suggestion(written, [text for o in choice.options.values() for text in (o.name, o.title.ja)])
    message = Text(f"「{shown}」は選択肢にありません。", f"`{shown}` is not one of the options.")
    raise Misread("unknown-option", message, near if near and len(choice.options) > 6 else listed)


def read_number(
    node: Node, kind: t.Quantity, allowed: Interval | None, system: units.UnitSystem, heading_unit: str = ""
) -> Number:
    content = node.content
    if not isinstance(content, Amount):
        content = text_of(node)
    return _number(content, kind, allowed, system, heading_unit)


def _number(
    content: str | Amount,
    kind: t.Quantity,
    allowed: Interval | None,
    system: units.UnitSystem,
    heading_unit: str,
) -> Number:
    if kind.is_year and isinstance(content, str):
        value, unit, unit_text = read_year(content), kind.unit, ""
    else:
        amount, unit_text = read_amount(content) if isinstance(content, str) else content
        try:
            unit = system.parse(unit_text or heading_unit) if unit_text or heading_unit else kind.unit
        except units.UnitError as error:
            raise Misread(error.code, error.message, error.hint) from None
        if unit.dimension != kind.unit.dimension:
            found, wanted = units.describe(unit), units.describe(kind.unit)
            message = Text(
                f"{wanted.ja}を書く欄に{found.ja}が書かれています。",
                f"Expected {wanted.en}, but this is {found.en}.",
            )
            raise Misread("wrong-dimension", message)
        value = amount * unit.factor
    if kind.whole and value.denominator != 1:
        raise Misread("not-whole", Text("整数で書いてください。", "Expected a whole number."))
    if allowed and not allowed.holds(value):
        raise _out_of_range(value, kind, allowed, is_bare=not (unit_text or heading_unit))
    return int(value) if kind.whole else value


def _out_of_range(value: Number, kind: t.Quantity, allowed: Interval, is_bare: bool) -> Misread:
    shown, bounds = shortened(show(value, kind, "en")), allowed.describe(kind.unit)
    message = Text(
        f"{shown} は範囲外です（{bounds.ja}）。", f"{shown} is out of range: it must be {bounds.en}."
    )
    hint = None
    if is_bare and kind.unit.text:
        unit = kind.unit.pretty
        example = f"{shortened(plain(value / kind.unit.factor))} {'m' if unit == 'mm' else 'mm'}"
        hint = Text(f"単位のない数値は {unit} として読みます。", f"A bare number is read in {unit}.")
        if kind.unit.dimension == units.LENGTH:
            hint = Text(
                f"{hint.ja}別の単位なら「{example}」のように書いてください。",
                f"{hint.en} For another unit, write it: `{example}`.",
            )
    return Misread("out-of-range", message, hint)


def read_point(
    node: Node, allowed: Interval | None, system: units.UnitSystem, heading_unit: str = ""
) -> Point:
    parts = node.content
    if isinstance(parts, str):
        text = narrow(parts).strip("()[] ").replace("、", ", ")
        pieces = re.split(
            r",\s+" if re.search(r",\s", text) else "," if "," in text else r"\s+(?=[-+.0-9])", text
        )
        parts = [node.holding(piece) for piece in pieces]
    elif type(parts) is list and len(parts) > 2:
        parts = _with_whole_numbers(parts)
    if type(parts) is not list or len(parts) != 2:
        raise Misread("wrong-shape", Text("点は [x, y] の形で書いてください。", "Expected a point: [x, y]."))
    x, y = parts
    return read_coordinate(x, allowed, system, heading_unit), read_coordinate(
        y, allowed, system, heading_unit
    )


def read_coordinate(
    node: Node, allowed: Interval | None, system: units.UnitSystem, heading_unit: str
) -> Number:
    return snapped(read_number(node, t.LENGTH, allowed, system, heading_unit))


def _with_whole_numbers(parts: list[Node]) -> list[Node]:
    """Only where the real separator has a space after it, as in [1,820 mm, 0]."""
    joined = parts[:1]
    for part in parts[1:]:
        if is_split_number(joined[-1], part):
            joined[-1] = rejoined(joined[-1], part)
        else:
            joined.append(part)
    return joined


def split_points(node: Node) -> list[Node]:
    """The points of a list, or of one cell: `(0, 0) (3.64, 0) …` or `0, 0; 3.64, 0; …`."""
    if isinstance(node.content, str):
        pieces = re.split(r"[)\]][\s,;、]*[(\[]|[;\n]", narrow(node.content))
        return [node.holding(piece) for piece in pieces if piece.strip("()[] ")]
    if isinstance(node.content, list):
        return node.content
    raise Misread("wrong-shape", Text("点の並びを書いてください。", "Expected a list of points."))


def outline_through(points: list[Point]) -> Outline:
    corners = [
        point for point, following in zip(points, points[1:] + points[:1], strict=True) if point != following
    ]
    if len(corners) < 3:
        raise Misread(
            "bad-outline", Text("外形には 3 点以上が必要です。", "An outline needs three corners or more.")
        )
    if len(corners) > limits.OUTLINE_POINTS:
        most = limits.OUTLINE_POINTS
        raise Misread(
            "limit",
            Text(f"外形の点が上限の {most} 点を超えています。", f"An outline has at most {most} corners."),
        )
    if crossing := self_crossing(corners):
        where = show(crossing, t.POINT, "en")
        hint = Text("角を外周に沿った順に並べてください。", "List the corners in order around the edge.")
        raise Misread(
            "bad-outline",
            Text(f"外形の線が {where} で交差しています。", f"The outline crosses itself at {where}."),
            hint,
        )
    return Outline.around(corners)


def read_simple(
    node: Node, kind: t.Type, allowed: Interval | None, system: units.UnitSystem, heading_unit: str
) -> Value:
    if isinstance(kind, t.Quantity):
        return read_number(node, kind, allowed, system, heading_unit)
    if isinstance(kind, t.ChoiceType):
        return read_option(node, kind.choice)
    if kind == t.POINT:
        return read_point(node, allowed, system, heading_unit)
    if kind == t.BOOLEAN:
        return read_boolean(text_of(node))
    if kind in (t.TEXT, t.IMAGE):
        return read_text(node)
    raise Misread(
        "wrong-shape",
        Text("この型の値は入力できません。", f"A value of {t.describe(kind)} cannot be entered."),
    )
