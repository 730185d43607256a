// The plan: tools on the left, and the canvas with its bars.

import { button, el, region } from "../dom.js";
import { straysIn } from "../forms/strays.js";
import { patch } from "../patching.js";
import { itemFigures } from "../results/item.js";
import { shownPlan, state } from "../state.js";
import { say } from "../words.js";
import { zoom } from "./camera.js";
import { fitAll, planCanvas } from "./canvas.js";
import { gridControls } from "./grid_bar.js";
import { inspector, inventory } from "./inspector.js";
import { legend } from "./layers.js";
import { ownRow, penExtras, penPanel, toolButtons } from "./palette.js";
import { selected, shapes, shapesHere } from "./shapes.js";
import { sheetTabs } from "./sheets.js";
import { cornersSoFar } from "./sketch.js";
import { underlayBar, underlayButton } from "./underlay_bar.js";

/** What can be done just now. */
function hint() {
  const { tool, picking, book } = state;
  const isBegun = cornersSoFar().length > 0;
  if (picking) return picking.hint + say("（Esc でやめる）", " (Esc to stop)");
  if (tool?.shape === "point") return say("置く位置をクリックします。", "Click where it stands.");
  if (tool?.shape === "segment") {
    return isBegun
      ? say(
          "終点をクリックするか、長さを入力して Enter か矢印キーを押します。",
          "Click its end, or type a length and press Enter or an arrow key.",
        )
      : say(
          "端から端へドラッグします。始点をクリックしてから長さも入力できます。",
          "Drag from end to end, or click the start and type a length.",
        );
  }
  if (tool) {
    return isBegun
      ? say(
          "角を順にクリックし、最初の角か Enter で閉じます。長さも入力できます。",
          "Click each corner, or type a length. The first corner or Enter closes it.",
        )
      : say(
          "ドラッグで長方形を、角を順にクリックでそれ以外の形を描きます。",
          "Drag for a rectangle, or click corner after corner for any other shape.",
        );
  }
  if (selected().length)
    return say(
      "ドラッグか矢印キーで移動します。□ で端や角を動かします。",
      "Drag it or use the arrow keys to move it. Pull a □ to reshape it.",
    );
  if (!shapesHere().length)
    return say(
      `まず左の「${book.tools[0].label}」を選んで描いてください。`,
      `Start by picking “${book.tools[0].label}” on the left.`,
    );
  return say(
    "クリックか枠で囲んで選択。ホイールで拡大・縮小、右ドラッグで画面を移動。",
    "Click or drag a box to select. The wheel zooms, and a right drag pans.",
  );
}

/** The figures of the selected item if it has any, and otherwise the legend. */
function footer() {
  const isShown = selected().length === 1 && selected()[0].tool.hasFigures && state.outcome.blocks.length > 0;
  return isShown ? [itemFigures(selected()[0])] : legend();
}

/**
 * A key that is meant for the plan would change the field that was last used, if that kept the focus.
 * @param {SVGElement} canvas @returns {import("../dom.js").Attributes}
 */
function handingBackKeys(canvas) {
  /** @type {EventTarget | null} */
  let clicked = null;
  return {
    onpointerdown: (event) => (clicked = event.target.closest("select")),
    onchange: (event) => event.target === clicked && canvas.focus(),
    onkeydown(event) {
      clicked = null;
      const isDone = ["Enter", "Escape"].includes(event.key) && !event.isComposing;
      if (isDone && event.target instanceof HTMLInputElement) canvas.focus();
    },
  };
}

export function planView() {
  const tabs = sheetTabs();
  const canvas = planCanvas();
  const details = region(
    el("div", { class: "properties", ...handingBackKeys(canvas) }),
    () => [
      state.tool,
      state.sheet,
      state.tool ? ownRow(state.tool) : !selected().length && shapes(),
      selected()
        .map((x) => x.id + x.number + straysIn(x.row))
        .join(),
    ],
    () => (selected().length ? inspector() : state.tool ? penPanel(state.tool) : inventory()),
  );
  const zooming = el(
    "div",
    { class: "zoom" },
    button("＋", () => zoom(1.25), { "aria-label": say("拡大", "Zoom in") }),
    button("－", () => zoom(0.8), { "aria-label": say("縮小", "Zoom out") }),
    button(say("全体", "Fit"), fitAll, { title: "F" }),
  );
  const extras = () => (state.tool ? penExtras(state.tool) : "");
  const guide = region(
    el("div", { class: "hints", role: "status" }),
    () => [hint(), extras()],
    () => [
      el("span", { class: state.picking ? "hint urgent" : "hint" }, hint()),
      extras() && el("span", { class: "hint extras" }, extras()),
    ],
  );
  return el(
    "div",
    { class: "row" },
    el("div", { class: "side toolbox" }, toolButtons(), details),
    el(
      "div",
      { class: "column" },
      el("div", { class: "bar" }, tabs, el("span", { class: "spacer" }), ...gridControls(), underlayButton()),
      underlayBar(),
      el("div", { class: "stage" }, canvas, guide, zooming),
      region(
        el("div", { class: "legend" }),
        () => [state.outcome, state.sheet, state.before, shownPlan(), selected()],
        footer,
        patch,
      ),
    ),
  );
}
