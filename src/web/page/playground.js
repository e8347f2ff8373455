// The state of the page: a program, and what is done with it. One job runs at a time, and a new one ends the last.

import { check } from "./checking.js";
import { Controls } from "./controls.js";
import { button, find, make } from "./dom.js";
import { Editor } from "./editor.js";
import { Refusal, Stopped } from "./engine.js";
import { address, keep, keepDraft } from "./keeping.js";
import { wholeNumber } from "./link.js";
import { showFailure, showProblems } from "./problems.js";
import { run } from "./results.js";
import { Stepping } from "./stepping.js";

/** @import { Engine } from "./engine.js" */
/** @import { Job } from "./job.js" */
/** @import { Catalogue, Mark, Program } from "./protocol.js" */
/** @typedef {{ isTyping?: boolean, caret?: number, place?: Record<string, string | undefined> }} How What started a job. */

export const MODES = ["run", "step", "check"];
/** The milliseconds after the last key at which the text is read. */
const PAUSE = 300;

export class Playground {
  #main = find("main", HTMLElement);
  #output = find("output", HTMLElement);
  #engine;
  /** @type {Record<string, string>} */
  #settings = {};
  /** @type {number | undefined} */
  #timer;
  editor = new Editor(() => this.#edited());
  stepping = new Stepping();
  controls;

  /**
   * @param {Engine} engine
   * @param {Catalogue} catalogue
   */
  constructor(engine, catalogue) {
    this.#engine = engine;
    this.controls = new Controls(catalogue, (name, value) => {
      // Some strategies have no small steps.
      const freed = name === "strategy" && this.#settings.steps === "small";
      this.change({ [name]: value, ...(freed && { steps: "" }) });
    });
  }

  /** @returns {Program} */
  get program() {
    return { text: this.editor.text, settings: this.#settings };
  }

  get mode() {
    return this.#settings.mode ?? "run";
  }

  /** A link to what is shown. */
  get address() {
    const { text, settings } = this.program;
    const isStepping = this.mode === "step" && !this.#main.matches(".stale");
    return address({ text, settings: { ...settings, ...(isStepping && this.stepping.place) } });
  }

  /** @param {Program} program */
  open({ text, settings: { picks, at, inside, ...settings } }) {
    [this.editor.text, this.#settings] = [text, { syntax: settings.mode === "check" ? "lambda" : "srl", ...settings }];
    this.#output.replaceChildren();
    return this.#start({ place: { picks, at, inside } });
  }

  /** @param {Record<string, string>} changes An empty value takes a setting away. */
  change(changes) {
    this.#settings = Object.fromEntries(Object.entries({ ...this.#settings, ...changes }).filter(([, value]) => value));
    keep(this.program);
    return this.#start({});
  }

  /** @param {string} mode */
  async choose(mode) {
    // Step takes up the expression that is being edited.
    const caret = mode === "step" ? this.editor.takeCaret() : undefined;
    if (mode !== this.mode) this.#output.replaceChildren();
    this.#settings = { ...this.#settings, mode };
    await this.#start({ caret });
    keep(this.program);
  }

  reset() {
    const { syntax = "", mode = "" } = this.#settings;
    this.#settings = {};
    this.change({ syntax: this.controls.offers("syntax", syntax) ? syntax : "srl", mode: MODES.includes(mode) ? mode : "" });
  }

  stop() {
    this.stepping.pause();
    this.#engine.stop();
  }

  /** Saves what has been typed, now. */
  flush() {
    if (this.#timer === undefined) return;
    clearTimeout(this.#timer);
    this.#timer = undefined;
    keep(this.program);
    keepDraft(this.program);
  }

  /**
   * Shows why some work failed, unless the user stopped it.
   * @param {unknown} error
   */
  report(error) {
    if (error instanceof Stopped) return;
    showFailure(error instanceof Error ? error.message : String(error));
  }

  #edited() {
    this.stop();
    clearTimeout(this.#timer);
    if (this.mode === "run") this.#main.classList.add("stale");
    this.#timer = setTimeout(() => this.#start({ isTyping: true }), PAUSE);
  }

  /** @param {How} how */
  async #start(how) {
    this.flush();
    this.stop();
    const { mode = "run", expression, ...settings } = this.#settings;
    this.#main.dataset.mode = mode;
    for (const name of MODES) find(name, HTMLElement).ariaPressed = String(name === mode);
    this.stepping.holdMenus(mode === "step");
    this.controls.show(settings);
    this.editor.syntax = settings.syntax;
    try {
      if (!MODES.includes(mode)) throw new Refusal(`\`mode\` in a link is one of ${MODES.join(", ")}`);
      const job = this.#job(settings);
      if (mode === "check") await this.#check(job);
      else await this.#reduce(job, { expression: wholeNumber(expression) - 1, ...how });
    } catch (error) {
      if (!(error instanceof Refusal)) return this.report(error);
      this.#main.classList.add("stale");
      showFailure(error.message, button("Reset the settings", () => this.reset(), "remedy"));
    }
  }

  /**
   * @param {Job} job
   * @param {How & { expression: number }} how
   */
  async #reduce(job, { expression, isTyping = false, place = {}, caret }) {
    const survey = await job.engine.ask("read", { program: job.program });
    const { marks, starts } = survey;
    this.#showProblems(marks);
    this.controls.showImplied(survey);

    const error = marks.find((mark) => mark.level === "error");
    if (error && !isTyping) this.editor.reveal(error.from);
    const isWaiting = Boolean(error) || !starts.length || (isTyping && this.mode === "run");
    this.#main.classList.toggle("stale", isWaiting);
    if (!this.#output.querySelector(".row") || (!error && !starts.length)) {
      const advice = error ? "" : starts.length ? "Press Run, or Ctrl+Enter." : "There is no expression to reduce yet.";
      this.#output.replaceChildren(make("p", "advice", advice));
    }
    if (isWaiting) return;

    if (this.mode === "run") return run(job, survey);
    const wanted = caret === undefined ? expression : starts.findLastIndex((start) => start <= caret);
    const chosen = Math.max(0, Math.min(wanted, starts.length - 1));
    if (caret !== undefined && starts.length > 1) this.#settings = { ...this.#settings, expression: String(chosen + 1) };
    await this.stepping.show(job, survey, chosen, place);
    if (!isTyping) this.stepping.focus();
  }

  /** @param {Job} job */
  async #check(job) {
    this.#showProblems([]);
    this.#main.classList.remove("stale");
    const fault = await check(job);
    if (!fault) return;
    this.#showProblems([fault]);
    this.#main.classList.add("stale");
  }

  /** @param {Mark[]} marks */
  #showProblems(marks) {
    showProblems(marks, this.editor, (changes) => this.change(changes));
  }

  /**
   * @param {Record<string, string>} settings
   * @returns {Job}
   */
  #job(settings) {
    return {
      program: { text: this.editor.text, settings },
      engine: this.#engine,
      editor: this.editor,
      output: this.#output,
      showProblems: (marks) => this.#showProblems(marks),
      showSetting: (name) => this.controls.open(name),
      stepThrough: (at) => this.change({ mode: "step", expression: String(at + 1) }),
    };
  }
}
