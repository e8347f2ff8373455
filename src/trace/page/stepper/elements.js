// Makes elements. Text is only ever set as text, never as markup.

/** @import { Pieces } from "./types.js" */

/** The namespace, from the browser: the page names no address, so it is plain that it fetches none. */
const SVG = new DOMParser().parseFromString("<svg>", "text/html").body.children[0].namespaceURI;
/** The kinds of span in a term, by their numbers in `json.rs`. */
const SPANS = ["", "mark", "part", "binder", "variable", "choice"];

/** @type {(value: number, low: number, high: number) => number} */
export const clamp = (value, low, high) => Math.max(low, Math.min(high, value));

/** @type {(count: number, noun: string) => string} */
export const counted = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} classes
 * @param {(Node | string)[]} children
 */
export function make(tag, classes, ...children) {
  const element = document.createElement(tag);
  if (classes) element.className = classes;
  element.append(...children);
  return element;
}

/**
 * @template {keyof SVGElementTagNameMap} Tag
 * @param {Element} parent
 * @param {Tag} tag
 * @param {Record<string, string | number>} attributes
 */
export function addShape(parent, tag, attributes = {}) {
  const element = /** @type {SVGElementTagNameMap[Tag]} */ (document.createElementNS(SVG, tag));
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  return parent.appendChild(element);
}

/**
 * @param {string} classes
 * @param {string} title
 * @param {() => unknown} action
 * @param {(Node | string)[]} children
 */
export function makeButton(classes, title, action, ...children) {
  const button = Object.assign(make("button", classes, ...children), { type: "button", title });
  button.addEventListener("click", action);
  return button;
}

/** @param {Pieces} pieces */
export const textOf = (pieces) => pieces.filter((piece) => typeof piece === "string").join("");

/**
 * A term in which a variable lights up with its binder.
 * @param {Pieces} pieces
 * @param {string} classes
 * @param {(redex: number) => unknown} [choose] Takes a redex that the reader picks.
 */
export function makeTerm(pieces, classes, choose) {
  const term = make("p", `term ${classes}`);
  /** @type {HTMLElement} */
  let open = term;
  for (const piece of pieces) {
    if (typeof piece === "string") open.append(piece);
    else if (piece === 0) open = open.parentElement ?? term;
    else open = open.appendChild(makeSpan(SPANS[piece & 7], piece >> 3, choose));
  }
  /** @param {EventTarget | null} target */
  const light = (target) => {
    for (const lit of term.querySelectorAll(".lit, .aimed")) lit.classList.remove("lit", "aimed");
    if (!(target instanceof Element)) return;
    const binder = target.closest("[data-binder]")?.getAttribute("data-binder");
    for (const name of term.querySelectorAll(`[data-binder="${binder}"]`)) name.classList.add("lit");
    target.closest(".choice")?.classList.add("aimed");
  };
  term.addEventListener("pointerover", (event) => light(event.target));
  // A finger leaves as soon as it has tapped.
  term.addEventListener("pointerleave", (event) => event.pointerType === "mouse" && light(null));
  return term;
}

/**
 * @param {string} kind
 * @param {number} number
 * @param {(redex: number) => unknown} [choose]
 */
function makeSpan(kind, number, choose) {
  if (kind === "mark") return make("mark", "");
  if (kind === "part") return make("span", `part part-${number}`);
  if (kind === "choice" && !choose) return make("span", "");
  const span = make("span", kind);
  if (kind !== "choice") {
    span.dataset.binder = String(number);
    return span;
  }
  Object.assign(span, { role: "button", tabIndex: 0, title: "Take this redex" });
  /** @param {Event} event */
  const take = (event) => {
    event.stopPropagation();
    choose?.(number);
  };
  span.addEventListener("click", take);
  span.addEventListener("keydown", (event) => event.key === "Enter" && take(event));
  return span;
}
