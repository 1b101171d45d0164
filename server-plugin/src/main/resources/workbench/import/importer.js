/** @import { DroppedFile } from "../types.js" */
import * as api from "../api.js";
import { button, byId, element, fill, problem, typed } from "../dom.js";
import { storedBy } from "../results/outcome.js";
import { describeFiles, totals } from "./preview.js";

/** In Base64, so much fits a request under the server's shipped limit. */
const MAX_MEGABYTES = 7;
const COMMAND = '"catena import --url"';

/** Previews the files that are dropped anywhere on the page, and imports them when told to. */
export class Importer {
  /** @type {DroppedFile[]} */
  #files = [];
  /** Counts what the user asked for, so that a late answer is not shown for other files, or to another user. */
  #edition = 0;
  #importing = false;
  #options = typed("import-options", HTMLFormElement);

  /** @param {{dropped: () => void, finished: () => void}} listener */
  constructor(listener) {
    this.listener = listener;
    const chooser = typed("import-files", HTMLInputElement);
    byId("choose-files").addEventListener("click", () => chooser.click());
    chooser.addEventListener("change", () => {
      void this.#take([...(chooser.files ?? [])]);
      chooser.value = "";
    });
    this.#options.addEventListener("change", () => this.#preview());
    this.#options.addEventListener("submit", (event) => event.preventDefault());
    // Ahead of the editor, which would paste the file.
    document.addEventListener("dragover", (event) => this.#onDrag(event), true);
    document.addEventListener("drop", (event) => this.#onDrag(event), true);
  }

  clear() {
    this.#edition++;
    this.#files = [];
    this.#options.reset();
    this.#options.hidden = true;
    this.#show([]);
  }

  /** @param {DragEvent} event */
  #onDrag(event) {
    if (event.dataTransfer?.types.includes("Files")) {
      event.preventDefault();
      event.stopPropagation();
      if (event.type === "drop" && !document.querySelector("dialog[open]")) {
        this.listener.dropped();
        void this.#take([...event.dataTransfer.files]);
      }
    }
  }

  /** @param {File[]} files */
  async #take(files) {
    if (this.#importing || files.length === 0) {
      return;
    }
    this.clear();
    if (files.reduce((bytes, file) => bytes + file.size, 0) > MAX_MEGABYTES * 2 ** 20) {
      this.#show([
        problem(`The page takes ${MAX_MEGABYTES} MB at a time. Pack the files with gzip, or use ${COMMAND}.`),
      ]);
      return;
    }
    await this.#await("Reading…", Promise.all(files.map(encode)), (encoded) => {
      this.#files = encoded;
      this.#options.hidden = false;
      void this.#preview();
    });
  }

  async #preview() {
    const request = {
      files: this.#files,
      label: typed("import-label", HTMLInputElement).value.trim(),
      type: typed("import-type", HTMLInputElement).value.trim(),
      newIds: typed("import-new-ids", HTMLInputElement).checked,
    };
    await this.#await("Reading…", api.importFiles({ ...request, preview: true }), (reading) => {
      const hint = element("p", "muted", `Options that start with -- are those of ${COMMAND}.`);
      const verdict = reading.counts
        ? [
            element("p", "", `Ready to add ${totals(reading.counts)}. Nothing is stored yet.`),
            button("primary", () => this.#import(request), "Import"),
          ]
        : [problem(reading.problem), ...(reading.problem?.includes(" --") ? [hint] : [])];
      this.#show(verdict, describeFiles(reading));
    });
  }

  /** Sends just what was previewed. @param {Parameters<typeof api.importFiles>[0]} request */
  async #import(request) {
    this.#setImporting(true);
    await this.#await(
      "Importing… It can be cancelled under Activity.",
      api.importFiles(request),
      ({ counts }) => {
        this.clear();
        this.#show([element("p", "", `Imported ${counts ? totals(counts) : ""}. Committed.`)]);
      },
      (failure) => [element("p", "stored muted", `${storedBy({ failure })}.`)],
    );
    this.#setImporting(false);
    this.listener.finished();
  }

  /** @param {boolean} importing */
  #setImporting(importing) {
    this.#importing = importing;
    this.#options.inert = importing;
    // Choosing another graph would drop the answer.
    byId("graph-name").inert = importing;
    typed("choose-files", HTMLButtonElement).disabled = importing;
  }

  /**
   * @template Answer
   * @param {string} meanwhile
   * @param {Promise<Answer>} work
   * @param {(answer: Answer) => void} use
   * @param {(failure: unknown) => Node[]} explain
   */
  async #await(meanwhile, work, use, explain = () => []) {
    const edition = ++this.#edition;
    this.#show([element("p", "muted", meanwhile)]);
    const finish = await work.then(
      (answer) => () => use(answer),
      (failure) => () => this.#show([problem(failure), ...explain(failure)]),
    );
    if (edition === this.#edition) {
      finish();
    }
  }

  /** @param {Node[]} verdict @param {Node[]} files */
  #show(verdict, files = []) {
    fill(byId("import-verdict"), ...verdict);
    fill(byId("import-preview"), ...files);
  }
}

/** As bytes, since the importer finds out the encoding. @param {File} file @returns {Promise<DroppedFile>} */
function encode(file) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve({ name: file.name, content: String(reader.result).split(";base64,")[1] ?? "" });
    reader.onerror = () => reject(new Error(`${file.name} cannot be read. If it is a folder, drop the files in it.`));
    reader.readAsDataURL(file);
  });
}
