import { byId } from "./dom.js";
import { recall, remember } from "./preferences.js";

/** Follows the system's theme until the user chooses one. @param {() => void} onChange */
export function startTheme(onChange) {
  const system = matchMedia("(prefers-color-scheme: dark)");
  let chosen = recall("theme");
  const isDark = () => (chosen ? chosen === "dark" : system.matches);
  const apply = () => {
    document.documentElement.dataset.theme = isDark() ? "dark" : "light";
    byId("theme").textContent = isDark() ? "Light" : "Dark";
    byId("theme").title = `Switch to the ${isDark() ? "light" : "dark"} theme`;
    onChange();
  };
  byId("theme").addEventListener("click", () => {
    chosen = isDark() ? "light" : "dark";
    remember("theme", chosen);
    apply();
  });
  system.addEventListener("change", apply);
  apply();
}

/** A colour of the current theme, for drawing on a canvas. @param {string} name */
export function themeColour(name) {
  const probe = document.body.appendChild(document.createElement("span"));
  probe.style.color = `var(--${name})`;
  const { color } = getComputedStyle(probe);
  probe.remove();
  return color;
}
