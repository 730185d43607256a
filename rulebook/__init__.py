"""Executable engineering guidelines. Only the names in `__all__` are public."""

from dsl.diagnostics import BookError, Diagnostic, InputError, RulebookError
from rulebook.api import Book, Result, Rule, Value, books, check, evaluate, load
from rulebook.version import VERSION

__version__ = VERSION
__all__ = [
    "Book",
    "BookError",
    "Diagnostic",
    "InputError",
    "Result",
    "Rule",
    "RulebookError",
    "Value",
    "__version__",
    "books",
    "check",
    "evaluate",
    "load",
]
