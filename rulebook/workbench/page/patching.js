// Brings elements up to date in place, so that the browser lays out and paints only what differs.

/** @import {Child} from "./dom.js" */

/** An element with listeners can be kept only if `data-does` says that the new one would do the same. @param {Node} node */
const roleOf = (node) => `${node.nodeName} ${node instanceof Element && node.getAttribute("data-does")}`;

/** @param {Element} old @param {Element} fresh */
function copyAttributes(old, fresh) {
  for (const name of old.getAttributeNames()) if (!fresh.hasAttribute(name)) old.removeAttribute(name);
  for (const name of fresh.getAttributeNames()) {
    const value = fresh.getAttribute(name) ?? "";
    if (old.getAttribute(name) === value) continue;
    // The content policy refuses a style that is set as an attribute.
    if (name === "style" && old instanceof HTMLElement) old.style.cssText = value;
    else old.setAttribute(name, value);
  }
}

/** @param {ChildNode} old @param {Node} fresh */
function patchNode(old, fresh) {
  if (old.isEqualNode(fresh)) return;
  if (roleOf(old) !== roleOf(fresh)) {
    old.replaceWith(fresh);
  } else if (old instanceof Element && fresh instanceof Element) {
    copyAttributes(old, fresh);
    patch(old, [...fresh.childNodes]);
  } else {
    old.nodeValue = fresh.nodeValue;
  }
}

/**
 * As `replace`, but the new children may never reach the page, so nothing may keep hold of one.
 * @param {Element} element @param {Child[]} children
 */
export function patch(element, children) {
  const old = [...element.childNodes];
  const fresh = children.flatMap((child) => (child ? [child instanceof Node ? child : new Text(child)] : []));
  for (const [index, node] of fresh.entries()) {
    if (index < old.length) patchNode(old[index], node);
    else element.append(node);
  }
  for (const node of old.slice(fresh.length)) node.remove();
}
