// What may come at the cursor, judged from the text before it.

/** @import { Schema } from "../types.js" */
import { cypherName, escapeString, languageOf } from "./languages.js";
import { CYPHER_FUNCTIONS, CYPHER_KEYWORDS, GREMLIN_ARGUMENTS, GREMLIN_STEPS } from "./words.js";

/**
 * @typedef {{name: string, text: string, kind: string}} Choice
 * @typedef {{typed: string, choices: Choice[]}} Offer each choice's text replaces what was typed
 */

const MAX_CHOICES = 50;
const PARTIAL_WORD = /[\p{L}\p{N}_]*$/u;
const TAKES_TYPES = /^(?:(?:out|in|both)E?|addE)$/;
const TAKES_KEYS = /^(?:has|hasNot|hasKey|by|values|valueMap|elementMap|properties|property|propertyMap)$/;

/**
 * @param {string} before the query up to the cursor
 * @param {Schema} schema
 * @param {string[]} parameters their names
 * @returns {Offer}
 */
export function complete(before, schema, parameters) {
  const offer = (languageOf(before) === "gremlin" ? inGremlin : inCypher)(scan(before), schema, parameters);
  const start = offer.typed.replace(/^`/, "").toLowerCase();
  const fitting = offer.choices.filter((choice) => choice.name.toLowerCase().startsWith(start));
  return { typed: offer.typed, choices: fitting.slice(0, MAX_CHOICES) };
}

/**
 * @typedef {object} Place
 * @property {string} code the text, with strings emptied and comments left out
 * @property {string} open the string, quoted name or comment that the cursor is in, if any
 * @property {string} bracket the innermost one that is open
 * @property {string} inside the code after that bracket
 * @property {string} callee the word before that bracket
 */

/** @param {string} before @returns {Place} */
function scan(before) {
  const tokens = /\/\/.*\n|\/\*[^]*?\*\/|"(?:[^\\"]|\\.)*"|'(?:[^\\']|\\.)*'|`[^`]*`|((?:["'`]|\/[/*])[^]*)/g;
  let open = "";
  const code = before.replace(tokens, (token, unclosed) => {
    open = unclosed ?? "";
    return unclosed ? "" : token.startsWith("/") ? " " : token.startsWith("`") ? "_" : "''";
  });
  /** @type {number[]} */
  const brackets = [];
  for (const { 0: bracket, index } of code.matchAll(/[()[\]{}]/g)) {
    if ("([{".includes(bracket)) {
      brackets.push(index);
    } else {
      brackets.pop();
    }
  }
  const at = brackets.at(-1) ?? -1;
  const callee = /(\w*)\s*$/.exec(code.slice(0, Math.max(at, 0)))?.[1] ?? "";
  return { code, open, bracket: code.charAt(at), inside: code.slice(at + 1), callee };
}

/** @param {Place} place @param {Schema} schema @param {string[]} parameters @returns {Offer} */
function inCypher({ code, open, bracket, inside, callee }, schema, parameters) {
  if (open && !open.startsWith("`")) {
    return { typed: "", choices: [] };
  }
  const typed = open || partialWord(code);
  const lead = open ? code : code.slice(0, code.length - typed.length);
  const inSubquery =
    /^(?:CALL|EXISTS|COUNT|COLLECT)$/i.test(callee) ||
    /^\s*(?:MATCH|WITH|UNWIND|OPTIONAL|CREATE|MERGE|RETURN|CALL)\s|^\s*\(/i.test(inside);
  const inMap = bracket === "{" && !inSubquery;
  if (lead.endsWith("$")) {
    return { typed, choices: choices(parameters, "parameter") };
  } else if (/:$|:\w+[|&]$/.test(lead) && !inMap) {
    const found = bracket === "[" ? choices(names(schema.types), "type", cypherName) : labels(schema, cypherName);
    return { typed, choices: found };
  } else if (/[\p{L}_]\w*\.$/u.test(lead) || (inMap && /[{,]\s*\.?$/.test(lead))) {
    const variable = (lead.endsWith(".") ? /(\w+)\.$/.exec(lead) : null)?.[1];
    const owner = variable ? new RegExp(`[([]\\s*${variable}\\s*:(\\w+)`).exec(code) : /:(\w+)\s*\{[^{]*$/.exec(lead);
    const known = [...schema.labels, ...schema.types].find((category) => category.name === owner?.[1]);
    return { typed, choices: choices(known?.keys.length ? known.keys : schema.keys, "key", cypherName) };
  }
  return { typed, choices: [...choices(CYPHER_KEYWORDS, "keyword"), ...choices(CYPHER_FUNCTIONS, "function")] };
}

/** @param {Place} place @param {Schema} schema @param {string[]} parameters @returns {Offer} */
function inGremlin({ code, open, inside, callee }, schema, parameters) {
  if (!open) {
    const typed = partialWord(code);
    const steps = choices(GREMLIN_STEPS, "step");
    const others = [...choices(parameters, "parameter"), ...choices(GREMLIN_ARGUMENTS, "keyword")];
    return { typed, choices: code.endsWith(`.${typed}`) ? steps : [...others, ...steps] };
  }
  const quote = open.charAt(0);
  const spell = (/** @type {string} */ name) => escapeString(name, quote);
  const argument = inside.split(",").length;
  const found = [];
  if (TAKES_KEYS.test(callee) && (callee !== "has" || argument <= 2)) {
    found.push(...choices(schema.keys, "key", spell));
  }
  if (callee === "hasLabel" || callee === "addV" || (callee === "has" && argument === 1)) {
    found.push(...labels(schema, spell));
  }
  if (callee === "hasLabel" || TAKES_TYPES.test(callee)) {
    found.push(...choices(names(schema.types), "type", spell));
  }
  return { typed: open.slice(1), choices: quote === "/" ? [] : found };
}

/** @param {string} code */
function partialWord(code) {
  return PARTIAL_WORD.exec(code.slice(-200))?.[0] ?? "";
}

/** @param {Schema} schema @param {(name: string) => string} spell */
function labels(schema, spell) {
  return choices(names(schema.labels), "label", spell);
}

/** @param {{name: string}[]} categories */
function names(categories) {
  return categories.map((category) => category.name);
}

/** @param {string[]} words @param {string} kind @param {(name: string) => string} spell @returns {Choice[]} */
function choices(words, kind, spell = (name) => name) {
  return words.map((name) => ({ name, text: spell(name), kind }));
}
