import * as api from "../api.js";
import { byId, fill, problem } from "../dom.js";
import { RecentChanges } from "./changes.js";
import { RunningQueries } from "./queries.js";

const POLL_MILLIS = 1500;

/** What the server is doing and has just done, asked for again while it is in sight. */
export class Activity {
  // They ask apart: the list of queries needs no worker, and so comes when all are busy.
  #cards = [
    new Card("running", api.runningQueries, new RunningQueries()),
    new Card("changes", api.recentChanges, new RecentChanges()),
  ];

  constructor() {
    setInterval(() => this.refresh(), POLL_MILLIS);
  }

  refresh() {
    if (!document.hidden && !byId("activity").hidden && !document.querySelector("#sign-in[open]")) {
      this.#cards.forEach((card) => card.refresh());
    }
  }

  clear() {
    this.#cards.forEach((card) => card.clear());
  }
}

/** One question at a time, and its latest answer. @template Answer */
class Card {
  /** Stands for the open question, so that one from before a change of user or graph is known. @type {object | null} */
  #asking = null;

  /** @param {string} id @param {() => Promise<Answer>} ask @param {{show: (panel: HTMLElement, answer: Answer) => void, forget: () => void}} view */
  constructor(id, ask, view) {
    this.panel = byId(id);
    this.ask = ask;
    this.view = view;
  }

  async refresh() {
    if (this.#asking) {
      return;
    }
    const own = (this.#asking = {});
    const show = await this.ask().then(
      (answer) => () => this.view.show(this.panel, answer),
      (failure) => () => {
        this.view.forget();
        fill(this.panel, problem(failure));
      },
    );
    if (this.#asking === own) {
      this.#asking = null;
      show();
    }
  }

  clear() {
    this.#asking = null;
    this.view.forget();
    fill(this.panel);
  }
}
