// Puts the page together. A new view goes in `views`, and a new panel of results in results/panel.js.

import { call } from "./api.js";
import { complain } from "./dialogs.js";
import { el, live, region } from "./dom.js";
import { inputsView } from "./forms/inputs_view.js";
import { header } from "./header.js";
import { listenToKeys } from "./keys.js";
import { mendView } from "./mend_view.js";
import { planView } from "./plan/plan_view.js";
import { reportView } from "./report_view.js";
import { resultsPanel } from "./results/panel.js";
import { fileNotices } from "./saving.js";
import { startView } from "./start_view.js";
import { changed, state } from "./state.js";
import { inTurn, isEvaluated, settled, startSyncing } from "./syncing.js";
import { say, setLanguage } from "./words.js";

function views() {
  const plan = { name: "plan", label: say("平面図", "Plan"), build: planView };
  return [
    ...(state.book.tools.length ? [plan] : []),
    { name: "inputs", label: say("入力", "Inputs"), build: inputsView },
    { name: "report", label: say("計算書", "Report"), build: reportView },
  ];
}

let isStarted = false;

/** @param {string} language */
async function switchLanguage(language) {
  await settled();
  sessionStorage.setItem("language", language);
  await inTurn(load);
}

async function load() {
  const chosen = sessionStorage.getItem("language");
  if (chosen) setLanguage(chosen);
  const { language, start, mend, ...opened } = await call("case");
  setLanguage(language);
  if (start) return document.body.replaceChildren(startView(start, switchLanguage));
  if (mend) return document.body.replaceChildren(mendView(mend, opened.revision, switchLanguage));
  // An edit that was made meanwhile is waiting for its turn, and brings its own outcome.
  if (isEvaluated())
    changed({ ...opened, evaluated: opened.work, recovered: opened.recovered && !isStarted });
  changed({ book: opened.book, before: opened.before, tool: null });
  if (!views().some((view) => view.name === state.view)) state.view = "inputs";
  const shown = () => views().flatMap((view) => (view.name === state.view ? [view.build()] : []));
  const main = live(el("main"), (element) => (element.className = state.view));
  main.append(
    region(el("div", { class: "view" }), () => [state.view], shown),
    resultsPanel(),
  );
  document.body.replaceChildren(header(views(), switchLanguage), fileNotices(), main);
  if (!isStarted) {
    startSyncing();
    listenToKeys();
  }
  isStarted = true;
}

addEventListener("unhandledrejection", (event) => complain(event.reason));
// A file that is dropped by mistake would take the page's place.
for (const type of ["dragover", "drop"]) addEventListener(type, (event) => event.preventDefault());
await load();
