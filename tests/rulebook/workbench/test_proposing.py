import json
import shutil
import time
from pathlib import Path

from tests.rulebook.workbench.driving import results

HOUSE = Path(__file__).parents[2] / "acceptance" / "retrofit" / "house-3.yaml"


def test_a_plan_is_proposed_drawn_revised_and_saved_as_a_new_case(visit, run, tmp_path):
    case = Path(shutil.copyfile(HOUSE, tmp_path / "house.yaml"))
    bench = visit("house.yaml")
    rows, drawn = bench.page.locator(".proposal .measure"), bench.page.locator(".proposals circle")
    bench.button("Propose a plan")
    bench.see("Proved cheapest for the target of 1.00: 554,800 yen")  # the known optimum
    bench.settle()
    assert drawn.count() == rows.filter(has_text="Storey 1").count() > 0

    rejected, locked = (rows.nth(index).locator("span").nth(1).inner_text() for index in (0, 1))
    rows.nth(0).get_by_role("button", name="Reject").click()
    rows.nth(1).get_by_role("button", name="Lock").click()
    bench.button("Ask again")
    bench.page.locator(".proposal .verdict").wait_for()
    bench.page.locator(".measure.absent").wait_for()
    in_plan = bench.page.locator(".measure:not(.absent) > :nth-child(2)").all_inner_texts()
    assert locked in in_plan and rejected not in in_plan

    bench.page.locator(".proposal .verdict").wait_for()
    bench.button("Save as a new case…")
    bench.button("Save and open")
    bench.see("Before: house.yaml")
    assert results(run, tmp_path / "house-plan.yaml")["score"] >= 1
    assert case.read_bytes() == HOUSE.read_bytes()


def test_an_edit_takes_the_plan_off_the_drawing(visit, tmp_path):
    shutil.copyfile(HOUSE, tmp_path / "house.yaml")
    bench = visit("house.yaml")
    bench.field("Target").fill("high")
    bench.button("Propose a plan")
    bench.see("Target `high`")
    bench.button("Close")
    bench.field("Target").fill("")
    bench.field("Budget").fill("200000")
    bench.button("Propose a plan")
    bench.see("best within the budget")
    bench.click((3.6, 0))
    bench.keys("Delete")
    bench.see("The case has changed")
    assert bench.page.locator(".proposals circle").count() == 0


def wanted(server, target):
    revision = server.call("case")["revision"]
    return {"revision": revision, "target": target, "budget": "", "locked": [], "rejected": []}


def propose(server, target):
    """Gives the revision that a tab holds once its search has ended."""
    server.call("propose", wanted(server, target))
    while "proposal" not in server.call("proposal", {"stop": False}):
        time.sleep(0.05)
    return {"revision": server.call("case")["revision"]}


def test_a_plan_replaces_no_file(serve, tmp_path):
    case = Path(shutil.copyfile(HOUSE, tmp_path / "house.yaml"))
    server = serve("house.yaml")
    assert server.request("/api/propose", wanted(server, "0.7") | {"locked": [1]})[0].status == 400
    revision = propose(server, "0.7")
    response, body = server.request("/api/save-plan", revision | {"file": "house.yaml", "plan": 0})
    assert (response.status, "exists" in json.loads(body)["error"]) == (422, True)
    assert server.request("/api/save-plan", revision | {"file": "plan.yaml", "plan": 9})[0].status == 400
    assert case.read_bytes() == HOUSE.read_bytes()


def test_a_tab_cannot_save_the_plan_that_another_tab_asked_for(serve, tmp_path):
    shutil.copyfile(HOUSE, tmp_path / "house.yaml")
    server = serve("house.yaml")
    stale = propose(server, "1.0")
    propose(server, "0.7")
    assert server.request("/api/save-plan", stale | {"file": "plan.yaml", "plan": 0})[0].status == 409
    assert not (tmp_path / "plan.yaml").exists()
