// Every element of the page is built here, from text nodes: nothing is ever parsed as HTML.

/** @typedef {Node | string | null | false} Child */

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} className
 * @param {Child[]} children
 */
export function element(tag, className = "", ...children) {
  const made = document.createElement(tag);
  if (className) {
    made.className = className;
  }
  fill(made, ...children);
  return made;
}

/** @param {Element} parent @param {Child[]} children */
export function fill(parent, ...children) {
  parent.replaceChildren(...children.filter((child) => child !== null && child !== false));
}

/** @param {string} className @param {() => unknown} action @param {Child[]} children */
export function button(className, action, ...children) {
  const made = element("button", className, ...children);
  made.type = "button";
  made.addEventListener("click", () => action());
  return made;
}

/** @template {HTMLElement} Made @param {Made} made @param {string} title a tooltip, and the name that is read out */
export function titled(made, title) {
  made.title = title;
  made.ariaLabel = title;
  return made;
}

/** @param {string} id */
export function byId(id) {
  return typed(id, HTMLElement);
}

/** @template {HTMLElement} Found @param {string} id @param {new () => Found} type */
export function typed(id, type) {
  const found = document.getElementById(id);
  if (!(found instanceof type)) {
    throw new Error(`The page has no ${type.name} #${id}`);
  }
  return found;
}

/** @param {string} colour */
export function swatch(colour) {
  const made = element("span", "swatch");
  made.style.background = colour;
  return made;
}

/** @param {number} share from 0 to 1 @param {string} [colour] */
export function meter(share, colour = "") {
  const bar = element("span");
  bar.style.width = share > 0 ? `max(2px, ${share * 100}%)` : "0";
  bar.style.background = colour;
  return element("span", "meter", bar);
}

/**
 * @param {string[]} headings
 * @param {Child[][]} rows
 * @param {(column: number) => boolean} isNumeric
 */
export function table(headings, rows, isNumeric = () => false) {
  /** @param {"th" | "td"} tag @param {Child[]} cells */
  const line = (tag, cells) =>
    element("tr", "", ...cells.map((cell, column) => element(tag, isNumeric(column) ? "number" : "", cell)));
  const body = element("tbody", "", ...rows.map((row) => line("td", row)));
  return element("table", "", element("thead", "", line("th", headings)), body);
}

/** @param {unknown} failure */
export function problem(failure) {
  const made = element("p", "problem", messageOf(failure));
  made.role = "alert";
  return made;
}

/** @param {unknown} failure */
export function messageOf(failure) {
  return failure instanceof Error ? failure.message : String(failure);
}
