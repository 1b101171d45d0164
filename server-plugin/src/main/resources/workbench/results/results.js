/** @import { Outcome, Result, RunQuery, Vertex, Warning } from "../types.js" */
/** @import { GraphView } from "../graph/view.js" */
import { ServerError } from "../api.js";
import { button, byId, element, fill, problem, titled } from "../dom.js";
import { elementsIn } from "../graph/elements.js";
import { Tabs } from "../tabs.js";
import { counted, duration, grouped, shorten } from "../values.js";
import { seriesIn, showChart } from "./chart.js";
import { asCsv, asJson, save } from "./download.js";
import { showMap } from "./map.js";
import { storedBy } from "./outcome.js";
import { placesIn } from "./places.js";
import { showPlan } from "./plan.js";
import { showTable } from "./table.js";
import { showWarnings } from "./warnings.js";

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

  /** @param {GraphView} graph @param {RunQuery} run @param {(warning: Warning) => void} goTo */
  constructor(graph, run, goTo) {
    this.goTo = goTo;
    this.graph = graph;
    this.run = run;
  }

  /** Whether it shows neither a query nor its outcome. */
  isBlank() {
    return this.#views.selected === "" && !byId("message").querySelector(":scope > :not(.welcome)");
  }

  /** Keeps nothing that it has shown, in sight or not. */
  clear() {
    this.showMessage(document.createDocumentFragment());
    ["plan", "table", "chart", "map", "summary", "downloads"].forEach((id) => fill(byId(id)));
    this.#json.setValue("");
    this.#json.clearHistory();
    this.graph.clear();
  }

  /** @param {Node} message shown in place of any result */
  showMessage(message) {
    fill(byId("statements"));
    this.#showOnly(message);
  }

  /** @param {Node} message */
  #showOnly(message) {
    this.#unmade.clear();
    this.#views.select("");
    byId("result-bar").hidden = true;
    fill(byId("warnings"));
    byId("results").ariaBusy = "false";
    fill(byId("message"), message);
  }

  showRunning() {
    this.showMessage(element("p", "running muted", "Running…"));
    byId("results").ariaBusy = "true";
  }

  /** Shows the last outcome, and lists them all if there is more than one statement. @param {string[]} statements @param {Outcome[]} outcomes */
  showRun(statements, outcomes) {
    const entries = statements.map((text, index) => {
      const outcome = outcomes[index];
      const choose = () => {
        if (outcome) {
          entries.forEach((other) => (other.ariaCurrent = other === entry ? "true" : null));
          this.#showOutcome(outcome);
        }
      };
      const state = !outcome
        ? "Not run"
        : "result" in outcome
          ? summarise(outcome.result)
          : `Failed · ${storedBy(outcome)}`;
      /** @type {HTMLButtonElement} */
      const entry = button(
        "statement quiet",
        choose,
        element("code", "", shorten(text.trim(), 120)),
        element("span", "muted", state),
      );
      entry.disabled = !outcome;
      return entry;
    });
    fill(byId("statements"), ...(entries.length > 1 ? entries : []));
    entries[outcomes.length - 1]?.click();
    entries[outcomes.length - 1]?.scrollIntoView({ block: "nearest" });
  }

  /** For a vertex that no query can name. @param {Vertex} vertex */
  showVertex(vertex) {
    const facts = { more: false, counts: {}, mayWrite: false, wrote: false, records: null, millis: 0, plan: null };
    fill(byId("statements"));
    this.#show({ columns: ["vertex"], rows: [[vertex]], warnings: [], ...facts });
    byId("summary").textContent = "";
  }

  /** @param {Outcome} outcome */
  #showOutcome(outcome) {
    if ("result" in outcome) {
      this.#show(outcome.result);
      return;
    }
    const { failure } = outcome;
    const cancelled = failure instanceof ServerError && failure.code === "cancelled";
    const stored = storedBy(outcome);
    const message = document.createDocumentFragment();
    message.append(cancelled ? element("p", "muted", "The query was cancelled.") : problem(failure));
    message.append(stored && element("p", "stored muted", `${stored}.`));
    this.#showOnly(message);
  }

  /** @param {Result} result */
  #show(result) {
    const { plan, rows } = result;
    const found = elementsIn(rows);
    this.#showOnly(document.createDocumentFragment());
    if (plan) {
      this.#unmade.set("plan", () => showPlan(byId("plan"), plan, this.run));
    }
    if (found.vertexIds.length > 0) {
      this.#unmade.set("graph", () => this.graph.show(found));
    }
    if (!plan || rows.length > 0) {
      this.#unmade.set("table", () => showTable(byId("table"), result));
    }
    const series = seriesIn(result);
    if (series) {
      this.#unmade.set("chart", () => showChart(byId("chart"), series));
    }
    const places = placesIn(result);
    if (places.length > 0) {
      this.#unmade.set("map", () => showMap(byId("map"), places));
    }
    this.#unmade.set("json", () => this.#json.setValue(asJson(result)));
    showWarnings(result.warnings, this.goTo);
    byId("summary").textContent = summarise(result);
    /** @param {string} format @param {() => Blob | null} make */
    const download = (format, make) => {
      const saveIfAny = () => {
        const content = make();
        return content && save(`result.${format}`, content);
      };
      return titled(
        button(`quiet ${format}`, saveIfAny, `↓ ${format.toUpperCase()}`),
        `Download as ${format.toUpperCase()}`,
      );
    };
    fill(
      byId("downloads"),
      download("png", () => this.graph.picture()),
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
function summarise(result) {
  const { rows, more, counts, records, millis, plan, warnings } = result;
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
    ...[storedBy({ result })].filter(Boolean),
    ...(records === null ? [] : [`${counted(records, "record")} read`]),
    duration(millis),
    ...(warnings.length > 0 ? [counted(warnings.length, "warning")] : []),
  ].join(" · ");
}
