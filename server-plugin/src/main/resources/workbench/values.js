// Telling the server's values apart, and putting them into words.

/** @import { Tagged } from "./types.js" */
import { ExactNumber, members } from "./json.js";

/** @param {unknown} value @returns {Tagged | null} */
export function tagged(value) {
  return value !== null && typeof value === "object" && "@type" in value ? /** @type {Tagged} */ (value) : null;
}

/** @param {unknown} value */
export function isNumber(value) {
  return typeof value === "number" || value instanceof ExactNumber;
}

/** @param {unknown} value @returns {[unknown, unknown][] | null} a map's entries, or null for anything else */
export function entriesOf(value) {
  const special = tagged(value);
  if (special) {
    return special["@type"] === "map" ? special.entries : null;
  }
  const isMap = value !== null && typeof value === "object" && !Array.isArray(value) && !isNumber(value);
  return isMap ? members(value) : null;
}

/** @param {{properties: unknown}} owner */
export function propertiesOf(owner) {
  return new Map(entriesOf(owner.properties)?.map(([key, value]) => [String(key), value]));
}

/** Text as it is; anything else as {@link literal} writes it. @param {unknown} value */
export function display(value) {
  return typeof value === "string" ? value : literal(value);
}

/** A value in the notation of Cypher. @param {unknown} value @returns {string} */
export function literal(value) {
  const special = tagged(value);
  const entries = entriesOf(value);
  if (entries) {
    return `{${entries.map(([key, item]) => `${display(key)}: ${literal(item)}`).join(", ")}}`;
  } else if (Array.isArray(value)) {
    return `[${value.map(literal).join(", ")}]`;
  }
  switch (special?.["@type"]) {
    case "node":
      return `(${describe(special.labels, special)})`;
    case "relationship":
      return `[${describe([special.type], special)}]`;
    case "path":
      return special.objects.map(literal).join(" – ");
    case "property":
      return `${special.key}: ${literal(special.value)}`;
    default:
      return typeof value === "string" ? JSON.stringify(value) : String(value);
  }
}

/** @param {string[]} labels @param {{properties: unknown}} owner */
function describe(labels, owner) {
  const properties = propertiesOf(owner).size > 0 ? literal(owner.properties) : "";
  return `${labels.map((label) => `:${label}`).join("")} ${properties}`.trim();
}

/** @param {string} text @param {number} length */
export function shorten(text, length) {
  // A cut must not leave half of a surrogate pair.
  return text.length > length ? `${text.slice(0, length - 1).replace(/[\ud800-\udbff]$/, "")}…` : text;
}

const GROUPED = new Intl.NumberFormat("en", { maximumFractionDigits: 0 });
const COMPACT = new Intl.NumberFormat("en", { notation: "compact" });

/** @param {number} number */
export function grouped(number) {
  return GROUPED.format(Number(number));
}

/** @param {number} number */
export function compact(number) {
  return COMPACT.format(Number(number));
}

/** @param {number} number @param {string} one @param {string} many */
export function counted(number, one, many = `${one}s`) {
  return `${grouped(number)} ${number === 1 ? one : many}`;
}

/** @param {number} millis */
export function duration(millis) {
  return millis >= 1000 ? `${(millis / 1000).toFixed(1)} s` : `${Number(millis).toFixed(millis < 10 ? 1 : 0)} ms`;
}
