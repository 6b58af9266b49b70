import { wrongType } from "./arguments.js";
import type { Argument, Bridge } from "./bridge.js";
import { OidLabError } from "./error.js";
import { callPacked, type Packed } from "./packed.js";

const forgotten = new FinalizationRegistry<{ bridge: Bridge; id: number }>(({ bridge, id }) => {
  try {
    bridge.free(id);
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
    /** Makes the same object in another instance. */
    private readonly copyTo?: (bridge: Bridge) => Handle,
  ) {
    forgotten.register(this, { bridge, id }, this);
  }

  #checkAlive(): void {
    if (this.#freed) throw new OidLabError("freed", `this ${this.noun} has been freed`);
  }

  /** Returns this handle in its own instance, and in another a copy for the caller to free. */
  in(bridge: Bridge): Handle {
    this.#checkAlive();
    if (bridge === this.bridge) return this;
    if (!this.copyTo) throw new OidLabError("bad-argument", `this ${this.noun} belongs to another instance`);
    return this.copyTo(bridge);
  }

  call<T>(method: string, ...args: Argument[]): T {
    this.#checkAlive();
    return this.bridge.call(method, this.id, ...args);
  }

  /** Makes an exported call, which takes the handle's id and answers with packed rows. */
  rows<Row>(call: (id: number) => number, readRow: (packed: Packed) => Row): Row[] {
    this.#checkAlive();
    return callPacked(this.bridge, () => call(this.id), readRow);
  }

  free(): void {
    if (this.#freed) return;
    this.#freed = true;
    forgotten.unregister(this);
    this.bridge.free(this.id);
  }
}

const passable = new WeakMap<object, { maker: string; handle: Handle }>();

/** Lets callers pass the object back. `maker` is the call that made it, and the option that takes it. */
export function makePassable(object: object, maker: string, handle: Handle): void {
  passable.set(object, { maker, handle });
}

export function handleOf(object: unknown, maker: string, name = maker): Handle {
  const found = passable.get(object as object);
  if (found?.maker !== maker) throw wrongType(name, `an object from ${maker}()`, object);
  return found.handle;
}
