// Finding the vertices and edges in a result, however deep they lie.

/** @import { Edge, Vertex } from "../types.js" */
import { stringify } from "../json.js";
import { entriesOf, tagged } from "../values.js";

const MAX_VERTICES = 300;
const MAX_EDGES = 1000;

/**
 * @typedef {object} Found
 * @property {unknown[]} vertexIds of the vertices and of the edges' ends
 * @property {Vertex[]} vertices
 * @property {Edge[]} edges
 * @property {boolean} more whether there were too many to draw
 */

/** A text for an id, which keeps 1 and "1" apart. @param {unknown} id */
export const vertexKey = (id) => `v${stringify(id)}`;

/** @param {unknown} id */
export const edgeKey = (id) => `e${stringify(id)}`;

/** @param {unknown[][]} rows @returns {Found} */
export function elementsIn(rows) {
  /** @type {Map<string, unknown>} */
  const ids = new Map();
  /** @type {Map<string, Vertex>} */
  const vertices = new Map();
  /** @type {Map<string, Edge>} */
  const edges = new Map();
  let more = false;

  /** @param {unknown[]} wanted */
  const admit = (...wanted) => {
    const fits = ids.size + wanted.filter((id) => !ids.has(vertexKey(id))).length <= MAX_VERTICES;
    more ||= !fits;
    return fits && wanted.every((id) => ids.set(vertexKey(id), id));
  };
  /** @param {unknown} value */
  const visit = (value) => {
    const special = tagged(value);
    if (special?.["@type"] === "node") {
      if (admit(special.id)) {
        vertices.set(vertexKey(special.id), special);
      }
    } else if (special?.["@type"] === "relationship") {
      if (edges.size === MAX_EDGES) {
        more ||= !edges.has(edgeKey(special.id));
      } else if (admit(special.start, special.end)) {
        edges.set(edgeKey(special.id), special);
      }
    } else if (special?.["@type"] === "path") {
      special.objects.forEach(visit);
    } else {
      (Array.isArray(value) ? value : entriesOf(value))?.forEach(visit);
    }
  };
  visit(rows);
  return { vertexIds: [...ids.values()], vertices: [...vertices.values()], edges: [...edges.values()], more };
}
