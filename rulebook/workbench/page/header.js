// The bar along the top.

import { button, el, enabled, live, pressed, setText } from "./dom.js";
import { showHelp } from "./help.js";
import { openAnother, save, saveCopy } from "./saving.js";
import { canRedo, canUndo, changed, redo, state, undo } from "./state.js";
import { isSaved } from "./syncing.js";
import { language, say } from "./words.js";

/** @param {(language: string) => unknown} switchLanguage */
export function languageButton(switchLanguage) {
  return button(say("English", "日本語"), () => switchLanguage(language === "ja" ? "en" : "ja"), {
    class: "quiet",
  });
}

/** @param {{name: string, label: string}[]} views @param {(language: string) => unknown} switchLanguage */
export function header(views, switchLanguage) {
  const file = live(el("strong"), (element) => {
    setText(element, state.file);
    document.title = `${isSaved() ? "" : "● "}${state.file} - rulebook`;
  });
  const status = live(el("span", { id: "saved" }), (element) => {
    setText(element, isSaved() ? say("保存済み", "Saved") : say("● 未保存", "● Not saved"));
    element.className = isSaved() ? "muted" : "unsaved";
  });
  const tabs = views.map(({ name, label }) =>
    pressed(
      button(label, () => changed({ view: name, picking: null })),
      () => state.view === name,
    ),
  );
  return el(
    "header",
    {},
    el("div", { class: "title" }, file, el("small", { title: state.book.title }, state.book.title)),
    el("nav", { class: "tabs" }, ...tabs),
    enabled(button(say("↶ 元に戻す", "↶ Undo"), undo, { title: "Ctrl+Z", class: "quiet" }), canUndo),
    enabled(button(say("↷ やり直す", "↷ Redo"), redo, { title: "Ctrl+Y", class: "quiet" }), canRedo),
    el("span", { class: "spacer" }),
    status,
    button(say("保存", "Save"), save, { title: "Ctrl+S", class: "primary" }),
    button(say("名前を付けて保存", "Save as"), () => saveCopy()),
    button(say("開く・新規…", "Open or new…"), openAnother),
    languageButton(switchLanguage),
    button(say("操作一覧", "Help"), showHelp, { title: "?", class: "quiet" }),
  );
}
