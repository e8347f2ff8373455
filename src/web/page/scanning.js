// The little that the page knows of a notation: its comments, and where definitions end. Only the machine parses.

/** An expression of up to this many characters is its own title. */
const SHORT = 40;

/** @typedef {{ line: string[], block?: { open: string, close: string } }} Comments */

/** @type {Map<string, Comments>} */
const COMMENTS = new Map([
  ["srl", { line: ["#"] }],
  ["colon", { line: ["#"] }],
  ["blc", { line: ["#", "--"] }],
  ["scheme", { line: [";"], block: { open: "#|", close: "|#" } }],
]);

/**
 * @param {string} syntax
 * @returns {Comments}
 */
export function commentsOf(syntax) {
  return COMMENTS.get(syntax) ?? { line: ["--", "—"], block: { open: "{-", close: "-}" } };
}

/**
 * The text with spaces for its comments.
 * @param {string} text
 * @param {string} syntax
 */
export function withoutComments(text, syntax) {
  const { line, block } = commentsOf(syntax);
  const literal = (/** @type {string} */ signs) => signs.replace(/[{}|]/g, "\\$&");
  const blocks = block ? `|${literal(block.open)}[^]*?(?:${literal(block.close)}|$)` : "";
  return text.replace(new RegExp(`(?:${line.join("|")}).*${blocks}`, "g"), (comment) => comment.replace(/[^\n]/g, " "));
}

/**
 * What follows the definitions of `let … in`, if `code` starts so.
 * @param {string} code
 */
function afterLet(code) {
  if (!/^let(rec)? /.test(code)) return undefined;
  let depth = 0;
  for (const { 0: word, index } of code.matchAll(/(?<![\w'])(let|letrec|in)(?![\w'])/g)) {
    depth += word === "in" ? -1 : 1;
    if (!depth) return code.slice(index + word.length).trim();
  }
  return undefined;
}

/**
 * The same for Scheme's `(let (…) …)`.
 * @param {string} code
 */
function afterBindings(code) {
  const start = /^[([] ?let(rec)?\*? ?(?=[([])/.exec(code)?.[0].length;
  if (!start) return undefined;
  for (let [at, depth] = [start, 0]; at < code.length; at++) {
    depth += Number("([".includes(code[at])) - Number(")]".includes(code[at]));
    if (!depth) return code.slice(at + 1, -1).trim();
  }
  return undefined;
}

/**
 * An expression on one line. A long one loses the definitions that it starts with.
 * @param {string} text
 * @param {string} syntax
 */
export function titleOf(text, syntax) {
  const whole = withoutComments(text, syntax).replace(/\s+/g, " ").trim();
  const after = syntax === "scheme" ? afterBindings : afterLet;
  let body = whole;
  for (let rest; whole.length > SHORT && (rest = after(body)); ) body = rest;
  return (body === whole ? whole : `… ${body}`).slice(0, 200).toWellFormed();
}
