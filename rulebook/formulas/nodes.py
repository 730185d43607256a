"""The sympy classes for what sympy's own would reorder, simplify or respell.

Sums, products and powers are sympy's Add, Mul and Pow, left unevaluated. Nothing is ever built
from text, so `E*I` stays two symbols.
"""

# mypy: allow-subclassing-any

from typing import Any

from sympy import Add, Expr, Mul, Pow, S, Symbol

Formula = Any  # a sympy expression


class Letters(Symbol):
    """A guideline's symbol, named as a book writes it: `_eK_fl`."""


class Words(Symbol):
    """A label or a text, set upright."""


class Operator(Symbol):
    """A sign or word between the parts of a Phrase."""


class Turn(Operator):
    """One that starts a new side or a condition, where a long equation is best broken."""


class Figure(Symbol):
    """A number with its digits as written or shown, then perhaps a space and its unit."""


class _Node(Expr):
    is_commutative = True


class Brackets(_Node):
    """(content, opening, closing), kept exactly where they were written."""


class Negative(_Node):
    pass


class Root(_Node):
    pass


class Applied(_Node):
    """(function, argument, …)"""


class Series(_Node):
    """(sign, what it runs over, term)"""


class Phrase(_Node):
    """Parts in a row: comparisons, conditions, lists and whole equations."""


def bracketed(content: Formula, opening: str = "(", closing: str = ")") -> Formula:
    return Brackets(content, Operator(opening), Operator(closing))


def separated(parts: list[Formula], separator: Formula = None) -> Formula:
    separator = Operator(",") if separator is None else separator
    return Phrase(*[x for part in parts for x in (separator, part)][1:])


def equal(*sides: Formula) -> Formula:
    """A side that only repeats the one before it is left out."""
    kept = [side for before, side in zip((None, *sides), sides, strict=False) if side != before]
    return separated(kept, Turn("="))


def total(*terms: Formula) -> Formula:
    return Add(*terms, evaluate=False)


def times(*factors: Formula) -> Formula:
    return Mul(*factors, evaluate=False)


def raised(base: Formula, exponent: Formula) -> Formula:
    return Pow(base, exponent, evaluate=False)


def over(numerator: Formula, denominator: Formula) -> Formula:
    return times(numerator, raised(denominator, S.NegativeOne))
