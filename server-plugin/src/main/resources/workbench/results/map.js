/** @import { Place } from "./places.js" */
import { element, fill } from "../dom.js";
import { counted, grouped, shorten } from "../values.js";
import { MAX_PLACES } from "./places.js";
import { AREA, Plot, extent, numberAxis } from "./plot.js";

const MAX_CAPTIONS = 40;
/** The view is this much larger than its places need. */
const ROOM = 1.15;

/** Places on a grid, with distances alike in both directions at its middle. @param {HTMLElement} panel @param {Place[]} found */
export function showMap(panel, found) {
  const geographic = found.some((place) => place.geographic);
  const kept = found.slice(0, MAX_PLACES);
  const places = kept.filter((place) => place.geographic === geographic);
  const eastwards = geographic && isAroundDateLine(places);
  /** @param {Place} place */
  const across = ({ x }) => (eastwards && x < 0 ? x + 360 : x);
  const plot = frame(
    places.map(across),
    places.map(({ y }) => y),
    geographic,
  );
  for (const place of places) {
    const { x, y, name, colour } = place;
    const position = geographic ? `${latitude(y)}, ${longitude(x)}` : `${x}, ${y}`;
    plot.dot(across(place), y, `${shorten(name, 200)} (${position})`.trim(), places.length > 200 ? 2 : 4).style.fill =
      colour;
  }
  if (places.length <= MAX_CAPTIONS) {
    places.forEach((place) => plot.caption(across(place), place.y, shorten(place.name, 24)));
  }
  const notes = [
    `${counted(places.length, "place")}. Point at one for its name and position.`,
    found.length > kept.length && `Only the first ${grouped(MAX_PLACES)} are drawn.`,
    places.length < kept.length && `Left out: ${counted(kept.length - places.length, "Cartesian point")}.`,
  ];
  fill(panel, element("p", "muted", notes.filter(Boolean).join(" ")), plot.drawing);
}

/** Whether they lie much closer together on a map with the Pacific in its middle. @param {Place[]} places */
function isAroundDateLine(places) {
  const [west, east] = extent(places.map(({ x }) => x));
  const [from, to] = extent(places.map(({ x }) => (x + 360) % 360));
  return to - from < 0.75 * (east - west);
}

/** @param {number[]} xs @param {number[]} ys @param {boolean} geographic */
function frame(xs, ys, geographic) {
  const [[west, east], [south, north]] = [extent(xs), extent(ys)];
  const [x, y] = [(west + east) / 2, (south + north) / 2];
  // Meridians draw together towards the poles.
  const narrowing = geographic ? Math.max(0.2, Math.cos((y * Math.PI) / 180)) : 1;
  const unit = ROOM * Math.max(((east - west) * narrowing) / AREA.width, (north - south) / AREA.height);
  const [halfWidth, halfHeight] = [(unit * AREA.width) / narrowing / 2, (unit * AREA.height) / 2];
  const across = numberAxis(geographic ? "" : "x", x - halfWidth, x + halfWidth, geographic ? longitude : undefined);
  const up = numberAxis(geographic ? "" : "y", y - halfHeight, y + halfHeight, geographic ? latitude : undefined);
  up.ticks = up.ticks.filter(([at]) => !geographic || Math.abs(at) <= 90);
  return new Plot(`A map of ${counted(xs.length, "place")}`, across, up);
}

/** @param {number} value */
function longitude(value) {
  return degrees(value - 360 * Math.round(value / 360), "E", "W");
}

/** @param {number} value */
function latitude(value) {
  return degrees(value, "N", "S");
}

/** @param {number} value @param {string} positive @param {string} negative */
function degrees(value, positive, negative) {
  return `${Number(Math.abs(value).toFixed(7))}°${value > 0 ? positive : value < 0 ? negative : ""}`;
}
