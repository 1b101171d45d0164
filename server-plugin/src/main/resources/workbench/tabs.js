import { byId } from "./dom.js";

/** A row of tabs. Each names its panel in aria-controls, and the arrow keys move between them. */
export class Tabs {
  /** @param {string} id @param {(panel: string) => void} onSelect */
  constructor(id, onSelect = () => {}) {
    this.tabs = [...byId(id).querySelectorAll("button")];
    this.onSelect = onSelect;
    this.selected = "";
    for (const tab of this.tabs) {
      tab.addEventListener("click", () => this.select(panelOf(tab)));
      tab.addEventListener("keydown", (event) => this.#step(tab, event.key));
    }
  }

  /** @param {string} panel its id; an unknown one hides all */
  select(panel) {
    this.selected = panel;
    for (const tab of this.tabs) {
      const chosen = panelOf(tab) === panel;
      tab.ariaSelected = String(chosen);
      tab.tabIndex = chosen ? 0 : -1;
      byId(panelOf(tab)).hidden = !chosen;
    }
    this.onSelect(panel);
  }

  /** @param {string[]} panels the ones whose tabs are shown */
  offer(panels) {
    for (const tab of this.tabs) {
      tab.hidden = !panels.includes(panelOf(tab));
    }
  }

  /** @param {HTMLButtonElement} from @param {string} key */
  #step(from, key) {
    if (key === "ArrowLeft" || key === "ArrowRight") {
      const shown = this.tabs.filter((tab) => !tab.hidden);
      const next = shown.at((shown.indexOf(from) + (key === "ArrowLeft" ? -1 : 1)) % shown.length) ?? from;
      this.select(panelOf(next));
      next.focus();
    }
  }
}

/** @param {HTMLElement} tab */
function panelOf(tab) {
  return tab.getAttribute("aria-controls") ?? "";
}
