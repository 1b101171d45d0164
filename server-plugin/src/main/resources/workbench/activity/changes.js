/** @import { Change, Changes } from "../types.js" */
import { element, fill, table } from "../dom.js";
import { literal, propertiesOf, shorten } from "../values.js";

const MAX_KEYS = 20;
const MAX_VALUE_CHARACTERS = 120;
const OPERATIONS = { add: ["Added", "accent"], change: ["Changed", ""], remove: ["Removed", "warning"] };

/** The end of the change feed, newest first. */
export class RecentChanges {
  /** Which rows are shown. While they stay the same, so does the text that the user has selected. */
  #shown = "";

  /** @param {HTMLElement} panel @param {Changes} changes */
  show(panel, { kept, rows }) {
    const state = `${kept} ${rows.length} ${rows[0]?.cursor}`;
    if (state === this.#shown) {
      return;
    }
    this.#shown = state;
    if (!kept) {
      const setting = element("code", "", "catena.history.hours");
      fill(
        panel,
        element(
          "p",
          "muted",
          "History is off for this graph. To keep its changes, start the server with ",
          setting,
          " above 0.",
        ),
      );
    } else if (rows.length === 0) {
      fill(panel, element("p", "muted", "The history holds no changes."));
    } else {
      const call = element("code", "", "CALL catena.changes()");
      fill(
        panel,
        table(["Time (UTC)", "Commit", "User", "", "Element", "Values"], rows.map(cells)),
        element("p", "muted", "These are the latest. ", call, " gives all that are kept."),
      );
    }
  }

  forget() {
    this.#shown = "";
  }
}

/** @param {Change} change */
function cells(change) {
  const [word = "", colour] = OPERATIONS[change.operation];
  const { labels = [], type, start, end } = change.after ?? change.before ?? {};
  const id = literal(change.id);
  const subject =
    type === undefined ? `(${id}${labelText(labels)})` : `(${literal(start)})-[${id}:${type}]->(${literal(end)})`;
  const lines = differences(change);
  return [
    new Date(change.time).toISOString().slice(0, 19).replace("T", " "),
    String(change.commit),
    change.user ?? "",
    element("span", `badge ${colour}`, word),
    element("span", "value code", shorten(subject, 2 * MAX_VALUE_CHARACTERS)),
    element(
      "span",
      "value code",
      [...lines.slice(0, MAX_KEYS), ...(lines.length > MAX_KEYS ? ["…"] : [])].join(
        change.operation === "change" ? "\n" : ", ",
      ),
    ),
  ];
}

/** @param {string[]} labels */
function labelText(labels) {
  return labels.map((label) => `:${label}`).join("");
}

/** All the values of what came or went, and otherwise those that differ. @param {Change} change */
function differences({ before, after }) {
  /** @param {Change["before"]} state */
  const valuesOf = (state) =>
    new Map([...(state ? propertiesOf(state) : [])].map(([key, value]) => [key, literal(value)]));
  const [old, now] = [valuesOf(before), valuesOf(after)];
  const brief = (text = "none") => shorten(text, MAX_VALUE_CHARACTERS);
  if (!before || !after) {
    return [...old, ...now].map(([key, text]) => `${key}: ${brief(text)}`);
  }
  const [oldLabels, labels] = [before, after].map((state) => labelText(state.labels ?? []) || "no label");
  return [
    ...(oldLabels === labels ? [] : [`${oldLabels} → ${labels}`]),
    ...[...new Set([...old.keys(), ...now.keys()])]
      .filter((key) => old.get(key) !== now.get(key))
      .map((key) => `${key}: ${brief(old.get(key))} → ${brief(now.get(key))}`),
  ];
}
