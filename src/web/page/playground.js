// The state of the page: a document, and what is done with it. One job runs at a time, and a new one ends the last.

import { check, withdrawVerdicts } from "./checking.js";
import { Controls, changed } from "./controls.js";
import { Documents } from "./documents.js";
import { button, find, make } from "./dom.js";
import { Editor } from "./editor.js";
import { Refusal, Stopped } from "./engine.js";
import { wholeNumber } from "./link.js";
import { notify, retract } from "./notices.js";
import { offerPrelude } from "./prelude.js";
import { showFailure, showProblems } from "./problems.js";
import { run } from "./results.js";
import { Stepping } from "./stepping.js";
import { newWork } from "./work.js";

/** @import { Engine } from "./engine.js" */
/** @import { Job } from "./job.js" */
/** @import { Catalogue, Mark } from "./protocol.js" */
/** @import { Place, Work } from "./work.js" */
/** @typedef {{ isTyping?: boolean, caret?: number, keepsFocus?: boolean }} How What started a job. */

export const MODES = ["run", "step", "check"];
/** The milliseconds after the last key at which the text is read. */
const PAUSE = 300;

export class Playground {
  #main = find("main", HTMLElement);
  #output = find("output", HTMLElement);
  #engine;
  #catalogue;
  /** @type {number | undefined} */
  #timer;
  /** @type {Work | undefined} What was shown before this document. */
  #previous;
  /** The offset of the expression that is stepped through. */
  #stepped = 0;
  editor = new Editor(() => this.#edited());
  stepping = new Stepping((place) => this.#moved(place));
  controls;
  documents;

  /**
   * @param {Engine} engine
   * @param {Catalogue} catalogue
   * @param {Work} first What a first visit shows.
   */
  constructor(engine, catalogue, first) {
    this.#engine = engine;
    this.#catalogue = catalogue;
    this.controls = new Controls(catalogue, (changes) => this.change(changes));
    this.documents = new Documents(first, () => this.#showDocument());
  }

  get mode() {
    return this.documents.current.settings.mode ?? "run";
  }

  /** Whether Undo would go back to the document before, as it does from an example that is untouched. */
  get canReturn() {
    return Boolean(this.#previous) && !this.documents.current.isOwn;
  }

  /**
   * @param {Work} work
   * @param {boolean} isAnother Whether Back is to return to the one before.
   */
  open(work, isAnother) {
    const { current } = this.documents;
    if (work.id !== current.id && current.isOwn) this.#previous = current;
    retract("tabs", "file", "link", "homework");
    this.documents.open(work, isAnother);
    this.editor.open(this.documents.current);
    this.stepping.clear();
    this.#output.replaceChildren();
    this.#showDocument();
    this.#offerEarlierAnswers();
    return this.#start({});
  }

  /** Takes the text as a handout, whose blocks are the questions. */
  setAsHomework() {
    retract("homework");
    this.documents.update({ handout: this.documents.current.text });
    return this.choose("check");
  }

  undo() {
    if (this.#previous && this.canReturn) this.open(this.#previous, true);
    else this.editor.undo();
  }

  /** @param {Record<string, string>} changes An empty value takes a setting away. */
  change(changes) {
    this.documents.update({ settings: changed(this.documents.current.settings, changes), place: {} });
    // Nothing has the focus while the user is on the way out of a menu.
    return this.#start({ keepsFocus: document.activeElement === document.body });
  }

  /** @param {string} mode */
  choose(mode) {
    // Step takes up the expression that is being edited.
    const caret = mode === "step" ? this.editor.takeCaret() : undefined;
    if (mode !== this.mode) this.#output.replaceChildren();
    this.documents.update({ settings: { ...this.documents.current.settings, mode }, place: {} });
    return this.#start({ caret });
  }

  reset() {
    const { syntax = "", mode = "" } = this.documents.current.settings;
    const settings = changed({}, { syntax: this.controls.offers("syntax", syntax) ? syntax : "srl", mode: MODES.includes(mode) ? mode : "" });
    // The menus outside the dialog are not its to reset, unless they are at fault.
    const { steps = "", strategy = "" } = this.#main.matches(".refused") ? {} : this.documents.current.settings;
    this.documents.update({ settings: changed(settings, { steps, strategy }), place: {} });
    return this.#start({});
  }

  stop() {
    this.stepping.pause();
    this.#engine.stop();
  }

  /**
   * Shows why some work failed, unless the user stopped it.
   * @param {unknown} error
   */
  report(error) {
    if (error instanceof Stopped) return;
    showFailure(error instanceof Error ? error.message : String(error));
  }

  #showDocument() {
    const { name } = this.documents.current;
    find("document-name", HTMLElement).textContent = name;
    document.title = `${name} – srl: a λ-calculus playground`;
    find("undo", HTMLButtonElement).disabled = !this.editor.canUndo && !this.canReturn;
    find("redo", HTMLButtonElement).disabled = !this.editor.canRedo;
  }

  #offerEarlierAnswers() {
    const { id, text, handout } = this.documents.current;
    const begun = text === handout && this.documents.all.find((it) => it.id !== id && it.handout === handout && it.text !== handout);
    if (begun) notify("homework", `You have begun this homework, as “${begun.name}”.`, ["Go on with it", () => this.open(begun, true)]);
  }

  /** @param {Place} place */
  #moved(place) {
    if (JSON.stringify(place) !== JSON.stringify(this.documents.current.place)) this.documents.update({ place });
    this.editor.fold(this.#stepped);
  }

  #edited() {
    this.documents.update({ text: this.editor.text, place: {}, isOwn: true });
    this.stop();
    withdrawVerdicts(this.#output);
    if (this.mode === "run") this.#showStale(true);
    find("program", HTMLElement).ariaBusy = "true";
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#start({ isTyping: true }), PAUSE);
  }

  /** @param {boolean} isStale Whether the answers are those of an earlier text. */
  #showStale(isStale) {
    this.#main.classList.toggle("stale", isStale);
    for (const part of this.#main.querySelectorAll("#stepper :is(.panes, .controls)")) part.toggleAttribute("inert", isStale);
  }

  /** @param {How} how */
  async #start(how) {
    clearTimeout(this.#timer);
    find("program", HTMLElement).ariaBusy = "false";
    this.stop();
    withdrawVerdicts(this.#output);
    const { mode = "run", expression, ...settings } = this.documents.current.settings;
    this.#main.dataset.mode = mode;
    this.#main.classList.remove("refused");
    for (const name of MODES) find(name, HTMLElement).ariaPressed = String(name === mode);
    this.stepping.holdMenus(mode === "step");
    this.editor.syntax = settings.syntax;
    if (!how.isTyping) {
      this.controls.show(mode, settings);
      this.editor.mark([]);
    }
    /** @type {string | undefined} */
    let badField;
    try {
      badField = await this.controls.review(this.#engine, mode, settings);
      if (!MODES.includes(mode)) throw new Refusal(`\`mode\` in a link is one of ${MODES.join(", ")}`);
      const job = this.#job(settings);
      if (mode === "check") await this.#check(job);
      else await this.#reduce(job, { expression: wholeNumber(expression) - 1, ...how });
    } catch (error) {
      if (!(error instanceof Refusal)) return this.report(error);
      this.#main.classList.add("refused");
      this.#showStale(true);
      const mend = badField ? [button("Change it", () => this.controls.open(badField), "remedy")] : [];
      showFailure(error.message, button("Reset the settings", () => this.reset(), "remedy"), ...mend);
    }
  }

  /**
   * @param {Job} job
   * @param {How & { expression: number }} how
   */
  async #reduce(job, { expression, isTyping = false, keepsFocus = isTyping, caret }) {
    const survey = await job.engine.ask("read", { program: job.program });
    const { marks, expressions } = survey;
    const error = marks.find((mark) => mark.level === "error");
    if (!error) marks.unshift(...offerPrelude(job.program, this.#catalogue.church));
    this.#showProblems(marks);
    this.controls.showImplied(survey);

    if (error && !isTyping) this.editor.reveal(error.from);
    const isWaiting = Boolean(error) || !expressions.length || (isTyping && this.mode === "run");
    this.#showStale(isWaiting);
    if (!this.#output.querySelector(".row") || (!error && !expressions.length)) {
      const advice = error ? "" : expressions.length ? "Press Run, or Ctrl+Enter." : "There is no expression to reduce yet.";
      this.#output.replaceChildren(make("p", "advice", advice));
    }
    if (isWaiting) return;

    if (this.mode === "run") return run(job, survey);
    const wanted = caret === undefined ? expression : expressions.findLastIndex(({ start }) => start <= caret);
    const chosen = Math.max(0, Math.min(wanted, expressions.length - 1));
    const { settings, place } = this.documents.current;
    if (caret !== undefined && expressions.length > 1) this.documents.update({ settings: { ...settings, expression: String(chosen + 1) } });
    this.#stepped = expressions[chosen].start;
    if (!keepsFocus) this.stepping.focus();
    await this.stepping.show(job, survey, chosen, place);
  }

  /** @param {Job} job */
  async #check(job) {
    this.#showStale(false);
    const { faults, reasons } = await check(job);
    const offers = reasons.length ? offerPrelude(job.program, this.#catalogue.church) : [];
    this.#showProblems([...faults, ...offers], reasons);
  }

  /**
   * @param {Mark[]} marks
   * @param {Mark[]} explained More marks for the editor, which the answers explain.
   */
  #showProblems(marks, explained = []) {
    this.editor.mark([...explained, ...marks]);
    showProblems(marks, this.editor, (changes) => this.change(changes));
  }

  /**
   * @param {Record<string, string>} settings
   * @returns {Job}
   */
  #job(settings) {
    const { id, name, text } = this.documents.current;
    return {
      program: { text: this.editor.text, settings },
      handout: this.documents.current.handout,
      engine: this.#engine,
      editor: this.editor,
      output: this.#output,
      showProblems: (marks) => this.#showProblems(marks),
      isCurrent: () => id === this.documents.current.id && text === this.documents.current.text,
      openCopy: ({ text, handout }) => this.open({ ...newWork(name, { text, settings: { ...settings, mode: "check" } }), handout }, true),
      saveFile: () => this.documents.saveFile(),
      showSetting: (name) => this.controls.open(name),
      stepThrough: (at) => this.change({ mode: "step", expression: String(at + 1) }),
    };
  }
}
