// The report of the case as it stands, saved or not.

import { fileFrom } from "./api.js";
import { messageOf } from "./dialogs.js";
import { button, el, enabled, region, replace, select } from "./dom.js";
import { changed, state } from "./state.js";
import { callNow, isEvaluated, isSaved } from "./syncing.js";
import { say } from "./words.js";

let summary = false;

const isSound = () => state.outcome.problems.every((problem) => problem.kind === "warning");

/** @param {string} suffix */
async function download(suffix) {
  const href = await callNow("report", { suffix, summary }, fileFrom);
  el("a", { href, download: `${state.file.replace(/\.\w+$/, "")}-report${suffix}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** @param {string} suffix @param {string} label */
function saveButton(suffix, label) {
  let isBusy = false;
  async function action() {
    isBusy = true;
    changed();
    await download(suffix).finally(() => ((isBusy = false), changed()));
  }
  return enabled(
    button(label, action, { class: suffix === ".pdf" && "primary" }),
    () => isSound() && !isBusy,
  );
}

function preview() {
  const holder = el("div", { class: "preview" });
  /** @param {string} text */
  const tell = (text) => replace(holder, [el("p", { class: "empty lines" }, text)]);
  if (isEvaluated() && !isSound()) {
    tell(say("右の一覧の項目を直すと、計算書を作れます。", "The report needs what is listed on the right."));
    return holder;
  }
  tell(say("計算書を作っています…", "Writing the report…"));
  if (isEvaluated()) {
    callNow("preview", { summary }).then(
      ({ path }) =>
        replace(holder, [el("iframe", { sandbox: true, src: path, title: say("計算書", "Report") })]),
      (error) => tell(messageOf(error)),
    );
  }
  return holder;
}

export function reportView() {
  const extents = [
    { value: "", label: say("計算書の全体", "The whole report") },
    { value: "summary", label: say("要約だけ", "The summary only") },
  ];
  const extent = select(extents, summary ? "summary" : "", {
    "aria-label": say("範囲", "Extent"),
    onchange: () => ((summary = extent.value !== ""), changed()),
  });
  const unsaved = say(
    "保存していない変更を含みます。提出の前に保存してください。",
    "It includes unsaved changes. Save the case before you hand it in.",
  );
  return el(
    "div",
    { class: "column" },
    el(
      "div",
      { class: "bar" },
      extent,
      saveButton(".pdf", say("PDF で保存", "Save as PDF")),
      saveButton(".docx", say("Word で保存", "Save as Word")),
      saveButton(".html", say("HTML で保存", "Save as HTML")),
      region(
        el("span", { class: "unsaved" }),
        () => [isSaved()],
        () => [!isSaved() && unsaved],
      ),
    ),
    region(
      el("div", { class: "column" }),
      () => [state.work, state.evaluated, state.before, summary],
      () => [preview()],
    ),
  );
}
