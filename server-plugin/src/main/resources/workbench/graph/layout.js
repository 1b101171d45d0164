// Where vertices go: d3's force simulation, run to rest before anything is drawn.

/** @typedef {{x: number, y: number, fx?: number, fy?: number, radius: number}} Body */

const MAX_STRETCH = 1.6;
const GAP_PIXELS = 7;
const TICKS = 200;
const MAX_MILLIS = 800;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

/**
 * Places the fresh vertices. The others stay put, so that the picture the user knows does not move.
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
  let started = 0;
  /** @type {Map<string, Body>} */
  const bodies = new Map();
  picture.nodes().forEach((node) => {
    const { w: width, h: height } = node.boundingBox({ includeLabels: true, includeOverlays: false });
    const radius = Math.max(width / stretch, height) / 2 + GAP_PIXELS;
    const [x, y] = [node.position("x") / stretch, node.position("y")];
    bodies.set(node.id(), fresh.has(node) ? { ...spiral(centre, ++started), radius } : { x, y, fx: x, fy: y, radius });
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
  fresh.positions((node) => {
    const { x, y } = bodies.get(node.id()) ?? centre;
    return { x: x * stretch, y };
  });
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
