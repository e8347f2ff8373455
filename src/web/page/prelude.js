// Offers the Church prelude to a text that uses one of its names.

import { withoutComments } from "./scanning.js";

/** @import { Mark, Program } from "./protocol.js" */

const NAME = /(?:(?!λ)[\p{L}\p{N}_'])+/gu;
/** Where a text gives names a meaning of its own: after a λ, before an `=`, and as those of blocks. */
const BINDING = /[λ\\][^.>→()\n]*|(?:^|;|\blet\b)[^=≡;\n]*[=≡](?![^\s>]{1,3}>)|\b(?:eval|conf)\s+\S+/gmu;

/**
 * A warning at the first such name, if there is one.
 * @param {Program} program
 * @param {string[]} church
 * @returns {Mark[]}
 */
export function offerPrelude({ text, settings }, church) {
  const { syntax, prelude = "standard", warnings } = settings;
  if (!["lambda", "compact"].includes(syntax) || prelude !== "standard" || warnings === "false") return [];
  const code = withoutComments(text, syntax);
  const known = new Set(church);
  for (const [binding] of code.matchAll(BINDING)) for (const name of binding.match(NAME) ?? []) known.delete(name);
  for (const { 0: name, index } of code.matchAll(NAME)) {
    if (!known.has(name)) continue;
    const remedy = { label: "Use the Church prelude", settings: { prelude: "church" } };
    const message = `\`${name}\` is not defined here, but the Church prelude has it`;
    return [{ level: "warning", from: index, to: index + name.length, message, hints: [], remedy }];
  }
  return [];
}
