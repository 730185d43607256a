// What is missing or wrong, the warnings and the overrides. A click on one goes to its place.

/** @import {Address, Problem} from "../types.js" */
import { button, el } from "../dom.js";
import { ID, OVERRIDES, fieldNamed, inputNamed, itemName, listNamed, rowsOf } from "../draft.js";
import { goTo, showInForm } from "../problems.js";
import { state } from "../state.js";
import { say } from "../words.js";

const ENTRIES_IN_VIEW = 1;
const MOST_WARNINGS = 200;
/** @type {Map<string, boolean>} */
const opened = new Map();

/** @param {string} kind */
const ofKind = (kind) => state.outcome.problems.filter((problem) => problem.kind === kind);

/** @param {Address} at */
function placeName({ name, row, field }) {
  const item = rowsOf(name).find((other) => row !== null && other[ID] === row);
  if (!item) return inputNamed(name)?.label ?? "";
  return [itemName(listNamed(name), item), fieldNamed(name, field)?.label]
    .filter(Boolean)
    .join(say("：", ": "));
}

/** @param {Problem} problem */
function entry({ text, hint, clause, kind, at }) {
  const content = [
    at?.field && el("strong", {}, `${placeName({ ...at, field: null })} `),
    text,
    (hint || clause) && el("small", {}, [hint, clause].filter(Boolean).join(" ")),
  ];
  const attributes = { class: "problem", "data-problem": kind };
  return at ? button(content, () => goTo(at), attributes) : el("div", attributes, ...content);
}

export function problemsSection() {
  const [errors, missing] = [ofKind("error"), ofKind("missing")];
  if (!errors.length && !missing.length) return [];
  const chips = missing.flatMap(({ at, text }) =>
    at ? [button(placeName(at) || text, () => goTo(at), { class: "chip" })] : [],
  );
  return [
    el(
      "div",
      { class: "verdict waiting" },
      el("div", { class: "headline" }, say("まだ判定できません", "No verdict yet")),
      say("下の項目をクリックすると、その場所に移ります。", "Click an entry below to go to it."),
    ),
    errors.length > 0 && el("h3", {}, say(`エラー（${errors.length}）`, `To put right (${errors.length})`)),
    ...errors.map(entry),
    missing.length > 0 &&
      el("h3", {}, say(`未入力（${missing.length}）`, `Still to enter (${missing.length})`)),
    el("div", { class: "chips missing" }, ...chips),
  ];
}

/** Stays open or shut as the user left it. @param {string} kind @param {string} title @param {HTMLElement[]} entries */
function folded(kind, title, entries) {
  const open = opened.get(kind) ?? entries.length <= ENTRIES_IN_VIEW;
  const summary = el(
    "summary",
    { onclick: (event) => opened.set(kind, !event.currentTarget.parentNode.open) },
    title,
  );
  return entries.length ? [el("details", { class: kind, open }, summary, ...entries)] : [];
}

export function warningsSection() {
  const warnings = ofKind("warning");
  return folded(
    "warnings",
    say(`警告（${warnings.length}）`, `Warnings (${warnings.length})`),
    warnings.slice(0, MOST_WARNINGS).map(entry),
  );
}

export function overridesSection() {
  const open = () => showInForm({ name: OVERRIDES, row: null, field: null });
  const entries = state.outcome.overrides.map((text) => button(`† ${text}`, open, { class: "problem" }));
  const title = say(
    `技術者による上書き（${entries.length}）`,
    `Overridden by the engineer (${entries.length})`,
  );
  return folded("overrides", title, entries);
}
