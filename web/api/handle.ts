import type { Argument, Bridge } from "./bridge.js";
import { OidLabError } from "./error.js";

const forgotten = new FinalizationRegistry<{ bridge: Bridge; id: number }>(({ bridge, id }) => {
  try {
    bridge.call("free", id);
  } catch {
    // A stopped instance has nothing left to free.
  }
});

/** An object that lives in Go. If it is never freed, it goes when JavaScript collects it. */
export class Handle {
  #freed = false;

  constructor(
    readonly bridge: Bridge,
    readonly id: number,
    private readonly noun: string,
  ) {
    forgotten.register(this, { bridge, id }, this);
  }

  call<T>(method: string, ...args: Argument[]): T {
    if (this.#freed) throw new OidLabError("freed", `this ${this.noun} has been freed`);
    return this.bridge.call(method, this.id, ...args);
  }

  free(): void {
    if (this.#freed) return;
    this.#freed = true;
    forgotten.unregister(this);
    this.bridge.call("free", this.id);
  }
}
