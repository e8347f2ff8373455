// Checks derivations, and shows a row for each. Homework is marked against its handout.

import { button, make, prose } from "./dom.js";
import { Refusal, Stopped } from "./engine.js";
import { explain } from "./problems.js";

/** @import { Job } from "./job.js" */
/** @import { Checked, Grade, Mark } from "./protocol.js" */

const VERDICTS = {
  ok: "✓ correct",
  invalid: "✗ wrong",
  unfinished: "… unfinished",
  undecided: "? undecided",
  missing: "… missing",
  unreadable: "✗ unreadable",
  changed: "✗ changed",
  forbidden: "✗ forbidden",
};

/** What stands before the last arrow of a question in a handout. */
const GAP = "-- your steps go here\n  ";

/** @param {number} points */
const figure = (points) => points.toLocaleString("en", { maximumFractionDigits: 4 });

/** @param {string | undefined} syntax */
function advice(syntax) {
  const [start, middle] = syntax === "srl" ? ["((λx.x)λy.y)z", "(λy.y)z"] : ["(λx.x) (λy.y) z", "(λy.y) z"];
  return make("div", "advice",
    make("p", "", "Write a derivation: a name, a term, and each step that you take from it."),
    make("pre", "", `eval first :\n  ${start}\n  =b> ${middle}\n  =b> z`),
    make("p", "", ...prose("`=b>` is one β step, `=a>` renames a bound variable, and `=d>` unfolds a definition.")));
}

/**
 * Takes every verdict back, since the text has changed. The rows stay, so that nothing jumps.
 * @param {HTMLElement} output
 */
export function withdrawVerdicts(output) {
  for (const row of output.querySelectorAll("[data-verdict]")) row.removeAttribute("data-verdict");
  for (const word of output.querySelectorAll(".verdict span, .points, .score output")) word.textContent = "…";
  for (const reason of output.querySelectorAll(".problem")) reason.remove();
}

/**
 * @param {Grade[]} grades
 * @param {Job} job
 */
function scoreOf(grades, job) {
  const sum = (/** @type {"score" | "points"} */ part) => figure(grades.reduce((total, grade) => total + grade[part], 0));
  const score = make("p", "", "Score: ", make("output", "", `${sum("score")} of ${sum("points")}`));
  return make("div", "score", score, button("Save the file to hand in", job.saveFile, "main"));
}

/**
 * @param {Job} job
 * @param {string} handout
 */
function waysOut({ program, openCopy }, handout) {
  return make("div", "others",
    button("Open the handout afresh", () => openCopy({ text: handout, handout }), "remedy"),
    button("Check a copy, without marks", () => openCopy({ text: program.text }), "remedy"));
}

/**
 * A handout bridges each gap with an arrow that does not hold. That is no mistake of the student's,
 * and its hints would give a step away.
 * @param {Grade} grade
 * @param {Job} job
 * @returns {Grade}
 */
function excusingGap(grade, { program: { text }, handout }) {
  const { mark } = grade;
  if (!mark || !text.endsWith(GAP, mark.from)) return grade;
  const [line] = text.slice(mark.from).split("\n", 1);
  if (!handout?.includes(GAP + line)) return grade;
  const message = "write your steps here, and change this arrow to that of the last";
  return { ...grade, verdict: "unfinished", mark: { ...mark, level: "warning", message, hints: [] } };
}

/**
 * A grade for each question, or why the handout has none.
 * @param {Job} job
 */
async function mark({ engine, program, handout }) {
  try {
    return handout ? await engine.ask("mark", { program, handout }) : [];
  } catch (error) {
    if (error instanceof Refusal) return error.message;
    throw error;
  }
}

/**
 * Gives the marks on what cannot be read or is suspect, and those that the rows explain.
 * @param {Job} job
 */
export async function check(job) {
  const { engine, editor, output, program, handout } = job;
  /** @type {Mark[]} */
  const reasons = [];
  let count = 0;
  const add = (/** @type {HTMLElement} */ row) => (count++ ? output.append(row) : output.replaceChildren(row));

  /**
   * @param {Checked} checked
   * @param {string} [points]
   */
  function addRow({ name, verdict, mark }, points) {
    const heading = make("p", "verdict", make("code", "", name), make("span", "", VERDICTS[verdict]), points ? make("small", "points", points) : "");
    const row = make("div", "row", heading, mark ? explain(mark, editor) : "");
    row.dataset.verdict = verdict;
    add(row);
    // What is missing has no place.
    if (mark?.to) reasons.push(mark);
  }

  try {
    const marked = await mark(job);
    const grades = typeof marked === "string" ? [] : marked;
    if (typeof marked === "string") add(make("div", "row", make("p", "ending", ...prose(`There are no marks: ${marked}`))));
    if (grades.length) add(scoreOf(grades, job));
    for (const grade of grades) addRow(excusingGap(grade, job), `${figure(grade.score)} of ${figure(grade.points)}`);

    // Blocks of the student's own are checked too.
    const questions = new Set(grades.map(({ name }) => name));
    const faults = await engine.ask("check", { program }, (block) => questions.has(block.name) || addRow(block));
    if (handout) add(waysOut(job, handout));
    if (!count) add(advice(program.settings.syntax));
    return { faults: faults.filter(({ from, message }) => !reasons.some((it) => it.from === from && it.message === message)), reasons };
  } catch (error) {
    if (error instanceof Stopped && job.isCurrent()) add(make("div", "row", make("p", "ending", "stopped")));
    throw error;
  }
}
