/** @import { Draft, Result } from "../types.js" */
/** @import { Editor } from "./editor.js" */
/** @import { Results } from "../results/results.js" */
import * as api from "../api.js";
import { byId, typed } from "../dom.js";
import { languageOf } from "./languages.js";

/** Runs what is in the editor, one query at a time, and cancels it. */
export class Runner {
  /** @type {{id: string, connection: AbortController} | null} */
  #running = null;

  /**
   * @param {Editor} editor
   * @param {Results} results
   * @param {{started: (draft: Draft) => void, finished: (result: Result) => void}} listener
   */
  constructor(editor, results, listener) {
    this.editor = editor;
    this.results = results;
    this.listener = listener;
    for (const mode of /** @type {const} */ (["run", "explain", "profile"])) {
      byId(mode).addEventListener("click", () => this.run(mode));
    }
    byId("cancel").addEventListener("click", () => this.cancel());
  }

  isBusy() {
    return this.#running !== null;
  }

  /** @param {"run" | "explain" | "profile"} mode */
  async run(mode) {
    const draft = this.editor.draft();
    if (this.#running || draft.text.trim() === "") {
      this.editor.query.focus();
      return;
    }
    const id = `workbench-${crypto.getRandomValues(new Uint32Array(2)).join("-")}`;
    const connection = new AbortController();
    const limit = Number(typed("row-limit", HTMLSelectElement).value);
    this.#setRunning({ id, connection });
    this.editor.clearError();
    this.editor.query.closeHint();
    this.results.showRunning();
    try {
      const parameters = this.editor.checkedParameters();
      this.listener.started(draft);
      const query = { id, language: languageOf(draft.text), query: draft.text, mode, limit };
      const result = await api.run(query, parameters, connection.signal);
      this.results.show(result);
      this.listener.finished(result);
    } catch (failure) {
      this.results.showFailure(failure);
      if (failure instanceof api.ServerError && failure.line > 0 && this.editor.draft().text === draft.text) {
        this.editor.markError(failure);
      }
    } finally {
      this.#setRunning(null);
    }
  }

  /** Asks the server first, because only its answer tells whether the query had committed. */
  async cancel() {
    const running = this.#running;
    try {
      await (running && api.cancel(running.id));
    } catch {
      // An answer may be on its way. Otherwise hang up, which also stops the query.
      const reason = new Error("Stopped waiting for the server. If the query writes, it may have committed.");
      setTimeout(() => running?.connection.abort(reason), 2000);
    }
  }

  /** @param {{id: string, connection: AbortController} | null} running */
  #setRunning(running) {
    this.#running = running;
    byId("cancel").hidden = !running;
    for (const id of ["run", "explain", "profile"]) {
      byId(id).ariaDisabled = String(running !== null);
    }
    typed("graph-name", HTMLSelectElement).disabled = running !== null;
  }
}
