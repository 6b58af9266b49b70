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

/** Many sites never set color-scheme, but all change the colour of their text with the theme. */
export function colorScheme(host: HTMLElement, probe: HTMLElement): "light" | "dark" {
  const theme = host.getAttribute("theme");
  if (theme === "light" || theme === "dark") return theme;
  return isLight(getComputedStyle(probe).color) ? "dark" : "light";
}
