import pytest
from openpyxl import load_workbook
from PIL import Image

from tests.rulebook.workbench.driving import results

MARKUP = '<img src=x onerror="document.title=1"><script>document.title=1</script>'


@pytest.fixture
def house(example, visit):
    bench = visit(example())
    bench.button("Inputs")
    return bench


def test_a_paste_is_matched_by_its_headings_and_their_units(house):
    house.menu("Walls")
    house.page.locator("table.rows").wait_for()
    house.paste(
        "No.\tType\tStorey\tStart x (mm)\tStart y (mm)\tEnd x (mm)\tEnd y (mm)\r\n"
        "1\tい\t2\t910\t1,820\t2730\t1820\r\n"
    )
    assert house.rows("walls")[37:] == [
        {"type": "い", "storey": "2", "start": ["0.91", "1.82"], "end": ["2.73", "1.82"]}
    ]
    house.paste("Storey\tType\tJiont\n1\tい\tI\n")
    house.see("no column `Jiont`")
    assert len(house.rows("walls")) == 38


def test_a_row_of_our_own_workbook_is_pasted_without_its_headings(house, run, tmp_path):
    run("new", "aomori-timber-2015", path := tmp_path / "same.xlsx")
    cells = ["" if cell.value is None else str(cell.value) for cell in load_workbook(path)["Walls"][2]]
    house.menu("Walls")
    house.page.locator("table.rows").wait_for()
    house.paste("\t".join(cells))
    walls = house.rows("walls")
    assert walls[37:] == walls[:1]


def test_a_cell_shows_its_range_and_then_its_problem(house):
    house.menu("Walls")
    house.field("Storey").click()
    assert house.text(".of-cell") == "Storey: At least 1 and at most 9."
    house.field("Storey").fill("first")
    house.keys("Enter")
    assert "`first` is not a number" in house.text(".of-cell")


def test_a_renamed_type_keeps_its_walls(house):
    score = house.text(".verdict")
    house.menu("Wall types")
    name = house.page.locator("input[aria-label='Name']").nth(4)
    name.fill("不明")
    name.blur()
    assert house.rows("walls")[7]["type"] == "不明"
    assert house.text(".verdict") == score


def test_an_override_is_made_from_an_explanation(house, run, tmp_path):
    house.page.locator(".results > div > .fact .figure").last.click()
    house.button("Override this value…")
    house.page.get_by_label("Value").fill("0.7")
    house.button("Override")
    house.see("both a value and a reason")
    house.page.get_by_label("Reason").fill("seen on site")
    house.button("Override")
    assert "seen on site" in house.text(".results")
    house.save()
    assert {row["dK"] for row in results(run, tmp_path / "house.yaml")["scores"]} == {0.7}


def test_a_photograph_is_copied_beside_the_case_and_reaches_the_report(house, tmp_path_factory, tmp_path):
    Image.new("RGB", (40, 30), "red").save(photo := tmp_path_factory.mktemp("camera") / "南面.jpg")
    house.menu("(Site p|P)hotographs")
    with house.page.expect_file_chooser() as chooser:
        house.button("Add photographs…")
    chooser.value.set_files(photo)
    house.page.locator(".thumbnail img").wait_for()
    assert house.rows("photos") == [{"file": "house-files/南面.jpg"}]
    house.button("Report")
    house.page.frame_locator("iframe").locator("img").wait_for()
    with house.page.expect_download() as download:
        house.button("Save as HTML")
    assert b"data:image/jpeg" in download.value.path().read_bytes()


def test_users_text_stays_text_and_the_preview_is_sandboxed(write, visit):
    case = f"""\
        book: quarter-method-2000
        name: '{MARKUP}'
        roof: light
        storeys: [{{storey: 1, outline: [[0, 0], [4, 0], [4, 4], [0, 4]]}}]
        walls: [{{storey: 1, start: [0, 0], end: [0.3, 0], multiplier: 1, name: '{MARKUP}'}}]
        """
    bench = visit(write("a.yaml", case))
    bench.page.locator(".results .problem", has_text="<img").first.dispatch_event("click")
    assert MARKUP in bench.text("h3.chosen")
    bench.button("Report")
    frame = bench.page.frame_locator("iframe[sandbox='']")
    assert MARKUP in frame.locator("header").inner_text()
    assert (bench.page.locator("img").count(), frame.locator("script, img").count()) == (0, 0)


def test_a_case_before_stands_beside_this_one(example, visit, run):
    before = example(name="before.yaml")
    bench = visit(example(source="example-retrofit.yaml"))
    bench.button("Compare with a case before…")
    bench.page.locator("dialog[open]").wait_for()
    bench.button("Compare")
    bench.see("Before: before.yaml")
    assert bench.page.get_by_text("Before: before.yaml").bounding_box()["y"] < 300  # without scrolling
    assert f"{str(results(run, before)['score'])[:4]} →" in bench.text(".verdict")
    assert bench.page.locator(".canvas .halo.fresh").count() > 0
