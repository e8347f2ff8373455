// The list under the editor: each error and warning in full, with its hints.

import { button, counted, find, make, prose } from "./dom.js";

/** @import { Editor } from "./editor.js" */
/** @import { Mark } from "./protocol.js" */

const SHOWN = 20;
const list = find("problems", HTMLElement);

/**
 * @param {Mark} mark
 * @param {Editor} editor
 */
export function explain(mark, editor) {
  const place = button(`line ${editor.lineOf(mark.from)}`, () => editor.select(mark), "place");
  const hints = mark.hints.map((hint) => make("p", "hint", ...prose(hint)));
  return make("div", `problem ${mark.level}`, make("p", "", place, " ", ...prose(mark.message)), ...hints);
}

/**
 * @param {Mark[]} marks
 * @param {Editor} editor
 * @param {(settings: Record<string, string>) => void} change
 */
export function showProblems(marks, editor, change) {
  list.replaceChildren();
  for (const mark of marks.slice(0, SHOWN)) {
    const { remedy } = mark;
    const problem = list.appendChild(explain(mark, editor));
    if (remedy) problem.append(button(remedy.label, () => change(remedy.settings), "remedy"));
  }
  if (marks.length > SHOWN) list.append(make("p", "problem", `and ${counted(marks.length - SHOWN, "other")}`));
}

/**
 * Shows a fault that has no place in the text.
 * @param {string} message
 * @param {HTMLElement[]} remedies
 */
export function showFailure(message, ...remedies) {
  list.replaceChildren(make("div", "problem error", make("p", "", ...prose(message)), ...remedies));
}
