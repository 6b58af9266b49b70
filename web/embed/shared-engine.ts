import { load } from "../api/index.js";
import { type Args, type Engine, type EngineEvent, invoke, type Method, type Result } from "../engine/engine.js";
import { onceUnlessFailed } from "../engine/once.js";
import { createSession, type Session } from "../engine/session/session.js";

// The embed runs on the host's thread: a worker cannot come from another origin,
// and a strict policy forbids one from a blob.

/** After this much continuous work, the next call first yields to the host page's event loop. */
const TIME_SLICE_MS = 12;

let lastYield = 0;

/** Each element on the page adds a listener, which is called when the enterprise names arrive. */
export const nameListeners = new Set<() => void>();

function onEnterprises(): void {
  for (const listener of nameListeners) listener();
}

/** The one wasm instance that all elements share. */
export const sharedLab = onceUnlessFailed(() => load({ onEnterprises }));

export class SharedEngine implements Engine {
  onEvent: (event: EngineEvent) => void = () => {};
  readonly setup: Engine["setup"] = [];
  #session: Session | undefined;

  async ready(): Promise<void> {
    const lab = await sharedLab();
    this.#session ??= createSession(lab);
  }

  async call<M extends Method>(method: M, ...args: Args<M>): Promise<Result<M>> {
    await this.ready();
    if (performance.now() - lastYield > TIME_SLICE_MS) {
      await new Promise((resolve) => setTimeout(resolve));
      lastYield = performance.now();
    }
    return invoke(this.#session as Session, method, args) as Result<M>;
  }

  /** Calls on this thread are synchronous, so there is never one to cancel. */
  restart(): void {}
}
