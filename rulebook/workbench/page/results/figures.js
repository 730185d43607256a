// The verdict and the figures that the book asks for, each beside the earlier case's if there is one.

/** @import {Block, Figure} from "../types.js" */
/** @import {Child} from "../dom.js" */
import { button, el } from "../dom.js";
import { remembered, state } from "../state.js";
import { say } from "../words.js";
import { explain } from "./explain.js";

const earlier = remembered(
  () => [state.before],
  () => {
    const figures = (state.before?.blocks ?? []).flatMap((block) => [
      block.headline ?? [],
      block.facts ?? [],
      block.bars ?? [],
      ...(block.rows ?? []).map((/** @type {Block} */ row) => row.cells),
    ]);
    return new Map(figures.flat().map((/** @type {Figure & Block} */ figure) => [figure.key, figure]));
  },
);

/** @param {Figure} figure @param {object} item */
function shown(figure, item = {}) {
  const was = earlier().get(figure.key)?.text;
  const title = say("クリックすると根拠を表示します", "Click to see how it came about");
  return el(
    "span",
    { class: "value" },
    was !== undefined && was !== figure.text && el("span", { class: "was" }, `${was} → `),
    button(figure.text, () => explain(figure.key, item), {
      class: "figure",
      title,
      "data-does": JSON.stringify([figure.key, item]),
      "data-short": figure.text.length <= 12,
    }),
  );
}

/** @param {Figure[]} figures @param {object} item */
export const facts = (figures, item = {}) =>
  el("div", {}, ...figures.map((x) => el("div", { class: "fact" }, el("span", {}, x.title), shown(x, item))));

/** @param {Block} block */
function chart({ title, bars, limits }) {
  const values = [...bars, ...limits, ...bars.map((/** @type {Figure} */ bar) => earlier().get(bar.key))];
  const most = 1.08 * Math.max(...values.map((entry) => entry?.value ?? 0), 1e-9);
  /** @param {string} kind @param {number} value @param {string} text */
  function at(kind, value, text = "") {
    const element = el("span", { class: kind }, text);
    element.style.setProperty("--at", `${(100 * Math.max(value, 0)) / most}%`);
    return element;
  }
  const rows = bars.flatMap((/** @type {Figure & Block} */ bar) => {
    const was = earlier().get(bar.key);
    const lines = limits.map((/** @type {Block} */ limit) => at("limit", limit.value));
    const track = el(
      "span",
      { class: "track" },
      was && at("earlier", was.value),
      at("amount", bar.value),
      ...lines,
    );
    return [el("span", {}, bar.label), track, shown(bar)];
  });
  const scale = el(
    "span",
    { class: "scale" },
    ...limits.map((/** @type {Block} */ x) => at("tick", x.value, x.text)),
  );
  return el("div", {}, el("h3", {}, title), el("div", { class: "chart" }, ...rows, el("span"), scale));
}

/** @param {Block} block */
function table({ header, rows, more }) {
  const head = header.map((/** @type {Block} */ x) =>
    el("th", {}, x.title, x.unit && el("small", {}, ` (${x.unit})`)),
  );
  const body = rows.map((/** @type {{names: string[], cells: Figure[], marked: boolean}} */ row) =>
    el(
      "tr",
      { class: row.marked && "marked" },
      ...row.names.map((name) => el("td", { class: "name" }, name)),
      ...row.cells.map((cell) => el("td", {}, shown(cell))),
    ),
  );
  const rest = more > 0 && el("p", { class: "muted" }, say(`ほか ${more} 行`, `and ${more} more rows`));
  return el("div", { class: "wide" }, el("table", {}, el("tr", {}, ...head), ...body), rest);
}

/** @type {Record<string, (block: Block) => Child>} */
const WRITERS = {
  heading: (block) => el("h3", {}, block.lines.join(" ")),
  text: (block) => el("p", { class: "lines" }, block.lines.join("\n")),
  bullets: (block) => el("ul", {}, ...block.lines.map((/** @type {string} */ line) => el("li", {}, line))),
  facts: (block) => facts(block.facts),
  chart,
  table,
};

export function verdictSection() {
  const verdicts = state.outcome.blocks.filter((block) => block.kind === "verdict");
  return verdicts.map(({ headline, passes, facts: figures }) =>
    el(
      "div",
      { class: "verdict", "data-passes": String(passes) },
      el("div", { class: "headline" }, shown(headline)),
      facts(figures),
    ),
  );
}

export function figuresSection() {
  return state.outcome.blocks.map((block) => WRITERS[block.kind]?.(block));
}
