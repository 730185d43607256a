import json
import os
import signal
import subprocess
import sys
import time
import zipfile
from functools import partial

import psutil
import pytest

from rulebook.batch import runner
from rulebook.batch.assessing import Assess

BOOK = """
    book doubling
      results twice
      verdict large
    input x: m
    rule twice -> m
      cite "§1"
      = 2 * x
    rule large -> boolean
      cite "§2"
      = twice > 10 m
"""


@pytest.fixture
def stock(write, tmp_path):
    """A folder of cases numbered from 0, whose result is twice their number."""

    def make(count):
        write("doubling.rules", BOOK)
        for number in range(count):
            write(f"houses/{number:04}.yaml", f"book: ../doubling.rules\nx: {number}\n")
        return tmp_path / "houses"

    return make


def values(text):
    return [
        row["results"]["twice"] if "results" in row else row["error"]["code"]
        for row in map(json.loads, text.splitlines())
    ]


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_bad_file_gets_its_row_and_the_rest_go_on(run, stock, write, jobs):
    folder = stock(40)
    write("houses/0000.yaml", "book: ../doubling.rules\nx: 1 kN\n")
    write("houses/0007.yaml", "[")
    write("houses/sub/last.yml", "book: ../../doubling.rules\nx: 50 cm\n")
    for ignored in ("~$open.xlsx", ".hidden.yaml", "notes.txt", "0001.json"):
        write(f"houses/{ignored}", "{}")
    result = run("eval", folder, "--format", "json", "--jobs", jobs)
    assert values(result.stdout) == ["wrong-dimension", *range(2, 14, 2), "syntax", *range(16, 80, 2), 1]
    assert result.exit_code == 2
    assert len(run("eval", folder).stdout.splitlines()) == 41
    header, first, second, *_ = run("eval", folder, "--format", "csv").stdout.lstrip("\ufeff").splitlines()
    assert header == "case,name,book,twice (m),large,warning_count,warnings,overrides,error,book_path"
    assert "Expected a length" in first
    assert ",doubling,2.0,False,1,The book `../doubling.rules` is outside" in second


def test_an_empty_folder_is_an_error(run, tmp_path):
    assert run("eval", tmp_path).exit_code == 2


def test_an_interrupted_run_leaves_the_old_output_and_resumes(run, stock, write, tmp_path, monkeypatch):
    folder, output = stock(10), write("out.jsonl", "earlier results")
    finish, done = runner.finish, []

    def interrupted(job, library, file):
        done.append(file)
        if len(done) == 7:
            raise KeyboardInterrupt
        return finish(job, library, file)

    monkeypatch.setattr(runner, "finish", interrupted)
    assert run("eval", folder, "-o", output).exit_code == 130
    assert output.read_text() == "earlier results"
    with (tmp_path / "out.jsonl.resume").open("ab") as journal:
        journal.write(b'0000 ["half a li')
    write("houses/0002.yaml", "book: ../doubling.rules\nx: 100\n")
    assert run("eval", folder, "-o", output).exit_code == 0
    assert values(output.read_text()) == [0, 2, 200, *range(6, 20, 2)]
    assert [file[-6] for file in done[7:]] == ["2", "6", "7", "8", "9"]
    assert sorted(file.name for file in tmp_path.iterdir()) == ["doubling.rules", "houses", "out.jsonl"]


def test_rows_are_not_resumed_after_the_book_changed(run, stock, write, tmp_path, monkeypatch):
    folder, output = stock(3), tmp_path / "out.jsonl"
    with monkeypatch.context() as patch:
        patch.setattr("rulebook.cli.output.replacing", lambda path: (_ for _ in ()).throw(KeyboardInterrupt))
        assert run("eval", folder, "-o", output).exit_code == 130
    write("doubling.rules", BOOK.replace("2 * x", "3 * x"))
    run("eval", folder, "-o", output)
    assert values(output.read_text()) == [0, 3, 6]


def test_rows_are_not_resumed_after_the_program_changed(run, stock, tmp_path, monkeypatch):
    folder, output = stock(3), tmp_path / "out.jsonl"
    with monkeypatch.context() as patch:
        patch.setattr("rulebook.batch.journal.FINGERPRINT", "older code")
        patch.setattr("rulebook.cli.output.replacing", lambda path: (_ for _ in ()).throw(KeyboardInterrupt))
        assert "to resume" in run("eval", folder, "-o", output).stderr
    assert "Resumed" not in run("eval", folder, "-o", output).stderr


def wait_for(find):
    deadline = time.monotonic() + 120
    while not (found := find()):
        assert time.monotonic() < deadline
        time.sleep(0.005)
    return found


def started(*words, **options):
    command = [sys.executable, "-m", "rulebook", *map(str, words)]
    return psutil.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, **options)


def test_a_killed_worker_costs_nothing_and_no_port_is_open(stock):
    # The output is more than a pipe holds, so the run cannot end before it is read.
    process = started("eval", stock(1500), "--format", "json", "--jobs", 2)
    start = b"".join(process.stdout.raw.readline() for _ in range(3))
    family = [process, *process.children(recursive=True)]
    assert [member.net_connections("inet") for member in family] == [[]] * len(family)
    family[-1].kill()
    output, _ = process.communicate()
    assert (process.returncode, values((start + output).decode())) == (0, list(range(0, 3000, 2)))


@pytest.mark.skipif(sys.platform == "win32", reason="needs process groups")
@pytest.mark.parametrize("how", ["interrupt", "kill"])
def test_a_stopped_run_leaves_no_output_and_no_workers(run, stock, write, tmp_path, how):
    folder, output, journal = stock(60), tmp_path / "out.csv", tmp_path / "out.csv.resume"
    os.mkfifo(folder / "0050-wait.yaml")  # reading it blocks, so the run cannot finish
    # A shell's background job ignores Ctrl+C, and its children would too.
    heed = partial(signal.signal, signal.SIGINT, signal.SIG_DFL)
    process = started("eval", folder, "-o", output, "--jobs", 2, start_new_session=True, preexec_fn=heed)
    wait_for(lambda: journal.exists() and journal.read_bytes().count(b"\n") > 20)
    workers = process.children()
    os.killpg(process.pid, signal.SIGINT) if how == "interrupt" else process.kill()
    _, errors = process.communicate(timeout=60)
    assert b"Traceback" not in errors
    wait_for(lambda: not any(w.is_running() and w.status() != psutil.STATUS_ZOMBIE for w in workers))
    assert sorted(file.name for file in tmp_path.iterdir()) == ["doubling.rules", "houses", "out.csv.resume"]
    (folder / "0050-wait.yaml").unlink()
    assert "Resumed" in run("eval", folder, "-o", output).stderr
    assert len(output.read_text(encoding="utf-8-sig").splitlines()) == 61


def test_progress_shows_only_on_a_terminal(run, stock, monkeypatch):
    folder = stock(4)
    assert run("eval", folder).stderr == ""
    monkeypatch.setattr("rulebook.cli.output._is_terminal", lambda stream: True)
    assert "3 / 4 (75%)" in run("eval", folder).stderr


def test_a_fault_of_ours_on_one_file_spares_the_others(run, stock, monkeypatch):
    assess = Assess.run
    monkeypatch.setattr(
        Assess,
        "run",
        lambda job, data, path, find: 1 / 0 if "0001" in path.name else assess(job, data, path, find),
    )
    assert values(run("eval", stock(3), "--format", "json").stdout) == [0, "internal", 4]


@pytest.fixture
def cluster(tmp_path_factory):
    """A real scheduler and two workers on loopback. The workers start in an empty folder."""
    import distributed

    empty = tmp_path_factory.mktemp("workers")
    options = {"host": "127.0.0.1", "scheduler_port": 0, "dashboard_address": None, "n_workers": 0}
    with distributed.LocalCluster(**options, scheduler_kwargs={"dashboard_address": "127.0.0.1:0"}) as local:
        command = [
            sys.executable,
            "-m",
            "distributed.cli.dask_worker",
            local.scheduler_address,
            "--host",
            "127.0.0.1",
        ]
        command += ["--nthreads", "1", "--no-nanny", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
        workers = [subprocess.Popen(command, cwd=empty, stderr=subprocess.DEVNULL) for _ in range(2)]
        try:
            wait_for(lambda: len(local.scheduler.workers) == 2)
            yield local
        finally:
            for worker in workers:
                worker.kill()
                worker.wait()


def test_a_cluster_gives_the_same_rows_without_sharing_a_disk(
    run, stock, write, tmp_path, monkeypatch, cluster
):
    stock(80)
    write("tripling.rules", BOOK.replace("2 * x", "3 * x"))
    write("houses/0005.yaml", "book: ../tripling.rules\nx: 5\n")
    write("houses/0009.yaml", "book: ../doubling.rules\nx: no\n")
    monkeypatch.chdir(tmp_path)  # relative paths lead nowhere from the workers' folder
    finish, done_here = runner.finish, []
    for module in ("runner", "cluster"):
        monkeypatch.setattr(
            f"rulebook.batch.{module}.finish", lambda *a: done_here.append(a[2][-9:]) or finish(*a)
        )
    result = run("eval", "houses", "--format", "json", "--scheduler", cluster.scheduler_address)
    assert values(result.stdout) == [0, 2, 4, 6, 8, 15, 12, 14, 16, "not-a-number", *range(20, 160, 2)]
    assert (result.exit_code, done_here) == (2, ["0000.yaml", "0005.yaml"])
    words = ("diff", "doubling.rules", "tripling.rules", "--cases", "houses", "--format", "csv")
    assert run(*words, "--scheduler", cluster.scheduler_address).stdout == run(*words, "--jobs", 1).stdout


def test_a_worker_with_other_code_is_refused(run, stock, monkeypatch, cluster):
    monkeypatch.setattr("rulebook.batch.cluster.FINGERPRINT", "newer code")
    result = run("eval", stock(3), "--scheduler", cluster.scheduler_address)
    assert result.exit_code == 2
    assert "a worker runs other code" in result.stderr


def test_a_malformed_scheduler_address_is_a_clear_error(run, stock):
    result = run("eval", stock(2), "--scheduler", "nonsense://127.0.0.1:1")
    assert result.exit_code == 2
    assert "The cluster cannot be used" in result.stderr


def test_force_never_replaces_a_case_found_in_the_folder(run, tmp_path):
    for name in ("a.yaml", "b.xlsx"):
        run("new", "quarter-method-2000", tmp_path / name)
    case = (tmp_path / "b.xlsx").read_bytes()
    result = run("eval", tmp_path, "-o", tmp_path / "b.xlsx", "--force")
    assert "cannot replace an input" in result.stderr
    assert (tmp_path / "b.xlsx").read_bytes() == case


def test_results_left_in_the_folder_are_not_cases(run, tmp_path):
    run("new", "quarter-method-2000", tmp_path / "a.yaml")
    for name in ("out.xlsx", "out.json", "out.xlsx"):
        assert run("eval", tmp_path, "-o", tmp_path / name).exit_code == 0
    assert len(run("eval", tmp_path, "--format", "json").stdout.splitlines()) == 1


def test_a_workbook_with_damaged_properties_does_not_stop_the_folder(run, tmp_path):
    run("new", "quarter-method-2000", tmp_path / "a.yaml")
    with zipfile.ZipFile(tmp_path / "b.xlsx", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("docProps/core.xml", "x" * 100)
    content = bytearray((tmp_path / "b.xlsx").read_bytes())
    content[content.index(b"core.xml") + 8] = 0xFF  # no valid kind of compressed block
    (tmp_path / "b.xlsx").write_bytes(content)
    rows = map(json.loads, run("eval", tmp_path, "--format", "json").stdout.splitlines())
    assert ["error" in row for row in rows] == [False, True]


def test_a_worker_reads_a_windows_clients_paths_as_the_client_would(write, monkeypatch):
    from rulebook.batch import cluster
    from rulebook.batch.jobs import Library
    from rulebook.storage import shelf

    own, shipped = shelf.open_book(write("doubling.rules", BOOK)), shelf.open_book("quarter-method-2025")
    names = ["doubling.rules", "C:\\Jobs\\houses\\doubling.rules", "..\\doubling.rules"]
    books = {(name, "houses"): own for name in names} | {("quarter-method-2025", ""): shipped}
    cases = [("houses/a.yaml", f"book: {name}\nx: 2\n".encode()) for name in names]
    cases.append(("houses/b.yaml", (shelf.SHELF / "quarter-method-2025/example.yaml").read_bytes()))
    parcel = cluster._packed(Library(books))
    monkeypatch.setattr(shelf, "SHELF", write("elsewhere/quarter-method-2025/book.rules", "").parents[1])
    done = cluster._finish_all(Assess("json", "en"), parcel, cases, cluster.FINGERPRINT, "C:/jobs")
    *rows, last = [finished.row.content for finished in done]
    assert [(row["case"], row["name"], row["results"]["twice"]) for row in rows] == [
        ("houses\\a.yaml", "a", 4)
    ] * 3
    assert [len(row["warnings"]) for row in rows] == [0, 0, 1]
    assert ("book_path" in last, last["book"]) == (False, "quarter-method-2025")


def test_a_lost_scheduler_is_an_error_in_words(stock, cluster):
    # The output is more than a pipe holds, so the run cannot end before it is read.
    process = started("eval", stock(1500), "--format", "json", "--scheduler", cluster.scheduler_address)
    for _ in range(3):
        process.stdout.raw.readline()
    cluster.close()
    _, errors = process.communicate(timeout=100)
    assert (process.returncode, errors.decode()[:15]) == (2, "error[cluster]:")
    assert b"Traceback" not in errors
