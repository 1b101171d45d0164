// Which statements a run is made of.

import { languageOf } from "./languages.js";

const COMMENTS = /\/\/.*|\/\*[^]*?\*\//g;
const SEMICOLON_OR_SKIPPED = /;|\/\/.*|\/\*[^]*?\*\/|"(?:[^\\"]|\\[^])*"?|'(?:[^\\']|\\[^])*'?|`[^`]*`?/g;

/**
 * The statements in a part of the editor's text. Each has blanks in front, so that the server reports a mistake at its
 * place in the editor. Gremlin stays whole, since its traversals share a transaction.
 *
 * @param {string} text
 * @param {number} from
 * @param {number} to
 */
export function statementsIn(text, from, to) {
  const chosen = text.slice(from, to);
  const marks = languageOf(chosen) === "gremlin" ? [] : [...chosen.matchAll(SEMICOLON_OR_SKIPPED)];
  const ends = [...marks.filter((mark) => mark[0] === ";").map((mark) => from + mark.index), to];
  return ends.flatMap((end, index) => {
    const start = index === 0 ? from : (ends[index - 1] ?? 0) + 1;
    const statement = text.slice(start, end);
    return statement.replace(COMMENTS, "").trim() === "" ? [] : [blanksFor(text.slice(0, start)) + statement];
  });
}

/** @param {string} before */
function blanksFor(before) {
  const lines = before.split("\n");
  return "\n".repeat(lines.length - 1) + " ".repeat([...(lines.at(-1) ?? "")].length);
}
