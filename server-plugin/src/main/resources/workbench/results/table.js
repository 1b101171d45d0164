/** @import { Result } from "../types.js" */
import { button, element, fill, table } from "../dom.js";
import { captionOf } from "../graph/captions.js";
import { vertexKey } from "../graph/elements.js";
import { counted, display, entriesOf, isNumber, literal, shorten, tagged } from "../values.js";

const PAGE_ROWS = 200;
const MAX_CELL_CHARACTERS = 400;
const MAX_SPREAD_COLUMNS = 100;

/**
 * Gremlin has no columns. Its maps, as from project() or elementMap(), get a column for each key.
 *
 * @param {Result} result
 * @returns {{columns: string[], rows: unknown[][]}}
 */
export function tabulate({ columns, rows }) {
  if (columns.length > 0) {
    return { columns, rows };
  }
  const maps = rows.map(([value]) => (tagged(value) ? null : entriesOf(value))).filter((entries) => entries !== null);
  const keys = [...new Set(maps.flatMap((entries) => entries.map(([key]) => String(key))))];
  if (maps.length === rows.length && keys.length > 1 && maps.every((entries) => entries.length === 1)) {
    // The entries of one map, as unfold() gives them.
    return { columns: ["key", "value"], rows: maps.flat() };
  } else if (maps.length < rows.length || keys.length === 0 || keys.length > MAX_SPREAD_COLUMNS) {
    return { columns: ["result"], rows };
  }
  return { columns: keys, rows: maps.map((entries) => new Map(entries)).map((map) => keys.map((key) => map.get(key))) };
}

/** @param {HTMLElement} panel @param {Result} result */
export function showTable(panel, result) {
  const { columns, rows } = tabulate(result);
  if (rows.length === 0) {
    fill(panel, element("p", "muted", result.wrote ? "Done. The changes are committed." : "No rows."));
    return;
  }
  const numeric = columns.map((_name, column) => rows.every((row) => isNumber(row[column] ?? 0)));
  /** @param {number} from */
  const page = (from) =>
    table(
      columns,
      rows.slice(from, from + PAGE_ROWS).map((row) => row.map((value) => cell(value, MAX_CELL_CHARACTERS))),
      (column) => numeric[column] === true,
    );
  const shown = page(0);
  let count = 0;
  const advance = () => {
    count += PAGE_ROWS;
    more.hidden = count >= rows.length;
    more.textContent = `Show more (${counted(rows.length - count, "row")} left)`;
  };
  const more = button("more", () => {
    shown.append(...page(count).tBodies);
    advance();
  });
  advance();
  fill(panel, shown, more);
  panel.scrollTo(0, 0);
}

/** A value, cut short until it is asked for in full. @param {unknown} value @param {number} characters */
export function cell(value, characters) {
  const text = value === undefined ? "" : display(value);
  const special = tagged(value);
  const brief = shorten(special?.["@type"] === "path" ? outline(special.objects) : text, characters);
  const kind = value === null ? "muted" : typeof value === "object" && !isNumber(value) ? "code" : "";
  const shown = element("span", `value ${kind}`, brief);
  if (brief !== text) {
    shown.append(button("link", () => fill(shown, text), "show all"));
  }
  return shown;
}

/** A path by its captions and arrows, which its properties would bury. @param {unknown[]} objects */
function outline(objects) {
  const parts = objects.map((object, index) => {
    const [here, before, after] = [object, objects[index - 1], objects[index + 1]].map(tagged);
    if (here?.["@type"] === "relationship") {
      const backwards = before?.["@type"] === "node" && vertexKey(before.id) !== vertexKey(here.start);
      return backwards ? `<-[:${here.type}]-` : `-[:${here.type}]->`;
    }
    const comma = index + 1 < objects.length && after?.["@type"] !== "relationship" ? ", " : "";
    return (here?.["@type"] === "node" ? `(${captionOf(here)})` : literal(object)) + comma;
  });
  return parts.join("");
}
