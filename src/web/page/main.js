// Starts the machine, and connects the buttons and keys to the playground.

import { find } from "./dom.js";
import { Engine } from "./engine.js";
import { keep, kept } from "./keeping.js";
import { readLink } from "./link.js";
import { MODES, Playground } from "./playground.js";
import { showFailure } from "./problems.js";
import { copy, share } from "./sharing.js";

/** @import { Catalogue, Example } from "./protocol.js" */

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

/** @param {Example} example */
function programOf({ text, link }) {
  return { text: text.trimEnd(), settings: readLink(link).settings };
}

/**
 * @param {Playground} playground
 * @param {Catalogue["examples"]} groups
 */
function offerExamples(playground, groups) {
  const menu = find("examples", HTMLSelectElement);
  for (const [label, examples] of groups) {
    const group = menu.appendChild(Object.assign(document.createElement("optgroup"), { label }));
    group.append(...examples.map(({ title }) => new Option(title)));
  }
  menu.addEventListener("change", () => {
    const program = programOf(groups.flatMap(([, examples]) => examples)[menu.selectedIndex - 1]);
    // With the focus still here, → would choose the next example.
    menu.selectedIndex = 0;
    menu.blur();
    playground.flush();
    keep(playground.program);
    keep(program, "pushState");
    playground.open(program);
  });
}

/** @param {Playground} playground */
function connect(playground) {
  /** @type {Record<string, () => unknown>} */
  const clicks = {
    ...Object.fromEntries(MODES.map((mode) => [mode, () => playground.choose(mode)])),
    stop: () => playground.stop(),
    lambda: () => playground.editor.type("λ"),
    reset: () => playground.reset(),
    "open-settings": () => playground.controls.open(),
    "open-sharing": () => share(playground.address),
    "open-help": () => find("help", HTMLDialogElement).showModal(),
    "copy-link": () => copy("link"),
    "copy-frame": () => copy("frame"),
    "save-svg": () => playground.stepping.save("svg").catch(playground.report),
    "save-latex": () => playground.stepping.save("latex").catch(playground.report),
  };
  for (const [id, action] of Object.entries(clicks)) find(id, HTMLElement).addEventListener("click", action);

  const [expression, colours] = [find("expression", HTMLSelectElement), find("colours", HTMLSelectElement)];
  expression.addEventListener("change", () => playground.change({ expression: String(expression.selectedIndex + 1) }));
  colours.addEventListener("change", () => (document.documentElement.style.colorScheme = colours.value));

  addEventListener("keydown", (event) => {
    if (document.querySelector("dialog[open]")) return;
    if (event.key === "Escape") playground.stop();
    if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey || event.shiftKey)) return;
    event.preventDefault();
    playground.choose(event.shiftKey ? "step" : playground.mode === "check" ? "check" : "run");
  });
  addEventListener("pagehide", () => playground.flush());
}

async function main() {
  const engine = await Engine.load(showBusy);
  const catalogue = await engine.ask("catalogue", {});
  const playground = new Playground(engine, catalogue);
  const open = () => playground.open(kept() ?? programOf(catalogue.examples[0][1][0]));
  offerExamples(playground, catalogue.examples);
  connect(playground);
  addEventListener("popstate", open);
  open();
  for (const part of document.querySelectorAll("[inert]")) part.removeAttribute("inert");
}

main().catch((error) => showFailure(`The playground could not start: ${error}`));
