// The little that the editor knows of a notation: its comments and brackets. Only the machine parses.

/** @typedef {{ from: number, to: number, style: string }} Span */

/** @type {Map<string, RegExp>} */
const COMMENTS = new Map([
  ["srl", /#.*/g],
  ["colon", /#.*/g],
  ["blc", /(#|--).*/g],
  ["scheme", /;.*|#\|[^]*?(\|#|$)/g],
]);
const DASHES = /(--|—).*|\{-[^]*?(-\}|$)/g;
const [OPENING, CLOSING] = ["([{", ")]}"];

/**
 * The text with spaces for its comments, and where those were.
 * @param {string} text
 * @param {string} syntax
 */
export function withoutComments(text, syntax) {
  /** @type {Span[]} */
  const comments = [];
  const code = text.replace(COMMENTS.get(syntax) ?? DASHES, (comment, ...rest) => {
    const from = rest.at(-2);
    comments.push({ from, to: from + comment.length, style: "comment" });
    return comment.replace(/[^\n]/g, " ");
  });
  return { code, comments };
}

/**
 * The bracket beside the caret, and its partner.
 * @param {string} code
 * @param {number} caret
 * @returns {Span[]}
 */
export function brackets(code, caret) {
  const at = [caret - 1, caret].find((place) => code[place] && (OPENING + CLOSING).includes(code[place]));
  if (at === undefined) return [];
  const [same, other, step] = OPENING.includes(code[at]) ? [OPENING, CLOSING, 1] : [CLOSING, OPENING, -1];
  let [partner, depth] = [at, 1];
  while (depth && code[(partner += step)]) {
    depth += Number(same.includes(code[partner])) - Number(other.includes(code[partner]));
  }
  if (depth || same.indexOf(code[at]) !== other.indexOf(code[partner])) return [{ from: at, to: at + 1, style: "lone" }];
  return [at, partner].map((from) => ({ from, to: from + 1, style: "paired" }));
}
