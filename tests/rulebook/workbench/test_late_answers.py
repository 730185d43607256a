"""However late the server answers, the plan, the score, the file and the report are of one building."""

import pytest
from PIL import Image

from tests.rulebook.workbench.driving import results

WALLS, WALL = 37, (5.46, 3.64)  # how many the timber example has, and a point on one


@pytest.fixture
def house(example, visit):
    """The timber example, with one wall selected."""
    bench = visit(example())
    bench.click(WALL)
    return bench


def test_figures_fade_while_their_answer_is_late(house):
    with house.late("edit"):
        house.keys("Delete")
        house.page.locator(".results.stale").wait_for()
    house.settle()
    assert house.page.locator(".results.stale").count() == 0


def test_an_edit_that_is_undone_before_its_answer_is_neither_scored_nor_saved(house, tmp_path):
    figures, content = house.text(".results"), (tmp_path / "house.yaml").read_bytes()
    with house.late("edit") as answered:
        house.keys("Delete")
        answered()
        house.keys("Control+z")
    assert (len(house.rows("walls")), house.text(".results")) == (WALLS, figures)
    house.save()
    assert (tmp_path / "house.yaml").read_bytes() == content


def test_a_save_waits_for_an_undo_that_overtakes_its_edit(house, tmp_path):
    content = (tmp_path / "house.yaml").read_bytes()
    with house.late("edit") as answered:
        house.keys("Delete")
        answered()
        house.keys("Control+z", "Control+s")
    house.see("Saved house.yaml")
    assert (len(house.rows("walls")), (tmp_path / "house.yaml").read_bytes()) == (WALLS, content)


def test_an_edit_during_a_save_is_left_unsaved(house, tmp_path):
    content = (tmp_path / "house.yaml").read_bytes()
    with house.late("save") as answered:
        house.keys("Control+s")
        answered()
        house.keys("Delete")
    assert (len(house.rows("walls")), house.text("#saved")) == (WALLS - 1, "● Not saved")
    assert (tmp_path / "house.yaml").read_bytes() == content


def test_an_edit_during_a_change_of_language_is_kept(house, run, tmp_path):
    with house.late("case") as answered:
        house.button("日本語")
        answered()
        house.keys("Delete")
    house.see("元に戻す")
    house.click(WALL)
    assert (len(house.rows("walls")), house.page.locator("h3.chosen").count()) == (WALLS - 1, 0)
    house.save()
    assert str(results(run, tmp_path / "house.yaml")["score"])[:4] in house.text(".verdict")


def test_a_save_during_a_change_of_language_is_shown_as_saved(house):
    house.keys("Delete")
    with house.late("case") as answered:
        house.button("日本語")
        answered()
        house.keys("Control+s")
    house.see("に保存しました")
    assert house.text("#saved") == "保存済み"


def test_a_save_does_not_claim_an_edit_that_failed(house):
    with house.late("edit", fails=True):
        house.keys("Delete", "Control+s")
    house.page.locator(".toast, dialog[aria-label='Not saved']").wait_for()
    assert house.page.locator(".toast").count() == 0


def test_an_underlay_goes_to_the_sheet_that_it_was_chosen_for(house, tmp_path):
    Image.new("RGB", (400, 300), "white").save(tmp_path / "scan.png")
    with house.late("upload") as answered:
        house.underlay(tmp_path / "scan.png")
        answered()
        house.button("Storey 2")
    house.see("To set the scale")
    assert house.text(".sheets [aria-pressed=true]") == "Storey 1"
    assert list(house.server.call("case")["work"]["drawing"]["underlays"]) == ["1"]
