// The globals that the page's script elements define.

import "codemirror";
import "codemirror/addon/display/placeholder";
import "codemirror/addon/edit/matchbrackets";
import "codemirror/addon/hint/show-hint";
import "codemirror/addon/mode/simple";
import "cytoscape";

declare global {
  const d3: typeof import("d3-force") & {
    nice(from: number, to: number, count: number): [number, number];
    ticks(from: number, to: number, count: number): number[];
    utcTicks(from: Date, to: Date, count: number): Date[];
  };
}
