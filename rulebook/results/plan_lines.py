"""A shape as the lines that draw it, for reports and the workbench alike."""

from dsl.model import types as t
from interpreter.core.values import Value
from interpreter.geometry.segments import segment_of
from rulebook.results.data import to_float


def plan_lines(shape: Value, kind: t.Type) -> list[list[tuple[float, float]]]:
    """An outline's rings, a segment's ends, or a point alone; in metres."""
    if kind == t.OUTLINE:
        lines = shape.rings
    elif kind == t.POINT:
        lines = [[shape]]
    else:
        lines = [[segment_of(shape).start, segment_of(shape).end]]
    return [[(to_float(x), to_float(y)) for x, y in line] for line in lines]


def usual_style(kind: t.Type) -> str:
    """For a `draw` line that names none."""
    return "outline" if kind == t.OUTLINE else "dot" if kind == t.POINT else "thick"
