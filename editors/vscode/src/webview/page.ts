// Runs inside the preview: shows the diagram, marks the rule at the cursor and reports clicks.
import { type FromPage, parseRange, type ToPage } from "./messages";

declare function acquireVsCodeApi(): { postMessage(message: FromPage): void };

const ZOOM_STEP = 1.25;
/** Below this the text cannot be read, and scrolling serves better than fitting. */
const SMALLEST_FIT = 0.7;

const extension = acquireVsCodeApi();
const canvas = document.body.appendChild(document.createElement("main"));
/** Undefined while the diagram is fitted to the width of the panel. */
let zoom: number | undefined;

function applyZoom(): number {
  const svg = canvas.querySelector("svg");
  if (svg === null) return 1;
  const width = svg.viewBox.baseVal.width;
  const scale = zoom ?? Math.max(SMALLEST_FIT, Math.min(1, canvas.clientWidth / width));
  svg.style.width = `${Math.floor(width * scale)}px`;
  return scale;
}

function addToolbar(): void {
  const toolbar = document.body.appendChild(document.createElement("nav"));
  const buttons: [string, string, () => number | undefined][] = [
    ["−", "Zoom out", () => applyZoom() / ZOOM_STEP],
    ["Fit", "Fit to the width", () => undefined],
    ["+", "Zoom in", () => applyZoom() * ZOOM_STEP],
  ];
  for (const [textContent, title, nextZoom] of buttons) {
    const button = Object.assign(document.createElement("button"), { textContent, title });
    toolbar.appendChild(button).addEventListener("click", () => {
      zoom = nextZoom();
      applyZoom();
    });
  }
}

function showDiagram(svg: string): void {
  canvas.replaceChildren(new DOMParser().parseFromString(svg, "image/svg+xml").documentElement);
  for (const part of canvas.querySelectorAll("[data-range]")) part.setAttribute("tabindex", "0");
  applyZoom();
}

function markCursor(uri: string, line: number, character: number): void {
  const order = (otherLine: number, otherCharacter: number): number =>
    line - otherLine || character - otherCharacter;
  let innermost: { part: Element; start: [number, number] } | undefined;
  for (const part of canvas.querySelectorAll<SVGElement>("[data-range]")) {
    const range = parseRange(part.dataset.range ?? "");
    if (range === undefined) continue;
    if (decodeURIComponent(part.dataset.uri ?? "") !== decodeURIComponent(uri)) continue;
    if (order(range[0], range[1]) < 0 || order(range[2], range[3]) > 0) continue;
    if (!innermost || (range[0] - innermost.start[0] || range[1] - innermost.start[1]) > 0) {
      innermost = { part, start: [range[0], range[1]] };
    }
  }
  const previous = canvas.querySelector(".at-cursor");
  if (previous === innermost?.part) return;
  previous?.classList.remove("at-cursor");
  innermost?.part.classList.add("at-cursor");
  innermost?.part.scrollIntoView({ block: "nearest", inline: "nearest" });
}

function reveal({ target }: Event): void {
  const part = target instanceof Element ? target.closest<SVGElement>("[data-range]") : null;
  const { uri, range } = part?.dataset ?? {};
  if (uri !== undefined && range !== undefined)
    extension.postMessage({ type: "reveal", uri, range });
}

addToolbar();
canvas.addEventListener("click", reveal);
canvas.addEventListener("keydown", (event) => {
  if (event.key === "Enter") reveal(event);
});
window.addEventListener("resize", applyZoom);
window.addEventListener("message", ({ data }: MessageEvent<ToPage>) => {
  if (data.type === "diagram") showDiagram(data.svg);
  if (data.type === "cursor") markCursor(data.uri, data.line, data.character);
  if (data.type === "notice") {
    canvas.replaceChildren(Object.assign(document.createElement("p"), { textContent: data.text }));
  }
});
extension.postMessage({ type: "ready" });
