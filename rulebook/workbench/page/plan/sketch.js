// A shape that is being drawn with the current tool.

/** @import {Point, Tool} from "../types.js" */
import { svg } from "../dom.js";
import { changed, state } from "../state.js";
import { besidePointer, camera, toPixels } from "./camera.js";
import { decimal, distance, isSame, lengthTyped, plus, reach, rectangle, toMillimetre } from "./geometry.js";
import { thickness } from "./layers.js";
import { draw } from "./operations.js";
import { colourOf, cornersFor, penOf } from "./shapes.js";
import { pathThrough, symbol } from "./symbols.js";

/** `owner` is the tool and sheet that it was begun with. It ends if either changes. */
const sketch = { points: /** @type {Point[]} */ ([]), typed: "", owner: /** @type {unknown[]} */ ([]) };

export function cornersSoFar() {
  if (sketch.owner[0] !== state.tool || sketch.owner[1] !== state.sheet) abandon();
  return sketch.points;
}

export function abandon() {
  Object.assign(sketch, { points: [], typed: "", owner: [state.tool, state.sheet] });
}

/** @param {Tool} tool @param {Point[]} points */
function finish(tool, points) {
  abandon();
  const corners = cornersFor(tool, points);
  if (corners) draw(tool, corners);
  changed();
}

/** A click, or the end of a typed length. @param {Tool} tool @param {Point} point */
export function addCorner(tool, point) {
  const corners = cornersSoFar();
  const isRepeat = corners.length > 0 && isSame(point, corners[corners.length - 1]);
  const closes = corners.length > 2 && (isRepeat || distance(point, corners[0]) * camera.scale < 6);
  sketch.typed = "";
  if (tool.shape === "point" || (tool.shape === "segment" && corners.length))
    finish(tool, [...corners, point]);
  else if (closes) finish(tool, corners);
  else if (!isRepeat) corners.push(point);
  changed();
}

/** From the first corner, a drag makes a segment or a rectangle. @param {Tool} tool @param {Point} point */
export function endDrag(tool, point) {
  const [start] = cornersSoFar();
  if (start && !isSame(start, point))
    finish(tool, tool.shape === "outline" ? rectangle(start, point) : [start, point]);
}

/** @type {Record<string, Point>} */
export const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

/** @param {Tool} tool @param {string} key @param {Point} cursor @returns {boolean} Whether it was used. */
export function onSketchKey(tool, key, cursor) {
  const last = cornersSoFar().at(-1);
  const length = lengthTyped(sketch.typed);
  if (!last) return false;
  if (/^[\d.]$/.test(key) || (sketch.typed && /^[mc]$/.test(key))) sketch.typed += key;
  else if (key === "Backspace" && sketch.typed) sketch.typed = sketch.typed.slice(0, -1);
  else if (key === "Backspace") sketch.points.pop();
  else if (key === "Escape") abandon();
  else if (length && (key === "Enter" || key in ARROWS))
    addCorner(tool, reach(last, key in ARROWS ? plus(last, ARROWS[key]) : cursor, length));
  else if (key === "Enter" && !sketch.typed && sketch.points.length > 2) finish(tool, sketch.points);
  else return key in ARROWS || key === "Enter";
  changed();
  return true;
}

/** @param {Tool} tool @param {Point} cursor @param {boolean} isDragging */
export function sketchLayer(tool, cursor, isDragging) {
  const last = cornersSoFar().at(-1);
  const colour = colourOf(tool, penOf(tool));
  if (!last) return [tool.shape === "point" && symbol(tool.style, [[toPixels(cursor)]], colour, thickness())];
  const length = lengthTyped(sketch.typed);
  const end = length ? reach(last, cursor, length) : cursor;
  const isBox = isDragging && tool.shape === "outline";
  const pixels = (isBox ? rectangle(last, end) : [...sketch.points, end]).map(toPixels);
  const sizes = isBox ? [end[0] - last[0], end[1] - last[1]].map(Math.abs) : [distance(last, end)];
  const size = `${sizes.map((part) => decimal(toMillimetre(part))).join(" × ")} m`;
  const [x, y] = toPixels(cursor);
  return [
    tool.shape === "segment"
      ? symbol(tool.style, [pixels], colour, thickness())
      : svg("path", { class: "band", d: pathThrough(pixels, isBox) }),
    svg(
      "text",
      { class: "measure", ...besidePointer(x), y: y - 14 },
      sketch.typed ? `${sketch.typed}▏→ ${length ? size : "?"}` : size,
    ),
  ];
}
