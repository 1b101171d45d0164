/** @import { Group, Piece, Vertex } from "../types.js" */
import * as api from "../api.js";
import { button, element, fill, meter, problem } from "../dom.js";
import { counted, grouped } from "../values.js";

const PAGE_EDGES = 25;

/** How far each group of one vertex has been paged in. @typedef {Map<string, {shown: number, cursor: string | null}>} Progress */

/**
 * A vertex's edges by type and direction. The degrees are stored and a click fetches one page, so neither takes longer
 * on a hub.
 *
 * @param {Vertex} vertex
 * @param {Progress} progress
 * @param {(page: Piece) => void} draw
 */
export function groupList(vertex, progress, draw) {
  const list = element("div", "groups", element("p", "muted", "Loading…"));
  const trouble = element("div");

  /** @param {Group} group @param {number} largest */
  const entry = (group, largest) => {
    const key = `${group.direction} ${group.type}`;
    const state = element("span", "state");
    const isComplete = () => progress.get(key)?.cursor === null;
    const describe = () => {
      const shown = progress.get(key)?.shown ?? 0;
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
        const { shown, cursor } = progress.get(key) ?? { shown: 0, cursor: null };
        const page = await api.expand(vertex.id, group, cursor, PAGE_EDGES);
        draw(page);
        progress.set(key, { shown: shown + page.edges.length, cursor: page.cursor ?? null });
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

  api.groups(vertex.id).then(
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
