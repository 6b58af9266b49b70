import { h, hasModifier } from "../dom.js";

/** A pane's share of the frame, in percent. */
const MIN_PERCENT = 15;
const MAX_PERCENT = 70;
const KEY_STEP = 3;

export interface SplitterOptions {
  label: string;
  pane: HTMLElement;
  /** The edge of the pane that the splitter lies on. */
  edge: "left" | "right" | "top";
  /** `undefined` restores the pane's default size. */
  onResize(percent: number | undefined): void;
}

/** A bar that resizes a pane within their parent, by dragging or the arrow keys. Enter or a double click resets it. */
export function splitter({ label, pane, edge, onResize }: SplitterOptions): HTMLElement {
  const isVertical = edge !== "top";
  const extent = isVertical ? "width" : "height";
  const bar = h("div", {
    class: "splitter",
    role: "separator",
    tabindex: 0,
    "aria-label": label,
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
    onResize(percent === undefined ? undefined : Math.min(Math.max(percent, MIN_PERCENT), MAX_PERCENT));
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
