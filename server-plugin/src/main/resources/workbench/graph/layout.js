// Where vertices go: d3's force simulation, run to rest before anything is drawn.

/** @typedef {{x: number, y: number, fx?: number, fy?: number, radius: number}} Body */

const MAX_STRETCH = 1.6;
const GAP_PIXELS = 7;
const HOP_PIXELS = 55;
const TICKS = 200;
const MAX_MILLIS = 800;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

/**
 * Places the fresh vertices. Of the others only leaves make room, unless the user has put them somewhere, so the
 * picture keeps the shape that the user knows.
 *
 * @param {cytoscape.Core} picture
 * @param {cytoscape.NodeCollection} fresh
 * @param {cytoscape.Position} origin where they start from
 */
export function arrange(picture, fresh, origin) {
  // Captions are wide, and so are most stages. The simulation knows only circles, so it runs in a space that is
  // squeezed from the sides.
  const stretch = Math.min(MAX_STRETCH, Math.max(1, picture.width() / picture.height() || 1));
  const centre = { x: origin.x / stretch, y: origin.y };
  const starts = fresh.length === picture.nodes().length ? untangled(picture) : new Map();
  let started = 0;
  /** @type {Map<string, Body>} */
  const bodies = new Map();
  picture.nodes().forEach((node) => {
    const { w: width, h: height } = node.boundingBox({ includeLabels: true, includeOverlays: false });
    const radius = Math.max(width / stretch, height) / 2 + GAP_PIXELS;
    const [x, y] = [node.position("x") / stretch, node.position("y")];
    const yields = node.degree(false) === 1 && !node.selected() && !node.scratch("dragged");
    const place = fresh.has(node)
      ? (starts.get(node.id()) ?? spiral(centre, ++started))
      : yields
        ? { x, y }
        : { x, y, fx: x, fy: y };
    bodies.set(node.id(), { ...place, radius });
  });
  const links = linksOf(picture, bodies);
  const pull = links.length > 0 ? 0.07 : 0.25;
  const simulation = d3
    .forceSimulation([...bodies.values()])
    .alphaDecay(1 - 0.001 ** (1 / TICKS))
    .force(
      "link",
      d3.forceLink(links).distance((link) => link.length),
    )
    .force("charge", d3.forceManyBody().strength(links.length > 0 ? -260 : -60))
    .force("collide", d3.forceCollide((/** @type {Body} */ body) => body.radius).iterations(2))
    .force("x", d3.forceX(centre.x).strength(pull))
    .force("y", d3.forceY(centre.y).strength(pull))
    .stop();
  const deadline = performance.now() + MAX_MILLIS;
  for (let tick = 0; tick < TICKS && performance.now() < deadline; tick++) {
    simulation.tick();
  }
  picture.nodes().positions((node) => {
    const { x, y } = bodies.get(node.id()) ?? centre;
    return { x: x * stretch, y };
  });
}

/**
 * Forces cannot undo a bad start. Each connected part begins stretched out between two vertices that are far apart,
 * so that paths run from left to right.
 *
 * @param {cytoscape.Core} picture
 */
function untangled(picture) {
  /** @type {Map<string, cytoscape.Position>} */
  const starts = new Map();
  const parts = picture.elements().components();
  for (const part of parts.sort((first, second) => second.length - first.length)) {
    const fromEnd = distances(farthest(distances(part.nodes().first())));
    const fromStart = distances(farthest(fromEnd));
    const centre = spiral({ x: 0, y: 0 }, starts.size * 2);
    [...fromStart].forEach(([node, hops], index) => {
      const x = centre.x + (hops - (fromEnd.get(node) ?? 0)) * HOP_PIXELS;
      starts.set(node.id(), { x, y: spiral(centre, index).y });
    });
  }
  return starts;
}

/** The hops to every vertex in reach, nearest first. @param {cytoscape.NodeSingular} start */
function distances(start) {
  const found = new Map([[start, 0]]);
  for (const [node, hops] of found) {
    node
      .neighborhood()
      .nodes()
      .forEach((next) => void (found.has(next) || found.set(next, hops + 1)));
  }
  return found;
}

/** @param {Map<cytoscape.NodeSingular, number>} nearestFirst */
function farthest(nearestFirst) {
  return [...nearestFirst.keys()].reduce((_nearer, node) => node);
}

/** @param {cytoscape.Position} origin @param {number} index */
function spiral({ x, y }, index) {
  const distance = 30 * Math.sqrt(index);
  return { x: x + distance * Math.cos(index * GOLDEN_ANGLE), y: y + distance * Math.sin(index * GOLDEN_ANGLE) };
}

/** One spring for each pair of neighbours, however many edges join them. @param {cytoscape.Core} picture @param {Map<string, Body>} bodies */
function linksOf(picture, bodies) {
  /** @type {Map<string, {source: Body, target: Body, length: number}>} */
  const links = new Map();
  picture.edges().forEach((edge) => {
    const ends = [edge.source().id(), edge.target().id()].sort();
    const [source, target] = ends.map((id) => bodies.get(id));
    if (source && target && source !== target) {
      links.set(ends.join("\n"), { source, target, length: 40 + source.radius + target.radius });
    }
  });
  return [...links.values()];
}
