// All that the page knows, and its history. After changing `state`, call `changed`.

/** @import {Book, Draft, Outcome, Point, Proposal, Row, Tool, Work, Block} from "./types.js" */
import { updateAll } from "./dom.js";

/** @type {Work} */
const NO_WORK = { draft: {}, drawing: {} };

export const state = {
  book: /** @type {Book} */ ({}),
  work: NO_WORK,
  /** The work that the server holds and `outcome` is about. Null while that is not known. */
  evaluated: /** @type {Work | null} */ (NO_WORK),
  outcome: /** @type {Outcome} */ ({}),
  before: /** @type {{file: string, draft: Draft, blocks: Block[]} | null} */ (null),
  proposal: /** @type {Proposal | null} */ (null),
  /** Which of its plans is shown, from 0. */
  planShown: 0,
  revision: 0,
  file: "",
  saved: true,
  recovered: false,
  changedElsewhere: false,
  unprotected: "",
  view: "plan",
  /** The list that the inputs view shows, or "" for the single values. */
  list: "",
  firstRow: 0,
  sheet: "",
  tool: /** @type {Tool | null} */ (null),
  /** For each list, the values that the next item drawn will have. */
  pens: /** @type {Record<string, Row>} */ ({}),
  selection: /** @type {Set<string>} */ (new Set()),
  /** Waits for one click on the plan. */
  picking: /** @type {{hint: string, take: (at: Point) => void, snaps?: boolean, from?: Point} | null} */ (
    null
  ),
  stepsPerModule: 2,
};

/** @type {Work[]} */
const past = [];
/** @type {Work[]} */
const future = [];
/** @type {(() => void)[]} */
const workListeners = [];
/** @type {(() => void)[]} */
let afterUpdate = [];
let isScheduled = false;
let isButtonHeld = false;

// A button that was built anew between its press and its release would get no click.
addEventListener("pointerdown", (event) => {
  isButtonHeld = event.target instanceof Element && event.target.closest("button") !== null;
});
for (const type of ["pointerup", "pointercancel", "blur"])
  addEventListener(type, () => (isButtonHeld = false));

function update() {
  if (isButtonHeld) return void requestAnimationFrame(update);
  const actions = afterUpdate;
  isScheduled = false;
  afterUpdate = [];
  updateAll();
  for (const action of actions) action();
}

/** @param {Partial<typeof state>} changes @param {() => void} [then] Runs when the page shows them. */
export function changed(changes = {}, then) {
  Object.assign(state, changes);
  if (then) afterUpdate.push(then);
  if (!isScheduled) requestAnimationFrame(update);
  isScheduled = true;
}

/** Does not wait for the next frame. */
export function showNow() {
  if (!isButtonHeld) updateAll();
}

/** @param {() => void} listener */
export function onWork(listener) {
  workListeners.push(listener);
}

/** @param {Work} work */
function show(work) {
  changed({ work });
  for (const listener of workListeners) listener();
}

/** One step that can be undone. @param {Partial<Work>} changes */
export function commit(changes) {
  const work = { ...state.work, ...changes };
  if (JSON.stringify(work) === JSON.stringify(state.work)) return;
  past.push(state.work);
  future.length = 0;
  show(work);
}

/** @param {Work[]} from @param {Work[]} to */
function travel(from, to) {
  const work = from.pop();
  if (!work) return;
  to.push(state.work);
  show(work);
}

/** The proposed plan, for as long as the case is the one that it was found for. */
export const shownPlan = () =>
  state.proposal?.draft === state.work.draft ? state.proposal.plans[state.planShown] : undefined;

export const undo = () => travel(past, future);
export const redo = () => travel(future, past);
export const canUndo = () => past.length > 0;
export const canRedo = () => future.length > 0;

/**
 * Computes again only when one of the things that it depends on is another object.
 * @template Result
 * @param {() => unknown[]} dependencies @param {() => Result} compute @returns {() => Result}
 */
export function remembered(dependencies, compute) {
  /** @type {{on: unknown[], result: Result} | null} */
  let last = null;
  return () => {
    const on = dependencies();
    if (!last?.on.every((value, index) => value === on[index])) last = { on, result: compute() };
    return /** @type {{result: Result}} */ (last).result;
  };
}
