import css from "embed-css";
import { h } from "../ui/dom.js";
import { blockWidget } from "./block.js";
import { followScheme } from "./color-scheme.js";
import { inlineWidget } from "./inline.js";
import type { Widget } from "./widget.js";

// A constructed sheet needs no 'unsafe-inline' in the host's policy.
const sheet = new CSSStyleSheet();
sheet.replaceSync(css);

export function mount(host: HTMLElement, root: ShadowRoot, baseStyle: CSSStyleSheet): Widget {
  const inline = host.hasAttribute("inline");
  const frame = h(inline ? "span" : "div", { class: inline ? "widget" : "widget lab", part: "frame" });
  const scheme = followScheme(host, frame);
  const widget = inline ? inlineWidget(host, frame) : blockWidget(host, frame);
  root.adoptedStyleSheets = [baseStyle, sheet];
  root.replaceChildren(scheme.probe, frame);
  const { update } = widget;
  widget.update = () => {
    scheme.update();
    update();
  };
  return widget;
}
