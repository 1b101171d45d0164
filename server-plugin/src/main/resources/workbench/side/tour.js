/** @import { RunQuery, Schema } from "../types.js" */
import { button, byId, element, fill } from "../dom.js";

/** @type {{title: string, lesson: string, query: string, parameters?: string}[]} */
export const TOUR = [
  {
    title: "Draw some routes",
    lesson: "Cypher describes a pattern. Click an airport to see its properties.",
    query: "MATCH p = (:airport {country: 'NZ'})-[:route]->(:airport {country: 'AU'})\nRETURN p",
  },
  {
    title: "Open a hub",
    lesson: "Frankfurt has 620 routes. Its groups come first, then a page of the one you choose.",
    query: "MATCH (a:airport {code: $code}) RETURN a",
    parameters: '{"code": "FRA"}',
  },
  {
    title: "Ask in Gremlin",
    lesson: "Text that starts with g. is Gremlin. Here are the ways from Austin to Sydney with one stop.",
    query: "g.V().has('airport', 'code', 'AUS').\n  outE('route').inV().outE('route').inV().has('code', 'SYD').path()",
  },
  {
    title: "Rank the busiest",
    lesson: "Degrees are stored, so a hub's routes are counted without reading them.",
    query:
      "MATCH (a:airport)-[:route]->()\nRETURN a.code AS code, a.city AS city, count(*) AS routes\nORDER BY routes DESC LIMIT 10",
  },
  {
    title: "Find the fewest flights",
    lesson: "The search runs from both ends: Svalbard and Easter Island.",
    query:
      "MATCH (a:airport {code: 'LYR'}), (b:airport {code: 'IPC'})\nMATCH p = allShortestPaths((a)-[:route*]->(b))\nRETURN p LIMIT 12",
  },
  {
    title: "Read a plan",
    lesson: "PROFILE shows where the search starts and what each step cost.",
    query:
      "PROFILE\nMATCH (a:airport {country: 'US'})-[:route]->(via)-[:route]->(b:airport {code: 'WLG'})\nRETURN a.code, via.code",
  },
];

/** Whether the graph is air-routes, as `--demo` loads it. @param {Schema} schema */
export function fitsTour({ labels, types }) {
  const keys = labels.find((label) => label.name === "airport")?.keys ?? [];
  return ["code", "city", "country"].every((key) => keys.includes(key)) && types.some((type) => type.name === "route");
}

/** @param {RunQuery} run @returns {() => void} starts the tour */
export function showTour(run) {
  const stops = TOUR.map(({ title, lesson, query, parameters }) => {
    const visit = () => {
      stops.forEach((other) => (other.ariaCurrent = other === stop ? "step" : null));
      run(query, parameters, lesson);
    };
    /** @type {HTMLButtonElement} */
    const stop = button("stop", visit, element("strong", "", title), element("span", "muted", lesson));
    return stop;
  });
  fill(byId("tour"), element("ol", "", ...stops.map((stop) => element("li", "", stop))));
  return () => stops[0]?.click();
}
