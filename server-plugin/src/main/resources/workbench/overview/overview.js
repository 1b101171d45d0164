/** @import { Category, Degrees, Index, RunQuery, Schema, Vertex } from "../types.js" */
import * as api from "../api.js";
import { colourOf, mainLabel } from "../colours.js";
import { button, byId, element, fill, meter, problem, swatch, table } from "../dom.js";
import { captionOf } from "../graph/captions.js";
import { sampleOfLabel, sampleOfType } from "../side/schema.js";
import { grouped } from "../values.js";
import { histogram } from "./histogram.js";

/** The whole graph at a glance. The counts show at once, and the degrees follow. @param {Schema} schema @param {RunQuery} run @param {(hub: Vertex) => void} open */
export async function showOverview(schema, run, open) {
  const hubs = element("div", "", element("p", "muted", "Loading…"));
  const distribution = element("div", "", element("p", "muted", "Loading…"));
  const totals = {
    Vertices: schema.vertices,
    Edges: schema.edges,
    Labels: schema.labels.length,
    "Edge types": schema.types.length,
    Indexes: schema.indexes.length,
  };
  const tiles = Object.entries(totals).map(([name, count]) =>
    element("div", "card", element("dt", "muted", name), element("dd", "", grouped(count))),
  );
  fill(
    byId("overview"),
    element("dl", "totals", ...tiles),
    card("Largest hubs", hubs),
    card("Distribution of degrees", distribution),
    card(
      "Labels",
      categories(schema.labels, "Vertices", colourOf, (name) => run(sampleOfLabel(name))),
    ),
    card(
      "Edge types",
      categories(
        schema.types,
        "Edges",
        () => "",
        (name) => run(sampleOfType(name)),
      ),
    ),
    card("Indexes", indexes(schema.indexes)),
  );
  try {
    const degrees = await api.degrees();
    fill(hubs, hubTable(degrees, open));
    fill(distribution, histogram(degrees));
  } catch (failure) {
    fill(hubs, problem(failure));
    fill(distribution);
  }
}

/** @param {string} title @param {Node} content */
function card(title, content) {
  return element("section", "card", element("h2", "", title), element("div", "content", content));
}

/**
 * @param {Category[]} all largest first
 * @param {string} heading
 * @param {(name: string) => string} colour
 * @param {(name: string) => void} open
 */
function categories(all, heading, colour, open) {
  const rows = all.map(({ name, count, keys }) => [
    element(
      "div",
      "",
      button("link", () => open(name), name),
      element("div", "keys muted", keys.join(", ")),
    ),
    element("div", "figure", grouped(count), meter(count / (all[0]?.count ?? 1), colour(name))),
  ]);
  return rows.length > 0
    ? table(["Name and keys", heading], rows, (column) => column > 0)
    : element("p", "muted", "None");
}

/** @param {Index[]} all */
function indexes(all) {
  const rows = all.map((index) => [
    index.name,
    element(
      "span",
      "code",
      `${index.edges ? "[" : "("}${index.on === null ? "" : `:${index.on}`}${index.edges ? "]" : ")"}`,
    ),
    index.keys.join(", "),
    index.unique ? "unique" : index.perVertex ? "per vertex" : index.type === "range" ? "ordered" : index.type,
  ]);
  const advice = element(
    "p",
    "muted",
    "None. To make one: ",
    element("code", "", "CREATE INDEX FOR (n:Label) ON (n.key)"),
  );
  return rows.length > 0 ? table(["Name", "On", "Keys", "Kind"], rows) : advice;
}

/** @param {Degrees} degrees @param {(hub: Vertex) => void} open */
function hubTable({ hubs }, open) {
  const largest = Math.max(...hubs.map((hub) => hub.out + hub.in));
  const rows = hubs.map((hub) => {
    const label = mainLabel(hub.vertex.labels);
    const name = button("link", () => open(hub.vertex), captionOf(hub.vertex));
    return [
      element("span", "hub", swatch(colourOf(label)), name, element("span", "muted", label ?? "")),
      grouped(hub.out),
      grouped(hub.in),
      element("div", "figure", grouped(hub.out + hub.in), meter((hub.out + hub.in) / largest, colourOf(label))),
    ];
  });
  return rows.length > 0
    ? table(["Vertex", "Out", "In", "Degree"], rows, (column) => column > 0)
    : element("p", "muted", "None");
}
