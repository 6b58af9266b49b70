import { button, h } from "../dom.js";
import type { Host } from "../view.js";
import { type Resizable, splitter } from "./splitter.js";

interface Layout {
  isHexHidden: boolean;
  percents: Partial<Record<Resizable, number | undefined>>;
}

/** Each input gets a new view, so the user's layout is kept here. */
const layouts = new WeakMap<Host, Layout>();

/** The frame around the editor, the tree, the hex and the details. styles/panes.css places them. */
export class Panes {
  readonly element = h("div", "panes frame-box");
  readonly hexToggle = button("", () => {
    this.#layout.isHexHidden = !this.#layout.isHexHidden;
    this.#apply();
  });
  readonly #layout: Layout;

  constructor(
    host: Host,
    private readonly panes: Record<Resizable | "tree", HTMLElement>,
  ) {
    this.#layout = layouts.get(host) ?? { isHexHidden: false, percents: {} };
    layouts.set(host, this.#layout);
    const bar = (name: Resizable): HTMLElement =>
      splitter(name, panes[name], (percent) => {
        this.#layout.percents[name] = percent;
        this.#apply();
      });
    this.element.append(panes.editor, bar("editor"), panes.tree, bar("hex"), panes.hex, bar("details"), panes.details);
    this.#apply();
  }

  #apply(): void {
    const { isHexHidden, percents } = this.#layout;
    this.panes.hex.hidden = isHexHidden;
    this.element.classList.toggle("without-hex", isHexHidden);
    this.hexToggle.textContent = isHexHidden ? "Show hex" : "Hide hex";
    for (const [name, percent] of Object.entries(percents)) {
      this.element.style.setProperty(`--${name}-size`, percent === undefined ? null : `${percent}%`);
    }
  }
}
