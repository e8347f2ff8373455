// Feeds the stepper of `srl trace --format html` from the machine, a state at a time.

import { Stepper } from "../../trace/page/stepper/stepper.js";
import { find } from "./dom.js";
import { download } from "./files.js";
import { wholeNumber } from "./link.js";
import { notify } from "./notices.js";
import { titleOf } from "./scanning.js";

/** @import { Job } from "./job.js" */
/** @import { Survey, Walk } from "./protocol.js" */
/** @import { Place } from "./work.js" */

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
  return find("main", HTMLElement).matches("[data-mode=step]:not(.stale)") && !document.querySelector("dialog[open]");
}

/** @param {string} pick */
function refuse(pick) {
  notify("link", `The link picks \`${pick}\`, but there is no such redex, so that step is the strategy’s own.`);
}

/**
 * A choice takes the place of any that were made at its state or later.
 * @param {Walk} walk
 * @param {number} at
 * @param {number} [redex] Without it, the strategy chooses.
 */
function choose(walk, at, redex) {
  walk.choices = walk.choices.filter(([earlier]) => earlier < at);
  if (redex !== undefined) walk.choices.push([at, redex]);
}

export class Stepping {
  #element = find("stepper", HTMLElement);
  #menu = find("expression", HTMLSelectElement);
  #stepper;
  /** @type {{ job: Job, walk: Walk } | undefined} */
  #shown;

  /** @param {(place: Place) => void} onMove */
  constructor(onMove) {
    this.#stepper = new Stepper(this.#element, { keys: new Keys(), onmove: () => onMove(this.#place) });
  }

  /** The settings by which a link leads to the state that is shown. */
  get #place() {
    const { at, inside } = this.#stepper.place;
    const picks = this.#shown?.walk.choices.map((choice) => choice.join("-")).join("_");
    return { ...(picks && { picks }), ...(at && { at: String(at) }), ...(inside !== undefined && { inside: String(inside) }) };
  }

  /**
   * @param {Job} job
   * @param {Survey} survey
   * @param {number} expression
   * @param {Place} place
   */
  async show(job, { expressions, steps }, expression, { picks = "", at, inside }) {
    const { engine, program } = job;
    const titles = expressions.map(({ text }) => titleOf(text, program.settings.syntax).slice(0, 60));
    this.#menu.replaceChildren(...titles.map((title, at) => new Option(`${at + 1}. ${title}`)));
    Object.assign(this.#menu, { hidden: titles.length < 2, selectedIndex: expression });
    find("save-svg", HTMLElement).hidden = !steps;

    // Every request says how its state is reached, so Stop loses nothing.
    /** @type {Walk} */
    const walk = { program, expression, choices: [] };
    for (const pick of picks.split("_").filter(Boolean)) {
      const [state, redex] = pick.split("-").map(wholeNumber);
      if (/^\d+-\d+$/.test(pick)) choose(walk, state, redex);
      else refuse(pick);
    }

    /** @param {number} at */
    async function frame(at) {
      const { choices } = walk;
      const { frame, chosen } = await engine.ask("frame", { walk, at });
      /** @type {Map<number, number>} For each step that was chosen, the state in which it first was. */
      const turns = new Map();
      for (const [place, choice] of choices.entries()) {
        const step = chosen[place];
        if (step === null) {
          refuse(choice.join("-"));
          walk.choices = walk.choices.filter((other) => other !== choice);
        } else if (!turns.has(step)) turns.set(step, choice[0]);
      }
      const turn = turns.get(frame.step);
      const chosenBefore = [...turns.keys()].filter((step) => step < frame.step).length;
      return { ...frame, chosenBefore, ...(turn !== undefined && turn <= frame.at && { chosenAt: turn }) };
    }

    this.#shown = { job, walk };
    this.#element.classList.remove("empty");
    await this.#stepper.show({
      frame,
      inside: (at) => engine.ask("inside", { walk, at }),
      choose: (at, redex) => choose(walk, at, redex),
    }, { at: wholeNumber(at), inside: inside === undefined ? inside : wholeNumber(inside) });
  }

  /** Shows nothing, until another reduction is there. */
  clear() {
    this.#shown = undefined;
    this.#stepper.clear();
    this.#element.classList.add("empty");
  }

  /** Closes the whole step that is open, and says whether one was. */
  close() {
    return isInSight() && this.#stepper.close();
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
    const text = await job.engine.ask(want, { walk, ...this.#stepper.place });
    download(want === "svg" ? "graph.svg" : "derivation.tex", text);
  }
}
