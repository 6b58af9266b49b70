import type { ModuleFacts } from "../engine/pasted-module.js";
import { qualified } from "../engine/sources.js";
import { h } from "./dom.js";
import { spacedHex, visible } from "./format.js";
import type { Host } from "./view.js";
import { type RowSource, stepOf, VirtualList } from "./virtual-list.js";

interface Definition {
  module: string;
  name: string;
  /** A value has it, and a type does not. */
  der?: Uint8Array;
}

const BYTES_SHOWN = 48;

/** A module's types and values, with a box that narrows them down. Enter or a click chooses one. */
export class DefinitionList {
  readonly element: HTMLElement;
  readonly search = h("input", {
    type: "search",
    "aria-label": "Search the definitions",
    placeholder: "Find a type or value",
    autocomplete: "off",
    spellcheck: "false",
  });
  readonly status = h("span", { class: "muted", role: "status" });
  readonly #all: Definition[];
  readonly #list: VirtualList<Definition>;
  readonly #source: RowSource<Definition>;
  #shown: Definition[];
  #active: number;

  constructor(
    { types, values }: ModuleFacts,
    private chosen: string | undefined,
    private readonly onChoose: (name: string) => void,
    host: Host,
  ) {
    this.#shown = this.#all = [...types, ...values];
    this.#active = Math.max(
      this.#all.findIndex((definition) => qualified(definition) === chosen),
      0,
    );
    const severalModules = this.#all.some(({ module }) => module !== this.#all[0]?.module);
    this.#source = {
      count: this.#all.length,
      load: async (start, count) => this.#shown.slice(start, start + count),
      render: (definition, index) => this.#renderRow(definition, index, severalModules),
      onError: host.report,
    };
    this.#list = new VirtualList(this.#source);
    this.#list.onDraw = () => this.#mark();
    this.element = this.#list.element;
    this.element.role = "listbox";
    this.element.ariaLabel = "Types and values";
    this.element.classList.add("definitions", "frame-box");
    this.element.addEventListener("keydown", (event) => this.#onKey(event));
    this.search.addEventListener("input", () => this.#filter());
    this.search.addEventListener("keydown", (event) => {
      if (event.key === "Enter") this.#choose(this.#active);
      if (event.key !== "ArrowDown") return;
      event.preventDefault();
      this.element.focus();
    });
  }

  get hasChosen(): boolean {
    return this.#all.some((definition) => qualified(definition) === this.chosen);
  }

  load(): Promise<void> {
    this.element.hidden = this.#shown.length === 0;
    return this.#list.reload();
  }

  reveal(): void {
    void this.#list.reveal(this.#active);
  }

  dispose(): void {
    this.#list.dispose();
  }

  #filter(): void {
    const query = this.search.value.trim().toLowerCase();
    const found = this.#all.filter((definition) => qualified(definition).toLowerCase().includes(query));
    // A module's name may hold the query too, and then every definition in it matches.
    const rank = ({ name }: Definition): number =>
      name.toLowerCase() === query ? 0 : name.toLowerCase().includes(query) ? 1 : 2;
    this.#shown = found.sort((a, b) => rank(a) - rank(b));
    this.#source.count = found.length;
    this.#active = 0;
    this.status.textContent = query && `${found.length.toLocaleString("en")} found`;
    void this.load();
    this.reveal();
  }

  #onKey(event: KeyboardEvent): void {
    const step = stepOf(event, this.#list.pageSize);
    if (step !== undefined) {
      this.#active = Math.max(Math.min(this.#active + step, this.#shown.length - 1), 0);
      this.#mark();
      this.reveal();
    } else if (event.key === "Enter" || event.key === " ") {
      this.#choose(this.#active);
    } else {
      return;
    }
    event.preventDefault();
  }

  #choose(index: number): void {
    const definition = this.#shown[index];
    if (!definition) return;
    this.#active = index;
    const name = qualified(definition);
    if (name !== this.chosen) this.onChoose(name);
    this.chosen = name;
    this.#mark();
  }

  #mark(): void {
    const id = `definition-${this.#active}`;
    this.element.removeAttribute("aria-activedescendant");
    for (const row of this.#list.rows.children) {
      row.ariaSelected = String(row.getAttribute("data-name") === this.chosen);
      row.classList.toggle("active", row.id === id);
      if (row.id === id) this.element.setAttribute("aria-activedescendant", id);
    }
  }

  #renderRow(definition: Definition, index: number, withModule: boolean): HTMLElement {
    const { module, name, der } = definition;
    const row = h(
      "div",
      {
        class: "definition",
        id: `definition-${index}`,
        role: "option",
        "data-name": qualified(definition),
        "aria-posinset": index + 1,
        "aria-setsize": this.#shown.length,
      },
      h("span", "muted", der ? "value  " : "type   "),
      h("span", "field", visible(name)),
      h("span", "muted", withModule && `  ${visible(module)}`),
      der && `  ${spacedHex(der.subarray(0, BYTES_SHOWN))}${der.length > BYTES_SHOWN ? " …" : ""}`,
    );
    row.onclick = () => this.#choose(index);
    return row;
  }
}
