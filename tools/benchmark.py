"""Measures each speed target as a ratio within one run: python -m tools.benchmark [NAME ...]

Needs the `benchmark` extra, and an otherwise idle machine. The two sides of a ratio are timed in
turn, and the median of the ratios is reported. It prints the table of docs/speed.md.
"""

import os
import platform
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from pathlib import Path
from statistics import median

import psutil

import rulebook
from rulebook.storage.shelf import SHELF
from tools.benchmark_improve import improve
from tools.benchmark_rule import CALLS, call, columns, rows, zen_calls
from tools.houses import house
from tools.timing import TIMBER, Figure, cli, compare, python, seconds

EXAMPLE = SHELF / TIMBER / "example.yaml"
# pint imports these if it can, which would flatter us.
_BARE_PINT = """
import sys
sys.modules.update(dict.fromkeys(["numpy", "scipy", "dask"]))
import pint
pint.UnitRegistry()
"""


def peak_megabytes(*words: object) -> float:
    """The largest sampled total over the command and its workers."""
    process = psutil.Popen([sys.executable, "-m", "rulebook", *map(str, words)], stdout=subprocess.DEVNULL)
    peak = 0
    while process.poll() is None:
        with suppress(psutil.Error):
            peak = max(peak, sum(member.memory_info().rss for member in (process, *process.children())))
        time.sleep(0.002)
    return peak / 1e6


def folder_of_houses(folder: Path, count: int) -> Path:
    target = folder / f"{count}-houses"
    if not target.exists():
        target.mkdir()
        for seed in range(count):
            (target / f"{seed:05}.yaml").write_text(house(100, seed), encoding="utf-8")
    return target


def loop(folder: Path) -> Iterator[Figure]:
    ratio, a, b = compare(
        partial(rulebook.evaluate, EXAMPLE), partial(rulebook.load(TIMBER).evaluate, EXAMPLE), 101
    )
    yield Figure(
        "`rulebook.evaluate` in a loop, over `Book.evaluate`", ratio, 1.2, f"{a * 1e3:.1f} / {b * 1e3:.1f} ms"
    )


def start(folder: Path) -> Iterator[Figure]:
    ratio, a, b = compare(cli("eval", EXAMPLE), python("-c", _BARE_PINT), 15)
    yield Figure(
        "`eval` of the example, over starting pint", ratio, 0.45, f"{a * 1e3:.0f} / {b * 1e3:.0f} ms"
    )
    yield Figure("Memory of that `eval`, in MB", peak_megabytes("eval", EXAMPLE), 100, "")


def report(folder: Path) -> Iterator[Figure]:
    ratio, a, b = compare(
        cli("report", EXAMPLE, "-o", folder / "report.pdf", "--lang", "ja"), cli("eval", EXAMPLE), 5
    )
    yield Figure("The example's PDF, over its `eval`", ratio, 10, f"{a:.2f} / {b:.2f} s")


def test(folder: Path) -> Iterator[Figure]:
    ratio, a, b = compare(cli("test"), cli("eval", EXAMPLE), 3)
    yield Figure("`test` of all books, over one `eval`", ratio, 60, f"{a:.1f} / {b:.2f} s")


def walls(folder: Path) -> Iterator[Figure]:
    book = rulebook.load(TIMBER)
    for count in (500, 5000):
        (folder / f"{count}.yaml").write_text(house(count), encoding="utf-8")
    ratio, a, b = compare(
        partial(book.evaluate, folder / "5000.yaml"), partial(book.evaluate, folder / "500.yaml"), 7
    )
    yield Figure("5,000 walls over 500, without start-up", ratio, 12, f"{a:.2f} / {b:.3f} s")


def buildings(folder: Path) -> Iterator[Figure]:
    many, few = (("eval", folder_of_houses(folder, count), "--format", "csv") for count in (3000, 300))
    ratio, a, b = compare(cli(*many), cli(*few), 1)
    yield Figure("3,000 buildings over 300, time", ratio, 11, f"{a:.1f} / {b:.1f} s")
    a, b = peak_megabytes(*many), peak_megabytes(*few)
    yield Figure("3,000 buildings over 300, memory", a / b, 1.2, f"{a:.0f} / {b:.0f} MB")


def cores(folder: Path) -> Iterator[Figure]:
    command = ("eval", folder_of_houses(folder, 1000), "--format", "csv", "--jobs")
    ratio, a, b = compare(cli(*command, 1), cli(*command, 2), 5)
    yield Figure("1,000 buildings, one core, over two", ratio, 1.7, f"{a:.1f} / {b:.1f} s", is_floor=True)


def batch(folder: Path) -> Iterator[Figure]:
    """The start-up of the command is spread over the houses, not taken out."""
    theirs, count = zen_calls(), 300
    ratio, a, _ = compare(
        cli("eval", folder_of_houses(folder, count), "--format", "csv", "--jobs", 1),
        lambda: [theirs() for _ in range(50)],
        5,
    )
    yield Figure(
        "A 100-wall house in a batch, in zen-engine calls",
        ratio * 50 * CALLS / count,
        500,
        f"{a / count * 1e3:.1f} ms",
    )


def workbench(folder: Path) -> Iterator[Figure]:
    """In Chromium, from a key that retypes a wall until the page shows the new figures."""
    from tools.workbench_timing import retyping

    for count, target in ((100, 0.2), (1000, 1.0)):
        (case := folder / f"drawn-{count}.yaml").write_text(house(count), encoding="utf-8")
        with retyping(case) as edit:
            pairs = [(edit(), seconds(cli("eval", case))) for _ in range(26)][1:]
        ours, theirs = (median(side) for side in zip(*pairs, strict=True))
        yield Figure(
            f"Edit to new score, {count:,} walls, over one `eval`",
            median(a / b for a, b in pairs),
            target,
            f"{ours * 1e3:.0f} / {theirs * 1e3:.0f} ms",
        )


MEASURES = {
    measure.__name__: measure
    for measure in (
        call,
        columns,
        rows,
        loop,
        start,
        batch,
        report,
        test,
        walls,
        buildings,
        cores,
        workbench,
        improve,
    )
}


def table_row(name: str, figure: Figure) -> str:
    """As in docs/speed.md."""
    what, value, target, times, is_floor = figure
    is_met = value >= target if is_floor else value <= target
    result = f"{value:,.0f}" if value >= 100 else f"{value:.3g}"
    goal = f"{'≥' if is_floor else '≤'} {target:g}{'' if is_met else ', missed'}"
    return f"| `{name}` | {what} | {result} | {goal} | {times} |"


def main(names: list[str]) -> None:
    if not set(names) <= set(MEASURES):
        raise SystemExit(f"{__doc__}\nNames: {' '.join(MEASURES)}")
    load = f"load {psutil.getloadavg()[0]:.1f}"
    print(f"Python {platform.python_version()}, {platform.system()}, {os.cpu_count()} cores, {load}\n")
    print("| Name | Measure | Result | Target | Times |\n|---|---|--:|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # an installed copy has bytecode, as pint has
        os.environ["RULEBOOK_CACHE"] = str(Path(folder, "cache"))
        for name in names or MEASURES:
            for figure in MEASURES[name](Path(folder)):
                print(table_row(name, figure), flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
