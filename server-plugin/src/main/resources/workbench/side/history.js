/** @import { Draft } from "../types.js" */
import { button, byId, element, fill } from "../dom.js";
import { keepInTab, recall, recallInTab, remember } from "../preferences.js";
import { shorten } from "../values.js";

const MAX_ENTRIES = 100;

/** One user's latest queries, newest first, kept in the browser. */
export class QueryHistory {
  /** @type {Draft[]} */
  #entries = [];
  /** What was in the editor, then the entries, while the keys move through them. @type {Draft[]} */
  #trail = [];
  #position = 0;
  #storedAs = "history";

  /** @param {(draft: Draft) => void} load */
  constructor(load) {
    this.load = load;
  }

  /** @param {string | null} user */
  open(user) {
    this.#storedAs = user === null ? "history" : `history.${user}`;
    this.#entries = [];
    this.#trail = [];
    this.#read();
    this.#render();
  }

  /** Keeps what is in the editor for this tab's next load, unless it has been run. @param {Draft} draft */
  keepUnsent(draft) {
    const unsent = draft.text !== "" && !same(this.#entries[0], draft);
    keepInTab(`${this.#storedAs}.unsent`, unsent ? draft : null);
  }

  /** @returns {Draft} */
  unsent() {
    const { text = "", parameters = "" } = /** @type {Partial<Draft>} */ (
      recallInTab(`${this.#storedAs}.unsent`) ?? {}
    );
    return { text: String(text), parameters: String(parameters) };
  }

  /** @param {Draft} draft */
  add(draft) {
    // Another tab may have added some.
    this.#read();
    this.#write([draft, ...this.#entries.filter((entry) => !same(entry, draft))].slice(0, MAX_ENTRIES));
  }

  /** @param {number} steps a positive number goes back in time @param {Draft} current */
  browse(steps, current) {
    if (!same(this.#trail[this.#position], current)) {
      this.#trail = [current, ...this.#entries.filter((entry) => !same(entry, current))];
      this.#position = 0;
    }
    const next = this.#trail[this.#position + steps];
    if (next) {
      this.#position += steps;
      this.load(next);
    }
  }

  #read() {
    const stored = recall(this.#storedAs);
    if (Array.isArray(stored)) {
      this.#entries = stored.filter((entry) => typeof entry?.text === "string" && typeof entry.parameters === "string");
    }
  }

  /** @param {Draft[]} entries */
  #write(entries) {
    this.#entries = entries;
    this.#trail = [];
    remember(this.#storedAs, entries);
    this.#render();
  }

  #render() {
    const entries = this.#entries.map((entry) => button("past", () => this.load(entry), shorten(entry.text, 240)));
    const last =
      entries.length > 0
        ? button("quiet", () => this.#write([]), "Clear history")
        : element("p", "muted", "The queries you run are kept here, in this browser.");
    fill(byId("history"), ...entries, last);
  }
}

/** @param {Draft | undefined} first @param {Draft} second */
function same(first, second) {
  return first?.text === second.text && first.parameters === second.parameters;
}
