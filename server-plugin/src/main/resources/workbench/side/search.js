/** @import { Draft, Hits, Vertex } from "../types.js" */
import * as api from "../api.js";
import { colourOf, mainLabel } from "../colours.js";
import { button, byId, element, fill, problem, swatch, typed } from "../dom.js";
import { cypherName } from "../editor/languages.js";
import { captionOf } from "../graph/captions.js";

const PAUSE_MILLIS = 200;
const CAPTION_CHARACTERS = 80;

/** Finds vertices by their words while the user types. A click draws one, and Enter draws the best. */
export class SearchBox {
  #input = typed("search-text", HTMLInputElement);
  #timer = 0;
  /** Counts searches, so that an answer that comes late does not replace a newer one. */
  #edition = 0;

  /** @param {(vertex: Vertex) => unknown} open @param {(draft: Draft) => void} load puts a query in the editor without running it */
  constructor(open, load) {
    this.open = open;
    this.load = load;
    this.#input.addEventListener("input", () => {
      clearTimeout(this.#timer);
      this.#timer = setTimeout(() => this.refresh(), PAUSE_MILLIS);
    });
    byId("search").addEventListener("submit", (event) => {
      event.preventDefault();
      void this.refresh().then(([best]) => best && open(best));
    });
  }

  clear() {
    this.#input.value = "";
    void this.refresh();
  }

  /** @returns {Promise<Vertex[]>} the hits that it has shown */
  async refresh() {
    clearTimeout(this.#timer);
    const edition = ++this.#edition;
    const text = this.#input.value.trim();
    /** @type {Vertex[]} */
    let vertices = [];
    /** @type {Node[]} */
    let shown = [];
    try {
      if (text !== "") {
        const hits = await api.search(text);
        vertices = hits.vertices;
        shown = hits.unindexed ? this.#offer(hits.unindexed) : this.#list(hits);
      }
    } catch (failure) {
      shown = [problem(failure)];
    }
    if (edition !== this.#edition) {
      return [];
    }
    fill(byId("search-hits"), ...shown);
    return vertices;
  }

  /** @param {Hits} hits */
  #list({ vertices, more }) {
    const entries = vertices.map((vertex) => {
      const label = mainLabel(vertex.labels);
      return button(
        "entry",
        () => this.open(vertex),
        swatch(colourOf(label)),
        element("span", "name", captionOf(vertex, CAPTION_CHARACTERS)),
        element("span", "muted", label ?? ""),
      );
    });
    const note = more ? "There are more. Add a word." : entries.length === 0 ? "Nothing found in the indexes." : "";
    return note ? [...entries, element("p", "muted", note)] : entries;
  }

  /** @param {{labels: string[], keys: string[]}} texts */
  #offer({ labels, keys }) {
    const subject = (labels.length > 0 ? labels : ["Label"]).map(cypherName).join("|");
    const properties = (keys.length > 0 ? keys : ["key"]).map((key) => `n.${cypherName(key)}`).join(", ");
    const text = `CREATE FULLTEXT INDEX FOR (n:${subject})\nON EACH [${properties}]`;
    return [
      element("p", "muted", "This graph has no full-text or text index of vertices to search."),
      button("", () => this.load({ text, parameters: "" }), "Put one in the editor"),
    ];
  }
}
