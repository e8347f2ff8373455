// Feeds the stepper of `srl trace --format html` from the machine, a state at a time.

import { Stepper } from "../../trace/page/stepper/stepper.js";
import { find } from "./dom.js";
import { wholeNumber } from "./link.js";
import { save } from "./sharing.js";

/** @import { Job } from "./job.js" */
/** @import { Survey, Walk } from "./protocol.js" */

/** The keys of the whole window, while the stepper is in sight. A clicker then works wherever the focus is. */
class Keys extends EventTarget {
  /**
   * @param {string} kind
   * @param {EventListener} listener
   */
  addEventListener(kind, listener) {
    window.addEventListener(kind, (event) => isInSight() && listener(event));
  }
}

function isInSight() {
  return find("main", HTMLElement).dataset.mode === "step" && !document.querySelector("dialog[open]");
}

/**
 * @param {string} picks
 * @returns {Walk["choices"]}
 */
function readPicks(picks = "") {
  return [...picks.matchAll(/(\d+)-(\d+)/g)].map(([, at, redex]) => [wholeNumber(at), wholeNumber(redex)]);
}

export class Stepping {
  #element = find("stepper", HTMLElement);
  #menu = find("expression", HTMLSelectElement);
  #stepper = new Stepper(this.#element, { keys: new Keys() });
  /** @type {{ job: Job, walk: Walk } | undefined} */
  #shown;

  /** The settings by which a link leads to the state that is shown. */
  get place() {
    const { at, inside } = this.#stepper.place;
    const picks = this.#shown?.walk.choices.map((choice) => choice.join("-")).join("_");
    return { ...(picks && { picks }), ...(at && { at: String(at) }), ...(inside !== undefined && { inside: String(inside) }) };
  }

  /**
   * @param {Job} job
   * @param {Survey} survey
   * @param {number} expression
   * @param {Record<string, string | undefined>} place As in a link.
   */
  async show(job, { starts }, expression, { picks, at, inside }) {
    const { engine, editor, program } = job;
    this.#menu.replaceChildren(...editor.linesAt(starts).map((line, at) => new Option(`${at + 1}. ${line.slice(0, 60)}`)));
    Object.assign(this.#menu, { hidden: starts.length < 2, selectedIndex: expression });
    if (!editor.hasFocus) editor.reveal(starts[expression]);

    // Every request says how its state is reached, so Stop loses nothing.
    /** @type {Walk} */
    const walk = { program, expression, choices: readPicks(picks) };
    this.#shown = { job, walk };
    await this.#stepper.show({
      frame: (at) => engine.ask("frame", { walk, at }),
      inside: (at) => engine.ask("inside", { walk, at }),
      async choose(at, redex) {
        walk.choices = [...walk.choices.filter(([earlier]) => earlier < at), [at, redex]];
      },
    }, { at: wholeNumber(at), inside: inside === undefined ? inside : wholeNumber(inside) });
  }

  /** Takes the focus, but not from a page that frames this one. */
  focus() {
    if (isInSight() && document.hasFocus()) this.#element.focus({ preventScroll: true });
  }

  /**
   * Puts the menus in the stepper's own bar, which saves a row, or back above the results.
   * @param {boolean} isStepping
   */
  holdMenus(isStepping) {
    const [bar, holder] = [find("bar", HTMLElement), isStepping ? this.#stepper.tools : find("answers", HTMLElement)];
    if (bar.parentElement !== holder) holder.prepend(bar);
  }

  pause() {
    this.#stepper.pause();
  }

  /** @param {"svg" | "latex"} want */
  async save(want) {
    if (!this.#shown) return;
    const { job, walk } = this.#shown;
    const text = await job.engine.ask(want, { walk, at: this.#stepper.place.at });
    save(want === "svg" ? "graph.svg" : "derivation.tex", text);
  }
}
