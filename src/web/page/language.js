// Colours the comments and the λs of a notation, and matches its brackets.

import { HighlightStyle, StreamLanguage, bracketMatching, syntaxHighlighting } from "@codemirror/language";
import { tags } from "@lezer/highlight";

import { commentsOf } from "./scanning.js";

const COLOURS = HighlightStyle.define([{ tag: tags.comment, class: "comment" }, { tag: tags.keyword, class: "lambda" }]);

/** @param {string} syntax */
export function language(syntax) {
  const { line, block } = commentsOf(syntax);
  const tokens = StreamLanguage.define({
    startState: () => ({ isInComment: false }),
    token(stream, state) {
      if (block && (state.isInComment || stream.match(block.open))) {
        state.isInComment = !(stream.skipTo(block.close) && stream.match(block.close));
        if (state.isInComment) stream.skipToEnd();
        return "comment";
      }
      if (line.some((start) => stream.match(start))) {
        stream.skipToEnd();
        return "comment";
      }
      return "λ\\".includes(stream.next() ?? "") ? "keyword" : null;
    },
    languageData: { commentTokens: { line: line[0] } },
  });
  return [tokens, syntaxHighlighting(COLOURS), bracketMatching()];
}
