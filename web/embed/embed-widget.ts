import css from "embed-css";
import { h } from "../ui/dom.js";
import { blockWidget } from "./block.js";
import { colorScheme } from "./color-scheme.js";
import { inlineWidget } from "./inline.js";
import type { Widget } from "./widget.js";

// A constructed sheet needs no 'unsafe-inline' in the host's policy.
const sheet = new CSSStyleSheet();
sheet.replaceSync(css);

export function mount(host: HTMLElement, root: ShadowRoot, baseStyle: CSSStyleSheet): Widget {
  const inline = host.hasAttribute("inline");
  const frame = h(inline ? "span" : "div", { class: inline ? "widget" : "widget lab", part: "frame" });
  // The probe inherits the colour of the host's text, and its transition reports each change of that.
  const probe = h("span", "probe");
  const updateScheme = (): void => frame.style.setProperty("color-scheme", colorScheme(host, probe));
  probe.addEventListener("transitionend", updateScheme);
  const widget = inline ? inlineWidget(host, frame) : blockWidget(host, frame);
  root.adoptedStyleSheets = [baseStyle, sheet];
  root.replaceChildren(probe, frame);
  const { update } = widget;
  widget.update = () => {
    updateScheme();
    update();
  };
  return widget;
}
