// Which part of the plan is in view. Pixels count from the canvas's top left corner, and y is up in the plan.

/** @import {Point} from "../types.js" */
import { changed } from "../state.js";
import { boxAround, plus, times } from "./geometry.js";

/** They keep a fitted plan clear of the axes, the hint and the zoom buttons. */
const MARGINS = { left: 92, right: 54, top: 62, bottom: 94 };
const [LEAST_SCALE, MOST_SCALE, MOST_FITTED_SCALE] = [0.5, 3000, 130];
const READOUT_PIXELS = 170;

/** `left` and `top` are in metres, and `scale` in pixels to the metre. A new object for each change. */
export let camera = { left: -2, top: 10, scale: 50, width: 0, height: 0 };

/** @param {Partial<typeof camera>} changes */
function move(changes) {
  camera = { ...camera, ...changes };
  changed();
}

/** @param {Point} point @returns {Point} */
export const toPixels = ([x, y]) => [(x - camera.left) * camera.scale, (camera.top - y) * camera.scale];

/** @param {Point} pixel @returns {Point} */
export const toPlan = ([x, y]) => [camera.left + x / camera.scale, camera.top - y / camera.scale];

/** @param {number} width @param {number} height */
export const resize = (width, height) => move({ width, height });

/** @param {Point} pixels */
export const pan = ([x, y]) =>
  move({ left: camera.left - x / camera.scale, top: camera.top + y / camera.scale });

/** @param {number} factor @param {Point} pixel What is under it stays there. */
export function zoom(factor, pixel = [camera.width / 2, camera.height / 2]) {
  const [x, y] = toPlan(pixel);
  const scale = Math.min(Math.max(camera.scale * factor, LEAST_SCALE), MOST_SCALE);
  move({ scale, left: x - pixel[0] / scale, top: y + pixel[1] / scale });
}

/** @param {Point[]} points @param {number} scale */
function centreOn(points, scale) {
  const [x, y] = times(plus(...boxAround(points)), 0.5);
  const { left, right, top, bottom } = MARGINS;
  move({
    scale,
    left: x - (camera.width + left - right) / 2 / scale,
    top: y + (camera.height + top - bottom) / 2 / scale,
  });
}

/** @param {Point[]} points */
export function fit(points) {
  const [low, high] = boxAround(points);
  const across = (camera.width - MARGINS.left - MARGINS.right) / (high[0] - low[0]);
  const down = (camera.height - MARGINS.top - MARGINS.bottom) / (high[1] - low[1]);
  centreOn(points, Math.max(Math.min(across, down, MOST_FITTED_SCALE), LEAST_SCALE));
}

/** @param {Point} point @param {number} margin In pixels. */
export function isInView(point, margin = 0) {
  const [x, y] = toPixels(point);
  return x >= margin && y >= margin && x <= camera.width - margin && y <= camera.height - margin;
}

/** Where a text stands beside the pointer: on its right, unless that would leave the canvas. @param {number} x */
export const besidePointer = (x) =>
  x + READOUT_PIXELS < camera.width ? { x: x + 14 } : { x: x - 14, "text-anchor": "end" };

/** @param {Point[]} points */
export function bringIntoView(points) {
  if (camera.width && !points.every((point) => isInView(point, 30))) centreOn(points, camera.scale);
}
