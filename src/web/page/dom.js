// Finding and making elements. Text is only ever set as text, never as markup.

import { counted, make } from "../../trace/page/stepper/elements.js";

export { counted, make };

/**
 * @template {Element} T
 * @param {string} id
 * @param {new () => T} type
 */
export function find(id, type) {
  const found = document.getElementById(id);
  if (found instanceof type) return found;
  throw new Error(`the page has no ${type.name} called ${id}`);
}

/**
 * @param {string} label
 * @param {() => void} action
 * @param {string} className
 */
export function button(label, action, className = "") {
  const element = make("button", className, label);
  element.addEventListener("click", action);
  return element;
}

/**
 * A message of the machine's, which quotes code in backticks.
 * @param {string} message
 */
export function prose(message) {
  return message.split(/`([^`]+)`/).map((part, at) => (at % 2 ? make("code", "", part) : part));
}
