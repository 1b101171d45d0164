// Puts the parts of the page together.

/** @import { Draft, Schema, Session, Vertex } from "./types.js" */
import { Activity } from "./activity/activity.js";
import * as api from "./api.js";
import { reserveColours } from "./colours.js";
import { byId, fill, messageOf, typed } from "./dom.js";
import { Editor } from "./editor/editor.js";
import { Runner } from "./editor/runner.js";
import { GraphView } from "./graph/view.js";
import { Importer } from "./import/importer.js";
import { stringify } from "./json.js";
import { showOverview } from "./overview/overview.js";
import { keepInTab, recallInTab } from "./preferences.js";
import { Results } from "./results/results.js";
import { howToLoad, welcome } from "./results/welcome.js";
import { QueryHistory } from "./side/history.js";
import { showSchema } from "./side/schema.js";
import { SearchBox } from "./side/search.js";
import { fitsTour, showTour } from "./side/tour.js";
import { startSignIn } from "./sign-in.js";
import { Tabs } from "./tabs.js";
import { startTheme } from "./theme.js";
import { isNumber } from "./values.js";

/** How often a page that is in sight looks for what others have changed, and for a server that was away. */
const REFRESH_MILLIS = 10_000;

const graphName = typed("graph-name", HTMLSelectElement);
const graph = new GraphView();
const results = new Results(graph, run, (warning) => editor.goTo(warning));
const history = new QueryHistory(load);
/** @type {Editor} */
const editor = new Editor((steps) => history.browse(steps, editor.draft()));
const runner = new Runner(editor, results, {
  started: (draft) => {
    history.add(draft);
    byId("lesson").hidden = true;
  },
  finished: () => report(refresh()),
});
const sidePanels = new Tabs("side-tabs");
const activity = new Activity();
const importer = new Importer({ dropped: () => pages.select("import"), finished: () => report(refresh()) });
const pages = new Tabs("pages", showPage);
const search = new SearchBox(openVertex, load);
const startTour = showTour(run);

/** Whether the page knows its user. */
let begun = false;
/** The graph and the schema that the page shows, as text; empty while there is none. */
let shown = "";
/** Counts refreshes, so that a late answer cannot replace a newer one. */
let refreshes = 0;

/** @param {string} page */
function showPage(page) {
  if (page === "overview") {
    void report(refresh(true));
  } else if (page === "activity") {
    activity.refresh();
  } else {
    editor.query.refresh();
  }
}

/** @param {Draft} draft */
function load(draft) {
  pages.select("query");
  showMenu(false);
  editor.load(draft);
  editor.query.focus();
}

/** Takes the place of what is running. @param {string} text @param {string} parameters @param {string} lesson */
async function run(text, parameters = "", lesson = "") {
  pages.select("query");
  showMenu(false);
  await runner.stop();
  editor.load({ text, parameters });
  void runner.run("run");
  byId("lesson").textContent = lesson;
  byId("lesson").hidden = lesson === "";
}

/** Only a number reads back as the id that it is. @param {Vertex} vertex */
async function openVertex(vertex) {
  if (isNumber(vertex.id)) {
    await run(`g.V(${vertex.id})`);
  } else {
    pages.select("query");
    showMenu(false);
    await runner.stop();
    results.showVertex(vertex);
  }
}

/** @param {boolean} open */
function showMenu(open) {
  byId("menu").ariaExpanded = String(open);
  byId("sidebar").classList.toggle("open", open);
}

/** Shows a failure that belongs to no query across the top of the page. @param {Promise<unknown>} work */
async function report(work) {
  try {
    await work;
    byId("trouble").hidden = true;
  } catch (failure) {
    byId("trouble").textContent = messageOf(failure);
    byId("trouble").hidden = failure instanceof api.UserChanged;
  }
}

/** Brings all that describes the server up to date. What has not changed stays as it is. @param {boolean} always */
async function refresh(always = false) {
  const own = ++refreshes;
  showSession(await api.session());
  const schema = await api.schema();
  const text = graphName.value + stringify(schema);
  if (own === refreshes && (always || text !== shown)) {
    const fresh = shown === "";
    shown = text;
    await showGraph(schema, fresh);
  }
}

/** @param {Session} session */
function showSession({ user, signedIn, readOnly, graphs, defaultGraph = "graph" }) {
  byId("user").textContent = !signedIn ? "" : user + (readOnly ? " (read-only)" : "");
  byId("sign-out").hidden = !signedIn;
  // A dropped graph stays chosen, so that no query meant for it runs on another.
  const kept = graphName.value || String(recallInTab("graph") ?? "");
  const names = [...new Set([...graphs, kept].filter(Boolean))].sort();
  if (stringify(names) !== stringify([...graphName.options].map((option) => option.value))) {
    const chosen = kept || defaultGraph;
    fill(graphName, ...names.map((name) => new Option(name, name, false, name === chosen)));
  }
  graphName.hidden = names.length < 2;
  api.useGraph(graphName.value);
  if (!begun) {
    begun = true;
    history.open(signedIn ? user : null);
    if (editor.draft().text === "") {
      editor.load(history.unsent());
    }
    editor.query.focus();
  }
}

/** @param {Schema} schema @param {boolean} fresh whether the page has not shown this graph before */
async function showGraph(schema, fresh) {
  reserveColours(schema);
  editor.schema = schema;
  showSchema(schema, run);
  void search.refresh();
  const tour = fitsTour(schema);
  sidePanels.offer([...(tour ? ["tour"] : []), "schema", "history"]);
  if (fresh || (sidePanels.selected === "tour" && !tour)) {
    sidePanels.select(tour ? "tour" : "schema");
  }
  const howTo = () => howToLoad(load, graphName.hidden ? "" : graphName.value);
  if (results.isBlank()) {
    results.showMessage(schema.vertices === 0 ? howTo() : welcome(schema, run, tour ? startTour : null));
  }
  if (pages.selected !== "overview") {
    return;
  } else if (schema.vertices === 0 && schema.indexes.length === 0) {
    fill(byId("overview"), howTo());
  } else {
    await showOverview(schema, run, openVertex);
  }
}

/** Drops all that was read from a graph, and reads it again. */
function startAfresh() {
  shown = "";
  editor.schema = null;
  results.clear();
  activity.clear();
  importer.clear();
  byId("lesson").hidden = true;
  ["schema", "overview"].forEach((id) => fill(byId(id)));
  void report(refresh());
}

function changeUser() {
  history.keepUnsent(editor.draft());
  begun = false;
  fill(byId("history"));
  editor.clear();
  search.clear();
  startAfresh();
}

function refreshIfInSight() {
  if (!document.hidden && !document.querySelector("#sign-in[open]")) {
    void report(refresh());
  }
}

/** @param {KeyboardEvent} event */
function onKey(event) {
  const typing = event.target instanceof Element && event.target.matches("input, textarea, select, [contenteditable]");
  if (event.defaultPrevented || document.querySelector("dialog[open]")) {
    return;
  } else if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) {
    event.preventDefault();
    pages.select("query");
    void (event.repeat || runner.run("run"));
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
document.addEventListener("visibilitychange", refreshIfInSight);
window.addEventListener("focus", refreshIfInSight);
window.addEventListener("pagehide", () => begun && history.keepUnsent(editor.draft()));
setInterval(refreshIfInSight, REFRESH_MILLIS);
graphName.addEventListener("change", () => {
  // Unsent text outlasts a reload, and must not then run on another graph.
  keepInTab("graph", graphName.value);
  api.useGraph(graphName.value);
  startAfresh();
});
byId("menu").addEventListener("click", () => showMenu(byId("menu").ariaExpanded !== "true"));
byId("show-keys").addEventListener("click", () => typed("keys", HTMLDialogElement).showModal());
byId("close-keys").addEventListener("click", () => typed("keys", HTMLDialogElement).close());
startTheme(() => graph.drawing.restyle());
startSignIn(changeUser);
pages.select("query");
sidePanels.select("schema");
void report(refresh());
