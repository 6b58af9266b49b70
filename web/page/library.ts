import type { Diagnostic } from "../api/types.js";
import { codeOf } from "../engine/engine.js";
import type { Survey } from "../engine/library.js";
import { contentOf, joinSources } from "../engine/sources.js";
import type { Lab } from "../ui/lab.js";

/** One source that the user has loaded. It gives types, names or both. */
export interface Item extends Survey {
  title: string;
  content: string | Uint8Array;
  diagnostics: Diagnostic[];
}

export interface Addition {
  added: Item[];
  /** How many earlier items gave way to a newer text of the same modules. */
  replaced: number;
  /** The sources in which nothing was found. */
  refused: Item[];
}

/** The schemas and names of one visit. The page holds their sources, so that they outlive a worker. */
export class Library {
  items: Item[] = [];
  /** Modules that an item imports and none has. */
  missing: string[] = [];
  /** Further modules, for which names wait. */
  missingMibs: string[] = [];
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
      const surveys = await this.lab.engine.call("survey", contents);
      const fresh = sources.map((source, i): Item => {
        const survey = surveys[i] as Survey;
        return { ...survey, title: titleOf(source, survey), content: contents[i] ?? "", diagnostics: [] };
      });
      const added = fresh.filter(givesSomething);
      const keys = new Set(added.map(keyOf));
      const kept = this.items.filter((item) => !keys.has(keyOf(item)));
      const replaced = this.items.length - kept.length;
      try {
        await this.#use([...kept, ...added]);
      } catch (error) {
        await this.#use(this.items); // The survey has changed the names.
        throw error;
      }
      return { added, replaced, refused: fresh.filter((item) => !givesSomething(item)) };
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
    const named = items.filter(({ names, mibs }) => names > 0 || mibs);
    const contents = named.map(({ content }) => content);
    const names = await engine.call("useNames", contents);
    const modules = items.filter(({ module }) => module);
    for (const item of items) item.diagnostics = [];
    for (const finding of diagnostics) modules[finding.source ?? 0]?.diagnostics.push(finding);
    for (const finding of names.diagnostics) addOnce(named[finding.source ?? 0]?.diagnostics ?? [], finding);
    const given = new Set([...missing, ...modules.flatMap(({ module }) => module?.modules ?? [])]);
    this.items = items;
    this.missing = missing;
    this.missingMibs = names.missing.filter((module) => !given.has(module));
    engine.setup.length = 0;
    if (items.length > 0) engine.setup.push(["useNames", [contents]], ["checkSchema", [this.schema]]);
    this.onChange();
  }
}

function schemaOf(items: Item[]): string | undefined {
  return joinSources(items.flatMap(({ module }) => module?.text ?? []));
}

/** A module is read for its types and for its names, and both readings meet its slips. */
function addOnce(findings: Diagnostic[], finding: Diagnostic): void {
  if (!findings.some(({ code, line }) => code === finding.code && line === finding.line)) findings.push(finding);
}

function givesSomething({ module, mibs, names }: Item): boolean {
  return module !== undefined || mibs !== undefined || names > 0;
}

/** Items with one key are versions of one thing. Without a module header, the first type stands for the module. */
function keyOf({ module, mibs, content, title }: Item): string {
  const ownKey = typeof content === "string" ? content : `${title} ${content.length}`;
  return (mibs ?? module?.modules)?.join() || module?.types[0] || ownKey;
}

function titleOf(source: string | File, { module, mibs }: Survey): string {
  if (typeof source !== "string") return source.name;
  const firstLine = source.trim().split("\n", 1)[0] ?? "";
  return (mibs ?? module?.modules)?.join(", ") || module?.types.slice(0, 3).join(", ") || firstLine;
}
