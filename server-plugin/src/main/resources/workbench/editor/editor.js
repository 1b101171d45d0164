/** @import { Draft, Schema, Warning } from "../types.js" */
import { byId, element, fill, messageOf } from "../dom.js";
import { complete } from "./completion.js";
import { languageOf } from "./languages.js";
import { statementsIn } from "./script.js";

// Tab moves the focus on, as everywhere else on the page.
const OPTIONS = { lineWrapping: true, matchBrackets: true, theme: "catena" };
const KEYS = /** @type {const} */ ({ Tab: false, "Shift-Tab": false });

/** The query and its parameters. */
export class Editor {
  /** @type {Schema | null} */
  schema = null;

  /** @param {(steps: number) => void} browseHistory a positive number goes back in time */
  constructor(browseHistory) {
    this.query = CodeMirror(byId("query-text"), {
      ...OPTIONS,
      lineNumbers: true,
      placeholder: "MATCH (n) RETURN n LIMIT 25    or    g.V().limit(25)",
      screenReaderLabel: "Query",
      extraKeys: {
        ...KEYS,
        "Ctrl-Space": () => this.#suggest(true),
        "Alt-Up": () => browseHistory(1),
        "Alt-Down": () => browseHistory(-1),
      },
    });
    this.parameters = CodeMirror(byId("parameters"), {
      ...OPTIONS,
      mode: "json",
      placeholder: 'Parameters, as in {"code": "AUS"}',
      screenReaderLabel: "Parameters, as a JSON object",
      extraKeys: KEYS,
    });
    this.query.on("changes", () => this.#changed());
    this.query.on("inputRead", (_editor, change) => change.origin === "+input" && this.#suggest(false));
    byId("show-parameters").addEventListener("click", () => {
      this.#showParameters(byId("parameters").hidden === true);
      this.parameters.focus();
    });
    this.#changed();
  }

  /** @returns {Draft} */
  draft() {
    return { text: this.query.getValue(), parameters: this.parameters.getValue().trim() };
  }

  /** So that not even Undo brings the text back. */
  clear() {
    this.load({ text: "", parameters: "" });
    this.query.clearHistory();
    this.parameters.clearHistory();
  }

  /** Those of the selection, or else all. */
  statements() {
    const { query } = this;
    const text = query.getValue();
    return query.somethingSelected()
      ? statementsIn(text, query.indexFromPos(query.getCursor("from")), query.indexFromPos(query.getCursor("to")))
      : statementsIn(text, 0, text.length);
  }

  /** @param {Draft} draft */
  load({ text, parameters }) {
    this.query.setValue(text);
    this.query.execCommand("goDocEnd");
    this.parameters.setValue(parameters);
    this.#showParameters(parameters !== "");
  }

  /** The parameters' text, once it is known to be one JSON object. */
  checkedParameters() {
    const text = this.draft().parameters || "{}";
    try {
      JSON.parse(text);
      if (!text.startsWith("{")) {
        throw new Error('Write them as in {"code": "AUS"}');
      }
      return text;
    } catch (failure) {
      this.#showParameters(true);
      throw new Error(`The parameters are not a JSON object. ${messageOf(failure)}`, { cause: failure });
    }
  }

  /** Underlines the word at a place, until the next edit. @param {{line: number, column: number, message: string}} error */
  markError(error) {
    const { from, to } = this.#wordAt(error);
    this.query.markText(from, to, { className: "mistake", attributes: { title: error.message } });
    this.query.addLineClass(from.line, "gutter", "mistaken-line");
    this.query.scrollIntoView(from);
  }

  /** @param {Warning} warning */
  markWarning(warning) {
    const { from, to } = this.#wordAt(warning);
    this.query.markText(from, to, { className: "doubt", attributes: { title: warning.message } });
  }

  /** Puts the cursor there. A selection would be all that the next run takes. @param {{line: number, column: number}} place */
  goTo(place) {
    this.query.setCursor(this.#wordAt(place).from);
    this.query.focus();
  }

  /** Lines and columns count characters, from 1. @param {{line: number, column: number}} place */
  #wordAt({ line, column }) {
    const row = Math.min(line, this.query.lineCount()) - 1;
    const text = this.query.getLine(row);
    // An error at the end of the input has nothing under it, so it marks the last character.
    const offset = [...text].slice(0, column - 1).join("").length;
    const start = Math.max(0, Math.min(offset, text.trimEnd().length - 1));
    const length = /^[\p{L}\p{N}_$]+/u.exec(text.slice(start))?.[0].length ?? 1;
    return { from: { line: row, ch: start }, to: { line: row, ch: start + length } };
  }

  clearError() {
    this.query
      .getAllMarks()
      .filter((mark) => mark.className === "mistake" || mark.className === "doubt")
      .forEach((mark) => mark.clear());
    this.query.eachLine((line) => void this.query.removeLineClass(line, "gutter", "mistaken-line"));
  }

  #changed() {
    const language = languageOf(this.query.getValue());
    if (this.query.getOption("mode") !== language) {
      this.query.setOption("mode", language);
    }
    byId("language").textContent = language === "gremlin" ? "Gremlin" : "Cypher";
    this.clearError();
  }

  /** @param {boolean} shown */
  #showParameters(shown) {
    byId("parameters").hidden = !shown;
    byId("show-parameters").ariaExpanded = String(shown);
    this.parameters.refresh();
  }

  /** Unasked, it offers only names from the graph and Gremlin's steps, so that Enter mostly stays a new line. @param {boolean} asked */
  #suggest(asked) {
    const hint = () => {
      const to = this.query.getCursor();
      const before = this.query.getRange({ line: 0, ch: 0 }, to);
      const parameters = [...this.draft().parameters.matchAll(/"(\w+)"\s*:/g)].map((match) => match[1] ?? "");
      const { typed, choices } = this.schema ? complete(before, this.schema, parameters) : { typed: "", choices: [] };
      const afterDot = before.endsWith(`.${typed}`);
      // After a brace or a comma, Enter is for a new line.
      const begun = typed !== "" || /[.:|&'"`$]$/.test(before);
      /** @param {string} kind */
      const comesUnasked = (kind) =>
        kind === "step"
          ? afterDot && typed !== ""
          : kind !== "keyword" && kind !== "function" && (kind !== "parameter" || before.endsWith(`$${typed}`));
      const wanted = choices.filter(({ kind }) => asked || (begun && comesUnasked(kind)));
      const list = (!asked && wanted.some((choice) => choice.text === typed) ? [] : wanted).map(
        ({ name, text, kind }) => ({
          text,
          render: (/** @type {HTMLElement} */ item) => fill(item, name, element("span", "muted", kind)),
        }),
      );
      return { list, from: this.query.posFromIndex(before.length - typed.length), to };
    };
    if (asked || !this.query.state.completionActive) {
      this.query.showHint({ hint, completeSingle: false });
    }
  }
}
