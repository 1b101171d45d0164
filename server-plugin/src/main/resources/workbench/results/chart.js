/** @import { Result } from "../types.js" */
/** @import { Axis } from "./plot.js" */
import { element, fill, table } from "../dom.js";
import { captionOf } from "../graph/captions.js";
import { counted, display, entriesOf, isNumber, shorten, tagged } from "../values.js";
import { Plot, extent, numberAxis } from "./plot.js";
import { tabulate } from "./table.js";

const MAX_BARS = 200;
const MINUTE_MILLIS = 60_000;
const DAY_MILLIS = 86_400_000;
const ISO_TIME = /^(\d{4}-\d\d-\d\d)(?:(T[\d:.]+)(Z|[+-]\d\d:\d\d)?(?:\[.*\])?)?$/;

/** @typedef {{names: string[], pairs: unknown[][], more: boolean}} Series each pair is a key, and a number or null */

/** Two columns of which one holds numbers, or one map of numbers as groupCount() gives. @param {Result} result @returns {Series | null} */
export function seriesIn(result) {
  const { more } = result;
  const only = result.rows.length === 1 && result.columns.length === 0 ? entriesOf(result.rows[0]?.[0]) : null;
  const { columns, rows } = only ? { columns: ["key", "value"], rows: only } : tabulate(result);
  /** @param {number} column */
  const isNumeric = (column) =>
    rows.some((row) => isNumber(row[column])) && rows.every((row) => isNumber(row[column] ?? 0));
  if (columns.length !== 2 || rows.length < 2) {
    return null;
  } else if (isNumeric(1)) {
    return { names: columns, pairs: rows, more };
  }
  return isNumeric(0) ? { names: columns.toReversed(), pairs: rows.map((row) => row.toReversed()), more } : null;
}

/** Bars for names. Numbers and times get an axis, and a line if the rows are in their order. @param {HTMLElement} panel @param {Series} series */
export function showChart(panel, { names, pairs, more }) {
  const known = pairs.filter(([key, value]) => (key ?? null) !== null && isNumber(value));
  const onAxis =
    known.length > 1 && (known.every(([key]) => isNumber(key)) || known.every(([key]) => !isNaN(timeOf(key))));
  const notes = [
    more && "The query has more rows than were fetched.",
    onAxis && known.length < pairs.length && `Left out: ${counted(pairs.length - known.length, "row")} with a null.`,
    !onAxis && pairs.length > MAX_BARS && `These are the first ${MAX_BARS} of ${counted(pairs.length, "row")}.`,
  ].filter(Boolean);
  fill(
    panel,
    notes.length > 0 && element("p", "muted", notes.join(" ")),
    onAxis ? curve(names, known) : bars(names, pairs.slice(0, MAX_BARS)),
  );
}

/** @param {string[]} names @param {unknown[][]} pairs */
function bars([keyName = "", valueName = ""], pairs) {
  const [least, most] = extent([0, ...pairs.map(([, value]) => Number(value ?? 0))]);
  const rows = pairs.map(([key, value]) => {
    const size = Number(value ?? 0);
    const bar = element("span", size < 0 ? "chart-bar negative" : "chart-bar");
    bar.style.marginLeft = `${(100 * (Math.min(0, size) - least)) / (most - least)}%`;
    bar.style.width = `${(100 * Math.abs(size)) / (most - least)}%`;
    const special = tagged(key);
    return [
      shorten(special?.["@type"] === "node" ? captionOf(special) : display(key ?? null), 60),
      display(value ?? null),
      bar,
    ];
  });
  return table([keyName, valueName, ""], rows, (column) => column === 1);
}

/** @param {string[]} names @param {unknown[][]} pairs */
function curve([keyName = "", valueName = ""], pairs) {
  const timed = !isNumber(pairs[0]?.[0]);
  const points = pairs.map(([key, value]) => ({
    x: timed ? timeOf(key) : Number(key),
    y: Number(value),
    text: `${display(key)}: ${display(value)}`,
  }));
  const span = extent(points.map(({ x }) => x));
  const plot = new Plot(
    `${valueName} by ${keyName}`,
    timed ? timeAxis(keyName, ...span) : numberAxis(keyName, ...d3.nice(...span, 7)),
    numberAxis(valueName, ...d3.nice(...extent([0, ...points.map(({ y }) => y)]), 7)),
  );
  const directions = new Set(points.slice(1).map(({ x }, index) => Math.sign(x - (points[index]?.x ?? x))));
  if (directions.size === 1 && !directions.has(0)) {
    plot.line(points);
  }
  points.forEach(({ x, y, text }) => plot.dot(x, y, text, points.length > 200 ? 2 : 4));
  return plot.drawing;
}

/** @param {string} title @param {number} from @param {number} to @returns {Axis} */
function timeAxis(title, from, to) {
  const times = d3.utcTicks(new Date(from), new Date(to), 5);
  const inDays = times.every((time) => time.getTime() % DAY_MILLIS === 0);
  const inMinutes = times.every((time) => time.getTime() % MINUTE_MILLIS === 0);
  const [start, end] = inDays ? [0, 10] : inMinutes ? [5, 16] : [11, 23];
  return {
    title: inDays ? title : `${title} (UTC)`,
    from,
    to,
    ticks: times.map((time) => [time.getTime(), time.toISOString().slice(start, end).replace("T", " ")]),
  };
}

/** NaN unless it is a date or a date with a time. One without a zone counts as UTC. @param {unknown} value */
function timeOf(value) {
  const [, day, time = "T00:00", zone = "Z"] = (typeof value === "string" && ISO_TIME.exec(value)) || [];
  return day ? Date.parse(day + time + zone) : NaN;
}
