// Which language a text is in, how each is highlighted, and how each quotes a name.

import { CYPHER_KEYWORDS } from "./words.js";

/** @typedef {"cypher" | "gremlin"} Language */

/** @param {string} text @returns {Language} */
export function languageOf(text) {
  const withoutComments = text.replace(/^(?:\s|\/\/.*|\/\*[^]*?\*\/)*/, "");
  return /^g\s*\./.test(withoutComments) ? "gremlin" : "cypher";
}

/** A label, type or key as Cypher needs it. @param {string} name */
export function cypherName(name) {
  const escaped = name.replaceAll("`", "``");
  return /^[A-Za-z_]\w*$/.test(name) ? name : `\`${escaped}\``;
}

/** The inside of a string literal, in either language. @param {string} text @param {string} quote */
export function escapeString(text, quote) {
  return JSON.stringify(text)
    .slice(1, -1)
    .replaceAll("'", quote === "'" ? "\\'" : "'");
}

const SHARED_RULES = [
  { regex: /\/\/.*/, token: "comment" },
  { regex: /\/\*/, token: "comment", next: "comment" },
  { regex: /"(?:[^\\"]|\\.?)*"?|'(?:[^\\']|\\.?)*'?/, token: "string" },
  { regex: /\d+(?:\.\d+)?(?:e[+-]?\d+)?\w*/i, token: "number" },
  { regex: /(?:true|false|null)\b/i, token: "atom" },
];
const WORD = { regex: /[\p{L}_][\p{L}\p{N}_]*/u, token: "variable" };
const COMMENT = [
  { regex: /.*?\*\//, token: "comment", next: "start" },
  { regex: /.*/, token: "comment" },
];

CodeMirror.defineSimpleMode("cypher", {
  start: [
    ...SHARED_RULES,
    { regex: /:(?:`[^`]*`|(?!true\b|false\b|null\b)[\p{L}_][\p{L}\p{N}_]*)/u, token: "type" },
    { regex: /\.(?:`[^`]*`|[\p{L}_][\p{L}\p{N}_]*)/u, token: "property" },
    { regex: /`[^`]*`/, token: "variable" },
    { regex: /\$\w+/, token: "atom" },
    { regex: new RegExp(`(?:${CYPHER_KEYWORDS.join("|")})\\b`, "i"), token: "keyword" },
    { regex: /\w+(?=\()/, token: "builtin" },
    WORD,
  ],
  comment: COMMENT,
});

CodeMirror.defineSimpleMode("gremlin", {
  start: [
    ...SHARED_RULES,
    { regex: /(?:g|__)\b/, token: "keyword" },
    { regex: /\w+(?=\s*\()/, token: "builtin" },
    WORD,
  ],
  comment: COMMENT,
});

CodeMirror.defineSimpleMode("json", {
  start: [{ regex: /"(?:[^\\"]|\\.)*"(?=\s*:)/, token: "property" }, ...SHARED_RULES],
  comment: COMMENT,
});
