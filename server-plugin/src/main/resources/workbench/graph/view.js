/** @import { Piece } from "../types.js" */
/** @import { Found } from "./elements.js" */
import * as api from "../api.js";
import { button, byId, fill, messageOf, titled } from "../dom.js";
import { counted } from "../values.js";
import { Drawing, edgeOf, vertexOf } from "./drawing.js";
import { vertexKey } from "./elements.js";
import { groupList } from "./groups.js";
import { inspectEdge, inspectNothing, inspectVertex } from "./inspector.js";
import { listenToKeys, ZOOM_STEP } from "./keys.js";
import { showLegend } from "./legend.js";

/** Past this many vertices and edges, a canvas is too slow to drag. */
const MAX_ELEMENTS = 4000;

/** A result as a picture, with its legend, its controls and the inspector. */
export class GraphView {
  drawing = new Drawing(byId("canvas"));
  /** Counts pictures, so that an answer that comes late is not drawn into the next one. */
  #edition = 0;

  constructor() {
    const { drawing } = this;
    drawing.core.on("select unselect", () => this.#inspect());
    // On a narrow screen the inspector lies below the picture.
    drawing.core.on("tapselect", () => byId("inspector").firstElementChild?.scrollIntoView({ block: "nearest" }));
    listenToKeys(drawing, () => this.#hideSelected());
    fill(
      byId("zoom"),
      titled(
        button("", () => drawing.zoomBy(ZOOM_STEP), "+"),
        "Zoom in",
      ),
      titled(
        button("", () => drawing.zoomBy(1 / ZOOM_STEP), "−"),
        "Zoom out",
      ),
      titled(
        button("", () => drawing.fit(), "Fit"),
        "Fit the picture in the window",
      ),
      titled(
        button("", () => drawing.rearrange(), "Arrange"),
        "Arrange the vertices afresh",
      ),
      titled(
        button("", () => this.#connect(), "Connect"),
        "Connect the vertices: add the edges among them",
      ),
    );
  }

  /** @param {Found} found */
  async show({ vertexIds, vertices, edges, more }) {
    const edition = ++this.#edition;
    this.drawing.clear();
    this.#changed("Drawing…");
    inspectNothing();
    let note = more ? "The result holds more; see the table." : "";
    // The store knows the degrees, and the ends of edges that came without them.
    const stored = await api.vertices(vertexIds, false).catch((failure) => {
      note = messageOf(failure);
      return { vertices: [] };
    });
    if (edition !== this.#edition) {
      return;
    }
    const known = new Map(stored.vertices.map((entry) => [vertexKey(entry.vertex.id), entry]));
    for (const vertex of vertices) {
      known.set(vertexKey(vertex.id), { vertex, degree: known.get(vertexKey(vertex.id))?.degree ?? 0 });
    }
    this.drawing.add({ vertices: [...known.values()], edges });
    this.#changed(note);
    if (known.size === 1) {
      this.drawing.core.nodes().select();
    }
  }

  #inspect() {
    const { core } = this.drawing;
    const [node, line] = [core.nodes(":selected")[0], core.edges(":selected")[0]];
    const hide = () => this.#hideSelected();
    core.edges(".near").removeClass("near");
    if (node) {
      node.connectedEdges().addClass("near");
      node.scratch("progress", node.scratch("progress") ?? new Map());
      const groups = groupList(vertexOf(node), node.scratch("progress"), (page) => {
        if (node.inside()) {
          this.#extend(page, { ...node.position() });
        }
      });
      inspectVertex(vertexOf(node), groups, { hide, recaption: () => this.drawing.recaption() });
    } else if (line) {
      inspectEdge(edgeOf(line), vertexOf(line.source()), vertexOf(line.target()), hide);
    } else {
      inspectNothing();
    }
  }

  /** @param {Piece} piece @param {cytoscape.Position} [origin] */
  #extend(piece, origin) {
    const { core } = this.drawing;
    if (core.elements().length >= MAX_ELEMENTS) {
      throw new Error("The picture is full. Hide some of it, or narrow it down with a query.");
    }
    this.drawing.add(piece, origin);
    core.nodes(":selected").connectedEdges().addClass("near");
    this.#changed(piece.more ? "There are more edges among these vertices." : "");
  }

  async #connect() {
    const edition = this.#edition;
    try {
      const piece = await api.vertices(
        this.drawing.core.nodes().map((node) => vertexOf(node).id),
        true,
      );
      if (edition === this.#edition) {
        this.#extend({ ...piece, vertices: [] });
      }
    } catch (failure) {
      this.#changed(messageOf(failure));
    }
  }

  #hideSelected() {
    const selected = this.drawing.core.elements(":selected");
    // The groups that lose an edge start again from their first page, which brings it back.
    selected
      .nodes()
      .neighborhood()
      .union(selected.edges().connectedNodes())
      .forEach((near) => void near.removeScratch("progress"));
    selected.remove();
    this.#inspect();
    this.#changed("");
    byId("canvas").focus();
  }

  /** @param {string} note */
  #changed(note) {
    const { core } = this.drawing;
    const size = `${counted(core.nodes().length, "vertex", "vertices")}, ${counted(core.edges().length, "edge")}`;
    byId("graph-note").textContent = note ? `${size}. ${note}` : size;
    byId("canvas").ariaLabel = `Graph of ${size}. The arrow keys choose among them.`;
    showLegend(core);
  }
}
