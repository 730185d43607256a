// Takes cells that were copied in a spreadsheet into a list.

/** @import {Field, List, Row} from "../types.js" */
import { complain, toast } from "../dialogs.js";
import { focusedCell } from "../dom.js";
import { ID, listNamed, rowsOf, withAdded, withChanged } from "../draft.js";
import { commit, state } from "../state.js";
import { say } from "../words.js";

/** @typedef {{field: Field, part?: number, unit?: string}} Column `part` is a coordinate, or a place in a list. */

/** Excel puts quotes round a cell that holds a tab or a line break. @param {string} text */
function cellsOf(text) {
  /** @type {string[][]} */
  const rows = [[]];
  const lines = text.replace(/\r\n?/g, "\n").replace(/\n?$/, "\n");
  for (const [, quoted, plain, end] of lines.matchAll(/(?:"((?:[^"]|"")*)"|([^\t\n]*))(\t|\n)/g)) {
    rows[rows.length - 1].push((quoted?.replaceAll('""', '"') ?? plain).trim());
    if (end === "\n") rows.push([]);
  }
  return rows.slice(0, -1);
}

/** @param {string} text */
const folded = (text) =>
  text
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[\s_*]/g, "");

/** As in a case's workbook: `Start x (mm)`. @param {List} list @param {string} heading @returns {Column | undefined} */
function columnHeaded(list, heading) {
  /** @param {string} name */
  const named = (name) =>
    list.fields.find((field) => [field.name, field.label].map(folded).includes(folded(name)));
  const [, name = heading, unit] = heading.normalize("NFKC").match(/^(.+)[([](.*)[)\]]$/) ?? [];
  const whole = named(heading);
  const withUnit = named(name);
  if (whole || withUnit) return whole ? { field: whole } : withUnit && { field: withUnit, unit };
  const [, stem = "", part = ""] = folded(name).match(/^(.+?)[.-]?([xy]|\d+)$/) ?? [];
  const field = named(stem);
  if (field?.kind === "point" && /[xy]/.test(part)) return { field, part: "xy".indexOf(part), unit };
  return field?.many && Number(part) > 0 ? { field, part: Number(part) - 1, unit } : undefined;
}

/** Null stands for a column of the user's own. @param {List} list @param {string[]} headings */
function headedColumns(list, headings) {
  return headings.map((heading) => {
    const column = columnHeaded(list, heading);
    if (column || /^(no\.?|番号|#.*)$/.test(folded(heading))) return column ?? null;
    if (!heading) return undefined;
    throw new Error(say(`「${heading}」という列はありません。`, `This table has no column \`${heading}\`.`));
  });
}

/** @param {(Column | null | undefined)[]} columns @param {string[]} cells @param {Row} old @returns {Row} */
function valuesOf(columns, cells, old) {
  /** @type {Row} */
  const values = {};
  cells.forEach((cell, index) => {
    const column = columns[index];
    if (column === undefined && cell) {
      throw new Error(say(`「${cell}」を入れる列がありません。`, `There is no column for \`${cell}\`.`));
    }
    if (!column) return;
    const { field, part } = column;
    const text = inUnit(cell, column);
    if (part === undefined) return void (values[field.name] = text || undefined);
    const kept = field.kind === "point" && Array.isArray(old[field.name]) ? old[field.name] : [];
    values[field.name] ??= field.kind === "point" ? [kept[0] ?? null, kept[1] ?? null] : [];
    values[field.name][part] = text || null;
  });
  for (const { name, many } of columns.flatMap((column) => column?.field ?? [])) {
    if (Array.isArray(values[name]) && !values[name].some(Boolean)) values[name] = undefined;
    else if (Array.isArray(values[name]) && many) values[name] = values[name].filter(Boolean);
  }
  return values;
}

/** Each bare number takes its heading's unit. @param {string} cell @param {Column} column */
function inUnit(cell, { field, unit }) {
  if (!unit || unit === field.unit || !["number", "point", "outline"].includes(field.kind)) return cell;
  return cell
    .normalize("NFKC")
    .replace(/(?<![\w^.])(\d+(?:,\d{3})*(?:\.\d+)?)(?=\s*(?:[;)]|,\s|$))/g, `$1 ${unit}`);
}

/** @param {string} name @param {ClipboardEvent} event */
export function pasteInto(name, event) {
  const list = listNamed(name);
  const text = event.clipboardData?.getData("text/plain") ?? "";
  const cell = event.target instanceof HTMLElement ? focusedCell() : "";
  const [, id, fieldName, axis] = cell.split("/");
  const isTyping = document.activeElement?.matches("input, textarea");
  if (!text.trim() || (isTyping && !/[\t\n]/.test(text.trim()))) return;
  event.preventDefault();
  document.activeElement?.removeAttribute("data-typed");
  try {
    const rows = cellsOf(text);
    const hasHeadings =
      rows[0].filter((heading) => columnHeaded(list, heading)).length * 2 > rows[0].filter(Boolean).length;
    /** @type {Column[]} */
    const all = list.fields.flatMap((field) =>
      field.kind === "point" ? [0, 1].map((part) => ({ field, part })) : [{ field }],
    );
    const from =
      Math.max(
        all.findIndex((column) => column.field.name === fieldName),
        0,
      ) + (axis ? 1 : 0);
    const columns = hasHeadings ? headedColumns(list, rows.shift() ?? []) : all.slice(from);
    const start = hasHeadings || !id ? -1 : rowsOf(name).findIndex((row) => row[ID] === Number(id));
    const replaced = start < 0 ? [] : rowsOf(name).slice(start, start + rows.length);
    let draft = state.work.draft;
    replaced.forEach(
      (row, index) => (draft = withChanged(draft, name, row[ID], valuesOf(columns, rows[index], row))),
    );
    const added = rows.slice(replaced.length).filter((cells) => cells.some(Boolean));
    commit({
      draft: withAdded(
        draft,
        name,
        added.map((cells) => valuesOf(columns, cells, {})),
      ),
    });
    toast(
      say(
        `${replaced.length} 行を書き換え、${added.length} 行を追加しました。`,
        `Rows changed: ${replaced.length}. Rows added: ${added.length}.`,
      ),
    );
  } catch (error) {
    complain(error);
  }
}
