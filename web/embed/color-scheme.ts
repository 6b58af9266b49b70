import { h } from "../ui/dom.js";

let canvasContext: CanvasRenderingContext2D | null | undefined;

/** A canvas reads a colour in any syntax that the host may use. */
function isLight(color: string): boolean {
  canvasContext ??= h("canvas").getContext("2d", { willReadFrequently: true });
  if (!canvasContext) return false;
  canvasContext.clearRect(0, 0, 1, 1);
  canvasContext.fillStyle = color;
  canvasContext.fillRect(0, 0, 1, 1);
  const [red = 0, green = 0, blue = 0] = canvasContext.getImageData(0, 0, 1, 1).data;
  return 0.3 * red + 0.59 * green + 0.11 * blue > 140;
}

/**
 * Sites switch themes by class, attribute or media query, and many never set color-scheme. All
 * change the colour of their text, so the probe inherits that, and its transition reports a change.
 */
export function followScheme(host: HTMLElement, frame: HTMLElement): { probe: HTMLElement; update(): void } {
  const probe = h("span", "probe");
  const update = (): void => {
    const theme = host.getAttribute("theme");
    frame.style.colorScheme =
      theme === "light" || theme === "dark" ? theme : isLight(getComputedStyle(probe).color) ? "dark" : "light";
  };
  probe.addEventListener("transitionend", update);
  return { probe, update };
}
