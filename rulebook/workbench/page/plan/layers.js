// What is drawn on the canvas, layer by layer.

/** @import {Mark, Point, Shape} from "../types.js" */
import { el, svg } from "../dom.js";
import { ID, listNamed } from "../draft.js";
import { gravest, problemsAt } from "../problems.js";
import { remembered, shownPlan, state } from "../state.js";
import { say } from "../words.js";
import { camera, isInView, toPixels } from "./camera.js";
import { distance } from "./geometry.js";
import {
  colourOf,
  isHere,
  paletteIndex,
  paletteOf,
  selected,
  shapes,
  shapesHere,
  shapesOf,
  sheetField,
} from "./shapes.js";
import { middle, pathThrough, swatch, symbol } from "./symbols.js";

/** @type {Record<string, string>} */
const NAMED_COLOURS = {
  black: "#22303c",
  grey: "#8a949e",
  red: "#c62828",
  green: "#2e7d32",
  blue: "#1f5fa8",
  orange: "#e07b00",
};
/** @type {Record<string, string>} */
const STYLE_COLOURS = { dashed: "#6b7785", cross: NAMED_COLOURS.red, hatch: "#b4bcc4", tint: "#b39b3f" };
const DEPTHS = { outline: 0, segment: 1, point: 2 };
/** @type {Record<string, number>} */
const RAISED = { hollow: 0.4, dashed: 0.8 };
const SHORTEST_TAGGED = 26;

export const thickness = () => Math.min(Math.max(0.14 * camera.scale, 4.5), 13);

/** All in one path, which is quick however many there are. @param {string} kind @param {Shape[]} found @param {number} width */
export function traced(kind, found, width) {
  const d = found.map((shape) => pathThrough(shape.points.map(toPixels))).join("");
  return svg("path", { class: kind, d, "stroke-width": width });
}

export function otherSheets() {
  const others = shapes().filter((shape) => !isHere(shape));
  const isThick = (/** @type {Shape} */ shape) =>
    shape.tool.style === "thick" || shape.tool.shape === "point";
  return [
    traced("faint", others.filter(isThick), thickness() + 5),
    traced(
      "faint thin",
      others.filter((x) => x.tool.shape === "outline"),
      1.5,
    ),
  ];
}

/** @param {Shape} shape */
function fingerprint({ tool, row, points }) {
  const others = listNamed(tool.list).fields.filter((field) => !tool.fields.includes(field.name));
  return JSON.stringify([tool.list, points.map(String).sort(), others.map((field) => row[field.name])]);
}

const differences = remembered(
  () => [shapesHere(), state.before],
  () => {
    const earlier = state.before ? shapesOf(state.before.draft).filter(isHere) : [];
    /** @param {Shape[]} some @param {Shape[]} others */
    function notAmong(some, others) {
      const known = new Set(others.map(fingerprint));
      return some.filter((shape) => !known.has(fingerprint(shape)));
    }
    return state.before
      ? { fresh: notAmong(shapesHere(), earlier), gone: notAmong(earlier, shapesHere()) }
      : { fresh: [], gone: [] };
  },
);

/** @param {Shape} shape */
const troubleOf = ({ tool, row }) => gravest(problemsAt({ name: tool.list, row: row[ID], field: null }));

/** Behind the shapes: what differs from the case before, what has a problem, and what is selected. */
export function halos() {
  const troubled = [...Map.groupBy(shapesHere(), troubleOf)].filter(([kind]) => kind);
  /** @param {string} kind @param {Shape[]} found @param {number} extra */
  const halo = (kind, found, extra) =>
    [...Map.groupBy(found, (x) => x.tool.shape === "outline")].map(([isOutline, own]) =>
      traced(`halo ${kind}`, own, (isOutline ? 0 : thickness()) + extra),
    );
  return [
    traced("gone", differences().gone, thickness()),
    ...halo("fresh", differences().fresh, 10),
    ...troubled.flatMap(([kind, found]) => halo(kind, found, 13)),
    ...halo("selected", selected(), 8),
  ];
}

/** @param {Point} pixel */
const spot = (pixel) => pixel.map(Math.round).join();

/**
 * Its key or number, as messages name it, and its type if that is short.
 * @param {Shape} shape @param {Set<string>} ends The spots where a segment ends.
 */
function tagOf({ tool, row, number, points }, ends) {
  const [first, last] = [toPixels(points[0]), toPixels(points[points.length - 1])];
  const isShort = tool.shape === "segment" && distance(first, last) < SHORTEST_TAGGED;
  if (tool.shape === "outline" || isShort || !points.some((point) => isInView(point))) return null;
  const name = row[listNamed(tool.list).key || "name"];
  const type = paletteOf(tool)[paletteIndex(tool, row)]?.label ?? "";
  const isNamed = typeof name === "string";
  const isUpright = Math.abs(first[0] - last[0]) < Math.abs(first[1] - last[1]);
  const centre = middle([first, last]);
  const [x, y] = ends.has(spot(centre)) ? middle([first, centre]) : centre;
  // Those of a hollow line go on its other side, since it may lie over a thick one.
  const away = (thickness() / 2 + 4) * (tool.style === "hollow" ? -1 : 1);
  const place = isUpright
    ? { x: x + away, y: y + 4, "text-anchor": away > 0 ? "start" : "end" }
    : { x, y: y - away + (away > 0 ? 0 : 8), "text-anchor": "middle" };
  const isTyped = !isNamed && tool.style === "thick" && type.length <= 2 && !/^\d/.test(type);
  return svg(
    "text",
    { ...place, class: tool.style },
    `${isNamed ? name.slice(0, 12) : number}${isTyped ? ` ${type}` : ""}`,
  );
}

export function items() {
  const depth = (/** @type {Shape} */ { tool }) => DEPTHS[tool.shape] + (RAISED[tool.style] ?? 0);
  const inOrder = [...shapesHere()].sort((a, b) => depth(a) - depth(b));
  const symbols = inOrder.map(({ tool, row, points }) => {
    // A thin dashed line would be lost on an outline, and taken for one of the book's own.
    const style = tool.style === "dashed" ? "broken" : tool.style;
    return symbol(style, [points.map(toPixels)], colourOf(tool, row), thickness());
  });
  const segments = inOrder.filter(({ tool }) => tool.shape === "segment");
  const ends = new Set(segments.flatMap(({ points }) => points.map(toPixels).map(spot)));
  return [...symbols, ...inOrder.map((shape) => tagOf(shape, ends))];
}

/** @param {Mark} mark */
const markColour = (mark) => NAMED_COLOURS[mark.colour] ?? STYLE_COLOURS[mark.style] ?? NAMED_COLOURS.black;

/** The book's own drawing. */
export function marks() {
  return state.outcome.marks.filter(isHere).flatMap((mark) => {
    const lines = mark.lines.map((line) => line.map(toPixels));
    if (!lines.length) return [];
    const [x, y] = middle(lines[0]);
    const tag = mark.tag && svg("text", { x: x + 9, y: y + 17, fill: markColour(mark) }, mark.tag);
    return [symbol(mark.style, lines, markColour(mark), thickness()), tag];
  });
}

/** The measures of the proposed plan that lie on this sheet, with their numbers in its list. */
function proposedHere() {
  const measures = shownPlan()?.measures ?? [];
  return measures.flatMap(({ shapes }, index) =>
    shapes.filter(isHere).map(({ lines }) => ({ number: index + 1, lines })),
  );
}

export function proposed() {
  return proposedHere().flatMap(({ number, lines }) => {
    const inPixels = lines.map((line) => line.map(toPixels));
    const [x, y] = middle(inPixels[0]);
    const d = inPixels.map((line) => pathThrough(line)).join("");
    return [
      svg("path", { class: "halo proposed", d, "stroke-width": thickness() + 9 }),
      svg("circle", { cx: x, cy: y, r: 9 }),
      svg("text", { x, y: y + 4 }, String(number)),
    ];
  });
}

export function handles() {
  const corners = selected().length === 1 && !state.tool ? selected()[0].points : [];
  return corners
    .map(toPixels)
    .map(([x, y]) => svg("rect", { class: "handle", x: x - 4.5, y: y - 4.5, width: 9, height: 9 }));
}

export function legend() {
  const entries = new Map(
    state.outcome.marks.filter((mark) => isHere(mark) && mark.legend).map((mark) => [mark.legend, mark]),
  );
  const kinds = new Set(shapesHere().map(troubleOf));
  /** @type {[boolean, string, string][]} */
  const own = [
    [kinds.has("error"), "error", say("エラー", "Problem")],
    [kinds.has("missing"), "missing", say("未入力あり", "Incomplete")],
    [kinds.has("warning"), "warning", say("警告", "Warning")],
    [proposedHere().length > 0, "proposed", say("提案された対策", "Proposed measure")],
    [differences().fresh.length > 0, "fresh", say("追加・変更", "New or changed")],
    [differences().gone.length > 0, "gone", say("変更前", "As before")],
    [
      shapes().length > shapesHere().length,
      "faint",
      say(`ほかの${sheetField()?.label}`, `Another ${sheetField()?.label.toLowerCase()}`),
    ],
  ];
  const sample = (/** @type {string} */ kind) =>
    svg(
      "svg",
      { class: "swatch", viewBox: "0 0 24 16" },
      svg("path", { class: `halo ${kind}`, d: "M5 8H19", "stroke-width": 9 }),
    );
  return [
    ...[...entries.values()].map((mark) => el("span", {}, swatch(mark.style, markColour(mark)), mark.legend)),
    ...own.map(([isShown, kind, label]) => isShown && el("span", {}, sample(kind), label)),
  ];
}
