import { messageOf, OidLabError } from "../api/error.js";
import type { Args, Engine, EngineEvent, Method, Result } from "./engine.js";
import { codeOf } from "./errors.js";
import type { FromWorker, ToWorker, WorkerRequest } from "./protocol.js";

/** Supplies the wasm, the worker and the enterprise names: from the server, or from within the single-file page. */
export interface Assets {
  /** `bypassCache` is set after a failure, since a cache may hold a fallback page or the wasm of another release. */
  compile(bypassCache: boolean, onProgress: (fraction: number) => void): Promise<WebAssembly.Module>;
  createWorker(): Worker;
  enterprises(): Promise<Uint8Array>;
}

/** Returns a worker error's message, and stops the browser from reporting it as uncaught. */
function takeError(event: ErrorEvent): string {
  event.preventDefault();
  return event.message || "the worker script did not load";
}

/** Runs the session in a worker. The compiled module stays here, so that a new worker starts at once. */
export class WorkerEngine implements Engine {
  onEvent: (event: EngineEvent) => void = () => {};
  readonly setup: Engine["setup"] = [];
  /** Set once ready() has succeeded. */
  protected module: WebAssembly.Module | undefined;
  #worker: Worker | undefined;
  #starting: Promise<void> | undefined;
  #hasFailed = false;
  #lastId = 0;
  readonly #pending = new Map<number, { resolve(value: unknown): void; reject(error: Error): void }>();

  constructor(protected readonly assets: Assets) {}

  ready(): Promise<void> {
    this.#starting ??= this.#startCurrentRelease().catch((error: unknown) => {
      if (codeOf(error) === "cancelled") throw error;
      this.#stop("load-failed", "");
      this.module = undefined;
      this.#hasFailed = true;
      throw codeOf(error) === "wrong-release" ? error : new OidLabError("load-failed", messageOf(error));
    });
    return this.#starting;
  }

  async call<M extends Method>(method: M, ...args: Args<M>): Promise<Result<M>> {
    await this.ready();
    return this.#request({ method, args }) as Promise<Result<M>>;
  }

  restart(): void {
    if (this.#worker) this.#stop("cancelled", "cancelled");
  }

  async #startCurrentRelease(): Promise<void> {
    try {
      await this.#start(this.#hasFailed);
    } catch (error) {
      if (codeOf(error) !== "wrong-release") throw error;
      this.#worker?.terminate();
      this.#worker = this.module = undefined;
      await this.#start(true);
    }
  }

  /** The worker's script loads while the wasm does. */
  async #compileWhileLoading(worker: Worker, bypassCache: boolean): Promise<WebAssembly.Module> {
    const onProgress = (fraction: number): void => this.onEvent({ type: "loading", fraction });
    let failure: Error | undefined;
    worker.onerror = (event) => {
      failure = new Error(takeError(event));
    };
    try {
      const module = await this.assets.compile(bypassCache, onProgress);
      if (failure) throw failure;
      return module;
    } catch (error) {
      worker.terminate();
      throw error;
    }
  }

  async #start(bypassCache: boolean): Promise<void> {
    const worker = this.assets.createWorker();
    this.module ??= await this.#compileWhileLoading(worker, bypassCache);
    this.#worker = worker;
    this.#worker.onmessage = ({ data }: MessageEvent<FromWorker>) => this.#receive(data);
    this.#worker.onerror = (event) => this.#onDeath(takeError(event));
    await this.#request({ module: this.module, release: RELEASE });
    for (const [method, args] of this.setup) await this.#request({ method, args });
  }

  #request(request: WorkerRequest): Promise<unknown> {
    return new Promise((resolve, reject) => {
      if (!this.#worker) throw new OidLabError("cancelled", "cancelled");
      this.#pending.set(++this.#lastId, { resolve, reject });
      this.#worker.postMessage({ id: this.#lastId, request } satisfies ToWorker);
    });
  }

  #receive(message: FromWorker): void {
    if ("event" in message) {
      this.onEvent(message.event);
    } else if ("wants" in message) {
      const reply = (enterprises?: Uint8Array): void => this.#worker?.postMessage({ enterprises } satisfies ToWorker);
      this.assets.enterprises().then(reply, () => reply());
    } else if ("error" in message && message.error.code === "stopped") {
      this.#onDeath(message.error.message);
    } else {
      const call = this.#pending.get(message.id);
      this.#pending.delete(message.id);
      if ("error" in message) call?.reject(new OidLabError(message.error.code, message.error.message, message.error));
      else call?.resolve(message.value);
    }
  }

  #onDeath(cause: string): void {
    this.#stop("stopped", cause);
    this.onEvent({ type: "lost" });
  }

  #stop(code: string, message: string): void {
    if (this.#worker) {
      this.#worker.onmessage = this.#worker.onerror = null;
      this.#worker.terminate();
    }
    this.#worker = this.#starting = undefined;
    for (const call of this.#pending.values()) call.reject(new OidLabError(code, message));
    this.#pending.clear();
  }
}
