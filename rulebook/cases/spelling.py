"""Reads numbers, yes/no and years as people type them. Every kind of input goes through here."""

import re
import unicodedata
from functools import lru_cache

from gmpy2 import mpq

from dsl import decimals, limits
from dsl.text import Text, shortened

# Not NFKC, which would turn 10² into 102.
_NARROW = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)} | {ord(minus): "-" for minus in "−‐–"}
_AMOUNT = re.compile(r"([+-]?[0-9.,]*[0-9.](?:[eE][+-]?[0-9]+)?)\s*([^0-9.,].*)?", re.DOTALL)
_GROUPED = re.compile(r"[+-]?[1-9][0-9]{0,2}(,[0-9]{3})+(\.[0-9]*)?")
_BOOLEANS = {
    **dict.fromkeys(
        ("yes", "y", "true", "on", "1", "有", "有り", "あり", "はい", "○", "〇", "◯", "✓", "✔"), True
    ),
    **dict.fromkeys(
        ("no", "n", "false", "off", "0", "無", "無し", "なし", "いいえ", "×", "✕", "✖", "✗"), False
    ),
}
# The year before each era's first, and its last year.
_ERAS = {
    spelling: years
    for name, letter, years in (
        ("明治", "m", (1867, 45)),
        ("大正", "t", (1911, 15)),
        ("昭和", "s", (1925, 64)),
        ("平成", "h", (1988, 31)),
        ("令和", "r", (2018, 99)),
    )
    for spelling in (name, name[0], letter)
}


class Misread(Exception):
    """One value cannot be read. Whoever catches it knows the place."""

    def __init__(self, code: str, message: Text, hint: Text | None = None) -> None:
        super().__init__(message.en)
        self.code, self.message, self.hint = code, message, hint


def folded(text: str) -> str:
    """Without the differences of width, case and spacing that mean nothing in a key or a choice."""
    return "".join(unicodedata.normalize("NFKC", text).casefold().split())


def narrow(text: str) -> str:
    return text.translate(_NARROW).strip()


@lru_cache(maxsize=4096)
def read_amount(written: str) -> tuple[mpq, str]:
    """The number, and the text of its unit."""
    shown = shortened(written.strip())
    match = _AMOUNT.fullmatch(narrow(written[:1000]))
    digits = match[1] if match else ""
    if "," in digits and not _GROUPED.fullmatch(digits):
        message = Text(
            f"「{shown}」のカンマは小数点とも桁区切りとも読めます。小数点はピリオドで書いてください。",
            f"The comma in `{shown}` is ambiguous. Write a decimal point, or group thousands in threes.",
        )
        raise Misread("ambiguous-number", message)
    try:
        return decimals.exact(digits.replace(",", "")), (match and match[2]) or ""
    except decimals.NumberTooLongError:
        message = Text(
            f"数値は {limits.DIGITS} 桁まで、指数は ±{limits.EXPONENT} までです。",
            f"A number has at most {limits.DIGITS} digits, and an exponent of at most ±{limits.EXPONENT}.",
        )
        raise Misread("limit", message) from None
    except ValueError:
        raise Misread(
            "not-a-number", Text(f"「{shown}」は数値ではありません。", f"`{shown}` is not a number.")
        ) from None


def read_boolean(written: str) -> bool:
    found = _BOOLEANS.get(folded(written).rstrip("\ufe0e\ufe0f"))
    if found is None:
        shown = shortened(written)
        message = Text(
            f"「{shown}」は使えません。「有」か「無」で書いてください。",
            f"Expected yes or no, not `{shown}`.",
        )
        raise Misread("not-yes-or-no", message)
    return found


def read_year(written: str) -> int:
    match = re.fullmatch(r"(?:西暦)?([0-9]{4})(?:\.0)?年?|(\D{1,2}?)\.?([0-9]{1,2}|元)年?", folded(written))
    if match and match[1]:
        return int(match[1])
    if match and match[2] in _ERAS:
        offset, last = _ERAS[match[2]]
        year = 1 if match[3] == "元" else int(match[3])
        if 1 <= year <= last:
            return offset + year
    shown = shortened(written)
    message = Text(
        f"「{shown}」は年として読めません。1978、昭和53年、S53 のように書いてください。",
        f"`{shown}` is not a year. Write 1978, 昭和53年 or S53.",
    )
    raise Misread("not-a-year", message)
