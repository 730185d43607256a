// Asks for the cheapest measures, lists them, and lets the user lock or reject each and ask again.

/** @import {Draft, Measure, Plan, Proposal} from "../types.js" */
import { call } from "../api.js";
import { ask, complain, labelled } from "../dialogs.js";
import { button, el, region } from "../dom.js";
import { ID, lists, rowsOf } from "../draft.js";
import { changed, shownPlan, state } from "../state.js";
import { callNow, changeNow, settled } from "../syncing.js";
import { say } from "../words.js";

const ASK_MILLISECONDS = 200;

const typed = { target: "", budget: "" };
/** What the search last said, or null if none is running. @type {string | null} */
let progress = null;
let wantsToStop = false;
/** By id. Never changed in place. @type {Map<string, {measure: Measure, isLocked: boolean}>} */
let wishes = new Map();
/** The draft that the ids of the wishes were made for. @type {Draft} */
let wishedOn = {};

/** An id counts rows, so it holds only while no row above has gone. */
function forgetStaleWishes() {
  const isInPlace = (/** @type {string} */ name) =>
    rowsOf(name, wishedOn).every((row, index) => rowsOf(name)[index]?.[ID] === row[ID]);
  if (wishes.size && !lists().every((list) => isInPlace(list.name))) wishes = new Map();
}

/** @param {boolean} isLocked */
const wished = (isLocked) => [...wishes].flatMap(([id, wish]) => (wish.isLocked === isLocked ? [id] : []));

async function search() {
  [progress, wantsToStop] = ["", false];
  changed({ proposal: null });
  try {
    await settled();
    forgetStaleWishes();
    const draft = state.work.draft;

    await changeNow("propose", { ...typed, locked: wished(true), rejected: wished(false) });
    for (;;) {
      await new Promise((done) => setTimeout(done, ASK_MILLISECONDS));
      const answer = await call("proposal", { stop: wantsToStop || draft !== state.work.draft });
      if (answer.proposal) return changed({ proposal: { ...answer.proposal, draft }, planShown: 0 });
      progress = answer.progress;
      changed();
    }
  } catch (error) {
    complain(error);
  } finally {
    progress = null;
    changed();
  }
}

/** @param {Measure} measure @param {boolean} isLocked */
function toggle(measure, isLocked) {
  const wasSet = wishes.get(measure.id)?.isLocked === isLocked;
  [wishes, wishedOn] = [new Map(wishes), state.work.draft];
  if (wasSet) wishes.delete(measure.id);
  else wishes.set(measure.id, { measure, isLocked });
  changed();
}

/** @param {Measure} measure @param {number | null} number Null if it is not in the plan. */
function measureRow(measure, number) {
  const wish = wishes.get(measure.id);
  /** @param {string} label @param {boolean} isLocked */
  const choice = (label, isLocked) =>
    button(label, () => toggle(measure, isLocked), {
      "aria-pressed": String(wish?.isLocked === isLocked),
      "data-cell": `${measure.id}/${isLocked}`,
    });
  const sheet = measure.shapes[0]?.sheet;
  return el(
    "div",
    { class: `measure${wish?.isLocked === false ? " rejected" : ""}${number ? "" : " absent"}` },
    el("span", { class: "number" }, number ? String(number) : ""),
    el(
      "span",
      { class: "work", onclick: () => sheet && changed({ sheet, selection: new Set() }) },
      measure.work,
      el("span", { class: "muted" }, measure.place),
    ),
    el("span", { class: "cost" }, measure.cost),
    choice(say("採用", "Lock"), true),
    choice(say("除外", "Reject"), false),
  );
}

/** @param {"target" | "budget"} name @param {string} label @param {string} placeholder */
function field(name, label, placeholder) {
  const input = el("input", {
    "aria-label": label,
    "data-cell": `proposal/${name}`,
    value: typed[name],
    placeholder,
    oninput: (event) => (typed[name] = event.target.value),
  });
  return el("label", { class: "beside" }, label, input);
}

function controls() {
  if (progress !== null) {
    return [
      button(say("打ち切る", "Stop"), () => (wantsToStop = true)),
      el("span", { role: "status" }, progress || say("探しています…", "Searching…")),
    ];
  }
  const usual = state.book.goal?.target ?? null;
  const isAgain = state.proposal !== null || wishes.size > 0;
  return [
    button(isAgain ? say("もう一度探す", "Ask again") : say("補強案を探す", "Propose a plan"), search),
    usual !== null && field("target", say("目標", "Target"), usual),
    field("budget", say("予算", "Budget"), say("なし", "none")),
  ];
}

/** @param {Proposal} proposal */
function savePlan(proposal) {
  const name = el("input", { value: proposal.file, size: 32 });
  async function action() {
    await callNow("save-plan", { file: name.value.trim(), plan: state.planShown });
    location.reload();
  }
  const note = say(
    "同じフォルダに作って開き、今の入力と比べます。今の入力ファイルは変わりません。",
    "It goes in the same folder and is opened, compared with this case. This case's file is not changed.",
  );
  const unsaved = say(
    "今の入力の、保存していない変更も引き継ぎます。今の入力ファイルにも残すには、先に保存してください。",
    "It includes your unsaved changes. To have them in this case's file too, save that first.",
  );
  ask(
    say("補強案を保存", "Save the plan"),
    [
      labelled(say("名前", "Name"), name),
      el("p", { class: "muted" }, note),
      !state.saved && el("p", {}, unsaved),
    ],
    [{ label: say("保存して開く", "Save and open"), action }],
  );
}

/** @param {string} title @param {string[]} texts @param {string} kind */
function bullets(title, texts, kind = "") {
  const items = texts.map((text) => el("li", {}, text));
  return texts.length ? [el("h3", { class: kind }, title), el("ul", { class: kind }, ...items)] : [];
}

/** @param {Proposal} proposal @param {Plan} plan */
function planParts(proposal, plan) {
  const tabs = proposal.plans.map(({ cost }, index) =>
    button(say(`案 ${index + 1}：${cost}`, `${index + 1}: ${cost}`), () => changed({ planShown: index }), {
      "aria-pressed": String(index === state.planShown),
    }),
  );
  const steps = proposal.steps.map(
    ([target, cost, result, how]) => `${target}: ${cost} → ${result} (${how})`,
  );
  return [
    el(
      "div",
      { class: "verdict", "data-passes": proposal.reached ? null : "false" },
      el("div", { class: "headline" }, plan.headline),
      plan.change,
    ),
    tabs.length > 1 && el("div", { class: "beside wraps" }, ...tabs),
    ...bullets(say("届かない理由", "What holds it back"), plan.obstacles),
    ...bullets(say("この案で新しく出る警告", "New warnings with this plan"), plan.warnings, "warned"),
    ...plan.measures.map((measure, index) => measureRow(measure, index + 1)),
    ...bullets(say("目標ごとの費用", "Cost of each target"), steps),
    ...bullets(say("注意", "To check"), plan.cautions),
    el(
      "div",
      { class: "beside" },
      button(say("新しい入力ファイルに保存…", "Save as a new case…"), () => savePlan(proposal), {
        class: "primary",
      }),
      button(say("案を閉じる", "Close the plan"), () => changed({ proposal: null })),
    ),
  ];
}

function content() {
  forgetStaleWishes();
  const plan = shownPlan();
  const others = [...wishes.values()].filter(
    (wish) => !plan?.measures.some(({ id }) => id === wish.measure.id),
  );
  const outdated = say(
    "入力が変わったため、案を消しました。",
    "The case has changed, so the plan is no longer shown.",
  );
  return [
    el("div", { class: "beside wraps" }, ...controls()),
    ...(state.proposal && plan ? planParts(state.proposal, plan) : []),
    state.proposal && !plan && el("p", { class: "muted" }, outdated),
    others.length > 0 && el("h3", {}, say("指定した対策", "Locked and rejected")),
    ...others.map((wish) => measureRow(wish.measure, null)),
  ];
}

export function proposalSection() {
  if (!state.book.goal || !state.outcome.blocks.length) return [];
  const dependencies = () => [progress, wishes, state.proposal, shownPlan()];
  return [region(el("section", { class: "proposal" }), dependencies, content)];
}
