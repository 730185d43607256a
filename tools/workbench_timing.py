"""Times an edit in the workbench as its user sees it, for the benchmark."""

import shutil
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import cycle
from pathlib import Path

from playwright.sync_api import sync_playwright

from tools.workbench_server import Served

# Ends when the chart of scores reads differently, and the page has been laid out.
_TIMED_KEY = """key => new Promise(done => {
  const scores = () => document.querySelector('.chart').textContent;
  const [old, start] = [scores(), performance.now()];
  const watcher = new MutationObserver(() => {
    if (scores() === old) return;
    watcher.disconnect();
    document.body.getBoundingClientRect();
    done((performance.now() - start) / 1000);
  });
  watcher.observe(document.querySelector('.results'), {childList: true, characterData: true, subtree: true});
  document.body.dispatchEvent(new KeyboardEvent('keydown', {key, bubbles: true}));
})"""


@contextmanager
def retyping(case: Path) -> Iterator[Callable[[], float]]:
    """Gives a function that changes the type of some walls, and returns the seconds until the new result."""
    server, keys = Served(case.parent, case.name), cycle("23")
    try:
        with sync_playwright() as playwright:
            page = playwright.chromium.launch(executable_path=shutil.which("chromium")).new_page()
            page.goto(server.url)
            page.locator(".properties .menu > button").nth(1).click()
            page.locator("h3.chosen").wait_for()
            yield lambda: float(page.evaluate(_TIMED_KEY, next(keys)))
    finally:
        server.stop()
