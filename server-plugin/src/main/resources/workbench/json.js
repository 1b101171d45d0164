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

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;

/** @param {string} text from the server, which gives no user's map the key "@type" @returns {unknown} */
export function parse(text) {
  const marked = text.replace(STRING_OR_NUMBER, (token) =>
    token.startsWith('"') || String(Number(token)) === token ? token : `{"@type":"number","text":"${token}"}`,
  );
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
    : Object.entries(value).map(([key, item]) => JSON.stringify(key) + colon + stringify(item, inner));
  const body =
    margin === null || items.length === 0 ? items.join(",") : `\n${inner}${items.join(`,\n${inner}`)}\n${margin}`;
  return Array.isArray(value) ? `[${body}]` : `{${body}}`;
}
