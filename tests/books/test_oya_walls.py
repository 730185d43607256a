"""Which stone walls count, and for how much."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.books.test_oya_hut import (
    column,
    evaluate,
    example,
    hut,
    opening,
    south_metres,
    two_storeys,
    warnings,
)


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
def test_thickness_and_bond(south, metres):
    assert south_metres(hut(south=south)) == pytest.approx(metres)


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
def test_length_and_slenderness(openings, metres):
    assert south_metres(hut(openings=[opening(*o) for o in openings])) == pytest.approx(metres)


@pytest.mark.parametrize(("x", "metres"), [(0, 6), (3, 6), (0.5, 5.5), (1.2, 4.8 + 0.5 * 1.2), (6, 6)])
def test_a_through_joint_splits_a_wall(x, metres):
    assert south_metres(hut(through_joints=[{"storey": 1, "at": [x, 0]}])) == pytest.approx(metres)


def test_a_through_joint_over_an_opening_changes_nothing():
    case = hut(openings=[opening(1, 2, 1, 1)], through_joints=[{"storey": 1, "at": [1.5, 0]}])
    assert south_metres(case) == 5


@pytest.mark.parametrize(("sill", "metres"), [(1.8, 5), (1.799, 4.75)])
def test_openings_under_600_mm_apart_are_one(sill, metres):
    # Joined, they reach from 1 m to 2.5 m, and the end pier has (3 + 1.5) / 2 / 1 m = 2.25.
    openings = [opening(1, 2, 1, 0.2), opening(1, 2, sill, round(2.5 - sill, 3))]
    assert south_metres(hut(openings=openings)) == pytest.approx(metres)


@pytest.mark.parametrize(("sill", "ground", "upper"), [(0.3, 5, 5), (0.29, 4.5, 4.5)])
def test_openings_join_across_a_floor(sill, ground, upper):
    case = two_storeys(openings=[opening(2, 3, 0, 2.7), opening(2.5, 3.5, sill, 1, storey=2)])
    assert (south_metres(case), south_metres(case, 2)) == (ground, upper)


def test_openings_join_although_the_upper_wall_is_set_back():
    upper = {"storey": 2, "start": [2.5, 0.05], "end": [3.5, 0.05], "sill": 0.2, "height": 1}
    case = two_storeys(openings=[opening(2, 3, 0, 2.7), upper])
    case["walls"][4] |= {"start": [0, 0.05], "end": [6, 0.05]}
    assert south_metres(case) == 4.5


def test_a_wall_that_counts_for_nothing_is_named_with_the_reason():
    assert warnings(hut(south={"thickness": 150})).endswith("S counts for nothing: it is under 200 mm thick.")


def test_a_direction_without_walls_has_no_strength():
    result = evaluate(hut(walls=hut()["walls"][:2]))
    assert (column(result, "Is")[1, "Y"], result.results["ok"]) == (0, False)


@settings(max_examples=15)
@given(dx=st.integers(-50, 50), dy=st.integers(-50, 50), mirror=st.sampled_from([1, -1]), turn=st.booleans())
def test_moving_or_mirroring_keeps_the_indices_and_a_turn_swaps_them(dx, dy, mirror, turn):
    def moved(point):
        x, y = round(mirror * point[0] + dx, 6), round(point[1] + dy, 6)
        return [-y, x] if turn else [x, y]

    case = example("example-survey")
    expected = column(evaluate(case), "Is")
    for item in case["walls"] + case["openings"] + case["through_joints"]:
        item.update({key: moved(item[key]) for key in ("start", "end", "at") if key in item})
    for item in case["storeys"]:
        item["outline"] = [moved(point) for point in item["outline"]]
    other = {"X": "Y", "Y": "X"}
    assert column(evaluate(case), "Is") == {(n, other[d] if turn else d): v for (n, d), v in expected.items()}
