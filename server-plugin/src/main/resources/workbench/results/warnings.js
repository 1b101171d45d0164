/** @import { Warning } from "../types.js" */
import { button, byId, element, fill } from "../dom.js";

/** Lists a statement's warnings above its result. @param {Warning[]} warnings @param {(warning: Warning) => void} goTo */
export function showWarnings(warnings, goTo) {
  /** @param {Warning} warning */
  const entry = (warning) =>
    element(
      "li",
      "",
      button("link", () => goTo(warning), `Line ${warning.line}, column ${warning.column}`),
      " ",
      warning.message,
    );
  fill(byId("warnings"), ...warnings.map(entry));
}
