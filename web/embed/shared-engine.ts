import { load } from "../api/index.js";
import type { OidLab } from "../api/types.js";
import { type Engine, type EngineEvent, invoke, type Method, type Result } from "../engine/engine.js";
import { Session } from "../engine/session.js";

// The embed runs on the host's thread: a worker cannot come from another origin,
// and a strict policy forbids one from a blob.

/** Calls give the page a turn after this many milliseconds of work. */
const SLICE = 12;

let shared: Promise<OidLab> | undefined;
let lastTurn = 0;
export const nameListeners = new Set<() => void>();

/** The one instance that all elements share. After a failure, the next call tries again. */
export function sharedLab(): Promise<OidLab> {
  const onEnterprises = (): void => {
    for (const listener of nameListeners) listener();
  };
  shared ??= load({ onEnterprises }).catch((error: unknown) => {
    shared = undefined;
    throw error;
  });
  return shared;
}

export class SharedEngine implements Engine {
  onEvent: (event: EngineEvent) => void = () => {};
  readonly setup: Engine["setup"] = [];
  #session: Session | undefined;

  async ready(): Promise<void> {
    const lab = await sharedLab();
    this.#session ??= new Session(lab, () => {});
  }

  async call<M extends Method>(method: M, ...args: Parameters<Session[M]>): Promise<Result<M>> {
    await this.ready();
    if (performance.now() - lastTurn > SLICE) {
      await new Promise((resolve) => setTimeout(resolve));
      lastTurn = performance.now();
    }
    return invoke(this.#session as Session, method, args) as Result<M>;
  }

  /** Work on this thread is over before anyone could ask. */
  restart(): void {}
}
