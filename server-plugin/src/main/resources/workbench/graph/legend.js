import { colourOf, mainLabel } from "../colours.js";
import { byId, element, fill, swatch } from "../dom.js";
import { grouped, shorten } from "../values.js";
import { edgeOf, vertexOf } from "./drawing.js";

/** Says which labels and types are in the picture, and how many of each. @param {cytoscape.Core} picture */
export function showLegend(picture) {
  const labels = tally(picture.nodes().map((node) => mainLabel(vertexOf(node).labels)));
  const types = tally(picture.edges().map((line) => edgeOf(line).type));
  /** @param {Node} mark @param {string} name @param {number} count */
  const item = (mark, name, count) =>
    element("li", "badge", mark, shorten(name, 30), element("span", "muted", grouped(count)));
  fill(
    byId("legend"),
    ...labels.map(([label, count]) => item(swatch(colourOf(label)), label ?? "no label", count)),
    ...types.map(([type, count]) => item(element("span", "muted", "→"), type, count)),
  );
}

/** @template Name @param {Name[]} names @returns {[Name, number][]} commonest first */
function tally(names) {
  const counts = new Map();
  names.forEach((name) => counts.set(name, (counts.get(name) ?? 0) + 1));
  return [...counts].sort((first, second) => second[1] - first[1]);
}
