/** @import { RunningQuery } from "../types.js" */
import * as api from "../api.js";
import { button, element, fill, messageOf, table } from "../dom.js";
import { duration } from "../values.js";

/** The queries that the user may see and cancel, oldest first. */
export class RunningQueries {
  /** A row stays as it is while its query runs, so that its button keeps the focus. @type {Map<string, HTMLTableRowElement>} */
  #rows = new Map();
  #body = element("tbody");

  /** @param {HTMLElement} panel @param {RunningQuery[]} all */
  show(panel, all) {
    const queries = new Map(all.filter((query) => !isOfThePage(query)).map((query) => [keyOf(query), query]));
    if (queries.size === 0) {
      this.forget();
      fill(panel, element("p", "muted", "No query is running."));
      return;
    } else if (this.#rows.size === 0) {
      const list = table(["Query", "User", "Graph", "Time", ""], [], (column) => column > 2);
      list.append(this.#body);
      fill(panel, list);
    }
    for (const [key, row] of this.#rows) {
      if (!queries.has(key)) {
        row.remove();
        this.#rows.delete(key);
      }
    }
    for (const [key, query] of queries) {
      const row = this.#rows.get(key) ?? this.#body.appendChild(rowOf(query));
      this.#rows.set(key, row);
      row.querySelector(".elapsed")?.replaceChildren(duration(query.elapsedMillis));
    }
  }

  forget() {
    this.#rows.clear();
    fill(this.#body);
  }
}

/** @param {RunningQuery} query */
function isOfThePage({ language, query }) {
  return language === "http" && query.includes("/workbench/api/");
}

/** Clients choose their ids, so one does not tell queries apart. @param {RunningQuery} query */
function keyOf({ id, user, graph, query }) {
  return JSON.stringify([id, user, graph, query]);
}

/** @param {RunningQuery} query */
function rowOf({ id, query, user, graph }) {
  const state = element("div", "muted");
  const cancel = async () => {
    try {
      await api.cancel(id);
      fill(state, "Cancelling…");
    } catch (failure) {
      fill(
        state,
        failure instanceof api.ServerError && failure.code === "not_found" ? "It has ended." : messageOf(failure),
      );
    }
  };
  return element(
    "tr",
    "",
    element("td", "", element("span", "value code", query.trim())),
    element("td", "", user),
    element("td", "", graph),
    element("td", "number elapsed"),
    element("td", "number", button("danger", cancel, "Cancel"), state),
  );
}
