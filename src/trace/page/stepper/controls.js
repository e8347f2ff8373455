// The buttons, the slider and the keys.

import { addShape, make, makeButton } from "./elements.js";

/** @typedef {"first" | "back" | "play" | "forward" | "last" | "open" | "close" | "fit" | "nearer" | "farther"} Action */

/** @type {[action: Action, name: string, key: string, icon: string][]} */
const BUTTONS = [
  ["first", "First", "Home", "M6 5v14M18 5l-8 7 8 7"],
  ["back", "Back", "←", "M15 5l-8 7 8 7"],
  ["play", "Play or pause", "space", "M8 5l11 7-11 7z"],
  ["forward", "Forward", "→", "M9 5l8 7-8 7"],
  ["last", "Last", "End", "M18 5v14M6 5l8 7-8 7"],
];
const PAUSE = "M8 5v14M16 5v14";
/** The milliseconds from one step to the next. */
const SPEEDS = { slow: 2400, steady: 1100, fast: 250 };

/**
 * A presenter's clicker sends Page Up and Page Down.
 * @type {Record<string, Action | undefined>}
 */
const SHORTCUTS = {
  Home: "first",
  ArrowLeft: "back",
  PageUp: "back",
  " ": "play",
  ArrowRight: "forward",
  PageDown: "forward",
  End: "last",
  ArrowDown: "open",
  ArrowUp: "close",
  Escape: "close",
  f: "fit",
  F: "fit",
  "+": "nearer",
  "=": "nearer",
  "-": "farther",
};

export class Controls {
  element = make("div", "controls");
  #slider = Object.assign(make("input", "slider"), { type: "range", min: "0", value: "0", ariaLabel: "Step" });
  #speed = Object.assign(make("select", "speed"), { ariaLabel: "Speed" });
  #buttons;

  /**
   * @param {EventTarget} keys
   * @param {(action: Action) => unknown} act
   * @param {(at: number) => unknown} slide
   */
  constructor(keys, act, slide) {
    this.#buttons = BUTTONS.map(([action, name, key, icon]) => {
      const button = Object.assign(makeButton(action, `${name} (${key})`, () => act(action)), { ariaLabel: name });
      const svg = addShape(button, "svg", { viewBox: "0 0 24 24" });
      addShape(svg, "path", { d: icon });
      if (action === "play") addShape(svg, "path", { d: PAUSE });
      return button;
    });
    for (const [name, period] of Object.entries(SPEEDS)) {
      this.#speed.append(new Option(name, String(period), false, name === "steady"));
    }
    this.element.append(make("div", "buttons", ...this.#buttons, this.#speed), this.#slider);
    this.#slider.addEventListener("input", () => slide(this.#slider.valueAsNumber));
    keys.addEventListener("keydown", (event) => {
      const action = this.#actionOf(event);
      if (!action) return;
      event.preventDefault();
      act(action);
    });
    // Otherwise letting go of the space bar would also press whichever button has the focus.
    keys.addEventListener("keyup", (event) => this.#actionOf(event) === "play" && event.preventDefault());
    this.playing = false;
  }

  get period() {
    return Number(this.#speed.value);
  }

  get playing() {
    return this.#buttons[2].ariaPressed === "true";
  }

  set playing(playing) {
    this.#buttons[2].ariaPressed = String(playing);
  }

  /**
   * @param {number} at
   * @param {number} furthest
   * @param {{isFirst: boolean, isLast: boolean}} ends
   */
  show(at, furthest, { isFirst, isLast }) {
    Object.assign(this.#slider, { max: furthest, value: at });
    for (const [place, button] of this.#buttons.entries()) {
      if (place !== 2) button.ariaDisabled = String(place < 2 ? isFirst : isLast);
    }
  }

  /**
   * A field keeps its keys, and a menu or a button those that work it. The others step wherever the focus is.
   * @param {Event} event
   */
  #actionOf(event) {
    if (!(event instanceof KeyboardEvent) || event.altKey || event.ctrlKey || event.metaKey) return undefined;
    const control = event.target instanceof Element && event.target.closest("input, textarea, select, button, a, [contenteditable]");
    const action = SHORTCUTS[event.key];
    if (!control || control === this.#slider) return action;
    if (control instanceof HTMLSelectElement) {
      const passed = control.closest(".srl-stepper") ? ["first", "back", "forward", "last"] : ["back", "forward"];
      return passed.includes(action ?? "") ? action : undefined;
    }
    if (!control.matches("button, a")) return undefined;
    const isPressed = action === "play" && (!control.closest(".srl-stepper") || control.matches(".tools *, .unchoose"));
    return isPressed ? undefined : action;
  }
}
