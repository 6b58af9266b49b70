import { load } from "../api/index.js";
import { type Engine, type EngineEvent, invoke, type Method, type Result } from "./engine.js";
import { SHORT_LINE } from "./limits.js";
import { type Request, Session } from "./session.js";
import { type Assets, WorkerEngine } from "./worker-engine.js";

const SMALL_PREFIX_TABLE = 4000;
/** These take time that depends on more than the input. */
const ALWAYS_IN_WORKER: Method[] = ["search", "survey", "useNames", "checkSchema", "readPrefixTable"];
/** Browsers compile each wasm function at its first call. One input of each kind gets that done before the first keystroke. */
const WARM_UP = ["1.2.840.113549", "commonName", "30 05 06 03 55 04 03", "0x0009005a", "CN=a", "1.40"];
/** Milliseconds in which a result is laid out and reaches the screen. */
const PAINTING = 100;

/** Work that can wait lets the first result be shown before it takes the processor. */
export const afterPainting = (): Promise<void> => new Promise((resolve) => setTimeout(resolve, PAINTING));

/**
 * The playground's engine: a worker, with a short cut for what is being typed.
 * A worker's answer comes after the frame that echoes the key, so one short line
 * is converted on this thread, by a second instance, and is painted in that frame.
 */
export class PageEngine implements Engine {
  onEvent: (event: EngineEvent) => void = () => {};
  readonly #worker: WorkerEngine;
  readonly #enterprises: () => Promise<Uint8Array>;
  #local: Session | undefined;
  #localStart: Promise<void> | undefined;
  /** Which of the two holds the latest conversion, and so answers the views. */
  #localIsCurrent = false;

  constructor(assets: Assets) {
    let fetched: Promise<Uint8Array> | undefined;
    this.#enterprises = () => {
      fetched ??= assets.enterprises().catch((error: unknown) => {
        fetched = undefined;
        throw error;
      });
      return fetched;
    };
    this.#worker = new WorkerEngine({ ...assets, enterprises: this.#enterprises });
    this.#worker.onEvent = (event) => this.onEvent(event);
  }

  get setup(): Engine["setup"] {
    return this.#worker.setup;
  }

  ready(): Promise<void> {
    return this.#worker.ready();
  }

  async call<M extends Method>(method: M, ...args: Parameters<Session[M]>): Promise<Result<M>> {
    if (method === "convert") {
      const local = this.#isQuick(args[0] as Request);
      if (local && !this.#localIsCurrent) this.#worker.call("close").catch(() => {});
      this.#localIsCurrent = local;
    }
    const session = this.#localIsCurrent && !ALWAYS_IN_WORKER.includes(method) ? this.#local : undefined;
    if (session) return invoke(session, method, args) as Result<M>;
    const result = await this.#worker.call(method, ...args);
    this.#localStart ??= this.#startLocal().catch(() => {}); // Without it, the worker does everything.
    return result;
  }

  restart(): void {
    this.#worker.restart();
  }

  /** The user's own names and schema are loaded in the worker alone, and a second input may be of any size. */
  #isQuick({ input, edit, json, schema, second, prefixTable = "" }: Request): boolean {
    const short = typeof input === "string" && input.length <= SHORT_LINE && !/[\r\n\x85\u2028\u2029]/.test(input);
    return (
      short &&
      (edit ?? json ?? schema ?? second) === undefined &&
      prefixTable.length <= SMALL_PREFIX_TABLE &&
      this.setup.length === 0 &&
      this.#local !== undefined
    );
  }

  async #startLocal(): Promise<void> {
    await afterPainting();
    const onEnterprises = (): void => this.onEvent({ type: "names" });
    const lab = await load({
      wasm: this.#worker.module as WebAssembly.Module,
      enterprises: this.#enterprises,
      onEnterprises,
    });
    const session = new Session(lab, () => {});
    for (const input of WARM_UP) {
      await new Promise((resolve) => setTimeout(resolve));
      if ((await session.convert({ input })).structure) session.details(0);
    }
    this.#local = session;
  }
}
