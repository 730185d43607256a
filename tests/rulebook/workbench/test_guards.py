"""Each request here goes to a server that the test has started, and names files that the test has made."""

import re
import socket

import pytest
from PIL import Image

from rulebook.storage.shelf import SHELF
from rulebook.workbench.calls import Workbench
from rulebook.workbench.guard import REQUEST_BYTES
from tools.workbench_server import Served

CASE = (SHELF / "aomori-timber-2015" / "example.yaml").read_text(encoding="utf-8")


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """The case's folder. Its parent holds a picture and a book."""
    folder = tmp_path_factory.mktemp("guards") / "case"
    folder.mkdir()
    (folder / "house.yaml").write_text(CASE, encoding="utf-8")
    (folder.parent / "other.yaml").write_text(CASE, encoding="utf-8")
    (folder.parent / "case-next-door").mkdir()
    for name in ("private.png", "case-next-door/private.png", "case/own.png"):
        Image.new("RGB", (8, 8)).save(folder.parent / name)
    return folder


@pytest.fixture(scope="module")
def server(folder):
    server = Served(folder, "house.yaml")
    yield server
    assert server.stop() == ""


def status(server, path, body=None, **headers):
    return server.request(path, body, {name.replace("_", "-"): x for name, x in headers.items()})[0].status


def test_the_first_line_is_a_loopback_address_with_a_fresh_token(server, serve):
    assert re.fullmatch(r"http://127\.0\.0\.1:\d+/#token=[\w-]{43}", server.url)
    assert serve().token != server.token
    assert status(server, "/api/case") == 200


@pytest.mark.parametrize(
    "call", [*Workbench(None, "en").calls, "GET /api/unknown", "GET /preview/x", "POST /"]
)
def test_every_call_needs_the_token(server, call):
    method, path = call.split()
    for wrong in ("", "Bearer wrong", server.token, f"Bearer {server.token[:-1]}"):
        assert status(server, path, {} if method == "POST" else None, Authorization=wrong) == 401


@pytest.mark.parametrize("path", ["/", "/api/case"])
def test_host_and_origin_must_be_exact(server, path):
    port = server.host.partition(":")[2]
    for host in (f"localhost:{port}", "127.0.0.1", f"{server.host}.example", f"{server.host}/main.js?"):
        assert status(server, path, Host=host) == 403
    for origin in ("null", "http://127.0.0.1", f"https://{server.host}", f"http://{server.host}.example"):
        assert status(server, path, Origin=origin) == 403
    assert status(server, path, Origin=f"http://{server.host}") == 200


def test_the_page_has_a_strict_policy_its_own_types_and_no_secret(server):
    for path, kind in (("/", "text/html"), ("/main.js", "text/javascript"), ("/base.css", "text/css")):
        response, body = server.request(path, headers={"Authorization": ""})
        policy = response.headers["content-security-policy"]
        assert response.headers.get_content_type() == kind
        assert policy.startswith("default-src 'none'") and "unsafe" not in policy
        assert server.token.encode() not in body and "set-cookie" not in response.headers
    assert {status(server, path) for path in ("/../calls.py", "/%2e%2e/calls.py", "/house.yaml")} == {404}


def test_the_preview_is_sandboxed_and_only_the_latest_is_served(server):
    asked = {"revision": server.call("case")["revision"], "summary": True}
    earlier, latest = (server.call("preview", asked)["path"] for _ in range(2))
    response, _ = server.request(latest, headers={"Authorization": ""})
    assert response.headers["content-security-policy"].startswith("sandbox; default-src 'none'")
    assert status(server, earlier, Authorization="") == 401


def test_requests_are_limited_and_checked(server):
    assert status(server, "/api/edit", b"", Content_Length=str(REQUEST_BYTES + 1)) == 413
    assert status(server, "/api/edit", b"", Transfer_Encoding="chunked") == 411
    case = server.call("case")
    walls = case["work"]["draft"]["walls"]
    for draft in (
        {"walls": walls[::-1]},
        {"walls": [{"#": 99}]},
        {"Z": 1},
        {"Z": {"!": 1}},
        {"name": "\ud800"},
    ):
        assert (
            status(server, "/api/edit", {"draft": draft, "drawing": {}, "revision": case["revision"]}) == 400
        )
    for body in (b"{", b"[]", b"[" * 100_000, b"{}"):
        assert status(server, "/api/edit", body) == 400


def test_no_file_outside_the_folder_is_read(server, folder):
    def picture(file):
        return server.request("/api/picture", {"file": file, "page": 1, "small": True})

    outside = ["../private.png", "..\\private.png", "..￥private.png", "../case-next-door/private.png"]
    outside.append(str(folder.parent / "private.png"))
    try:
        (folder / "link.png").symlink_to(folder.parent / "private.png")
        outside.append("link.png")
    except OSError:  # Windows allows links to administrators only
        pass
    assert picture("own.png")[0].status == 200
    for file in outside:
        assert b"outside the case's folder" in picture(file)[1]

    def compare_with(file):
        return server.call("before", {"revision": server.call("case")["revision"], "file": file})

    assert "cannot be a file name" in compare_with("../other.yaml")["error"]
    (folder / "leads-out.yaml").write_text("book: ../own.rules\n")
    assert "outside the case's folder" in compare_with("leads-out.yaml")["error"]


def test_a_report_takes_no_photograph_from_outside_and_the_book_cannot_be_changed(server):
    case = server.call("case")
    draft = case["work"]["draft"] | {"photos": [{"#": -1, "file": "../private.png"}], "book": "../own.rules"}
    revision = server.call("edit", {"draft": draft, "drawing": {}, "revision": case["revision"]})["revision"]
    assert (
        "outside the case's folder"
        in server.call("preview", {"revision": revision, "summary": False})["error"]
    )
    assert server.call("case")["work"]["draft"]["book"] == "aomori-timber-2015"
    server.call("edit", {**case["work"], "revision": revision})


def test_no_file_outside_the_folder_is_written_and_none_is_replaced(server, folder):
    before = sorted(folder.parent.iterdir())
    revision = server.call("case")["revision"]
    assert "error" in server.call("save-copy", {"revision": revision, "file": "../copy.yaml"})
    assert "error" in server.call("upload?name=own.rules", b"book own")
    names = [server.call("upload?name=../../a.png", content)["file"] for content in (b"1", b"2", b"1")]
    assert names == ["house-files/_._.._a.png", "house-files/_._.._a-2.png", "house-files/_._.._a.png"]
    assert sorted(folder.parent.iterdir()) == before


def test_a_missing_file_and_a_busy_port_are_plain_errors(run, folder):
    assert "No such file" in run("open", folder / "absent.yaml").stderr
    with socket.create_server(("127.0.0.1", 0)) as own:
        result = run("open", folder / "house.yaml", "--port", own.getsockname()[1], "--no-browser")
    assert (result.exit_code, "cannot be used" in result.stderr) == (2, True)
