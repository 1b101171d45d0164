// The panel beside the picture, about the one element that is selected.

/** @import { Edge, Vertex } from "../types.js" */
import { colourOf } from "../colours.js";
import { button, byId, element, fill, swatch, titled } from "../dom.js";
import { cell } from "../results/table.js";
import { literal, propertiesOf } from "../values.js";
import { captionKey, captionOf, chooseCaption } from "./captions.js";

const TITLE_CHARACTERS = 80;
const VALUE_CHARACTERS = 120;

export function inspectNothing() {
  fill(
    byId("inspector"),
    element(
      "p",
      "muted",
      "Click a vertex to see its properties and follow its edges. Larger vertices have more edges.",
    ),
  );
}

/** @param {Vertex} vertex @param {Node} groups @param {{hide: () => void, recaption: () => void}} actions */
export function inspectVertex(vertex, groups, { hide, recaption }) {
  const title = element("h2", "", captionOf(vertex, TITLE_CHARACTERS));
  const keys = [...propertiesOf(vertex).keys()];
  const choice = element("select", "", ...keys.map((key) => new Option(key, key, false, key === captionKey(vertex))));
  choice.addEventListener("change", () => {
    chooseCaption(vertex, choice.value);
    title.textContent = captionOf(vertex, TITLE_CHARACTERS);
    recaption();
  });
  const labels = vertex.labels.map((label) => element("span", "badge", swatch(colourOf(label)), label));
  const caption = keys.length > 1 && element("label", "caption-choice muted", "Caption", choice);
  show(heading(title, hide), identity(vertex, labels), groups, ...properties(vertex), caption);
}

/** @param {Edge} edge @param {Vertex} start @param {Vertex} end @param {() => void} hide */
export function inspectEdge(edge, start, end, hide) {
  const ends = element("span", "", `${captionOf(start)} → ${captionOf(end)}`);
  show(heading(element("h2", "", edge.type), hide), identity(edge, [ends]), ...properties(edge));
}

/** @param {(Node | false)[]} parts */
function show(...parts) {
  fill(byId("inspector"), ...parts);
  byId("inspector").scrollTo(0, 0);
}

/** @param {Node} title @param {() => void} hide */
function heading(title, hide) {
  return element(
    "header",
    "",
    title,
    titled(button("quiet", hide, "Hide"), "Hide from the picture; nothing is deleted"),
  );
}

/** @param {Vertex | Edge} owner @param {Node[]} marks */
function identity(owner, marks) {
  return element("div", "identity", ...marks, element("span", "muted", `id ${literal(owner.id)}`));
}

/** @param {Vertex | Edge} owner */
function properties(owner) {
  const sorted = [...propertiesOf(owner)].sort(([first], [second]) => first.localeCompare(second));
  const pairs = sorted.flatMap(([key, value]) => [
    element("dt", "", key),
    element("dd", "", cell(value, VALUE_CHARACTERS)),
  ]);
  return [
    element("h3", "", "Properties"),
    pairs.length > 0 ? element("dl", "", ...pairs) : element("p", "muted", "None"),
  ];
}
