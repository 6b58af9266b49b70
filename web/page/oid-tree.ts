import type { OidEntry } from "../api/types.js";
import type { Engine } from "../engine/engine.js";
import { button, fill, h } from "../ui/dom.js";
import { arcLabel } from "../ui/format.js";

/** The only roots that X.660 allows. They are listed here so that the tree shows before the wasm has loaded. */
const ROOTS: OidEntry[] = [
  { oid: "0", name: "itu-t" },
  { oid: "1", name: "iso" },
  { oid: "2", name: "joint-iso-itu-t" },
];
/** How many more arcs of a branch each request shows. */
const PAGE = 100;

/** A tree of the named OIDs. A branch is loaded when it is opened. */
export class OidTree {
  readonly element: HTMLElement;
  /** Each open branch's list, with the function that loads it. */
  readonly #open = new Map<HTMLElement, () => Promise<void>>();

  constructor(
    private readonly engine: Engine,
    private readonly events: { open(oid: string): void; report(error: unknown): void },
  ) {
    const roots = h("ul", "", ...ROOTS.map((root) => this.#arc(root)));
    this.element = h("section", "oid-tree", h("h2", "", "Browse the OID tree"), roots);
  }

  /** Reloads the open branches, after the known names have changed. */
  refresh(): void {
    for (const [list, load] of this.#open) {
      if (this.element.contains(list)) load().catch(this.events.report);
      else this.#open.delete(list);
    }
  }

  #arc(entry: OidEntry): HTMLElement {
    const { oid } = entry;
    const label = arcLabel(entry, 80);
    const list = h("ul", { hidden: true });
    const load = this.#loader(oid, list);
    const flip = (): void => {
      list.hidden = !list.hidden;
      toggle.ariaExpanded = String(!list.hidden);
      if (list.hidden) {
        this.#open.delete(list);
      } else {
        this.#open.set(list, load);
        load().catch(this.events.report);
      }
    };
    const toggle = button("", flip, { class: "unfold", "aria-expanded": "false", "aria-label": `Arcs below ${label}` });
    // A root arc alone has no encoding, and so no view.
    const title = oid.includes(".")
      ? button(label, () => this.events.open(oid), { class: "link", title: oid })
      : button(label, flip, { class: "link root", tabindex: -1 });
    return h("li", "", toggle, title, list);
  }

  /** Returns the function that loads a branch. It reuses existing items, so that their open branches stay open. */
  #loader(oid: string, list: HTMLElement): () => Promise<void> {
    const drawn = new Map<string, HTMLElement>();
    let limit = PAGE;
    const showMore = async (): Promise<void> => {
      const firstNew = limit;
      limit += PAGE;
      await load();
      list.children[firstNew]?.querySelector("button")?.focus();
    };
    const moreButton = button("Show more", () => void showMore().catch(this.events.report), "link");
    const more = h("li", "", moreButton);
    const none = h("li", "muted", "No named arcs below");
    const load = async (): Promise<void> => {
      const children = await this.engine.call("names.children", oid, limit + 1);
      const items = children.slice(0, limit).map((child) => {
        const key = `${child.oid} ${child.name}`;
        const item = drawn.get(key) ?? this.#arc(child);
        drawn.set(key, item);
        return item;
      });
      if (children.length > limit) items.push(more);
      if (children.length === 0) items.push(none);
      const isSame = items.length === list.children.length && items.every((item, i) => item === list.children[i]);
      if (!isSame) fill(list, ...items);
    };
    return load;
  }
}
