import { messageOf, OidLabError } from "../api/error.js";
import { codeOf, type Engine, type EngineEvent, type Method, type Result } from "./engine.js";
import type { FromWorker, ToWorker } from "./protocol.js";
import type { Session } from "./session.js";

/** Where the page's parts come from: files beside it, or the page itself. */
export interface Assets {
  /** `pastCaches` is set after a failure, since a cache may hold a fallback page or the wasm of another release. */
  compile(pastCaches: boolean, onProgress: (share: number) => void): Promise<WebAssembly.Module>;
  createWorker(): Worker;
  enterprises(): Promise<Uint8Array>;
}

interface Waiter {
  resolve(value: unknown): void;
  reject(error: OidLabError): void;
}

/** Takes a worker's error, so that the browser does not report it as uncaught. */
function causeOf(event: ErrorEvent): string {
  event.preventDefault();
  return event.message || "the worker script did not load";
}

/** Runs the session in a worker. The compiled module stays here, so that a new worker starts at once. */
export class WorkerEngine implements Engine {
  onEvent: (event: EngineEvent) => void = () => {};
  readonly setup: Engine["setup"] = [];
  #module: WebAssembly.Module | undefined;
  #worker: Worker | undefined;
  #starting: Promise<void> | undefined;
  #hasFailed = false;
  #lastId = 0;
  readonly #waiters = new Map<number, Waiter>();

  constructor(private readonly assets: Assets) {}

  /** Set once ready() has succeeded. */
  get module(): WebAssembly.Module | undefined {
    return this.#module;
  }

  ready(): Promise<void> {
    this.#starting ??= this.#startPastCaches().catch((error: unknown) => {
      if (codeOf(error) === "cancelled") throw error;
      this.#stop("load-failed", "");
      this.#module = undefined;
      this.#hasFailed = true;
      throw codeOf(error) === "wrong-release" ? error : new OidLabError("load-failed", messageOf(error));
    });
    return this.#starting;
  }

  async call<M extends Method>(method: M, ...args: Parameters<Session[M]>): Promise<Result<M>> {
    await this.ready();
    return this.#request((id) => ({ id, method, args })) as Promise<Result<M>>;
  }

  restart(): void {
    if (this.#worker) this.#stop("cancelled", "cancelled");
  }

  async #startPastCaches(): Promise<void> {
    try {
      await this.#start(this.#hasFailed);
    } catch (error) {
      if (codeOf(error) !== "wrong-release") throw error;
      this.#worker?.terminate();
      this.#worker = this.#module = undefined;
      await this.#start(true);
    }
  }

  /** The worker's script loads while the wasm does. */
  async #compileBeside(worker: Worker, pastCaches: boolean): Promise<WebAssembly.Module> {
    const onProgress = (share: number): void => this.onEvent({ type: "loading", share });
    let failure: Error | undefined;
    worker.onerror = (event) => {
      failure = new Error(causeOf(event));
    };
    try {
      const module = await this.assets.compile(pastCaches, onProgress);
      if (failure) throw failure;
      return module;
    } catch (error) {
      worker.terminate();
      throw error;
    }
  }

  async #start(pastCaches: boolean): Promise<void> {
    const worker = this.assets.createWorker();
    this.#module ??= await this.#compileBeside(worker, pastCaches);
    const module = this.#module;
    this.#worker = worker;
    this.#worker.onmessage = ({ data }: MessageEvent<FromWorker>) => this.#receive(data);
    this.#worker.onerror = (event) => this.#lose(causeOf(event));
    await this.#request((id) => ({ id, start: { module, release: RELEASE } }));
    for (const [method, args] of this.setup) await this.#request((id) => ({ id, method, args }));
  }

  #request(message: (id: number) => ToWorker): Promise<unknown> {
    return new Promise((resolve, reject) => {
      if (!this.#worker) throw new OidLabError("cancelled", "cancelled");
      this.#waiters.set(++this.#lastId, { resolve, reject });
      this.#worker.postMessage(message(this.#lastId));
    });
  }

  #receive(message: FromWorker): void {
    if ("event" in message) {
      this.onEvent(message.event);
    } else if ("wants" in message) {
      const reply = (enterprises?: Uint8Array): void => this.#worker?.postMessage({ enterprises } satisfies ToWorker);
      this.assets.enterprises().then(reply, () => reply());
    } else if ("error" in message && message.error.code === "stopped") {
      this.#lose(message.error.message);
    } else {
      const waiter = this.#waiters.get(message.id);
      this.#waiters.delete(message.id);
      if ("error" in message) waiter?.reject(new OidLabError(message.error.code, message.error.message, message.error));
      else waiter?.resolve(message.value);
    }
  }

  #lose(cause: string): void {
    this.#stop("stopped", cause);
    this.onEvent({ type: "lost" });
  }

  #stop(code: string, message: string): void {
    if (this.#worker) {
      this.#worker.onmessage = this.#worker.onerror = null;
      this.#worker.terminate();
    }
    this.#worker = this.#starting = undefined;
    for (const waiter of this.#waiters.values()) waiter.reject(new OidLabError(code, message));
    this.#waiters.clear();
  }
}
