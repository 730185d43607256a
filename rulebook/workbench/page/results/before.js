// Sets a second case beside this one.

import { call } from "../api.js";
import { ask, labelled } from "../dialogs.js";
import { button, el, select } from "../dom.js";
import { state } from "../state.js";
import { changeNow } from "../syncing.js";
import { say } from "../words.js";

/** @param {string} file */
const compareWith = (file) => changeNow("before", { file });

async function choose() {
  /** @type {string[]} */
  const cases = (await call("status")).cases;
  const options = cases.map((file) => ({
    value: file,
    label: file === state.file ? say(`${file}（保存されている内容）`, `${file} (as last saved)`) : file,
  }));
  const files = select(options, cases.find((file) => file !== state.file) ?? state.file);
  const note = say(
    "同じフォルダにある、同じ基準の入力ファイルを選びます。数値と平面図に違いが表示され、計算書は前後の比較になります。",
    "Pick a case of the same book in this folder. The figures and the plan then show what differs, and the report compares the two.",
  );
  ask(
    say("変更前と比べる", "Compare with a case before"),
    [el("p", {}, note), labelled(say("変更前", "Before"), files)],
    [{ label: say("比べる", "Compare"), action: () => compareWith(files.value) }],
  );
}

export function beforeSection() {
  if (!state.before) return [];
  const { file } = state.before;
  const stop = button(say("比較をやめる", "Stop comparing"), () => compareWith(""));
  return [el("div", { class: "beside wraps" }, say(`変更前：${file}`, `Before: ${file}`), stop)];
}

export function compareSection() {
  if (state.before) return [];
  const start = button(say("変更前と比べる…", "Compare with a case before…"), choose);
  return [el("div", { class: "compare" }, start)];
}
