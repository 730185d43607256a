"""Whole buildings under the Ōya stone book. Expected values are printed, or worked beside the test."""

from pathlib import Path

import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st

import rulebook

FOLDER = Path(rulebook.__file__).parent / "books" / "oya-stone-2018"
CORNERS = [[0, 0], [6, 0], [6, 4], [0, 4]]


@pytest.fixture(scope="module")
def book():
    return rulebook.load("oya-stone-2018")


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


def south_metres(book, case, level=1):
    """The length of south wall that counts, after α. The north wall always gives 6 m."""
    return column(book.evaluate(case), "Qu")[level, "X"] / 40 - 6


def refusal(book, case):
    with pytest.raises(rulebook.InputError) as caught:
        book.evaluate(case)
    return caught.value.diagnostics[0]


def warnings(book, case):
    return " ".join(warning.message.en for warning in book.evaluate(case).warnings)


# ---- The worked example

PRINTED = {
    "example": {
        (2, "X"): (1.58, 5.276476),
        (1, "X"): (0.86, 2.861613),
        (2, "Y"): (1.00, 3.338434),
        (1, "Y"): (0.55, 1.829556),
    },
    "example-plan1": {(2, "Y"): (4.93, 16.43794), (1, "Y"): (2.68, 8.943142)},
    "example-plan2": {(1, "X"): (1.19, 3.95845), (1, "Y"): (0.88, 2.919631)},
}


@pytest.mark.parametrize("name", PRINTED)
def test_the_printed_indices(name):
    result = rulebook.evaluate(FOLDER / f"{name}.yaml")
    for place, (index, q) in PRINTED[name].items():
        assert round(column(result, "Is")[place], 2) == index
        assert column(result, "q")[place] == pytest.approx(q, rel=2e-4)
    assert result.results["ok"] is (name != "example")
    assert result.warnings == []


def test_the_storehouse_is_governed_by_its_ground_storey_gables(book):
    assert book.evaluate(example()).results["governing"] == "Storey 1, direction Y"


def test_without_overrides_the_formulas_apply(book):
    result = book.evaluate(without(example(), "overrides"))
    assert column(result, "SD")[1, "Y"] == 0.8  # no rigid floors
    assert column(result, "Qw")[2, "Y"] == pytest.approx(340.07 * 1.2166, rel=1e-4)


def test_overrides_of_the_shape_index_and_of_one_storeys_ai(book):
    overrides = [
        {"rule": "SD", "value": 0.9, "reason": "現地調査による判断"},
        {"rule": "Ai", "at": {"storey": 2}, "value": 1.22, "reason": "別途計算による"},
    ]
    indices = column(book.evaluate(example() | {"overrides": overrides}), "Is")
    assert indices[2, "Y"] == pytest.approx(576.72 * 0.8 * 0.9 / (340.07 * 1.22))
    assert indices[1, "Y"] == pytest.approx(673.92 * 0.8 * 0.9 / 884.04)


@pytest.mark.parametrize(("rule", "value"), [("SD", 9), ("T", 1.1), ("tau_w", 0.3), ("F", 2), ("Ai", 0.9)])
def test_an_override_cannot_leave_the_guidelines_range(book, rule, value):
    assert (
        str(value)
        in refusal(book, hut(overrides=[{"rule": rule, "value": value, "reason": "a slip"}])).message.en
    )


# ---- Scope


@pytest.mark.parametrize(
    ("case", "clause"),
    [
        (hut(unreinforced_stone=False), "1条1"),
        (two_storeys() | {"storeys": [storey(storey=n) for n in (1, 2, 3)]}, "1条2"),
        (hut(south={"end": [6, 1]}), "1条4"),
        (
            two_storeys()
            | {"storeys": [storey(), storey(storey=2, outline=[[0, 0], [7, 0], [7, 4], [0, 4]])]},
            "1条4",
        ),
        (hut(harmful_settlement=True), "1条5"),
    ],
)
def test_a_building_out_of_scope_is_refused_with_the_clause(book, case, clause):
    problem = refusal(book, case)
    assert (problem.code, problem.clause) == ("refused", clause)


def barn(length, width, *more_walls):
    corners = [[0, 0], [length, 0], [length, width], [0, width]]
    sides = [wall(name, corners[i], corners[i - 3]) for i, name in enumerate("SENW")]
    return hut(storeys=[storey(outline=corners, weight=500)], walls=[*sides, *more_walls])


def test_warnings_start_over_100_square_metres_and_10_metres(book):
    assert warnings(book, barn(10, 10)) == ""
    assert "about 100 m²" in warnings(book, barn(10.1, 10))
    assert "buttresses" in warnings(book, barn(12, 5))
    assert warnings(book, barn(12, 5, wall("P", [6, 0.1], [6, 4.9]))) == ""


def test_a_long_wall_entered_in_pieces_is_still_long(book):
    case = barn(12, 5)
    case["walls"][:1] = [wall("Sa", [0, 0], [6, 0]), wall("Sb", [6, 0], [12, 0])]
    assert "Wall Sa runs 12.00 m" in warnings(book, case)


# ---- Which walls count


@pytest.mark.parametrize(
    ("south", "metres"),
    [
        ({}, 6),
        ({"thickness": 199}, 0),
        ({"height": 5}, 6),
        ({"height": 5.01}, 0),
        ({"height": 6, "thickness": 240}, 7.2),
        ({"stack_bond": True}, 0),
    ],
)
def test_thickness_and_bond(book, south, metres):
    assert south_metres(book, hut(south=south)) == pytest.approx(metres)


@pytest.mark.parametrize(
    ("openings", "metres"),
    [
        ([(2, 2.5, 1, 1), (3.1, 4, 1, 1)], 4.6),  # a pier of exactly 600 mm
        ([(2, 2.5, 1, 1), (3.099, 4, 1, 1)], 4),
        ([(2, 2.5, 0, 2), (3.1, 4, 1, 1)], 4.3),  # the mean of 2 m and 1 m, over 0.6 m, gives α = 0.5
        ([(1, 2, 1, 1)], 5),  # an end wall: (3 + 1) / 2 / 1 m = 2
        ([(0.8, 2, 1, 1)], 4.4),  # 2.5
        ([(0.7, 2, 1, 1.2)], 4),  # 3
        ([(0, 2, 0, 2)], 4),
        ([(0, 6, 0, 2)], 0),
        ([(2, 3, 0, 2), (3, 4, 1, 1)], 4),  # side by side, with no pier between
    ],
)
def test_length_and_slenderness(book, openings, metres):
    assert south_metres(book, hut(openings=[opening(*o) for o in openings])) == pytest.approx(metres)


@pytest.mark.parametrize(("x", "metres"), [(0, 6), (3, 6), (0.5, 5.5), (1.2, 4.8 + 0.5 * 1.2), (6, 6)])
def test_a_through_joint_splits_a_wall(book, x, metres):
    assert south_metres(book, hut(through_joints=[{"storey": 1, "at": [x, 0]}])) == pytest.approx(metres)


def test_a_through_joint_over_an_opening_changes_nothing(book):
    case = hut(openings=[opening(1, 2, 1, 1)], through_joints=[{"storey": 1, "at": [1.5, 0]}])
    assert south_metres(book, case) == 5


@pytest.mark.parametrize(("sill", "metres"), [(1.8, 5), (1.799, 4.75)])
def test_openings_under_600_mm_apart_are_one(book, sill, metres):
    # Joined, they reach from 1 m to 2.5 m, and the end pier has (3 + 1.5) / 2 / 1 m = 2.25.
    openings = [opening(1, 2, 1, 0.2), opening(1, 2, sill, round(2.5 - sill, 3))]
    assert south_metres(book, hut(openings=openings)) == pytest.approx(metres)


@pytest.mark.parametrize(("sill", "ground", "upper"), [(0.3, 5, 5), (0.29, 4.5, 4.5)])
def test_openings_join_across_a_floor(book, sill, ground, upper):
    case = two_storeys(openings=[opening(2, 3, 0, 2.7), opening(2.5, 3.5, sill, 1, storey=2)])
    assert (south_metres(book, case), south_metres(book, case, 2)) == (ground, upper)


def test_openings_join_although_the_upper_wall_is_set_back(book):
    upper = {"storey": 2, "start": [2.5, 0.05], "end": [3.5, 0.05], "sill": 0.2, "height": 1}
    case = two_storeys(openings=[opening(2, 3, 0, 2.7), upper])
    case["walls"][4] |= {"start": [0, 0.05], "end": [6, 0.05]}
    assert south_metres(book, case) == 4.5


def test_a_wall_that_counts_for_nothing_is_named_with_the_reason(book):
    assert warnings(book, hut(south={"thickness": 150})).endswith("S counts for nothing: Too thin.")


def test_a_direction_without_walls_has_no_strength(book):
    result = book.evaluate(hut(walls=hut()["walls"][:2]))
    assert (column(result, "Is")[1, "Y"], result.results["ok"]) == (0, False)


@settings(max_examples=15)
@given(dx=st.integers(-50, 50), dy=st.integers(-50, 50), mirror=st.sampled_from([1, -1]), turn=st.booleans())
def test_moving_or_mirroring_keeps_the_indices_and_a_turn_swaps_them(book, dx, dy, mirror, turn):
    def moved(point):
        x, y = round(mirror * point[0] + dx, 6), round(point[1] + dy, 6)
        return [-y, x] if turn else [x, y]

    case = example("example-survey")
    expected = column(book.evaluate(case), "Is")
    for item in case["walls"] + case["openings"] + case["through_joints"]:
        item.update({key: moved(item[key]) for key in ("start", "end", "at") if key in item})
    for item in case["storeys"]:
        item["outline"] = [moved(point) for point in item["outline"]]
    other = {"X": "Y", "Y": "X"}
    assert column(book.evaluate(case), "Is") == {
        (n, other[d] if turn else d): v for (n, d), v in expected.items()
    }


# ---- Strength, T and SD


@pytest.mark.parametrize(
    ("source", "strength", "warning"),
    [
        ({"shear_tests": [0.1, 0.15, 0.2]}, 0.1, ""),
        ({"shear_tests": [0.3, 0.35, 0.4]}, 0.225, ""),
        ({"shear_tests": [0.1, 0.15, 0.2], "stone_strength": 12}, 0.1, ""),
        ({"shear_strength": 0.3}, 0.225, "held to the limit"),
        ({"stone_strength": 8}, 0.15, "from the stone alone"),
        ({"stone_strength": 20}, 0.225, "from the stone alone"),
    ],
)
def test_shear_strength(book, source, strength, warning):
    case = without(hut(), "shear_strength") | source
    assert book.evaluate(case).value("tau_w").value == pytest.approx(strength)
    assert warning in warnings(book, case) if warning else warnings(book, case) == ""


@pytest.mark.parametrize(
    ("age", "defects", "index"),
    [
        (19, [], 1),
        (20, [], 0.9),
        (30, ["leak"], 0.8),
        (5, ["leak", "fire"], 0.8),
        (30, ["fire_marks", "leak"], 0.7),
    ],
)
def test_the_age_index_is_the_lowest_value_not_a_product(book, age, defects, index):
    assert column(book.evaluate(hut(age=age, defects=defects)), "T")[1, "X"] == index


def void(ratio, f1, f2):
    return {"void_ratio": ratio, "void_offset_1": f1, "void_offset_2": f2}


@pytest.mark.parametrize(
    ("changes", "index"),
    [
        ({}, 1),
        ({"regularity": "nearly_regular"}, 0.9),
        ({"waist_ratio": 0.8}, 1),
        ({"waist_ratio": 0.5}, 0.975),
        ({"waist_ratio": 0.49}, 0.95),
        ({"expansion_joint_ratio": 0.005}, 0.975),
        (void(0.1, 0.4, 0.1), 1),
        (void(0.3, 0.4, 0.3), 0.975 * 0.95),
        (void(0.31, 0.41, 0), 0.95 * 0.9),
        ({"basement_ratio": 0.49}, 1),
        ({"basement_ratio": 0.5}, 1.1),
        ({"basement_ratio": 1}, 1.2),
        ({"pilotis": "one_sided", "regularity": "irregular"}, 0.64),
        ({"storeys": [storey(rigid_floor=False)]}, 0.8),
        ({"overrides": [{"rule": "G", "at": {"item": "c"}, "value": 0.8, "reason": "graded by eye"}]}, 0.95),
    ],
)
def test_the_shape_index(book, changes, index):
    assert column(book.evaluate(hut(**changes)), "SD")[1, "X"] == pytest.approx(index)


@pytest.mark.parametrize(("height", "index"), [(2.4, 1), (2.1, 0.95), (2.09, 0.9)])
def test_uneven_storey_heights(book, height, index):
    case = two_storeys()
    case["storeys"][1]["height"] = height
    assert column(book.evaluate(case), "SD")[1, "X"] == pytest.approx(index)


def test_the_side_ratio_comes_from_the_outline(book):
    assert [book.evaluate(barn(1.5, length)).value("SD").value for length in (7.5, 7.6)] == [1, 0.975]


# ---- The verdict


@pytest.mark.parametrize(
    ("changes", "ok"),
    [
        ({"storeys": [storey(weight=400)]}, True),  # Is = 320 / 400, exactly Iso
        ({"storeys": [storey(weight=400.01)]}, False),
        ({"storeys": [storey(weight=400)], "Iso": 0.81}, False),
        ({"storeys": [storey(weight=500)], "Z": 0.8}, True),
        ({"storeys": [storey(ring_beam=False)]}, False),
        ({"out_of_plane": [panel(W=25000, joint_thickness=187.5)]}, True),  # τ = 37500 / 187500, exactly τw
        ({"out_of_plane": [panel(), panel(W=25001, joint_thickness=187.5)]}, False),
        ({"out_of_plane": [panel(W=25000, joint_thickness=187.5)], "K": 1.1}, False),
        ({"out_of_plane": [panel(N3=200000)]}, True),  # σ = 1.0, exactly 1.5 / 1.5
        ({"out_of_plane": [panel(N3=200001)]}, False),
    ],
)
def test_the_verdict_at_its_edges(book, changes, ok):
    results = book.evaluate(hut(**changes)).results
    assert results["ok"] is ok
    assert len(results["shortfalls"]) == (not ok)


# ---- Retrofit


def loaded(dead, **changes):
    kinds = [{"name": "roof", "dead": [dead], "slope": 0.75, "live_seismic": 0}]
    loads = [{"storey": 1, "type": "roof", "area": 24}]
    return hut(storeys=[without(storey(), "weight")], load_types=kinds, loads=loads) | changes


def concrete(**more):
    return wall("R", [0.2, 0], [0.2, 4], capacity=500) | more


def test_a_lighter_roof_lowers_the_force(book):
    # The upper half of the walls is 3.2 kN/m² * 20 m * 1.5 m = 96 kN. The slope adds 25% to the roof.
    forces = [column(book.evaluate(loaded(dead)), "Qw")[1, "X"] for dead in (1000, 200)]
    assert forces == [96 + 1.25 * 24, 96 + 0.25 * 24]


def test_a_concrete_wall_adds_its_weight_and_its_capacity(book):
    result = book.evaluate(loaded(1000, concrete_walls=[concrete()]))
    assert column(result, "Qu") == {(1, "X"): 480, (1, "Y"): 320 + 500}
    assert column(result, "Qw")[1, "X"] == pytest.approx(126 + 24 * 0.2 * 4 * 1.5)


@pytest.mark.parametrize(("second_moment", "ok"), [(133686, True), (133685, False)])
def test_a_ring_beam_that_is_too_flexible_is_not_effective(book, second_moment, ok):
    case = example("example-plan1")  # unrounded, its beam needs 133685.98 cm⁴
    case["ring_beams"][0]["second_moment"] = second_moment
    assert book.evaluate(case).results["ok"] is ok


def test_a_raft_over_its_allowable_pressure_warns(book):
    case = example("example-plan1")
    case["rafts"][0]["allowable"] = 26
    assert "26.18 kN/m² is over" in warnings(book, case)


# ---- Input that would give a wrong number


@pytest.mark.parametrize(
    ("case", "words"),
    [
        (hut(walls=[*hut()["walls"], wall("again", [5, 0.1], [2, 0.1])]), "count twice"),
        (hut(south={"end": [60, 0]}), "outside the outline"),
        (hut(south={"end": [0, 0]}), "zero length"),
        (hut(south={"storey": 2}), "no storey 2"),
        (hut(openings=[opening(5, 7, 0, 2)]), "not within any one stone wall"),
        (hut(openings=[opening(1, 2, 0, 2, storey=2)]), "not within any one stone wall"),
        (hut(openings=[opening(1, 2, 2.5, 1)]), "above the top"),
        (hut(openings=[opening(1, 2, 0, 2), opening(1.5, 3, 1, 1)]), "overlaps another opening"),
        (hut(through_joints=[{"storey": 1, "at": [3, 1]}]), "on no stone wall"),
        (without(hut(), "openings"), "openings"),
        (hut(shear_tests=[0.1, 0.2]), "not both"),
        (without(hut(), "shear_strength"), "shear strength is unknown"),
        (without(hut(), "compressive_strength"), "compressive strength is unknown"),
        (without(hut(shear_tests=[0.2]), "shear_strength"), "at least two"),
        (hut(void_ratio=0.2), "give all of"),
        (hut(height=2), "sum of the storey heights"),
        (hut(Iso=0.6), "0.8"),
        (hut(K=0.5), "0.5"),
        (hut(storeys=[storey(weight=20)]), "read as kN"),
        (hut(storeys=[storey(other_weight=20)]), "would be ignored"),
        (loaded(1000, storeys=[storey()]), "would be ignored"),
        (loaded(1000, loads=[]), "No roof or floor"),
        (loaded(0.98), "0.98"),
        (hut(out_of_plane=[]), "checked out of plane"),
        (hut(out_of_plane=[panel(W=10)]), "read as N"),
        (hut(out_of_plane=[panel(joint_thickness=220)]), "thicker than"),
        (
            hut(out_of_plane=[panel(wall="S", length=5001)], openings=[opening(2, 3, 0, 2)]),
            "less its openings",
        ),
        (hut(out_of_plane=[panel(N1=20000)]), "grows downwards"),
        (hut(concrete_walls=[concrete(start=[0, 0], end=[0, 4])]), "overlaps wall W"),
        (hut(concrete_walls=[concrete(), concrete(name="R2")]), "overlaps wall R"),
        (
            hut(
                storeys=[storey(ring_beam=False)],
                ring_beams=[{"name": "G", "storey": 1, "span": 6, "depth": 4}],
            ),
            "ring_beam: no",
        ),
    ],
)
def test_inconsistent_input_is_refused(book, case, words):
    assert words in refusal(book, case).message.en


@pytest.mark.parametrize(
    ("case", "words"),
    [
        (hut(storeys=[storey(weight=90)]), "walls alone"),
        (hut(storeys=[storey(ring_beam=False)]), "rigid with no ring beam"),
        (hut(south={"height": 1.5}), "well short"),
        (hut(defects=["tilted"]), "tilts or has settled"),
        (hut(regularity="irregular"), "roughly regular"),
        (hut(out_of_plane=[panel(W=9000)]), "own weight"),
        (hut(concrete_walls=[concrete(capacity=5000)]), "over 3 N/mm²"),
        (loaded(1000, loads=[{"storey": 1, "type": "roof", "area": 20}]), "a load is missing"),
        (two_storeys() | {"walls": two_storeys()["walls"][1:]}, "No stone wall stands under"),
    ],
)
def test_doubtful_input_warns(book, case, words):
    assert words in warnings(book, case)
