import { button, h } from "../dom.js";
import type { Host } from "../view.js";
import { type SplitterOptions, splitter } from "./splitter.js";

type Resizable = "editor" | "hex" | "details";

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
    this.element.append(
      panes.editor,
      this.#splitter("editor", "right"),
      panes.tree,
      this.#splitter("hex", "left"),
      panes.hex,
      this.#splitter("details", "top"),
      panes.details,
    );
    this.#apply();
  }

  #splitter(name: Resizable, edge: SplitterOptions["edge"]): HTMLElement {
    const onResize = (percent: number | undefined): void => {
      this.#layout.percents[name] = percent;
      this.#apply();
    };
    const bar = splitter({ label: `Resize the ${name}`, pane: this.panes[name], edge, onResize });
    bar.classList.add(`${name}-splitter`);
    return bar;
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
