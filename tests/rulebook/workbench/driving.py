"""Works the page as a person would, and counts their drags, clicks and keys."""

import json
import re
from contextlib import contextmanager

_PATIENCE_MILLISECONDS = 60_000

_PIXELS = """async point => {
  await new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)));
  const [x, y] = (await import('/plan/camera.js')).toPixels(point);
  const box = document.querySelector('.canvas').getBoundingClientRect();
  return [x + box.left, y + box.top];
}"""

_HOLD = """([name, fails]) => {
  const {fetch} = window;
  window.held = {answered: Promise.withResolvers(), released: Promise.withResolvers()};
  window.fetch = async (address, options) => {
    if (!address.startsWith(`/api/${name}?`)) return fetch(address, options);
    window.fetch = fetch;
    const response = fails ? new Response('', {status: 500}) : await fetch(address, options);
    window.held.answered.resolve();
    await window.held.released.promise;
    return response;
  };
}"""


class Bench:
    def __init__(self, page, server):
        self.page, self.server, self.actions, self.errors = page, server, 0, []
        page.set_default_timeout(_PATIENCE_MILLISECONDS)
        page.on("pageerror", lambda error: self.errors.append(str(error)))
        page.on("console", lambda line: "Content Security" in line.text and self.errors.append(line.text))
        page.goto(server.url)
        self._wait_until_loaded()

    def _wait_until_loaded(self):
        self.page.locator("main, .sheet-of-paper").wait_for()

    def reload(self):
        self.page.reload()
        self._wait_until_loaded()

    def _awaited(self, function, argument=None):
        """Playwright waits for a promise without limit, and the calls of a halted page never end."""
        return self.page.evaluate(
            f"""argument => new Promise((done, fail) => {{
              const dialog = () => document.querySelector('dialog[open]')?.innerText ?? 'none';
              setTimeout(() => fail(new Error(`Stuck. Dialog: ${{dialog()}}`)), {_PATIENCE_MILLISECONDS});
              Promise.resolve(({function})(argument)).then(done, fail);
            }})""",
            argument,
        )

    @contextmanager
    def late(self, call, fails=False):
        """Keeps the next answer to this call from the page. Yields a wait for the server to give it."""
        self.page.evaluate(_HOLD, [call, fails])
        yield lambda: self._awaited("() => window.held.answered.promise")
        self.page.evaluate("window.held.released.resolve()")

    def _move(self, point):
        x, y = self._awaited(_PIXELS, list(point))
        self.page.mouse.move(x + 2, y - 2)  # nobody hits the very pixel

    def click(self, point):
        self.actions += 1
        self._move(point)
        self.page.mouse.down()
        self.page.mouse.up()

    def drag(self, start, end):
        self.actions += 1
        self._move(start)
        self.page.mouse.down()
        self._move(end)
        self.page.mouse.up()

    def keys(self, *keys):
        for key in keys:
            self.actions += 1
            self.page.keyboard.press(key)

    def button(self, name):
        self.actions += 1
        dialogs = self.page.locator("dialog[open]")
        within = dialogs.last if dialogs.count() else self.page
        within.get_by_role("button", name=name, exact=True).first.click()

    def menu(self, name):
        """An entry of the left panel, by its text."""
        self.actions += 1
        label = self.page.locator(".menu > button > span", has_text=re.compile(rf"^{name}\*?$"))
        label.first.click()

    def field(self, label):
        return self.page.locator(f":is(input, select, textarea)[aria-label='{label}']").last

    def enter(self, label, text):
        self.actions += 2 + len(text)
        self.field(label).fill(text)
        self.field(label).blur()

    def choose(self, label, value):
        self.actions += 2
        self.field(label).select_option(value)

    def underlay(self, path):
        with self.page.expect_file_chooser() as chooser:
            self.button("Underlay…")
        chooser.value.set_files(path)

    def paste(self, text):
        self.page.evaluate(
            """text => {
              const clipboardData = new DataTransfer();
              clipboardData.setData('text/plain', text);
              const event = new ClipboardEvent('paste', {clipboardData, bubbles: true});
              document.activeElement.dispatchEvent(event);
            }""",
            text,
        )

    def settle(self):
        """Until the server has the last edit, and the page shows its answer."""
        self._awaited(
            """async () => {
              await (await import('/syncing.js')).settled();
              await new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)));
            }"""
        )

    def text(self, selector):
        self.settle()
        return self.page.locator(selector).first.inner_text()

    def see(self, text):
        self.page.get_by_text(text).first.wait_for()

    def save(self):
        self.settle()
        with self.page.expect_response("**/api/save?*"):
            self.keys("Control+s")

    def rows(self, name):
        self.settle()
        return [
            {k: v for k, v in row.items() if k != "#"}
            for row in self.server.call("case")["work"]["draft"][name]
        ]

    def ends(self, name):
        """Each segment of a list, as "x y x y"."""
        return [" ".join(row["start"] + row["end"]) for row in self.rows(name)]


def results(run, path):
    return json.loads(run("eval", path, "--format", "json").stdout)["results"]
