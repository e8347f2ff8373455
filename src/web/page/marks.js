// Errors and warnings in the editor: an underline, and the message beside its line. Any edit takes them away.

import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView } from "@codemirror/view";

import { withoutComments } from "./scanning.js";

/** @import { EditorState } from "@codemirror/state" */
/** @import { DecorationSet } from "@codemirror/view" */
/** @import { Mark } from "./protocol.js" */

/** @type {import("@codemirror/state").StateEffectType<DecorationSet>} */
const replace = StateEffect.define();

export const marking = StateField.define({
  create: () => Decoration.none,
  update: (old, { effects, docChanged }) => effects.find((it) => it.is(replace))?.value ?? (docChanged ? Decoration.none : old),
  provide: (field) => EditorView.decorations.from(field),
});

/**
 * What to underline. A mark on nothing, as at the end of the text, moves to the sign before it.
 * @param {Mark} mark
 * @param {string} text
 * @param {string} code The text without its comments.
 */
function visible({ from, to }, text, code) {
  if (text.slice(from, to).trim()) return { from, to: Math.min(to, text.length) };
  const before = code.slice(0, from).trimEnd();
  return { from: before.length - ([...before.slice(-2)].at(-1)?.length ?? 0), to: before.length };
}

/**
 * @param {Mark[]} marks
 * @param {EditorState} state
 * @param {string} syntax
 */
export function showing(marks, { doc }, syntax) {
  const text = marks.length ? doc.toString() : "";
  const code = withoutComments(text, syntax);
  const lines = new Set();
  const ranges = marks.flatMap((mark) => {
    const { from, to } = visible(mark, text, code);
    const start = doc.lineAt(from).from;
    const aside = Decoration.line({ class: `has-${mark.level}`, attributes: { "data-aside": mark.message.replaceAll("`", "") } });
    const found = lines.has(start) ? [] : [aside.range(start)];
    lines.add(start);
    return from < to ? [...found, Decoration.mark({ class: mark.level }).range(from, to)] : found;
  });
  return replace.of(Decoration.set(ranges, true));
}
