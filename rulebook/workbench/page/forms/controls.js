// The control for one value, by the kind of its field.

/** @import {Address, Field, Option, Raw} from "../types.js" */
import { button, el, live, region, select } from "../dom.js";
import { keyText, optionFor, optionsOf, valueAt, withValueFollowed } from "../draft.js";
import { cellName, gravest, problemsAt } from "../problems.js";
import { changed, commit, state } from "../state.js";
import { say } from "../words.js";
import { photoControl } from "./photos.js";

/**
 * @typedef {object} Slot Where a control's value is kept.
 * @property {() => Raw} get
 * @property {(value: Raw) => void} set Undefined takes the value out.
 * @property {string} cell
 * @property {Address} [at] For marking its problems.
 * @property {boolean} [isProse] Whether a text may have several lines.
 */

/** What `get` gives for several items that differ. */
export const MIXED = Symbol("mixed");

/** @param {Address} at @returns {Slot} */
export function slotAt(at) {
  return {
    get: () => valueAt(at),
    set: (value) => commit({ draft: withValueFollowed(state.work.draft, at, value) }),
    cell: cellName(at),
    at,
  };
}

/** As it would be typed in one cell. @param {Raw} value @returns {string} */
export function asText(value) {
  if (value === undefined || value === null || value === MIXED) return "";
  if (Array.isArray(value)) {
    const isPoints = value.some(Array.isArray);
    return value
      .map((part) => (Array.isArray(part) ? `(${part.map(asText).join(", ")})` : asText(part)))
      .join(isPoints ? " " : "; ");
  }
  if (typeof value !== "object") return value;
  return "!" in value
    ? "⚠"
    : Object.entries(value)
        .map(([name, part]) => `${name}=${asText(part)}`)
        .join(", ");
}

/** @param {Field} field */
export function hintFor(field) {
  return [
    field.range && field.range.replace(/^./, (first) => first.toUpperCase()) + say("。", "."),
    field.help,
    field.cite && say(`（${field.cite}）`, `(${field.cite})`),
  ]
    .filter(Boolean)
    .join("  ");
}

/** A value's problems if it has any, and otherwise its help. @param {Field} field @param {Address} at */
export function remarkOn(field, at) {
  const problems = problemsAt(at).filter((problem) => problem.kind !== "missing");
  const chosen = optionFor(field, valueAt(at));
  const usual = [chosen?.help.replace(/(?<=.)[。.]?$/, say("。", ".")), hintFor(field)]
    .filter(Boolean)
    .join("  ");
  return {
    text: problems.map(({ text, hint }) => `${text} ${hint}`).join(" ") || usual,
    kind: gravest(problems),
  };
}

/** @param {Field} field @param {Slot} slot @returns {HTMLElement} */
export function control(field, slot) {
  const element = bareControl(field, slot);
  return live(element, () => {
    const problems = slot.at ? problemsAt(slot.at) : [];
    const isLacking = !slot.at && field.required && slot.get() === undefined;
    element.dataset.problem = isLacking ? "missing" : gravest(problems);
    element.title = problems.map((problem) => problem.text).join("\n") || hintFor(field);
  });
}

/** @param {Field} field @param {Slot} slot @returns {HTMLElement} */
function bareControl(field, slot) {
  if (optionsOf(field)) return field.many ? severalOptions(field, slot) : oneOption(field, slot);
  if (field.kind === "point")
    return el("span", { class: "pair" }, coordinate(field, slot, 0), coordinate(field, slot, 1));
  if (field.kind === "image" && !field.many) return photoControl(typed(field, slot), slot);
  return typed(field, slot);
}

/** Text is sent as typed, and the server reads it. @param {Field} field @param {Slot} slot */
export function typed(field, slot) {
  const hasLines = field.kind === "text" && (slot.isProse || asText(slot.get()).includes("\n"));
  const attributes = {
    class: field.many ? "text" : field.kind,
    "aria-label": field.label,
    "data-cell": slot.cell,
  };
  const input = hasLines
    ? el("textarea", { ...attributes, rows: 1 })
    : el("input", { ...attributes, autocomplete: "off" });
  input.addEventListener("input", () => input.setAttribute("data-typed", ""));
  function take() {
    if (!input.hasAttribute("data-typed")) return;
    input.removeAttribute("data-typed");
    slot.set(input.value.trim() || undefined);
    changed();
  }
  for (const type of ["change", "blur"]) input.addEventListener(type, take);
  const example = field.many ? "1; 2; 3" : field.kind === "outline" ? "(0, 0) (3.64, 0) (3.64, 1.82) …" : "";
  return live(input, () => {
    const value = slot.get();
    input.placeholder = value === MIXED ? say("（さまざま）", "(various)") : field.default || example;
    if (!input.hasAttribute("data-typed") && input.value !== asText(value)) input.value = asText(value);
  });
}

/** @param {Field} field @param {Slot} slot @param {number} axis */
function coordinate(field, slot, axis) {
  const both = () => (Array.isArray(slot.get()) ? slot.get() : [slot.get()]);
  return typed(
    { ...field, kind: "number", label: `${field.label} ${"xy"[axis]}`, default: "xy"[axis] },
    {
      get: () => both()[axis],
      set(text) {
        const point = [0, 1].map((index) => (index === axis ? text : both()[index]) ?? null);
        slot.set(point.some((part) => part !== null) ? point : undefined);
      },
      cell: slot.cell + (axis ? "/y" : ""),
    },
  );
}

/** @param {Option} option */
function optionElement({ label, value, help }) {
  const element = new Option(label, value);
  element.title = help;
  return element;
}

/** A value that is no option stays in view, since it is what the file says. @param {Field} field @param {Slot} slot */
function oneOption(field, slot) {
  /** @type {HTMLSelectElement} */
  const element = el("select", {
    "aria-label": field.label,
    "data-cell": slot.cell,
    onchange: () => slot.set(element.value || undefined),
  });
  function entries() {
    const [value, options] = [slot.get(), optionsOf(field) ?? []];
    const known = options.find((option) => keyText(option.value) === keyText(asText(value)));
    const odd = value === MIXED ? say("（さまざま）", "(various)") : known ? "" : asText(value);
    return { options, odd, chosen: known?.value ?? odd };
  }
  region(
    element,
    () => [entries().odd, field.list && state.work.draft[field.list]],
    () => {
      const { options, odd } = entries();
      const oddOne = odd && el("option", { value: odd, disabled: true }, odd);
      return [
        new Option(field.default && say(`（${field.default}）`, `(${field.default})`), ""),
        oddOne,
        ...options.map(optionElement),
      ];
    },
  );
  return live(element, () => (element.value = entries().chosen));
}

/** An option may be listed twice. @param {Field} field @param {Slot} slot */
function severalOptions(field, slot) {
  return region(
    el("span", { class: "chips" }),
    () => [JSON.stringify(slot.get()), field.list && state.work.draft[field.list]],
    () => {
      /** @type {Raw[]} */
      const chosen = slot.get() === MIXED ? [] : [slot.get() ?? []].flat();
      const options = optionsOf(field) ?? [];
      const chips = chosen.map((value, index) => {
        const label = options.find((option) => option.value === value)?.label ?? asText(value);
        const remove = () => slot.set(chosen.filter((_, other) => other !== index));
        return el(
          "span",
          { class: "chip" },
          label,
          button("×", remove, { "aria-label": say(`${label} を外す`, `Remove ${label}`) }),
        );
      });
      const adding = select([{ value: "", label: say("＋ 追加", "+ Add") }, ...options], "", {
        "aria-label": field.label,
        "data-cell": slot.cell,
        onchange: () => slot.set([...chosen, adding.value]),
      });
      const isUnanswered = slot.get() === undefined;
      return [
        ...chips,
        !isUnanswered &&
          !chosen.length &&
          slot.get() !== MIXED &&
          el("span", { class: "muted" }, say("該当なし", "None")),
        isUnanswered && field.default && el("span", { class: "muted" }, field.default),
        adding,
        isUnanswered && field.required && button(say("該当なし", "None"), () => slot.set([])),
      ];
    },
  );
}
