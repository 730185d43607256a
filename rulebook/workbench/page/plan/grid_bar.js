// The settings of the grid.

import { ask, labelled } from "../dialogs.js";
import { button, el, live, select, setText } from "../dom.js";
import { listNamed, merged } from "../draft.js";
import { showInForm } from "../problems.js";
import { changed, commit, state } from "../state.js";
import { say } from "../words.js";
import { decimal, lengthTyped } from "./geometry.js";
import { moduleSize } from "./grid.js";

function askForGrid() {
  const { moduleInput, axisLists } = state.book;
  const isFixed = !moduleInput && state.outcome.grid.module !== null;
  const size = el("input", { class: "number", value: decimal(moduleSize()), disabled: isFixed });
  function action() {
    const module = lengthTyped(size.value);
    if (!module || module < 0.01)
      throw new Error(say("0.91 や 1000 mm のように入力します。", "Type a length such as 0.91 or 1000 mm."));
    if (module === moduleSize()) return;
    if (moduleInput) commit({ draft: merged(state.work.draft, { [moduleInput]: `${decimal(module)} m` }) });
    else commit({ drawing: { ...state.work.drawing, module } });
  }
  const lists = axisLists.map((name) =>
    button(listNamed(name).label, () => (dialog.close(), showInForm({ name, row: null, field: null }))),
  );
  const uneven = say(
    "間隔が不ぞろいなときや、名前を付けるときは、通りの座標を入力します。",
    "For uneven spans or names of your own, list the axes:",
  );
  const dialog = ask(
    say("グリッド", "Grid"),
    [
      labelled(say("モジュール", "Module"), size, "m"),
      lists.length > 0 && el("p", {}, uneven),
      el("div", { class: "beside" }, ...lists),
    ],
    [{ label: "OK", action }],
  );
}

export function gridControls() {
  const steps = [
    { value: "1", label: say("吸着 1", "Snap 1") },
    { value: "2", label: say("吸着 1/2", "Snap 1/2") },
    { value: "4", label: say("吸着 1/4", "Snap 1/4") },
    { value: "0", label: say("端と線だけ", "Ends and lines") },
  ];
  const snapping = select(steps, String(state.stepsPerModule), {
    "aria-label": say("吸着する間隔", "Snap to"),
    onchange: () => (changed({ stepsPerModule: Number(snapping.value) }), snapping.blur()),
  });
  const grid = live(button("", askForGrid), (element) =>
    setText(element, say(`グリッド ${decimal(moduleSize())} m`, `Grid ${decimal(moduleSize())} m`)),
  );
  return [grid, snapping];
}
