// The editor, which is CodeMirror.

import { defaultKeymap, history, historyKeymap, insertNewline, redo, redoDepth, undo, undoDepth } from "@codemirror/commands";
import { Compartment, EditorState } from "@codemirror/state";
import { EditorView, keymap, lineNumbers, placeholder } from "@codemirror/view";

import { find } from "./dom.js";
import { language } from "./language.js";
import { marking, showing } from "./marks.js";

/** @import { Mark } from "./protocol.js" */

/** A program that opens with longer lines gets smaller type, so that fewer of them wrap. */
const WIDE = 55;

/** The `\` key types λ, and so does TeX's `\lambda`. */
const lambdas = EditorView.inputHandler.of((view, from, to, typed) => {
  const begun = /λ[a-z]*$/.exec(view.state.sliceDoc(Math.max(0, from - "λlambd".length), from))?.[0] ?? "";
  const insert = (begun + typed).replaceAll("\\", "λ").replaceAll("λlambda", "λ");
  if (insert === begun + typed) return false;
  const start = from - begun.length;
  view.dispatch({ changes: { from: start, to, insert }, selection: { anchor: start + insert.length }, userEvent: "input.type", scrollIntoView: true });
  return true;
});

export class Editor {
  #frame = find("editor", HTMLElement);
  #view = new EditorView({ parent: this.#frame });
  #language = new Compartment();
  #extensions;
  /** @type {Map<string, EditorState>} Each document that has been left, with what can be undone in it. */
  #left = new Map();
  #id = "";
  #syntax = "";
  #wasVisited = false;

  /** @param {() => void} onEdit */
  constructor(onEdit) {
    this.#extensions = [
      history(),
      // An indented line may continue the one before, so a new line is never indented unasked.
      keymap.of([{ key: "Enter", run: insertNewline }, ...defaultKeymap, ...historyKeymap]),
      lineNumbers(),
      placeholder("Type an expression, or choose an example."),
      lambdas,
      marking,
      this.#language.of([]),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": "Program", "aria-describedby": "problems", tabindex: "0" }),
      EditorView.updateListener.of(({ docChanged }) => docChanged && onEdit()),
    ];
    this.#frame.addEventListener("focusin", () => {
      this.#wasVisited = true;
      this.#frame.classList.add("unfolded");
    });
  }

  get text() {
    return this.#view.state.doc.toString().toWellFormed();
  }

  /** @param {{ id: string, text: string }} work */
  open({ id, text }) {
    this.#left.set(this.#id, this.#view.state);
    const known = this.#left.get(id);
    this.#view.setState(known?.doc.toString() === text ? known : EditorState.create({ doc: text, extensions: this.#extensions }));
    [this.#id, this.#syntax, this.#wasVisited] = [id, "", false];
    this.#frame.classList.toggle("wide", text.split("\n").some((row) => row.length > WIDE));
    this.#view.scrollDOM.scrollTop = 0;
    this.mark([]);
  }

  /** @param {string} syntax */
  set syntax(syntax) {
    if (syntax !== this.#syntax) this.#view.dispatch({ effects: this.#language.reconfigure(language(syntax)) });
    this.#syntax = syntax;
  }

  get hasFocus() {
    return this.#frame.contains(document.activeElement);
  }

  get canUndo() {
    return undoDepth(this.#view.state) > 0;
  }

  get canRedo() {
    return redoDepth(this.#view.state) > 0;
  }

  undo() {
    undo(this.#view);
  }

  redo() {
    redo(this.#view);
  }

  focus() {
    this.#view.focus();
  }

  /**
   * Leaves its room to the stepper until it next has the focus, and shows little but the line of `offset`.
   * @param {number} offset
   */
  fold(offset) {
    if (this.hasFocus) return;
    this.#frame.classList.remove("unfolded");
    this.reveal(offset);
  }

  /** Where the user has put the caret since this was last asked, if anywhere. */
  takeCaret() {
    const wasVisited = this.#wasVisited || this.hasFocus;
    this.#wasVisited = false;
    return wasVisited ? this.#view.state.selection.main.from : undefined;
  }

  /** @param {string} text */
  type(text) {
    this.focus();
    this.#view.dispatch(this.#view.state.replaceSelection(text), { userEvent: "input.type", scrollIntoView: true });
  }

  /** @param {Mark[]} marks */
  mark(marks) {
    this.#view.dispatch({ effects: showing(marks, this.#view.state, this.#syntax) });
    this.#view.contentDOM.ariaInvalid = String(marks.some((mark) => mark.level === "error"));
  }

  /** @param {{ from: number, to: number }} part */
  select({ from, to }) {
    this.focus();
    this.#view.dispatch({ selection: { anchor: this.#within(from), head: this.#within(to) }, scrollIntoView: true });
  }

  /**
   * Scrolls the editor, and never the page around it.
   * @param {number} offset
   */
  reveal(offset) {
    this.#view.requestMeasure({
      read: (view) => view.lineBlockAt(this.#within(offset)),
      write: ({ top, bottom }, { scrollDOM, documentPadding }) => {
        const lowest = bottom + documentPadding.top + documentPadding.bottom - scrollDOM.clientHeight;
        scrollDOM.scrollTop = Math.min(top, Math.max(scrollDOM.scrollTop, lowest));
      },
    });
  }

  /** @param {number} offset */
  lineOf(offset) {
    return this.#view.state.doc.lineAt(this.#within(offset)).number;
  }

  /** @param {number} offset */
  #within(offset) {
    return Math.min(offset, this.#view.state.doc.length);
  }
}
