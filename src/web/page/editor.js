// A text area, so that typing, undo and screen readers are the browser's own. Its letters are invisible, and lie
// over a copy of the text that has the colours and marks.

import { find, make, prose } from "./dom.js";
import { brackets, withoutComments } from "./scanning.js";

/** @import { Mark } from "./protocol.js" */
/** @import { Span } from "./scanning.js" */

/** A longer text gets no copy, since painting that would slow typing down. */
const [MOST_LETTERS, MOST_LINES, LONGEST_LINE] = [30_000, 1000, 3000];
/** A program that opens with longer lines gets smaller type, so that fewer of them wrap. */
const WIDE = 55;

export class Editor {
  #frame = find("editor", HTMLElement);
  #area = find("text", HTMLTextAreaElement);
  #copy = find("copy", HTMLElement);
  /** @type {Mark[]} */
  #marks = [];
  #syntax = "srl";
  #wasVisited = false;

  /** @param {() => void} onEdit */
  constructor(onEdit) {
    this.#area.addEventListener("beforeinput", (event) => {
      if (event.inputType !== "insertText" || event.data !== "\\") return;
      event.preventDefault();
      this.type("λ");
    });
    this.#area.addEventListener("input", () => {
      this.mark([]);
      onEdit();
    });
    this.#area.addEventListener("focus", () => (this.#wasVisited = true));
    for (const kind of ["focus", "blur"]) this.#area.addEventListener(kind, () => this.#paint());
    // The browser may scroll to the caret before the copy has grown. It is the frame that must move.
    this.#area.addEventListener("scroll", () => {
      if (this.#frame.matches(".plain")) return;
      this.#frame.scrollTop += this.#area.scrollTop;
      this.#area.scrollTop = 0;
    });
    new ResizeObserver(() => placeAsides(this.#copy)).observe(this.#copy);
    document.addEventListener("selectionchange", () => this.hasFocus && this.#paint());
  }

  get text() {
    return this.#area.value.toWellFormed();
  }

  set text(text) {
    this.#area.value = text;
    this.#frame.classList.toggle("wide", text.split("\n").some((row) => row.length > WIDE));
    this.mark([]);
    this.#area.setSelectionRange(0, 0);
    [this.#frame.scrollTop, this.#wasVisited] = [0, false];
  }

  /** @param {string} syntax */
  set syntax(syntax) {
    this.#syntax = syntax;
    this.#paint();
  }

  get hasFocus() {
    return document.activeElement === this.#area;
  }

  /** Where the user has put the caret since this was last asked, if anywhere. */
  takeCaret() {
    const wasVisited = this.#wasVisited || this.hasFocus;
    this.#wasVisited = false;
    return wasVisited ? this.#area.selectionStart : undefined;
  }

  /** @param {string} text */
  type(text) {
    this.#area.focus();
    // Nothing else that inserts text can be undone.
    document.execCommand("insertText", false, text);
  }

  /** @param {Mark[]} marks */
  mark(marks) {
    this.#marks = marks;
    this.#area.ariaInvalid = String(marks.some((mark) => mark.level === "error"));
    this.#paint();
  }

  /** @param {{ from: number, to: number }} part */
  select({ from, to }) {
    this.#area.setSelectionRange(from, to);
    this.#area.focus();
    this.reveal(from);
  }

  /**
   * Scrolls the editor, and never a page that it is framed in.
   * @param {number} offset
   */
  reveal(offset) {
    const line = this.#copy.children[this.lineOf(offset) - 1];
    if (!(line instanceof HTMLElement)) return;
    const lowest = line.offsetTop + line.offsetHeight + this.#copy.offsetTop + 8 - this.#frame.clientHeight;
    this.#frame.scrollTop = Math.min(line.offsetTop, Math.max(this.#frame.scrollTop, lowest));
  }

  /** @param {number} offset */
  lineOf(offset) {
    return this.#area.value.slice(0, offset).split("\n").length;
  }

  /**
   * The code from each of some offsets to the end of its line.
   * @param {number[]} starts
   */
  linesAt(starts) {
    const { code } = withoutComments(this.#area.value, this.#syntax);
    return starts.map((start) => code.slice(start, start + 200).split("\n")[0].trim());
  }

  #paint() {
    const text = this.#area.value;
    const rows = text.split("\n");
    const isPlain = text.length > MOST_LETTERS || rows.length > MOST_LINES || rows.some((row) => row.length > LONGEST_LINE);
    this.#frame.classList.toggle("plain", isPlain);
    if (isPlain) return this.#copy.replaceChildren();

    const { code, comments } = withoutComments(text, this.#syntax);
    const caret = this.#area.selectionStart;
    const hasCaret = this.hasFocus && caret === this.#area.selectionEnd;
    /** @type {Span[]} */
    const spans = [...comments, ...(hasCaret ? brackets(code, caret) : [])];
    for (const { index } of code.matchAll(/[λ\\]/g)) spans.push({ from: index, to: index + 1, style: "lambda" });
    const marks = this.#marks.map((mark) => ({ ...mark, ...visible(mark, code) }));
    spans.push(...marks.map(({ from, to, level }) => ({ from, to, style: level })));

    const styles = Array(text.length).fill("");
    for (const { from, to, style } of spans) {
      for (let at = from; at < to; at++) styles[at] += ` ${style}`;
    }
    let start = 0;
    const lines = rows.map((letters) => {
      const [from, to] = [start, start + letters.length];
      start = to + 1;
      const line = make("div", "line", ...runs(letters, styles.slice(from, to)));
      const mark = marks.find((it) => from <= it.from && it.from <= to);
      if (mark) line.append(make("span", `aside ${mark.level}`, make("span", "", ...prose(mark.message))));
      if (mark) line.classList.add(`has-${mark.level}`);
      return line;
    });
    this.#copy.replaceChildren(...lines);
    placeAsides(this.#copy);
  }
}

/**
 * What to underline. A mark on nothing, as at the end of the text, moves to the sign before it.
 * @param {Mark} mark
 * @param {string} code
 */
function visible({ from, to }, code) {
  if (code.slice(from, to).trim()) return { from, to };
  const before = code.slice(0, from).trimEnd();
  return { from: before.length - ([...before.slice(-2)].at(-1)?.length ?? 0), to: before.length };
}

/**
 * Starts each message where its line's text ends.
 * @param {HTMLElement} copy
 */
function placeAsides(copy) {
  const asides = [...copy.querySelectorAll("span")].filter((span) => span.matches(".aside"));
  const ends = asides.map((aside) => {
    const end = [...(aside.previousElementSibling?.getClientRects() ?? [])].at(-1)?.right ?? 0;
    return end - (aside.parentElement?.getBoundingClientRect().left ?? 0);
  });
  asides.forEach((aside, at) => (aside.style.left = `${Math.max(0, ends[at])}px`));
}

/**
 * One element for each run of letters that have the same style.
 * @param {string} letters
 * @param {string[]} styles
 */
function runs(letters, styles) {
  const starts = styles.flatMap((style, at) => (style === styles[at - 1] ? [] : at));
  return starts.map((from, at) => make("span", styles[from].trim(), letters.slice(from, starts[at + 1])));
}
