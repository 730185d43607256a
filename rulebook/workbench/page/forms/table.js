// A list as a table.

/** @import {Field, List, Row} from "../types.js" */
import { button, cellNamed, el, focusedCell, live, region, setText } from "../dom.js";
import { ID, fieldNamed, freshKey, merged, rowsOf, withAdded, withRemoved } from "../draft.js";
import { ROWS_PER_PAGE, cellName, gravest, problemsAt, showInForm } from "../problems.js";
import { changed, commit, state } from "../state.js";
import { say } from "../words.js";
import { asText, control, hintFor, remarkOn, slotAt } from "./controls.js";
import { pasteInto } from "./paste.js";
import { choosePhotos } from "./photos.js";
import { strayChips, straysIn } from "./strays.js";

/** @param {List} list @param {Row[]} rows */
function add(list, rows) {
  commit({ draft: withAdded(state.work.draft, list.name, rows) });
  const first = rowsOf(list.name).at(-rows.length);
  if (first && rows.length) showInForm({ name: list.name, row: first[ID], field: list.fields[0].name });
}

/** @param {Field} field */
function heading(field) {
  const unit = [field.kind === "point" && "x, y", field.unit && `(${field.unit})`].filter(Boolean).join(" ");
  const required = field.required && el("span", { class: "required" }, "*");
  return el("th", { title: hintFor(field) }, field.label, required, " ", unit && el("small", {}, unit));
}

/** @param {List} list @param {Row} row @param {number} number */
function tableRow(list, row, number) {
  const at = { name: list.name, row: row[ID], field: null };
  const head = live(el("th", { tabindex: -1, "data-cell": cellName(at) }, String(number)), (element) => {
    element.dataset.problem = gravest(problemsAt(at));
    element.title = problemsAt(at)
      .map((problem) => problem.text)
      .join("\n");
  });
  const remove = () => commit({ draft: withRemoved(state.work.draft, list.name, new Set([row[ID]])) });
  const label = say(`${number} 行目を削除`, `Delete row ${number}`);
  return el(
    "tr",
    {},
    head,
    ...list.fields.map((field) => el("td", {}, control(field, slotAt({ ...at, field: field.name })))),
    el(
      "td",
      { class: "last" },
      ...strayChips(row, list.name, row[ID]),
      button("×", remove, { class: "quiet", title: label, "aria-label": label, tabindex: -1 }),
    ),
  );
}

/** @param {List} list */
function actions(list) {
  const key = fieldNamed(list.name, list.key);
  const unlisted = (key?.options ?? []).filter(
    ({ value }) => !rowsOf(list.name).some((row) => row[list.key] === value),
  );
  const photo = list.fields.find((field) => field.kind === "image" && !field.many);
  const given = state.work.draft[list.name];
  const addPhotos = async () =>
    add(
      list,
      (await choosePhotos(true)).map((file) => ({ [photo?.name ?? ""]: file })),
    );
  return [
    button(say("＋ 行を追加", "+ Add a row"), () => add(list, [freshKey(state.work.draft, list)]), {
      class: "primary",
      "data-cell": cellName({ name: list.name, row: null, field: null }),
    }),
    unlisted.length > 0 &&
      button(say(`すべての${key?.label}の行を追加`, "Add a row for each option"), () =>
        add(
          list,
          unlisted.map(({ value }) => ({ [list.key]: value })),
        ),
      ),
    photo && button(say("写真を追加…", "Add photographs…"), addPhotos),
    list.required &&
      !Array.isArray(given) &&
      button(say("該当なし", "There are none"), () =>
        commit({ draft: merged(state.work.draft, { [list.name]: [] }) }),
      ),
    given !== undefined && !Array.isArray(given) && el("span", { class: "chip stray" }, asText(given)),
  ];
}

/** @param {number} count @param {number} first */
function pager(count, first) {
  /** @param {string} label @param {number} firstRow */
  const turn = (label, firstRow) =>
    button(label, () => changed({ firstRow }), { disabled: firstRow < 0 || firstRow >= count });
  const shown = `${first + 1}–${Math.min(first + ROWS_PER_PAGE, count)} / ${count}`;
  return el(
    "span",
    { class: "beside" },
    turn("‹", first - ROWS_PER_PAGE),
    shown,
    turn("›", first + ROWS_PER_PAGE),
  );
}

/** Enter goes down a row, as in a spreadsheet. @param {KeyboardEvent} event @param {List} list */
function onKey(event, list) {
  if (event.key !== "Enter" || event.isComposing || !(event.target instanceof HTMLInputElement)) return;
  const [, id, ...column] = (event.target.dataset.cell ?? "").split("/");
  const rows = rowsOf(list.name);
  const next = rows[rows.findIndex((row) => row[ID] === Number(id)) + (event.shiftKey ? -1 : 1)];
  if (next) cellNamed([list.name, next[ID], ...column].join("/"))?.focus();
}

/** What a form says beside a value, for the cell that the cursor is in. @param {List} list */
function cellRemark(list) {
  const pasting = say(
    "Excel でコピーしたセルは Ctrl+V で貼り付けられます。見出しの行ごと貼り付けると、列を見出しで合わせて末尾に追加します。",
    "Paste cells from Excel with Ctrl+V. With their row of headings, they are matched by heading and added at the end.",
  );
  return live(el("p", { class: "remark of-cell" }), (element) => {
    const [name, id, fieldName] = focusedCell().split("/");
    const field = name === list.name ? fieldNamed(name, fieldName) : undefined;
    const remark = field && remarkOn(field, { name, row: Number(id), field: field.name });
    setText(element, remark?.text ? `${field?.label}${say("：", ": ")}${remark.text}` : pasting);
    element.dataset.problem = remark?.kind ?? "";
  });
}

/** @param {List} list */
export function listTable(list) {
  const rows = () => rowsOf(list.name);
  const first = () => (state.firstRow < rows().length ? state.firstRow : 0);
  const shown = () => rows().slice(first(), first() + ROWS_PER_PAGE);
  const body = region(
    el("tbody", { onkeydown: (event) => onKey(event, list), onfocusin: () => changed() }),
    () => [
      first(),
      shown()
        .map((row) => row[ID] + straysIn(row).join())
        .join(),
    ],
    () => shown().map((row, index) => tableRow(list, row, first() + index + 1)),
  );
  const last = el("th", { class: "last" }, el("small", {}, say("削除", "Delete")));
  const head = el("thead", {}, el("tr", {}, el("th", {}, "No."), ...list.fields.map(heading), last));
  return el(
    "div",
    { class: "column list" },
    el("h2", {}, list.label, list.cite && el("small", {}, ` ${list.cite}`)),
    list.help && el("p", { class: "muted" }, list.help),
    el("div", { class: "scrolls" }, el("table", { class: "rows" }, head, body)),
    region(
      el("div", { class: "beside" }),
      () => [state.work.draft[list.name], first()],
      () => [
        ...actions(list),
        el("span", { class: "spacer" }),
        rows().length > ROWS_PER_PAGE && pager(rows().length, first()),
      ],
    ),
    cellRemark(list),
  );
}

addEventListener("paste", (event) => {
  if (state.view === "inputs" && state.list && !document.querySelector("dialog[open]"))
    pasteInto(state.list, event);
});
