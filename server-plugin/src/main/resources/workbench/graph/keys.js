/** @import { Drawing } from "./drawing.js" */
import { byId } from "../dom.js";

export const ZOOM_STEP = 1.3;

/** Makes all that a mouse does in the picture possible with keys. @param {Drawing} drawing @param {() => void} hideSelected */
export function listenToKeys(drawing, hideSelected) {
  const { core } = drawing;
  /** The vertex whose edges the up and down keys go through. */
  let pivot = core.nodes().first();
  core.on("select", "node", (event) => (pivot = event.target));

  /** @param {cytoscape.SingularElementArgument[]} elements @param {cytoscape.SingularElementArgument | undefined} from @param {number} step */
  const move = (elements, from, step) => {
    const index = elements.findIndex((candidate) => from?.same(candidate));
    const next = elements.at(index < 0 ? Math.min(step, 0) : (index + step) % elements.length);
    if (next) {
      drawing.choose(next);
    }
  };
  /** @param {number} step */
  const toVertex = (step) => move(core.nodes().toArray(), pivot, step);
  /** @param {number} step */
  const toEdge = (step) => move(pivot.connectedEdges().toArray(), core.edges(":selected")[0], step);

  /** @type {Record<string, () => unknown>} */
  const actions = {
    ArrowRight: () => toVertex(1),
    ArrowLeft: () => toVertex(-1),
    ArrowDown: () => toEdge(1),
    ArrowUp: () => toEdge(-1),
    Enter: () => /** @type {HTMLElement | null} */ (byId("inspector").querySelector(".group"))?.focus(),
    Delete: hideSelected,
    Backspace: hideSelected,
    "+": () => drawing.zoomBy(ZOOM_STEP),
    "=": () => drawing.zoomBy(ZOOM_STEP),
    "-": () => drawing.zoomBy(1 / ZOOM_STEP),
    0: () => drawing.fit(),
  };
  byId("canvas").addEventListener("keydown", (event) => {
    const action = actions[event.key];
    if (action && !event.ctrlKey && !event.metaKey && !event.altKey) {
      event.preventDefault();
      action();
    }
  });
  core.on("tap", () => byId("canvas").focus({ preventScroll: true }));
  byId("inspector").addEventListener("keydown", (event) => event.key === "Escape" && byId("canvas").focus());
}
