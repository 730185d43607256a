// Sends each change to the server, which keeps it safe and answers with the results.

import { call, haltAsOutOfDate } from "./api.js";
import { complain } from "./dialogs.js";
import { withValue } from "./draft.js";
import { changed, onWork, showNow, state } from "./state.js";

const WATCH_MILLISECONDS = 2500;

/** @type {Promise<void> | null} */
let sending = null;

export const isEvaluated = () => state.evaluated === state.work;

/** @type {Promise<unknown>} */
let lastCall = Promise.resolve();

/**
 * One call at a time, or one could be overtaken and look as if it came from a stale tab.
 * @template Answer
 * @param {() => Promise<Answer>} calling
 */
export function inTurn(calling) {
  const answer = lastCall.then(calling);
  lastCall = answer.catch(() => {});
  return answer;
}

/** @param {object} data */
const withRevision = (data) => ({ ...data, revision: state.revision });

/** Changes that are made meanwhile go together in the next. */
async function send() {
  while (!isEvaluated()) {
    const sent = state.work;
    // The server is about to drop the last work, so an undo back to that must be sent too.
    changed({ evaluated: null });
    const respelt = await inTurn(async () => {
      const { respelt, ...answer } = await call("edit", withRevision(sent));
      changed(answer);
      return respelt;
    });
    if (state.work !== sent) continue;
    let draft = sent.draft;
    for (const { value, ...at } of respelt) draft = withValue(draft, at, value ?? undefined);
    const work = draft === sent.draft ? sent : { ...sent, draft };
    changed({ work, evaluated: work });
    showNow();
  }
}

const sendOnce = () => (sending ??= send().finally(() => (sending = null)));

/** Ends when the server has all that was typed, including what a field still holds. Throws if it refuses. */
export async function settled() {
  const focused = document.activeElement;
  if (focused instanceof HTMLElement && focused.matches("[data-typed]")) {
    focused.dispatchEvent(new Event("change"));
  }
  while (!isEvaluated()) await sendOnce();
}

/**
 * A call about the case as it now stands.
 * @param {string} name @param {object} data @param {(name: string, data: object) => Promise<any>} calling
 */
export async function callNow(name, data = {}, calling = call) {
  await settled();
  return inTurn(() => calling(name, withRevision(data)));
}

/**
 * A call that raises the revision. Its answer is taken within its turn, or the next call would bear the old one.
 * @param {string} name @param {object} data
 */
export const changeNow = (name, data) =>
  callNow(name, data, async (name, data) => changed(await call(name, data)));

export const isSaved = () => state.saved && isEvaluated();

async function watchFile() {
  if (!isEvaluated() || document.hidden) return;
  await inTurn(async () => {
    const status = await call("status").catch(() => null);
    if (!status) return;
    if (status.revision > state.revision) haltAsOutOfDate();
    if (status.changedElsewhere !== state.changedElsewhere)
      changed({ changedElsewhere: status.changedElsewhere });
  });
}

export function startSyncing() {
  onWork(() => sending ?? sendOnce().catch(complain));
  setInterval(watchFile, WATCH_MILLISECONDS);
  addEventListener("focus", watchFile);
  addEventListener("beforeunload", (event) => {
    const isAtRisk =
      !isEvaluated() || document.querySelector("[data-typed]") || (state.unprotected && !state.saved);
    if (isAtRisk && !document.querySelector("dialog.halt")) event.preventDefault();
  });
}
