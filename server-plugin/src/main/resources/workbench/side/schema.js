/** @import { Category, RunQuery, Schema } from "../types.js" */
import { colourOf } from "../colours.js";
import { button, byId, element, fill, swatch } from "../dom.js";
import { cypherName } from "../editor/languages.js";
import { grouped } from "../values.js";

/** @param {string} label */
export const sampleOfLabel = (label) => `MATCH (n:${cypherName(label)}) RETURN n LIMIT 25`;

/** @param {string} type */
export const sampleOfType = (type) => `MATCH p = ()-[:${cypherName(type)}]->() RETURN p LIMIT 25`;

/** Lists labels, types and keys. A click on a label or a type shows a sample. @param {Schema} schema @param {RunQuery} run */
export function showSchema(schema, run) {
  /** @param {Category} category @param {Node} mark @param {string} query */
  const entry = ({ name, count }, mark, query) =>
    button("entry", () => run(query), mark, element("span", "name", name), element("span", "muted", grouped(count)));
  /** @param {string} title @param {Node[]} items */
  const section = (title, items) => [
    element("h3", "", title),
    items.length > 0 ? element("div", "entries", ...items) : element("p", "muted", "None yet"),
  ];
  fill(
    byId("schema"),
    ...section(
      "Labels",
      schema.labels.map((label) => entry(label, swatch(colourOf(label.name)), sampleOfLabel(label.name))),
    ),
    ...section(
      "Edge types",
      schema.types.map((type) => entry(type, element("span", "muted", "→"), sampleOfType(type.name))),
    ),
    ...section(
      "Property keys",
      schema.keys.map((key) => element("span", "badge", key)),
    ),
  );
}
