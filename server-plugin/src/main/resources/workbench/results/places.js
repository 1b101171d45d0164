// The places in a result.

/** @import { Result } from "../types.js" */
import { colourOf, mainLabel } from "../colours.js";
import { captionOf } from "../graph/captions.js";
import { edgeKey, vertexKey } from "../graph/elements.js";
import { display, entriesOf, isNumber, tagged } from "../values.js";

export const MAX_PLACES = 10_000;

/**
 * @typedef {{x: number, y: number, geographic: boolean}} Position
 * @typedef {Position & {name: string, colour: string}} Place
 */

/** Points at any depth, and what has a latitude and a longitude. It stops one past the limit. @param {Result} result */
export function placesIn({ columns, rows }) {
  /** @type {Place[]} */
  const places = [];
  /** @type {Set<string>} */
  const seen = new Set();
  /** @param {string} key */
  const isNew = (key) => !seen.has(key) && seen.add(key);

  /** @param {unknown} value @param {string} name @param {string} colour */
  const visit = (value, name, colour) => {
    const special = tagged(value);
    const entries = entriesOf(value);
    if (places.length > MAX_PLACES) {
      return;
    } else if (entries) {
      visitEntries(entries, name, colour);
    } else if (Array.isArray(value)) {
      value.forEach((item) => visit(item, name, colour));
    } else if (special?.["@type"] === "path") {
      visit(special.objects, name, colour);
    } else if (special?.["@type"] === "property") {
      visit(special.value, name, colour);
    } else if (special?.["@type"] === "node" && isNew(`vertex ${vertexKey(special.id)}`)) {
      visit(special.properties, captionOf(special), colourOf(mainLabel(special.labels)));
    } else if (special?.["@type"] === "relationship" && isNew(`edge ${edgeKey(special.id)}`)) {
      visit(special.properties, special.type, colour);
    }
  };
  /** What has no name yet takes the first text beside it. @param {[unknown, unknown][]} entries @param {string} name @param {string} colour */
  const visitEntries = (entries, name, colour) => {
    const text = entries.find(([key, item]) => key !== "crs" && key !== "label" && typeof item === "string")?.[1];
    const own = name || display(text ?? "");
    const position = positionIn(entries);
    if (position) {
      places.push({ ...position, name: own, colour });
    } else {
      entries.forEach(([, item]) => visit(item, own, colour));
    }
  };
  rows.forEach((row) =>
    visitEntries(
      row.map((value, column) => [columns[column], value]),
      "",
      "",
    ),
  );
  return places.slice(0, MAX_PLACES + 1);
}

/** @param {[unknown, unknown][]} entries @returns {Position | null} */
function positionIn(entries) {
  /** @param {RegExp} name */
  const member = (name) => entries.find(([key]) => typeof key === "string" && name.test(key))?.[1];
  const crs = member(/^crs$/);
  const isPoint = typeof crs === "string" && /^(wgs-84|cartesian)/.test(crs);
  const x = member(isPoint ? /^x$/ : /(^|\.)(lon|lng|longitude)$/i);
  const y = member(isPoint ? /^y$/ : /(^|\.)(lat|latitude)$/i);
  const geographic = !isPoint || crs.startsWith("wgs");
  const fits = isNumber(x) && isNumber(y) && (!geographic || (Math.abs(Number(x)) <= 180 && Math.abs(Number(y)) <= 90));
  return fits ? { x: Number(x), y: Number(y), geographic } : null;
}
