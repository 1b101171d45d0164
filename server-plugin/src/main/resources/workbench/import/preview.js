/** @import { ImportCounts, Reading } from "../types.js" */
import { element, table } from "../dom.js";
import { counted, entriesOf, grouped, shorten } from "../values.js";

/** How each file is read, and what the importer concluded. @param {Reading} reading */
export function describeFiles({ files, notes }) {
  return [
    ...files.map(({ name, format, columns }) =>
      element(
        "section",
        "card",
        element("h2", "", name),
        element("p", "muted", format),
        columns.length > 0 &&
          table(
            ["Column", "Read as", "Example"],
            columns.map((column) => column.map((text) => shorten(text, 120))),
          ),
      ),
    ),
    ...notes.map((note) => element("p", "note muted", note)),
  ];
}

/** @param {ImportCounts} counts */
export function totals({ vertices, edges, labels, types }) {
  /** @param {unknown} byName */
  const parts = (byName) => {
    const text = entriesOf(byName)
      ?.map(([name, count]) => `${name}: ${grouped(Number(count))}`)
      .join(", ");
    return text ? ` (${shorten(text, 200)})` : "";
  };
  return `${counted(vertices, "vertex", "vertices")}${parts(labels)} and ${counted(edges, "edge")}${parts(types)}`;
}
