/** @import { Draft, Outcome } from "../types.js" */
/** @import { Editor } from "./editor.js" */
/** @import { Results } from "../results/results.js" */
import * as api from "../api.js";
import { byId, problem, typed } from "../dom.js";
import { languageOf } from "./languages.js";

/**
 * @typedef {"run" | "explain" | "profile"} Mode
 * @typedef {{id: string, connection: AbortController, cancelled: boolean}} Run
 */

/** Runs what is in the editor, one statement at a time, and cancels it. */
export class Runner {
  /** @type {Run | null} */
  #running = null;
  #ended = Promise.resolve();

  /**
   * @param {Editor} editor
   * @param {Results} results
   * @param {{started: (draft: Draft) => void, finished: () => void}} listener
   */
  constructor(editor, results, listener) {
    this.editor = editor;
    this.results = results;
    this.listener = listener;
    for (const mode of /** @type {const} */ (["run", "explain", "profile"])) {
      // A quick write is over before the second click of a double one.
      byId(mode).addEventListener("click", (event) => event.detail <= 1 && this.run(mode));
    }
    byId("cancel").addEventListener("click", () => this.cancel());
  }

  /** @param {Mode} mode */
  async run(mode) {
    if (this.#running || this.editor.statements().length === 0) {
      this.editor.query.focus();
      return;
    }
    const id = `workbench-${crypto.getRandomValues(new Uint32Array(2)).join("-")}`;
    const running = { id, connection: new AbortController(), cancelled: false };
    this.#setRunning(running);
    this.#ended = this.#runAll(running, mode).finally(() => {
      this.#setRunning(null);
      this.listener.finished();
    });
    await this.#ended;
  }

  /** Cancels what runs, and waits until it has ended. */
  async stop() {
    await this.cancel();
    await this.#ended;
  }

  /** @param {Run} running @param {Mode} mode */
  async #runAll(running, mode) {
    const draft = this.editor.draft();
    const statements = this.editor.statements();
    const limit = Number(typed("row-limit", HTMLSelectElement).value);
    this.editor.clearError();
    this.editor.query.closeHint();
    let parameters;
    try {
      parameters = this.editor.checkedParameters();
    } catch (failure) {
      this.results.showMessage(problem(failure));
      return;
    }
    this.listener.started(draft);
    this.results.showRunning();
    /** @type {Outcome[]} */
    const outcomes = [];
    for (const query of statements) {
      try {
        const request = { id: running.id, language: languageOf(query), query, mode, limit };
        const result = await api.run(request, parameters, running.connection.signal);
        outcomes.push({ result });
        if (this.editor.draft().text === draft.text) {
          result.warnings.forEach((warning) => this.editor.markWarning(warning));
        }
      } catch (failure) {
        if (failure instanceof api.UserChanged) {
          return;
        } else if (failure instanceof api.ServerError && failure.line > 0 && this.editor.draft().text === draft.text) {
          this.editor.markError(failure);
        }
        outcomes.push({ failure });
        break;
      }
      if (running.cancelled) {
        break;
      }
    }
    this.results.showRun(statements, outcomes);
  }

  /** Asks the server first, because only its answer tells whether the query had committed. */
  async cancel() {
    const running = this.#running;
    if (!running) {
      return;
    }
    running.cancelled = true;
    try {
      await api.cancel(running.id);
    } catch {
      // An answer may be on its way. Otherwise hang up, which also stops the query.
      const reason = new Error("Stopped waiting for the server.");
      setTimeout(() => running.connection.abort(reason), 2000);
    }
  }

  /** @param {Run | null} running */
  #setRunning(running) {
    this.#running = running;
    byId("cancel").hidden = !running;
    for (const id of ["run", "explain", "profile"]) {
      byId(id).ariaDisabled = String(running !== null);
    }
    typed("graph-name", HTMLSelectElement).disabled = running !== null;
  }
}
