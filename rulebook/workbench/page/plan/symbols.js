// How each style of shape is drawn, in pixels. The styles are those of a book's `draw` and `tool` lines.

/** @import {Point} from "../types.js" */
import { svg } from "../dom.js";

/** @param {Point[]} points @param {boolean} isClosed */
export function pathThrough(points, isClosed = points.length > 2) {
  const corners = points.map(([x, y]) => `${x.toFixed(1)} ${y.toFixed(1)}`);
  return `M${corners.join("L")}${isClosed || points.length === 1 ? "Z" : ""}`;
}

/** A little short, so that two in a row can be told apart. @param {Point[]} ends @returns {Point[]} */
function shortened([a, b]) {
  const share = Math.min(0.8 / (Math.hypot(b[0] - a[0], b[1] - a[1]) || 1), 0.2);
  const [dx, dy] = [(b[0] - a[0]) * share, (b[1] - a[1]) * share];
  return [
    [a[0] + dx, a[1] + dy],
    [b[0] - dx, b[1] - dy],
  ];
}

/** @param {Point[]} points @returns {Point} */
export const middle = (points) =>
  /** @type {Point} */ ([0, 1].map((axis) => points.reduce((sum, x) => sum + x[axis], 0) / points.length));

/** @param {string} style @param {Point[][]} lines @param {string} colour @param {number} width Of a thick line. */
export function symbol(style, lines, colour, width) {
  const d = lines.map((line) => pathThrough(line.length === 2 ? shortened(line) : line)).join("");
  const [x, y] = middle(lines[0]);
  /** @param {import("../dom.js").Attributes} attributes */
  const path = (attributes) =>
    svg("path", { d, fill: "none", stroke: colour, "fill-rule": "evenodd", ...attributes });
  switch (style) {
    case "thick":
      return path({ "stroke-width": width });
    case "hollow":
      return svg(
        "g",
        {},
        path({ "stroke-width": width }),
        path({ "stroke-width": width - 3, stroke: "#fff" }),
      );
    case "dashed":
      return path({ "stroke-width": 1.2, "stroke-dasharray": "9 5" });
    case "broken":
      return path({ "stroke-width": width / 2, "stroke-dasharray": "5 3" });
    case "tint":
      return path({ fill: colour, "fill-opacity": 0.2 });
    case "hatch":
      return path({ fill: "url(#hatch)", "stroke-opacity": 0.6 });
    case "square":
      return svg("rect", { x: x - 5, y: y - 5, width: 10, height: 10, fill: colour, stroke: "#fff" });
    case "dot":
      return svg("circle", { cx: x, cy: y, r: 5, fill: colour, stroke: "#fff" });
    case "ring":
      return svg("circle", { cx: x, cy: y, r: 6, fill: "none", stroke: colour, "stroke-width": 2.5 });
    case "cross": {
      // Larger than a thick line and edged in white, since it often lies on one.
      const arm = Math.max(6, 0.7 * width);
      const strokes = `M${x - arm} ${y - arm}L${x + arm} ${y + arm}M${x + arm} ${y - arm}L${x - arm} ${y + arm}`;
      return svg(
        "g",
        {},
        path({ d: strokes, stroke: "#fff", "stroke-width": 4.6 }),
        path({ d: strokes, "stroke-width": 2.4 }),
      );
    }
    default:
      return path({ "stroke-width": 1.5 });
  }
}

/** A small sample, for a button or a legend. @param {string} style @param {string} colour */
export function swatch(style, colour) {
  const isArea = ["outline", "tint", "hatch"].includes(style);
  /** @type {Point[]} */
  const points = isArea
    ? [
        [2, 2],
        [22, 2],
        [22, 14],
        [2, 14],
      ]
    : [
        [0, 8],
        [24, 8],
      ];
  return svg(
    "svg",
    { class: "swatch", viewBox: "0 0 24 16", "aria-hidden": "true" },
    symbol(style, [points], colour, 7),
  );
}
