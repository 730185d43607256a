"""Reads values passed through the Python API, pint quantities among them."""

from collections.abc import Iterable, Mapping
from numbers import Rational
from typing import Any

from gmpy2 import mpq

from dsl import limits
from dsl.source import Source
from rulebook.cases.nodes import TOO_DEEP, Amount, Content, Node, Pairs

# pint's names for our own units. These convert exactly; pint converts any other to base units.
_PINT_UNITS = {
    "millimeter": "mm",
    "centimeter": "cm",
    "meter": "m",
    "kilometer": "km",
    "newton": "N",
    "kilonewton": "kN",
    "meganewton": "MN",
    "force_kilogram": "kgf",
    "force_metric_ton": "tf",
    "kilogram": "kg",
    "pascal": "Pa",
    "kilopascal": "kPa",
    "megapascal": "MPa",
    "gigapascal": "GPa",
    "second": "s",
    "millisecond": "ms",
    "degree": "deg",
    "percent": "%",
}


def node_of(value: Any, path: str, depth: int = 0) -> Node:
    """`path` stands in for a position: "case.walls[2].type"."""
    source = Source(path, "")
    if depth > limits.BRACKET_DEPTH:
        raise TOO_DEEP.at(Node(None, source))
    content: Content
    if value is None or isinstance(value, str):
        content = value
    elif hasattr(value, "unit_items"):
        content = _quantity(value)
    elif isinstance(value, Mapping):
        content = Pairs(
            (Node(str(key), source), node_of(v, f"{path}.{key}", depth + 1)) for key, v in value.items()
        )
    elif isinstance(value, Iterable) and not isinstance(value, bytes):
        content = [node_of(item, f"{path}[{index}]", depth + 1) for index, item in enumerate(value)]
    else:
        content = _number(value, "")
    return Node(content, source)


def _number(value: Any, unit: str) -> Content:
    """A float counts as the decimal it prints as, so 0.1 is one tenth."""
    if isinstance(value, Rational) and not isinstance(value, bool):
        is_usual = abs(value) < 10**limits.EXPONENT
        return Amount(mpq(int(value.numerator), int(value.denominator)), unit) if is_usual else "1e999"
    return f"{value} {unit}".rstrip()


def _quantity(quantity: Any) -> Content:
    names = [name for name, _ in quantity.unit_items()]
    if not all(name in _PINT_UNITS for name in names):
        quantity = quantity.to("degree") if names == ["radian"] else quantity.to_base_units()
    powers = [(_PINT_UNITS.get(name, name), power) for name, power in quantity.unit_items()]
    return _number(quantity.magnitude, "*".join(f"{name}^{float(power):g}" for name, power in powers))
