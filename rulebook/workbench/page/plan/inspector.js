// The values of what is selected, and what can be done with it.

/** @import {Field, Shape} from "../types.js" */
/** @import {Slot} from "../forms/controls.js" */
import { ask, toast } from "../dialogs.js";
import { button, el, live, region, setText } from "../dom.js";
import { ID, fieldNamed, itemName, listNamed } from "../draft.js";
import { MIXED, slotAt } from "../forms/controls.js";
import { strayChips } from "../forms/strays.js";
import { problemsAt } from "../problems.js";
import { changed, state } from "../state.js";
import { say } from "../words.js";
import { decimal, distance, lengthTyped, reach, toMillimetre } from "./geometry.js";
import { changeSelection, copySelection, deleteSelection, joinSelection, reshape } from "./operations.js";
import { changePen, paletteButtons, property } from "./palette.js";
import { startSplitting } from "./selecting.js";
import {
  colourOf,
  isPickedInPalette,
  paletteIndex,
  paletteOf,
  selected,
  shapesHere,
  sheetKeys,
  sheetName,
} from "./shapes.js";
import { swatch } from "./symbols.js";
import { nextSheet } from "./sheets.js";

export function askWhereToCopy() {
  if (!state.book.sheets || !selected().length) return;
  const targets = [...sheetKeys(), nextSheet() ?? []].flat().filter((key) => key !== state.sheet);
  const note = say(
    `選択した ${selected().length} 個を、同じ位置にコピーします。`,
    `The selection (${selected().length}) is copied to the same place on:`,
  );
  ask(
    say("コピー先", "Copy to"),
    [el("p", {}, note)],
    targets.map((key) => ({ label: sheetName(key), action: () => copySelection(key) })),
  );
}

/** @param {Shape} first @param {Field} field @returns {Slot} */
function slotFor({ tool, row }, field) {
  const one = slotAt({ name: tool.list, row: row[ID], field: field.name });
  const all = {
    get() {
      const values = new Set(selected().map((shape) => JSON.stringify(shape.row[field.name])));
      return values.size > 1 ? MIXED : one.get();
    },
    set: (/** @type {unknown} */ value) => changeSelection(tool.list, { [field.name]: value }),
    cell: one.cell,
  };
  const slot = selected().length === 1 ? one : all;
  // While drawing, what one item lacked will be wanted for the next too.
  const isCarried =
    field.required && ![...tool.fields, tool.sheet, listNamed(tool.list).key].includes(field.name);
  return {
    ...slot,
    set: (value) => (
      slot.set(value),
      state.tool && isCarried && changePen(tool.list, { [field.name]: value })
    ),
  };
}

/** The start stays, and the end moves. @param {Field} like */
function lengthProperty(like) {
  const ends = () =>
    selected()[0]?.points ?? [
      [0, 0],
      [0, 0],
    ];
  /** @param {string | undefined} typed */
  function set(typed) {
    const length = lengthTyped(typed ?? "");
    if (length) reshape(selected()[0], [ends()[0], reach(ends()[0], ends()[1], length)]);
    else toast(say("長さは 1.82 や 1820 mm のように入力します。", "Type a length such as 1.82 or 1820 mm."));
  }
  const get = () => decimal(toMillimetre(distance(ends()[0], ends().at(-1) ?? ends()[0])));
  return property(
    { ...like, kind: "number", label: say("長さ", "Length"), required: false, range: "" },
    { get, set, cell: "length" },
  );
}

/** @param {Shape} shape */
function ownProblems({ tool, row }) {
  const problems = () =>
    problemsAt({ name: tool.list, row: row[ID], field: null }).filter(({ kind }) => kind !== "missing");
  return region(
    el("div"),
    () => [state.outcome],
    () => problems().map(({ kind, text }) => el("div", { class: "problem", "data-problem": kind }, text)),
  );
}

/** @param {Shape[]} chosen */
function actions(chosen) {
  const segments = chosen.filter((shape) => shape.tool.splits).length;
  return el(
    "div",
    { class: "beside wraps" },
    segments === 1 && button(say("分割", "Split"), startSplitting, { title: "S" }),
    segments > 1 && button(say("結合", "Join"), joinSelection, { title: "J" }),
    state.book.sheets && button(say("コピー…", "Copy to…"), askWhereToCopy, { title: "C" }),
    button(say("削除", "Delete"), deleteSelection, { title: "Delete" }),
  );
}

export function inspector() {
  const chosen = selected();
  const [first] = chosen;
  const { tool } = first;
  const list = listNamed(tool.list);
  const isOne = chosen.length === 1;
  const several = say(`${chosen.length} 個を選択中`, `${chosen.length} selected`);
  const title = live(el("h3", { class: "chosen" }), (element) =>
    setText(element, isOne ? itemName(list, selected()[0].row) : several),
  );
  if (chosen.some((shape) => shape.tool !== tool)) return [title, actions(chosen)];
  const fields = list.fields.filter(
    (field) => !isPickedInPalette(tool, field) && (isOne || ![...tool.fields, list.key].includes(field.name)),
  );
  const palette = list.fields.find((field) => field.name === tool.palette);
  const type = () => palette && slotFor(first, palette).get();
  const start = list.fields.find((field) => field.name === tool.fields[0]);
  return [
    title,
    actions(chosen),
    isOne && ownProblems(first),
    ...(isOne ? strayChips(first.row, list.name, first.row[ID]) : []),
    paletteButtons(tool, () => (type() === MIXED ? "" : type())),
    isOne && tool.shape === "segment" && start && lengthProperty(start),
    ...fields.map((field) => property(field, slotFor(first, field))),
  ];
}

/** With nothing selected: the kinds of item on this sheet. A click selects all of one kind. */
export function inventory() {
  const kinds = state.book.tools.flatMap((tool) => {
    const groups = Map.groupBy(
      shapesHere().filter((shape) => shape.tool === tool),
      ({ row }) => paletteIndex(tool, row),
    );
    return [...groups]
      .sort(([a], [b]) => a - b)
      .map(([index, found]) => {
        const option = paletteOf(tool)[index];
        const field = fieldNamed(tool.list, tool.palette);
        const measure = field?.kind === "number" && !field.unit && field.label;
        const name = el(
          "span",
          {},
          option ? [tool.label + say("", ":"), measure, option.label].filter(Boolean).join(" ") : tool.label,
          option?.help && el("small", {}, ` ${option.help}`),
        );
        const content = [
          swatch(tool.style, colourOf(tool, found[0].row)),
          name,
          el("small", {}, String(found.length)),
        ];
        return button(content, () => changed({ selection: new Set(found.map((shape) => shape.id)) }), {
          title: option?.help,
        });
      });
  });
  const title = el("h3", {}, say("描いたもの（クリックで選択）", "Drawn here (click to select)"));
  return kinds.length ? [title, el("div", { class: "menu" }, ...kinds)] : [];
}
