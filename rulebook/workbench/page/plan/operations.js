// What can be done on the plan. Each is one step of the history.

/** @import {Draft, Point, Row, Shape, Tool} from "../types.js" */
import { toast } from "../dialogs.js";
import {
  ID,
  freshKey,
  listNamed,
  merged,
  rowsOf,
  withAdded,
  withChanged,
  withEach,
  withRemoved,
} from "../draft.js";
import { changed, commit, state } from "../state.js";
import { say } from "../words.js";
import { NEAR, along, distance, isSame, plus } from "./geometry.js";
import { cornersFor, fieldsFor, isOnePerSheet, penOf, selected, shapes, shapesOf } from "./shapes.js";

/** A line this close to another lies on it. A point on a slanting line is only known to a millimetre. */
const ON_LINE = 0.002;

/** @param {Draft} draft @param {Shape} shape @param {Point[]} points */
function withPoints(draft, { tool, row }, points) {
  return withChanged(draft, tool.list, row[ID], fieldsFor(tool, points));
}

/** Another item like `row`, with a key of its own. @param {Draft} draft @param {Tool} tool @param {Row} row */
function withAnother(draft, tool, row) {
  const list = listNamed(tool.list);
  const like = row[list.key] ?? rowsOf(list.name, draft).at(-1)?.[list.key];
  const key = isOnePerSheet(tool) ? {} : freshKey(draft, list, typeof like === "string" ? like : "");
  const values = merged(row, key);
  const names = new Set([...list.fields.map((field) => field.name), ...Object.keys(values)]);
  return withAdded(draft, list.name, [Object.fromEntries([...names].map((name) => [name, values[name]]))]);
}

/** The first piece keeps the item's place in its list. @param {Draft} draft @param {Shape} shape @param {Point[][]} pieces */
function withPieces(draft, shape, [first, ...others]) {
  const { tool, row } = shape;
  if (!first) return withRemoved(draft, tool.list, new Set([row[ID]]));
  const cut = withPoints(draft, shape, first);
  return others.reduce(
    (result, piece) => withAnother(result, tool, { ...row, ...fieldsFor(tool, piece) }),
    cut,
  );
}

/** Clears the way for a new segment. @param {Draft} draft @param {Tool} tool @param {string} sheet @param {Point[]} line */
function withRoomFor(draft, tool, sheet, line) {
  let result = draft;
  for (const shape of tool.cuts.length ? shapesOf(draft) : []) {
    const isCut = tool.cuts.includes(shape.tool.list) && shape.tool.splits;
    if (!isCut || (shape.sheet ?? sheet) !== sheet) continue;
    const [start, end] = shape.points;
    const [near, far] = line
      .map((point) => ({ point, ...along(point, shape.points) }))
      .sort((a, b) => a.at - b.at);
    const length = distance(start, end);
    if (Math.max(near.off, far.off) > ON_LINE || far.at < NEAR || near.at > length - NEAR) continue;
    const pieces = [
      near.at > NEAR ? [[start, near.point]] : [],
      far.at < length - NEAR ? [[far.point, end]] : [],
    ];
    result = withPieces(result, shape, pieces.flat());
  }
  return result;
}

/** @param {Draft} draft @param {Tool} tool @param {string} sheet @param {Point[]} points @param {Row} values */
function withDrawn(draft, tool, sheet, points, values) {
  const place = {
    ...fieldsFor(tool, points),
    ...(tool.sheet && state.book.sheets ? { [tool.sheet]: sheet } : {}),
  };
  const existing =
    isOnePerSheet(tool) && rowsOf(tool.list, draft).find((row) => row[tool.sheet ?? ""] === sheet);
  if (existing) return withChanged(draft, tool.list, existing[ID], place);
  // A double click, or a copy made twice, would hide one item under its twin.
  const fresh = { id: "", tool, row: { ...values, ...place }, number: 0, sheet, points };
  const isTwin = (/** @type {Shape} */ other) =>
    other.tool === tool &&
    other.points.length === points.length &&
    points.every((point) => other.points.some((corner) => isSame(point, corner))) &&
    areAlike(other, fresh);
  if (!tool.cuts.includes(tool.list) && shapesOf(draft).some(isTwin)) return draft;
  return withAnother(withRoomFor(draft, tool, sheet, points), tool, { ...values, ...place });
}

/** An item that still lacks something is selected, so that its form shows. @param {Tool} tool @param {Point[]} points */
export function draw(tool, points) {
  const draft = withDrawn(state.work.draft, tool, state.sheet, points, penOf(tool));
  commit({ draft });
  const own = shapesOf(draft).filter(
    (shape) => shape.tool === tool && (shape.sheet ?? state.sheet) === state.sheet,
  );
  const lacks = (/** @type {Shape} */ { row }) =>
    listNamed(tool.list).fields.some((x) => x.required && row[x.name] === undefined);
  changed({
    selection: new Set(
      own
        .slice(-1)
        .filter(lacks)
        .map((shape) => shape.id),
    ),
  });
}

/** @param {Point} offset */
export function moveSelection(offset) {
  const moved = (/** @type {Shape} */ shape) => shape.points.map((point) => plus(point, offset));
  commit({
    draft: selected().reduce((draft, shape) => withPoints(draft, shape, moved(shape)), state.work.draft),
  });
}

/** A corner that lands on its neighbour goes. @param {Shape} shape @param {Point[]} points */
export function reshape(shape, points) {
  const corners = cornersFor(shape.tool, points);
  if (corners) commit({ draft: withPoints(state.work.draft, shape, corners) });
}

/** @param {string} list @param {Row} changes */
export function changeSelection(list, changes) {
  const ids = new Set(selected().flatMap(({ tool, row }) => (tool.list === list ? [row[ID]] : [])));
  commit({ draft: withEach(state.work.draft, list, (row) => (ids.has(row[ID]) ? changes : null)) });
}

/** @param {Draft} draft @param {Shape[]} removed */
function without(draft, removed) {
  const groups = [...Map.groupBy(removed, (shape) => shape.tool.list)];
  return groups.reduce(
    (result, [list, own]) => withRemoved(result, list, new Set(own.map(({ row }) => row[ID]))),
    draft,
  );
}

export function deleteSelection() {
  commit({ draft: without(state.work.draft, selected()) });
  changed({ selection: new Set() });
}

/** @param {Shape} shape @param {Point} at */
export function split(shape, at) {
  const [start, end] = shape.points;
  if (isSame(at, start) || isSame(at, end)) return;
  commit({
    draft: withPieces(state.work.draft, shape, [
      [start, at],
      [at, end],
    ]),
  });
  changed({ selection: new Set([shape.id]) });
}

/** Whether they differ in nothing but their place and their key. @param {Shape} a @param {Shape} b */
function areAlike(a, b) {
  const { fields, key } = listNamed(a.tool.list);
  const names = fields
    .map((field) => field.name)
    .filter((name) => name !== key && !a.tool.fields.includes(name));
  return (
    a.tool === b.tool && names.every((name) => JSON.stringify(a.row[name]) === JSON.stringify(b.row[name]))
  );
}

/** The one segment that two make, if they are in line and meet. @param {Point[]} a @param {Point[]} b */
function united(a, b) {
  const ends = [...a, ...b].map((point) => ({ point, ...along(point, a) })).sort((p, q) => p.at - q.at);
  const meet = ends[3].at - ends[0].at < distance(a[0], a[1]) + distance(b[0], b[1]) + NEAR;
  return meet && ends.every((end) => end.off < ON_LINE) ? [ends[0].point, ends[3].point] : null;
}

export function joinSelection() {
  const segments = selected().filter((shape) => shape.tool.splits);
  /** @type {Set<Shape>} */
  const absorbed = new Set();
  let draft = state.work.draft;
  for (const shape of segments) {
    let points = shape.points;
    const meets = (/** @type {Shape} */ x) =>
      x !== shape && !absorbed.has(x) && united(points, x.points) && areAlike(shape, x);
    for (let other = !absorbed.has(shape) && segments.find(meets); other; other = segments.find(meets)) {
      points = united(points, other.points) ?? points;
      absorbed.add(other);
    }
    if (points !== shape.points) draft = withPoints(draft, shape, points);
  }
  if (absorbed.size) return commit({ draft: without(draft, [...absorbed]) });
  toast(
    say(
      "結合できるのは、一直線上で接していて、ほかの値がすべて同じものです。",
      "To be joined, they must meet in one line and agree in all other values.",
    ),
  );
}

/** @param {string} sheet */
export function copySelection(sheet) {
  const copied = selected().filter((shape) => shape.sheet !== null);
  const draft = copied.reduce(
    (result, { tool, points, row }) => withDrawn(result, tool, sheet, points, row),
    state.work.draft,
  );
  const kept = new Set(shapesOf(draft).map(({ row }) => row));
  const altered = shapes().filter(({ row }) => !kept.has(row)).length;
  commit({ draft });
  changed({ sheet, selection: new Set() });
  if (altered) {
    toast(
      say(
        `コピー先にあった ${altered} 個を、置き換えるか切り取りました。Ctrl+Z で戻せます。`,
        `The copy replaced or cut ${altered} of the items that were here. Ctrl+Z brings them back.`,
      ),
    );
  }
}
