/** @import { Schema } from "./types.js" */

// Each stands out on both themes' backgrounds.
const PALETTE = [
  "#17a797",
  "#ec9a3c",
  "#6c8cf5",
  "#e2679b",
  "#8cb93f",
  "#a678e6",
  "#e5654f",
  "#3fb3e0",
  "#c9ab2c",
  "#a9806a",
];
const UNLABELLED = "#8c98a4";
const GOLDEN_ANGLE_DEGREES = 137.5;

/** @type {Map<string, string>} */
const assigned = new Map();

/** Gives the commonest labels the clearest colours. A label keeps its colour until the page is loaded again. @param {Schema} schema */
export function reserveColours(schema) {
  schema.labels.forEach((label) => colourOf(label.name));
}

/** @param {string | undefined} label */
export function colourOf(label) {
  if (label === undefined) {
    return UNLABELLED;
  }
  const colour =
    assigned.get(label) ??
    PALETTE[assigned.size] ??
    `hsl(${Math.round(assigned.size * GOLDEN_ANGLE_DEGREES) % 360}, 50%, 58%)`;
  assigned.set(label, colour);
  return colour;
}

/** Of several labels the rarest says most, and it was given its colour last. @param {string[]} labels */
export function mainLabel(labels) {
  labels.forEach(colourOf);
  return labels.length < 2 ? labels[0] : [...assigned.keys()].findLast((label) => labels.includes(label));
}
