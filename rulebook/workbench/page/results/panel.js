// The panel on the right. Each entry of SECTIONS gives a part of it, and is built anew with each outcome.

import { el, live, region } from "../dom.js";
import { patch } from "../patching.js";
import { state } from "../state.js";
import { isEvaluated } from "../syncing.js";
import { say } from "../words.js";
import { beforeSection, compareSection } from "./before.js";
import { figuresSection, verdictSection } from "./figures.js";
import { proposalSection } from "./proposal.js";
import { overridesSection, problemsSection, warningsSection } from "./remarks.js";

/** Figures that are out of date fade, but not for the moment that an ordinary edit takes. */
const FADE_MILLISECONDS = 250;
const SECTIONS = [
  verdictSection,
  beforeSection,
  problemsSection,
  warningsSection,
  overridesSection,
  proposalSection,
  figuresSection,
  compareSection,
];

export function resultsPanel() {
  const panel = region(
    el("aside", { class: "results", "aria-label": say("結果", "Results") }),
    () => [state.outcome, state.before],
    () => [
      ...SECTIONS.flatMap((section) => section()),
      el("p", { class: "disclaimer" }, state.book.disclaimer),
    ],
    patch,
  );
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  let fading;
  return live(panel, () => {
    panel.setAttribute("aria-busy", String(!isEvaluated()));
    // Not a delayed CSS transition, which would have the whole panel painted twice for each edit.
    if (!isEvaluated())
      return void (fading ??= setTimeout(() => panel.classList.add("stale"), FADE_MILLISECONDS));
    clearTimeout(fading);
    fading = undefined;
    panel.classList.remove("stale");
  });
}
