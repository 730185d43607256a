// The panel on the left: the tools, the types to draw with, and the other values of the next item.

/** @import {Field, Row, Tool} from "../types.js" */
/** @import {Slot} from "../forms/controls.js" */
import { ask } from "../dialogs.js";
import { button, el, pressed, region } from "../dom.js";
import {
  ID,
  fieldNamed,
  freshKey,
  keyText,
  listNamed,
  merged,
  optionFor,
  rowsOf,
  withAdded,
} from "../draft.js";
import { asText, control, slotAt } from "../forms/controls.js";
import { showInForm } from "../problems.js";
import { changed, commit, state } from "../state.js";
import { say } from "../words.js";
import { changeSelection } from "./operations.js";
import {
  colourOf,
  isOnePerSheet,
  isPickedInPalette,
  paletteOf,
  penOf,
  selected,
  sheetName,
} from "./shapes.js";
import { swatch } from "./symbols.js";

export const TOOL_KEYS = [..."qwertyuiop"];

/** @param {Tool | null} tool */
export const takeTool = (tool) => changed({ tool, selection: new Set(), picking: null });

/** @param {string} list @param {Row} changes */
export function changePen(list, changes) {
  changed({ pens: { ...state.pens, [list]: merged(state.pens[list] ?? {}, changes) } });
}

/** For the next item, and for those that are selected. @param {Tool} tool @param {string} value */
export function pickType(tool, value) {
  const changes = { [tool.palette ?? ""]: value };
  changePen(tool.list, changes);
  if (!state.tool || selected().some(({ row }) => row[tool.palette ?? ""] === undefined))
    changeSelection(tool.list, changes);
}

/** @param {Field} field @param {Slot} slot */
export function property(field, slot) {
  const label = el(
    "span",
    {},
    field.label,
    field.required && el("span", { class: "required" }, "*"),
    field.unit && el("small", {}, ` (${field.unit})`),
  );
  return el("div", { class: `property ${field.kind}` }, label, control(field, slot));
}

/** Adds an item to the list that the palette comes from. @param {Tool} tool @param {string} name */
function askForNewType(tool, name) {
  const list = listNamed(name);
  let row = freshKey(state.work.draft, list);
  const lines = list.fields.flatMap((field) => [
    property(field, {
      get: () => row[field.name],
      set: (value) => ((row = merged(row, { [field.name]: value })), changed()),
      cell: `new/${field.name}`,
    }),
    field.help && el("small", {}, field.help),
  ]);
  function action() {
    const isTaken = rowsOf(name).some((other) => keyText(other[list.key]) === keyText(row[list.key]));
    const label = fieldNamed(name, list.key)?.label;
    if (isTaken || !row[list.key])
      throw new Error(say(`ほかと違う${label}を付けてください。`, `${label} must differ from the others'.`));
    commit({ draft: withAdded(state.work.draft, name, [row]) });
    pickType(tool, row[list.key]);
  }
  ask(
    say(`${list.item}を追加`, `New: ${list.item}`),
    [el("div", { class: "properties" }, ...lines)],
    [{ label: say("追加", "Add"), action }],
  );
}

/** @param {Tool} tool @param {() => unknown} current */
export function paletteButtons(tool, current) {
  const field = fieldNamed(tool.list, tool.palette);
  if (!field) return null;
  const source = field.list;
  const advice = source
    ? say("まだありません。先に追加してください。", "There is none yet. Add one first.")
    : say("下の欄に入力してください。", "Enter it below.");
  const none = el("p", { class: "problem", "data-problem": "missing" }, advice);
  const buttons = () =>
    paletteOf(tool).map(({ value, label, help }, index) => {
      const sample = swatch(tool.style, colourOf(tool, { [field.name]: value }));
      const content = [
        sample,
        el("span", {}, label, help && el("small", {}, ` ${help}`)),
        index < 9 && el("kbd", {}, String(index + 1)),
      ];
      return pressed(
        button(content, () => pickType(tool, value), { title: help }),
        () => keyText(current()) === keyText(value),
      );
    });
  return el(
    "div",
    {},
    el("h3", {}, field.label),
    region(
      el("div", { class: "menu palette" }),
      () => [JSON.stringify(paletteOf(tool))],
      () => (paletteOf(tool).length ? buttons() : [none]),
    ),
    source &&
      el(
        "div",
        { class: "beside" },
        button(say("＋ 追加…", "+ New…"), () => askForNewType(tool, source)),
        button(
          say("一覧で編集", "Edit the list"),
          () => showInForm({ name: source, row: null, field: null }),
          { class: "quiet" },
        ),
      ),
  );
}

/** A tool that has one item on each sheet shows that item, once it exists. @param {Tool} tool */
export function ownRow(tool) {
  return isOnePerSheet(tool)
    ? rowsOf(tool.list).find((row) => row[tool.sheet ?? ""] === state.sheet)?.[ID]
    : undefined;
}

/** @param {Tool} tool */
export function penPanel(tool) {
  const list = listNamed(tool.list);
  const row = ownRow(tool);
  const fields = list.fields.filter(
    (field) =>
      ![...tool.fields, tool.sheet, list.key].includes(field.name) && !isPickedInPalette(tool, field),
  );
  const lines = fields.map(({ name }, index) =>
    property(
      fields[index],
      row === undefined
        ? {
            get: () => penOf(tool)[name],
            set: (value) => changePen(list.name, { [name]: value }),
            cell: `pen/${name}`,
          }
        : slotAt({ name: list.name, row, field: name }),
    ),
  );
  const title =
    row === undefined ? say("これから描くものの値", "For those drawn next") : sheetName(state.sheet);
  return [
    row === undefined && list.help && el("p", { class: "muted" }, list.help),
    paletteButtons(tool, () => penOf(tool)[tool.palette ?? ""]),
    lines.length > 0 && el("h3", {}, title),
    ...lines,
  ];
}

/** Optional values stay with a tool from one item to the next, and could be forgotten there. @param {Tool} tool */
export function penExtras(tool) {
  const pen = ownRow(tool) === undefined ? penOf(tool) : {};
  const fields = listNamed(tool.list).fields.filter(
    ({ name, required }) => !required && name !== tool.palette && pen[name] !== undefined,
  );
  const entries = fields.map((field) => {
    const option = optionFor(field, pen[field.name]);
    return `${field.label} = ${option?.label ?? asText(pen[field.name])}`;
  });
  return entries.length
    ? say(
        `これから描くものすべてに付く値：${entries.join("、")}`,
        `Each one drawn gets: ${entries.join(", ")}`,
      )
    : "";
}

export function toolButtons() {
  const arrow = el("span", { class: "swatch arrow", "aria-hidden": "true" }, "➤");
  const selecting = button([arrow, el("span", {}, say("選択", "Select")), el("kbd", {}, "V")], () =>
    takeTool(null),
  );
  const tools = state.book.tools.map((tool, index) => {
    const key = TOOL_KEYS[index] && el("kbd", {}, TOOL_KEYS[index].toUpperCase());
    const content = [swatch(tool.style, colourOf(tool, {})), el("span", {}, tool.label), key];
    return pressed(
      button(content, () => takeTool(tool), { title: listNamed(tool.list).help }),
      () => state.tool === tool,
    );
  });
  return el(
    "div",
    { class: "menu tools" },
    pressed(selecting, () => !state.tool),
    ...tools,
  );
}
