/** @import { Piece } from "../types.js" */
/** @import { Found } from "./elements.js" */
import * as api from "../api.js";
import { button, byId, element, fill, messageOf, titled } from "../dom.js";
import { stringify } from "../json.js";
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
  /** The keys of vertices that only the result has, such as those that stand for labels. @type {Set<string>} */
  #unstored = new Set();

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

  clear() {
    this.#edition++;
    this.#unstored.clear();
    this.drawing.clear();
    this.#changed("");
    inspectNothing();
  }

  /** Null, and a note, if nothing is drawn. */
  picture() {
    if (this.drawing.core.elements().empty()) {
      this.#changed("There is nothing to download.");
      return null;
    }
    return this.drawing.picture();
  }

  /** @param {Found} found */
  async show({ vertexIds, vertices, edges, more }) {
    this.clear();
    const edition = this.#edition;
    this.#changed("Drawing…");
    let note = more ? "The result holds more; see the table." : "";
    // The store knows the degrees, and the ends of edges that came without them.
    const stored = await api.vertices(vertexIds).catch((failure) => {
      note = messageOf(failure);
      return null;
    });
    if (edition !== this.#edition) {
      return;
    }
    const known = new Map(stored?.vertices.map((entry) => [vertexKey(entry.vertex.id), entry]));
    this.#unstored = new Set(stored ? vertexIds.map(vertexKey).filter((key) => !known.has(key)) : []);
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
    core.edges(".near").removeClass("near");
    if (node) {
      this.#inspectVertex(node);
    } else if (line) {
      void this.#inspectEdge(line);
    } else {
      inspectNothing();
    }
  }

  /** Shows it as it was drawn, and then as it is now. @param {cytoscape.NodeSingular} node */
  #inspectVertex(node) {
    const drawn = vertexOf(node);
    const actions = { hide: () => this.#hideSelected(), recaption: () => this.drawing.recaption() };
    node.connectedEdges().addClass("near");
    if (this.#unstored.has(node.id())) {
      inspectVertex(drawn, element("p", "muted", "This vertex is only in the result, not in the graph."), actions);
      return;
    }
    node.scratch("progress", node.scratch("progress") ?? new Map());
    const refreshed = Promise.all([api.vertices([drawn.id]), this.#refreshEdges(node.connectedEdges())]).then(
      ([
        {
          vertices: [now],
        },
      ]) => {
        if (now && node.inside()) {
          this.drawing.update(node, now);
          if (node.selected() && stringify(now.vertex) !== stringify(drawn)) {
            inspectVertex(now.vertex, groups, actions);
            showLegend(this.drawing.core);
          }
        }
      },
    );
    /** @type {Node} */
    const groups = groupList(drawn, node.scratch("progress"), refreshed, {
      draw: (page) => node.inside() && this.#extend(page, { ...node.position() }),
      count: ({ type, direction }) =>
        node
          .connectedEdges()
          .filter(
            (line) => edgeOf(line).type === type && node.same(direction === "OUT" ? line.source() : line.target()),
          ).length,
    });
    inspectVertex(drawn, groups, actions);
  }

  /** @param {cytoscape.EdgeSingular} line */
  async #inspectEdge(line) {
    const drawn = edgeOf(line);
    const show = () =>
      inspectEdge(edgeOf(line), vertexOf(line.source()), vertexOf(line.target()), () => this.#hideSelected());
    show();
    if ([line.source(), line.target()].some((end) => this.#unstored.has(end.id()))) {
      return;
    }
    await this.#refreshEdges(line.edges()).catch((failure) => this.#changed(messageOf(failure)));
    if (line.removed()) {
      this.#inspect();
    } else if (line.selected() && stringify(edgeOf(line)) !== stringify(drawn)) {
      show();
    }
  }

  /** @param {cytoscape.EdgeCollection} lines */
  async #refreshEdges(lines) {
    const edition = this.#edition;
    const existing = lines.empty() ? [] : await api.edges(lines.map((line) => edgeOf(line).id));
    if (edition === this.#edition) {
      this.drawing.updateEdges(lines, existing);
      if (existing.length < lines.length) {
        this.#changed(`Deleted since they were drawn: ${counted(lines.length - existing.length, "edge")}.`);
      }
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
      const { core } = this.drawing;
      for (let more = true; more;) {
        const before = core.edges().length;
        const piece = await api.connect(
          core.nodes().map((node) => vertexOf(node).id),
          core.edges().map((line) => edgeOf(line).id),
        );
        if (edition !== this.#edition) {
          return;
        }
        this.#extend({ ...piece, vertices: [] });
        more = piece.more === true && core.edges().length > before;
      }
    } catch (failure) {
      this.#changed(messageOf(failure));
    }
  }

  #hideSelected() {
    this.drawing.core.elements(":selected").remove();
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
