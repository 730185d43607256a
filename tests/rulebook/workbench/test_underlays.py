import io
import json
import struct
import sys

import pytest
from PIL import Image

from dsl.base.diagnostics import InputError
from rulebook.workbench.cad_lines import cad_lines
from rulebook.workbench.pictures import page_count, picture

BLANK = "book: quarter-method-2000\n"


def test_a_pdf_page_is_fitted_by_two_points_and_its_place_is_kept(write, visit, tmp_path_factory, run):
    scan = tmp_path_factory.mktemp("scans") / "plan.pdf"
    Image.new("RGB", (400, 300), "white").save(
        scan, save_all=True, append_images=[Image.new("RGB", (400, 300))]
    )
    path = write("a.yaml", BLANK)
    bench = visit(path)
    bench.underlay(scan)
    bench.see("To set the scale")
    # The page lies 20 m wide at first. These points are 10 m apart there, rising 3 in 4.
    bench.click((2, 2))
    bench.click((10, 8))
    bench.page.get_by_label("True distance").fill("5000 mm")
    bench.button("Fit")
    bench.see("that is (0, 0)")
    bench.click((5, 0))
    bench.see("Start by picking")
    bench.save()
    placed = json.loads(path.with_name("a.yaml.drawing").read_text())["underlays"]["1"]
    assert (placed["file"], placed["pages"]) == ("a-files/plan.pdf", 2)
    assert placed["scale"] * 3600 == pytest.approx(10, rel=0.01)
    assert placed["angle"] == pytest.approx(0.6435, abs=0.01)
    assert placed["origin"] == pytest.approx([10 * 180, (8 - 15) * 180], abs=45)  # two clicks, each 3 px off
    assert path.read_text() == BLANK
    assert len(run("eval", path.parent, "--format", "json").stdout.splitlines()) == 1
    bench.reload()
    bench.page.locator(".underlay image").wait_for(state="attached")


def test_a_picture_whose_scale_was_never_set_says_so(write, visit, tmp_path):
    Image.new("RGB", (400, 300), "white").save(tmp_path / "scan.png")
    bench = visit(write("a.yaml", BLANK))
    bench.underlay(tmp_path / "scan.png")
    bench.see("To set the scale")
    bench.keys("Escape")
    bench.save()
    bench.reload()
    assert "Not to scale yet" in bench.text(".underlay-bar")
    bench.button("Scale and turn")
    bench.click((0.91, 0.91))
    bench.click((7.28, 0.91))
    bench.page.get_by_label("True distance").fill("3")
    bench.button("Fit")
    bench.see("that is (0, 0)")
    assert "Not to scale yet" not in bench.text(".underlay-bar")


def test_the_lines_of_a_dxf_are_snapped_to(write, visit, tmp_path):
    document = pytest.importorskip("ezdxf").new(units=4)
    document.modelspace().add_lwpolyline([(5000, 5000), (8333, 5000), (8333, 7777), (5000, 7777)], close=True)
    document.saveas(tmp_path / "plan.dxf")
    bench = visit(write("a.yaml", BLANK))
    bench.underlay(tmp_path / "plan.dxf")
    bench.see("that is (0, 0)")
    bench.click((0, 0))
    bench.keys("w")
    bench.drag((0.91, 2.777), (3.333, 2.777))
    assert bench.ends("walls") == ["0.91 2.777 3.333 2.777"]


def test_a_dxf_in_shift_jis_with_no_code_page(tmp_path):
    pytest.importorskip("ezdxf")
    tags = "0 SECTION 2 ENTITIES 0 LINE 8 通り芯 10 0 20 0 11 910 21 0 0 ENDSEC 0 EOF"
    (path := tmp_path / "a.dxf").write_bytes("\r\n".join([*tags.split(), ""]).encode("cp932"))
    assert cad_lines(path) == [(0, 0, 0.91, 0)]


def test_a_jww_takes_the_scale_of_each_layer_group(tmp_path):
    drawing = pytest.importorskip("ezjww").new()
    for group, scale in ((0, 100), (1, 50)):
        drawing.options["layer_groups"][group]["scale"] = scale
        drawing.select_layer(group, 0)
        drawing.modelspace().add_line((0, 0), (18.2, 0))
    drawing.saveas(tmp_path / "a.jww")
    assert cad_lines(tmp_path / "a.jww") == [(0, 0, 1.82, 0), (0, 0, 0.91, 0)]


@pytest.mark.parametrize("name", ["a.pdf", "a.png", "a.dxf", "a.jww"])
def test_a_damaged_drawing_is_a_plain_error(write, name):
    path = write(name, "not a drawing")
    with pytest.raises(InputError, match="cannot be read"):
        cad_lines(path) if name in ("a.dxf", "a.jww") else picture(path, page_count(path), 100)


def test_without_the_extra_the_error_says_what_to_install(write, monkeypatch):
    monkeypatch.setitem(sys.modules, "ezjww", None)
    with pytest.raises(InputError, match=r"\[cad\] extra"):
        cad_lines(write("a.jww", ""))


def test_a_rotated_jpeg_with_an_odd_tag_is_an_upright_underlay(tmp_path):
    # Orientation 6, and a resolution given as text where a fraction belongs.
    tags = struct.pack("<HHIHH", 0x0112, 3, 1, 6, 0) + struct.pack("<HHI4s", 0x011A, 2, 3, b"72")
    exif = b"Exif\0\0II*\0" + struct.pack("<IH", 8, 2) + tags + bytes(4)
    Image.new("RGB", (40, 20)).save(tmp_path / "a.jpg", exif=exif)
    assert Image.open(io.BytesIO(picture(tmp_path / "a.jpg", 1, 100))).size == (20, 40)
