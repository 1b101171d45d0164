/** @import { Bucket, Degrees } from "../types.js" */
import { element, meter, table } from "../dom.js";
import { counted, grouped } from "../values.js";

/** Degrees double from row to row, and the bars are logarithmic: the one hub shows beside a million leaves. @param {Degrees} degrees */
export function histogram({ buckets, sampled }) {
  const scale = Math.log(1 + Math.max(1, ...buckets.map((bucket) => bucket.vertices)));
  const rows = withoutGaps(buckets).map(({ from, to, vertices, estimated }) => [
    from === to ? grouped(from) : `${grouped(from)} – ${grouped(to)}`,
    meter(Math.log(1 + vertices) / scale),
    `${estimated ? "≈ " : ""}${grouped(vertices)}`,
  ]);
  const sample =
    sampled === null
      ? ""
      : ` Figures with ≈ come from a sample of ${counted(sampled, "vertex", "vertices")}; every hub is counted.`;
  return element(
    "div",
    "histogram",
    table(["Degree", "", "Vertices"], rows, (column) => column !== 1),
    element("p", "muted", `The bars are on a logarithmic scale.${sample}`),
  );
}

/** Joins each run of empty buckets, which would push a lone hub out of sight. @param {Bucket[]} buckets */
function withoutGaps(buckets) {
  /** @type {Bucket[]} */
  const joined = [];
  for (const bucket of buckets) {
    const last = joined.at(-1);
    if (bucket.vertices === 0 && last?.vertices === 0) {
      last.to = bucket.to;
    } else {
      joined.push({ ...bucket });
    }
  }
  return joined;
}
