// The grid: a line at each of the book's axes, and at each module from there to the next.

import { svg } from "../dom.js";
import { remembered, state } from "../state.js";
import { camera, toPixels, toPlan } from "./camera.js";
import { clean, decimal } from "./geometry.js";

const USUAL_MODULE = 0.91;
const CLOSEST_LINES = 7;
export const RULER = { left: 62, bottom: 40 };

export function moduleSize() {
  const size = Number(state.outcome.grid.module ?? state.work.drawing.module);
  return size >= 0.01 ? size : USUAL_MODULE;
}

const axes = remembered(
  () => [state.outcome.grid],
  () =>
    ["x", "y"].map((along) =>
      state.outcome.grid.axes.filter((axis) => axis.along === along).sort((a, b) => a.at - b.at),
    ),
);

/** The lines from `low` to `high`. @param {number} direction 0 for x. @param {number} step @param {number} low @param {number} high */
function linesWithin(direction, step, low, high) {
  const starts = axes()[direction].map((axis) => axis.at);
  const lines = [];
  for (const [index, start] of (starts.length ? starts : [0]).entries()) {
    const end = Math.min(high, (starts[index + 1] ?? Infinity) - step / 4);
    const first = Math.ceil((low - start) / step);
    if (index && start >= low && start <= high) lines.push(start);
    for (
      let count = index ? Math.max(first, 1) : first;
      start + count * step <= end || (!index && !count);
      count += 1
    ) {
      lines.push(clean(start + count * step));
    }
  }
  return lines;
}

/** @param {number} direction @param {number} value @returns {number} */
export function nearestLine(direction, value) {
  const step = moduleSize() / state.stepsPerModule;
  const lines = linesWithin(direction, step, value - 2 * step, value + 2 * step);
  return lines.reduce((a, b) => (Math.abs(a - value) <= Math.abs(b - value) ? a : b));
}

/** @param {number} direction @param {number} step */
function linesInView(direction, step) {
  if (step * camera.scale < CLOSEST_LINES) return [];
  const [low, high] = [toPlan([0, camera.height]), toPlan([camera.width, 0])];
  return linesWithin(direction, step, low[direction], high[direction]);
}

/** @param {number} direction @param {number} at */
const pixelOf = (direction, at) => Math.round(toPixels([at, at])[direction]) + 0.5;

/** @param {string} kind @param {(direction: number) => number[]} linesOf */
function lines(kind, linesOf) {
  const upright = linesOf(0).map((x) => `M${pixelOf(0, x)} 0V${camera.height}`);
  const level = linesOf(1).map((y) => `M0 ${pixelOf(1, y)}H${camera.width}`);
  return svg("path", { class: kind, d: [...upright, ...level].join("") });
}

export function gridLines() {
  return [
    lines("step", (direction) => linesInView(direction, moduleSize() / (state.stepsPerModule || 1))),
    lines("module", (direction) => linesInView(direction, moduleSize())),
    lines("module", (direction) => axes()[direction].map((axis) => axis.at)),
    lines("origin", () => [0]),
  ];
}

/** As far as there is room. @param {number} direction @param {{at: number, name: string}[]} entries @param {number} room In pixels. */
function spaced(direction, entries, room) {
  let last = -Infinity;
  return entries.flatMap(({ at, name }) => {
    const pixel = pixelOf(direction, at);
    const isCovered = direction ? pixel > camera.height - RULER.bottom - 6 : pixel < RULER.left + 8;
    const isCutOff = direction ? pixel < 6 : pixel > camera.width - room / 2;
    if (isCovered || isCutOff || Math.abs(pixel - last) < room) return [];
    last = pixel;
    return [{ pixel, name }];
  });
}

/** Each axis's name, and each line's coordinate. @param {number} direction */
function labels(direction) {
  const doublings = Math.max(Math.ceil(Math.log2(CLOSEST_LINES / (moduleSize() * camera.scale))), 0);
  const figures = linesInView(direction, moduleSize() * 2 ** doublings).map((at) => ({
    at,
    name: decimal(at),
  }));
  /** @param {number} pixel @param {boolean} isName */
  function place(pixel, isName) {
    if (!direction) return { x: pixel, y: camera.height - (isName ? 7 : 25) };
    return { x: isName ? 3 : RULER.left - 4, y: pixel + 4, "text-anchor": isName ? "start" : "end" };
  }
  return [
    ...spaced(direction, axes()[direction], 16).map(({ pixel, name }) =>
      svg("text", { ...place(pixel, true), class: "axis" }, name),
    ),
    ...spaced(direction, figures, direction ? 16 : 36).map(({ pixel, name }) =>
      svg("text", place(pixel, false), name),
    ),
  ];
}

export function rulers() {
  const [width, height] = [camera.width, camera.height];
  const edge = svg("path", { d: `M0 0H${RULER.left}V${height - RULER.bottom}H${width}V${height}H0Z` });
  return [edge, ...labels(0), ...labels(1), svg("text", { x: 30, y: height - 16 }, "(m)")];
}
