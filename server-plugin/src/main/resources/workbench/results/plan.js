/** @import { Plan, PlanStep, RunQuery } from "../types.js" */
import { button, element, fill, meter, table } from "../dom.js";
import { duration, grouped } from "../values.js";

/** An estimate that is this many times too high or too low is pointed out. */
const MISJUDGED_FACTOR = 10;
const MISJUDGED_MIN_ROWS = 100;

/** @type {[heading: string, figure: "estimatedRows" | "rows" | "records" | "millis"][]} */
const FIGURES = [
  ["Estimated rows", "estimatedRows"],
  ["Actual rows", "rows"],
  ["Records read", "records"],
  ["Time", "millis"],
];

/** The steps from first to last, each with the figures that are known. @param {HTMLElement} panel @param {Plan} plan @param {RunQuery} run */
export function showPlan(panel, { steps, advice, traversal }, run) {
  const figures = FIGURES.filter(([, figure]) => steps.some((step) => step[figure] !== null));
  // Estimated and actual rows share a scale, so that their bars compare.
  const mostRows = Math.max(1, ...steps.flatMap((step) => [step.estimatedRows ?? 0, step.rows ?? 0]));
  const rows = steps.map((step, index) => [
    describe(step, steps[index + 1]?.depth === step.depth),
    ...figures.map(([heading, figure]) => {
      const value = step[figure];
      const ofRows = figure === "rows" || figure === "estimatedRows";
      const most = ofRows ? mostRows : Math.max(...steps.map((other) => other[figure] ?? 0));
      return (
        value !== null &&
        element(
          "div",
          `figure ${figure}`,
          element("span", "caption muted", heading),
          figure === "millis" ? duration(value) : grouped(value),
          meter(value / most),
        )
      );
    }),
  ]);
  fill(
    panel,
    table(["Step", ...figures.map(([heading]) => heading)], rows, (column) => column > 0),
    advice.length > 0 &&
      element(
        "div",
        "advice",
        element("strong", "", "An index would save a scan"),
        ...advice.flatMap((text) => [element("pre", "", text), button("", () => run(text), "Create it")]),
      ),
    traversal !== "" &&
      element("details", "", element("summary", "muted", "The Gremlin traversal"), element("pre", "", traversal)),
  );
}

/** @param {PlanStep} step @param {boolean} linked whether the next step takes this one's rows */
function describe(step, linked) {
  const made = element(
    "div",
    step.anchor ? "step anchor" : "step",
    element("strong", "", step.operator),
    step.anchor && element("span", "badge accent", "anchor"),
    isMisjudged(step) && element("span", "badge warning", "far from the estimate"),
    element("div", "code muted", step.detail),
  );
  made.classList.toggle("linked", linked);
  made.style.marginLeft = `${step.depth * 1.25}rem`;
  return made;
}

/** @param {PlanStep} step */
function isMisjudged({ estimatedRows, rows }) {
  if (estimatedRows === null || rows === null) {
    return false;
  }
  const larger = Math.max(estimatedRows, rows);
  return larger >= MISJUDGED_MIN_ROWS && larger >= MISJUDGED_FACTOR * Math.min(estimatedRows, rows);
}
