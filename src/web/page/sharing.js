// Taking work away: as a link, a frame or a file.

import { find, make } from "./dom.js";

/** @param {string} url */
export function share(url) {
  const frame = make("iframe", "");
  const attributes = { title: "λ-calculus playground", width: "100%", height: "600" };
  for (const [name, value] of Object.entries(attributes)) frame.setAttribute(name, value);
  // An element that is not in the page loads nothing.
  frame.src = url;
  find("link", HTMLInputElement).value = url;
  find("frame", HTMLInputElement).value = frame.outerHTML;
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

/**
 * @param {string} name
 * @param {string} text
 */
export function save(name, text) {
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  Object.assign(make("a", ""), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
