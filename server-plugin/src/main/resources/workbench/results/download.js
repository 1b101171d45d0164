/** @import { Result } from "../types.js" */
import { element } from "../dom.js";
import { objectOf, stringify } from "../json.js";
import { isNumber } from "../values.js";
import { tabulate } from "./table.js";

/** One array: an object for each of Cypher's rows, or Gremlin's values. A plan with no rows stands for itself. @param {Result} result */
export function asJson({ columns, rows, plan }) {
  const items = rows.map((row) =>
    columns.length === 0 ? row[0] : objectOf(columns.map((name, column) => [name, row[column]])),
  );
  return `${stringify(plan && rows.length === 0 ? plan : items, "")}\n`;
}

/** @param {Result} result */
export function asCsv(result) {
  const { columns, rows } = tabulate(result);
  return [columns, ...rows].map((row) => `${row.map(csvField).join(",")}\r\n`).join("");
}

/** @param {unknown} value */
function csvField(value) {
  if (value === null || value === undefined) {
    return "";
  } else if (isNumber(value) || typeof value === "boolean") {
    return String(value);
  }
  const text = typeof value === "string" ? value : stringify(value);
  // A spreadsheet would run text that starts like a formula.
  const harmless = /^\s*[=+\-@]|^[\t\r]/.test(text) ? `'${text}` : text;
  return `"${harmless.replaceAll('"', '""')}"`;
}

/** @param {string} name @param {Blob} content */
export function save(name, content) {
  const link = element("a");
  link.href = URL.createObjectURL(content);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
