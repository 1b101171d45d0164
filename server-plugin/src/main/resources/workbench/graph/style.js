import { themeColour } from "../theme.js";

/** How the picture looks in the current theme. @returns {cytoscape.StylesheetJson} */
export function pictureStyle() {
  const font = getComputedStyle(document.body).fontFamily;
  const paper = themeColour("paper");
  const accent = themeColour("accent");
  const caption = { "font-family": font, "text-outline-color": paper, "text-outline-width": 2.5 };
  return [
    {
      selector: "node",
      style: {
        ...caption,
        width: "data(size)",
        height: "data(size)",
        "background-color": "data(colour)",
        "border-width": 2,
        "border-color": paper,
        label: "data(caption)",
        color: themeColour("text"),
        "font-size": 13,
        "font-weight": 600,
        "min-zoomed-font-size": 5,
        "text-valign": "bottom",
        "text-margin-y": 4,
        "text-wrap": "wrap",
        "text-max-width": "112px",
      },
    },
    {
      selector: "node[?inside]",
      style: {
        "text-valign": "center",
        "text-margin-y": 0,
        "text-outline-width": 0,
        "font-size": 12,
        color: "#0b1418",
      },
    },
    {
      selector: "edge",
      style: {
        ...caption,
        width: 1.3,
        "curve-style": "bezier",
        "control-point-step-size": 22,
        "line-color": themeColour("edge"),
        "target-arrow-color": themeColour("edge"),
        "target-arrow-shape": "triangle",
        "arrow-scale": 0.9,
        color: themeColour("muted"),
        "font-size": 10,
        "min-zoomed-font-size": 7,
        "text-rotation": "autorotate",
      },
    },
    { selector: "edge.named, edge:selected", style: { label: "data(caption)" } },
    {
      selector: "edge.near, edge:selected",
      style: { "line-color": accent, "target-arrow-color": accent, "z-index": 1 },
    },
    { selector: "edge:selected", style: { width: 3 } },
    { selector: "node:selected", style: { "outline-width": 3, "outline-color": themeColour("text") } },
    { selector: ":active", style: { "overlay-opacity": 0 } },
  ];
}
