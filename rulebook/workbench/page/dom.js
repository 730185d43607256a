// Builds elements. Text only ever goes in as text nodes, so nothing that a user typed can become markup.

/** @typedef {Node | string | false | null | undefined} Child */
/** @typedef {Record<string, string | number | boolean | null | undefined | ((event: any) => unknown)>} Attributes */

let activeCount = 0;

/** Tells `patch` that no other element does what this one does, unless `data-does` names it. @param {Element} element */
function markActive(element) {
  if (!element.hasAttribute("data-does")) element.setAttribute("data-does", String(++activeCount));
}

/** @param {Element} element @param {Attributes} attributes @param {Child[]} children */
function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") {
      element.addEventListener(name.slice(2), value);
      markActive(element);
    } else if (value || value === 0) {
      element.setAttribute(name, value === true ? "" : String(value));
    }
  }
  for (const child of children) if (child) element.append(child);
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag @param {Attributes} attributes @param {Child[]} children
 */
export function el(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  fill(element, attributes, children);
  return element;
}

/**
 * @template {keyof SVGElementTagNameMap} Tag
 * @param {Tag} tag @param {Attributes} attributes @param {Child[]} children
 */
export function svg(tag, attributes = {}, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  fill(element, attributes, children);
  return element;
}

/** @param {Child | Child[]} label @param {() => unknown} action @param {Attributes} attributes */
export function button(label, action, attributes = {}) {
  return el("button", { type: "button", onclick: () => action(), ...attributes }, ...[label].flat());
}

/** @param {Element} element @param {Child[]} children */
export function replace(element, children) {
  element.replaceChildren();
  fill(element, {}, children);
}

/** @type {WeakMap<Element, () => void>} */
const updaters = new WeakMap();

/** Setting the same text again would have it laid out and painted. @param {Element} element @param {string} text */
export function setText(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

/**
 * Runs `update` now, and after every change of state for as long as the element is on the page.
 * @template {Element} Kind
 * @param {Kind} element @param {(element: Kind) => void} update
 */
export function live(element, update) {
  const earlier = updaters.get(element);
  updaters.set(element, () => (earlier?.(), update(element)));
  element.setAttribute("data-live", "");
  markActive(element);
  update(element);
  return element;
}

/**
 * An element that is built again only when what it depends on changes, so that typing is not disturbed.
 * @template {Element} Kind
 * @param {Kind} element @param {() => unknown[]} dependencies @param {() => Child[]} build
 * @param {typeof replace} put How the new children take the place of the old.
 */
export function region(element, dependencies, build, put = replace) {
  /** @type {unknown[] | null} */
  let last = null;
  return live(element, () => {
    const now = dependencies();
    if (last?.length === now.length && last.every((value, index) => value === now[index])) return;
    last = now;
    const focused = element.contains(document.activeElement) && focusedCell();
    put(element, build());
    if (focused) cellNamed(focused, element)?.focus();
  });
}

/** The name of the cell that the cursor is in, or "". */
export const focusedCell = () => document.activeElement?.getAttribute("data-cell") ?? "";

/** @param {string} name @param {ParentNode} within @returns {HTMLElement | null} */
export function cellNamed(name, within = document) {
  return within.querySelector(`[data-cell="${CSS.escape(name)}"]`);
}

export function updateAll() {
  for (const element of document.querySelectorAll("[data-live]")) {
    if (element.isConnected) updaters.get(element)?.();
  }
}

/** A button that shows whether it is the chosen one. @param {HTMLElement} element @param {() => boolean} isOn */
export function pressed(element, isOn) {
  return live(element, () => element.setAttribute("aria-pressed", String(isOn())));
}

/** @param {HTMLButtonElement} element @param {() => boolean} isPossible */
export function enabled(element, isPossible) {
  return live(element, () => (element.disabled = !isPossible()));
}

/** @param {{value: string, label: string}[]} options @param {string} value @param {Attributes} attributes */
export function select(options, value, attributes = {}) {
  const element = el(
    "select",
    attributes,
    ...options.map((option) => new Option(option.label, option.value)),
  );
  element.value = value;
  return element;
}

/** @param {string} accept @param {boolean} multiple @returns {Promise<File[]>} */
export function chooseFiles(accept, multiple = false) {
  return new Promise((resolve) => {
    /** @type {HTMLInputElement} */
    const input = el("input", {
      type: "file",
      accept,
      multiple,
      onchange: () => resolve([...(input.files ?? [])]),
    });
    input.click();
  });
}
