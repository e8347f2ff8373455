// Steps through a reduction, whose frames it asks a source for.

import { Controls } from "./controls.js";
import { Drawing } from "./drawing.js";
import { clamp, counted, make, makeButton } from "./elements.js";
import { Reading } from "./reading.js";

/**
 * @import { Action } from "./controls.js"
 * @import { Frame, Inside, Place, Source } from "./types.js"
 * @typedef {object} Options
 * @property {EventTarget} [keys] Where it listens for keys, if not in its own element.
 * @property {(place: Place) => unknown} [onmove]
 * @property {(place: Place) => string} [link] The address of a place, for a button that copies it.
 */

/** Stands for the last state, wherever that is. */
const END = 2 ** 32 - 1;
/** The milliseconds in which the nodes glide to their new places. */
const GLIDE = 450;
const NO_ROOM = "This page has no room for these small steps. A trace that starts at this step has.";

export class Stepper {
  /** A place in the top bar for the controls of the page around. */
  tools = make("div", "tools");
  #root;
  #options;
  #count = Object.assign(make("p", "count"), { ariaLive: "polite" });
  #notice = Object.assign(make("p", "notice"), { role: "status" });
  #reading = new Reading();
  #drawing = new Drawing();
  #controls;
  /** @type {Source | undefined} */
  #source;
  /** @type {{frame: Frame, inside?: Inside, place: Place} | undefined} */
  #shown;
  /** @type {Frame | undefined} The last state, once it has been seen. */
  #last;
  #furthest = 0;
  /** @type {Place} Where the latest move is going, so that quick keys add up. */
  #wanted = { at: 0 };
  /** Numbers the moves, so that a late answer can be dropped. */
  #moves = 0;
  #timer = 0;

  /**
   * @param {HTMLElement} element The stepper fills it, so it needs a height.
   * @param {Options} options
   */
  constructor(element, options = {}) {
    this.#root = element;
    this.#options = options;
    this.#controls = new Controls(options.keys ?? element, (action) => this.#act(action), (at) => this.#move({ at }));
    const bar = make("div", "bar", this.tools, this.#count);
    if (options.link) bar.append(makeButton("link", "Copy a link to this step", () => this.#copyLink(), "Link"));
    const panes = make("div", "panes", this.#reading.element, this.#drawing.element);
    element.classList.add("srl-stepper");
    element.tabIndex = options.keys ? -1 : 0;
    element.replaceChildren(make("div", "whole", bar, panes, this.#notice, this.#controls.element));
  }

  /** @returns {Place} */
  get place() {
    return this.#shown?.place ?? { at: 0 };
  }

  /**
   * Starts on another reduction.
   * @param {Source} source
   * @param {Place} place
   */
  async show(source, place = { at: 0 }) {
    this.clear();
    this.#source = source;
    await this.#move(place);
  }

  /** Forgets the reduction, and any answer that is still to come. */
  clear() {
    this.pause();
    this.#moves++;
    [this.#source, this.#shown, this.#last, this.#furthest, this.#wanted] = [undefined, undefined, undefined, 0, { at: 0 }];
    this.#drawing.forget();
    this.#drawing.unzoom();
  }

  /** Closes the whole step that is open, and says whether one was. */
  close() {
    const { at, inside } = this.#wanted;
    if (inside !== undefined) void this.#move({ at });
    return inside !== undefined;
  }

  pause() {
    clearTimeout(this.#timer);
    this.#controls.playing = false;
  }

  /** @param {Action} action */
  #act(action) {
    const { at, inside } = this.#wanted;
    if (action === "fit") this.#drawing.toggleFit();
    else if (action === "nearer" || action === "farther") this.#drawing.zoom(action === "nearer" ? 1 : -1);
    else if (action === "play" && this.#controls.playing) this.pause();
    else if (action === "play") void this.#play();
    else if (action === "first") void this.#move({ at: 0 });
    else if (action === "last") void this.#move({ at: END });
    else if (action === "open") void this.#move({ at, inside: inside ?? 0 });
    else if (action === "close") this.close();
    else void this.#move(this.#neighbour(action === "forward" ? 1 : -1), GLIDE);
  }

  /**
   * The place one step on or back. Past either end of the small steps, the whole step closes.
   * @param {1 | -1} way
   * @returns {Place}
   */
  #neighbour(way) {
    const { at, inside } = this.#wanted;
    if (inside === undefined) return { at: at + way };
    if (inside + way < 0) return { at };
    if (inside + way < (this.#shown?.inside?.frames.length ?? Infinity)) return { at, inside: inside + way };
    // Those of a renaming include the step that it prepares.
    return { at: at + (this.#shown?.frame.kind === "preparation" ? 2 : 1) };
  }

  async #play() {
    const { period } = this.#controls;
    this.#controls.playing = true;
    const moved = await this.#go(this.#shown?.frame.end ? { at: 0 } : this.#neighbour(1), Math.min(600, 0.7 * period));
    if (!moved) return;
    if (this.#shown?.frame.end) this.pause();
    clearTimeout(this.#timer);
    if (this.#controls.playing) this.#timer = window.setTimeout(() => this.#play(), period);
  }

  /**
   * @param {Place} place
   * @param {number} duration
   */
  #move(place, duration = 0) {
    this.pause();
    return this.#go(place, duration);
  }

  /**
   * Says whether it got there before another move began.
   * @param {Place} place
   * @param {number} duration
   */
  async #go(place, duration) {
    const [source, move, old] = [this.#source, ++this.#moves, this.#shown];
    if (!source) return false;
    const at = clamp(Math.floor(place.at) || 0, 0, this.#last?.at ?? END);
    this.#wanted = { ...place, at };
    try {
      const frame = await source.frame(at);
      if (source.last !== undefined) this.#last ??= await source.frame(source.last);
      const isOpen = place.inside !== undefined && frame.small;
      const inside = isOpen ? (old?.frame.at === frame.at && old.inside) || (await source.inside(frame.at)) : null;
      if (move !== this.#moves) return false;
      const small = inside ? clamp(Math.floor(place.inside ?? 0) || 0, 0, inside.frames.length - 1) : undefined;
      this.#shown = inside ? { frame, inside, place: { at: frame.at, inside: small } } : { frame, place: { at: frame.at } };
      const isNear = old?.inside === this.#shown.inside && Math.abs(this.#shown.place.at - (old?.place.at ?? 0)) <= 3;
      if (!isNear) this.#drawing.forget();
      this.#notice.textContent = isOpen && !inside ? NO_ROOM : (frame.notice ?? "");
      this.#render(duration);
      return true;
    } catch (error) {
      if (move === this.#moves) this.#fail(error);
      return false;
    }
  }

  /** @param {unknown} error */
  #fail(error) {
    this.pause();
    this.#wanted = this.place;
    this.#notice.textContent = error instanceof Error ? error.message : String(error);
  }

  /** @param {number} duration */
  #render(duration) {
    if (!this.#shown) return;
    const { frame, inside, place } = this.#shown;
    const hadFocus = this.#reading.element.contains(document.activeElement);
    this.#wanted = place;
    if (frame.end) this.#last = frame;
    this.#furthest = this.#last?.at ?? Math.max(this.#furthest, frame.at + 1);
    const total = this.#last ? `of ${counted(this.#last.step, "step")}` : `step${frame.step === 1 ? "" : "s"}`;
    this.#count.textContent = `after ${frame.step.toLocaleString("en")} ${total}${frame.chosenBefore ? `, ${frame.chosenBefore} by hand` : ""}`;
    this.#controls.show(frame.at, this.#furthest, { isFirst: frame.at === 0 && !inside, isLast: Boolean(frame.end) });
    this.#root.classList.toggle("inside", Boolean(inside));

    /** @param {number | undefined} small */
    const open = (small) => this.#move({ at: frame.at, inside: small }, GLIDE);
    this.#drawing.element.hidden = !frame.graph;
    if (inside) this.#reading.showInside(frame, inside, place.inside ?? 0, open);
    else this.#reading.show(frame, open, this.#source?.choose && ((redex) => this.#take(frame, redex)));
    this.#drawing.show((inside?.frames[place.inside ?? 0] ?? frame).graph, duration);
    // What had the focus is gone, and the keys must go on working.
    if (hadFocus) this.#root.focus({ preventScroll: true });
    this.#options.onmove?.(place);
  }

  /**
   * Takes the step at a redex that the reader has picked, with all that prepares it.
   * @param {Frame} frame
   * @param {number} [redex] Without it, the choice that was made here is taken back.
   */
  async #take({ at, step, chosenAt = at }, redex) {
    this.pause();
    const turn = redex === undefined ? chosenAt : at;
    this.#source?.choose?.(turn, redex);
    [this.#last, this.#furthest] = [undefined, turn];
    if (redex === undefined) return void this.#go({ at: turn }, GLIDE);
    for (let [next, moved] = [at + 1, true]; moved; next++) {
      moved = (await this.#go({ at: next }, GLIDE)) && this.place.at === next && this.#shown?.frame.step === step;
    }
  }

  async #copyLink() {
    const link = this.#options.link?.(this.place) ?? "";
    try {
      await navigator.clipboard.writeText(link);
      this.#notice.textContent = "The link to this step is copied.";
    } catch {
      this.#notice.textContent = link;
    }
  }
}
