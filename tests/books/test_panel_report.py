"""The ribbed panel book's report and retrofit summary, read back as text."""

import html
import re
from importlib.resources import files
from pathlib import Path

import pytest

BOOK = files("rulebook") / "books" / "ribbed-panel"
WORKED = Path(__file__).with_name("panel_worked.yaml")


@pytest.fixture
def report(run, tmp_path):
    def text_of(*words):
        assert run("report", *words, "-o", tmp_path / "report.html").exit_code == 0
        markup = (tmp_path / "report.html").read_text(encoding="utf-8")
        return " ".join(html.unescape(re.sub("<[^>]+>", " ", markup)).split())

    return text_of


def test_report_shows_the_worked_figures_and_what_was_not_counted(report):
    text = report(WORKED)
    assert text.index("Storey 1, X (① Wall quantity, ratio 1.01)") < text.index("Eccentricity")
    assert "1 X 422.7 20.16 20.97 20.62 1.01 Pass" in text
    assert "1 −Y 9.64 4.87 0.00 14.51 14.81 0.97 Fail" in text
    assert "Storey 2, Y W90 Upper storey φ16 90.0 3" in text
    assert "Not counted: W45" in text
    assert "s v 2 −X L φ13 Not counted: no bearing panel under the support" in text


def test_approved_house_has_no_calculation(report):
    text = report(BOOK / "cases" / "approved.yaml")
    assert "Deemed safe" in text
    assert "Eccentricity" not in text


def test_comparison_lists_new_and_changed_panels(report):
    text = report(BOOK / "example-retrofit.yaml", "--before", BOOK / "example.yaml")
    assert "1X4 1 W90 D19 (8.1, 0) (9, 0) Type or anchor changed" in text
    assert "1X12 1 W90 D19 (3.6, 0) (4.5, 0) New panel" in text
    assert "Before 36 25 7 After 38 26 9" in text
