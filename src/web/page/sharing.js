// Taking work away: as a link or a frame.

import { find, make } from "./dom.js";

/**
 * @param {string} url
 * @param {string | undefined} homework The link that sets the text as homework, if it is being checked.
 */
export function share(url, homework) {
  const frame = make("iframe", "");
  const attributes = { title: "λ-calculus playground", width: "100%", height: "600" };
  for (const [name, value] of Object.entries(attributes)) frame.setAttribute(name, value);
  // An element that is not in the page loads nothing.
  frame.src = url;
  find("link", HTMLInputElement).value = url;
  find("frame", HTMLInputElement).value = frame.outerHTML;
  find("homework-link", HTMLInputElement).value = homework ?? "";
  find("as-homework", HTMLElement).hidden = !homework;
  find("local", HTMLElement).hidden = location.protocol !== "file:";
  find("copied", HTMLElement).textContent = "";
  find("sharing", HTMLDialogElement).showModal();
}

/** @param {string} id */
export async function copy(id) {
  const field = find(id, HTMLInputElement);
  field.select();
  try {
    await navigator.clipboard.writeText(field.value);
    find("copied", HTMLElement).textContent = "Copied.";
  } catch {
    find("copied", HTMLElement).textContent = "The browser did not allow that. The text is selected, for you to copy.";
  }
}
