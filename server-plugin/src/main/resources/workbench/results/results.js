/** @import { Result } from "../types.js" */
/** @import { GraphView } from "../graph/view.js" */
import { ServerError } from "../api.js";
import { button, byId, element, fill, problem, titled } from "../dom.js";
import { elementsIn } from "../graph/elements.js";
import { Tabs } from "../tabs.js";
import { counted, duration, grouped } from "../values.js";
import { asCsv, asJson, save } from "./download.js";
import { showPlan } from "./plan.js";
import { showTable } from "./table.js";

/** The outcome of the latest query. A view is made when it is first looked at. */
export class Results {
  /** @type {Map<string, () => void>} */
  #unmade = new Map();
  #views = new Tabs("views", (view) => {
    this.#unmade.get(view)?.();
    this.#unmade.delete(view);
    byId("downloads").dataset.view = view;
  });
  #json = CodeMirror(byId("json"), {
    mode: "json",
    theme: "catena",
    readOnly: true,
    lineNumbers: true,
    screenReaderLabel: "The result as JSON",
    extraKeys: { Tab: false, "Shift-Tab": false },
  });

  /** @param {GraphView} graph */
  constructor(graph) {
    this.graph = graph;
  }

  /** @param {Node} message shown in place of any result */
  showMessage(message) {
    this.#unmade.clear();
    this.#views.select("");
    byId("result-bar").hidden = true;
    byId("results").ariaBusy = "false";
    fill(byId("message"), message);
  }

  showRunning() {
    this.showMessage(element("p", "running muted", "Running…"));
    byId("results").ariaBusy = "true";
  }

  /** @param {unknown} failure */
  showFailure(failure) {
    const cancelled = failure instanceof ServerError && failure.code === "cancelled";
    this.showMessage(cancelled ? element("p", "muted", "The query was cancelled.") : problem(failure));
  }

  /** @param {Result} result */
  show(result) {
    const { plan, rows } = result;
    const found = elementsIn(rows);
    this.showMessage(document.createDocumentFragment());
    if (plan) {
      this.#unmade.set("plan", () => showPlan(byId("plan"), plan));
    }
    if (found.vertexIds.length > 0) {
      this.#unmade.set("graph", () => this.graph.show(found));
    }
    if (!plan || rows.length > 0) {
      this.#unmade.set("table", () => showTable(byId("table"), result));
    }
    this.#unmade.set("json", () => this.#json.setValue(asJson(result)));
    byId("summary").textContent = summarise(result);
    /** @param {string} format @param {() => Blob} make */
    const download = (format, make) =>
      titled(
        button(`quiet ${format}`, () => save(`result.${format}`, make()), `↓ ${format.toUpperCase()}`),
        `Download as ${format.toUpperCase()}`,
      );
    fill(
      byId("downloads"),
      download("png", () => this.graph.drawing.picture()),
      rows.length > 0 && download("csv", () => new Blob([asCsv(result)], { type: "text/csv" })),
      download("json", () => new Blob([asJson(result)], { type: "application/json" })),
    );
    byId("result-bar").hidden = false;
    const views = [...this.#unmade.keys()];
    this.#views.offer(views);
    this.#views.select(views[0] ?? "");
  }
}

/** @param {Result} result */
function summarise({ rows, more, counts, records, millis, plan }) {
  const changes = Object.entries(counts).map(
    ([name, count]) => `${name.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)}: ${grouped(count)}`,
  );
  if (plan && !plan.profiled) {
    return "Planned, not run";
  }
  const size = more ? `First ${counted(rows.length, "row")} of more` : counted(rows.length, "row");
  return [
    ...(plan && rows.length === 0 ? [] : [size]),
    ...changes,
    ...(records === null ? [] : [`${counted(records, "record")} read`]),
    duration(millis),
  ].join(" · ");
}
