import { h, hasModifier } from "../dom.js";
import { clamp } from "../format.js";

/** A pane's share of the frame, in percent. */
const MIN_PERCENT = 15;
const MAX_PERCENT = 70;
const KEY_STEP = 3;

/** The edge of each pane that its splitter lies on. */
const EDGES = { editor: "right", hex: "left", details: "top" } as const;

export type Resizable = keyof typeof EDGES;

/** A bar that resizes a pane by dragging or the arrow keys. Enter or a double click resets the size to undefined. */
export function splitter(name: Resizable, pane: HTMLElement, onResize: (percent?: number) => void): HTMLElement {
  const edge = EDGES[name];
  const isVertical = edge !== "top";
  const extent = isVertical ? "width" : "height";
  const bar = h("div", {
    class: `splitter ${name}-splitter`,
    role: "separator",
    tabindex: 0,
    "aria-label": `Resize the ${name}`,
    "aria-orientation": isVertical ? "vertical" : "horizontal",
    "aria-valuemin": MIN_PERCENT,
    "aria-valuemax": MAX_PERCENT,
    "aria-valuenow": MIN_PERCENT,
  });
  const frame = (): DOMRect => (bar.parentElement ?? bar).getBoundingClientRect();
  const percentOf = (pixels: number): number => (100 * pixels) / (frame()[extent] || 1);
  const share = (): number => percentOf(pane.getBoundingClientRect()[extent]);
  const updateAria = (): void => bar.setAttribute("aria-valuenow", String(Math.round(share())));
  const resize = (percent?: number): void => {
    onResize(percent === undefined ? undefined : clamp(percent, MIN_PERCENT, MAX_PERCENT));
    updateAria();
  };
  const [grow, shrink] = {
    left: ["ArrowLeft", "ArrowRight"],
    right: ["ArrowRight", "ArrowLeft"],
    top: ["ArrowUp", "ArrowDown"],
  }[edge];

  bar.addEventListener("focus", updateAria);
  bar.addEventListener("dblclick", () => resize());
  bar.addEventListener("pointerdown", (event) => bar.setPointerCapture(event.pointerId));
  bar.addEventListener("pointermove", ({ pointerId, clientX, clientY }) => {
    if (!bar.hasPointerCapture(pointerId)) return;
    const { left, right, bottom } = frame();
    resize(percentOf({ left: right - clientX, right: clientX - left, top: bottom - clientY }[edge]));
  });
  bar.addEventListener("keydown", (event) => {
    if (hasModifier(event)) return;
    if (event.key === grow) resize(share() + KEY_STEP);
    else if (event.key === shrink) resize(share() - KEY_STEP);
    else if (event.key === "Home") resize(MIN_PERCENT);
    else if (event.key === "End") resize(MAX_PERCENT);
    else if (event.key === "Enter") resize();
    else return;
    event.preventDefault();
  });
  return bar;
}
