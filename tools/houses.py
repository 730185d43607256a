"""Made-up timber houses of any size, for the benchmark and the tests."""

import random
from math import isqrt

_HEAD = """\
book: aomori-timber-2015
name: House {seed}
structure: conventional
required_strength: {method}
weight: light
Z: 0.9
soft_ground: no
snow_depth: 1.3 m
foundation: II
joint: IV
storeys:
  - {{storey: 1, outline: [[0, 0], [{width}, 0], [{width}, {depth}], [0, {depth}]], {rest}}}
  - {{storey: 2, outline: [[0, 0], [{upper}, 0], [{upper}, {depth}], [0, {depth}]], {rest}}}
deterioration:
  - {{part: roof, damaged: yes}}
  - {{part: exterior_wall, damaged: no}}
  - {{part: underfloor, damaged: no}}
wall_types:
  - {{name: い, layers: [wood_lath_mortar, brace_30x90_nailed, gypsum_board_9]}}
  - {{name: ろ, layers: [wood_lath_mortar, plywood_3]}}
  - {{name: は, layers: [gypsum_board_9, lath_board]}}
  - {{name: に, layers: [structural_plywood, brace_45x90_plate]}}
"""


def _metres(bays: int) -> str:
    return f"{bays * 0.91:.2f}"


def _point(x: int, y: int) -> str:
    return f"[{_metres(x)}, {_metres(y)}]"


def house(walls: int, seed: int = 0, method: str = "table") -> str:
    """Two storeys with snow, walls on a 0.91 m grid, and one opening for every five walls."""
    generator = random.Random(seed)
    depth = isqrt(walls * 2 // 5) + 1
    width, upper = depth + 4, depth + 1
    places = [
        (storey, (x, y), (x + dx, y + dy))
        for storey, bays in ((1, width), (2, upper))
        for dx, dy in ((1, 0), (0, 1))
        for x in range(bays + dy)
        for y in range(depth + dx)
    ]
    entries = [
        f"storey: {storey}, start: {_point(*start)}, end: {_point(*end)}"
        for storey, start, end in generator.sample(places, walls + walls // 5)
    ]
    sizes = {
        "rest": "height: 2.8, floor_above: II",
        "width": _metres(width),
        "depth": _metres(depth),
        "upper": _metres(upper),
    }
    lines = [_HEAD.format(seed=seed, method=method, **sizes) + "walls:"]
    lines += [f"  - {{{entry}, type: {generator.choice('いろはに')}}}" for entry in entries[:walls]]
    lines.append("openings:")
    lines += [f"  - {{{entry}, kind: {generator.choice(('window', 'door'))}}}" for entry in entries[walls:]]
    return "\n".join(lines) + "\n"
