import type { Diagnostic } from "../api/types.js";
import { codeOf } from "../engine/engine.js";
import type { ModuleGift } from "../engine/library.js";
import { contentOf, joinSources } from "../engine/sources.js";
import type { Lab } from "../ui/lab.js";

/** One source that the user has loaded. It gives types, names or both. */
export interface Item {
  title: string;
  content: string | Uint8Array;
  module: ModuleGift | undefined;
  names: number;
  diagnostics: Diagnostic[];
}

export interface Addition {
  added: Item[];
  /** How many earlier items gave way to a newer text of the same modules. */
  replaced: number;
  /** The titles of the sources in which nothing was found. */
  refused: string[];
}

/** The schemas and names of one visit. The page holds their sources, so that they outlive a worker. */
export class Library {
  items: Item[] = [];
  /** Modules that an item imports and none has. */
  missing: string[] = [];
  onChange: () => void = () => {};
  #lastChange: Promise<unknown> = Promise.resolve();

  constructor(private readonly lab: Lab) {}

  /** The `schema` option that the items make. */
  get schema(): string | undefined {
    return schemaOf(this.items);
  }

  add(sources: (string | File)[]): Promise<Addition> {
    return this.#change(async () => {
      const contents = await Promise.all(sources.map(contentOf));
      const modules = await this.lab.engine.call("modulesIn", contents);
      const fresh = sources.map((source, i): Item => {
        const module = modules[i];
        return { title: titleOf(source, module), content: contents[i] ?? "", module, names: 0, diagnostics: [] };
      });
      const keys = new Set(fresh.map(keyOf));
      const kept = this.items.filter((item) => !keys.has(keyOf(item)));
      const replaced = this.items.length - kept.length;
      await this.#use([...kept, ...fresh]);
      const added = fresh.filter(givesSomething);
      return { added, replaced, refused: fresh.filter((item) => !givesSomething(item)).map(({ title }) => title) };
    });
  }

  /** Waits for the changes that are under way, whatever comes of them. */
  async settled(): Promise<void> {
    await this.#lastChange.catch(() => {});
  }

  remove(items: Item[]): Promise<void> {
    return this.#change(() => this.#use(this.items.filter((item) => !items.includes(item))));
  }

  /** Changes run one after another. Newer input may end the worker under one, which then starts again. */
  #change<T>(work: () => Promise<T>): Promise<T> {
    const attempt = (): Promise<T> =>
      work().catch((error: unknown) => (codeOf(error) === "cancelled" ? attempt() : Promise.reject(error)));
    const change = this.#lastChange.then(attempt, attempt);
    this.#lastChange = change;
    return change;
  }

  /** Loads all items anew, since one may complete or change what another gives. */
  async #use(items: Item[]): Promise<void> {
    const { engine } = this.lab;
    const { missing, diagnostics } = await engine.call("checkSchema", schemaOf(items));
    const names = await engine.call(
      "useNames",
      items.map(({ content }) => content),
    );
    items.forEach((item, i) => {
      item.names = names[i]?.added ?? 0;
      item.diagnostics = [...(names[i]?.diagnostics ?? [])];
    });
    const modules = items.filter(({ module }) => module);
    for (const finding of diagnostics) modules[finding.source ?? 0]?.diagnostics.push(finding);
    this.items = items.filter(givesSomething);
    this.missing = missing;
    engine.setup.length = 0;
    if (this.items.length > 0) {
      engine.setup.push(["useNames", [this.items.map(({ content }) => content)]], ["checkSchema", [this.schema]]);
    }
    this.onChange();
  }
}

function schemaOf(items: Item[]): string | undefined {
  return joinSources(items.flatMap(({ module }) => module?.text ?? []));
}

function givesSomething({ module, names, diagnostics }: Item): boolean {
  return module !== undefined || names > 0 || diagnostics.length > 0;
}

/** Items with one key are versions of one thing. Without a module header, the first type stands for the module. */
function keyOf({ module, content, title }: Item): string {
  return (
    module?.modules.join() || module?.types[0] || (typeof content === "string" ? content : `${title} ${content.length}`)
  );
}

function titleOf(source: string | File, module: ModuleGift | undefined): string {
  if (typeof source !== "string") return source.name;
  return module?.modules.join(", ") || module?.types.slice(0, 3).join(", ") || (source.trim().split("\n", 1)[0] ?? "");
}
