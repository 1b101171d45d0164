// A drawing with two axes, which charts and the map share.

const WIDTH = 960;
const HEIGHT = 420;
const MARGIN = { left: 90, right: 40, top: 26, bottom: 46 };

/** The room between the axes, in the drawing's units. */
export const AREA = { width: WIDTH - MARGIN.left - MARGIN.right, height: HEIGHT - MARGIN.top - MARGIN.bottom };

/** @typedef {{title: string, from: number, to: number, ticks: [at: number, text: string][]}} Axis */

/** @param {string} title @param {number} from @param {number} to @param {(value: number) => string} format @returns {Axis} */
export function numberAxis(title, from, to, format = tickText) {
  return { title, from, to, ticks: d3.ticks(from, to, 7).map((at) => [at, format(at)]) };
}

/** @param {number} value */
export function tickText(value) {
  const size = Math.abs(value);
  return size >= 1e10 || (size > 0 && size < 1e-5) ? value.toExponential() : String(value);
}

/** The least and the greatest, kept apart. @param {number[]} values @returns {[number, number]} */
export function extent(values) {
  const least = values.reduce((one, other) => Math.min(one, other));
  const most = values.reduce((one, other) => Math.max(one, other));
  const room = least < most ? 0 : Math.max(1, Math.abs(least) / 1000);
  return [least - room, most + room];
}

export class Plot {
  /** @param {string} description for a screen reader @param {Axis} across @param {Axis} up */
  constructor(description, across, up) {
    this.across = across;
    this.up = up;
    /** @type {SVGElement} */
    this.drawing = shape("svg", {
      class: "plot",
      viewBox: `0 0 ${WIDTH} ${HEIGHT}`,
      role: "img",
      "aria-label": description,
    });
    const [right, bottom] = [WIDTH - MARGIN.right, HEIGHT - MARGIN.bottom];
    this.#add("rect", { x: MARGIN.left, y: MARGIN.top, ...AREA });
    for (const [at, text] of across.ticks) {
      const x = this.#x(at);
      this.#add("line", { x1: x, x2: x, y1: MARGIN.top, y2: bottom });
      this.#add("text", { class: "across", x, y: bottom + 17 }, text);
    }
    for (const [at, text] of up.ticks) {
      const y = this.#y(at);
      this.#add("line", { x1: MARGIN.left, x2: right, y1: y, y2: y });
      this.#add("text", { class: "up", x: MARGIN.left - 8, y: y + 4 }, text);
    }
    this.#add("text", { class: "across title", x: MARGIN.left + AREA.width / 2, y: HEIGHT - 8 }, across.title);
    this.#add("text", { class: "title", x: MARGIN.left, y: MARGIN.top - 10 }, up.title);
  }

  /** @param {number} x @param {number} y @param {string} tooltip @param {number} radius */
  dot(x, y, tooltip, radius) {
    return this.#add("circle", { cx: this.#x(x), cy: this.#y(y), r: radius }, shape("title", {}, tooltip));
  }

  /** @param {number} x @param {number} y @param {string} text */
  caption(x, y, text) {
    this.#add("text", { class: "caption", x: this.#x(x) + 7, y: this.#y(y) + 4 }, text);
  }

  /** @param {{x: number, y: number}[]} points */
  line(points) {
    this.#add("polyline", { points: points.map(({ x, y }) => `${this.#x(x)},${this.#y(y)}`).join(" ") });
  }

  /** @param {number} value */
  #x(value) {
    return MARGIN.left + share(this.across, value) * AREA.width;
  }

  /** @param {number} value */
  #y(value) {
    return MARGIN.top + (1 - share(this.up, value)) * AREA.height;
  }

  /** @param {Parameters<typeof shape>} parts */
  #add(...parts) {
    return this.drawing.appendChild(shape(...parts));
  }
}

/** @param {Axis} axis @param {number} value */
function share({ from, to }, value) {
  return (value - from) / (to - from);
}

/** @param {keyof SVGElementTagNameMap} tag @param {Record<string, string | number>} attributes @param {(Node | string)[]} children */
function shape(tag, attributes, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  Object.entries(attributes).forEach(([name, value]) => made.setAttribute(name, String(value)));
  made.append(...children);
  return made;
}
