// JSON that loses no digit. A long beyond 2^53 would turn into its neighbour, which as an id is another vertex.

/** A number that JavaScript would print differently, such as 9007199254740993 or 2.0. */
export class ExactNumber {
  /** @param {string} text */
  constructor(text) {
    this.text = text;
  }

  valueOf() {
    return Number(this.text);
  }

  toString() {
    return this.text;
  }
}

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"(:?)|-?\d[\d.eE+-]*/g;

// JavaScript sorts keys that look like numbers, which would undo a query's order. A mark in front prevents that.
const KEY_MARK = "#";

/** An object's keys and values in the order that they were sent. @param {object} object @returns {[string, unknown][]} */
export function members(object) {
  return Object.entries(object).map(([key, value]) => [key.startsWith(KEY_MARK) ? key.slice(1) : key, value]);
}

/** The reverse of {@link members}. @param {[string, unknown][]} entries */
export function objectOf(entries) {
  return Object.fromEntries(entries.map(([key, value]) => [KEY_MARK + key, value]));
}

/** @param {string} text from the server, which gives no user's map the key "@type" @returns {unknown} */
export function parse(text) {
  const marked = text.replace(STRING_OR_NUMBER, (token, colon) => {
    if (token.startsWith('"')) {
      return colon && (/^"\d/.test(token) || token[1] === KEY_MARK) ? `"${KEY_MARK}${token.slice(1)}` : token;
    }
    return String(Number(token)) === token ? token : `{"@type":"number","text":"${token}"}`;
  });
  return JSON.parse(marked, (_key, value) => (value?.["@type"] === "number" ? new ExactNumber(value.text) : value));
}

/**
 * @param {unknown} value
 * @param {string | null} margin the indentation so far, or null for one line
 * @returns {string}
 */
export function stringify(value, margin = null) {
  if (value instanceof ExactNumber) {
    return value.text;
  } else if (value === null || typeof value !== "object") {
    return JSON.stringify(value ?? null);
  }
  const inner = margin === null ? null : `${margin}  `;
  const colon = margin === null ? ":" : ": ";
  const items = Array.isArray(value)
    ? value.map((item) => stringify(item, inner))
    : members(value).map(([key, item]) => JSON.stringify(key) + colon + stringify(item, inner));
  const body =
    margin === null || items.length === 0 ? items.join(",") : `\n${inner}${items.join(`,\n${inner}`)}\n${margin}`;
  return Array.isArray(value) ? `[${body}]` : `{${body}}`;
}
