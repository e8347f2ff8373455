// What the page has to say that is not about the text. There is at most one notice of each kind.

import { button, find, make, prose } from "./dom.js";

/** @typedef {"storage" | "tabs" | "file" | "link" | "homework" | "machine"} Kind */

/** @type {Map<Kind, { message: string, element: HTMLElement }>} */
const shown = new Map();

/**
 * @param {Kind} kind
 * @param {string} message
 * @param {[label: string, action: () => void]} [remedy]
 */
export function notify(kind, message, remedy) {
  // One that the user has closed is not repeated at each key.
  if (kind === "storage" && shown.get(kind)?.message === message) return;
  retract(kind);
  const close = Object.assign(button("×", () => element.remove(), "dismiss"), { ariaLabel: "Close this notice" });
  const element = make("div", `notice ${kind}`, make("p", "", ...prose(message)), remedy ? button(...remedy, "remedy") : "", close);
  shown.set(kind, { message, element });
  find("notices", HTMLElement).append(element);
}

/** @param {Kind[]} kinds */
export function retract(...kinds) {
  for (const kind of kinds) {
    shown.get(kind)?.element.remove();
    shown.delete(kind);
  }
}
