// What the page says before the first query.

/** @import { Draft, RunQuery, Schema } from "../types.js" */
import { button, element } from "../dom.js";
import { counted } from "../values.js";

const FIRST_GRAPH = `CREATE p = (:Person {name: 'Ada'})-[:KNOWS]->(:Person {name: 'Charles'})
RETURN p`;

/** @param {(draft: Draft) => void} load puts a query in the editor without running it @param {string} graph */
export function howToLoad(load, graph) {
  /** @param {string} title @param {string} command */
  const way = (title, command) => [element("h3", "", title), element("pre", "", command)];
  return element(
    "div",
    "welcome",
    element("h2", "", "This graph is empty"),
    ...way("Write a query", FIRST_GRAPH),
    button("", () => load({ text: FIRST_GRAPH, parameters: "" }), "Put it in the editor"),
    ...way(
      "Or drop files here: CSV, Parquet, GraphML or GraphSON. For large ones",
      `bin/catena import --url ${location.origin}${/^[\w.-]+$/.test(graph) ? ` --graph ${graph}` : ""} airports.csv routes.csv`,
    ),
    ...way("Or take a tour of the world's air routes", "bin/catena serve --demo"),
  );
}

/** @param {Schema} schema @param {RunQuery} run @param {(() => void) | null} startTour */
export function welcome(schema, run, startTour) {
  const size = `${counted(schema.vertices, "vertex", "vertices")} and ${counted(schema.edges, "edge")}`;
  const sample = schema.edges > 0 ? "MATCH p = ()-->() RETURN p LIMIT 50" : "MATCH (n) RETURN n LIMIT 50";
  /** @param {string} title @param {string} query */
  const example = (title, query) =>
    button("example", () => run(query), element("strong", "", title), element("code", "muted", query));
  return element(
    "div",
    "welcome",
    element("h2", "", startTour ? "The world's air routes" : "Your graph"),
    element("p", "", `${size}. Write Cypher or Gremlin above, and run it with Ctrl+Enter.`),
    startTour && button("primary", startTour, "Start the tour"),
    element(
      "div",
      "examples",
      example("Draw a sample, in Cypher", sample),
      example("List some properties, in Gremlin", "g.V().limit(25).elementMap()"),
    ),
  );
}
