/** @import { Group, Piece, Vertex } from "../types.js" */
import * as api from "../api.js";
import { button, element, fill, meter, problem } from "../dom.js";
import { counted, grouped } from "../values.js";

const PAGE_EDGES = 25;

/** A second round goes on by itself through so many pages that are drawn already. */
const MAX_PAGES_PASSED = 200;

/** Where each group of one vertex goes on; null after its last page. @typedef {Map<string, string | null>} Progress */

/**
 * A vertex's edges by type and direction. The degrees are stored and a click fetches one page, so neither takes longer
 * on a hub.
 *
 * @param {Vertex} vertex
 * @param {Progress} progress
 * @param {Promise<unknown>} refreshed settles once the picture holds no edge of the vertex that is gone
 * @param {{draw: (page: Piece) => unknown, count: (group: Group) => number}} picture
 */
export function groupList(vertex, progress, refreshed, picture) {
  const list = element("div", "groups", element("p", "muted", "Loading…"));
  const trouble = element("div");

  /** @param {Group} group @param {number} largest */
  const entry = (group, largest) => {
    const key = `${group.direction} ${group.type}`;
    const state = element("span", "state");
    // After its last page a group may still lack edges, which were hidden or are new. It then starts again.
    const isComplete = () => progress.has(key) && picture.count(group) >= group.degree;
    const describe = () => {
      const shown = progress.has(key) ? picture.count(group) : 0;
      const next = Math.min(PAGE_EDGES, Math.max(1, group.degree - shown));
      const action = shown === 0 ? `Show ${next}` : `${grouped(shown)} shown · ${next} more`;
      state.textContent = isComplete() ? "All shown" : action;
      made.ariaDisabled = String(isComplete());
    };
    const fetchPage = async () => {
      if (made.ariaDisabled === "true") {
        return;
      }
      made.ariaDisabled = "true";
      try {
        const before = picture.count(group);
        let passed = 0;
        do {
          const page = await api.expand(vertex.id, group, progress.get(key) ?? null, PAGE_EDGES);
          picture.draw(page);
          progress.set(key, page.cursor ?? null);
        } while (picture.count(group) === before && progress.get(key) && ++passed < MAX_PAGES_PASSED);
        fill(trouble);
      } catch (failure) {
        fill(trouble, problem(failure));
      }
      describe();
    };
    const made = button(
      "group",
      fetchPage,
      element(
        "span",
        "name",
        element("span", "direction", group.direction === "OUT" ? "out →" : "in ←"),
        " ",
        group.type,
      ),
      element("strong", "degree", grouped(group.degree)),
      meter(group.degree / largest),
      state,
    );
    describe();
    return made;
  };

  refreshed
    .then(() => api.groups(vertex.id))
    .then(
      (groups) => {
        groups.sort((first, second) => second.degree - first.degree);
        const total = groups.reduce((sum, group) => sum + group.degree, 0);
        const entries = groups.map((group) => entry(group, groups[0]?.degree ?? 1));
        fill(list, element("h3", "", counted(total, "edge")), ...entries, trouble);
      },
      (failure) => fill(list, problem(failure)),
    );
  return list;
}
