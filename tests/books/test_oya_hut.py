"""The plain building that the other Ōya tests vary, and its own figures."""

from functools import cache
from pathlib import Path

import pytest
import yaml

import rulebook

FOLDER = Path(rulebook.__file__).parent / "books" / "oya-stone-2018"
CORNERS = [[0, 0], [6, 0], [6, 4], [0, 4]]


@cache
def book():
    return rulebook.load("oya-stone-2018")


def evaluate(case):
    return book().evaluate(case)


def example(name="example"):
    return yaml.safe_load((FOLDER / f"{name}.yaml").read_text(encoding="utf-8"))


def wall(name, start, end, **more):
    return {"name": name, "storey": 1, "start": start, "end": end, "thickness": 200, **more}


def opening(low, high, sill, height, storey=1):
    return {"storey": storey, "start": [low, 0], "end": [high, 0], "sill": sill, "height": height}


def storey(**more):
    plain = {
        "storey": 1,
        "outline": CORNERS,
        "height": 3,
        "weight": 200,
        "ring_beam": True,
        "rigid_floor": True,
    }
    return plain | more


def panel(**more):
    forces = {"N1": 5000, "N2": 10000, "N3": 15000, "W": 10000}
    return {"wall": "N", "length": 1000, "joint_thickness": 200, **forces, **more}


def hut(south=None, **changes):
    """One storey, 6 m by 4 m, with T = SD = 1. A metre of its wall carries 200 mm * 0.2 N/mm² = 40 kN."""
    return {
        "book": "oya-stone-2018",
        "name": "hut",
        "Z": 1,
        "harmful_settlement": False,
        "shear_strength": 0.2,
        "compressive_strength": 1.5,
        "age": 10,
        "defects": [],
        "regularity": "regular",
        "pilotis": "none",
        "storeys": [storey()],
        "walls": [
            wall("S", [0, 0], [6, 0]) | (south or {}),
            wall("N", [0, 4], [6, 4]),
            wall("W", [0, 0], [0, 4]),
            wall("E", [6, 0], [6, 4]),
        ],
        "openings": [],
        "out_of_plane": [panel()],
    } | changes


def two_storeys(**changes):
    case = hut(**changes)
    case["storeys"] = [storey(weight=300), storey(storey=2)]
    case["walls"] += [w | {"name": w["name"] + "2", "storey": 2} for w in case["walls"]]
    case["out_of_plane"].append(panel(wall="N2"))
    return case


def without(case, *keys):
    return {key: value for key, value in case.items() if key not in keys}


def column(result, field):
    return {(row["storey"], row["direction"]): row[field] for row in result.results["indices"]}


def south_metres(case, level=1):
    """The length of south wall that counts, after α. The north wall always gives 6 m."""
    return column(evaluate(case), "Qu")[level, "X"] / 40 - 6


def refusal(case):
    with pytest.raises(rulebook.InputError) as caught:
        evaluate(case)
    return caught.value.diagnostics[0]


def warnings(case):
    return " ".join(warning.message.en for warning in evaluate(case).warnings)


def test_the_plain_hut():
    result = evaluate(hut())  # 12 m and 8 m of wall, under 200 kN
    assert column(result, "Is") == {(1, "X"): 2.4, (1, "Y"): 1.6}
    assert (result.results["ok"], result.warnings) == (True, [])
