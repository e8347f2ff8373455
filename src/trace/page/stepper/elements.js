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
 * A term in which a variable lights up with its binder. Each redex that can be picked has a number to press,
 * and a line beneath it.
 * @param {Pieces} pieces
 * @param {string} classes
 * @param {(redex: number) => unknown} [choose] Takes a redex that the reader picks.
 */
export function makeTerm(pieces, classes, choose) {
  const term = make("p", `term ${classes}`);
  /** @type {HTMLElement} */
  let open = term;
  for (const piece of pieces) {
    if (typeof piece === "string") open.append(...(choose ? withNames(piece) : [piece]));
    else if (piece === 0) open = open.parentElement ?? term;
    else open = open.appendChild(makeSpan(SPANS[piece & 7], piece >> 3, Boolean(choose)));
  }
  if (choose) numberChoices(term, choose);
  /** @param {EventTarget | null} target */
  const light = (target) => {
    for (const lit of term.querySelectorAll(".lit, .aimed")) lit.classList.remove("lit", "aimed");
    if (!(target instanceof Element)) return;
    const binder = target.closest("[data-binder]")?.getAttribute("data-binder");
    for (const name of term.querySelectorAll(`[data-binder="${binder}"]`)) name.classList.add("lit");
    target.closest(".choice")?.classList.add("aimed");
  };
  for (const kind of ["pointerover", "click", "focusin"]) term.addEventListener(kind, (event) => light(event.target));
  // A finger leaves as soon as it has tapped.
  term.addEventListener("pointerleave", (event) => event.pointerType === "mouse" && light(null));
  return term;
}

/** @param {Pieces} pieces */
export const countChoices = (pieces) => pieces.filter((piece) => typeof piece === "number" && SPANS[piece & 7] === "choice").length;

/** @param {string} text */
const withNames = (text) => text.split(/([^\s()[\],.λ\\]+)/).map((part, at) => (at % 2 ? make("span", "name", part) : part));

/**
 * @param {string} kind
 * @param {number} number
 * @param {boolean} offersChoices
 */
function makeSpan(kind, number, offersChoices) {
  if (kind === "mark") return make("mark", "");
  if (kind === "part") return make("span", `part part-${number}`);
  if (kind === "choice" && !offersChoices) return make("span", "");
  const span = make("span", kind);
  span.dataset[kind === "choice" ? "redex" : "binder"] = String(number);
  return span;
}

/**
 * It is no `button`, since a line could break between that and its redex.
 * @param {number} number
 * @param {() => unknown} take
 */
function makeHandle(number, take) {
  const title = `Take redex ${number}`;
  const handle = Object.assign(make("span", "handle"), { role: "button", tabIndex: 0, title, ariaLabel: title });
  handle.dataset.number = String(number);
  handle.addEventListener("click", take);
  handle.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" && event.key !== " ") return;
    event.preventDefault();
    event.stopPropagation();
    take();
  });
  return handle;
}

/**
 * @param {HTMLElement} term
 * @param {(redex: number) => unknown} choose
 */
function numberChoices(term, choose) {
  const choices = [...term.querySelectorAll("span")].filter((span) => span.matches(".choice"));
  /** @type {Map<Element | null | undefined, number>} How many lines lie between a redex and its own. */
  const levels = new Map();
  for (const [place, choice] of [...choices.entries()].reverse()) {
    const [level, outer] = [levels.get(choice) ?? 0, choice.parentElement?.closest(".choice")];
    levels.set(outer, Math.max(levels.get(outer) ?? 0, level + 1));
    choice.style.setProperty("--level", String(Math.min(level, 3)));
    choice.classList.add(`tint-${place % 4}`);
    choice.prepend(makeHandle(place + 1, () => choose(Number(choice.dataset.redex))));
  }
  // A mouse has shown which redex it is on. A finger has not, and a name is pressed to see its binder.
  let isMouse = false;
  term.addEventListener("pointerdown", (event) => (isMouse = event.pointerType === "mouse"));
  term.addEventListener("click", ({ target }) => {
    if (!isMouse || !(target instanceof Element) || target.closest(".name, .handle")) return;
    const redex = target.closest(".choice")?.getAttribute("data-redex");
    if (redex) choose(Number(redex));
  });
}
