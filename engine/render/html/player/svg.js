// Describing SVG elements, and changing the page's elements to match.

/** @import { Svg } from "./types.js" */

/** @type {WeakMap<Element, Svg>} */
const written = new WeakMap();

/** @type {(tag: string, attributes: Svg["attributes"], content?: Svg["content"]) => Svg} */
export const svg = (tag, attributes, content = []) => ({ tag, attributes, content });

/** @param {number} pixels */
export const round = (pixels) => Math.round(pixels * 100) / 100;

/**
 * Makes `elements`, which are children of `parent`, look as wanted. Those that are there are reused.
 * @param {Element} parent
 * @param {Svg[]} wanted
 * @param {Element[]} elements
 */
export function patch(parent, wanted, elements = [...parent.children]) {
  wanted.forEach((description, index) => {
    let element = elements[index];
    if (element?.localName !== description.tag) {
      const fresh = document.createElementNS("http://www.w3.org/2000/svg", description.tag);
      if (element) element.replaceWith(fresh);
      else parent.append(fresh);
      element = fresh;
    }
    write(element, description);
  });
  for (const element of elements.slice(wanted.length)) element.remove();
}

/** @param {Element} element @param {Svg} description */
function write(element, description) {
  const { attributes, content } = description;
  const before = written.get(element);
  written.set(element, description);
  for (const name of before ? Object.keys(before.attributes) : element.getAttributeNames()) {
    if (!(name in attributes)) element.removeAttribute(name);
  }
  for (const [name, value] of Object.entries(attributes)) {
    if (before?.attributes[name] !== value) element.setAttribute(name, String(value));
  }
  if (typeof content === "string") {
    if (before?.content !== content) element.textContent = content;
    return;
  }
  if (before ? typeof before.content === "string" : element.localName === "text" || element.localName === "tspan") {
    element.replaceChildren();
  }
  patch(element, content);
}
