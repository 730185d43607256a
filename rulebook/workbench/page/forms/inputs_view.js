// The forms: the single values on one page, and a table for each list.

/** @import {Field, List} from "../types.js" */
import { button, el, live, pressed, region, setText } from "../dom.js";
import { listNamed, lists, rowsOf } from "../draft.js";
import { gravest, problemsAt } from "../problems.js";
import { changed, state } from "../state.js";
import { say } from "../words.js";
import { control, remarkOn, slotAt } from "./controls.js";
import { strayChips, straysIn } from "./strays.js";
import { listTable } from "./table.js";

/** @param {string} name */
const addressOf = (name) => ({ name, row: null, field: null });
const singles = () => state.book.inputs.filter((input) => input.kind !== "rows");

/** @param {Field} field */
const requiredMark = (field) =>
  field.required && el("span", { class: "required", title: say("必須", "Required") }, "*");

/** @param {Field} field */
function line(field) {
  const at = addressOf(field.name);
  const remark = live(el("div", { class: "remark" }), (element) => {
    const { text, kind } = remarkOn(field, at);
    setText(element, text);
    element.dataset.problem = kind;
  });
  const input = control(field, { ...slotAt(at), isProse: field.name !== "name" });
  return el(
    "div",
    { class: "line" },
    el("span", {}, field.label, requiredMark(field)),
    el("span", { class: "beside" }, input, field.unit && el("span", { class: "muted" }, field.unit)),
    remark,
    el(
      "code",
      { title: say("入力ファイルとメッセージでの名前", "Its name in the file and in messages") },
      field.name,
    ),
  );
}

function singlesForm() {
  const isOptional = (/** @type {Field} */ field) =>
    !field.required && !field.default && field.name !== "name";
  const optional = singles().filter(isOptional);
  const strays = region(
    el("div", { class: "chips" }),
    () => [straysIn(state.work.draft).join()],
    () => strayChips(state.work.draft),
  );
  return el(
    "div",
    { class: "form" },
    strays,
    el("h2", {}, say("基本の入力", "Inputs")),
    el(
      "p",
      { class: "muted" },
      say(
        "* は必須です。数値は「910 mm」のように単位を付けても書けます。",
        "* is required. A number may have a unit of its own, as in 910 mm.",
      ),
    ),
    ...singles()
      .filter((field) => !isOptional(field))
      .map(line),
    optional.length > 0 && el("h2", {}, say("省略できる入力", "Optional inputs")),
    ...optional.map(line),
  );
}

/** @param {List | null} list */
function entry(list) {
  const names = list ? [list.name] : singles().map((field) => field.name);
  const count = live(el("span", { class: "count" }), (element) => {
    const kind = gravest(names.flatMap((name) => problemsAt(addressOf(name))));
    setText(element, String((list && rowsOf(list.name).length) || (kind ? "!" : "")));
    element.dataset.problem = kind;
  });
  const name = list?.name ?? "";
  const label = el("span", {}, list?.label ?? say("基本情報", "General"), list && requiredMark(list));
  return pressed(
    button([label, count], () => changed({ list: name, firstRow: 0 })),
    () => state.list === name,
  );
}

export function inputsView() {
  const drawn = state.book.tools.map((tool) => listNamed(tool.list));
  const inOrder = [...new Set([...lists().filter((list) => list.required), ...drawn, ...lists()])];
  return el(
    "div",
    { class: "row" },
    el("nav", { class: "side menu" }, entry(null), ...inOrder.map(entry)),
    region(
      el("div", { class: "column" }),
      () => [state.list],
      () => [state.list ? listTable(listNamed(state.list)) : singlesForm()],
    ),
  );
}
