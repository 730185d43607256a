"""The plan and the results are changed in place. They must end up as a newly loaded page has them."""

import re


def drawn(bench):
    bench.settle()
    parts = ".results, .legend, .canvas > :is(.others, .halos, .items, .marks)"
    markup = bench.page.locator(parts).evaluate_all(
        """parts => {
          const shown = node => node.data ??
            [node.nodeName, [...node.attributes].map(x => `${x.name}=${x.value}`).sort(),
             ...[...node.childNodes].map(shown)];
          return parts.map(part => JSON.stringify(shown(part)));
        }"""
    )
    return [re.sub(r'"data-does=\d+"', "", part) for part in markup]


def test_an_edited_page_equals_one_that_is_loaded_afresh(example, visit):
    bench = visit(example())
    first = drawn(bench)
    bench.keys("w")
    bench.drag((0.91, 1.365), (1.365, 1.365))  # too short to count: a warning and a mark
    bench.drag((0.91, -0.455), (2.73, -0.455))  # outside the house: no verdict
    assert "No verdict yet" in bench.text(".results")
    bench.keys("Control+z", "v")
    bench.click((5.46, 3.64))
    bench.keys("Delete")
    edited = drawn(bench)
    assert edited != first
    bench.save()  # or a notice of restored work would make the canvas smaller
    assert edited == drawn(visit(server=bench.server))


def test_a_problem_that_takes_anothers_place_leads_to_its_own_item(write, visit):
    case = """\
        book: quarter-method-2000
        roof: light
        storeys: [{storey: 1, outline: [[0, 0], [4, 0], [4, 4], [0, 4]]}]
        walls:
          - {storey: 1, start: [5, 0], end: [6, 0], multiplier: 1, name: east}
          - {storey: 1, start: [-2, 0], end: [-1, 0], multiplier: 1, name: west}
        """
    bench = visit(write("a.yaml", case))
    for name in ("east", "west"):
        bench.page.locator(".results .problem").first.click()
        assert bench.text("h3.chosen") == f"Wall {name}"
        bench.button("Delete")
        bench.settle()
