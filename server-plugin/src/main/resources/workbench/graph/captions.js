// Which property names a vertex in the picture.

/** @import { Vertex } from "../types.js" */
import { mainLabel } from "../colours.js";
import { recall, remember } from "../preferences.js";
import { display, propertiesOf, shorten } from "../values.js";

const LIKELY_KEYS = [/^name$/i, /^title$/i, /^code$/i, /name$/i, /^(?:label|caption)$/i, /^(?:id|key)$/i];
const MAX_CHARACTERS = 26;

const stored = recall("captions");
/** The user's choice of key, by label. */
const chosen = new Map(Object.entries(typeof stored === "object" ? (stored ?? {}) : {}));

/** @param {Vertex} vertex @returns {string | undefined} */
export function captionKey(vertex) {
  const properties = propertiesOf(vertex);
  const keys = [...properties.keys()];
  return (
    keys.find((key) => key === chosen.get(mainLabel(vertex.labels) ?? "")) ??
    LIKELY_KEYS.flatMap((pattern) => keys.filter((key) => pattern.test(key)))[0] ??
    keys.find((key) => typeof properties.get(key) === "string") ??
    keys[0]
  );
}

/** @param {Vertex} vertex @param {number} length */
export function captionOf(vertex, length = MAX_CHARACTERS) {
  const key = captionKey(vertex);
  const text = key === undefined ? `#${display(vertex.id)}` : display(propertiesOf(vertex).get(key));
  return shorten(text, length).replace(/\s+/g, " ");
}

/** Names every vertex with this one's label by a key. @param {Vertex} vertex @param {string} key */
export function chooseCaption(vertex, key) {
  chosen.set(mainLabel(vertex.labels) ?? "", key);
  remember("captions", Object.fromEntries(chosen));
}
