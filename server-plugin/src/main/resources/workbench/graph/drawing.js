/** @import { Edge, Piece, Vertex } from "../types.js" */
import { colourOf, mainLabel } from "../colours.js";
import { themeColour } from "../theme.js";
import { shorten } from "../values.js";
import { captionOf } from "./captions.js";
import { edgeKey, vertexKey } from "./elements.js";
import { arrange } from "./layout.js";
import { pictureStyle } from "./style.js";

/** With more edges than this, their names would hide them. */
const MAX_NAMED_EDGES = 15;
const MAX_INSIDE_CHARACTERS = 3;
const MAX_FITTED_ZOOM = 1.25;
const MARGIN_PIXELS = 44;

/**
 * Sizes go by the degree in the store, so that a hub looks like one before it is opened. A short caption goes inside
 * the circle, where it hides no arrow.
 *
 * @param {Vertex} vertex
 * @param {number} degree
 */
function looks(vertex, degree) {
  const caption = captionOf(vertex);
  const inside = caption.length <= MAX_INSIDE_CHARACTERS;
  return { caption, inside, size: Math.min(72, (inside ? 32 : 20) + 7 * Math.log10(1 + degree)) };
}

/** The picture: what is in it, and which part is in sight. */
export class Drawing {
  /** Whether it was fitted while out of sight, where it has no size. */
  #unfitted = false;

  /** @param {HTMLElement} container */
  constructor(container) {
    this.core = cytoscape({ container, minZoom: 0.05, maxZoom: 4, boxSelectionEnabled: false, style: pictureStyle() });
    this.core.on("dragfree", "node", (event) => event.target.scratch("dragged", true));
    new ResizeObserver(() => {
      this.core.resize();
      if (this.#unfitted) {
        this.fit();
      }
    }).observe(container);
  }

  restyle() {
    this.core.style(pictureStyle());
  }

  clear() {
    this.core.elements().remove();
  }

  /** Adds what is not there yet. @param {Piece} piece @param {cytoscape.Position} origin where new vertices gather */
  add({ vertices, edges }, origin = { x: 0, y: 0 }) {
    const { core } = this;
    const fresh = core.collection();
    core.batch(() => {
      for (const { vertex, degree } of vertices) {
        const id = vertexKey(vertex.id);
        const data = { id, vertex, degree, colour: colourOf(mainLabel(vertex.labels)), ...looks(vertex, degree) };
        if (!this.#has(id)) {
          fresh.merge(core.add({ group: "nodes", data }));
        }
      }
      for (const edge of edges) {
        const [id, source, target] = [edgeKey(edge.id), vertexKey(edge.start), vertexKey(edge.end)];
        if (!this.#has(id) && this.#has(source) && this.#has(target)) {
          core.add({ group: "edges", data: { id, source, target, edge, caption: shorten(edge.type, 24) } });
        }
      }
      core.edges().toggleClass("named", core.edges().length <= MAX_NAMED_EDGES);
    });
    if (fresh.nonempty()) {
      core.resize();
      arrange(core, fresh.nodes(), origin);
      this.fit();
    }
  }

  rearrange() {
    arrange(this.core, this.core.nodes(), { x: 0, y: 0 });
    this.fit();
  }

  recaption() {
    this.core.nodes().forEach((node) => void node.data(looks(vertexOf(node), node.data("degree"))));
    this.rearrange();
  }

  /** @param {cytoscape.NodeSingular} node @param {{vertex: Vertex, degree: number}} now */
  update(node, { vertex, degree }) {
    node.data({ vertex, degree, colour: colourOf(mainLabel(vertex.labels)), ...looks(vertex, degree) });
  }

  /** Takes out those of some lines whose edges are gone. @param {cytoscape.EdgeCollection} lines @param {Edge[]} existing */
  updateEdges(lines, existing) {
    const byKey = new Map(existing.map((edge) => [edgeKey(edge.id), edge]));
    lines.forEach((line) => void (byKey.has(line.id()) ? line.data("edge", byKey.get(line.id())) : line.remove()));
  }

  fit() {
    this.#unfitted = this.core.width() === 0 || this.core.container()?.offsetParent === null;
    this.core.fit(undefined, MARGIN_PIXELS);
    if (this.core.zoom() > MAX_FITTED_ZOOM) {
      this.core.zoom(MAX_FITTED_ZOOM).center();
    }
  }

  /** @param {number} factor */
  zoomBy(factor) {
    const middle = { x: this.core.width() / 2, y: this.core.height() / 2 };
    this.core.zoom({ level: this.core.zoom() * factor, renderedPosition: middle });
  }

  /** Selects an element alone, and brings it into sight. @param {cytoscape.SingularElementArgument} chosen */
  choose(chosen) {
    this.core.elements(":selected").unselect();
    chosen.select();
    const box = chosen.renderedBoundingBox({});
    if (box.x1 < 0 || box.y1 < 0 || box.x2 > this.core.width() || box.y2 > this.core.height()) {
      this.core.center(chosen);
    }
  }

  picture() {
    return this.core.png({ output: "blob", full: true, maxWidth: 3000, maxHeight: 3000, bg: themeColour("paper") });
  }

  /** @param {string} id */
  #has(id) {
    return this.core.getElementById(id).nonempty();
  }
}

/** @param {cytoscape.SingularElementArgument} node @returns {Vertex} */
export const vertexOf = (node) => node.data("vertex");

/** @param {cytoscape.SingularElementArgument} line @returns {Edge} */
export const edgeOf = (line) => line.data("edge");
