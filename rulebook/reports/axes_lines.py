"""What a book's `axes` lines say, so that a report and the workbench draw the same axes."""

from dsl.base.text import Language
from dsl.model import declarations as s
from dsl.model import types as t
from interpreter.core.display import show
from interpreter.core.values import Value
from rulebook.documents.plan_axes import Axes
from rulebook.results.data import to_float

_METRIC = ("m", "cm", "mm")


def set_axes(axes: Axes, item: s.Item, value: Value, language: Language) -> None:
    """A later line changes only what it names."""
    if value is None:
        return
    kind, lines = item.value.type, axes.y if item.keyword in ("y_at", "y_names") else axes.x
    if item.keyword == "module" and isinstance(kind, t.Quantity):
        axes.module = to_float(value)
        if kind.unit.text not in _METRIC:
            axes.unit = kind.unit.pretty, to_float(kind.unit.factor)
    elif item.keyword == "within" and value.rings:
        west, south, east, north = map(to_float, value.box)
        axes.within = west, south, east, north
    elif item.keyword in ("x_at", "y_at"):
        lines.positions = list(map(to_float, value))
    elif kind == t.TEXT:
        lines.names = show(value, kind, language)
    elif isinstance(kind, t.ListType):
        lines.names = [show(name, t.TEXT, language) for name in value]
