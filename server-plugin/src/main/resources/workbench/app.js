// Puts the parts of the page together.

/** @import { Draft, RunQuery, Schema } from "./types.js" */
import * as api from "./api.js";
import { reserveColours } from "./colours.js";
import { byId, fill, messageOf, typed } from "./dom.js";
import { Editor } from "./editor/editor.js";
import { Runner } from "./editor/runner.js";
import { GraphView } from "./graph/view.js";
import { showOverview } from "./overview/overview.js";
import { Results } from "./results/results.js";
import { howToLoad, welcome } from "./results/welcome.js";
import { QueryHistory } from "./side/history.js";
import { showSchema } from "./side/schema.js";
import { SearchBox } from "./side/search.js";
import { fitsTour, showTour } from "./side/tour.js";
import { startSignIn } from "./sign-in.js";
import { Tabs } from "./tabs.js";
import { startTheme } from "./theme.js";

const graphName = typed("graph-name", HTMLSelectElement);
const graph = new GraphView();
const results = new Results(graph);
const history = new QueryHistory(load);
/** @type {Editor} */
const editor = new Editor((steps) => history.browse(steps, editor.draft()));
const runner = new Runner(editor, results, {
  started: (draft) => history.add(draft),
  finished: (result) => result.wrote && report(readSchema()),
});
const sidePanels = new Tabs("side-tabs");
const pages = new Tabs("pages", (page) => (page === "overview" ? report(openOverview()) : editor.query.refresh()));
const search = new SearchBox(run, load);
const startTour = showTour(run);

/** @param {Draft} draft */
function load(draft) {
  pages.select("query");
  showMenu(false);
  editor.load(draft);
  editor.query.focus();
}

/** @type {RunQuery} */
function run(text, parameters = "") {
  pages.select("query");
  showMenu(false);
  editor.load({ text, parameters });
  void runner.run("run");
}

/** @param {boolean} shown */
function showMenu(shown) {
  byId("menu").ariaExpanded = String(shown);
  byId("sidebar").classList.toggle("open", shown);
}

/** Shows a failure that belongs to no query across the top of the page. @param {Promise<unknown>} work */
async function report(work) {
  try {
    await work;
    byId("trouble").hidden = true;
  } catch (failure) {
    byId("trouble").textContent = messageOf(failure);
    byId("trouble").hidden = false;
  }
}

/** @returns {Promise<Schema>} */
async function readSchema() {
  const schema = await api.schema();
  reserveColours(schema);
  editor.schema = schema;
  showSchema(schema, run);
  void search.refresh();
  return schema;
}

async function openOverview() {
  const schema = await readSchema();
  if (schema.vertices === 0) {
    fill(byId("overview"), howToLoad(load));
  } else {
    await showOverview(schema, run);
  }
}

async function openGraph() {
  api.useGraph(graphName.value);
  const schema = await readSchema();
  const tour = fitsTour(schema);
  sidePanels.offer([...(tour ? ["tour"] : []), "schema", "history"]);
  sidePanels.select(tour ? "tour" : "schema");
  if (!runner.isBusy()) {
    results.showMessage(schema.vertices === 0 ? howToLoad(load) : welcome(schema, run, tour ? startTour : null));
  }
  pages.select(pages.selected);
}

async function readSession() {
  const session = await api.session();
  byId("user").textContent = !session.signedIn ? "" : session.user + (session.readOnly ? " (read-only)" : "");
  byId("sign-out").hidden = !session.signedIn;
  history.open(session.signedIn ? session.user : null);
  return session;
}

async function start() {
  const { graphs } = await readSession();
  fill(graphName, ...graphs.map((name) => new Option(name, name, false, name === "graph")));
  graphName.hidden = graphs.length < 2;
  await openGraph();
  editor.query.focus();
}

/** @param {KeyboardEvent} event */
function onKey(event) {
  const typing = event.target instanceof Element && event.target.matches("input, textarea, select, [contenteditable]");
  if (event.defaultPrevented || document.querySelector("dialog[open]")) {
    return;
  } else if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) {
    event.preventDefault();
    pages.select("query");
    void runner.run("run");
  } else if (event.key === "/" && !typing) {
    event.preventDefault();
    pages.select("query");
    editor.query.focus();
  } else if (event.key === "Escape") {
    showMenu(false);
    void runner.cancel();
  }
}

document.addEventListener("keydown", onKey);
graphName.addEventListener("change", () => report(openGraph()));
byId("menu").addEventListener("click", () => showMenu(byId("menu").ariaExpanded !== "true"));
byId("show-keys").addEventListener("click", () => typed("keys", HTMLDialogElement).showModal());
byId("close-keys").addEventListener("click", () => typed("keys", HTMLDialogElement).close());
startTheme(() => graph.drawing.restyle());
startSignIn(() => report(readSession()));
pages.select("query");
sidePanels.select("schema");
void report(start());
