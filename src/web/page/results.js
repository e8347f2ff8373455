// Runs a program, and shows a row for each expression.

import { button, counted, make, prose } from "./dom.js";
import { Stopped } from "./engine.js";
import { titleOf } from "./scanning.js";

/** @import { Job } from "./job.js" */
/** @import { Outcome } from "./protocol.js" */

/** A longer result waits for a click, so that many of them cannot hold the page up. */
const FOLDED = 1500;
const MOST_MARKS = 100;

/** @param {string} text */
function result(text) {
  const shown = make("p", text.length > 120 ? "result long" : "result", text.slice(0, FOLDED));
  if (text.length > FOLDED) shown.append("… ", button("Show all", () => shown.replaceChildren(text)));
  return shown;
}

/**
 * @param {Outcome} outcome
 * @param {Job} job
 */
function describe({ result: text, names, message, limit }, job) {
  const parts = text === null ? [] : [result(text)];
  const others = names.filter((name) => name !== text);
  if (others.length) parts.push(make("p", "names", `= ${others.join(" = ")}`));
  if (message) parts.push(make("p", "ending", ...prose(message)));
  if (limit) parts.at(-1)?.append(" ", button("Change the limit", () => job.showSetting(limit), "remedy"));
  return parts;
}

/**
 * @param {Job} job
 * @param {import("./protocol.js").Survey} survey
 */
export async function run(job, { expressions, marks }) {
  const { engine, output, program } = job;
  let [done, cost] = [0, make("span", "")];

  /** @param {number} at */
  function begin(at) {
    cost = make("span", "cost", "running");
    const title = button(titleOf(expressions[at].text, program.settings.syntax), () => job.stepThrough(at), "expression");
    title.title = "Step through this expression";
    return output.appendChild(make("div", "row", make("p", "heading", title, cost)));
  }

  output.replaceChildren();
  let row = begin(0);
  try {
    await engine.ask("run", { program }, ({ steps, outcome }) => {
      cost.textContent = counted(steps, "step");
      if (!outcome) return;
      cost.title = outcome.rules.map(([rule, count]) => `${rule}: ${count.toLocaleString("en")}`).join("\n");
      row.dataset.status = outcome.status;
      row.append(...describe(outcome, job));
      if (outcome.marks.length) job.showProblems((marks = [...marks, ...outcome.marks].slice(0, MOST_MARKS)));
      if (++done < expressions.length) row = begin(done);
    });
  } catch (error) {
    row.dataset.status = "interrupted";
    row.append(make("p", "ending", "stopped"));
    if (!(error instanceof Stopped)) throw error;
  } finally {
    for (let at = done; at < expressions.length && row.isConnected; at++) {
      if (at > done) row = begin(at);
      if (cost.textContent === "running") cost.remove();
      if (row.dataset.status) continue;
      row.dataset.status = "skipped";
      row.append(make("p", "ending", "not run"));
    }
  }
}
