// The draft's rows as shapes on sheets, and back.

/** @import {Draft, Field, Option, Point, Raw, Row, Shape, Tool} from "../types.js" */
import { ID, fieldNamed, keyText, listNamed, optionsOf, rowsOf } from "../draft.js";
import { remembered, state } from "../state.js";
import { decimal, withoutRepeats } from "./geometry.js";

const COLOURS = [
  "#1f5fa8",
  "#d98200",
  "#00876c",
  "#a04fa0",
  "#3aa5dc",
  "#7f8c00",
  "#e0709b",
  "#7a5230",
  "#4a6f8a",
];
const PLAIN_COLOURS = { segment: "#444c56", point: "#22303c", outline: "#b39b3f" };

/** @param {Raw} value */
const isPoint = (value) =>
  Array.isArray(value) && value.length === 2 && value.every((x) => /^-?\d{1,7}(\.\d+)?$/.test(x));

/** A row whose coordinates cannot be read is in its table only. @param {Draft} draft @returns {Shape[]} */
export function shapesOf(draft) {
  return state.book.tools.flatMap((tool) =>
    rowsOf(tool.list, draft).flatMap((row, index) => {
      const points = tool.shape === "outline" ? row[tool.fields[0]] : tool.fields.map((name) => row[name]);
      if (!Array.isArray(points) || !points.length || !points.every(isPoint)) return [];
      const sheet = tool.sheet && typeof row[tool.sheet] === "string" ? row[tool.sheet] : null;
      const id = `${tool.list}/${row[ID]}/${tool.fields[0]}`;
      return [{ id, tool, row, number: index + 1, sheet, points: points.map((point) => point.map(Number)) }];
    }),
  );
}

export const shapes = remembered(
  () => [state.work.draft, state.book],
  () => shapesOf(state.work.draft),
);

/** What names no sheet is on all of them. @param {{sheet: string | null}} shape */
export const isHere = ({ sheet }) => sheet === null || !state.book.sheets || sheet === state.sheet;

export const shapesHere = remembered(
  () => [shapes(), state.sheet],
  () => shapes().filter(isHere),
);

export const selected = remembered(
  () => [shapesHere(), state.selection],
  () => shapesHere().filter((shape) => state.selection.has(shape.id)),
);

/** @param {Tool} tool @param {Point[]} points @returns {Row} */
export function fieldsFor(tool, points) {
  const texts = points.map((point) => point.map(decimal));
  if (tool.shape === "outline") return { [tool.fields[0]]: texts };
  return Object.fromEntries(tool.fields.map((name, index) => [name, texts[index]]));
}

const LEAST_CORNERS = { point: 1, segment: 2, outline: 3 };

/** Without repeats, or null if too few remain for the tool's shape. @param {Tool} tool @param {Point[]} points */
export function cornersFor(tool, points) {
  const corners = tool.shape === "point" ? points : withoutRepeats(points);
  return corners.length >= LEAST_CORNERS[tool.shape] ? corners : null;
}

/** Whether its list has one item for each sheet. @param {Tool} tool */
export const isOnePerSheet = (tool) => tool.sheet !== null && listNamed(tool.list).key === tool.sheet;

/** @param {string} a @param {string} b */
const inOrder = (a, b) => Number(a) - Number(b) || a.localeCompare(b, undefined, { numeric: true });

export const sheetField = () =>
  state.book.sheets ? fieldNamed(state.book.sheets.list, state.book.sheets.field) : undefined;

/** With the one in view, which may have nothing on it yet. */
export function sheetKeys() {
  const { sheets } = state.book;
  if (!sheets) return [];
  const listed = rowsOf(sheets.list).map((row) => row[sheets.field]);
  const options = sheetField()?.options?.map((option) => option.value);
  const keys = [...(options ?? []), ...listed, ...shapes().map((shape) => shape.sheet), state.sheet];
  const distinct = [...new Set(keys.filter((key) => key && typeof key === "string"))];
  return options ? distinct : distinct.sort(inOrder);
}

/** @param {string} key */
export function sheetName(key) {
  const label = sheetField()?.options?.find((option) => option.value === key)?.label ?? key;
  return (state.book.sheets?.label ?? "").replace("{}", () => label);
}

const palettes = remembered(
  () => [state.work.draft, state.book],
  () => new Map(state.book.tools.map((tool) => [tool, optionsFor(tool)])),
);

/** For a number or a text, those in use. @param {Tool} tool @returns {Option[]} */
function optionsFor(tool) {
  const field = fieldNamed(tool.list, tool.palette);
  if (!field) return [];
  const used = new Set(
    rowsOf(tool.list)
      .map((row) => row[field.name])
      .filter((value) => typeof value === "string"),
  );
  return (
    optionsOf(field) ??
    [...used].sort(inOrder).map((value) => ({ value, label: `${value} ${field.unit}`.trim(), help: "" }))
  );
}

/** @param {Tool} tool */
export const paletteOf = (tool) => palettes().get(tool) ?? [];

/** Such a field needs no control of its own. @param {Tool} tool @param {Field} field */
export const isPickedInPalette = (tool, field) => field.name === tool.palette && Boolean(optionsOf(field));

/** @param {Tool} tool @param {Row} row */
export function paletteIndex(tool, row) {
  return paletteOf(tool).findIndex((option) => keyText(option.value) === keyText(row[tool.palette ?? ""]));
}

/** @param {Tool} tool @param {Row} row */
export function colourOf(tool, row) {
  if (tool.style === "outline") return "#22303c";
  const index = paletteIndex(tool, row);
  // From the other end for a hollow line, which is often drawn next to a thick one.
  if (index >= 0) return COLOURS.at((tool.style === "hollow" ? -1 - index : index) % COLOURS.length) ?? "";
  const before = state.book.tools.slice(0, state.book.tools.indexOf(tool));
  const alike = before.filter((other) => other.style === tool.style && !other.palette).length;
  return alike ? COLOURS[(alike - 1) % COLOURS.length] : PLAIN_COLOURS[tool.shape];
}

/** The values of the next item that the tool draws. Until another is picked, the palette's first. @param {Tool} tool @returns {Row} */
export function penOf(tool) {
  const pen = state.pens[tool.list] ?? {};
  const field = fieldNamed(tool.list, tool.palette);
  const isPicked = field && (optionsOf(field) ? paletteIndex(tool, pen) >= 0 : field.name in pen);
  return field?.required && !isPicked ? { ...pen, [field.name]: paletteOf(tool)[0]?.value } : pen;
}
