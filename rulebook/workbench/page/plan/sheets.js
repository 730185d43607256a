// The tabs of the sheets.

import { ask, labelled } from "../dialogs.js";
import { button, el, pressed, region } from "../dom.js";
import { changed, state } from "../state.js";
import { say } from "../words.js";
import { sheetField, sheetKeys, sheetName } from "./shapes.js";

/** If the sheets are numbered. */
export function nextSheet() {
  const numbers = sheetKeys().map(Number).filter(Number.isFinite);
  return sheetField()?.kind === "number" ? String(Math.max(0, ...numbers) + 1) : null;
}

/** @param {string} sheet */
export const turnTo = (sheet) => changed({ sheet, selection: new Set(), picking: null });

function addSheet() {
  const next = nextSheet();
  if (next) return turnTo(next);
  const name = el("input");
  const action = () => name.value.trim() && turnTo(name.value.trim());
  ask(
    say("図面を追加", "Add a sheet"),
    [labelled(sheetField()?.label ?? "", name)],
    [{ label: say("追加", "Add"), action }],
  );
}

export function sheetTabs() {
  const field = sheetField();
  if (!field) return null;
  state.sheet ||= sheetKeys()[0] ?? "1";
  const adding = () =>
    !field.options &&
    button(say(`＋ ${field.label}を追加`, `+ ${field.label}`), addSheet, { class: "quiet" });
  const tab = (/** @type {string} */ key) =>
    pressed(
      button(sheetName(key), () => turnTo(key)),
      () => state.sheet === key,
    );
  return region(
    el("nav", { class: "tabs sheets" }),
    () => [sheetKeys().join("\n")],
    () => [...sheetKeys().map(tab), adding()],
  );
}
