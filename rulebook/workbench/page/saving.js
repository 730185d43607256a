// Saving, saving a copy, and what is said when the file and the page disagree.

import { call } from "./api.js";
import { ask, labelled, messageOf, toast } from "./dialogs.js";
import { button, el, region } from "./dom.js";
import { changed, state } from "./state.js";
import { callNow, isSaved, settled } from "./syncing.js";
import { say } from "./words.js";

/** @param {() => Promise<unknown>} saving */
async function savedBy(saving) {
  await saving();
  // An edit that was made meanwhile is answered after this, and says otherwise.
  changed({ saved: true, recovered: false, changedElsewhere: false });
  toast(say(`${state.file} に保存しました。`, `Saved ${state.file}.`));
}

export async function save() {
  await savedBy(() => callNow("save")).catch((error) => saveCopy(messageOf(error)));
}

/** @param {string} reason Why the file itself was not saved. */
export async function saveCopy(reason = "") {
  const name = el("input", { value: (await call("status")).copyName, size: 32 });
  async function copy() {
    const file = name.value.trim();
    if ((await callNow("save-copy", { file })).reopened) location.reload();
    changed({ file });
  }
  const note = say(
    "同じフォルダに作り、以後はそのファイルを編集します。",
    "It goes in the same folder, and you carry on in it.",
  );
  ask(
    reason ? say("保存していません", "Not saved") : say("名前を付けて保存", "Save as"),
    [
      reason && el("p", { class: "lines" }, reason),
      labelled(say("コピーの名前", "Name of the copy"), name),
      el("p", { class: "muted" }, note),
    ],
    [{ label: say("コピーを保存", "Save a copy"), action: () => savedBy(copy) }],
  );
}

/** Leads to the list of books and cases. */
export async function openAnother() {
  async function leave() {
    await callNow("close");
    location.reload();
  }
  await settled();
  if (isSaved()) return leave();
  const saving = {
    label: say("保存して閉じる", "Save and close"),
    action: () => callNow("save").then(leave),
  };
  const leaving = { label: say("保存せずに閉じる", "Close without saving"), action: leave };
  const fate = state.unprotected
    ? say("保存せずに閉じると、変更は失われます。", "If you close it without saving, the changes are lost.")
    : say(
        "保存せずに閉じても、次にこのファイルを開いたときに変更は復元されます。",
        "If you close it without saving, the changes are restored when you next open it.",
      );
  return ask(
    say("保存していない変更があります", "There are unsaved changes"),
    [el("p", {}, fate)],
    [saving, leaving],
  );
}

function reload() {
  async function action() {
    await callNow("reload");
    location.reload();
  }
  if (isSaved()) return action();
  const warning = say(
    "この画面の、保存していない変更は失われます。",
    "The unsaved changes on this page will be lost.",
  );
  const label = say("変更を捨てて読み直す", "Discard them and read the file");
  return ask(say("ファイルを読み直す", "Read the file again"), [el("p", {}, warning)], [{ label, action }]);
}

export function fileNotices() {
  const again = () => button(say("ファイルを読み直す", "Read the file again"), reload);
  return region(
    el("div", { role: "status" }),
    () => [state.changedElsewhere, state.recovered, state.unprotected],
    () => [
      state.changedElsewhere &&
        el(
          "div",
          { class: "notice" },
          say(
            "ほかのプログラムがこのファイルを変更しました。上書きはしません。",
            "Another program has changed this file. It will not be overwritten.",
          ),
          again(),
          button(say("この画面の内容をコピーに保存", "Save this page's work as a copy"), () => saveCopy()),
        ),
      state.recovered &&
        el(
          "div",
          { class: "notice" },
          say("保存していなかった変更を復元しました。", "Your unsaved work has been restored."),
          button(say("続ける", "Carry on"), () => changed({ recovered: false })),
          again(),
        ),
      state.unprotected &&
        el(
          "div",
          { class: "notice" },
          say("作業中の内容を退避できません。", "Unsaved work cannot be kept safe. ") + state.unprotected,
        ),
    ],
  );
}
