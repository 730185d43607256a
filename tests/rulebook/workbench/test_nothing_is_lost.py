import shutil
import subprocess

import pytest
from openpyxl import load_workbook

FAULTY = """\
book: quarter-method-2000
rooof: light   # misspelt
storeys:
  - {storey: 1, outline: [[0, 0], [4, 0], [4, 4], [0, 4]]}
walls:
  - {storey: 1, start: [0, 0], end: [2, 0], multiplier: strong}
  - {storey: 1, start: [0, 4], multiplier: 1}
"""


def add_wall(bench):
    bench.keys("w")
    bench.drag((0.91, 1.82), (2.73, 1.82))
    bench.settle()


def edit(server, **inputs):
    case = server.call("case")
    work = {"draft": case["work"]["draft"] | inputs, "drawing": {}, "revision": case["revision"]}
    return {"revision": server.call("edit", work)["revision"]}


def test_a_faulty_case_opens_saves_and_shows_what_is_missing(write, visit):
    path = write("faulty.yaml", FAULTY)
    bench = visit(path)
    shown = bench.text(".results")
    assert all(
        text in shown for text in ("No verdict yet", "rooof", "`strong` is not a number", "Wall 2: End")
    )
    bench.button("Wall 2: End")
    bench.enter("End x", "2")
    bench.enter("End y", "4")
    bench.save()
    assert path.read_text() == FAULTY.replace("multiplier: 1}", "multiplier: 1, end: [2, 4]}")
    bench.page.locator(".results .problem", has_text="rooof").click()
    bench.button("Remove")
    bench.save()
    assert "rooof" not in path.read_text()


def test_a_file_that_cannot_be_taken_apart_is_mended_as_text(write, visit):
    path = write("broken.yaml", "book: quarter-method-2000\r\nwalls: [\r\n")
    bench = visit(path)
    bench.button("日本語")
    bench.see("書式が正しくありません")
    bench.button("English")
    bench.see("not well formed")
    bench.page.locator("textarea").fill("book: quarter-method-2000\nwalls: []\n")
    bench.button("Save and open")
    bench.see("No verdict yet")
    assert path.read_bytes() == b"book: quarter-method-2000\r\nwalls: []\r\n"


def test_a_file_changed_elsewhere_is_noticed_and_left_alone(example, visit):
    path = example()
    bench = visit(path)
    add_wall(bench)
    path.write_bytes(theirs := path.read_bytes() + b"# theirs\n")
    bench.see("Another program has changed this file")
    bench.save()
    bench.see("so it is not overwritten")
    bench.button("Save a copy")
    bench.see("Saved house-2.yaml")
    assert path.read_bytes() == theirs
    assert b"start: [0.91, 1.82], end: [2.73, 1.82]" in path.with_name("house-2.yaml").read_bytes()


def test_unsaved_work_survives_a_closed_tab_and_a_killed_server(example, visit):
    path = example()
    before = path.read_bytes()
    first = visit(path)
    add_wall(first)
    first.page.close()
    second = visit(server=first.server)
    assert ("Not saved" in second.text("#saved"), len(second.rows("walls"))) == (True, 38)
    second.server.stop()
    second.see("rulebook is not answering")
    assert path.read_bytes() == before
    third = visit(path)
    third.see("has been restored")
    third.save()
    assert len(path.read_bytes().splitlines()) == len(before.splitlines()) + 1
    assert [file.name for file in path.parent.iterdir()] == [path.name]


def test_another_case_is_opened_from_the_page_and_unsaved_work_waits(example, visit):
    path, other = example(), example("quarter-method-2000", "other.yaml")
    before = path.read_bytes()
    bench = visit(path)
    add_wall(bench)
    bench.button("Open or new…")
    bench.see("There are unsaved changes")
    bench.button("Close without saving")
    bench.see("pick its book")
    bench.button(other.name)
    bench.see("Wall ratio")
    bench.button("Open or new…")
    bench.button(path.name)
    bench.see("has been restored")
    assert path.read_bytes() == before
    bench.button("Open or new…")
    bench.see("There are unsaved changes")
    bench.button("Save and close")
    bench.see("pick its book")
    assert b"start: [0.91, 1.82], end: [2.73, 1.82]" in path.read_bytes()


def test_a_tab_cannot_write_into_the_case_that_another_tab_has_opened(example, serve):
    server, other = serve(example()), example(name="other.yaml", source="example-retrofit.yaml")
    stale = server.call("case")
    server.call("close", {"revision": stale["revision"]})
    server.call("open", {"file": other.name})
    for name in ("edit", "save", "close"):
        assert (
            server.request(f"/api/{name}", {**stale["work"], "revision": stale["revision"]})[0].status == 409
        )


def test_work_is_restored_even_if_the_file_changed_meanwhile(example, serve):
    path = example()
    first = serve(path)
    edit(first, Z="1")
    first.stop()
    path.write_text(theirs := "book: aomori-timber-2015\n")
    second = serve(path)
    case = second.call("case")
    assert (case["work"]["draft"]["Z"], len(case["work"]["draft"]["walls"])) == ("1", 37)
    assert "Another program" in second.call("save", {"revision": case["revision"]})["error"]
    assert path.read_text() == theirs


def test_work_is_kept_safe_again_after_a_second_server_has_saved(example, serve):
    path = example()
    first, second = serve(path), serve(path)
    edit(first, Z="1")
    second.call("save", edit(second, name="theirs"))
    edit(first, Z="0.8")
    first.stop()
    assert serve(path).call("case")["work"]["draft"]["Z"] == "0.8"


@pytest.mark.parametrize("call", ["save", "reload"])
def test_a_second_server_leaves_the_first_ones_unsaved_work(example, serve, call):
    path = example()
    first, second = serve(path), serve(path)
    edit(first, Z="1")
    assert second.call(call, {"revision": second.call("case")["revision"]}) == {}
    first.stop()
    assert serve(path).call("case")["work"]["draft"]["Z"] == "1"


def test_reading_the_file_again_gives_up_the_unsaved_work(example, serve):
    path = example()
    server = serve(path)
    opened = server.call("case")["work"]
    server.call("reload", edit(server, Z="1"))
    assert server.call("case")["work"] == opened
    assert [file.name for file in path.parent.iterdir()] == [path.name]


def test_a_second_tab_cannot_undo_the_first_ones_work(example, serve):
    server = serve(example())
    stale = server.call("case")
    edit(server, Z="1")
    response, _ = server.request("/api/edit", {**stale["work"], "revision": stale["revision"]})
    assert (response.status, server.call("case")["work"]["draft"]["Z"]) == (409, "1")


def test_a_second_tab_gets_no_report_of_work_that_it_does_not_show(example, serve):
    server = serve(example())
    stale = {"revision": server.call("case")["revision"], "summary": True, "suffix": ".html"}
    assert server.request("/api/report", stale)[0].status == 200
    edit(server, Z="1")
    assert [server.request(f"/api/{name}", stale)[0].status for name in ("preview", "report")] == [409, 409]


def test_a_second_tab_gets_no_report_of_a_comparison_that_it_does_not_show(example, visit):
    example(name="earlier.yaml")
    bench = visit(example())
    stale = {"revision": bench.server.call("case")["revision"], "summary": True, "file": ""}
    bench.button("Compare with a case before…")
    bench.see("Pick a case of the same book")
    bench.button("Compare")
    bench.see("Before: earlier.yaml")
    statuses = [bench.server.request(f"/api/{name}", stale)[0].status for name in ("preview", "before")]
    assert statuses == [409, 409]
    add_wall(bench)
    assert len(bench.rows("walls")) == 38


def test_a_workbook_with_formulas_is_saved_as_a_copy(run, serve, tmp_path):
    soffice = shutil.which("soffice") or pytest.skip("LibreOffice is not installed")
    run("new", "quarter-method-2000", typed := tmp_path / "typed.xlsx")
    workbook = load_workbook(typed)
    workbook["Walls"]["B2"] = "=0.91*3-2.73"
    workbook.save(typed)
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    subprocess.run(
        [soffice, profile, "--convert-to", "xlsx", "--outdir", tmp_path / "case", typed], check=True
    )
    path = tmp_path / "case" / "typed.xlsx"
    before, server = path.read_bytes(), serve(path)
    revision = edit(server, name="copied")
    assert "formulas" in server.call("save", revision)["error"]
    assert "exists already" in server.call("save-copy", revision | {"file": "typed.xlsx"})["error"]
    server.call("save-copy", revision | {"file": "copy.xlsx"})
    assert server.call("save", edit(server, name="saved again")) == {}
    assert path.read_bytes() == before
    assert run("eval", path.with_name("copy.xlsx")).stdout.startswith("saved again")


def test_a_hidden_row_withholds_the_verdict_as_in_eval(run, serve, tmp_path):
    run("new", "quarter-method-2000", path := tmp_path / "a.xlsx")
    workbook = load_workbook(path)
    workbook["Walls"].row_dimensions[2].hidden = True
    workbook.save(path)
    outcome = serve(path).call("case")["outcome"]
    assert outcome["blocks"] == []
    assert "hidden row" in outcome["problems"][0]["text"]
