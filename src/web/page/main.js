// Starts the machine, and connects the buttons and keys to the playground.

/* global EXAMPLES */

import { address } from "./documents.js";
import { find } from "./dom.js";
import { Engine } from "./engine.js";
import { List } from "./list.js";
import { onChoice } from "./menus.js";
import { MODES, Playground } from "./playground.js";
import { copy, share } from "./sharing.js";
import { recall, remember } from "./storage.js";
import { handoutIn, workOfLink } from "./work.js";

/** The milliseconds of work after which Stop lights up. Any sooner, and it would flicker at each step. */
const PATIENCE = 150;

/** @type {number | undefined} */
let busyTimer;

/** @param {boolean} isBusy */
function showBusy(isBusy) {
  const stop = find("stop", HTMLButtonElement);
  find("answers", HTMLElement).ariaBusy = String(isBusy);
  clearTimeout(busyTimer);
  if (isBusy) busyTimer = setTimeout(() => (stop.disabled = false), PATIENCE);
  else stop.disabled = true;
}

/** @param {number} at */
function example(at) {
  const { title, text, link } = EXAMPLES.flatMap(([, examples]) => examples)[at];
  return { ...workOfLink(link), name: title, text, handout: handoutIn(text) };
}

/** @param {Playground} playground */
function offerExamples(playground) {
  const menu = find("examples", HTMLSelectElement);
  for (const [label, examples] of EXAMPLES) {
    const group = menu.appendChild(Object.assign(document.createElement("optgroup"), { label }));
    group.append(...examples.map(({ title }) => new Option(title)));
  }
  onChoice(menu, () => {
    const work = example(menu.selectedIndex - 1);
    menu.selectedIndex = 0;
    playground.open(work, true);
  }, false);
}

function offerColours() {
  const menu = find("colours", HTMLSelectElement);
  const paint = () => (document.documentElement.style.colorScheme = menu.value);
  menu.value = recall("colours");
  paint();
  menu.addEventListener("change", () => remember("colours", paint()));
}

/** @param {Playground} playground */
function openSharing({ documents: { current }, mode }) {
  share(address(current), mode === "check" && current.text ? address({ ...current, handout: current.text }) : undefined);
}

/** @param {Playground} playground */
function connect(playground) {
  const list = new List(playground);
  /** @type {Record<string, () => unknown>} */
  const clicks = {
    ...Object.fromEntries(MODES.map((mode) => [mode, () => playground.choose(mode)])),
    stop: () => playground.stop(),
    lambda: () => playground.editor.type("λ"),
    undo: () => playground.undo(),
    redo: () => playground.editor.redo(),
    reset: () => playground.reset(),
    "open-documents": () => list.show(),
    "open-settings": () => playground.controls.open(),
    "open-sharing": () => openSharing(playground),
    "open-help": () => find("help", HTMLDialogElement).showModal(),
    "copy-link": () => copy("link"),
    "copy-frame": () => copy("frame"),
    "copy-homework": () => copy("homework-link"),
    "save-file": () => playground.documents.saveFile(),
    "save-svg": () => playground.stepping.save("svg").catch(playground.report),
    "save-latex": () => playground.stepping.save("latex").catch(playground.report),
  };
  for (const [id, action] of Object.entries(clicks)) find(id, HTMLElement).addEventListener("click", action);
  // A phone would put its keyboard away.
  find("editing", HTMLElement).addEventListener("mousedown", (event) => event.preventDefault());

  const expression = find("expression", HTMLSelectElement);
  onChoice(expression, () => playground.change({ expression: String(expression.selectedIndex + 1) }));
  addEventListener("popstate", () => playground.open(playground.documents.addressed() ?? playground.documents.current, false));
  // These keys come before the editor's and the stepper's own.
  addEventListener("keydown", (event) => {
    if (event.key === "Escape" && !document.querySelector("dialog[open]") && !playground.stepping.close()) playground.stop();
    const action = actionOf(event, playground);
    if (!action) return;
    event.preventDefault();
    event.stopPropagation();
    action();
  }, { capture: true });
}

/**
 * @param {KeyboardEvent} event
 * @param {Playground} playground
 */
function actionOf({ key, ctrlKey, metaKey, shiftKey, altKey }, playground) {
  const isCommand = (ctrlKey || metaKey) && !altKey;
  if (key === "s" && isCommand) return () => playground.documents.saveFile();
  if (document.querySelector("dialog[open]")) return undefined;
  if (key === "Enter" && shiftKey) return () => playground.choose("step");
  if (key === "Enter" && isCommand) return () => playground.choose(playground.mode === "check" ? "check" : "run");
  if (key === "z" && isCommand && !shiftKey) return () => playground.undo();
  return undefined;
}

async function main() {
  offerColours();
  const engine = await Engine.load(showBusy);
  const playground = new Playground(engine, await engine.ask("catalogue", {}), example(0));
  offerExamples(playground);
  connect(playground);
  find("stop", HTMLElement).hidden = !engine.canStop;
  for (const id of ["top", "main"]) find(id, HTMLElement).hidden = false;
  playground.open(playground.documents.current, false);
}

const unstarted = find("unstarted", HTMLElement);
unstarted.hidden = true;
main().catch((error) => {
  const isForbidden = !globalThis.WebAssembly || /security policy|CSP/i.test(String(error));
  const why = isForbidden ? "this browser or this site does not allow WebAssembly" : "it needs a browser of 2024 or later";
  unstarted.textContent = `The playground could not start: ${why}. You can save the page, and open it as a file or in another browser. (${error})`;
  unstarted.hidden = false;
});
