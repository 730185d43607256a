// A file that cannot be taken apart is shown as text, with the reason, until it can be.

import { call } from "./api.js";
import { button, el } from "./dom.js";
import { languageButton } from "./header.js";
import { say } from "./words.js";

/**
 * @param {{file: string, text: string, problem: string, line: number}} mend @param {number} revision
 * @param {(language: string) => unknown} switchLanguage
 */
export function mendView({ file, text, problem, line }, revision, switchLanguage) {
  const editor = el(
    "textarea",
    { class: "source", spellcheck: "false", wrap: "off", "aria-label": file },
    text,
  );
  let isSaved = false;
  async function save() {
    await call("mend", { text: editor.value, revision });
    isSaved = true;
    location.reload();
  }
  const switching = languageButton(switchLanguage);
  const leaving = button(say("別のファイルを開く…", "Open another…"), () =>
    call("close", { revision }).then(() => location.reload()),
  );
  // Either would drop what has been typed.
  editor.addEventListener("input", () => (switching.disabled = leaving.disabled = editor.value !== text));
  addEventListener("beforeunload", (event) => editor.value !== text && !isSaved && event.preventDefault());
  requestAnimationFrame(() => {
    const lines = text.split("\n");
    const end = lines.slice(0, line).join("\n").length;
    editor.focus();
    editor.setSelectionRange(end - (lines[line - 1]?.length ?? 0), end);
    editor.scrollTop = (editor.scrollHeight * (line - 5)) / lines.length;
  });
  return el(
    "div",
    { class: "sheet-of-paper wide" },
    el(
      "div",
      { class: "beside" },
      el(
        "h2",
        { class: "spacer" },
        say(`${file} を開くには、まず次の箇所を直してください`, `Mend this, and ${file} will open`),
      ),
      switching,
    ),
    el("pre", { class: "failure" }, problem),
    editor,
    el(
      "div",
      { class: "beside" },
      button(say("保存して開く", "Save and open"), save, { class: "primary" }),
      leaving,
    ),
  );
}
