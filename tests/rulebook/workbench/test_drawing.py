import itertools

import pytest
import yaml

from rulebook.storage.shelf import SHELF
from tests.rulebook.workbench.driving import results

TIMBER = SHELF / "aomori-timber-2015" / "example.yaml"
SMALL = """\
book: quarter-method-2000
roof: light
storeys:
  - {storey: 1, outline: [[0, 0], [7.28, 0], [7.28, 5.46], [0, 5.46]]}
walls:
  - {storey: 1, start: [0, 0], end: [3.64, 0], multiplier: 2}   # south
"""


@pytest.fixture
def small(write, visit):
    write("small.yaml", SMALL)
    return visit("small.yaml")


def test_the_timber_example_is_drawn_from_a_blank_case(visit, run, tmp_path):
    example = yaml.load(TIMBER.read_text(encoding="utf-8"), yaml.BaseLoader)
    bench = visit()
    bench.page.get_by_text("aomori-timber-2015").click()
    bench.button("Start blank")
    bench.see("No verdict yet")

    bench.button("Inputs")
    labels = {x["name"]: x["label"] for x in bench.server.call("case")["book"]["inputs"]}
    for name in ("structure", "required_strength", "weight", "soft_ground", "foundation", "joint"):
        bench.choose(labels[name], example[name])
    for name in ("Z", "snow_depth"):
        bench.enter(labels[name], example[name])
    bench.menu(labels["wall_types"])
    bench.button("+ Add a row")
    bench.field("Name").click()
    bench.paste("\n".join(f"{x['name']}\t{'; '.join(x['layers'])}" for x in example["wall_types"]))
    bench.menu(labels["deterioration"])
    bench.button("Add a row for each option")
    bench.field("Damaged").wait_for()
    for finding in example["deterioration"]:
        row = [x["part"] for x in bench.rows("deterioration")].index(finding["part"])
        bench.page.get_by_label("Damaged").nth(row).select_option(finding["damaged"])

    def points(texts):
        return [(float(x), float(y)) for x, y in texts]

    bench.actions = 0
    bench.button("Plan")
    palettes = {"walls": [x["name"] for x in example["wall_types"]], "openings": ["window", "door"]}
    for storey in example["storeys"]:
        if storey["storey"] == "2":
            bench.button("+ Storey")
        bench.keys("q")
        corners = points(storey["outline"])
        if len(corners) == 4:
            bench.drag(corners[0], corners[2])
        else:
            for corner in [*corners, corners[0]]:
                bench.click(corner)
        bench.enter("Height", storey["height"].removesuffix(" m"))
        bench.choose("Floor or roof above", storey["floor_above"])
        bench.page.locator(".canvas").focus()
        for name, key, field in (("walls", "w", "type"), ("openings", "e", "kind")):
            bench.keys(key)
            items = sorted(
                (x for x in example[name] if x["storey"] == storey["storey"]), key=lambda x: x[field]
            )
            for kind, alike in itertools.groupby(items, lambda x, field=field: x[field]):
                bench.keys(str(palettes[name].index(kind) + 1))
                for item in alike:
                    bench.drag(*points([item["start"], item["end"]]))
    bench.menu("Balcony")
    bench.drag(*points(example["balconies"][0]["outline"][::2]))
    assert bench.actions <= 150

    bench.save()
    drawn, expected = results(run, tmp_path / "case-1.yaml"), results(run, TIMBER)
    assert (drawn["score"], drawn["scores"]) == (expected["score"], expected["scores"])
    assert f"{int(expected['score'] * 100) / 100:.2f}" in bench.text(".verdict")


def test_an_opening_cuts_a_wall_and_undo_outlasts_a_save(example, visit):
    path = example()
    before = path.read_bytes()
    bench = visit(path)
    bench.keys("e")
    bench.drag((0.455, 3.64), (1.365, 3.64))
    walls = bench.ends("walls")
    assert (walls[4], walls[-1], len(walls)) == ("0 3.64 0.455 3.64", "1.365 3.64 1.82 3.64", 38)
    assert bench.rows("walls")[-1]["type"] == "は"
    bench.keys("v", "Control+a", "Delete")
    bench.save()
    assert b"storey: 1, start" not in path.read_bytes()
    bench.keys("Control+z", "Control+z", "Control+y", "Control+z")
    bench.save()
    assert path.read_bytes() == before


def test_split_join_move_retype_and_copy(small):
    small.keys("s")
    small.click((1.365, 0))
    assert small.ends("walls") == ["0 0 1.365 0", "1.365 0 3.64 0"]
    small.drag((-0.6, -0.6), (4, 0.6))
    small.keys("j")
    assert small.ends("walls") == ["0 0 3.64 0"]
    small.drag((1.82, 0), (2.73, 0.91))
    small.keys("ArrowUp")
    assert small.ends("walls") == ["0.91 1.365 4.55 1.365"]
    small.drag((4.55, 1.365), (5.46, 1.365))
    small.enter("Multiplier", "２．５")
    small.button("Copy to…")
    small.button("Storey 2")
    wall = {"start": ["0.91", "1.365"], "end": ["5.46", "1.365"], "multiplier": "2.5"}
    assert small.rows("walls") == [{"storey": "1", **wall}, {"storey": "2", **wall}]


def test_walls_that_differ_are_not_joined(small):
    small.keys("w")
    small.enter("Multiplier", "4")
    small.drag((3.64, 0), (5.46, 0))
    small.keys("v", "Control+a", "j")
    assert [wall["multiplier"] for wall in small.rows("walls")] == ["2", "4"]


def test_a_length_is_typed_and_its_end_is_snapped_to(small):
    small.keys("w")
    small.click((0.91, 0.91))
    small.keys(*"1.15", "ArrowUp")
    small.click((0.91, 2.06))
    small.keys(*"1234", "ArrowRight")
    assert small.ends("walls")[1:] == ["0.91 0.91 0.91 2.06", "0.91 2.06 2.144 2.06"]


def test_the_grid_follows_the_module_and_uneven_axes(write, visit):
    axes = "module: 1 m\nx_axes: [{name: A, at: 0}, {name: B, at: 1.3}, {name: C, at: 5.1}]\n"
    bench = visit(write("uneven.yaml", SMALL + axes))
    bench.keys("w")
    bench.drag((1.25, 1.45), (2.25, 1.45))
    assert bench.ends("walls")[-1] == "1.3 1.5 2.3 1.5"
    assert {"A", "B", "C"} <= set(bench.page.locator(".rulers .axis").all_text_contents())


def test_a_problem_marks_its_item_and_a_click_goes_there(write, visit):
    upper = "  - {storey: 2, outline: [[0, 0], [3.64, 0], [3.64, 3.64], [0, 3.64]]}\nwalls:"
    stray = "  - {storey: 2, start: [60, 0], end: [62, 0], multiplier: 1}\n"
    bench = visit(write("stray.yaml", SMALL.replace("walls:", upper) + stray))
    assert bench.page.locator(".canvas .halo.error").count() == 0
    bench.page.locator(".results .problem").click()
    assert (bench.text("h3.chosen"), bench.text(".sheets [aria-pressed=true]")) == ("Wall 2", "Storey 2")
    assert bench.page.locator(".canvas .halo.error").count() == 1


def test_an_override_stays_with_its_wall_when_an_earlier_one_is_deleted(write, visit):
    second = "  - {storey: 1, start: [0, 5.46], end: [3.64, 5.46], multiplier: 1}\n"
    override = "overrides: [{rule: multiplier_of, at: {wall: 2}, value: 3, reason: tested}]\n"
    bench = visit(write("set.yaml", SMALL + second + override))
    bench.click((1.82, 0))
    bench.keys("Delete")
    assert bench.rows("overrides")[0]["at"] == {"wall": "1"}


def test_a_selected_wall_shows_its_own_figures(example, visit):
    bench = visit(example())
    bench.click((5.46, 3.64))
    bench.button("2.20 kN/m")  # gypsum board on both faces, 1.1 kN/m each
    bench.see("Wall strength = 2.20 kN/m")


def test_what_has_a_capacity_of_its_own_is_not_split(example, visit):
    bench = visit(example("oya-stone-2018"))
    bench.keys("t")
    bench.drag((1.82, 2.73), (5.46, 2.73))
    bench.keys("s")
    bench.click((3.64, 2.73))
    bench.see("cannot be split")
    assert bench.ends("concrete_walls") == ["1.82 2.73 5.46 2.73"]


def test_a_double_click_places_one_point(example, visit):
    bench = visit(example())
    bench.keys("t")
    bench.click((1.82, 1.82))
    bench.click((1.82, 1.82))
    assert bench.rows("posts") == [{"storey": "1", "at": ["1.82", "1.82"]}]


def test_an_optional_value_that_stays_with_a_tool_is_shown_on_the_plan(example, visit):
    bench = visit(example())
    bench.keys("w")
    assert "Each one drawn" not in bench.text(".hints")
    bench.choose("Joint", "I")
    bench.button("Storey 2")
    assert "Each one drawn gets: Joint = " in bench.text(".hints")
    bench.choose("Joint", "")
    assert "Each one drawn" not in bench.text(".hints")


def test_keys_go_to_the_plan_again_once_a_value_is_entered(example, visit):
    bench = visit(example())
    bench.click((5.46, 3.64))
    bench.field("Joint").dispatch_event("pointerdown")
    bench.field("Joint").focus()
    bench.choose("Joint", "II")
    bench.keys("ArrowUp")  # in the list, it would pick the stronger joint I
    bench.field("Mark").fill("A")
    bench.keys("Enter", "1")
    wall = bench.rows("walls")[5]
    assert (wall["joint"], wall["name"], wall["type"], wall["start"]) == ("II", "A", "い", ["4.55", "4.095"])


def test_a_copy_says_what_it_has_replaced(write, visit):
    upper = "  - {storey: 2, outline: [[0, 0], [3.64, 0], [3.64, 3.64], [0, 3.64]]}\nwalls:"
    bench = visit(write("two.yaml", SMALL.replace("walls:", upper)))
    bench.keys("Control+a")
    bench.button("Copy to…")
    bench.button("Storey 2")
    assert "replaced or cut 1 of the items" in bench.text(".toast")


def test_stone_walls_have_the_axes_of_the_report(example, visit):
    axes = visit(example("oya-stone-2018")).server.call("case")["outcome"]["grid"]["axes"]
    assert {axis["name"]: axis["at"] for axis in axes} == {"X1": 0, "X2": 10, "Y1": 0, "Y2": 6}


def test_a_typed_length_stays_in_view_at_the_right_edge(small):
    small.keys("w")
    small.click((7.28, 0.91))
    small.keys(*"1.82")
    canvas = small.page.locator(".canvas").bounding_box()
    assert "1.82" in small.page.locator(".pointer .measure").text_content()
    right_ends = small.page.locator(".pointer text").evaluate_all(
        "texts => texts.map(text => text.getBoundingClientRect().right)"
    )
    assert max(right_ends) < canvas["x"] + canvas["width"]
