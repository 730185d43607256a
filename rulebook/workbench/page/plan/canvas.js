// The canvas: its layers, and what the pointer does on it.

/** @import {Point} from "../types.js" */
/** @import {Drag} from "./selecting.js" */
import { live, region, replace, svg } from "../dom.js";
import { patch } from "../patching.js";
import { changed, shownPlan, state } from "../state.js";
import { say } from "../words.js";
import { besidePointer, camera, fit, pan, resize, toPixels, toPlan, zoom } from "./camera.js";
import { decimal, distance, minus, times } from "./geometry.js";
import { gridLines, moduleSize, rulers } from "./grid.js";
import { halos, handles, items, marks, otherSheets, proposed, thickness, traced } from "./layers.js";
import { addCornerAt, press, shapeAt } from "./selecting.js";
import { shapes } from "./shapes.js";
import { addCorner, cornersSoFar, endDrag, sketchLayer } from "./sketch.js";
import { snap } from "./snapping.js";
import { pathThrough } from "./symbols.js";
import { underlayLayer } from "./underlay.js";

const DRAG_PIXELS = 5;

/** `pressedAt` and `pixel` are in pixels. */
const pointer = {
  pixel: /** @type {Point | null} */ (null),
  pressedAt: /** @type {Point | null} */ (null),
  drag: /** @type {Drag | null} */ (null),
  isDragging: false,
  isPanning: false,
  isFree: false,
  isSpaceHeld: false,
};

/** Where a click would land. */
export function cursor() {
  return snap(toPlan(pointer.pixel ?? [0, 0]), { from: cornersSoFar().at(-1), isFree: pointer.isFree });
}

export const holdSpace = () => (pointer.isSpaceHeld = true);
for (const type of ["keyup", "blur"]) addEventListener(type, () => (pointer.isSpaceHeld = false));

export function fitAll() {
  const points = shapes().flatMap((shape) => shape.points);
  fit(points.length ? points : [times([-1, -1], moduleSize()), times([13, 9], moduleSize())]);
}

/** @param {PointerEvent} event */
function onPress(event) {
  const { tool, picking } = state;
  const point = toPlan(pointer.pixel ?? [0, 0]);
  Object.assign(pointer, { pressedAt: pointer.pixel, isPanning: event.button !== 0 || pointer.isSpaceHeld });
  if (pointer.isPanning) return;
  if (picking) {
    pointer.isPanning = true;
    pointer.drag = {
      preview: () => [],
      drop() {},
      click: () => (changed({ picking: null }), picking.take(point)),
    };
  } else if (tool) {
    const isFirst = cornersSoFar().length === 0;
    addCorner(tool, cursor());
    if (isFirst) pointer.drag = { preview: () => [], drop: () => endDrag(tool, cursor()) };
  } else {
    pointer.drag = press(point, event.shiftKey || event.ctrlKey);
  }
}

function release() {
  Object.assign(pointer, { pressedAt: null, drag: null, isDragging: false, isPanning: false });
}

/** @returns {boolean} Whether something was being dragged. */
export function cancelDrag() {
  const wasDragging = pointer.isDragging && !state.tool;
  release();
  changed();
  return wasDragging;
}

function onRelease() {
  if (pointer.isDragging) pointer.drag?.drop(toPlan(pointer.pixel ?? [0, 0]), pointer.isFree);
  else pointer.drag?.click?.();
  release();
}

function pointerLayer() {
  if (!pointer.pixel || (pointer.isPanning && pointer.isDragging)) return [];
  const { tool, picking } = state;
  const point = toPlan(pointer.pixel);
  if (picking && !picking.snaps) {
    return [
      picking.from && svg("path", { class: "band", d: pathThrough([toPixels(picking.from), pointer.pixel]) }),
    ];
  }
  if (!tool && !picking) {
    const under = shapeAt(point);
    const hover =
      under && traced("halo hover", [under], under.tool.shape === "outline" ? 8 : thickness() + 8);
    return pointer.isDragging ? (pointer.drag?.preview(point, pointer.isFree) ?? []) : [hover];
  }
  const at = cursor();
  const [x, y] = toPixels(at);
  return [
    ...(tool && !picking ? sketchLayer(tool, at, pointer.isDragging && pointer.drag !== null) : []),
    svg("circle", { class: "cursor", cx: x, cy: y, r: 5 }),
    svg("text", { ...besidePointer(x), y: y + 24 }, at.map(decimal).join(", ")),
  ];
}

function hatch() {
  const attributes = {
    id: "hatch",
    width: 9,
    height: 9,
    patternUnits: "userSpaceOnUse",
    patternTransform: "rotate(45)",
  };
  return svg("defs", {}, svg("pattern", attributes, svg("path", { d: "M1 0V9", stroke: "#b4bcc4" })));
}

export function planCanvas() {
  /** @param {string} kind @param {() => unknown[]} dependencies @param {() => import("../dom.js").Child[]} build */
  const layer = (kind, dependencies, build) =>
    region(svg("g", { class: kind }), () => [camera, state.sheet, ...dependencies()], build, patch);
  const gridDependencies = () => [JSON.stringify(state.outcome.grid), moduleSize(), state.stepsPerModule];
  const top = live(svg("g", { class: "pointer" }), (element) => replace(element, pointerLayer()));
  const canvas = svg(
    "svg",
    { class: "canvas", tabindex: 0, role: "application", "aria-label": say("平面図", "Plan") },
    hatch(),
    underlayLayer(),
    layer("grid", gridDependencies, gridLines),
    layer("others", () => [shapes()], otherSheets),
    layer("halos", () => [shapes(), state.outcome, state.selection, state.before], halos),
    layer("items", () => [shapes()], items),
    layer("marks", () => [state.outcome], marks),
    layer("proposals", () => [shownPlan()], proposed),
    layer("handles", () => [shapes(), state.selection, state.tool], handles),
    top,
    layer("rulers", gridDependencies, rulers),
  );

  /** @param {MouseEvent} event */
  function follow(event) {
    const box = canvas.getBoundingClientRect();
    const last = pointer.pixel;
    const pixel = /** @type {Point} */ ([event.clientX - box.left, event.clientY - box.top]);
    Object.assign(pointer, { pixel, isFree: event.altKey });
    pointer.isDragging ||= pointer.pressedAt !== null && distance(pixel, pointer.pressedAt) > DRAG_PIXELS;
    if (pointer.isPanning && pointer.isDragging && last) pan(minus(pixel, last));
  }
  /** @param {string} type @param {(event: any) => unknown} action */
  function on(type, action) {
    canvas.addEventListener(type, (event) => {
      if (type !== "pointerdown") event.preventDefault();
      follow(/** @type {MouseEvent} */ (event));
      action(event);
      replace(top, pointerLayer());
    });
  }
  on("pointerdown", (event) => {
    canvas.focus(); // first, so that a value which is still being typed is used
    canvas.setPointerCapture(event.pointerId);
    onPress(event);
  });
  on("pointermove", () => {});
  on("pointerup", onRelease);
  on("pointercancel", release);
  on("pointerleave", () => cornersSoFar().length || (pointer.pixel = null));
  on("contextmenu", () => {});
  on("dblclick", () => !state.tool && pointer.pixel && addCornerAt(toPlan(pointer.pixel)));
  on("wheel", (event) =>
    zoom(Math.exp(-event.deltaY * (event.deltaMode ? 0.05 : 0.0015)), pointer.pixel ?? undefined),
  );

  new ResizeObserver(([{ contentRect }]) => {
    const isFirst = camera.width === 0;
    if (contentRect.width) resize(contentRect.width, contentRect.height);
    if (contentRect.width && isFirst) fitAll();
  }).observe(canvas);
  return live(canvas, () => canvas.classList.toggle("aiming", Boolean(state.tool || state.picking)));
}
