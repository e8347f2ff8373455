// Checks derivations, and shows a row for each.

import { make, prose } from "./dom.js";
import { Stopped } from "./engine.js";
import { explain } from "./problems.js";

/** @import { Job } from "./job.js" */
/** @import { Mark } from "./protocol.js" */

const VERDICTS = { ok: "✓ correct", invalid: "✗ wrong", unfinished: "… unfinished", undecided: "? undecided" };

/** @param {string | undefined} syntax */
function advice(syntax) {
  const [start, middle] = syntax === "srl" ? ["((λx.x)λy.y)z", "(λy.y)z"] : ["(λx.x) (λy.y) z", "(λy.y) z"];
  return make("div", "advice",
    make("p", "", "Write a derivation: a name, a term, and each step that you take from it."),
    make("pre", "", `eval first :\n  ${start}\n  =b> ${middle}\n  =b> z`),
    make("p", "", ...prose("`=b>` is one β step, `=a>` renames a bound variable, and `=d>` unfolds a definition.")));
}

/**
 * Gives the mark on what cannot be read, if anything cannot. The last verdicts then stay.
 * @param {Job} job
 */
export async function check({ engine, editor, output, program }) {
  /** @type {Mark[]} */
  const marks = [];
  let count = 0;
  const add = (/** @type {HTMLElement} */ row) => (count++ ? output.append(row) : output.replaceChildren(row));
  try {
    const fault = await engine.ask("check", { program }, ({ name, verdict, mark }) => {
      const row = make("div", "row", make("p", "verdict", make("code", "", name), make("span", "", VERDICTS[verdict])));
      row.dataset.verdict = verdict;
      add(row);
      if (!mark) return;
      row.append(explain(mark, editor));
      marks.push(mark);
      editor.mark(marks);
    });
    if (!count && !(fault && output.querySelector(".row"))) add(advice(program.settings.syntax));
    return fault;
  } catch (error) {
    if (error instanceof Stopped) add(make("div", "row", make("p", "ending", "stopped")));
    throw error;
  }
}
